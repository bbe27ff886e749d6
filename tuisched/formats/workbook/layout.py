"""Where a sheet's header is, and which of our columns its headings stand for."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import islice, takewhile

from tuisched.formats.tables.grid import Grid, column_letter
from tuisched.formats.workbook.choices import SKIP, Choices
from tuisched.formats.workbook.class_lists import grade_number
from tuisched.formats.workbook.schema import Column, Sheet, heading_key
from tuisched.formats.workbook.sheets import LESSONS, PERIODS
from tuisched.formats.workbook.values import NOTHING, as_number
from tuisched.model.text import clean_name
from tuisched.model.times import clock_range, weekdays_in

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
    grades: dict[int, str] = field(default_factory=dict)  # the grade of each column that lists classes as "A-D"
    own_class: str = ""  # where a sheet is named after the one class that it is for
    days: dict[int, str] = field(default_factory=dict)  # in a table of bell times: the days of each column
    passed_over: set[int] = field(default_factory=set)  # columns that the user said to skip
    named: bool = False  # by its name or by the user, not just by its columns
    skipped: bool = False

    @property
    def missing(self) -> list[Column]:
        if self.sheet is None:
            return []
        present = set(self.columns) | ({"class", "hours"} if self.classes else set())
        present |= {"class"} if self.grades or self.own_class else set()
        if self.sheet is PERIODS:
            return (
                []
                if present & {"period", "start", "time"} or present >= {"day", "count"}
                else [PERIODS.column("period")]
            )
        if self.sheet is LESSONS:
            stand_ins = {"subject_code": "subject", "blocks": "hours"}
            present |= {
                key for other, key in stand_ins.items() if other in present and (key, self.named) != ("hours", False)
            }
        return [column for column in self.sheet.columns if column.required and column.key not in present]

    @property
    def used(self) -> set[int]:
        return {*self.columns.values(), *self.classes, *self.grades, *self.days}

    @property
    def unused(self) -> list[int]:
        """Columns that have a heading and no meaning here."""
        used = self.used | self.passed_over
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
        return len(self.columns) + titles / 20 + (3 if self.classes or self.grades else 0)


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
    if sheet is LESSONS:
        _settle_grade(best, choices)
    elif sheet is PERIODS:
        _find_bell_columns(best)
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


def texts_under(layout: Layout, position: int) -> list[str]:
    """Enough of a column to tell what it holds."""
    below = (cells for row, cells in layout.grid.rows.items() if row > layout.header and position < len(cells))
    return [text for cells in islice(below, 300) if (text := clean_name(cells[position])) and text not in NOTHING]


def _settle_grade(layout: Layout, choices: Choices) -> None:
    """Beside a column "Rombel", one called "Kelas" may hold only the grade."""
    first, names = layout.columns.get("class"), LESSONS.column("class").headings
    second = next((at for at in layout.unused if heading_key(layout.headings[at]) in names), None)
    if first is None or second is None or "grade" in layout.columns or chosen_column(layout, first, choices):
        return
    grades, classes = texts_under(layout, first), texts_under(layout, second)
    if 2 * sum(grade_number(text) is not None for text in grades) > len(grades) and not all(map(as_number, classes)):
        layout.columns |= {"grade": first, "class": second}


def _find_bell_columns(layout: Layout) -> None:
    """A column for each day, or one heading over the three cells "07.00", "-" and "07.40"."""
    columns = layout.columns
    if "period" in columns and not columns.keys() & {"day", "time", "start"}:
        layout.days = {at: layout.headings[at] for at in layout.unused if weekdays_in(layout.headings[at])}
    if "time" in columns and not columns.keys() & {"start", "end"}:
        first = columns["time"]
        headless = takewhile(lambda at: at not in layout.headings, (first + 1, first + 2))
        last = next((at for at in headless if any(text[0].isdigit() for text in texts_under(layout, at))), None)
        if last is not None and not any(map(clock_range, texts_under(layout, first))):
            columns |= {"start": columns.pop("time"), "end": last}
            layout.passed_over.update(range(first + 1, last))


def _settle_bare_code(layout: Layout) -> None:
    """A column called just "Kode" belongs to the subject when it stands beside that and not beside the teacher."""
    columns = layout.columns
    code = columns.get("teacher_code")
    if code is None or "subject_code" in columns or heading_key(layout.headings[code]) not in ("kode", "code"):
        return
    beside = (code - 1, code + 1)
    if columns.get("subject") in beside and "teacher" in columns and columns["teacher"] not in beside:
        columns["subject_code"] = columns.pop("teacher_code")
