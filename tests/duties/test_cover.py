from collections import Counter
from dataclasses import replace
from datetime import date
from random import Random

import pytest

from tests.builder import Builder, slots
from tests.duties.crew import Crew, small_school
from tuisched.duties.cover import CoverDay
from tuisched.duties.dates import days_on, parse_date
from tuisched.duties.tally import monthly_count
from tuisched.errors import TuischedError
from tuisched.model.duties import Cover
from tuisched.model.week import Day, Week
from tuisched.project.duties.absences import accept, parse_periods, set_absence
from tuisched.project.duties.records import with_duties

MONDAY = "2027-01-18"


def without(plan, *absent, when=MONDAY):
    """Each is a name, or a name with its periods."""
    for each in absent:
        name, periods = each if isinstance(each, tuple) else (each, "")
        day = CoverDay(plan, when, 0)
        teacher = next(teacher.id for teacher in plan.school.teachers.values() if teacher.name == name)
        plan = set_absence(day, teacher, parse_periods(day, periods))
    return CoverDay(plan, when, 0)


def ranking(day):
    return [day.school.teachers[offer.teacher].name for offer in day.offers(day.openings[0], day.openings)]


def sheet_of(day):
    teachers = day.school.teachers
    return [(day.periods(each.slots), each.substitute and teachers[each.substitute].name) for each in day.suggested()]


def test_ranking_goes_by_subject_then_duty_then_presence_then_covers_so_far():
    school = small_school()
    school.teacher("Fani")
    school.teacher("Gita")
    school.teacher("Hadi", unavailable=slots(0, 1))
    crew = Crew(school=school.plan)
    crew.shift("Senin 07:00-09:40", 1, "Gita")
    crew.options["covers"] = (Cover("2026-12-01", "1", None, school.teacher("Eka")),)
    assert ranking(without(crew.plan, "Ani")) == ["Dedi", "Gita", "Cici", "Fani", "Eka"]
    crew.busy("Dedi", "Senin 08:00-09:00", "other")
    assert ranking(without(crew.plan, "Ani", ("Gita", "2"), ("Fani", "3-4"))) == ["Cici", "Fani", "Eka"]


def test_only_the_periods_of_the_absence_are_open():
    assert sheet_of(without(small_school().plan, ("Ani", "2-3"))) == [("2", "Dedi"), ("3", "Dedi")]


def test_a_lesson_that_nobody_can_take_whole_is_shared():
    school = Builder(days=1, periods=3)
    school.place(school.lesson("Ani", "MTK", "7A", 3), 0, 0, 3)
    school.teacher("Budi", unavailable=slots(0, 1, 2))
    school.teacher("Cici", unavailable=slots(0, 0, 2))
    assert sheet_of(without(school.plan, "Ani")) == [("1", "Budi"), ("2", "Cici"), ("3", None)]


def test_a_team_taught_lesson_needs_cover_only_when_all_are_away():
    school = Builder(days=1, periods=2)
    school.place(school.lesson("Ani + Budi", "MTK", "7A", 2), 0, 0, 2)
    school.teacher("Cici")
    day = without(school.plan, "Ani", ("Budi", "2"))
    assert sheet_of(day) == [("2", "Cici")] and list(day.carried_on()) == ["MTK in 7A (1) goes on with Budi."]
    back = set_absence(CoverDay(accept(day, day.suggested()), MONDAY, 0), school.teacher("Budi"), ())
    assert back.duties.covers == ()


def test_nobody_can_be_put_in_two_places():
    day = without(small_school().plan, "Ani", "Budi")
    first, second = (replace(opening, substitute=4) for opening in day.openings[:2])
    with pytest.raises(TuischedError, match=r"IPA in 7B \(1-2\): Dedi covers MTK in 7A"):
        accept(day, [first, second])


@pytest.mark.parametrize("seed", range(30))
def test_proposals_are_possible_and_leave_a_period_open_only_when_everyone_is_taken(seed):
    random, school = Random(seed), Builder(days=1, periods=6)
    for teacher in "ABCDEF":
        school.teacher(teacher)
        row = random.randint(0, 2)
        while row + (length := random.randint(1, 3)) <= 6:
            school.place(school.lesson(teacher, random.choice("xy"), f"c{teacher}", length), 0, row, length)
            row += length + random.randint(0, 3)
    absent = random.sample("ABCDEF", 3)
    day = without(school.plan, *absent)
    sheet, present = day.suggested(), [school.teacher(name) for name in "ABCDEF" if name not in absent]
    lessons = [(school.lessons[b.lesson].teachers[0], slot) for b in school.blocks for slot in day.school.slots_of(b)]
    taken = Counter([*lessons, *((each.substitute, slot) for each in sheet if each.substitute for slot in each.slots)])
    assert max(taken.values()) == 1 and {each.substitute for each in sheet} <= {None, *present}
    assert sum(len(each.slots) for each in sheet) == sum(teacher not in present for teacher, _ in lessons)
    unfilled = [slot for each in sheet if each.substitute is None for slot in each.slots]
    assert all(taken[teacher, slot] for slot in unfilled for teacher in present)
    assert accept(day, sheet).timetable == school.timetable


def test_cover_is_counted_by_month_and_goes_when_the_substitute_falls_ill():
    plan = small_school().plan
    for when in (MONDAY, "2027-01-25", "2027-02-01"):
        day = without(plan, "Ani", when=when)
        plan = accept(day, day.suggested())
    assert monthly_count(plan, "2027-01")[:2] == [(4, 8, 0, 12), (1, 0, 2, 0)]
    day = without(plan, ("Dedi", "1-2"))
    assert [each.substitute for each in day.openings] == [None, 4]
    assert monthly_count(day.plan, "2027-01")[0].covered == 6


def test_dates_are_read_day_first_and_find_their_day():
    assert parse_date("01/02/2027") == parse_date("2027-02-01") == date(2027, 2, 1)
    with pytest.raises(TuischedError, match="not a date"):
        parse_date("30/02/2027")
    periods = small_school().week.days[0].periods
    week = Week(tuple(Day(name, periods) for name in ("Senin A", "Selasa A", "Senin B")))
    assert [days_on(week, date(2027, 2, day)) for day in (1, 2, 3)] == [[0, 2], [1], []]


def test_cover_recorded_for_a_lesson_that_has_moved_does_not_block_anyone():
    plan = with_duties(small_school().plan, covers=(Cover(MONDAY, "1", 3, 4),))
    assert ranking(without(plan, "Ani"))[0] == "Dedi"
