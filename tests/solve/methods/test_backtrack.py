import pytest

from tests.builder import Builder
from tuisched.rules.report import report
from tuisched.solve.backtrack.board import Board
from tuisched.solve.backtrack.search import Search
from tuisched.solve.backtrack.values import Values
from tuisched.solve.build import build_problem
from tuisched.solve.options import BacktrackSettings, Options
from tuisched.solve.run import solve


def a_choosy_lesson_last():
    """Six lessons of one class in six periods. The last can only have the first period."""
    b = Builder(1, 6)
    lessons = [b.lesson(f"Guru {number}", f"Mapel {number}", "7A", 1, (1,)) for number in range(6)]
    b.rule("only-in", f"lesson:{lessons[-1]}", when=frozenset(b.week.slots[:1]))
    return b.school, lessons


@pytest.mark.parametrize(
    ("checking", "fewest_first", "values_tried"),
    [
        # Five lessons each try the first period. Behind each mistake, every order of those that follow is tried.
        (False, False, (1 + 5 + 20 + 60 + 120) + (1 + 4 + 12 + 24) + (1 + 3 + 6) + (1 + 2) + 1 + 6),
        (True, False, 5 + 6),  # each mistake is seen at once
        (False, True, 6),  # the choosy lesson goes first
        (True, True, 6),
    ],
)
def test_each_switch_spares_the_search_its_own_share_of_work(checking, fewest_first, values_tried):
    school, order = a_choosy_lesson_last()
    board = Board(build_problem(school, ()))
    tried, place = [], board.place
    board.place = lambda placement: tried.append(placement) or place(placement)
    search = Search(board, Values(board), lambda: False)
    assert search.run(BacktrackSettings(checking, fewest_first), order, {}, 10_000) == "complete"
    assert len(tried) == values_tried
    assert not board.placed


def test_it_proves_what_counting_cannot_see():
    """Three lessons, each two of which share someone, in two periods."""
    b = Builder(1, 2)
    for teachers, group in (("A + B", "7A"), ("B + C", "7B"), ("C + A", "7C")):
        b.lesson(teachers, "IPA", group, 1, (1,))
    result = solve(b.school, (), Options("backtrack"))
    assert (result.impossible, result.ending, len(result.timetable)) == (True, "finished", 2)


def test_a_day_that_starts_late_is_not_given_up_while_one_block_can_mend_it():
    b = Builder(1, 5)
    late = b.lesson("A", "IPA", "7A", 1, (1,))
    b.lesson("B", "IPS", "7A", 1, (1,))
    b.rule("start-early", "class:7A", 0)
    b.place(late, 0, 4, pinned=True)
    result = solve(b.school, b.timetable, Options("backtrack"))
    assert report(b.school, result.timetable).complete
    assert not result.impossible


def test_it_splits_no_more_doubles_than_odd_days_call_for():
    b = Builder(2, 3, spread_blocks=False)
    for subject in ("IPA", "IPS", "PKn"):
        b.lesson(subject, subject, "7A", 2)
    result = solve(b.school, (), Options("backtrack"))
    assert sorted(block.length for block in result.timetable) == [1, 1, 2, 2]
    assert result.proved
