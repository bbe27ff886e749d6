from dataclasses import replace
from datetime import date, timedelta

import pytest
from dateutil.rrule import rrulestr
from icalendar import Calendar

from tests.formats.printing.schools import AWKWARD_NAMES, awkward_school, small_school
from tuisched.errors import TuischedError
from tuisched.formats.export_options import ExportOptions, Owner
from tuisched.formats.exports import export
from tuisched.formats.ics.term import cycle_of
from tuisched.formats.ics.weekly import WeeklyEvent, write_calendar
from tuisched.model.week import Day, Period, Slot, Week

ARIF = ExportOptions(owners=(Owner("teacher", 1),))


def written(school, folder, options=ARIF, **settings):
    school.settings = replace(school.settings, **settings)
    warnings = export(school.plan, folder / "a.ics", options)
    return Calendar.from_ical((folder / "a.ics").read_bytes()), [warning.message for warning in warnings]


def occurrences(event):
    return list(rrulestr(event["rrule"].to_ical().decode(), dtstart=event.start))


def test_events_recur_weekly_within_the_term_in_the_schools_zone(tmp_path):
    calendar, warnings = written(small_school(), tmp_path, time_zone="WITA", term_end="2027-06-14")
    maths, meeting = calendar.events
    assert (warnings, [zone["tzid"] for zone in calendar.timezones]) == ([], ["Asia/Makassar"])
    assert (maths["summary"], meeting["summary"]) == ("Matematika · 7A", "Rapat")
    assert (maths.start.isoformat(), maths.end.isoformat()) == (
        "2027-01-11T07:40:00+08:00",
        "2027-01-11T09:20:00+08:00",
    )
    assert [occurrences(event)[-1].date() for event in calendar.events] == [date(2027, 6, 14), date(2027, 6, 8)]


def test_a_moved_lesson_keeps_its_uid(tmp_path):
    school = small_school()
    before = {event["summary"]: event["uid"] for event in written(school, tmp_path)[0].events}
    school.blocks[0] = replace(school.blocks[0], start=Slot(1, 3))
    assert {event["summary"]: event["uid"] for event in written(school, tmp_path)[0].events} == before
    assert len(set(before.values())) == 2


def test_blocks_of_one_lesson_have_different_uids(tmp_path):
    school = small_school()
    school.place(1, 1, 3, 2)
    assert len({event["uid"] for event in written(school, tmp_path)[0].events}) == 3


def test_without_dates_it_runs_26_weeks_and_says_so(tmp_path):
    calendar, (warning,) = written(small_school(), tmp_path, term_start="", term_end="")
    days = occurrences(calendar.events[0])
    assert (len(days), "26 weeks" in warning) == (26, True)
    assert timedelta(0) <= date.today() - days[0].date() < timedelta(7)


@pytest.mark.parametrize(
    ("labels", "span"), [("12345", "07:40-09:00"), (("8:00", "9:00", "10:00", "11:30", "12:00"), "09:00-11:30")]
)
def test_unknown_bells_are_made_up_with_a_warning(tmp_path, labels, span):
    school = small_school()
    school.week = Week(tuple(Day(day.name, tuple(map(Period, labels))) for day in school.week.days))
    calendar, (warning,) = written(school, tmp_path)
    assert f"{calendar.events[0].start:%H:%M}-{calendar.events[0].end:%H:%M}" == span
    assert "no bell times" in warning


@pytest.mark.parametrize(
    ("names", "offsets", "weeks", "warned"),
    [
        (["Sabtu", "Ahad", "Senin"], (5, 6, 0), 1, False),
        (["Senin pagi", "Senin siang", "Jum'at"], (0, 0, 4), 1, False),
        (["Mon A", "Tue A", "Mon B", "Tue B"], (0, 1, 7, 8), 2, False),
        (["Luni", "Marti"], (0, 1), 1, True),
        (list("abcdefghij"), (0, 1, 2, 3, 4, 7, 8, 9, 10, 11), 2, True),
    ],
)
def test_days_find_their_weekdays(names, offsets, weeks, warned):
    warnings = []
    assert (cycle_of(names, warnings), bool(warnings)) == ((offsets, weeks), warned)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"term_end": "2026-01-01"}, "before it starts"),
        ({"term_start": "soon"}, "not a date"),
        ({"term_start": "9999-12-31", "term_end": ""}, "not a date"),
        ({"time_zone": "../Mars"}, "not a time zone"),
    ],
)
def test_bad_settings_write_nothing(tmp_path, settings, words):
    with pytest.raises(TuischedError, match=words):
        written(small_school(), tmp_path, **settings)
    assert not (tmp_path / "a.ics").exists()


def test_awkward_names_stay_text(tmp_path):
    calendar, _ = written(awkward_school(), tmp_path, ExportOptions())
    assert [event["location"] for event in calendar.events] == list(AWKWARD_NAMES)


def test_a_night_shift_ends_the_next_day_and_can_remind(tmp_path):
    shift = WeeklyEvent(("Sari",), 0, 22 * 60, 6 * 60, "Piket")
    write_calendar(tmp_path / "a.ics", "Sari", ["Senin"], [shift], small_school().settings, reminder=30)
    (event,) = Calendar.from_ical((tmp_path / "a.ics").read_bytes()).events
    assert event.end - event.start == timedelta(hours=8)
    assert event.walk("VALARM")[0]["trigger"].dt == timedelta(minutes=-30)
