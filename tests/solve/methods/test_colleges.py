"""What all three methods owe a college."""

from dataclasses import replace

import pytest

from benchmarks.college_samples import SAMPLES, polytechnic
from tests.builder import Builder, slots
from tuisched.project.samples import sample_named
from tuisched.rules.report import report
from tuisched.solve.native import wait_for_kernel
from tuisched.solve.options import Options
from tuisched.solve.run import solve

each_method = pytest.mark.parametrize("method", ["backtrack", "genetic", "integer"])


def solved(b, method, **settings):
    result = solve(b.school, b.timetable, Options(method, workers=1, **settings))
    return result, report(b.school, result.timetable)


@pytest.mark.parametrize(("name", "sizes"), [("department", (55, 20, 6, 25)), ("polytechnic", (215, 73, 54, 60))])
def test_the_samples_are_what_their_script_makes(name, sizes):
    school, made = sample_named(name).read().school, SAMPLES[name][0]().school
    assert (len(school.lessons), len(school.teachers), len(school.rooms), len(school.week.slots)) == sizes
    assert (school.lessons, school.rules, school.rooms) == (made.lessons, made.rules, made.rooms)


@pytest.mark.parametrize("method", ["auto", "backtrack", "genetic", "integer"])
def test_the_department_is_completed(method):
    school = sample_named("department").read().school
    assert report(school, solve(school, (), Options(method, first=True, workers=1)).timetable).complete


def test_auto_keeps_every_wish_of_the_polytechnic_as_the_planted_timetable_does():
    assert wait_for_kernel()
    plan = polytechnic()
    for timetable in (plan.timetable, solve(plan.school, (), Options(workers=1)).timetable):
        figures = report(plan.school, timetable)
        assert (figures.complete, figures.soft_cost) == (True, 0)


@each_method
def test_a_cap_decides_the_lecturer_who_then_has_the_whole_course(method):
    b = Builder(2, 2)
    b.teacher("A", max_hours=2)
    b.lesson("A", "Kalkulus", "1A", 1)
    course = b.lesson("A | B", "Fisika", "1B", 2, (1, 1))
    result, figures = solved(b, method)
    assert figures.complete
    assert [block.teacher for block in result.timetable if block.lesson == course] == [b.teacher("B")] * 2


@each_method
def test_a_pin_gets_a_lecturer_who_is_available_and_a_room_that_fits(method):
    b = Builder(1, 2)
    b.teacher("A", unavailable=slots(0, 1))
    b.group("1A", size=40)
    rooms = b.room("Kecil", capacity=20), b.room("Besar", capacity=50)
    b.place(b.lesson("A | B", "Fisika", "1A", 1, rooms=rooms), 0, 1, pinned=True)
    result, _ = solved(b, method)
    assert result.timetable == (replace(b.blocks[0], teacher=b.teacher("B"), room=rooms[1]),)
    assert not result.impossible


@each_method
def test_pins_that_clash_stand_and_the_rest_is_placed_around_both(method):
    b = Builder(1, 2)
    for group in ("1A", "1B"):
        b.place(b.lesson("A", "Fisika", group, 1), 0, 0, pinned=True)
        b.lesson(f"Dosen {group}", "Kalkulus", group, 1)
    result, figures = solved(b, method)
    assert set(b.blocks) < set(result.timetable)
    assert (figures.unplaced, [fault.kind for fault in figures.broken_musts]) == ({}, ["teacher-clash"])
    assert (result.impossible, result.proved) == (True, False)


@pytest.mark.parametrize("method", ["backtrack", "integer"])
def test_any_meeting_of_a_section_may_share_its_day_with_any_of_the_other(method):
    b = Builder(2, 2)
    b.teacher("A", unavailable=slots(0, 1))
    b.teacher("B", unavailable=slots(1, 1))
    b.lesson("A", "Fisika", "1A", 3, (2, 1))
    b.lesson("B", "Fisika", "1B", 3, (2, 1))
    b.rule("sections-same-day", "lessons")
    assert solved(b, method)[1].complete


@each_method
@pytest.mark.parametrize(("limit", "stop", "ending"), [(0, False, "time-limit"), (60, True, "stopped")])
def test_the_time_limit_and_cancel_end_a_solve_with_no_must_broken(method, limit, stop, ending):
    school = polytechnic().school
    result = solve(school, (), Options(method, time_limit=limit), should_stop=lambda: stop)
    assert (result.ending, result.proved, result.impossible) == (ending, False, False)
    assert not report(school, result.timetable).hard_violations


@each_method
def test_a_pin_is_not_given_up_for_a_fuller_timetable(method):
    """The class has one day. The other lessons would fill the second, and the pin is on the first."""
    b = Builder(2, 3)
    rooms = b.room("R1"), b.room("R2")
    b.teacher("B", unavailable=slots(0, 0, 1, 2))
    b.place(b.lesson("A", "Fisika", "1A", 1, rooms=rooms), 0, 0, pinned=True)
    for subject in ("Kalkulus", "Kimia"):
        b.lesson("B", subject, "1A", 1)
    b.rule("max-days-per-week", "classes", 1)
    result, figures = solved(b, method)
    assert [(block.pinned, block.room in rooms) for block in result.timetable] == [(True, True)]
    assert not figures.hard_violations
