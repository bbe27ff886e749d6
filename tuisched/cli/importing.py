"""`tuisched import SOURCE --into FILE`."""

from __future__ import annotations

import argparse
from pathlib import Path

from tuisched.cli import output
from tuisched.cli.figures import answer, duty_warnings
from tuisched.cli.source import add_source, opened, path_argument, refuse_to_overwrite
from tuisched.errors import TuischedError
from tuisched.language import tr
from tuisched.model.plan import Plan
from tuisched.project.importing.changes import changes, contents
from tuisched.project.importing.merge import apply_import, merged
from tuisched.project.project import Project
from tuisched.project.sources import PROJECT_ENDING, is_project
from tuisched.rules.report import report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    text = tr("the project to make, or to bring up to date", "proyek yang dibuat, atau yang diperbarui")
    parser.add_argument("--into", metavar="FILE", type=path_argument, required=True, help=text)
    text = tr("show what would change, and change nothing", "tampilkan perubahannya saja, tanpa mengubah apa pun")
    parser.add_argument("--dry-run", action="store_true", help=text)


def run(arguments: argparse.Namespace) -> int:
    path: Path = arguments.into
    refuse_to_overwrite(arguments.source, path)
    if not is_project(path):
        raise TuischedError(
            tr(
                f"{path} cannot be a project. A project is a file whose name ends in {PROJECT_ENDING}.",
                f"{path} tidak bisa menjadi proyek. Proyek adalah berkas yang namanya berakhiran {PROJECT_ENDING}.",
            )
        )
    project = Project.open(path) if path.exists() else None
    before = project.plan if project else Plan()
    source = opened(arguments, before.school)
    plan = merged(before, source)
    lines = changes(before, plan) if project else []
    if arguments.dry_run:
        outcome = tr(f"{path} was not changed.", f"{path} tidak diubah.")
    elif project:
        apply_import(project, plan, arguments.source)
        outcome = (
            tr(f"Updated {path}.", f"{path} diperbarui.")
            if lines
            else tr("Nothing changed.", "Tidak ada yang berubah.")
        )
    else:
        Project.create(path, plan)
        outcome = tr(f"Made {path}.", f"{path} dibuat.")
    problems = [*source.problems, *duty_warnings(plan)]
    output.say_problems(problems)
    output.say_lines(lines)
    output.say(f"{outcome} {contents(plan)}")
    answer(arguments, report(plan.school, plan.timetable), problems, changes=lines)
    return 0
