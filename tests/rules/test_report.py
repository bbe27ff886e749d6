import pytest

from tests.builder import Builder, slots
from tuisched.rules.report import report


def figures(b):
    return report(b.school, b.timetable)


def test_periods_and_slots_are_counted_apart():
    b = Builder(days=2, periods=3, break_after=1)
    b.group("7B", unavailable=slots(1, 3))
    b.place(b.lesson("Sari", "PJOK", "7A + 7B", 2), 0, 0, 2)
    science = b.lesson("Budi", "IPA", "7A", 3)
    b.place(science, 1, 0)
    found = figures(b)
    assert (found.required_periods, found.placed_periods, found.unplaced) == (5, 3, {science: 2})
    assert (found.class_slots, found.filled_slots, found.accuracy) == (11, 5, 45.45)
    assert (found.single_periods, found.blocks_across_breaks) == (1, 1)
    assert not found.complete
    assert not found.meant_full


def test_a_broken_wish_leaves_a_timetable_complete_and_a_broken_must_does_not():
    b = Builder(days=1, periods=2)
    b.place(b.lesson("Sari", "IPA", "7A", 2), 0, 0, 2)
    b.rule("not-in", when=slots(0, 0, 1), weight=1.25)
    assert (figures(b).complete, figures(b).soft_cost, figures(b).meant_full) == (True, 2.5, True)
    b.rule("not-in", when=slots(0, 0, 1))
    assert (figures(b).complete, figures(b).hard_violations, figures(b).soft_cost) == (False, 1, 2.5)


@pytest.mark.parametrize(("fields", "complete"), [({}, False), ({"weight": 50}, True), ({"active": False}, True)])
def test_a_must_that_is_not_understood_is_never_met(fields, complete):
    b = Builder()
    b.rule("unsupported", note="ConstraintNew", **fields)
    assert figures(b).complete == complete


def test_a_pin_that_waits_for_its_room_or_teacher_is_not_placed():
    b = Builder()
    b.place(b.lesson("Sari", "IPA", "7A", 1, rooms=(b.room("Lab"),)), 0, 0, pinned=True)
    b.place(b.lesson("Budi | Dewi", "IPS", "7A", 1), 0, 1, pinned=True)
    assert (figures(b).placed_periods, figures(b).hard_violations) == (0, 0)


def test_an_empty_project_has_figures():
    found = figures(Builder(days=0))
    assert (found.accuracy, found.soft_cost, found.required_periods) == (0, 0, 0)
