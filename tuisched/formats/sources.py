"""Reading a school from any file that is not a project. Each format's reader loads only when it is used."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from tuisched.errors import Problem, TuischedError
from tuisched.formats.workbook.choices import Choices
from tuisched.language import listing, tr
from tuisched.model.plan import Plan
from tuisched.model.school import School

WORKBOOK_ENDINGS = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".txt")
SOURCE_ENDINGS = (*WORKBOOK_ENDINGS, ".fet", ".ctt")


class Source(NamedTuple):
    plan: Plan
    problems: list[Problem]  # warnings; an error is raised
    given: Mapping[str, frozenset[str]] | None = None  # a workbook's sheets and their columns


def is_workbook(path: Path) -> bool:
    return path.suffix.lower() in WORKBOOK_ENDINGS or path.is_dir()


def require_readable(path: Path) -> None:
    try:
        found = path.is_file() or path.is_dir()
    except (OSError, ValueError):
        found = False
    if not found:
        raise TuischedError(tr(f"There is no file or folder {path}.", f"Tidak ada berkas atau folder {path}."))


def read_source(path: Path, choices: Choices | None = None, present: School | None = None) -> Source:
    """`present` is the school that a workbook is being imported into."""
    require_readable(path)
    if is_workbook(path):
        from tuisched.formats.workbook.reader import read_workbook

        reading = read_workbook(path, choices, present)
        if reading.plan is None:
            raise TuischedError(reading.problems)
        return Source(reading.plan, reading.problems, reading.given)
    if path.suffix.lower() == ".fet":
        from tuisched.formats.fet.reader import read_fet

        return Source(*read_fet(path))
    if path.suffix.lower() == ".ctt":
        from tuisched.formats.ctt import read_ctt

        return Source(*read_ctt(path))
    known = listing((".tuisched", ".xlsx", ".xls", ".ods", ".csv", ".fet", ".ctt"), 7, either=True)
    raise TuischedError(
        tr(
            f"{path} is not a kind of file that can be read. Give a folder of CSV files, or a file ending in {known}.",
            f"{path} bukan jenis berkas yang bisa dibaca. Berikan folder berisi CSV, atau berkas berakhiran {known}.",
        )
    )
