"""Exporting a plan in the format that the file's ending names. Each format's library loads only when it is used."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import count
from pathlib import Path

from tuisched.errors import Problem, TuischedError
from tuisched.formats.export_options import PART_OF_KIND, ExportOptions, usual_owners
from tuisched.formats.output import PRINTED_ENDINGS, ending_among
from tuisched.language import Noun, tr
from tuisched.model.plan import Plan

WHOLE_SCHOOL_ENDINGS = (".fet", ".sol")
ENDINGS = (*PRINTED_ENDINGS, ".ics", ".csv", *WHOLE_SCHOOL_ENDINGS)
FILES = Noun("file", "files", "berkas")

_LONGEST_NAME = 50


def require_known_ending(path: Path, endings: tuple[str, ...] = ENDINGS) -> str:
    return ending_among(path, endings)


def export(plan: Plan, path: Path, options: ExportOptions | None = None) -> list[Problem]:
    """Returns warnings."""
    files = files_to_write(plan, path, options or ExportOptions())
    if path.suffix.lower() in PRINTED_ENDINGS:
        from tuisched.formats.printing.timetable import print_timetable

        warnings = print_timetable(plan, files)
    else:
        warnings = [warning for target, own in files.items() for warning in _write(plan, target, own)]
    return list(dict.fromkeys(warnings))


def files_to_write(plan: Plan, path: Path, options: ExportOptions) -> dict[Path, ExportOptions]:
    """Separate files stand beside `path`, with each owner's name added to it."""
    if require_known_ending(path) in WHOLE_SCHOOL_ENDINGS and (options.owners or options.separate):
        raise TuischedError(
            tr(
                f"A {path.suffix} file always holds the whole school, so no class, teacher or room can be chosen.",
                f"Berkas {path.suffix} selalu memuat seluruh sekolah, jadi kelas, guru atau ruang tidak bisa dipilih.",
            )
        )
    if not options.separate:
        return {path: options}
    files, taken = {}, set()
    for owner in options.owners or usual_owners(plan.school, plan.timetable):
        if not options.parts or PART_OF_KIND[owner.kind] in options.parts:
            name = f"{path.stem}-{file_stem(owner.name(plan.school)) or owner.id}"
            names = (f"{name}-{number}" if number > 1 else name for number in count(1))
            free = next(each for each in names if each.casefold() not in taken)
            taken.add(free.casefold())
            files[path.with_name(free + path.suffix)] = replace(options, parts=(), owners=(owner,), separate=False)
    if not files:
        raise TuischedError(
            tr(
                "Separate files are for classes, teachers or rooms, and there is none among what was chosen.",
                "Berkas terpisah dibuat per kelas, guru atau ruang, dan tidak ada satu pun dalam pilihan ini.",
            )
        )
    return files


def file_stem(name: str) -> str:
    """A name as part of a file's name, on any system."""
    return "-".join(re.findall(r"\w+", name))[:_LONGEST_NAME]


def _write(plan: Plan, path: Path, options: ExportOptions) -> list[Problem]:
    match path.suffix.lower():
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
        case _:
            from tuisched.formats.ics.timetable import write_timetable_calendar

            return write_timetable_calendar(plan, path, options)
