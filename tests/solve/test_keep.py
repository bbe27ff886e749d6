from dataclasses import replace

import pytest

from benchmarks.keep import losing_a_period, moved
from benchmarks.schools import full_school
from tests.builder import Builder, slots
from tests.solve.solving import solved
from tuisched.model.week import Slot


def test_a_timetable_that_still_holds_is_left_as_it_is():
    plan = full_school(4)
    assert solved(plan, keep=True)[0].timetable == plan.timetable


def test_a_new_lesson_moves_only_what_is_in_its_way():
    b = Builder(days=1, periods=4)
    in_the_way = b.place(b.lesson("Ani", "IPA", "7A", 1), 0, 0)
    others = [b.place(b.lesson(name, name, "7A", 1), 0, row) for row, name in ((1, "Budi"), (2, "Citra"))]
    b.lesson("Dewi", "PKn", "7A", 1)
    b.teacher("Dewi", unavailable=slots(0, 1, 2, 3))
    result, figures = solved(b.plan, keep=True)
    assert figures.complete
    assert {*others, replace(in_the_way, start=Slot(0, 3))} <= set(result.timetable)


def test_nothing_moves_for_the_sake_of_a_wish():
    b = Builder(days=1, periods=2)
    b.place(b.lesson("Ani", "IPA", "7A", 1), 0, 0)
    b.rule("only-in", "subject:IPA", when=slots(0, 1), weight=50)
    assert solved(b.plan, keep=True)[0].timetable == b.timetable


def test_a_teacher_who_was_chosen_stays():
    b = Builder(days=1, periods=2)
    lesson = b.lesson("Ani | Budi", "IPA", "7A", 1)
    b.place(lesson, 0, 1, teacher=b.teacher("Budi"))
    assert solved(b.plan, keep=True)[0].timetable == b.timetable


@pytest.mark.parametrize("seed", [1, 2])
def test_a_small_school_moves_the_least_that_the_exact_method_proves(seed):
    plan = losing_a_period(full_school(2, seed), seed)
    least, _ = solved(plan, keep=True, method="integer")
    result, figures = solved(plan, keep=True)
    assert figures.complete
    assert least.proved
    assert moved(plan, result.timetable) == moved(plan, least.timetable) > 0
