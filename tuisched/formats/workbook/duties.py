"""The sheets of a duty roster."""

from __future__ import annotations

from tuisched.formats.workbook.book import Book
from tuisched.formats.workbook.schema import Sheet, Written
from tuisched.model.duties import Duties
from tuisched.model.plan import Plan
from tuisched.model.school import School

DUTY_SHEETS: tuple[Sheet, ...] = ()


def read_duties(book: Book, school: School) -> Duties:
    return Duties()


def duty_sheets(plan: Plan) -> list[Written]:
    return []
