from dataclasses import replace
from pathlib import Path

import pytest

from tests.builder import Builder, slots
from tests.rules.cases import CASES
from tuisched.language import LANGUAGES, set_language
from tuisched.rules.catalogue import OFFERED, faults, sentence
from tuisched.rules.checker import violations
from tuisched.rules.report import report

every_case = pytest.mark.parametrize("case", CASES, ids=str)
WORDING = Path(__file__).with_name("wording.txt")


def test_every_kind_has_a_case():
    assert {case.kind for case in CASES} == {kind.name for kind in OFFERED}


@every_case
def test_a_broken_must_blames_only_its_own_lessons(case):
    b = case.build(broken=True)
    found = violations(b.school, b.timetable)
    assert not faults(b.rules[1])
    assert {(one.kind, one.must, one.rule) for one in found} == {(case.kind, True, b.rules[1])}
    assert sum(one.amount for one in found) == case.amount
    assert all(one.blocks for one in found)
    assert max(block.lesson for one in found for block in one.blocks) <= len(case.lessons)


@every_case
def test_a_broken_wish_costs_its_weight_for_each_unit(case):
    b = case.build(broken=True, weight=7)
    figures = report(b.school, b.timetable)
    assert figures.complete
    assert figures.soft_cost == 7 * case.amount


@every_case
@pytest.mark.parametrize("weight", [None, 7])
def test_a_kept_rule_is_silent(case, weight):
    b = case.build(broken=False, weight=weight)
    assert violations(b.school, b.timetable) == []


@every_case
def test_an_empty_timetable_breaks_nothing(case):
    assert violations(case.build(broken=True).school, ()) == []


@every_case
def test_a_rule_that_is_switched_off_is_not_judged(case):
    b = case.build(broken=True)
    b.rules[1] = replace(b.rules[1], active=False)
    assert [one for one in violations(b.school, b.timetable) if one.rule.id == 1] == []


def wording(case):
    b, lines = case.build(broken=True), [f"[{case}]"]
    for code in LANGUAGES:
        set_language(code)
        lines += [sentence(b.school, b.rules[1]), "  " + violations(b.school, b.timetable)[0].message]
    return "\n".join(lines)


@every_case
def test_sentence_and_message_in_both_languages(case):
    expected = {text.split("\n")[0]: text for text in WORDING.read_text("utf-8").strip().split("\n\n")}
    assert wording(case) == expected[f"[{case}]"]


def amounts(b):
    return [(one.kind, one.must, one.amount) for one in violations(b.school, b.timetable)]


@pytest.mark.parametrize(("kind", "times", "periods"), [("max-periods-per-day", 1, 4), ("max-periods-in-a-row", 2, 3)])
def test_with_once_a_wish_counts_each_excess_and_a_must_still_its_periods(kind, times, periods):
    for weight, expected in ((7, times), (None, periods)):
        b = Builder(break_after=3, spread_blocks=False)
        singles(b, (0, 0), (0, 1), (0, 2), (0, 4), (0, 5))
        b.rule(kind, "teacher:Sari", 1, weight=weight, options=frozenset({"once"}))
        assert sum(amount for _, _, amount in amounts(b)) == expected


@pytest.mark.parametrize(("kind", "value"), [("not-at-same-time", None), ("max-at-once", 1)])
def test_a_lesson_picked_twice_is_not_compared_with_itself(kind, value):
    b = Builder()
    b.place(b.lesson("Sari | Budi", "IPA", "7A", 1), 0, 0, teacher=b.teacher("Budi"))
    b.rule(kind, "teacher:Budi; class:7A", value)
    assert amounts(b) == []


def singles(b, *starts, hours=None, teacher="Sari"):
    hours = hours or len(starts)
    lesson = b.lesson(teacher, "IPA", "7A", hours, (1,) * hours)
    for day, row in starts:
        b.place(lesson, day, row)
    return lesson


