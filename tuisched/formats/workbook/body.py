"""The rows under a header, without what people put between and after them: totals, notes and signatures."""

from __future__ import annotations

import re
from itertools import pairwise

from tuisched.formats.workbook.book import Book, Row, Table
from tuisched.formats.workbook.class_lists import with_grade
from tuisched.formats.workbook.layout import CONTINUED, ROW_NUMBER_HEADINGS, Layout
from tuisched.formats.workbook.schema import heading_key
from tuisched.formats.workbook.sheets import LESSONS, PERIODS
from tuisched.formats.workbook.values import NOTHING, as_number
from tuisched.language import tr
from tuisched.model.text import clean_name
from tuisched.model.times import weekdays_in

_TOTAL = re.compile(
    r"(?:jumlah|jml|(?:sub|grand) ?total|total)(?: (?:jam|jp|hours|semua|seluruhnya|total|per|kelas|class|"
    r"pelajaran|mengajar|minggu))*\W*",
    re.IGNORECASE,
)
_NOTE = re.compile(r"# |(?:catatan|keterangan|ket|notes?|nb|sumber|source) ?:|mengetahui\b", re.IGNORECASE)


def read_body(layout: Layout, book: Book) -> Table:
    assert layout.sheet
    grid = layout.grid
    table = Table(book, layout.sheet, grid, layout.columns, layout.headings, is_matrix=bool(layout.classes))
    continued = _continuations(layout)
    used = layout.used
    ids = [layout.columns[key] for key in ("ref", "id") if key in layout.columns]
    rows = [number for number in sorted(grid.rows) if number > layout.header]
    if rows and _numbers_the_columns(grid.rows[rows[0]]):
        del rows[0]
    unread = _closing_words(layout, rows)
    headless: dict[int, list[int]] = {}
    for number in rows[: len(rows) - len(unread)]:
        cells = _fitting_cells(layout, table, number)
        filled = {position: text for position, cell in enumerate(cells) if (text := cell.strip())}
        has_id = any(filled.get(position, "").isdecimal() for position in ids)
        if not has_id and _repeats_header(layout, filled):
            continue
        if not has_id and _is_total(filled):
            table.totals.append(number)
        elif not filled.keys() & used or (len(filled) == 1 and _NOTE.match(min(filled.values()))):
            if not (layout.sheet is PERIODS and weekdays_in(min(filled.values(), default=""))) and any(
                heading_key(layout.headings.get(at, "")) not in ROW_NUMBER_HEADINGS or not text.isdecimal()
                for at, text in filled.items()
            ):
                unread.append(number)
        else:
            texts = {key: cells[position] for key, position in layout.columns.items() if position < len(cells)}
            for position, key in continued.items():
                texts[key] = texts.get(key, "") + grid.cell(number, position)
            if layout.grades or layout.own_class:
                lists = (with_grade(grade, clean_name(filled.get(at, ""))) for at, grade in layout.grades.items())
                texts["class"] = layout.own_class or ", ".join(each for each in lists if each not in ("", *NOTHING))
            table.rows.append(Row(table, number, texts))
            for position in filled.keys() - layout.headings.keys() - used - layout.passed_over:
                if position or not filled[position].isdecimal():
                    headless.setdefault(position, []).append(number)
    if unread:
        cause = tr("This is taken for a note, and is not read.", "Ini dianggap catatan, jadi tidak dibaca.")
        book.report("warning", f"{table.place(sorted(unread))}: {cause}")
    for position, numbers in sorted(headless.items())[:10]:
        cause = tr("The column has no heading, so it is not read.", "Kolom ini tidak berjudul, jadi tidak dibaca.")
        book.report("warning", f"{table.place(numbers, position)}: {cause}")
    return table


def could_be_passed_over(name: str) -> bool:
    """Whether a row with only this name could be taken for a total or a note."""
    return bool(_TOTAL.fullmatch(name) or _NOTE.match(name))


def fill_down(rows: list[Row], column: str, *companions: str) -> list[Row]:
    """Gives each empty cell the text above it, with that row's `companions`. Returns the rows that it filled."""
    filled = []
    for above, row in pairwise(rows):
        keys = (column, *companions)
        if above.table is row.table and not any(row.raw(key).strip() for key in keys):
            row.cells.update({key: above.raw(key) for key in keys})
            filled += [row] if any(row.raw(key).strip() for key in keys) else []
    return filled


def _fitting_cells(layout: Layout, table: Table, number: int) -> list[str]:
    """In a CSV file, a cell past the header's end means that a name was cut at a separator."""
    grid = layout.grid
    cells = grid.rows[number]
    width = max(len(grid.rows.get(layout.header, cells)), max(layout.headings, default=0) + 1)
    if not grid.delimiter or not any(cell.strip() for cell in cells[width:]):
        return cells
    if width == 1:
        return [f"{grid.delimiter} ".join(cells)]
    cause = tr(
        f"The row has {len(cells)} cells and the header has {width}. "
        f"Put double quotes around any text that holds {grid.delimiter!r}.",
        f"Baris ini berisi {len(cells)} sel, sedangkan judulnya {width}. "
        f"Beri tanda petik ganda pada teks yang memuat {grid.delimiter!r}.",
    )
    table.book.report("error", f"{table.place([number])}: {cause}")
    return []


def _continuations(layout: Layout) -> dict[int, str]:
    keys = {f"{layout.headings.get(position)}{CONTINUED}": key for key, position in layout.columns.items()}
    return {position: keys[heading] for position, heading in layout.headings.items() if heading in keys}


def _numbers_the_columns(cells: list[str]) -> bool:
    """Official forms have a row of "1, 2, 3" or "(1), (2), (3)" under the header."""
    texts = [text for cell in cells if (text := cell.strip("()- "))]
    return len(texts) > 3 and texts == [str(number) for number in range(1, len(texts) + 1)]


def _repeats_header(layout: Layout, filled: dict[int, str]) -> bool:
    same = [filled.get(position) == layout.headings.get(position, "") for position in layout.columns.values()]
    return sum(same) > 1 and 2 * sum(same) > len(same)


def _is_total(filled: dict[int, str]) -> bool:
    if not any(_TOTAL.fullmatch(text) for text in filled.values()):
        return False
    return sum(as_number(text) is None and text not in NOTHING and text[0] != "#" for text in filled.values()) == 1


def _closing_words(layout: Layout, rows: list[int]) -> list[int]:
    """The rows after the last lesson, where a gap or a total sets them apart: place, date and signature."""
    if layout.sheet is not LESSONS:
        return []
    grid, columns = layout.grid, layout.columns
    hours = list(layout.classes) or [columns[key] for key in ("hours", "blocks") if key in columns]
    names = [columns[key] for key in ("subject", "class") if key in columns]
    start = len(rows)
    for at in range(len(rows) - 1, 0, -1):
        texts = [clean_name(grid.cell(rows[at], position)) for position in hours]
        if any(as_number(text.partition("+")[0]) is not None or len(text) == 1 for text in texts):
            break
        if not layout.classes and all(grid.cell(rows[at], position).strip() for position in names):
            break
        if rows[at] > rows[at - 1] + 1 or any(_TOTAL.fullmatch(cell.strip()) for cell in grid.rows[rows[at - 1]]):
            start = at
    return rows[start:]
