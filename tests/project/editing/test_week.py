from dataclasses import replace

import pytest

from tests.builder import slots
from tests.project.editing.schools import places, refused, timetabled
from tuisched.errors import TuischedError
from tuisched.model.week import Day, Slot
from tuisched.project.editing import bells, days, periods
from tuisched.project.editing.availability import repaint, shared_marks
from tuisched.project.editing.losses import losses

PLAN = timetabled().plan
MONDAY = PLAN.school.week.days[0]


def bells_of(day):
    return [f"{period.pause or period.label} {bells.span_text(period)}" for period in day.periods]


@pytest.mark.parametrize(
    ("typed", "names"),
    [
        ("Mon-Wed", ["Monday", "Tuesday", "Wednesday"]),
        ("senin - rabu", ["Senin", "Selasa", "Rabu"]),
        ("Sabtu-Senin", ["Sabtu", "Minggu", "Senin"]),
        ("Ahad, Jum'at", ["Ahad", "Jum'at"]),
        ("2", ["Monday", "Tuesday"]),
        ("Week A; Week B", ["Week A", "Week B"]),
    ],
)
def test_days_are_read_as_people_write_them(typed, names):
    assert days.day_names(typed) == names


def test_a_few_numbers_make_a_day_and_are_found_again():
    typed = {"periods": "2", "first_bell": "07:15", "minutes": "35", "breaks": "0; 1", "break_minutes": "30; 10"}
    typed["break_names"] = "Upacara; Break"
    day = Day("Senin", bells.periods_from(typed))
    assert bells_of(day) == ["Upacara 07:15-07:45", "1 07:45-08:20", "Break 08:20-08:30", "2 08:30-09:05"]
    assert bells.pattern_of(day) == typed


@pytest.mark.parametrize(
    ("field", "text", "words"),
    [("periods", "0", "from 1"), ("periods", "40", "midnight"), ("breaks", "9", "only 8"), ("minutes", "", "from 1")],
)
def test_a_day_that_cannot_be_is_refused_at_its_field(field, text, words):
    with refused(field, words):
        bells.periods_from(bells.USUAL | {field: text})


def test_a_shorter_day_drops_only_breaks_that_were_not_typed():
    offered = bells.USUAL | {"breaks": "3; 6"}
    assert bells.shortened(offered | {"periods": "5"}, offered)["breaks"] == "3"
    assert bells.shortened(offered | {"periods": "5", "breaks": "7"}, offered)["breaks"] == "7"


def test_an_assembly_put_first_moves_bells_blocks_and_rules_and_loses_nothing():
    plan = periods.insert_period(PLAN, [0], 0, 30, "Upacara").plan
    assert bells_of(plan.school.week.days[0])[:2] == ["Upacara 07:00-07:30", "1 07:30-08:10"]
    assert places(plan) == {(1, 0, 1, 2), (3, 0, 1, 2), (2, 0, 4, 2), (1, 1, 4, 1)}
    assert plan.school.rules[2].when == slots(0, 5) and losses(PLAN, plan) == []


def test_a_deleted_period_shortens_free_blocks_and_takes_off_fixed_ones():
    plan = periods.delete_period(PLAN, Slot(0, 0), [0]).plan
    assert places(plan) == {(1, 0, 0, 1), (2, 0, 2, 2), (1, 1, 4, 1)}
    assert losses(PLAN, plan)[0].startswith("Takes 3 periods (1 pinned) off the timetable")
    assert bells_of(plan.school.week.days[0])[0] == "1 07:00-07:40"


def test_a_day_off_stays_whole_when_the_day_grows():
    plan = days.change_day(PLAN, 1, "Selasa", bells.pattern_of(MONDAY) | {"periods": "5"}).plan
    assert plan.school.teachers[2].unavailable == slots(1, 0, 1, 3, 4, 5) and plan.timetable == PLAN.timetable


def test_a_deleted_day_says_which_rules_and_marks_go():
    first, second = (losses(PLAN, days.delete_day(PLAN, day).plan) for day in (0, 1))
    assert first[0].startswith("Deletes the rule: Science") and "Budi" in second[0]
    with pytest.raises(TuischedError, match="at least one day"):
        days.delete_day(days.delete_day(PLAN, 0).plan, 0)


def test_days_are_matched_by_name_in_either_language_and_carry_their_lessons():
    plan = days.set_week(PLAN, ["Sunday", "Monday", "Tuesday"], None).plan
    assert places(plan) == {(lesson, day + 1, row, length) for lesson, day, row, length in places(PLAN)}
    assert days.move_day(days.move_day(PLAN, 0, 1).plan, 1, 0).plan == PLAN


def test_a_longer_period_moves_later_bells_or_is_refused_for_overlapping_them():
    longer = replace(MONDAY.periods[0], end=470)
    assert bells_of(periods.change_period(PLAN, Slot(0, 0), longer, [0]).plan.school.week.days[0])[1] == "2 07:50-08:30"
    with refused("end", "starts at 07:40"):
        periods.change_period(PLAN, Slot(0, 0), longer, [0], shift=False)


def test_marking_several_teachers_leaves_each_their_own_marks():
    shared = shared_marks(PLAN, "teachers", [2, 1])
    sari, budi = repaint(PLAN, "teachers", [2, 1], shared, {Slot(0, 0): "rather not"}).school.teachers.values()
    assert shared == {} and sari.rather_not == budi.rather_not == slots(0, 0)
    assert (sari.unavailable, budi.unavailable) == (frozenset(), slots(1, 0, 1, 3, 4))
