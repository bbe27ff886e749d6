"""Each check, on the smallest school that shows it, beside the nearest school that it must pass."""

from dataclasses import replace

import pytest

from tests.builder import Builder, slots
from tuisched.explain.cause import least_missing, sentences
from tuisched.explain.checks import find_causes
from tuisched.language import set_language
from tuisched.model.week import Week


def said(builder):
    return sentences(builder.school, find_causes(builder.plan))


def day(number, periods=6):
    return slots(number, *range(periods))


def only(builder, times):
    return frozenset(builder.week.slots) - times


def test_an_overload_shared_by_every_class_is_said_once():
    school = Builder(days=2, periods=2)
    for name in ("7A", "7B", "7C"):
        for subject in range(5):
            school.lesson("", f"S{subject}", name, 1)
    assert said(school) == ["All 3 classes need 5 periods each, and the week has room for only 4."]
    assert least_missing(find_causes(school.plan)) == 3
    school.lesson("", "S0", "7D", 1)
    assert said(school) == ["7A, 7B and 7C need 5 periods each, and the week has room for only 4."]
    set_language("id")
    assert said(school) == ["7A, 7B dan 7C masing-masing memerlukan 5 jam, padahal seminggu hanya muat 4."]


def teacher_with_eight_periods():
    school = Builder(days=3, periods=4)
    for name in ("7A", "7B", "7C", "7D"):
        school.lesson("Sari", "IPA", name, 2, (2,))
    return school


def test_a_teachers_availability_counts():
    school = teacher_with_eight_periods()
    school.teacher("Sari", unavailable=day(2, 4))
    assert said(school) == []
    school.teacher("Sari", unavailable=day(2, 4) | slots(0, 0))
    assert said(school) == ["Sari has 8 periods to teach, and only 7 can be used. Not available on Senin 1, Rabu."]


def test_max_hours_counts():
    school = teacher_with_eight_periods()
    school.teacher("Sari", max_hours=8)
    assert said(school) == []
    school.teacher("Sari", max_hours=7)
    assert said(school) == ["Sari has 8 periods to teach, and only 7 can be used. Max hours is 7."]


@pytest.mark.parametrize(
    ("kind", "enough", "too_few", "most"),
    [
        ("max-periods-per-day", 4, 2, 6),
        ("max-days-per-week", 2, 1, 4),
        ("max-meetings-per-day", 2, 1, 6),
        ("max-span-per-day", 4, 2, 6),
        ("max-periods-per-week", 8, 5, 5),
    ],
)
def test_limits_count_as_musts_and_not_as_wishes(kind, enough, too_few, most):
    for value, weight, impossible in ((enough, None, False), (too_few, 3, False), (too_few, None, True)):
        school = teacher_with_eight_periods()
        school.rule(kind, "teachers", value, weight=weight)
        school.rule("max-gaps-per-week", "teachers", 9)
        assert len(said(school)) == impossible
    assert said(school)[0].startswith(f'Sari has 8 periods to teach, and only {most} can be used. A must says "Each')
    assert "gap" not in said(school)[0]


def test_teachers_to_choose_from_have_too_little_time_between_them():
    school = Builder(days=2, periods=2)
    for name in ("7A", "7B", "7C", "7D"):
        school.lesson("Sari | Budi", "IPA", name, 2)
    assert said(school) == []
    school.lesson("Budi", "IPS", "7A", 1)
    assert "8 periods must be taught by Sari or Budi, who can take only 7 between them." in said(school)[0]


def test_a_kind_of_room_has_too_few_periods():
    school = Builder(days=1, periods=4)
    school.room("Lab 1", tags=("lab",))
    school.room("Lab 2", tags=("lab",))
    for name in ("7A", "7B", "7C", "7D"):
        school.lesson("", "IPA", name, 2, (2,), room_tag="lab")
    assert said(school) == []
    school.room("Lab 2", unavailable=slots(0, 2, 3))
    [sentence] = said(school)
    assert sentence.startswith("8 periods must be held in Lab 1 and Lab 2, and only 6 can be: IPA in 7A")
    assert sentence.endswith("Lab 2 is not available on periods 3-4 of each day.")


