import pytest

from tests.builder import Builder, slots
from tuisched.errors import TuischedError
from tuisched.rules.report import report
from tuisched.solve.backtrack.board import Board
from tuisched.solve.backtrack.values import Values
from tuisched.solve.build import build_problem, to_timetable
from tuisched.solve.integer import assist, method
from tuisched.solve.integer.model import Model
from tuisched.solve.integer.start import starting_point
from tuisched.solve.options import Options
from tuisched.solve.run import solve


def one_must_give_way():
    """Both want the first period. The lighter wish, of weight 2, is the one to break."""
    b = Builder(1, 2)
    for teacher, weight in (("A", 2), ("B", 5)):
        b.rule("only-in", f"lesson:{b.lesson(teacher, teacher, '7A', 1)}", when=slots(0, 0), weight=weight)
    return b


def test_the_starting_point_takes_fixed_rooms_longest_first_then_the_emptiest_room():
    b = Builder(1, 6)
    lab, hall = b.room("Lab"), b.room("Aula")
    loose = b.lesson("A", "IPS", "7A", 1, (1,), rooms=(lab, hall))
    short = b.lesson("B", "IPA", "7A", 1, (1,), rooms=(lab,))
    long = b.lesson("C", "TIK", "7A", 3, (3,), rooms=(lab,))
    problem = build_problem(b.school, ())
    timetable = to_timetable(problem, starting_point(Values(Board(problem)), {}, lambda: False))
    assert [(block.lesson, block.room) for block in timetable] == [(long, lab), (short, lab), (loose, hall)]


def test_it_reports_a_bound_that_meets_the_cost():
    b, bounds = one_must_give_way(), []
    result = solve(b.school, (), Options("integer", workers=1), lambda progress: bounds.append(progress.bound))
    assert (report(b.school, result.timetable).soft_cost, result.bound, result.proved) == (2, 2, True)
    assert result.ending == "best-possible"
    assert bounds[-1] == 2


def test_the_first_timetable_is_not_called_proved():
    b = one_must_give_way()
    result = solve(b.school, (), Options("integer", first=True))
    assert (report(b.school, result.timetable).soft_cost, result.bound, result.proved) == (5, 0, False)


def test_a_weight_that_the_model_has_to_round_gives_no_proof():
    b = one_must_give_way()
    b.rule("not-in", "lessons", when=slots(0, 1), weight=0.001)
    assert not solve(b.school, (), Options("integer", workers=1)).proved


def test_a_wish_outweighs_any_number_of_blocks_across_a_break():
    b = Builder(1, 4, break_after=1)
    b.lesson("A", "IPA", "7A", 2, (2,))
    b.rule("starts-in", "lessons", when=slots(0, 0), weight=0.01)
    b.lesson("B", "IPS", "7B", 2, (2,))
    figures = report(b.school, solve(b.school, (), Options("integer", workers=1)).timetable)
    assert (figures.soft_cost, figures.blocks_across_breaks) == (0, 2)


def test_rooms_that_are_alike_are_shared_out_without_a_clash():
    b = Builder(1, 4)
    rooms = tuple(b.room(name) for name in ("R1", "R2"))
    for number, length in enumerate((3, 2, 2, 1)):
        b.lesson(f"Guru {number}", "IPA", f"Kelas {number}", length, (length,), rooms=rooms)
    problem = build_problem(b.school, ())
    assert list(Model(problem).suites.rooms.values()) == [list(rooms)]
    assert report(b.school, to_timetable(problem, assist.first_complete(problem, 1, lambda: False))).complete


def test_the_assistant_tells_impossible_from_stopped_and_too_large(monkeypatch):
    b = Builder(1, 2)
    for teachers, group in (("A + B", "7A"), ("B + C", "7B"), ("C + A", "7C")):
        b.lesson(teachers, "IPA", group, 1, (1,))
    problem = build_problem(b.school, ())
    assert assist.first_complete(problem, 1, lambda: False) == []
    assert assist.first_complete(problem, 1, lambda: True) is None
    monkeypatch.setattr(assist, "MOST_TERMS", 3)
    assert assist.first_complete(problem, 1, lambda: False) is None


def test_a_school_too_large_for_the_model_is_refused_in_words(monkeypatch):
    monkeypatch.setattr(method, "Model", lambda *arguments, **flags: Model(*arguments, **flags, most_terms=3))
    with pytest.raises(TuischedError, match="too large for integer programming"):
        solve(one_must_give_way().school, (), Options("integer"))
