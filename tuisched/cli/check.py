"""`tuisched check SOURCE`."""

from __future__ import annotations

import argparse

from tuisched.cli import output
from tuisched.cli.explaining import Findings, obstacles
from tuisched.cli.figures import answer, summary, timetable_problems, without_quoted
from tuisched.cli.source import add_source, opened
from tuisched.errors import Problem
from tuisched.explain.answer import proved
from tuisched.explain.checks import find_causes
from tuisched.language import tr
from tuisched.model.plan import Plan
from tuisched.project.importing.changes import contents
from tuisched.rules.report import report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source(parser)


def run(arguments: argparse.Namespace) -> int:
    plan, noted, _ = opened(arguments)
    figures = report(plan.school, plan.timetable)
    # Pins alone are not a timetable, so what they leave unplaced is no fault.
    has_timetable = any(not block.pinned for block in plan.timetable) or (bool(plan.timetable) and not figures.unplaced)
    findings = Findings(proved(plan, find_causes(plan)), *(obstacles(plan, figures) if has_timetable else ()))
    causes = findings.explanation.causes
    faults = timetable_problems(plan.school, figures, unplaced=has_timetable, reasons=findings.short_reasons)
    problems = [*noted, *(Problem("error", cause) for cause in causes), *without_quoted(faults, causes)]
    problems += _duty_problems(plan)
    wrong = any(problem.severity == "error" for problem in problems)
    output.say_problems(problems)
    output.say(contents(plan))
    if has_timetable:
        output.say(summary(figures))
    if causes:
        output.say(
            tr(
                "No complete timetable exists. 'tuisched solve' finds the fullest one, and fixes.",
                "Jadwal lengkap tidak mungkin dibuat. 'tuisched solve' mencari yang terpenuh, dan perbaikannya.",
            )
        )
    elif not (wrong or has_timetable):
        no_timetable = tr(" There is no timetable yet.", " Jadwalnya belum ada.") if plan.school.lessons else ""
        output.say(tr("No errors found.", "Tidak ditemukan kesalahan.") + no_timetable)
    answer(arguments, figures, problems, **findings.as_json(plan.school))
    return int(wrong)


def _duty_problems(plan: Plan) -> list[Problem]:
    if not plan.duties.shifts:
        return []
    from tuisched.duties.notices import data_warnings, roster_problems
    from tuisched.duties.situation import Situation

    has_roster = any(not post.pinned for post in plan.duties.roster)
    return data_warnings(plan) + (roster_problems(Situation(plan), plan.duties.roster) if has_roster else [])