def test_a_rooms_days_cannot_take_its_blocks():
    school = Builder(days=2, periods=5)
    for name in ("7A", "7B", "7C"):
        school.lesson("", "IPA", name, 3, (3,), rooms=(school.room("Lab"),))
    assert said(school)[0].startswith("For Lab, 3 blocks of 3 cannot be fitted into days of 5 and 5 periods.")


def test_no_room_fits():
    school = Builder()
    school.group("7A", size=32)
    school.lesson("", "IPA", "7A", 2, rooms=(school.room("Lab", capacity=24),))
    school.lesson("", "Musik", "7A", 2, room_tag="studio")
    assert said(school) == [
        "IPA in 7A has 32 students, and the largest room allowed, Lab, seats 24.",
        "Musik in 7A needs a room tagged studio, and there is none.",
    ]


def test_a_block_has_no_start():
    school = Builder(periods=4, break_after=2, cross_breaks=False)
    school.lesson("", "PJOK", "7A", 3, (3,))
    school.lesson("", "IPA", "7A", 5, (5,))
    assert said(school) == [
        "There is no time for a block of 3 periods of PJOK in 7A. No block may run across a break.",
        "A block of 5 periods is asked for IPA in 7A, and the longest day has 4.",
    ]


def test_a_block_is_longer_than_a_daily_limit():
    school = Builder()
    school.lesson("", "PJOK", "7A", 3, (3,))
    school.rule("max-periods-per-day", "subject:PJOK", 2)
    assert said(school) == [
        "A block of 3 periods is asked for PJOK in 7A, which is over a limit. "
        'A must says "PJOK: at most 2 periods a day".'
    ]


def test_only_the_rules_that_contradict_each_other_are_named():
    school = Builder()
    school.lesson("Sari", "PJOK", "7A", 2)
    school.teacher("Sari", unavailable=day(3))
    school.rule("only-in", "subject:PJOK", when=day(0))
    school.rule("not-in", "class:7A", when=day(0))
    assert said(school) == [
        'There is no time at all for PJOK in 7A. A must says "PJOK: only during Senin". '
        'A must says "7A: not during Senin".'
    ]


def test_more_blocks_than_days():
    school = Builder()
    school.lesson("Sari", "IPA", "7A", 6, (2, 2, 2))
    school.teacher("Sari", unavailable=day(0) | day(1))
    assert said(school) == []
    school.teacher("Sari", unavailable=day(0) | day(1) | day(2))
    assert said(school) == [
        "IPA in 7A: 3 blocks to place, each on a day of its own, and only 2 days will do. "
        "Sari is available only on Kamis, Jumat."
    ]
    school.settings = replace(school.settings, spread_blocks=False)
    assert said(school) == []


def test_doubles_cannot_fill_days_of_seven_and_a_split_is_named():
    school = Builder(days=4, periods=7)
    for name in ("7A", "7B"):
        for subject in range(7):
            school.lesson("", f"S{subject}", name, 4, (2, 2))
    assert said(school) == [
        "For 7A and 7B, 14 blocks of 2 cannot be fitted into days of 7, 7, 7 and 7 periods. "
        "They fit if you split S0 as 2+1+1 and S1 as 2+1+1."
    ]
    school.lessons = {number: replace(lesson, blocks=()) for number, lesson in school.lessons.items()}
    assert said(school) == []


def test_two_teachers_of_a_class_are_free_only_at_the_same_time():
    school = Builder()
    school.lesson("Sari", "IPA", "7A", 2, (2,))
    school.lesson("Budi", "IPS", "7A", 2, (2,))
    school.lesson("Dewi", "PAI", "7A", 2, (2,))
    school.teacher("Sari", unavailable=only(school, slots(2, 0, 1, 2)))
    school.teacher("Budi", unavailable=only(school, slots(2, 0, 1, 2, 3)))
    assert said(school) == []
    school.teacher("Budi", unavailable=only(school, slots(2, 0, 1, 2)))
    assert said(school) == [
        "IPA in 7A and IPS in 7A: 4 periods must fit into Rabu 1-3, where there is room for only 3. "
        "Sari is available only on Rabu 1-3. Budi is available only on Rabu 1-3."
    ]


