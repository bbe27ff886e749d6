"""Cutting sections into pages of positioned boxes, which the PDF and the workbook both draw. Lengths are in points."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from tuisched.formats.export_options import PAPERS
from tuisched.formats.printing.content import Cell, Line, Look, Section, Table, line
from tuisched.formats.printing.legend import legend_table
from tuisched.formats.printing.measure import LEADING, TOP_PADDING, column_width, lines_height, wrapped

MARGIN = 28.0
FOOT = 12.0  # below the boxes, for the page number
SMALLEST_TYPE = 6.0

_TITLE_SIZES = (14.0, 11.5, 10.0)
_NOTE_SIZE = 8.5
_SIGNATURE_SIZE = 9.0
_GAP = 7.0


class Box(NamedTuple):
    """Measured from the top left corner of the margins."""

    left: float
    top: float
    right: float
    bottom: float
    cell: Cell
    size: float
    ruled: bool = False  # has a heavy line above
    divided: bool = False  # has one at its left


class Page(NamedTuple):
    boxes: list[Box]
    columns: list[float]  # the edges of the section's table


@dataclass
class _Strip:
    """The rows of a table that fall on one page."""

    table: Table
    size: float
    width: float
    heights: dict[int, float]

    @property
    def height(self) -> float:
        return sum(self.heights.values())


def paper_size(paper: str, landscape: bool) -> tuple[float, float]:
    short, long = (millimetres * 72 / 25.4 for millimetres in PAPERS[paper])
    return (long, short) if landscape else (short, long)


def usable_size(paper: str, landscape: bool) -> tuple[float, float]:
    width, height = paper_size(paper, landscape)
    return width - 2 * MARGIN, height - 2 * MARGIN - FOOT


def count_pages(section: Section, paper: str) -> int:
    return len(_Flow(section, paper).pages)


def fitted(section: Section, paper: str, sizes: Iterable[float]) -> Section:
    """In the first of the sizes that takes one page, or else the first that takes the fewest."""
    tried = []
    for size in sizes:
        sized = replace(section, size=size)
        if (pages := count_pages(sized, paper)) == 1:
            return sized
        tried.append((pages, sized))
    return min(tried, key=lambda each: each[0])[1]


def paginate(section: Section, paper: str) -> list[Page]:
    flow = _Flow(section, paper)
    return [flow.page(number) for number in range(len(flow.pages))]


def paper_scale(paper: str) -> float:
    """How much larger than on A4 the titles are."""
    return math.pow(max(1.0, PAPERS[paper][0] / PAPERS["A4"][0]), 0.7)


class _Flow:
    def __init__(self, section: Section, paper: str) -> None:
        self.section, self.scale = section, paper_scale(paper)
        self.width, self.height = usable_size(paper, section.landscape)
        self.titles = list(self._titles())
        self.top = (self.titles[-1].bottom if self.titles else 0.0) + _GAP
        self.signature = Cell(section.signature, Look.BARE, "left", wrap=False)
        self.signature_size = _SIGNATURE_SIZE * self.scale
        self.signature_width = self.signature_height = 0.0
        if section.signature:
            natural = max(column_width([self.signature]), 14) * self.signature_size
            self.signature_width = min(natural, self.width * 0.4)
            self.signature_height = lines_height(section.signature) * self.signature_size
        self.pages: list[list[_Strip]] = [[]]
        self._add(section.table, section.size, self.width)
        if section.notes:
            notes = {(row, 0): Cell((line(note),), Look.BARE, "left") for row, note in enumerate(section.notes)}
            self._add(Table((1,), notes, len(notes)), _NOTE_SIZE, self.width)
        self.legend = self._add_legend()

    def page(self, number: int) -> Page:
        strips, last = self.pages[number], number == len(self.pages) - 1
        if strips and strips[0].table is self.section.table:
            _grow(strips[0], self._room_left(strips) - (self._signature_overhang(strips) if last else 0))
        boxes, top = list(self.titles), self.top
        for strip in strips:
            boxes += _boxes(strip, top)
            top += strip.height + _GAP
        if last and self.section.signature:
            bottom = top + self._signature_overhang(strips) - _GAP
            left = self.width - self.signature_width
            box = Box(left, bottom - self.signature_height, self.width, bottom, self.signature, self.signature_size)
            boxes.append(box)
        return Page(boxes, _edges(self.section.table, self.width))

    def _titles(self) -> Iterator[Box]:
        top = 0.0
        for position, text in enumerate(self.section.titles):
            size = _TITLE_SIZES[min(position, len(_TITLE_SIZES) - 1)] * self.scale
            cell = Cell((line(text, bold=position < 2),), Look.BARE)
            bottom = top + min(lines_height(wrapped(cell, self.width / size)), 4) * size
            yield Box(0, top, self.width, bottom, cell, size)
            top = bottom

    def _add_legend(self) -> Table | None:
        """The legend stands at the left of the signature."""
        size, legend = min(self.section.size, _NOTE_SIZE * self.scale), None
        if self.section.legends:
            room = self.width - self.signature_width - _GAP
            legend = legend_table(self.section.legends, room / size, int(self.signature_height / size / 1.5))
            self._add(legend, size, min(room, sum(legend.widths) * size), self.signature_height)
        elif self.signature_height > self._room_left(self.pages[-1]) - _GAP:
            self.pages.append([])
        return legend

    def _signature_overhang(self, strips: list[_Strip]) -> float:
        """The height that the signature needs below the page's last strip."""
        if not self.section.signature:
            return 0.0
        if strips and strips[-1].table is self.legend:
            return max(0.0, self.signature_height - strips[-1].height)
        return self.signature_height + _GAP

    def _room_left(self, strips: list[_Strip]) -> float:
        return self.height - self.top - sum(strip.height for strip in strips) - _GAP * max(0, len(strips) - 1)

    def _add(self, table: Table, size: float, width: float, least: float = 0.0) -> None:
        whole = self.height - self.top
        heights = [height * size for height in _row_heights(table, width / size)]
        heads = {row: min(heights[row], whole / 4 / table.heads) for row in range(table.heads)}
        fresh = whole - sum(heads.values())
        strip, room = None, self._room_left(self.pages[-1]) - _GAP * bool(self.pages[-1]) - sum(heads.values())
        for first, end in pairwise(sorted({table.heads, table.rows, *table.starts})):
            group = max(sum(heights[first:end]), least - sum(heads.values()))
            for row in range(first, end):
                height = min(heights[row], fresh)
                if room < (group if row == first and group <= fresh else height) - 0.01:
                    self.pages.append([])
                    strip, room = None, fresh
                if strip is None:
                    strip = _Strip(table, size, width, dict(heads))
                    self.pages[-1].append(strip)
                strip.heights[row] = height
                room -= height
        if table.rows == table.heads:
            self.pages[-1].append(_Strip(table, size, width, heads))


