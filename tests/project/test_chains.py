import random

import pytest

from benchmarks.schools import full_school
from tests.builder import Builder, slots
from tuisched.model.week import Slot
from tuisched.project.chains import chains
from tuisched.project.moves import pick_up
from tuisched.project.proposal import Bench
from tuisched.rules.report import report

UNHURRIED = 60


def chains_for(school, block, day, row):
    return chains(pick_up(Bench(school.plan), block), Slot(day, row), UNHURRIED)


def steps(chain):
    return {before.lesson: after.start.row for before, after in chain.moves}


def ring(**third):
    """Budi cannot take the first period, so three lessons have to go round."""
    school = Builder(days=1, periods=3)
    school.teacher("Budi", unavailable=slots(0, 0))
    held = school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 0)
    school.place(school.lesson("Budi", "IPS", "7A", 1), 0, 1)
    school.place(school.lesson("Citra", "PKn", "7A", 1), 0, 2, **third)
    return school, held


def test_three_lessons_go_round_where_no_swap_works():
    assert list(map(steps, chains_for(*ring(), 0, 1))) == [{2: 2, 3: 0}]


def test_no_chain_moves_a_pin():
    assert chains_for(*ring(pinned=True), 0, 1) == []


def test_a_chain_follows_the_teacher_into_another_class():
    school = Builder(days=1, periods=2)
    held = school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 0)
    for teacher, group, row in (("Budi", "7A", 1), ("Sari", "7B", 1), ("Citra", "7B", 0)):
        school.place(school.lesson(teacher, "IPS", group, 1), 0, row)
    assert list(map(steps, chains_for(school, held, 0, 1))) == [{2: 0, 3: 0, 4: 1}]


def test_a_longer_chain_that_breaks_nothing_comes_before_one_that_breaks_a_wish():
    school, held = ring()
    school.teacher("Budi", unavailable=frozenset(), rather_not=slots(0, 0))
    found = chains_for(school, held, 0, 1)
    assert [(steps(chain), chain.proposal.effect.cost_change) for chain in found] == [({2: 2, 3: 0}, 0), ({2: 0}, 5)]


def test_a_block_may_go_to_a_slot_that_its_class_does_not_use_yet():
    school = Builder(days=1, periods=3)
    school.teacher("Budi", unavailable=slots(0, 0))
    held = school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 0)
    school.place(school.lesson("Budi", "IPS", "7A", 1), 0, 1)
    assert list(map(steps, chains_for(school, held, 0, 1))) == [{2: 2}]


def test_a_lesson_that_must_be_days_apart_is_moved_too():
    school = Builder(days=2, periods=2)
    held = school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 0)
    school.place(school.lesson("Sari", "IPA", "7A", 1), 1, 0)
    school.rule("min-days-apart", "lesson:1; lesson:2", 1)
    found = chains_for(school, held, 1, 1)
    assert {(before.lesson, after.start.day) for chain in found for before, after in chain.moves} == {(2, 0)}


def test_a_chain_frees_one_of_the_rooms_that_the_lesson_may_use():
    school = Builder(days=1, periods=2)
    labs = (school.room("Lab 1"), school.room("Lab 2"))
    held = school.place(school.lesson("Sari", "IPA", "7A", 1, rooms=labs), 0, 0, room=labs[0])
    school.place(school.lesson("Budi", "IPA", "7B", 1, rooms=labs), 0, 1, room=labs[0], pinned=True)
    school.place(school.lesson("Citra", "IPA", "7C", 1, rooms=labs), 0, 1, room=labs[1])
    (chain,) = chains_for(school, held, 0, 1)
    assert steps(chain) == {3: 0} and chain.proposal.add[0].room == labs[1]


@pytest.mark.parametrize("seed", range(3))
def test_whatever_is_offered_leaves_a_full_school_complete(seed):
    plan, chance, offered = full_school(4, seed), random.Random(seed), []
    while len(offered) < 10:
        hand, slot = pick_up(Bench(plan), chance.choice(plan.timetable)), chance.choice(plan.school.week.slots)
        proposals = [chain.proposal for chain in chains(hand, slot, 0.05)]
        for proposal in filter(None, [hand.landing(slot).proposal, *proposals]):
            assert slot in plan.school.slots_of(proposal.add[0])
            offered.append(proposal)
    assert all(report(plan.school, proposal.applied().timetable).complete for proposal in offered)
