"""The sample workbooks, and fresh projects made from them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from tuisched.errors import TuischedError
from tuisched.folders import samples_folder
from tuisched.language import Phrase, listing, tr
from tuisched.model.plan import Plan
from tuisched.model.text import shown
from tuisched.project.preferences import new_project_path

if TYPE_CHECKING:
    from tuisched.project.project import Project

DEFAULT_SAMPLE = "mts"


@dataclass(frozen=True)
class Sample:
    path: Path

    @property
    def name(self) -> str:
        return self.path.stem

    @cached_property
    def description(self) -> Phrase:
        """The heading of its About sheet."""
        from tuisched.formats.tables.spreadsheets import first_row

        english, indonesian, *_ = (*first_row(self.path, "About"), self.name, self.name)
        return Phrase(english, indonesian)

    def read(self) -> Plan:
        from tuisched.formats.sources import read_source

        return read_source(self.path).plan


def samples() -> list[Sample]:
    found = (Sample(path) for path in samples_folder().glob("*.xlsx") if not path.name.startswith(("~$", ".")))
    return sorted(found, key=lambda sample: (sample.name != DEFAULT_SAMPLE, sample.name))


def sample_named(name: str) -> Sample:
    known = samples()
    for sample in known:
        if name.casefold() in (sample.name.casefold(), sample.path.name.casefold()):
            return sample
    name, names = shown(name), listing((sample.name for sample in known), 20)
    raise TuischedError(
        tr(
            f"There is no sample {name}. The samples are {names}.",
            f"Tidak ada contoh {name}. Contoh yang ada: {names}.",
        )
    )


def open_sample(name: str = DEFAULT_SAMPLE) -> Project:
    """A fresh copy in the data folder. Earlier copies stay, since they may hold someone's work."""
    from tuisched.project.project import Project

    sample = sample_named(name)
    return Project.create(new_project_path(sample.name), sample.read())
