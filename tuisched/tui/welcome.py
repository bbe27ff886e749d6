"""The first screen."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from tuisched.project.project import Project
from tuisched.tui.page import Page

if TYPE_CHECKING:
    from tuisched.tui.app import Shell


class Welcome(Page):
    pass


def open_path(shell: Shell, path: Path) -> None:
    shell.open_project(Project.open(path))
