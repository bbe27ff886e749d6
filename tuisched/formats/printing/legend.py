"""Legends of codes, set side by side in as few rows as fit."""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil

from tuisched.formats.printing.content import Cell, Legend, Look, Table, line
from tuisched.formats.printing.measure import column_width

_WIDEST_MEANING = 24.0
_GUTTER = 0.8


def legend_table(legends: Sequence[Legend], width: float, least_rows: int) -> Table:
    entries = [[_entry(*key) for key in legend.keys] for legend in legends]
    pairs = [
        (
            column_width(code for code, _ in keys) + 0.2,
            min(column_width(meaning for _, meaning in keys), _WIDEST_MEANING) + _GUTTER,
        )
        for keys in entries
    ]

    def needs(rows: int) -> float:
        return sum(ceil(len(keys) / rows) * sum(pair) for keys, pair in zip(entries, pairs, strict=True))

    longest = max(map(len, entries))
    rows = next((rows for rows in range(max(1, least_rows - 1), longest) if needs(rows) <= width), longest)
    cells: dict[tuple[int, int], Cell] = {}
    widths: list[float] = []
    for legend, keys, pair in zip(legends, entries, pairs, strict=True):
        columns = ceil(len(keys) / rows)
        cells[0, len(widths)] = Cell(
            (line(legend.title, bold=True),), Look.BARE, "left", columns=2 * columns, wrap=False
        )
        for position, (code, meaning) in enumerate(keys):
            column, row = divmod(position, ceil(len(keys) / columns))
            cells[row + 1, len(widths) + 2 * column] = code
            cells[row + 1, len(widths) + 2 * column + 1] = meaning
        widths += pair * columns
    return Table(tuple(widths), cells, max(row for row, _ in cells) + 1, heads=1)


def _entry(code: str, meaning: str, fill: str) -> tuple[Cell, Cell]:
    return Cell((line(code, bold=True),), fill=fill, wrap=False), Cell((line(meaning),), Look.BARE, "left")
