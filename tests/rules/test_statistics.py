from tests.builder import Builder, slots
from tuisched.rules.statistics import mean_waiting, room_uses, teacher_loads, waiting_times


def test_a_gap_is_neither_a_break_nor_an_unavailable_period():
    school = Builder(days=2, periods=6, break_after=2)
    school.teacher("Sari", unavailable=slots(0, 3), max_hours=3)
    lesson = school.lesson("Sari", "IPA", "7A", 4)
    for day, row in ((0, 0), (0, 5), (1, 4)):
        school.place(lesson, day, row)
    (load,) = teacher_loads(school.school, school.timetable)
    assert (load.assigned, load.placed, load.over_cap, load.by_day, load.days, load.gaps) == (4, 3, 1, (2, 1), 2, 2)
    (wait,) = waiting_times(school.school, school.timetable)
    assert (wait.periods, wait.days, wait.per_day) == (3, 2, 1.5)


def test_a_lesson_with_a_choice_loads_only_the_teacher_chosen():
    school = Builder()
    school.place(school.lesson("Sari | Budi", "IPA", "7A", 3), 0, 0, 2, teacher=school.teacher("Budi"))
    assert [(load.assigned, load.placed) for load in teacher_loads(school.school, school.timetable)] == [(0, 0), (3, 2)]


def test_room_use_counts_open_periods_and_the_parts_of_a_combined_room():
    school = Builder(days=1, periods=6)
    part = school.room("A", unavailable=slots(0, 4, 5))
    hall = school.room("Hall", made_of=((part,),))
    school.place(school.lesson("Sari", "IPA", "7A", 2), 0, 0, 2, room=hall, room_parts=(part,))
    school.place(school.lesson("Sari", "Off", "7A", 1, active=False), 0, 3, room=part)
    assert [(use.used, use.open) for use in room_uses(school.school, school.timetable)] == [(2, 4), (2, 6)]


def test_each_programme_counts_alike_in_the_mean_wait():
    school = Builder(days=1, periods=6)
    evening = school.group("Evening", programme="evening")
    school.group("E1", part_of=(evening,))
    for group, last in (("R1", 1), ("R2", 1), ("E1", 4)):
        lesson = school.lesson("", "IPA", group, 2)
        school.place(lesson, 0, 0)
        school.place(lesson, 0, last)
    assert mean_waiting(school.school, school.timetable) == (0 + 3) / 2
