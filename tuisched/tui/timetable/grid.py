"""Draws a sheet line by line, under fixed headers. Only the cells on screen are ever painted."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from rich.cells import cell_len
from rich.segment import Segment
from rich.text import Text
from textual import events
from textual.geometry import Region, Size, clamp
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from tuisched.model.naming import clock
from tuisched.model.week import Slot
from tuisched.project.occupancy import Spot
from tuisched.tui.look import look
from tuisched.tui.text import fit
from tuisched.tui.timetable.painter import GOES_ON, OPENS, Painter, pause_cell
from tuisched.tui.timetable.sheet import Sheet
from tuisched.tui.widgets.lines import strip_of

NARROWEST, WIDEST, TALLEST = 9, 34, 4
CLOCK_FROM_WIDTH = 96


class _Layout(NamedTuple):
    size: Size
    day_width: int
    label_width: int
    clock_width: int
    width: int  # of a cell, with the gap after it
    columns: int  # on screen at once
    heights: list[int]
    lines: list[tuple[int, int]]  # the row, and the line within it

    @property
    def gutter(self) -> int:
        return 1 + self.day_width + self.label_width + self.clock_width + 1


class _Scene(NamedTuple):
    sheet: Sheet
    painter: Painter


class Grid(Widget, can_focus=True):
    DEFAULT_CSS = "Grid { height: 1fr; width: 1fr; }"
    ALLOW_SELECT = False

    @dataclass
    class Clicked(Message):
        spot: Spot

    def __init__(self) -> None:
        super().__init__()
        self._scene: _Scene | None = None
        self._hint = ""
        self._measured: _Layout | None = None
        self._column = self._row = self._left = self._top = 0
        self._lit: Collection[Slot] = ()
        self._drawn: dict[int, list[Segment]] = {}  # by line of the widget

    def show(self, sheet: Sheet, painter: Painter) -> None:
        self._scene, self._measured = _Scene(sheet, painter), None
        self.refresh()

    def show_hint(self, hint: str) -> None:
        self._scene, self._hint = None, hint
        self.refresh()

    def point_at(self, spot: Spot, lit: Collection[Slot] = ()) -> None:
        """`lit` are further slots to light in the cursor's column."""
        assert self._scene
        self._column, self._row = self._scene.sheet.place_of(spot)
        self._lit = {spot.slot, *lit}
        if not self._measured:
            self.refresh()
            return
        # Most lines stay as they are, and need not go to the terminal again.
        for y in range(self.size.height):
            if self._drawn.get(y) != self._line(self._scene, y):
                self.refresh(Region(0, y, self.size.width, 1))

    @property
    def page_rows(self) -> int:
        return max(1, (self.size.height - 2) // (max(self._measured.heights) if self._measured else 1))

    def on_click(self, event: events.Click) -> None:
        if self._scene and (layout := self._measured) and event.y and event.x >= layout.gutter:
            sheet = self._scene.sheet
            column, line = self._left + (event.x - layout.gutter) // layout.width, self._top + event.y - 1
            if column < len(sheet.titles) and line < len(layout.lines):
                spot = sheet.spot(column, layout.lines[line][0])
                if spot and spot.slot in sheet.week.position:
                    self.post_message(self.Clicked(spot))

    def render_line(self, y: int) -> Strip:
        if not self._scene:
            lines = Text(self._hint).wrap(self.app.console, max(10, self.size.width - 6))
            return strip_of(self, Text("   ") + lines[y - 2] if 0 <= y - 2 < len(lines) else Text())
        *segments, more = self._drawn[y] = self._line(self._scene, y)
        style = self.rich_style
        strip = Strip(segments).apply_style(style).adjust_cell_length(self.size.width - 1, style)
        return Strip([*strip, Segment(more.text, style + look().accent)])

    def _line(self, scene: _Scene, y: int) -> list[Segment]:
        layout = self._arrange(scene.sheet)
        line = self._top + y - 1
        segments = []
        if y == 0:
            segments = self._header(scene.sheet, layout)
        elif line < len(layout.lines):
            segments = self._gutter(scene.sheet, layout, line) + self._cells(scene, layout, line)
        return [*segments, Segment(self._more(scene.sheet, layout, y))]

    def _arrange(self, sheet: Sheet) -> _Layout:
        """Sizes the cells to the widget, and scrolls so that the cursor shows."""
        if not self._measured or self._measured.size != self.size:
            self._measured = _measure(sheet, self.size)
        layout, room = self._measured, max(1, self.size.height - 1)
        first = layout.lines.index((self._row, 0))
        last = first + layout.heights[self._row] - 1
        self._top = min(max(self._top, last - room + 2), first - 1)
        self._top = clamp(self._top, 0, max(0, len(layout.lines) - room))
        self._left = clamp(self._left, self._column - layout.columns + 1, self._column)
        self._left = clamp(self._left, 0, len(sheet.titles) - layout.columns)
        return layout

    def _header(self, sheet: Sheet, layout: _Layout) -> list[Segment]:
        segments = [Segment(fit("‹" if self._left else "", layout.gutter, "right"), look().accent)]
        for column in range(self._left, self._left + layout.columns):
            style = look().heading + (look().accent if column == self._column else None)
            segments.append(Segment(" " + fit(sheet.titles[column], layout.width - 1), style))
        return segments

    def _gutter(self, sheet: Sheet, layout: _Layout, line: int) -> list[Segment]:
        at, within = layout.lines[line]
        row, slot = sheet.rows[at], sheet.rows[at].slots[self._column]
        if within:
            return [Segment(" " * layout.gutter)]
        names_day = line == self._top or (slot is not None and slot.row == 0)
        start = sheet.week.period(slot).start if slot else None
        style = look().accent + look().heading if at == self._row else look().muted
        return [
            Segment(" " + fit(row.day if names_day else "", layout.day_width), look().heading),
            Segment(fit(row.label, layout.label_width, "right"), style),
            Segment(fit("" if start is None else clock(start), layout.clock_width, "right") + " ", look().muted),
        ]

    def _cells(self, scene: _Scene, layout: _Layout, line: int) -> list[Segment]:
        sheet, (at, within) = scene.sheet, layout.lines[line]
        columns = range(self._left, self._left + layout.columns)
        segments: list[Segment] = []

        def pause(column: int) -> str:
            slot = sheet.rows[at].slots[column]
            return sheet.week.period(slot).pause if slot else ""

        for name, run in groupby(columns, pause):
            if name:
                width = len(list(run)) * layout.width - 1
                segments += [*pause_cell(name, width, layout.heights[at])[within], Segment(" ")]
                continue
            for column in run:
                if not (spot := sheet.spot(column, at)):
                    segments.append(Segment(" " * layout.width))
                    continue
                cell = scene.painter.cell(spot, layout.width - 1, layout.heights[at], any_owner=not sheet.stacked)
                if column == self._column and spot.slot in self._lit:
                    edge, *rest = cell[within]
                    lit = [Segment(" ") if edge.text in (OPENS, GOES_ON) else edge, *rest]
                    segments += Segment.apply_style(lit, post_style=look().cursor)
                else:
                    segments += cell[within]
                segments.append(Segment(" "))
        return segments

    def _more(self, sheet: Sheet, layout: _Layout, y: int) -> str:
        """The sign at the right edge that there is more to scroll to."""
        if y == 0:
            return "›" if self._left + layout.columns < len(sheet.titles) else " "
        if y == 1 and self._top:
            return "▴"
        return "▾" if y == self.size.height - 1 and self._top + y < len(layout.lines) else " "


def _measure(sheet: Sheet, size: Size) -> _Layout:
    day_width = max(cell_len(row.day) for row in sheet.rows) + 1 if sheet.stacked else 0
    label_width = min(13, max(cell_len(row.label) for row in sheet.rows))
    timed = any(sheet.week.period(slot).start is not None for slot in sheet.week.slots)
    clock_width = 6 if timed and size.width >= CLOCK_FROM_WIDTH and label_width < 5 else 0
    room = max(NARROWEST, size.width - day_width - label_width - clock_width - 3)
    columns = clamp(room // (NARROWEST + 1), 1, len(sheet.titles))
    thin = sum(row.thin for row in sheet.rows)
    height = clamp((size.height - 1 - thin) // (len(sheet.rows) - thin), 1, TALLEST)
    heights = [1 if row.thin else height for row in sheet.rows]
    lines = [(at, within) for at, tall in enumerate(heights) for within in range(tall)]
    return _Layout(size, day_width, label_width, clock_width, min(WIDEST, room // columns), columns, heights, lines)
