"""Where a sheet's header is, and which of our columns its headings stand for."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import islice

from tuisched.formats.tables.grid import Grid, column_letter
from tuisched.formats.workbook.choices import SKIP, Choices
from tuisched.formats.workbook.schema import Column, Sheet, heading_key
from tuisched.formats.workbook.sheets import LESSONS, PERIODS
from tuisched.model.text import clean_name

CONTINUED = " (+)"
"""Ends the heading of a column that carries on a text too long for one cell."""

ROW_NUMBER_HEADINGS = frozenset({"no", "nomor", "nourut", "nr", "num", "number", "index", "unnamed0", ""})
_TITLE_ROWS = 40


@dataclass
class Layout:
    grid: Grid
    sheet: Sheet | None = None
    header: int = 0  # the last row before the data
    headings: dict[int, str] = field(default_factory=dict)
    columns: dict[str, int] = field(default_factory=dict)
    classes: dict[int, str] = field(default_factory=dict)  # in a matrix: the class of each column of hours
    passed_over: set[int] = field(default_factory=set)  # columns that the user said to skip
    named: bool = False  # by its name or by the user, not just by its columns
    skipped: bool = False

    @property
    def missing(self) -> list[Column]:
        if self.sheet is None:
            return []
        present = set(self.columns) | ({"class", "hours"} if self.classes else set())
        if self.sheet is PERIODS:
            return [] if present & {"period", "start", "time"} else [PERIODS.column("period")]
        if self.sheet is LESSONS:
            stand_ins = {"subject_code": "subject", "blocks": "hours"}
            present |= {
                key for other, key in stand_ins.items() if other in present and (key, self.named) != ("hours", False)
            }
        return [column for column in self.sheet.columns if column.required and column.key not in present]

    @property
    def unused(self) -> list[int]:
        """Columns that have a heading and no meaning here."""
        used = {*self.columns.values(), *self.classes, *self.passed_over}
        return [
            position
            for position, heading in self.headings.items()
            if position not in used
            and heading_key(heading) not in ROW_NUMBER_HEADINGS
            and not heading.endswith(CONTINUED)
        ]

    @property
    def score(self) -> float:
        """How well the headings fit. Our own titles count a little more than other words for them."""
        assert self.sheet
        titles = sum(
            heading_key(self.headings.get(position, "")) in self.sheet.column(key).headings[:2]
            for key, position in self.columns.items()
        )
        return len(self.columns) + titles / 20 + (3 if self.classes else 0)


def fit(grid: Grid, sheet: Sheet, choices: Choices) -> Layout:
    """The row that reads best as this sheet's header."""
    best, best_rank = Layout(grid, sheet), (0, 0)
    above = Layout(grid, sheet)
    for number, cells in islice(grid.rows.items(), _TITLE_ROWS):
        own = {position: text for position, cell in enumerate(cells) if cell and (text := clean_name(cell[:200]))}
        layout = _matched(Layout(grid, sheet, number, own), choices)
        if above.header == number - 1 and len(above.columns) > 1 and len(layout.columns) == len(own):
            layout = _matched(Layout(grid, sheet, number, above.headings | own), choices)
        rank = (len(layout.columns), min(len(layout.headings), 2))
        if rank > best_rank:
            best, best_rank = layout, rank
        above = layout
    _assign(best, choices, by_letter=True)
    return best


def chosen_column(layout: Layout, position: int, choices: Choices, *, by_letter: bool = True) -> str | None:
    """What the user said that this column is."""
    heading = heading_key(layout.headings.get(position, ""))
    for (sheet, name), wanted in choices.columns.items():
        if not sheet or sheet == layout.grid.name or heading_key(sheet) == heading_key(layout.grid.name) != "":
            is_letter = bool(sheet) and name == f"@{column_letter(position)}"
            if is_letter if name.startswith("@") else heading and heading_key(name) == heading:
                return wanted if by_letter or not is_letter else None
    return None


def _matched(layout: Layout, choices: Choices) -> Layout:
    assert layout.sheet
    _assign(layout, choices, by_letter=False)
    taken = {*layout.columns.values(), *layout.passed_over}
    for keys_of in (_whole_key, _partial_keys):
        free: dict[str, list[int]] = {}
        for position, heading in layout.headings.items():
            for key in keys_of(heading):
                free.setdefault(key, []).append(position)
        for titles_only in (True, False):
            for column in layout.sheet.columns:
                # "Jumlah" is a total only beside another column of hours.
                if column.key not in layout.columns and (column.key != "total" or "hours" in layout.columns):
                    keys = column.headings[:2] if titles_only else column.headings
                    found = next((at for key in keys for at in free.get(key, ()) if at not in taken), None)
                    if found is not None:
                        layout.columns[column.key] = found
                        taken.add(found)
    if layout.sheet is LESSONS:
        _settle_bare_code(layout)
    return layout


def _assign(layout: Layout, choices: Choices, *, by_letter: bool) -> None:
    assert layout.sheet
    width = max(map(len, layout.grid.rows.values()), default=0) if by_letter and choices.columns else 0
    for position in {*layout.headings, *range(width)} if choices.columns else ():
        wanted = chosen_column(layout, position, choices, by_letter=by_letter)
        column = layout.sheet.column_named(wanted) if wanted else None
        if column or wanted == SKIP:
            layout.columns = {key: at for key, at in layout.columns.items() if at != position}
        if column:
            layout.columns[column.key] = position
        elif wanted == SKIP:
            layout.passed_over.add(position)


def _whole_key(heading: str) -> list[str]:
    return [] if heading.endswith(CONTINUED) else [heading_key(heading)]


def _partial_keys(heading: str) -> list[str]:
    """For "Hours (weekly)" and "Guru / Teacher"."""
    if heading.endswith(CONTINUED) or not ("(" in heading or "/" in heading):
        return []
    return [heading_key(part) for part in re.sub(r"\(.*", "", heading).split("/")]


def _settle_bare_code(layout: Layout) -> None:
    """A column called just "Kode" belongs to the subject when it stands beside that and not beside the teacher."""
    columns = layout.columns
    code = columns.get("teacher_code")
    if code is None or "subject_code" in columns or heading_key(layout.headings[code]) not in ("kode", "code"):
        return
    beside = (code - 1, code + 1)
    if columns.get("subject") in beside and "teacher" in columns and columns["teacher"] not in beside:
        columns["subject_code"] = columns.pop("teacher_code")
