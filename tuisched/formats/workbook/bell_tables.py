"""Bell times as schools lay them out, turned into a row for each day and period."""

from __future__ import annotations

from dataclasses import replace

from tuisched.formats.workbook.book import Row, Table
from tuisched.formats.workbook.layout import Layout
from tuisched.formats.workbook.values import NOTHING, whole_number
from tuisched.language import PERIODS
from tuisched.limits import MAX_PERIODS_PER_DAY, require_within
from tuisched.model.text import clean_name
from tuisched.model.times import weekdays_in


def unfold_bells(layout: Layout, table: Table) -> Table:
    if layout.days:
        table.rows = [
            _in_day_column(row, position, days)
            for position, days in layout.days.items()
            for row in table.rows
            if clean_name(layout.grid.cell(row.number, position)) not in ("", *NOTHING)
        ]
    elif "count" in layout.columns and not layout.columns.keys() & {"period", "start", "time"}:
        table.rows = [period for row in table.rows for period in _counted(row)]
        table.columns = {**table.columns, "period": table.columns["count"]}
    elif "day" not in layout.columns:
        _read_day_headings(layout, table)
    return table


def _in_day_column(row: Row, position: int, days: str) -> Row:
    cells = row.cells | {"day": days, "time": row.table.grid.cell(row.number, position)}
    return replace(row, cells=cells, positions={**row.table.columns, "day": position, "time": position})


def _counted(row: Row) -> list[Row]:
    row.require("count")
    count = row.read("count", whole_number, 0)
    require_within(count, MAX_PERIODS_PER_DAY, PERIODS, row.place("count"))
    return [replace(row, cells={"day": row.raw("day"), "period": str(number + 1)}) for number in range(count)]


def _read_day_headings(layout: Layout, table: Table) -> None:
    """A day alone on a row, such as "SENIN - KAMIS", is for the periods under it."""
    days = {}
    for number, cells in layout.grid.rows.items():
        texts = {text for cell in cells if (text := clean_name(cell))}
        if len(texts) == 1 and weekdays_in(*texts):
            days[number] = texts.pop()
    rows, waiting, day = [], sorted(days, reverse=True), ""
    for row in table.rows:
        while waiting and waiting[-1] <= row.number:
            day = days[waiting.pop()]
        if row.number not in days:
            rows.append(replace(row, cells=row.cells | {"day": day}) if days else row)
    table.rows = rows
