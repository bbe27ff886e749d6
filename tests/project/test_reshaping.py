import pytest

from tests.builder import Builder
from tuisched.errors import TuischedError
from tuisched.model.week import Slot
from tuisched.project.reshaping import join, pattern_note, split
from tuisched.rules.report import report


def dropped(hand, day, row):
    plan = hand.landing(Slot(day, row)).proposal.applied()
    assert report(plan.school, plan.timetable).hard_violations == 0
    return plan


def shape(plan):
    return [(*block.start, block.length) for block in plan.timetable], plan.school.lessons[1].blocks


def test_a_split_takes_off_the_part_from_the_cursor_and_rewrites_fixed_blocks():
    school = Builder()
    block = school.place(school.lesson("Sari", "IPA", "7A", 3, (3,)), 0, 0, 3)
    after = dropped(split(school.plan, block, Slot(0, 1)), 1, 0)
    assert shape(after) == ([(0, 0, 1), (1, 0, 2)], (2, 1))
    assert pattern_note(school.plan, after, 1) == "The blocks of IPA in 7A are now 2+1, not 3."


def test_a_split_at_the_start_takes_off_one_period_and_leaves_free_blocks_free():
    school = Builder()
    block = school.place(school.lesson("Sari", "IPA", "7A", 2), 0, 0, 2)
    assert shape(dropped(split(school.plan, block, block.start), 1, 0)) == ([(0, 1, 1), (1, 0, 1)], ())


def test_a_single_period_cannot_be_split():
    school = Builder()
    block = school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 0)
    with pytest.raises(TuischedError, match="cannot be split"):
        split(school.plan, block, block.start)


def test_a_join_longer_than_two_is_written_down_and_keeps_a_pin():
    school = Builder()
    lesson = school.lesson("Sari", "IPA", "7A", 5)
    first, second = school.place(lesson, 0, 0, 2), school.place(lesson, 1, 0, pinned=True)
    after = dropped(join(school.plan, first, second), 0, 0)
    assert shape(after) == ([(0, 0, 3)], (3, 2)) and after.timetable[0].pinned


def test_a_block_joins_hours_that_are_not_placed():
    school = Builder()
    block = school.place(school.lesson("Sari", "IPA", "7A", 2, (1, 1)), 0, 0)
    assert shape(dropped(join(school.plan, block, 1), 0, 0)) == ([(0, 0, 2)], (2,))


def test_no_block_is_made_longer_than_a_day():
    school = Builder(periods=3)
    block = school.place(school.lesson("Sari", "IPA", "7A", 4), 0, 0, 2)
    with pytest.raises(TuischedError, match="No day has 4 periods"):
        join(school.plan, block, 2)
