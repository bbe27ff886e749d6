"""Any source as a plan: a project, or a file of another kind. Reading writes nothing."""

from __future__ import annotations

from pathlib import Path

from tuisched.formats.sources import SOURCE_ENDINGS, Source, read_source, require_readable
from tuisched.formats.workbook.choices import Choices
from tuisched.model.school import School

PROJECT_ENDING = ".tuisched"


def is_project(path: Path) -> bool:
    """Also one that has lost its ending."""
    try:
        if path.suffix.lower() == PROJECT_ENDING:
            return not path.is_dir()
        if path.suffix.lower() in SOURCE_ENDINGS or not path.is_file():
            return False
        with path.open("rb") as file:
            return file.read(16) == b"SQLite format 3\x00"
    except (OSError, ValueError):
        return False


def load_source(path: Path, choices: Choices | None = None, present: School | None = None) -> Source:
    if not is_project(path):
        return read_source(path, choices, present)
    from tuisched.store.file import read_project

    require_readable(path)
    return Source(read_project(path), [])