def test_full_classes_outnumber_the_teachers_who_are_there():
    school = Builder(days=2, periods=2, spread_blocks=False)
    for name in ("7A", "7B", "7C"):
        for teacher in ("Sari", "Budi", "Dewi", "Eko"):
            school.lesson(teacher, teacher[0], name, 1)
    school.teacher("Sari", unavailable=slots(1, 1))
    assert said(school) == []
    school.teacher("Budi", unavailable=slots(1, 1))
    assert said(school) == [
        "On Selasa 2, 7A, 7B and 7C need a teacher each, having no period to spare, and only 2 teachers can take them. "
        "Sari is not available on Selasa 2. Budi is not available on Selasa 2."
    ]


def test_too_many_lessons_for_a_limit_on_how_many_run_at_once():
    school = Builder(days=1, periods=4)
    for name in ("7A", "7B", "7C"):
        school.lesson("", "PJOK", name, 2, (2,))
    school.rule("max-at-once", "subject:PJOK", 1)
    assert "6 periods must fit into periods 1-4 of each day, where there is room for only 4." in said(school)[0]


def test_pins_that_clash_or_break_a_must():
    school = Builder()
    school.place(school.lesson("Sari", "IPA", "7A", 2), 0, 0, 2, pinned=True)
    school.place(school.lesson("Sari", "IPA", "7B", 2), 0, 1, 2, pinned=True)
    school.place(school.lesson("Budi", "IPS", "7A", 2), 1, 0, 2, pinned=True)
    school.teacher("Budi", unavailable=day(1))
    assert said(school) == [
        "Two pins clash: Sari cannot teach both IPA in 7A and IPA in 7B on Senin 2.",
        "A pin breaks a must: Budi is not available on Selasa 1-2 for IPS in 7A.",
    ]
    school.blocks = [replace(block, pinned=False) for block in school.blocks]
    assert said(school) == []


def test_a_pin_takes_another_lessons_only_time():
    school = Builder()
    school.lesson("Sari", "IPA", "7A", 2, (2,))
    school.teacher("Sari", unavailable=only(school, slots(2, 0, 1)))
    school.place(school.lesson("Budi", "PJOK", "7A", 2), 2, 1, 2, pinned=True)
    assert said(school) == [
        "There is no time for a block of 2 periods of IPA in 7A. Sari is available only on Rabu 1-2. "
        "PJOK in 7A is pinned on Rabu 2-3."
    ]


def test_lessons_of_one_teacher_cannot_start_together():
    school = Builder()
    school.lesson("Sari", "Agama", "7A", 2, (2,))
    school.lesson("Budi", "Agama", "7B", 2, (2,))
    school.rule("same-start", "subject:Agama")
    assert said(school) == []
    school.lessons[2] = replace(school.lessons[2], teachers=(school.teacher("Sari"),))
    assert said(school) == [
        "The musts on Agama in 7A and Agama in 7B cannot all hold. "
        'A must says "Agama: start at the same time". Sari teaches both.'
    ]


def test_a_least_and_a_most_leave_no_number_of_days():
    school = teacher_with_eight_periods()
    school.rule("min-periods-per-day", "teacher:Sari", 3)
    assert said(school) == []
    school.rule("min-days-per-week", "teacher:Sari", 3)
    [sentence] = said(school)
    assert sentence.startswith("The 8 periods of Sari cannot be shared out over the days as the musts ask.")
    assert "at least 3 periods" in sentence
    assert "at least 3 days" in sentence


def test_a_timetable_completed_by_hand_is_never_called_impossible():
    school = Builder(days=2)
    lesson = school.lesson("Sari", "IPA", "7A", 3)
    school.teacher("Sari", unavailable=day(1))
    assert len(said(school)) == 1
    school.place(lesson, 0, 0, 3)
    assert said(school) == []


def test_lessons_without_a_week():
    school = Builder()
    assert said(school) == []
    school.lesson("Sari", "IPA", "7A", 3)
    school.week = Week()
    assert said(school) == ["The week has no periods for lessons."]
