"""Empty cells in a list of lessons: "the same as above", or "none"?"""

from __future__ import annotations

from itertools import pairwise

from tuisched.formats.workbook.body import fill_down
from tuisched.formats.workbook.book import Book, Row, Table
from tuisched.language import tr

_NAMES = (("teacher", "teacher_code"), ("class",), ("subject", "subject_code"))


def settle_blanks(table: Table) -> list[Row]:
    """The rows that are lessons, with names filled downward in the columns that are written that way."""
    book = table.book
    idle = [row for row in table.rows if _is_heading(row)]
    skipped = set(idle)
    continued: set[Row] = set()
    for keys in _NAMES:
        column = next((key for key in keys if key in table.columns), "")
        empty = [row for row in table.rows if _is_empty(row, keys) and row not in skipped]
        if not column or not empty:
            continue
        if keys[0] == "subject":
            # No lesson is without a subject, so there is nothing to ask.
            if _runs_down(table.rows, keys, 2) or continued.issuperset(empty):
                book.warn_rows(fill_down(table.rows, *keys), column, _same_as_above())
            continue
        book.questions.add("blanks")
        choice = book.choices.blanks
        also_without_subject = any(_is_empty(row, _NAMES[2]) for row in empty)
        if choice == "above" or (not choice and _runs_down(table.rows, keys, 1 if also_without_subject else 2)):
            filled = fill_down(table.rows, *keys)
            continued.update(filled)
            if not choice:
                hint = book.flag_hint(
                    "If it means none, use --blanks none.", "Jika tidak ada, pakai --blanks none.", "b"
                )
                book.warn_rows(filled, column, _same_as_above() + hint)
        elif not choice:
            book.warn_rows(empty, column, _none(book, keys[0]))
    book.warn_rows(
        idle,
        "",
        tr(
            "There is no class and no hours here, so no lesson is made.",
            "Tidak ada kelas dan jam di sini, jadi tidak dibuat pelajaran.",
        ),
    )
    return [row for row in table.rows if row not in skipped]


def _is_empty(row: Row, keys: tuple[str, ...]) -> bool:
    return not any(row.raw(key).strip() for key in keys)


def _is_heading(row: Row) -> bool:
    """A name alone on its row, above the lessons that belong to it."""
    return _is_empty(row, ("hours", "blocks")) and sum(not _is_empty(row, keys) for keys in _NAMES) < 2


def _runs_down(rows: list[Row], keys: tuple[str, ...], fewest_blanks: int) -> bool:
    """Whoever leaves names out does not also write the same one on two rows running, and leaves out many."""
    names = ["".join(row.raw(key).strip() for key in keys) for row in rows]
    blanks = names.count("")
    repeats = sum(bool(name) and name == following for name, following in pairwise(names))
    return (
        bool(names[0]) and not repeats and blanks >= fewest_blanks and (4 * blanks >= len(names) or fewest_blanks < 2)
    )


def _same_as_above() -> str:
    return tr("An empty cell is read as the same as above.", "Sel kosong dibaca sama dengan yang di atasnya.")


def _none(book: Book, column: str) -> str:
    what = tr("teacher", "guru") if column == "teacher" else tr("class", "kelas")
    read = tr(
        f"An empty cell is read as a lesson with no {what}.", f"Sel kosong dibaca sebagai pelajaran tanpa {what}."
    )
    return read + book.flag_hint(
        "If it means the same as above, use --blanks above.",
        "Jika artinya sama dengan atasnya, pakai --blanks above.",
        "b",
    )
