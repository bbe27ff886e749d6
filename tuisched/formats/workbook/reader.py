"""A workbook read into a plan, with everything that is wrong or odd in it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

from tuisched.errors import Problem, TuischedError
from tuisched.formats.tables.files import read_grids
from tuisched.formats.tables.grid import Grid
from tuisched.formats.workbook import sheets
from tuisched.formats.workbook.bell_tables import unfold_bells
from tuisched.formats.workbook.body import read_body
from tuisched.formats.workbook.book import MOST_ERRORS, Book, TooManyErrorsError
from tuisched.formats.workbook.choices import Choices, Question
from tuisched.formats.workbook.duties import DUTY_SHEETS, read_duties
from tuisched.formats.workbook.entities import Entities
from tuisched.formats.workbook.layout import Layout
from tuisched.formats.workbook.lessons import read_lessons
from tuisched.formats.workbook.matrix import unfold
from tuisched.formats.workbook.placements import Placements
from tuisched.formats.workbook.recognition import recognise
from tuisched.formats.workbook.rules import read_rules
from tuisched.formats.workbook.settings import read_settings
from tuisched.formats.workbook.shorthand import add_grades, write_out_names
from tuisched.formats.workbook.spellings import spelt_exactly
from tuisched.formats.workbook.timetable import read_timetable
from tuisched.formats.workbook.week import default_week, read_week
from tuisched.language import tr
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.text import clean_name
from tuisched.model.week import Week
from tuisched.rules.scope_text import ScopeText


@dataclass(frozen=True)
class Reading:
    plan: Plan | None  # None where there is an error
    problems: list[Problem]
    layouts: list[Layout]
    questions: set[Question]
    unanswered: str

    @property
    def given(self) -> dict[str, frozenset[str]]:
        """The sheets that hold anything, each with its columns."""
        found: dict[str, frozenset[str]] = {}
        for layout in self.layouts:
            if layout.sheet and max(layout.grid.rows) > layout.header:
                found[layout.sheet.key] = found.get(layout.sheet.key, frozenset()) | frozenset(layout.columns)
        return found


def read_workbook(path: Path, choices: Choices | None = None, present: School | None = None) -> Reading:
    """`present` lends its week and settings to a workbook that has none."""
    choices = choices or Choices()
    grids, problems = read_grids(path, choices.encoding)
    reading = interpret(grids, clean_name(path.absolute().name), choices, present)
    return replace(reading, problems=problems + reading.problems)


def interpret(grids: list[Grid], name: str, choices: Choices, present: School | None = None) -> Reading:
    """Raises nothing of its own, so that the app can show what was recognised beside what is wrong."""
    book, plan = Book(choices), None
    layouts: list[Layout] = []
    try:
        layouts = recognise(grids, book)
        _read_tables(layouts, book)
        if not any(layout.sheet in (sheets.LESSONS, *DUTY_SHEETS) for layout in layouts):
            book.report("error", _no_lessons(name))
        elif (
            not book.errors
            and not any(map(book.rows, (sheets.LESSONS, *DUTY_SHEETS)))
            and not book.has(sheets.SETTINGS)
        ):
            book.report(
                "error",
                tr(
                    f"{name} has a header and no lessons under it.",
                    f"{name} berisi judul kolom tanpa pelajaran di bawahnya.",
                ),
            )
        # Without its week, every time in the workbook would be reported as wrong.
        elif not any(layout.missing and layout.sheet is sheets.PERIODS for layout in layouts):
            plan = _plan(book, present or School())
    except TuischedError as error:
        book.problems += error.problems
    except TooManyErrorsError:
        message = tr(
            f"Reading stopped after {MOST_ERRORS} errors.", f"Pembacaan dihentikan setelah {MOST_ERRORS} kesalahan."
        )
        book.problems.append(Problem("error", message))
    failed = any(problem.severity == "error" for problem in book.problems)
    return Reading(None if failed else plan, book.problems, layouts, book.questions, book.unanswered)


def _read_tables(layouts: list[Layout], book: Book) -> None:
    read = [(layout, read_body(layout, book)) for layout in layouts if layout.sheet and not layout.missing]
    listed = {row.raw(key).strip() for _, table in read for key in ("name", "code") for row in table.rows}
    for layout, table in read:
        if layout.sheet is sheets.PERIODS:
            table = unfold_bells(layout, table)
        elif layout.sheet is sheets.LESSONS:
            write_out_names(table, listed)
            if layout.classes:
                table = unfold(layout, table)
            elif "grade" in layout.columns:
                add_grades(table, listed)
        book.tables.append(table)


def _plan(book: Book, present: School) -> Plan:
    week = _week(book, present.week)
    entities = Entities(book, week)
    errors = book.errors
    lessons = read_lessons(book, entities)
    if not (book.errors or book.rows(sheets.LESSONS) or any(map(book.rows, DUTY_SHEETS))):
        book.report("warning", tr("There are no lessons yet.", "Belum ada pelajaran."))
    whole = book.errors == errors and book.has(sheets.LESSONS)
    school = School(
        week,
        entities.teachers.things,
        entities.classes.things,
        entities.subjects.things,
        entities.rooms.things,  # rooms that the rules and the timetable name may yet be added
        lessons.by_id,
        settings=read_settings(book, present.settings),
    )
    scopes = ScopeText(school, lessons.by_label)
    scopes.lookups |= {
        "teacher": entities.teachers.lookup,
        "class": entities.classes.lookup,
        "room": entities.rooms.lookup,
    }
    if book.has(sheets.LESSONS) or not book.errors:
        school = replace(school, rules=read_rules(book, week, entities, scopes))
    # Each lesson that could not be read would be missed again on every row that places it.
    timetable = read_timetable(book, school, Placements(school, entities, lessons.by_label)) if whole else ()
    return spelt_exactly(Plan(school, timetable, read_duties(book, school)), book)


def _week(book: Book, present: Week) -> Week:
    if book.rows(sheets.PERIODS):
        return read_week(book)
    if present.days or not any(map(book.rows, sheets.SCHOOL_SHEETS[:-1])):
        return present
    week, stated = default_week()
    book.report("warning", stated)
    return week


def _no_lessons(name: str) -> str:
    return tr(
        f"{name} has no sheet of lessons, with the columns Teacher, Subject, Class and Hours. "
        "'tuisched template' writes an example.",
        f"{name} tidak punya lembar pelajaran, dengan kolom Guru, Mapel, Kelas dan JP. "
        "'tuisched template' membuat contohnya.",
    )
