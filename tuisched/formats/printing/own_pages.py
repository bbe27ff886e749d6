"""The week of one class, teacher or room, with the days side by side."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import ceil
from typing import NamedTuple

from tuisched.formats.export_options import PART_OF_KIND, PARTS, Owner
from tuisched.formats.printing.content import AgendaDay, Cell, Line, Look, Section, Table, head, line
from tuisched.formats.printing.layout import SMALLEST_TYPE, fitted, paper_scale, usable_size
from tuisched.formats.printing.material import Material, bells, joined, label
from tuisched.formats.printing.measure import column_width
from tuisched.formats.printing.wall_columns import CLOSED_MARK
from tuisched.language import PERIODS, listing, tr
from tuisched.model.naming import lesson_name
from tuisched.model.timetable import Block
from tuisched.model.week import Period, Slot

_MOST_DAYS = 7
_SIZES = (11.0, 10.0, 9.0, 8.0, 7.0)
_SMALL = 0.85
_DAY_WIDTH = 8.2
_WIDEST_TIME = 8.0


class _Run(NamedTuple):
    """Rows of a day that show as one cell."""

    first: int
    periods: Sequence[Period]
    cell: Cell


def own_sections(material: Material, owner: Owner) -> Iterator[Section]:
    week, settings, paper = material.school.week, material.settings, material.paper
    days = [number for number, day in enumerate(week.days) if day.periods]
    if not days:
        return
    name, each = owner.name(material.school), ceil(len(days) / ceil(len(days) / _MOST_DAYS))
    kind = {"class": tr("Class", "Kelas"), "teacher": "", "room": tr("Room", "Ruang")}[owner.kind]
    heading = name if name.casefold().startswith(kind.casefold()) else f"{kind} {name}"
    below = " · ".join(filter(None, (settings.school_name, settings.term)))
    for first in range(0, len(days), each):
        runs = {day: _runs(material, owner, day) for day in days[first : first + each]}
        table = _table(material, runs)
        section = Section(
            str(PARTS[PART_OF_KIND[owner.kind]]),
            name if each == len(days) else f"{name} ({first // each + 1})",
            tuple(filter(None, (heading, material.title, below))),
            table,
            tuple(_notes(material, owner)),
            agenda=tuple(_agenda(material, runs)),
            landscape=True,
        )
        widest = usable_size(paper, True)[0] / sum(table.widths)
        sizes = (max(min(size * paper_scale(paper), widest), SMALLEST_TYPE) for size in _SIZES)
        yield fitted(section, paper, dict.fromkeys(sizes))


def _runs(material: Material, owner: Owner, day: int) -> list[_Run]:
    placed, away = material.blocks.get(owner, {}), owner.unavailable(material.school)
    periods = material.school.week.days[day].periods
    runs = []
    for _, same in groupby(range(len(periods)), lambda row: placed.get(Slot(day, row)) or row):
        rows = list(same)
        slot, period = Slot(day, rows[0]), periods[rows[0]]
        if period.pause:
            cell = Cell((line(period.pause, scale=_SMALL),), Look.BAND)
        elif slot in placed:
            cell = _lessons(material, owner, placed[slot])._replace(rows=len(rows))
        else:
            cell = Cell((Line(CLOSED_MARK),), Look.CLOSED) if slot in away else Cell()
        runs.append(_Run(rows[0], periods[rows[0] : rows[-1] + 1], cell))
    return runs


def _lessons(material: Material, owner: Owner, blocks: list[Block]) -> Cell:
    school, lines = material.school, []
    for block in blocks:
        lesson, teachers = school.lessons[block.lesson], school.teachers_of(block)
        subject = school.subjects[lesson.subject].name
        classes = joined(school.classes[number].name for number in lesson.classes)
        names = joined(school.teachers[number].name for number in teachers if Owner("teacher", number) != owner)
        room = "" if block.room is None or Owner("room", block.room) == owner else school.rooms[block.room].name
        if owner.kind == "class":
            groups = joined(material.groups_within(block, owner.id))
            texts = [subject, groups or (classes if len(lesson.classes) > 1 else ""), names, room]
        else:
            texts = [classes, subject, f"+ {names}" if names and owner.kind == "teacher" else names, room]
        fill = material.class_fill(lesson.classes) if owner.kind == "teacher" else material.teacher_fill(teachers)
        main, *details = [text for text in texts if text] or [""]
        if len(blocks) == 1:
            return Cell((line(main, bold=True), *(line(text, scale=_SMALL) for text in details)), fill=fill)
        lines.append(line(main, bold=True, scale=_SMALL, fill=fill))
        if details:
            lines.append(line(" · ".join(details), scale=_SMALL, fill=fill))
    return Cell(tuple(lines))


def _table(material: Material, runs: dict[int, list[_Run]]) -> Table:
    """Neighbouring days with the same bells share a column of times."""
    days = material.school.week.days
    count = max(len(days[day].periods) for day in runs)
    cells: dict[tuple[int, int], Cell] = {}
    widths: list[float] = []
    dividers = []
    thin = {row + 1 for row in range(count) if not any(row in days[day].teaching_rows for day in runs)}
    for alike, periods in _alike_days([(day, days[day].periods) for day in runs]):
        dividers.append(len(widths))
        times = [_time([period], together=row in thin) for row, period in enumerate(periods, 1)]
        column = [head(tr("Period", "Jam")), *times]
        for row in range(count + 1):
            cells[row, len(widths)] = column[row] if row < len(column) else Cell(look=Look.CLOSED)
        widths.append(min(column_width(column), _WIDEST_TIME))
        for day in alike:
            at = len(widths)
            cells[0, at] = head(days[day].name)
            for run in runs[day]:
                cells[run.first + 1, at] = run.cell
            if rest := count - len(days[day].periods):
                cells[count - rest + 1, at] = Cell(look=Look.CLOSED, rows=rest)
            widths.append(_DAY_WIDTH)
        _join_bands(cells, range(len(widths) - len(alike), len(widths)), count)
    return Table(
        tuple(widths),
        cells,
        count + 1,
        heads=1,
        starts=frozenset({1}),
        dividers=frozenset(dividers[1:]),
        thin=frozenset(thin),
        growth=5,
    )


def _alike_days(days: list[tuple[int, tuple[Period, ...]]]) -> list[tuple[list[int], tuple[Period, ...]]]:
    """Each run of days, with the periods of its longest."""
    found: list[tuple[list[int], tuple[Period, ...]]] = []
    for day, periods in days:
        if found and all(
            a.label == b.label and bells(a) == bells(b) for a, b in zip(found[-1][1], periods, strict=False)
        ):
            found[-1] = ([*found[-1][0], day], max(found[-1][1], periods, key=len))
        else:
            found.append(([day], periods))
    return found


def _join_bands(cells: dict[tuple[int, int], Cell], columns: range, rows: int) -> None:
    for row in range(1, rows + 1):
        found = {column: cells.get((row, column)) for column in columns}
        for cell, same in groupby(columns, found.get):
            if cell and cell.look is Look.BAND:
                first, *others = same
                cells[row, first] = cell._replace(columns=len(others) + 1)
                for column in others:
                    del cells[row, column]


def _time(periods: Sequence[Period], *, together: bool = False) -> Cell:
    first, last = periods[0], periods[-1]
    name = "–".join(dict.fromkeys(filter(None, (label(first), label(last)))))
    clock = bells(Period("", first.start, last.end))
    lines = [line(name, bold=True)] * bool(name and not (together and clock))
    lines += [line(clock, scale=_SMALL)] * bool(clock)
    return Cell(tuple(lines), Look.PLAIN if first.teaches else Look.BAND, wrap=False)


def _agenda(material: Material, runs: dict[int, list[_Run]]) -> Iterator[AgendaDay]:
    """Each day's lessons, with the breaks and assemblies among or just before them."""
    for day, own in runs.items():
        lessons = [run for run in own if run.cell.look is Look.PLAIN and run.cell.lines]
        entries = [
            (_time(run.periods), run.cell._replace(rows=1))
            for run in own
            if run in lessons or (lessons and run.cell.look is Look.BAND and _near(run, lessons))
        ]
        free = Cell((line(tr("No lessons", "Tidak ada pelajaran")),), Look.CLOSED)
        yield AgendaDay(material.school.week.days[day].name, tuple(entries or [(Cell(look=Look.CLOSED), free)]))


def _near(pause: _Run, lessons: list[_Run]) -> bool:
    return lessons[0].first - 1 <= pause.first < lessons[-1].first


def _notes(material: Material, owner: Owner) -> Iterator[str]:
    school, unplaced = material.school, material.report.unplaced
    if owner.kind == "room":
        return
    if owner.kind == "teacher":
        total = PERIODS(sum(map(len, material.blocks.get(owner, {}).values())))
        yield tr(f"{total} a week.", f"{total} seminggu.")
    lessons = (school.lessons_of_class if owner.kind == "class" else school.lessons_of_teacher)[owner.id]
    left = [
        f"{lesson_name(school, lesson.id)} ({PERIODS(unplaced[lesson.id])})"
        for lesson in lessons
        if lesson.id in unplaced and (owner.kind == "class" or owner.id in lesson.teachers)
    ]
    if left:
        yield tr(f"Not placed yet: {listing(left, 10)}.", f"Belum ditempatkan: {listing(left, 10)}.")
