"""Trying out an import, as often as the user changes how the file is to be read."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from tuisched.errors import Problem, TuischedError
from tuisched.formats.sources import Source, is_workbook, require_readable
from tuisched.formats.tables.files import read_grids
from tuisched.formats.tables.grid import Grid
from tuisched.formats.workbook.choices import Choices
from tuisched.formats.workbook.reader import Reading, interpret
from tuisched.model.plan import Plan
from tuisched.model.text import clean_name
from tuisched.project.importing.changes import changes
from tuisched.project.importing.merge import merged
from tuisched.project.sources import load_source


@dataclass(frozen=True)
class Outcome:
    before: Plan
    problems: list[Problem]
    plan: Plan | None = None  # the project after the import; None where it cannot go ahead
    changes: list[str] = field(default_factory=list)
    reading: Reading | None = None  # of a workbook


class Preview:
    """Reads the file once."""

    def __init__(self, path: Path) -> None:
        self.path, self.name = path, clean_name(path.absolute().name)
        self._grids: tuple[list[Grid], list[Problem]] | None = None

    def outcome(self, before: Plan, choices: Choices) -> Outcome:
        reading = None
        try:
            require_readable(self.path)
            if is_workbook(self.path):
                grids, noted = self._grids = self._grids or read_grids(self.path)
                reading = interpret(grids, self.name, choices, before.school)
                if reading.plan is None:
                    return Outcome(before, noted + reading.problems, reading=reading)
                source = Source(reading.plan, noted + reading.problems, reading.given)
            else:
                source = load_source(self.path)
            plan = merged(before, source)
        except TuischedError as error:
            return Outcome(before, list(error.problems), reading=reading)
        return Outcome(before, source.problems, plan, [] if before == Plan() else changes(before, plan), reading)
