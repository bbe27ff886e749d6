import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.builder import slots, week
from tuisched.errors import TuischedError
from tuisched.model.times import day_named, parse_clock, parse_times, times_text
from tuisched.model.week import Day, Period, Slot, Week

WEEK = week(days=5, periods=6, break_after=4)  # from 07:00, 40 minutes each; row 4 is the break
WHOLE_DAY = (0, 1, 2, 3, 5, 6)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Senin", slots(0, *WHOLE_DAY)),
        ("Jum'at", slots(4, *WHOLE_DAY)),
        (" FRI ", slots(4, *WHOLE_DAY)),
        ("Mon 1-4", slots(0, 0, 1, 2, 3)),
        ("Rabu jam ke 4 – 5", slots(2, 3, 5)),
        ("Rabu 5-9", slots(2, 5, 6)),
        ("Mon 07.00-08.20", slots(0, 0, 1)),
        ("Senin 1; Selasa 2", slots(0, 0) | slots(1, 1)),
        ("Senin 1\nSelasa 2", slots(0, 0) | slots(1, 1)),
        ("Senin, Rabu 1, 3", slots(0, 0, 2) | slots(2, 0, 2)),
        ("Senin s/d Selasa 6", slots(0, 6) | slots(1, 6)),
        ("6", frozenset(Slot(day, 6) for day in range(5))),
    ],
)
def test_times(text, expected):
    assert parse_times(WEEK, text) == expected


def test_a_clock_range_touches_more_periods_than_it_holds():
    assert parse_times(WEEK, "Senin 07:20-08:40") == slots(0, 0, 1, 2)
    assert parse_times(WEEK, "Senin 07:20-08:40", inside=True) == slots(0, 1)


@pytest.mark.parametrize(
    "text", ["Snin", "Senin 4-2", "Senin pagi", "10:00-09:00", "Sabtu", "Senin 9", "-", "Senin 1-"]
)
def test_what_is_not_a_time_is_refused(text):
    with pytest.raises(TuischedError):
        parse_times(WEEK, text)


def test_a_day_without_school_can_be_just_a_warning():
    heard = []
    assert parse_times(WEEK, "Sabtu; Senin 1", warn=heard.append) == slots(0, 0)
    assert "Sabtu" in heard[0]


@pytest.mark.parametrize("text", ["07:30", "7.30", "7.3", "7,30", "07:30:00", "0730", "7:30 AM", "07.30 WIB", "0.3125"])
def test_half_past_seven(text):
    assert parse_clock(text) == 450


def test_an_unknown_day_lists_the_days():
    assert day_named(WEEK, "thursday") == 3
    with pytest.raises(TuischedError, match="Senin, Selasa"):
        day_named(WEEK, "Someday")


PIECES = ["Senin", "Fri", "1", "4", "07:00", "9.5", "-", "–", ";", ",", " ", "#", '"', "jam ke", "s/d", "(", "²", "٣"]


@given(st.one_of(st.text(), st.lists(st.sampled_from(PIECES)).map("".join)))
def test_any_text_gives_times_of_the_week_or_our_error(text):
    with contextlib.suppress(TuischedError):
        assert all(WEEK.period(slot) for slot in parse_times(WEEK, text))
    with contextlib.suppress(TuischedError):
        assert 0 <= parse_clock(text) <= 24 * 60


ODD_WEEK = Week(
    tuple(
        Day(name, (Period("08:00-08:50"), Period("1-2"), Period("x", pause="Pauza"), Period("2"), Period("1")))
        for name in ("Luni D", "Luni", "1", "Mon; Tue")
    )
)


@given(st.sampled_from([WEEK, ODD_WEEK]), st.frozensets(st.builds(Slot, st.integers(0, 3), st.integers(0, 4))))
def test_written_times_read_back(days, times):
    assert parse_times(days, times_text(days, times)) == times
