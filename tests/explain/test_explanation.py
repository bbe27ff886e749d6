"""Conflict sets, fixes and the cost of pins."""

from dataclasses import replace

import pytest

from tests.builder import Builder, slots
from tuisched.explain.changes import AddPeriod
from tuisched.explain.checks import find_causes
from tuisched.explain.conflict import find_conflict
from tuisched.explain.explanation import explain
from tuisched.explain.facts import Facts
from tuisched.explain.fixes import changed, leaving_out
from tuisched.explain.lookout import solve_with_lookout
from tuisched.model.week import Slot
from tuisched.rules.report import report
from tuisched.solve.options import Options, Result

OPTIONS = Options(time_limit=120, workers=1)


def fixes_of(school, **options):
    """Their words, after checking that each does what it says."""
    found = explain(school.plan, replace(OPTIONS, **options))
    assert found.impossible
    for fix in found.fixes:
        assert changed(school.plan, fix.changes).school == fix.school
        assert report(fix.school, fix.timetable).complete
    return [str(fix) for fix in found.fixes]


def circle():
    school = Builder()
    for at, subject in enumerate("ABC"):
        school.lesson("Sari", subject, f"7{subject}", 2, (2,))
        school.rule("ordered", f"subject:{subject}; subject:{'BCA'[at]}")
    school.lesson("Sari", "D", "7A", 2)
    school.rule("not-in", "subject:A", when=slots(0, 0))
    school.place(school.lesson("Budi", "E", "7B", 2), 1, 0, 2, pinned=True)
    return school


def test_a_conflict_set_holds_nothing_that_it_does_not_need():
    school = circle()
    assert find_causes(school.plan) == []
    cause = find_conflict(Facts(school.plan), [4], lambda: False)
    assert cause.lessons == {1, 2, 3}
    assert [ground.id for ground in cause.grounds] == [1, 2, 3]


def test_a_solvable_school_has_no_conflict_set():
    school = circle()
    del school.rules[3]
    assert find_conflict(Facts(school.plan), [1, 2, 3, 4], lambda: False) is None


def test_a_part_is_not_blamed_for_gaps_that_other_lessons_fill():
    school = Builder(days=1, periods=3)
    for name, row in (("7A", 0), ("7A", 2), ("7B", 1)):
        school.rule("only-in", f"lesson:{school.lesson('Sari', f'S{row}', name, 1)}", when=slots(0, row))
    school.rule("max-gaps-per-day", "teachers", 0)
    assert find_conflict(Facts(school.plan), [1], lambda: False) is None


def test_without_a_proof_it_says_not_found_and_where_the_search_failed():
    school = circle()
    told = []
    explain(school.plan, OPTIONS, Result((), "time-limit", stubborn=(2,)), (), told.append, lambda: True)
    assert not any(each.impossible or each.causes for each in told)
    assert told[-1].verdict == "No complete timetable was found in the time. It is not proved impossible."
    assert told[-1].doubt.startswith("The search kept failing at B in 7B")


def test_a_solvable_school_gets_its_timetable_and_no_change():
    school = circle()
    del school.rules[3]
    found = explain(school.plan, OPTIONS)
    assert found.solved
    assert not found.impossible
    assert found.fixes[0].school == school.school


def test_a_solve_is_watched_until_it_is_proved_hopeless():
    result, causes = solve_with_lookout(circle().plan, replace(OPTIONS, time_limit=8))
    assert report(circle().school, result.timetable).placed_periods == 8
    assert result.ending != "stopped"
    assert explain(circle().plan, OPTIONS, result, causes).impossible


def test_a_teacher_is_freed_for_no_more_than_is_needed():
    school = Builder(days=2, periods=4)
    for name in ("7A", "7B", "7C"):
        school.lesson("Sari", "IPA", name, 2, (2,))
    school.lesson("Budi", "IPA", "7D", 2, (2,))
    school.teacher("Sari", unavailable=slots(1, 1, 2, 3))
    assert fixes_of(school) == [
        "Make Sari available on Selasa 2.",
        "Let Budi take over IPA in 7A from Sari.",
        "Cut IPA in 7A from 2 to 1 period.",
    ]


