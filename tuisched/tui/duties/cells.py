"""A roster and a person's week as the cells of a grid, and shares as bars."""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import NamedTuple

from rich.text import Text

from tuisched.duties.check import RosterReport
from tuisched.duties.situation import Situation
from tuisched.duties.words import clock_range, hours, kind_name
from tuisched.language import tr
from tuisched.model.duties import Post, Roster, Shift
from tuisched.tui.duties.grid import Cell, DayColumn
from tuisched.tui.look import look
from tuisched.tui.page import toned
from tuisched.tui.text import bar


class Seat(NamedTuple):
    """A post of a shift, filled or not."""

    shift: int
    place: int
    post: Post | None


def roster_columns(
    situation: Situation, roster: Roster, report: RosterReport, lifted: Post | None = None
) -> list[DayColumn]:
    crews: dict[int, list[Post]] = defaultdict(list)
    for post in roster:
        crews[post.shift].append(post)
    faults: dict[tuple[int, int | None], bool] = {}
    for fault in report.faults:
        faults.setdefault((fault.shift, fault.person), fault.must)

    def cells(shift: Shift) -> list[Cell]:
        head = [Cell(f" {text}", look().muted) for text in (clock_range(shift.span), shift.place) if text]
        posts: list[Post | None] = [*crews[shift.id], *[None] * (shift.people - len(crews[shift.id]))]
        for place, post in enumerate(posts):
            seat = Seat(shift.id, place, post)
            if post is None:
                head.append(Cell(tr(" · empty ·", " · kosong ·"), look().warning + look().heading, seat))
                continue
            must = faults.get((shift.id, None), faults.get((shift.id, post.person)))
            mark = "⇄" if post == lifted else "!" if must else "*" if post.pinned else " " if must is None else "~"
            styles = {None: Cell().style, False: look().warning, True: look().error}
            style = look().accent if post == lifted else styles[must]
            head.append(Cell(mark + situation.duties.staff[post.person].name, style, seat))
        return head

    lanes = _lanes(situation)
    blocks = {shift.id: cells(shift) for shift in situation.shifts}
    heights = [max(len(blocks[shift]) for shift in lane.values()) for lane in lanes]
    columns = []
    for day, name in situation.days.items():
        column: list[Cell] = []
        for lane, height in zip(lanes, heights, strict=True):
            block = blocks[lane[day]] if day in lane else []
            column += block + [Cell()] * (height - len(block))
        columns.append(DayColumn(name, column))
    return columns


def _lanes(situation: Situation) -> list[dict[int, int]]:
    """The rows of the grid, each with a shift for some days: by the clock, unless that leaves mostly holes."""
    by_clock: dict[tuple[int, int], dict[int, int]] = defaultdict(dict)
    by_turn: dict[int, dict[int, int]] = defaultdict(dict)
    starts, turns = Counter[tuple[int, int]](), Counter[int]()
    for shift in situation.shifts:
        day = situation.cycle.index(shift.span.day)
        by_clock[shift.span.start, starts[day, shift.span.start]][day] = by_turn[turns[day]][day] = shift.id
        starts[day, shift.span.start] += 1
        turns[day] += 1
    return [by_clock[key] for key in sorted(by_clock)] if len(by_clock) <= len(by_turn) + 1 else list(by_turn.values())


def person_columns(situation: Situation, report: RosterReport, person: int) -> list[DayColumn]:
    """Each cell's key is a sentence about it."""
    faults: dict[int, list[str]] = defaultdict(list)
    for fault in report.faults:
        if fault.person == person:
            faults[fault.shift].append(fault.message)
    entries = []
    for shift in situation.held(situation.duties.roster)[person]:
        name, style = (
            f"{tr('Duty', 'Piket')} {shift.place}".strip(),
            look().warning if faults[shift.id] else look().good,
        )
        entries.append((shift.span, "!" if faults[shift.id] else "●", name, style, " ".join([name, *faults[shift.id]])))
    for busy in situation.busy[person]:
        name, off = kind_name(busy.kind), busy.kind in situation.ignored
        about = " · ".join(filter(None, (name, busy.what, tr("switched off", "diabaikan") * off)))
        entries.append(
            (busy.span, "○" if off else " ", busy.what or name, look().muted if off else Cell().style, about)
        )
    names = dict(situation.days)
    cells: dict[int, list[Cell]] = defaultdict(list)
    for span, mark, name, style, about in sorted(entries, key=lambda entry: entry[0].start):
        day = situation.cycle.index(span.day)
        names.setdefault(day, span.day)
        cells[day] += [
            Cell(f" {clock_range(span)}", look().muted),
            Cell(mark + name, style, f"{clock_range(span)} · {about}"),
        ]
    return [DayColumn(names[day], cells[day]) for day in sorted(names)]


def verdict_of(report: RosterReport) -> Text:
    return toned(report.headline, "good" if report.complete else "error" if report.hard_violations else "warning")


def share_bars(report: RosterReport, width: int) -> dict[int, tuple[Text, Text]]:
    """For each person: their shifts, and their hours."""
    most_shifts, most_minutes = max(report.shifts.values(), default=0), max(report.minutes.values(), default=0)
    return {
        person: (
            bar(count, most_shifts, width).append(f" {count}"),
            bar(report.minutes[person], most_minutes, width).append(f" {hours(report.minutes[person])}"),
        )
        for person, count in report.shifts.items()
    }
