"""Beside `7A, 7B`, are the hours for each class or for both together?"""

from __future__ import annotations

import re
from typing import NamedTuple

from tuisched.formats.workbook.book import Book, Row
from tuisched.formats.workbook.values import as_number
from tuisched.language import tr
from tuisched.model.text import clean_name, shown

PER_CLASS, TOTAL = "per-class", "total"

_SAYS_PER_CLASS = re.compile(r"(?:per|tiap|each|/) ?(?:kelas|class|rombel)", re.IGNORECASE)


class Listed(NamedTuple):
    """A row that lists several classes loosely."""

    row: Row
    classes: int
    hours: int
    blocks: tuple[int, ...]


def meaning_of_hours(book: Book, listed: list[Listed]) -> str:
    """The user's word, or else what the rows prove. Where they prove nothing, the user is asked."""
    if not listed:
        return PER_CLASS
    book.questions.add("hours")
    if book.choices.hours:
        return book.choices.hours
    rows, proofs = [each.row for each in listed], {_proof(each) for each in listed} - {""}
    if proofs == {PER_CLASS}:
        cause = tr(
            "The hours are read as those of each class listed.", "Jam dibaca sebagai jam tiap kelas yang disebut."
        )
        cause += book.flag_hint(
            "If they are a total, use --hours total.", "Jika itu jumlahnya, pakai --hours total.", "h"
        )
    elif proofs == {TOTAL}:
        cause = tr(
            "The hours are read as the total of the classes listed, since the blocks add up to one class's share.",
            "Jam dibaca sebagai jumlah untuk semua kelas yang disebut, karena bloknya sama dengan bagian satu kelas.",
        )
    else:
        book.unanswered = _question(listed[0])
        hint = book.flag_hint(
            "Say which with --hours per-class or --hours total, or write the classes as '7A; 7B' for hours per class.",
            "Jawab dengan --hours per-class atau --hours total, atau tulis kelasnya '7A; 7B' untuk jam per kelas.",
        )
        rows[0].error("hours", book.unanswered + hint)
        return PER_CLASS
    book.warn_rows(rows, "hours", cause)
    return proofs.pop()


def _question(listed: Listed) -> str:
    classes, hours, count = shown(listed.row["class"]), listed.hours, listed.classes
    return tr(
        f"{classes} is {count} classes. Are the {hours} hours per class, or their total?",
        f"{classes} adalah {count} kelas. Apakah {hours} jam itu per kelas, atau jumlah semuanya?",
    )


def _proof(listed: Listed) -> str:
    row, classes, hours, blocks = listed
    heading = row.table.headings.get(row.table.columns.get("hours", -1), "")
    if _SAYS_PER_CLASS.search(heading) or hours % classes or sum(blocks) == hours:
        return PER_CLASS
    if as_number(clean_name(row.raw("total"))) == hours * classes:
        return PER_CLASS
    return TOTAL if sum(blocks) * classes == hours else ""