def test_a_title_at_the_end_of_a_sentence_keeps_one_stop():
    school = Builder()
    school.lesson("Sari, S.Pd.", "IPA", "7A", 2)
    school.lesson("Budi", "IPA", "7B", 2)
    school.teacher("Sari, S.Pd.", max_hours=0)
    assert "Let Budi take over IPA in 7A from Sari, S.Pd." in fixes_of(school)


def test_a_limit_is_raised_by_no_more_than_is_needed():
    school = Builder(days=2, periods=6)
    for name in ("7A", "7B", "7C"):
        school.lesson("Sari", "IPA", name, 2, (2,))
    school.rule("max-periods-per-day", "teacher:Sari", 2)
    school.teacher("Sari", max_hours=5)
    first = fixes_of(school)[0]
    assert 'Change "Sari: at most 2 periods a day" to 4 periods.' in first
    assert "Raise the max hours of Sari from 5 to 6." in first


def test_a_split_fills_odd_days():
    school = Builder(days=2, periods=3)
    school.lesson("Sari", "IPA", "7A", 2, (2,))
    school.lesson("Budi", "IPS", "7A", 4, (2, 2))
    assert fixes_of(school)[0] == "Split IPA in 7A as 1+1."


def test_blocks_are_joined_for_a_teacher_with_few_days():
    school = Builder(days=3)
    school.lesson("Sari", "IPA", "7A", 6)
    school.teacher("Sari", unavailable=slots(0, *range(6)))
    assert fixes_of(school)[0] == "Teach IPA in 7A as 3+3."


def test_a_larger_room_is_offered():
    school = Builder()
    school.group("7A", size=32)
    school.room("Aula", capacity=100)
    school.lesson("Sari", "IPA", "7A", 2, rooms=(school.room("Lab", capacity=24),))
    assert fixes_of(school)[:2] == ["Hold IPA in 7A in Aula.", "Accept too few seats for IPA in 7A."]


def test_a_pin_is_priced_and_only_that_pin_is_lifted():
    school = Builder(days=2, periods=4)
    for subject in "ABCD":
        school.lesson("", subject, "7A", 2, (2,))
    pin, other = school.place(1, 0, 1, 2, pinned=True), school.place(2, 1, 0, 2, pinned=True)
    found = explain(school.plan, OPTIONS)
    assert found.pin_costs[0] == (
        pin,
        2,
        "The pin on A in 7A (Senin 2-3) costs 2 slots.",
    )
    unpinning = next(fix for fix in found.fixes if str(fix) == "Unpin A in 7A (Senin 2-3).")
    assert [block for block in unpinning.timetable if block.pinned] == [other]


def test_several_causes_are_mended_by_one_fix():
    school = Builder(days=2, periods=2, spread_blocks=False)
    for name in ("7A", "7B", "7C"):
        school.lesson("", "IPS", name, 3)
        school.lesson(f"Guru {name}", "IPA", name, 2)
    school.teacher("Guru 7A", max_hours=1)
    assert "Add a period at the end of Senin. Raise the max hours of Guru 7A from 1 to 2." in fixes_of(school)


def test_with_keep_a_fix_moves_only_what_it_must():
    school = Builder(days=3, periods=2)
    for at, subject in enumerate("ABC"):
        school.place(school.lesson(f"Guru {subject}", subject, "7A", 2, (2,)), 2 - at, 0, 2)
    school.teacher("Guru A", max_hours=1)
    assert explain(school.plan, replace(OPTIONS, keep=True)).fixes[0].timetable == school.timetable


def test_the_last_resort_gives_up_what_is_not_placed():
    school = Builder()
    school.place(school.lesson("Sari", "IPA", "7A", 5, (3, 2)), 0, 0, 3)
    school.lesson("Budi", "IPS", "7A", 2)
    assert str(leaving_out(school.plan, school.timetable)) == (
        "Cut IPA in 7A from 5 to 3 periods. Leave out 2 periods of IPS in 7A."
    )


@pytest.mark.parametrize(("away", "still_away"), [(slots(0, 0, 1), True), (slots(0, 0), False)])
def test_an_added_period_follows_the_days_last(away, still_away):
    school = Builder(days=1, periods=2)
    school.teacher("Sari", unavailable=away)
    after = AddPeriod(Slot(0, 2)).applied(school.plan).school
    assert (Slot(0, 2) in after.teachers[1].unavailable) == still_away
    added = after.week.period(Slot(0, 2))
    assert (added.label, added.start, added.end) == ("3", 500, 540)
