"""The sheets and columns of a workbook as a list, and the questions that change how they are read."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from rich.text import Text

from tuisched.formats.tables.grid import column_letter
from tuisched.formats.workbook.choices import SKIP, Choices
from tuisched.formats.workbook.hours import PER_CLASS, TOTAL
from tuisched.formats.workbook.layout import Layout
from tuisched.formats.workbook.recognition import SHEETS
from tuisched.language import listing, tr
from tuisched.model.text import clean_name
from tuisched.tui.look import look
from tuisched.tui.widgets.picker import Choice, Picker
from tuisched.tui.widgets.table import Row

_EXAMPLES = 3
_MOST_COLUMNS = 100


class Spot(NamedTuple):
    sheet: str
    column: int | None = None


def layout_rows(layouts: list[Layout]) -> list[Row[object]]:
    """Sheets that need attention come first."""
    rows: list[Row[object]] = []
    for layout in sorted(layouts, key=lambda layout: (not layout.missing, bool(layout.sheet or layout.skipped))):
        name = layout.grid.name
        rows.append(Row(Spot(name), (Text(name, look().heading), *_sheet_state(layout))))
        for position in _positions(layout) if layout.sheet else ():
            title = f"  {column_letter(position)} {layout.headings.get(position, '')}"
            meaning = _meaning(layout, position)
            cells = (title, f"→ {meaning}" if meaning else tr("not used", "tidak dipakai"), _examples(layout, position))
            rows.append(Row(Spot(name, position), cells, muted=not meaning))
    return rows


def assignment_picker(layout: Layout, position: int | None) -> Picker[str]:
    skip = Choice(SKIP, tr("Do not read it", "Jangan dibaca"))
    if position is None or layout.sheet is None:
        sheets = [
            Choice(
                sheet.key,
                str(sheet.title),
                [listing(str(each.title) for each in sheet.columns if not each.extra)],
                also=" ".join(sheet.title),
            )
            for sheet in SHEETS
        ]
        title = tr(f"What does {layout.grid.name} hold?", f"Apa isi {layout.grid.name}?")
        return Picker(title, [*sheets, skip], current=layout.sheet.key if layout.sheet else None)
    missing = tr("missing", "belum ada")
    columns = [
        Choice(
            column.key, str(column.title), [missing if column in layout.missing else ""], also=" ".join(column.title)
        )
        for column in sorted(layout.sheet.columns, key=lambda column: column not in layout.missing)
    ]
    heading = layout.headings.get(position) or column_letter(position)
    current = next((key for key, at in layout.columns.items() if at == position), None)
    return Picker(tr(f"What is the column {heading}?", f"Apa isi kolom {heading}?"), [*columns, skip], current=current)


def assigned(choices: Choices, layout: Layout, position: int | None, wanted: str) -> Choices:
    name = layout.grid.name
    if position is None or layout.sheet is None:
        columns = {key: value for key, value in choices.columns.items() if key[0] != name}
        return replace(choices, sheets={**choices.sheets, name: wanted}, columns=columns)
    others = {
        key: value for key, value in choices.columns.items() if key[0] != name or value != wanted or value == SKIP
    }
    columns = others | {(name, f"@{column_letter(position)}"): wanted}
    return replace(choices, sheets={**choices.sheets, name: layout.sheet.key}, columns=columns)


def hours_picker(question: str, current: str) -> Picker[str]:
    answers = [
        Choice(
            PER_CLASS,
            tr("Per class", "Per kelas"),
            [tr("'7A, 7B' with 4: each has 4", "'7A, 7B' dengan 4: masing-masing 4")],
            question,
        ),
        Choice(
            TOTAL,
            tr("In total", "Jumlah semuanya"),
            [tr("'7A, 7B' with 4: each has 2", "'7A, 7B' dengan 4: masing-masing 2")],
            question,
        ),
    ]
    return Picker(
        tr("Are the hours per class, or in total?", "Jamnya per kelas, atau jumlah semuanya?"), answers, current=current
    )


def blanks_picker(current: str) -> Picker[str]:
    answers = [
        Choice("above", tr("The same as above", "Sama dengan yang di atasnya")),
        Choice(
            "none",
            tr("None: the lesson has no teacher, or no class", "Tidak ada: pelajarannya tanpa guru, atau tanpa kelas"),
        ),
    ]
    title = tr("What does an empty teacher or class cell mean?", "Apa arti sel guru atau kelas yang kosong?")
    return Picker(title, answers, current=current)


def _sheet_state(layout: Layout) -> tuple[Text, Text]:
    if layout.sheet is None:
        first = " · ".join(filter(None, map(clean_name, next(iter(layout.grid.rows.values()))[:8])))
        state = tr("skipped", "dilewati") if layout.skipped else tr("? not recognised", "? tidak dikenali")
        return Text(state, look().muted if layout.skipped else look().warning), Text(first, look().muted)
    title = Text(f"→ {layout.sheet.title}", look().heading)
    if missing := listing(str(column.title) for column in layout.missing):
        return title, Text(tr(f"✗ no column {missing}", f"✗ tidak ada kolom {missing}"), look().error)
    count = sum(number > layout.header for number in layout.grid.rows)
    return title, Text(tr(f"rows: {count}", f"{count} baris"), look().muted)


def _positions(layout: Layout) -> list[int]:
    filled = {at for cells in islice(layout.grid.rows.values(), 200) for at, cell in enumerate(cells) if cell.strip()}
    return sorted(filled | layout.headings.keys())[:_MOST_COLUMNS]


def _meaning(layout: Layout, position: int) -> str:
    assert layout.sheet
    if name := layout.classes.get(position):
        return tr(f"Class {name}", f"Kelas {name}")
    if grade := layout.grades.get(position):
        return tr(f"Classes of {grade}", f"Kelas di tingkat {grade}")
    if days := layout.days.get(position):
        return tr(f"Times on {days}", f"Waktu hari {days}")
    return next((str(layout.sheet.column(key).title) for key, at in layout.columns.items() if at == position), "")


def _examples(layout: Layout, position: int) -> str:
    below = (number for number in layout.grid.rows if number > layout.header)
    texts = dict.fromkeys(clean_name(layout.grid.cell(number, position)[:40]) for number in islice(below, 50))
    return " · ".join(islice(filter(None, texts), _EXAMPLES))
