"""A roster made by hand, to compare with: a list of `Day, Start, End, Name`, or a grid of days and times."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from tuisched.duties.words import clock_range as time_range
from tuisched.duties.words import span_name
from tuisched.errors import Problem, TuischedError
from tuisched.formats.output import unguard_text
from tuisched.formats.roster_matching import ShiftFinder, names_in, staff_lookup
from tuisched.formats.tables.files import read_grids
from tuisched.formats.tables.grid import Grid
from tuisched.formats.workbook.duty_columns import ROSTER
from tuisched.formats.workbook.duty_values import DayNames, start_clock
from tuisched.formats.workbook.schema import heading_key
from tuisched.formats.workbook.values import NOTHING
from tuisched.language import tr
from tuisched.model.duties import DAY_MINUTES, Post, Roster, Span
from tuisched.model.plan import Plan
from tuisched.model.text import clean_name, name_key
from tuisched.model.times import clock_range, parse_clock, weekday_of

_HEADER_WITHIN = 20


class HandMade(NamedTuple):
    roster: Roster
    unmatched: int  # posts that name no shift or no person of the project; they agree with nothing
    problems: list[Problem]


class _Entry(NamedTuple):
    row: int
    day: str
    start: str
    end: str
    place: str
    names: str


def read_roster(plan: Plan, path: Path) -> HandMade:
    grids, problems = read_grids(path)
    grid, entries = _find_roster(plan, grids, path)
    people, finder = staff_lookup(plan), ShiftFinder(plan.duties)
    days = DayNames(shift.span.day for shift in plan.duties.shifts.values())
    posts, unmatched = [], 0
    for entry in entries:
        names = (
            clean_name(name)
            for line in entry.names.splitlines()
            for name in names_in(people, unguard_text(line.strip()))
        )
        for name in (name for name in names if name and name not in NOTHING):
            try:
                person = people.find(name)
                for span in _spans(entry, days):
                    if not finder.shifts_at(span, entry.place):
                        raise TuischedError(
                            tr(f"There is no shift {span_name(span)}.", f"Tidak ada sif {span_name(span)}.")
                        )
                    if (shift := finder.seat(span, entry.place, person)) is not None:
                        posts.append(Post(shift, person))
            except TuischedError as error:
                unmatched += 1
                problems.append(Problem("warning", f"{grid.place}, {tr('row', 'baris')} {entry.row}: {error}"))
    if not posts:
        none = tr(
            f"Nothing in {path.name} matches this roster's shifts and staff.",
            f"Tidak ada isi {path.name} yang cocok dengan sif dan petugas di sini.",
        )
        raise TuischedError(" ".join([none, *(problem.message for problem in problems[:1])]))
    return HandMade(tuple(sorted(posts)), unmatched, list(dict.fromkeys(problems)))


def _spans(entry: _Entry, days: DayNames) -> list[Span]:
    both = None if entry.end else clock_range(entry.start)
    start, end = both or (start_clock(entry.start), parse_clock(entry.end))
    return [Span(day, start % DAY_MINUTES, end) for day in days.parse(entry.day)]


def _find_roster(plan: Plan, grids: list[Grid], path: Path) -> tuple[Grid, list[_Entry]]:
    grids = sorted(grids, key=lambda grid: heading_key(grid.name) not in ROSTER.names)
    days = {name_key(shift.span.day) for shift in plan.duties.shifts.values()}
    spans = {shift.span for shift in plan.duties.shifts.values()}
    # Where every day has one shift at the same hours, as guru piket often has, the times go without saying.
    hours = {(span.start, span.end) for span in spans}
    usual = time_range(spans.pop()) if len(hours) == 1 else ""
    readers: list[Callable[[Grid, int], Iterator[_Entry]]] = [_listed, partial(_in_columns, known=days), _in_rows]
    if usual:
        readers += [partial(_listed, usual=usual), partial(_in_columns, known=days, usual=usual)]
    for read in readers:
        for grid in grids:
            for top in sorted(grid.rows)[:_HEADER_WITHIN]:
                if entries := list(read(grid, top)):
                    return grid, entries
    raise TuischedError(
        tr(
            f"{path.name} holds no roster. It needs the columns Day, Start, End and Name, or a grid of days and times.",
            f"{path.name} tidak berisi jadwal piket. Perlu kolom Hari, Mulai, Selesai dan Nama, "
            "atau tabel hari dan waktu.",
        )
    )


def _listed(grid: Grid, top: int, usual: str = "") -> Iterator[_Entry]:
    """Several columns may hold names: `Name 1`, `Name 2`. An empty day or time is the one above."""
    columns: dict[str, list[int]] = {}
    for position, heading in enumerate(grid.rows[top]):
        if column := ROSTER.column_named(heading.rstrip("0123456789 ")):
            columns.setdefault(column.key, []).append(position)
    # A Kind column marks the commitments, which have the same other columns.
    needed = {"day", "name"} if usual else {"day", "start", "name"}
    if not needed <= columns.keys() or {"kind", "jenis"} & set(map(heading_key, grid.rows[top])):
        return
    day, start, end = "", usual, ""
    for row in sorted(number for number in grid.rows if number > top):
        cell = {key: clean_name(grid.cell(row, positions[0])) for key, positions in columns.items()}
        day = cell["day"] or day
        if cell.get("start") or cell.get("end"):
            start, end = cell.get("start", ""), cell.get("end", "")
        yield _Entry(
            row, day, start, end, cell.get("place", ""), "\n".join(grid.cell(row, at) for at in columns["name"])
        )


def _in_columns(grid: Grid, top: int, known: set[str], usual: str = "") -> Iterator[_Entry]:
    headings = enumerate(map(clean_name, grid.rows[top]))
    days = {at: text for at, text in headings if text and (name_key(text) in known or weekday_of(text) is not None)}
    time, place = usual, ""
    for row in sorted(number for number in grid.rows if number > top) if days else ():
        before = [
            clean_name(line) for text in grid.rows[row][: min(days)] for line in text.splitlines() if line.strip()
        ]
        if before and not usual:
            texts = [*before, "-".join(before[-2:])]
            time = next((text for text in texts if clock_range(text)), "")
            place = before[-1] if time in before[:-1] else ""
        if time:
            yield from (_Entry(row, day, time, "", place, grid.cell(row, at)) for at, day in days.items())


def _in_rows(grid: Grid, top: int) -> Iterator[_Entry]:
    """A column for each time, after the days. An empty day is the one above."""
    times = {at: text for at, text in enumerate(map(clean_name, grid.rows[top])) if clock_range(text)}
    day = ""
    for row in sorted(number for number in grid.rows if number > top) if times and min(times) else ():
        day = clean_name(grid.cell(row, min(times) - 1)) or day
        yield from (_Entry(row, day, time, "", "", grid.cell(row, at)) for at, time in times.items())
