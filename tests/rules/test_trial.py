from random import Random

import pytest

from tests.builder import Builder, slots
from tests.rules.schools import random_block, random_blocks, random_school
from tuisched.model.timetable import in_order
from tuisched.rules.checker import Trial, violations


def totals(school, blocks):
    found = violations(school, in_order(blocks))
    return sum(one.amount for one in found if one.must), sum(one.cost for one in found)


@pytest.mark.parametrize("first_seed", range(0, 120, 30))
def test_a_trial_agrees_with_judging_the_whole_timetable_again(first_seed):
    for seed in range(first_seed, first_seed + 30):
        rng = Random(seed)
        school = random_school(rng)
        blocks = list(dict.fromkeys(random_blocks(rng, school)))
        waiting = [blocks.pop(rng.randrange(len(blocks))) for _ in range(rng.randint(0, 2))]
        trial, before = Trial(school, in_order(blocks)), totals(school, blocks)
        for _ in range(4):
            remove = rng.sample(blocks, rng.randint(0, 2))
            add = [
                random_block(rng, school, school.lessons[old.lesson], old.length)
                for old in remove + waiting
                if rng.random() < 0.7
            ]
            after = blocks + add
            for block in remove:
                after.remove(block)
            hard, cost = totals(school, after)
            effect = trial.effect(remove, add)
            assert (effect.hard_change, effect.cost_change) == (hard - before[0], cost - before[1]), seed
            assert effect.musts or hard <= before[0], seed
            assert effect.wishes or cost <= before[1], seed


def test_an_effect_names_what_the_change_breaks_and_not_what_was_broken_already():
    b = Builder()
    b.place(b.lesson("Sari", "IPA", "7A", 1), 0, 0)
    b.place(b.lesson("Sari", "IPA", "7B", 1), 1, 0)
    moved = b.place(b.lesson("Sari", "IPA", "7C", 1), 2, 0)
    b.rule("not-in", "teacher:Sari", when=slots(0, 0) | slots(1, 0), weight=4)
    trial = Trial(b.school, b.timetable)
    effect = trial.effect([moved], [b.place(moved.lesson, 1, 0)])
    assert [one.kind for one in effect.musts] == ["teacher-clash"]
    assert [(one.blocks[0].lesson, one.cost) for one in effect.wishes] == [(moved.lesson, 4)]
