"""The wall sheet: all classes side by side, on as few pages as stay legible."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, product

from tuisched.formats.export_options import PARTS
from tuisched.formats.printing.content import Cell, Look, Section, Table, head, line
from tuisched.formats.printing.layout import SMALLEST_TYPE, count_pages, paper_scale, usable_size
from tuisched.formats.printing.material import Material, bells, label
from tuisched.formats.printing.measure import LEADING, column_width, text_width
from tuisched.formats.printing.signature import signature
from tuisched.formats.printing.wall_columns import ClassColumn, WallColumns
from tuisched.language import tr
from tuisched.model.week import Slot

_SIZES = (14.0, 12.0, 11.0, 10.0, 9.0, 8.5, 8.0, 7.5, 7.0, 6.5, SMALLEST_TYPE)
_SMALLEST_ON_SEVERAL = 7.0
_COMFORTABLE = 8.0  # up to this size, larger type is worth many more pages
_COST_OF_CUT_WEEK = 1.25
_WORTH_OF_NAMES = 1.4  # over codes
_MOST_CLASSES_IN_FULL = 12
_WIDEST_LEAD = 9.0


def wall_sections(material: Material, classes: Sequence[int | None]) -> list[Section]:
    best: list[Section] = []
    least = float("inf")
    for in_full in (False, True) if len(classes) <= _MOST_CLASSES_IN_FULL else (False,):
        wall = _Wall(material, WallColumns(material, classes, in_full=in_full))
        sizes = [size for size in _SIZES if size <= 10 * paper_scale(material.paper) + 0.1]
        for size, landscape in product(reversed(sizes), (False, True)):
            worth = min(size, _COMFORTABLE) * size**0.5 * (_WORTH_OF_NAMES if in_full else 1)
            room = usable_size(material.paper, landscape)[0] / size - sum(wall.lead_widths)
            runs = _runs([sum(column.widths) for column in wall.source.columns], room)
            too_wide = any(sum(column.widths) > room for column in wall.source.columns) and size > SMALLEST_TYPE
            if len(runs) / worth >= least or too_wide:
                continue
            sections = [replace(wall.section(run), size=size, landscape=landscape) for run in runs]
            pages = sum(count_pages(section, material.paper) for section in sections)
            # The smallest type is only worth it where it gets everything onto one page.
            cost = pages / worth * (2 if pages > 1 and size < _SMALLEST_ON_SEVERAL else 1)
            cost *= _COST_OF_CUT_WEEK if pages > len(sections) else 1
            if cost < least:
                best, least = sections, cost
    return best


def _runs(widths: list[float], room: float) -> list[range]:
    """As few runs of columns as fit the room, as even as they can be."""
    best = _packed(widths, room)
    low, high = 0.0, room
    while high - low > 0.05:
        middle = (low + high) / 2
        runs = _packed(widths, middle)
        best, low, high = (runs, low, middle) if len(runs) <= len(best) else (best, middle, high)
    return best


def _packed(widths: list[float], room: float) -> list[range]:
    runs, first, used = [], 0, 0.0
    for position, width in enumerate(widths):
        if used + width > room and position > first:
            runs.append(range(first, position))
            first, used = position, 0.0
        used += width
    return [*runs, range(first, len(widths))] if widths else []


class _Wall:
    def __init__(self, material: Material, source: WallColumns) -> None:
        self.material, self.source, self.week = material, source, material.school.week
        self.slots = [Slot(number, row) for number, day in enumerate(self.week.days) for row in range(len(day.periods))]
        self.lead = list(self._lead_columns())
        self.lead_widths = [
            min(_WIDEST_LEAD, column_width(cell for cell in column.values() if not cell.turned)) for column in self.lead
        ]
        self._sections: dict[range, Section] = {}

    def section(self, run: range) -> Section:
        if run not in self._sections:
            columns, settings = [self.source.columns[position] for position in run], self.material.settings
            part = str(PARTS["wall"])
            span = " – ".join(dict.fromkeys((columns[0].name, columns[-1].name)))
            self._sections[run] = Section(
                part,
                part if len(columns) == len(self.source.columns) else span,
                tuple(filter(None, (self.material.title, settings.school_name, settings.term))),
                self._table(columns),
                self.material.notes,
                self.source.legends(columns),
                signature(settings),
            )
        return self._sections[run]

    def _lead_columns(self) -> Iterator[dict[int, Cell]]:
        """Day, period and bells, each by row."""
        days = [day for day in self.week.days if day.periods]
        turned = all(text_width(day.name, True) < len(day.periods) * LEADING for day in days)
        names = {0: head(tr("Day", "Hari"))}
        for row, slot in enumerate(self.slots, 1):
            if slot.row == 0:
                day = self.week.days[slot.day]
                names[row] = head(day.name)._replace(rows=len(day.periods), turned=turned)
        yield names
        periods = [self.week.period(slot) for slot in self.slots]
        for title, texts in (
            (tr("No.", "Jam"), [label(period) for period in periods]),
            (tr("Time", "Waktu"), [bells(period) for period in periods]),
        ):
            if any(texts):
                looks = [Look.PLAIN if period.teaches else Look.BAND for period in periods]
                cells = (Cell((line(text),), look, wrap=False) for text, look in zip(texts, looks, strict=True))
                yield dict(enumerate((head(title), *cells)))

    def _table(self, columns: list[ClassColumn]) -> Table:
        cells = {(row, at): cell for at, column in enumerate(self.lead) for row, cell in column.items()}
        widths, dividers = list(self.lead_widths), set()
        for column in columns:
            dividers.add(len(widths))
            cells[0, len(widths)] = head(column.name)._replace(columns=len(column.widths))
            for row, slot in enumerate(self.slots, 1):
                for at, cell in enumerate(column.cells.get(slot, ()), len(widths)):
                    cells[row, at] = cell
            widths += column.widths
        pauses = {row: self.week.period(slot).pause for row, slot in enumerate(self.slots, 1)}
        for (_, pause), same in groupby(pauses, lambda row: (self.slots[row - 1].day, pauses[row])):
            if pause:
                rows, span = list(same), len(widths) - len(self.lead)
                band = Cell((line(pause, bold=True),), Look.BAND, rows=len(rows), columns=span, wrap=False)
                cells[rows[0], len(self.lead)] = band
        return Table(
            tuple(widths),
            cells,
            len(self.slots) + 1,
            heads=1,
            starts=frozenset(row for row, slot in enumerate(self.slots, 1) if slot.row == 0),
            dividers=frozenset(dividers),
            thin=frozenset(row for row, pause in pauses.items() if pause),
            growth=1.7,
            frozen=min(2, len(self.lead)),
        )