def _edges(table: Table, width: float) -> list[float]:
    return [edge * width / sum(table.widths) for edge in accumulate(table.widths, initial=0.0)]


def _row_heights(table: Table, width: float) -> list[float]:
    """In ems."""
    edges, heights = _edges(table, width), [lines_height([Line("")])] * table.rows
    tall = []
    for (row, column), cell in table.cells.items():
        if cell.turned or (len(cell.lines) < 2 and not cell.wrap):
            continue
        needed = lines_height(wrapped(cell, edges[column + cell.columns] - edges[column]))
        if cell.rows == 1:
            heights[row] = max(heights[row], needed)
        else:
            tall.append((range(row, row + cell.rows), needed))
    for rows, needed in tall:
        short = (needed - sum(heights[row] for row in rows)) / len(rows)
        for row in rows:
            heights[row] += max(0.0, short)
    return heights


def _grow(strip: _Strip, spare: float) -> None:
    """Raise the lowest rows first, so that they end as even as they can."""
    table = strip.table
    rows = sorted(
        (row for row in strip.heights if row >= table.heads and row not in table.thin), key=strip.heights.__getitem__
    )
    level = 0.0
    for count, total in enumerate(accumulate(strip.heights[row] for row in rows), 1):
        if (total + spare) / count >= strip.heights[rows[count - 1]]:
            level = (total + spare) / count
    level = min(level, (LEADING + 2 * TOP_PADDING) * strip.size * table.growth)
    for row in rows:
        strip.heights[row] = max(strip.heights[row], level)


def _boxes(strip: _Strip, top: float) -> Iterator[Box]:
    table, edges = strip.table, _edges(strip.table, strip.width)
    tops = dict(zip(strip.heights, accumulate(strip.heights.values(), initial=top), strict=False))
    for (row, column), cell in sorted(table.cells.items()):
        # A cell that a page break cuts shows on both pages.
        if rows := [each for each in range(row, row + cell.rows) if each in tops]:
            left, right, bottom = edges[column], edges[column + cell.columns], tops[rows[-1]] + strip.heights[rows[-1]]
            heavy = rows[0] in table.starts, column in table.dividers
            yield Box(left, tops[rows[0]], right, bottom, cell, strip.size, *heavy)
