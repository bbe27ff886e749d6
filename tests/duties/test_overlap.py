import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.builder import DAY_NAMES
from tests.duties.crew import Crew, judged, made, span
from tuisched.duties.cycle import Cycle
from tuisched.model.duties import Span

CLOCK = st.one_of(st.integers(0, 1439), st.sampled_from((0, 1, 420, 600, 1320, 1439)))


def minutes_of(one, days):
    """Walks the clock from the start until it shows the end."""
    day, minute, taken = days.index(one.day), one.start, set()
    while not taken or minute != one.end % 1440:
        taken.add((day, minute))
        minute += 1
        if minute == 1440:
            day, minute = (day + 1) % len(days), 0
    return taken


@settings(max_examples=300)
@given(st.data(), st.sampled_from((DAY_NAMES, ("A",), ("A", "B"), ("A", "B", "C"))))
def test_overlap_agrees_with_counting_minutes(data, days):
    spans = st.builds(Span, st.sampled_from(sorted({*days[:2], *days[-2:]})), CLOCK, st.one_of(CLOCK, st.just(1440)))
    one, other = data.draw(spans), data.draw(spans)
    cycle = Cycle((one.day, other.day) if days is DAY_NAMES else days)
    shared = bool(minutes_of(one, days) & minutes_of(other, days))
    assert cycle.overlap(one, other) == cycle.overlap(other, one) == shared
    assert bool(cycle.mask(one) & cycle.mask(other)) == shared


@pytest.mark.parametrize(
    ("shift", "commitment", "clash"),
    [
        ("Senin 07:00-10:00", "Senin 10:00-12:00", False),
        ("Senin 07:00-10:00", "Senin 09:59-12:00", True),
        ("Senin 22:00-06:00", "Selasa 05:00-07:00", True),
        ("Senin 22:00-06:00", "Senin 05:00-07:00", False),
        ("Minggu 22:00-08:00", "Senin 07:00-09:00", True),
        ("Senin 05:00-08:00", "Sunday 23:00-06:00", True),
        ("Sabtu 22:00-08:00", "Senin 07:00-09:00", False),
    ],
)
def test_checker_and_both_methods_go_by_the_clock(shift, commitment, clash):
    crew = Crew()
    crew.shift(shift, 1, "Ani")
    crew.busy("Ani", commitment)
    assert judged(crew.plan).hard_violations == clash
    assert [len(made(crew.plan, method=method).roster) for method in ("exact", "priority")] == [not clash] * 2


def test_the_last_of_numbered_days_runs_into_the_first():
    assert Cycle(["Day 1", "Day 2"]).overlap(span("Day 2 22:00-06:00"), span("Day 1 05:00-09:00"))
