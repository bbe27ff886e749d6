"""A timetable as a printed document."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from tuisched.errors import Problem, TuischedError
from tuisched.formats.export_options import PART_OF_KIND, PARTS, ExportOptions, Owner, usual_classes, usual_owners
from tuisched.formats.output import write_book
from tuisched.formats.printing.content import Document, Section
from tuisched.formats.printing.material import Material
from tuisched.formats.printing.own_pages import own_sections
from tuisched.formats.printing.summaries import hours_tables, report_tables
from tuisched.formats.printing.tables import document_title, table_sections
from tuisched.formats.printing.wall import wall_sections
from tuisched.formats.printing.writing import write_document
from tuisched.language import listing, tr
from tuisched.model.plan import Plan


def print_timetable(plan: Plan, files: Mapping[Path, ExportOptions]) -> list[Problem]:
    """The files share their paper and colours."""
    material = Material(plan, next(iter(files.values())))
    return [warning for path, options in files.items() for warning in _print(plan, material, path, options)]


def _print(plan: Plan, material: Material, path: Path, options: ExportOptions) -> list[Problem]:
    document = timetable_document(material, options)
    # A workbook of someone's own pages is handed on, and must not carry the whole school's data.
    if path.suffix.lower() == ".xlsx" and not (options.owners or options.parts):
        from tuisched.formats.printing.xlsx import printed_book
        from tuisched.formats.workbook.writer import add_data_sheets

        book = printed_book(document)
        add_data_sheets(book, plan)
        write_book(path, book)
        return []
    if not document.sections:
        parts = listing(str(PARTS[part]) for part in options.parts)
        raise TuischedError(
            tr(
                f"There is nothing to print{f' under {parts}' if parts else ''}, so {path} was not written.",
                f"Tidak ada yang bisa dicetak{f' untuk {parts}' if parts else ''}, jadi {path} tidak ditulis.",
            )
        )
    return write_document(document, path)


def timetable_document(material: Material, options: ExportOptions) -> Document:
    owners = options.owners
    parts = options.parts or ([PART_OF_KIND[owner.kind] for owner in owners] if owners else PARTS)
    sections = [section for part in PARTS if part in parts for section in _sections(material, part, owners)]
    return Document(document_title(material.title, material.settings), tuple(sections), options.paper)


def _sections(material: Material, part: str, owners: tuple[Owner, ...]) -> list[Section]:
    if part == "wall":
        classes: list[int | None] = [owner.id for owner in owners if owner.kind == "class"]
        if not classes:
            classes += usual_classes(material.school)
            classes += [None] * (None in material.blocks)
        return wall_sections(material, classes) if material.school.week.slots else []
    if part in PART_OF_KIND.values():
        shown = owners or usual_owners(material.school, material.timetable)
        return [page for owner in shown if PART_OF_KIND[owner.kind] == part for page in own_sections(material, owner)]
    tables = (hours_tables if part == "hours" else report_tables)(material, owners)
    heading = str(PARTS[part])
    return [
        section for table in tables for section in table_sections(table, material.settings, material.paper, heading)
    ]
