"""Saving a command's work into a project."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from tuisched.errors import Problem, TuischedError
from tuisched.language import tr
from tuisched.model.duties import Duties
from tuisched.model.plan import Plan


def save_duties(path: Path, before: Plan, duties: Duties, label: str) -> list[Problem]:
    """Returns why it was not saved, so that the result can still be shown and written."""
    from tuisched.project.project import Project

    try:
        with Project.open(path) as project:
            if project.plan != before:
                raise TuischedError(
                    tr(
                        "The project was changed meanwhile, so the result is not saved in it. Run the command again.",
                        "Proyek baru saja diubah, jadi hasilnya tidak disimpan di sana. Jalankan lagi perintahnya.",
                    )
                )
            project.apply(replace(before, duties=duties), label)
    except TuischedError as error:
        return list(error.problems)
    return []
