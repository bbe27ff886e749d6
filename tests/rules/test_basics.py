import pytest

from tests.builder import Builder, slots
from tuisched.language import set_language
from tuisched.rules.checker import violations


def found(b):
    return [(one.kind, one.message) for one in violations(b.school, b.timetable)]


def test_a_teacher_cannot_be_in_two_places():
    b = Builder()
    b.place(b.lesson("Sari", "IPA", "7A", 2), 0, 0, 2)
    b.place(b.lesson("Budi + Sari", "IPS", "7B", 2), 0, 1, 2)
    b.place(b.lesson("Dewi", "PJOK", "7C", 2), 0, 1, 2)
    assert found(b) == [("teacher-clash", "Sari cannot teach both IPA in 7A and IPS in 7B on Senin 2.")]
    set_language("id")
    assert found(b) == [("teacher-clash", "Sari tidak bisa mengajar IPA di 7A dan IPS di 7B sekaligus pada Senin 2.")]


@pytest.mark.parametrize(("chosen", "clashes"), [("Sari", 1), ("Budi", 0)])
def test_only_the_chosen_teacher_is_busy(chosen, clashes):
    b = Builder()
    b.place(b.lesson("Sari", "IPA", "7A", 1), 0, 0)
    b.place(b.lesson("Sari | Budi", "IPS", "7B", 1), 0, 0, teacher=b.teacher(chosen))
    assert [kind for kind, _ in found(b)] == ["teacher-clash"] * clashes


@pytest.mark.parametrize(("other", "clashes"), [("7", 1), ("7A", 1), ("Paduan suara", 1), ("7B", 0), ("7A putra", 0)])
def test_classes_clash_when_they_share_students(other, clashes):
    b = Builder()
    year, choir = b.group("7"), b.group("Paduan suara")
    b.group("7B", part_of=(year,))
    b.group("7A putra", part_of=(b.group("7A", part_of=(year,)),))
    b.group("7A putri", part_of=(b.group("7A"), choir))
    b.place(b.lesson("Sari", "IPA", "7A putri", 1), 0, 0)
    b.place(b.lesson("Budi", "IPS", other, 1), 0, 0)
    assert [kind for kind, _ in found(b)] == ["class-clash"] * clashes


def test_a_combined_room_holds_two_lessons_in_different_real_rooms():
    b = Builder()
    east, west = b.room("Timur"), b.room("Barat")
    either = b.room("Lab", made_of=((east, west),))
    for teacher, group, part in (("Sari", "7A", east), ("Budi", "7B", west)):
        b.place(b.lesson(teacher, "IPA", group, 1), 0, 0, room=either, room_parts=(part,))
    assert violations(b.school, b.timetable) == []


def test_a_combined_room_takes_its_real_rooms():
    b = Builder()
    east, west = b.room("Timur"), b.room("Barat")
    hall = b.room("Aula", made_of=((east,), (west,)))
    b.place(b.lesson("Sari", "IPA", "7A", 1), 0, 0, room=hall, room_parts=(east, west))
    b.place(b.lesson("Budi", "IPS", "7B", 1), 0, 0, room=west)
    b.place(b.lesson("Dewi", "PKn", "7C", 1), 1, 0, room=hall, room_parts=(east,))
    assert found(b) == [
        ("room-clash", "Barat cannot hold both IPA in 7A and IPS in 7B on Senin 1."),
        ("block", "PKn in 7C (Selasa 1) does not have all the rooms that make up Aula."),
    ]


@pytest.mark.parametrize(
    ("row", "cross_breaks", "fault"),
    [(2, True, None), (2, False, "runs across a break"), (6, True, "needs 2 periods"), (3, True, "needs 2 periods")],
)
def test_a_block_fits_its_day(row, cross_breaks, fault):
    b = Builder(break_after=3, cross_breaks=cross_breaks)
    b.place(b.lesson("Sari", "IPA", "7A", 2), 0, row, 2)
    assert [fault in message for _, message in found(b)] == ([True] if fault else [])


@pytest.mark.parametrize(("lengths", "fault"), [((2, 1), None), ((1, 1), "blocks of 2+1"), ((2, 2), "needs only 3")])
def test_blocks_fit_their_lesson(lengths, fault):
    b = Builder()
    lesson = b.lesson("Sari", "IPA", "7A", 3, (2, 1))
    for day, length in enumerate(lengths):
        b.place(lesson, day, 0, length)
    assert [fault in message for _, message in found(b)] == ([True] if fault else [])


def test_a_lesson_keeps_one_teacher_from_its_options():
    b = Builder()
    lesson = b.lesson("Sari | Budi", "IPA", "7A", 2, (1, 1))
    b.place(lesson, 0, 0, teacher=b.teacher("Sari"))
    b.place(lesson, 1, 0, teacher=b.teacher("Dewi"))
    assert found(b) == [
        ("block", "Dewi is not one of the teachers for IPA in 7A (Selasa 1)."),
        ("lesson", "IPA in 7A must keep one teacher all week."),
    ]


@pytest.mark.parametrize(("room", "faults"), [("Lab 1", 0), ("R1", 1)])
def test_a_lesson_keeps_to_rooms_with_its_tag(room, faults):
    b = Builder()
    b.room("Lab 1", tags=("lab",))
    b.place(b.lesson("Sari", "IPA", "7A", 1, room_tag="lab"), 0, 0, room=b.room(room))
    assert [kind for kind, _ in found(b)] == ["block"] * faults


@pytest.mark.parametrize("owner", ["teacher", "group", "room"])
@pytest.mark.parametrize(("field", "weight"), [("unavailable", None), ("rather_not", 5)])
def test_availability(owner, field, weight):
    b = Builder()
    getattr(b, owner)("X", **{field: slots(0, 1, 2, 3)})
    b.place(b.lesson("X", "IPA", "X", 3), 0, 0, 3, room=b.room("X"))
    b.place(b.lesson("Y", "IPA", "Y", 3), 0, 0, 3, room=b.room("Y"))
    (one,) = violations(b.school, b.timetable)
    assert (one.kind, one.amount, one.weight, one.blocks) == ("unavailable", 2, weight, (b.blocks[0],))


def test_seats_and_weekly_caps_are_musts_without_any_rule():
    b = Builder()
    b.teacher("Sari", max_hours=1)
    b.group("7A", size=32)
    b.place(b.lesson("Sari", "IPA", "7A", 2), 0, 0, 2, room=b.room("R1", capacity=30))
    broken = {(one.kind, one.amount, one.must) for one in violations(b.school, b.timetable)}
    assert broken == {("room-capacity", 2, True), ("max-periods-per-week", 1, True)}


def test_a_lesson_that_is_switched_off_clashes_with_nothing():
    b = Builder()
    b.place(b.lesson("Sari", "IPA", "7A", 1), 0, 0)
    b.place(b.lesson("Sari", "IPS", "7A", 1, active=False), 0, 0)
    assert found(b) == []