@pytest.mark.parametrize(
    ("options", "rows", "musts"),
    [
        ({"touching"}, (0, 1), 0),
        ({"touching"}, (0, 2), 1),
        ({"touching"}, (2, 4), 1),
        ({"two-a-day"}, (0, 2), 0),
        ({"two-a-day"}, (0, 2, 5), 1),
        (set(), (0, 2, 5), 0),
    ],
)
def test_the_options_of_a_wish_for_days_apart_are_musts(options, rows, musts):
    b = Builder(break_after=3, spread_blocks=False)
    singles(b, *((0, row) for row in rows))
    b.rule("min-days-apart", "subject:IPA", 1, weight=0, options=frozenset(options))
    assert amounts(b) == [("min-days-apart", True, 1)] * musts


def test_unavailable_times_are_neither_gaps_nor_lateness():
    b = Builder(spread_blocks=False)
    b.teacher("Sari", unavailable=slots(0, 0, 2))
    singles(b, (0, 1), (0, 4))
    b.rule("max-gaps-per-day", "teachers", 0)
    b.rule("start-early", "teachers", 0)
    assert amounts(b) == [("max-gaps-per-day", True, 1)]


@pytest.mark.parametrize(("hours", "expected"), [(2, [3]), (4, [1]), (5, [])])
def test_gaps_that_unplaced_hours_could_fill_are_not_yet_a_breach(hours, expected):
    b = Builder(spread_blocks=False)
    singles(b, (0, 0), (0, 4), hours=hours)
    b.rule("max-gaps-per-week", "teachers", 0)
    assert [amount for _, _, amount in amounts(b)] == expected


def test_more_blocks_than_days_are_spread_evenly():
    b = Builder(days=3)
    singles(b, (0, 0), (0, 2), (1, 0), (1, 2))
    assert amounts(b) == [("spread", True, 1)]
    b.blocks[-1] = replace(b.blocks[-1], start=b.week.slots[-1])
    assert amounts(b) == []


def test_a_limit_for_a_year_holds_for_each_of_its_groups():
    b = Builder(spread_blocks=False)
    year = b.group("7")
    for name in ("7A", "7B", "7C"):
        b.group(name, part_of=(year,))
    b.place(b.lesson("Sari", "IPA", "7", 3, (3,)), 0, 0, 3)
    b.place(b.lesson("Budi", "IPS", "7A", 1), 0, 3)
    b.rule("max-periods-per-day", "class:7", 2, weight=1)
    assert report(b.school, b.timetable).soft_cost == 2 + 1 + 1


def test_a_bare_subject_is_limited_within_each_class():
    b = Builder(spread_blocks=False)
    for number, group in enumerate(("7A", "7B")):
        b.place(b.lesson("Sari", "IPA", group, 2), 0, 2 * number, 2)
    b.rule("max-periods-per-day", "subject:IPA", 2)
    assert amounts(b) == []


@pytest.mark.parametrize(("chosen", "expected"), [("Sari", [("not-in", True, 1)]), ("Budi", [])])
def test_a_teachers_rule_follows_the_choice_of_teacher(chosen, expected):
    b = Builder()
    b.place(b.lesson("Sari | Budi", "IPA", "7A", 1), 0, 0, teacher=b.teacher(chosen))
    b.rule("not-in", "teacher:Sari", when=slots(0, 0))
    assert amounts(b) == expected


def test_a_home_room_gives_way_to_a_lessons_own_room_and_leaves_joint_lessons_alone():
    b = Builder()
    lab = b.room("Lab")
    b.place(b.lesson("Sari", "IPA", "7A", 1, rooms=(lab,)), 0, 0, room=lab)
    b.place(b.lesson("Budi", "PJOK", "7A + 7B", 1), 0, 1)
    b.rule("home-room", "class:7A", rooms=(b.room("R1"),))
    assert report(b.school, b.timetable).complete


def test_sections_with_one_lecturer_may_fall_on_different_days():
    b = Builder()
    for day, group in enumerate(("A", "B")):
        b.place(b.lesson("Sari", "Kalkulus", group, 1), day, 0)
    b.rule("sections-same-day")
    assert amounts(b) == []


@pytest.mark.parametrize(("rows", "broken"), [((2, 0, 1), False), ((1, 2, 4), False), ((0, 1, 4), True)])
def test_three_grouped_lessons_leave_no_gap(rows, broken):
    b = Builder(break_after=3)
    for row in rows:
        singles(b, (0, row))
    b.rule("grouped", "subject:IPA")
    assert bool(amounts(b)) == broken
