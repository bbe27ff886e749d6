"""A teacher × class table of hours, as one row for each lesson. Its totals are checked, not trusted."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from tuisched.errors import TuischedError
from tuisched.formats.workbook.body import fill_down
from tuisched.formats.workbook.book import Row, Table
from tuisched.formats.workbook.layout import Layout
from tuisched.formats.workbook.values import NOTHING, as_number, block_lengths, is_yes
from tuisched.language import LESSONS, number, tr
from tuisched.limits import MAX_LESSONS, require_within
from tuisched.model.text import clean_name, name_key, shown


def unfold(layout: Layout, table: Table) -> Table:
    _refuse_namesakes(layout, table)
    if table.book.choices.blanks != "none":
        fill_down(table.rows, "teacher", "teacher_code")
    lessons: dict[Row, list[Row]] = {}
    count = 0
    for row in table.rows:
        lessons[row] = [_lesson(layout, row, at) for at in layout.classes if _has_hours(layout, row, at)]
        require_within(count := count + len(lessons[row]), MAX_LESSONS, LESSONS, layout.grid.place)
    teaching = [row for row in table.rows if lessons[row]]
    fill_down([lesson for row in teaching for lesson in lessons[row]], "subject", "subject_code")
    if idle := [row for row in table.rows if not lessons[row]]:
        cause = tr(
            "There are no hours here, so no lesson is made.", "Tidak ada jam di sini, jadi tidak dibuat pelajaran."
        )
        table.book.warn_rows(idle, "", cause)
    if _names_teachers(layout):
        cause = tr(
            "The cells under the classes are read as teachers, since the hours have a column of their own.",
            "Sel di bawah kelas dibaca sebagai guru, karena jamnya punya kolom sendiri.",
        )
        table.book.report("warning", f"{table.place([layout.header])}: {cause}")
    _check_row_totals(lessons)
    _check_column_totals(layout, table, [lesson for row in teaching for lesson in lessons[row]])
    table.rows = [lesson for row in teaching for lesson in lessons[row]]
    return table


def _refuse_namesakes(layout: Layout, table: Table) -> None:
    seen: set[str] = set()
    for position, name in layout.classes.items():
        if name_key(name) in seen:
            cause = tr(
                f"The class {shown(name)} has more than one column. Write each class's full name above its column.",
                f"Kelas {shown(name)} punya lebih dari satu kolom. Tulis nama lengkap tiap kelas di atas kolomnya.",
            )
            table.book.report("error", f"{table.place([layout.header], position)}: {cause}")
        seen.add(name_key(name))


def _has_hours(layout: Layout, row: Row, position: int) -> bool:
    text = clean_name(layout.grid.cell(row.number, position))
    return bool(text) and text not in NOTHING and as_number(text) != 0


def _lesson(layout: Layout, row: Row, position: int) -> Row:
    text = clean_name(layout.grid.cell(row.number, position))
    cells = row.cells | {"class": layout.classes[position], "hours": text, "total": ""}
    if _names_teachers(layout) and not (is_yes(text) and as_number(text) is None):
        positions = {**layout.columns, "class": position, "teacher": position}
        return replace(row, cells=cells | {"teacher": text, "hours": row.raw("hours")}, positions=positions)
    if "+" in text and as_number(text) is None:
        cells |= {"hours": "", "blocks": text}
    elif is_yes(text) and as_number(text) is None and row["hours"]:
        cells["hours"] = row["hours"]
    positions = {"blocks": position, **layout.columns, "class": position, "hours": position}
    lesson = replace(row, cells=cells, positions=positions)
    if (row.number, position) in layout.grid.merged_across and position + 1 in layout.classes:
        lesson.error(
            "hours",
            tr(
                "These hours are merged across several classes, which may mean each of them, all in total, or one "
                "joint lesson. Write the hours under each class, or give a joint lesson a column such as '7A + 7B'.",
                "Jam ini digabung untuk beberapa kelas, yang bisa berarti tiap kelas, jumlahnya, atau satu pelajaran "
                "gabungan. Tulis jam di bawah tiap kelas, atau buat kolom seperti '7A + 7B' untuk pelajaran gabungan.",
            ),
        )
    return lesson


def _names_teachers(layout: Layout) -> bool:
    return "hours" in layout.columns and not layout.columns.keys() & {"teacher", "teacher_code"}


def _hours(lesson: Row) -> float:
    try:
        return as_number(lesson["hours"]) or sum(block_lengths(lesson["blocks"]))
    except TuischedError:
        return 0


def _check_row_totals(lessons: dict[Row, list[Row]]) -> None:
    """A total may be for its row or for all of its teacher's rows."""
    by_teacher: dict[str, float] = {}
    for row, own in lessons.items():
        by_teacher[row["teacher"]] = by_teacher.get(row["teacher"], 0) + sum(map(_hours, own))
    for row, own in lessons.items():
        stated, counted = as_number(clean_name(row.raw("total"))), sum(map(_hours, own))
        if stated is not None and stated not in (counted, by_teacher[row["teacher"]]):
            row.warn("total", _wrong_total(stated, counted))


def _check_column_totals(layout: Layout, table: Table, lessons: list[Row]) -> None:
    if len(table.totals) != 1:
        return
    counted: Counter[str] = Counter()
    for lesson in lessons:
        counted[lesson.raw("class")] += round(_hours(lesson))
    for position, name in layout.classes.items():
        stated = as_number(clean_name(layout.grid.cell(table.totals[0], position)))
        if stated is not None and stated != counted[name]:
            table.book.report(
                "warning", f"{table.place(table.totals, position)}: {_wrong_total(stated, counted[name])}"
            )


def _wrong_total(stated: float, counted: float) -> str:
    return tr(
        f"The total says {number(stated)}, and the hours add up to {number(counted)}. The hours are used.",
        f"Jumlahnya tertulis {number(stated)}, sedangkan jamnya berjumlah {number(counted)}. Yang dipakai jamnya.",
    )
