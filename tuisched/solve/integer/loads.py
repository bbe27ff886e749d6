"""The measures that depend on time alone. Each gives the excesses whose sum is its amount."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from tuisched.rules.primitives import Measure
from tuisched.solve.integer.logic import Excess, Lit, total
from tuisched.solve.integer.occupancy import Grid, Occupancy
from tuisched.solve.problem import LoadTerm

Excesses = Iterator[Excess]


def _within(grid: Grid, load: LoadTerm, *, inside: bool = True) -> Grid:
    return [
        [literal for row, literal in enumerate(rows) if ((day, row) in load.times) == inside]
        for day, rows in enumerate(grid)
    ]


def _flat(grid: Grid) -> list[Lit]:
    return [literal for rows in grid for literal in rows]


def _daily_periods(week: Occupancy, load: LoadTerm) -> Excesses:
    for rows in week.busy:
        excess = week.logic.over(rows, load.limit)
        if load.flag and excess.most > 1:
            too_long = week.logic.new()
            week.logic.cp.add(excess.value <= 0).only_enforce_if(~too_long)
            excess = Excess(too_long, 1)
        yield excess


def _daily_meetings(week: Occupancy, load: LoadTerm) -> Excesses:
    most = sum(len(batch.numbers) for batch, _ in week.members) - load.limit
    return (week.logic.over(starts, load.limit)._replace(most=most) for starts in week.meetings if most > 0)


def _too_few_meetings(week: Occupancy, load: LoadTerm) -> Excesses:
    return (Excess(load.limit - total(week.meetings[day]), load.limit) for day in week.week.teaching_days)


def _too_few_periods(week: Occupancy, load: LoadTerm) -> Excesses:
    for present, rows in zip(week.present, week.busy, strict=True):
        yield Excess(load.limit * present - total(rows), load.limit - 1)


def _daily_gaps(week: Occupancy, load: LoadTerm) -> Excesses:
    return (week.logic.over(rows, load.limit) for rows in _within(week.idle, load, inside=False))


def _weekly_gaps(week: Occupancy, load: LoadTerm) -> Excesses:
    gaps = _flat(_within(week.idle, load, inside=False))
    yield from [week.logic.over(gaps, load.limit)] if load.limit else (week.logic.over([gap], 0) for gap in gaps)


def _days(week: Occupancy, load: LoadTerm) -> Excesses:
    yield week.logic.over(map(week.logic.any_of, _within(week.busy, load)), load.limit)


def _too_few_days(week: Occupancy, load: LoadTerm) -> Excesses:
    yield Excess(load.limit - total(week.present), load.limit)


def _runs(week: Occupancy, load: LoadTerm) -> Excesses:
    for rows in week.busy:
        for first in range(len(rows) - load.limit):
            window = rows[first : first + load.limit + 1]
            if load.flag and first:  # A run counts once, where it begins.
                window.append(~rows[first - 1])
            yield week.logic.over(window, len(window) - 1)


def _spans(week: Occupancy, load: LoadTerm) -> Excesses:
    """One for each row that is begun while the row `limit` later is unfinished."""
    for begun, unfinished in zip(week.begun, week.unfinished, strict=True):
        for ends in zip(begun, unfinished[load.limit :], strict=False):
            yield week.logic.over(ends, 1)


def _late_starts(week: Occupancy, load: LoadTerm) -> Excesses:
    late_days = []
    for number, day in enumerate(week.week.days):
        rows = (row for row in day.teaching_rows if (number, row) not in load.times)
        missed = [week.logic.all_of([week.present[number], ~week.begun[number][row]]) for row in rows]
        late_days += missed[:1]
        yield week.logic.over(missed[1:], 0)
    yield week.logic.over(late_days, load.limit)


def _rest(week: Occupancy, load: LoadTerm) -> Excesses:
    count = len(week.week.days)
    for day in range(count - 1 + load.flag):
        following = (day + 1) % count
        both = week.logic.all_of([week.present[day], week.present[following]])
        rest = total(~literal for literal in (*week.unfinished[day], *week.begun[following]))
        yield Excess(load.limit * both - rest, load.limit)


def _weekly_periods(week: Occupancy, load: LoadTerm) -> Excesses:
    yield week.logic.over(_flat(_within(week.busy, load)), load.limit)


def _at_once(week: Occupancy, load: LoadTerm) -> Excesses:
    slots = zip(week.week.slots, week.running, strict=True)
    return (week.logic.over(literals, load.limit) for slot, literals in slots if slot in load.times)


def _isolated(week: Occupancy, load: LoadTerm) -> Excesses:
    for rows in week.busy:
        for row, busy in enumerate(rows):
            if week.logic.possible([busy]):
                yield Excess(busy - total(rows[max(0, row - 1) : row] + rows[row + 1 : row + 2]), 1)


TIME_MEASURES: dict[Measure, Callable[[Occupancy, LoadTerm], Excesses]] = {
    Measure.MAX_DAILY_PERIODS: _daily_periods,
    Measure.MAX_DAILY_MEETINGS: _daily_meetings,
    Measure.MIN_DAILY_MEETINGS: _too_few_meetings,
    Measure.MIN_DAILY_PERIODS: _too_few_periods,
    Measure.MAX_DAILY_GAPS: _daily_gaps,
    Measure.MAX_WEEKLY_GAPS: _weekly_gaps,
    Measure.MAX_DAYS: _days,
    Measure.MIN_DAYS: _too_few_days,
    Measure.MAX_RUN: _runs,
    Measure.MAX_SPAN: _spans,
    Measure.MAX_LATE_STARTS: _late_starts,
    Measure.MIN_REST: _rest,
    Measure.MAX_WEEKLY_PERIODS: _weekly_periods,
    Measure.MAX_SIMULTANEOUS: _at_once,
    Measure.ISOLATED: _isolated,
}
