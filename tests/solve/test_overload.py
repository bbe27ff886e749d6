"""Impossible schools get their fullest timetable, and the search knows when it has it."""

from tests.builder import Builder, slots
from tests.solve.solving import solved
from tuisched.formats.sources import read_source
from tuisched.solve.shortage import least_loss


def fullest(plan, **options):
    result, figures = solved(plan, **options)
    assert (figures.hard_violations, result.impossible, result.proved) == (0, True, True)
    return figures.placed_periods


def test_a_class_with_one_period_too_many_loses_one():
    b = Builder(days=2, periods=3)
    for teacher, hours in (("Ani", 3), ("Budi", 3), ("Citra", 1)):
        b.lesson(teacher, teacher, "7A", hours)
    assert fullest(b.plan) == 6


def test_fixed_blocks_are_lost_whole():
    b = Builder(days=1, periods=5)
    b.lesson("Ani", "IPA", "7A", 3, (3,))
    b.lesson("Ani", "IPA", "7B", 3, (3,))
    assert fullest(b.plan) == 3


def test_a_lesson_with_more_blocks_than_open_days_loses_the_shortest():
    b = Builder(days=3, periods=4)
    b.lesson("Ani", "IPA", "7A", 5, (2, 2, 1))
    b.teacher("Ani", unavailable=slots(0, 0, 1, 2, 3))
    assert fullest(b.plan) == 4


def test_the_second_worker_proves_what_counting_cannot():
    b = Builder(days=5, periods=6)
    for number in range(70):
        b.lesson(f"Guru {number}", "IPS", f"Kelas {number % 10}", 2)
    # Three lessons that all meet each other, though no one teacher has all three, and two periods for them.
    for teachers in ("Ani + Budi", "Budi + Citra", "Citra + Ani"):
        b.lesson(teachers, "IPA", "", 1)
    b.rule("only-in", "subject:IPA", when=slots(0, 0, 1))
    assert fullest(b.plan, workers=2) == 142


def test_one_lost_block_may_relieve_a_class_and_a_teacher_at_once():
    losses = {1: {0, 3}, 2: {0, 1}, 3: {0, 3}}.__getitem__
    assert least_loss([({1, 2}, 1), ({1, 3}, 1)], losses) == 3
    assert least_loss([({2}, 1), ({1, 3}, 1)], losses) == 4
    assert least_loss([({1, 3}, 4)], losses) == 6
    assert least_loss([({1, 2}, 0)], losses) == 0


def test_the_real_overloaded_school(shared):
    assert fullest(read_source(shared / "cases" / "real" / "smp-15-classes.xlsx").plan, first=True) == 610
