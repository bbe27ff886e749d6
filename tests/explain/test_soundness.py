"""A school that has a timetable is never called impossible, and a planted fault is named."""

import random
from itertools import chain, combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.planted import FAULTS
from benchmarks.schools import full_school
from benchmarks.soundness import false_alarms
from benchmarks.tight import tight_school
from tuisched.explain.cause import sentences
from tuisched.explain.checks import find_causes
from tuisched.explain.conflict import find_conflict
from tuisched.explain.facts import Facts
from tuisched.explain.flow import bottleneck
from tuisched.explain.grounds import needed
from tuisched.explain.tiling import packs
from tuisched.rules.report import report


@pytest.mark.parametrize("seed", [*range(10), 19, 22, 110, 114, 378])
def test_no_false_alarm_under_tight_musts(seed):
    plan = tight_school(seed)
    assert report(plan.school, plan.timetable).complete
    assert false_alarms(plan, seed) == []


@pytest.mark.parametrize("seed", range(3))
def test_no_false_alarm_in_a_full_school(seed):
    assert false_alarms(full_school(30, seed), seed, parts=0) == []


@pytest.mark.parametrize("name", FAULTS)
def test_a_planted_fault_is_named(name):
    sound = full_school(12, 3)
    plan, clues = FAULTS[name](sound, random.Random(3))
    causes = find_causes(plan)
    if not causes:
        ruled = [target.ref for rule in plan.school.rules.values() for (target,) in rule.scope]
        causes = [find_conflict(Facts(plan), ruled[:1], lambda: False)]
    words = " ".join(sentences(plan.school, causes))
    assert [clue for clue in clues if clue not in words] == []


@given(
    st.lists(st.tuples(st.integers(0, 4), st.dictionaries(st.integers(0, 3), st.integers(1, 3))), max_size=5), st.data()
)
def test_a_bottleneck_is_found_exactly_when_some_set_needs_more_than_it_can_get(takers, data):
    offers = {giver: data.draw(st.integers(0, 4)) for giver in range(4)}
    needs, links = ({at: taker[part] for at, taker in enumerate(takers)} for part in (0, 1))

    def lack(some):
        gets = sum(min(offers[giver], sum(links[each].get(giver, 0) for each in some)) for giver in offers)
        return sum(needs[each] for each in some) - gets

    worst = max(map(lack, chain.from_iterable(combinations(needs, size) for size in range(len(needs) + 1))))
    found, short = bottleneck(needs, offers, links)
    assert bool(found) == (worst > 0)
    assert short == lack(found) >= bool(found)


@given(st.lists(st.integers(1, 4), max_size=7), st.lists(st.integers(1, 7), min_size=1, max_size=3))
def test_packing_agrees_with_trying_every_way(lengths, runs):
    def fits(left, room):
        return not left or any(
            size >= left[0] and fits(left[1:], [*room[:at], size - left[0], *room[at + 1 :]])
            for at, size in enumerate(room)
        )

    assert packs(lengths, runs) == fits(lengths, runs)


@given(st.sets(st.integers(0, 20)))
def test_minimising_keeps_just_what_is_needed(wanted):
    assert needed(range(21), wanted.issubset) == sorted(wanted)
