"""From a path to its grids: a spreadsheet's sheets, one CSV file, or a folder of them."""

from __future__ import annotations

from pathlib import Path

from tuisched.errors import Problem, TuischedError
from tuisched.formats.input import read_bytes
from tuisched.formats.tables.delimited import read_delimited
from tuisched.formats.tables.grid import CELLS, MAX_CELLS, MAX_SHEETS, SHEETS, Grid, megabytes
from tuisched.formats.tables.spreadsheets import read_spreadsheet, spreadsheet_reader, unreadable
from tuisched.language import Noun, tr
from tuisched.limits import MAX_FILE_BYTES, require_within
from tuisched.model.text import clean_name

_MEGABYTES = Noun("MB", "MB", "MB")


def read_grids(path: Path, encoding: str = "") -> tuple[list[Grid], list[Problem]]:
    try:
        return _read_folder(path, encoding) if path.is_dir() else _read_file(path, encoding)
    except OSError as error:
        name, cause = clean_name(str(error.filename or path)), error.strerror or error
        raise TuischedError(
            tr(f"{name} could not be read: {cause}.", f"{name} tidak dapat dibaca: {cause}.")
        ) from error


def _read_file(path: Path, encoding: str) -> tuple[list[Grid], list[Problem]]:
    name = clean_name(path.name)
    require_within(megabytes(path.stat().st_size), MAX_FILE_BYTES / 1e6, _MEGABYTES, name)
    content = read_bytes(path)
    if reader := spreadsheet_reader(content):
        return read_spreadsheet(reader, content, name), []
    if path.suffix.lower() not in (".csv", ".tsv", ".txt"):
        raise unreadable(name)
    grid, problems = read_delimited(content, clean_name(path.stem), name, encoding)
    return [grid], problems


def _read_folder(folder: Path, encoding: str) -> tuple[list[Grid], list[Problem]]:
    name = clean_name(str(folder))
    files = [
        path
        for path in sorted(folder.iterdir())
        if path.suffix.lower() in (".csv", ".tsv") and not path.name.startswith((".", "~$")) and path.is_file()
    ]
    if not files:
        raise TuischedError(tr(f"The folder {name} holds no CSV files.", f"Folder {name} tidak berisi berkas CSV."))
    require_within(len(files), MAX_SHEETS, SHEETS, name)
    require_within(megabytes(sum(path.stat().st_size for path in files)), MAX_FILE_BYTES / 1e6, _MEGABYTES, name)
    grids: list[Grid] = []
    problems: list[Problem] = []
    cells = 0
    for path in files:
        try:
            found, noted = _read_file(path, encoding)
        except TuischedError as error:
            found, noted = [], list(error.problems)
        grids += found
        problems += noted
        cells += sum(len(row) for grid in found for row in grid.rows.values())
        require_within(cells, MAX_CELLS, CELLS, name)
    if any(problem.severity == "error" for problem in problems):
        raise TuischedError(problems)
    return grids, problems
