"""Exporting a plan in the format that the file's ending names. Each format's library loads only when it is used."""

from __future__ import annotations

from pathlib import Path

from tuisched.errors import Problem
from tuisched.formats.export_options import ExportOptions
from tuisched.formats.output import ending_among
from tuisched.model.plan import Plan

ENDINGS = (".pdf", ".xlsx", ".html", ".ics", ".csv", ".fet", ".sol")


def require_known_ending(path: Path, endings: tuple[str, ...] = ENDINGS) -> str:
    return ending_among(path, endings)


def export(plan: Plan, path: Path, options: ExportOptions | None = None) -> list[Problem]:
    """Returns warnings."""
    options = options or ExportOptions()
    match require_known_ending(path):
        case ".csv":
            from tuisched.formats.timetable_csv import write_timetable_csv

            write_timetable_csv(plan, path, options)
            return []
        case ".fet":
            from tuisched.formats.fet.writer import write_fet

            return write_fet(plan, path)
        case ".sol":
            from tuisched.formats.ctt import write_sol

            return write_sol(plan, path)
        case ".ics":
            from tuisched.formats.ics.timetable import write_timetable_calendar

            return write_timetable_calendar(plan, path, options)
        case _:
            from tuisched.formats.printing.timetable import print_timetable

            return print_timetable(plan, path, options)
