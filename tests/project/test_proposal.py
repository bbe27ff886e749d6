import pytest

from tests.builder import Builder, slots
from tuisched.errors import TuischedError
from tuisched.model.week import Slot
from tuisched.project.placing import lengths_left, placing, room_changes
from tuisched.project.proposal import Bench


def place(school, lesson, row=0, length=1, day=0, **wanted):
    return placing(Bench(school.plan), lesson, length, Slot(day, row), **wanted)


def test_a_clash_cannot_be_applied_and_says_why():
    school = Builder()
    school.place(school.lesson("Sari", "IPA", "7B", 1), 0, 0)
    with pytest.raises(TuischedError, match=r"Sari .* 7B"):
        place(school, school.lesson("Sari", "IPA", "7A", 1)).applied()


def test_a_broken_wish_is_allowed_at_its_price():
    school = Builder()
    school.rule("not-in", "subject:PJOK", when=slots(0, 0), weight=7)
    proposal = place(school, school.lesson("Sari", "PJOK", "7A", 1))
    assert proposal.possible and proposal.badness == (0, 7) and "PJOK" in proposal.reason


def test_an_old_clash_elsewhere_does_not_stop_a_placing():
    school = Builder()
    for group in ("7A", "7B"):
        school.place(school.lesson("Sari", "IPA", group, 1), 0, 0)
    assert place(school, school.lesson("Sari", "IPA", "7C", 1), row=1).possible


def test_a_double_starts_earlier_where_the_day_ends_or_the_next_period_is_taken():
    school = Builder(periods=6)
    school.place(school.lesson("Budi", "IPS", "7A", 1), 0, 2)
    lesson = school.lesson("Sari", "IPA", "7A", 2)
    assert [place(school, lesson, row, 2).add[0].start.row for row in (1, 3, 5)] == [0, 3, 4]


def test_the_room_is_free_and_the_smallest_that_fits():
    school = Builder()
    school.group("7A", size=30)
    rooms = tuple(school.room(f"R{at}", capacity=seats) for at, seats in enumerate((20, 90, 30, 40)))
    school.place(school.lesson("Budi", "IPS", "7B", 1, rooms=rooms), 0, 0, room=rooms[2])
    assert place(school, school.lesson("Sari", "IPA", "7A", 1, rooms=rooms)).add[0].room == rooms[3]


def test_a_free_teacher_is_chosen_and_then_kept_for_the_whole_lesson():
    school = Builder()
    school.place(school.lesson("Sari", "IPS", "7B", 1), 0, 0)
    lesson = school.lesson("Sari | Budi", "IPA", "7A", 2)
    school.blocks += place(school, lesson).add
    assert [school.blocks[-1].teacher, place(school, lesson, day=1).add[0].teacher] == [school.teacher("Budi")] * 2


def test_placing_from_a_rooms_week_uses_that_room_or_refuses():
    school = Builder()
    rooms = (school.room("Lab 1"), school.room("Lab 2"))
    school.place(school.lesson("Budi", "IPA", "7B", 1, rooms=rooms), 0, 0, room=rooms[1])
    lesson = school.lesson("Sari", "IPA", "7A", 1, rooms=rooms)
    assert "Lab 2" in place(school, lesson, room=rooms[1]).reason
    assert place(school, lesson, row=1, room=rooms[1]).add[0].room == rooms[1]


def test_a_combined_room_gets_a_part_from_each_set():
    school = Builder()
    one, two = school.room("A"), school.room("B")
    hall = school.room("Hall", made_of=((one, two), (one,)))
    assert place(school, school.lesson("Sari", "IPA", "7A", 1, rooms=(hall,))).add[0].room_parts == (two, one)


def test_free_rooms_are_offered_before_taken_ones():
    school = Builder()
    rooms = tuple(map(school.room, "ABC"))
    block = school.place(school.lesson("Sari", "IPA", "7A", 1, rooms=rooms), 0, 0, room=rooms[0])
    school.place(school.lesson("Budi", "IPA", "7B", 1, rooms=rooms), 0, 0, room=rooms[1])
    offered = room_changes(Bench(school.plan), block)
    assert [(each.add[0].room, each.possible) for each in offered] == [(rooms[2], True), (rooms[1], False)]


@pytest.mark.parametrize(
    ("hours", "blocks", "placed", "left"),
    [(5, (3, 2), [], [3, 2]), (5, (3, 2), [3], [2]), (3, (), [], [2, 1]), (3, (), [2], [1]), (2, (), [2], [])],
)
def test_the_next_block_follows_the_lessons_pattern(hours, blocks, placed, left):
    school = Builder()
    lesson = school.lesson("Sari", "IPA", "7A", hours, blocks)
    assert lengths_left(school.lessons[lesson], [school.place(lesson, 0, 0, length) for length in placed]) == left
