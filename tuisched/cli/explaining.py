"""Why a timetable is not complete, on the command line."""

from __future__ import annotations

import threading
import time
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from tuisched.cli import output
from tuisched.errors import Problem
from tuisched.explain.answer import Explanation, Fix, kept_failing, proved
from tuisched.explain.cause import Cause, sentences
from tuisched.explain.checks import find_causes, is_quick_to_check
from tuisched.language import tr
from tuisched.model.naming import block_name, lesson_name, span_name
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.project.obstacles import Why, why_empty, why_unplaced
from tuisched.project.occupancy import Occupancy, Spot, owner_name
from tuisched.project.proposal import Bench
from tuisched.rules.report import Report
from tuisched.solve.options import Options, Result

LEAST_SECONDS = 0.5
"""With less than this left, only what is known already is said."""
POLL_SECONDS = 0.1
OBSTACLE_SECONDS = 0.5
MOST_EMPTY_SLOTS = 200
MOST_REASONS = 3


@dataclass(frozen=True)
class Findings:
    explanation: Explanation = field(default_factory=Explanation)
    unplaced: Mapping[int, Why] = field(default_factory=dict)
    empty: Mapping[Spot, list[Why]] = field(default_factory=dict)
    searched: bool = False  # by a method that finds a complete timetable where it can
    applied: Fix | None = None

    @property
    def fixes(self) -> tuple[Fix, ...]:
        return self.explanation.fixes

    def mended_by(self, fix: Fix) -> Findings:
        return Findings(self.explanation, applied=fix)

    @property
    def problems(self) -> list[Problem]:
        found = self.explanation
        if self.applied:
            made = tr(f"Fixed: {self.applied}", f"Diperbaiki: {self.applied}")
            return [Problem("warning", message) for message in (*found.causes, made)]
        verdict = [found.verdict] if found.impossible or (self.searched and not found.solved) else []
        notes = filter(None, (found.doubt, *(cost.message for cost in found.pin_costs)))
        errors = (Problem("error", message) for message in (*found.causes, *verdict))
        return [*errors, *(Problem("warning", message) for message in notes)]

    @property
    def short_reasons(self) -> dict[int, str]:
        return {lesson: " ".join(why.reasons[:MOST_REASONS]) for lesson, why in self.unplaced.items()}

    def say(self, said: Collection[str]) -> None:
        output.say_problems([problem for problem in self.problems if problem.message not in said])
        if self.fixes and not self.applied:
            output.say(
                tr(
                    "Each of these was tried, and gives a complete timetable. --fix makes the smallest:",
                    "Semua ini sudah dicoba dan menghasilkan jadwal lengkap. --fix menerapkan yang terkecil:",
                )
            )
            output.say_lines([f"  {number}. {fix}" for number, fix in enumerate(self.fixes, 1)])

    def as_json(self, school: School) -> dict[str, object]:
        def listed(why: Why) -> dict[str, object]:
            return {"lesson": lesson_name(school, why.lesson), "reasons": list(why.reasons)}

        found = self.explanation
        return {
            "impossible": found.impossible and not self.applied,
            "causes": list(found.causes),
            "fixes": [{"steps": list(fix.steps), "applied": fix is self.applied} for fix in found.fixes],
            "pin_costs": [{"pin": block_name(school, cost.pin), "slots": cost.slots} for cost in found.pin_costs],
            "unplaced": [listed(why) for why in self.unplaced.values()],
            "empty_slots": [
                {
                    "class": owner_name(school, spot.owner),
                    "when": span_name(school.week, [spot.slot]),
                    "candidates": [listed(why) for why in candidates],
                }
                for spot, candidates in self.empty.items()
            ],
        }


def check_first(plan: Plan, method: str) -> tuple[list[Cause] | None, list[str]]:
    """The causes, and what was said of them. A very large school is checked only if its search stalls."""
    if not is_quick_to_check(plan.school):
        return None, []
    causes = find_causes(plan)
    said = sentences(plan.school, causes)
    output.say_problems([Problem("error", sentence) for sentence in said])
    if causes and method == "auto":
        output.say(tr("Looking for the fullest timetable.", "Mencari jadwal yang terpenuh."))
    return causes, said


def investigate(
    before: Plan, figures: Report, options: Options, result: Result, causes: Sequence[Cause], ends: float
) -> Findings:
    """Until `ends` on the monotonic clock. Of a method chosen by name, which may be weak, only a proof counts."""
    if not (figures.unplaced or figures.hard_violations):
        return Findings()
    unplaced, empty = obstacles(replace(before, timetable=result.timetable), figures)
    found = replace(proved(before, causes), impossible=result.impossible)
    searched = result.ending != "stopped" and (options.method == "auto" or (result.impossible and not causes))
    if searched and not causes:
        found = replace(found, doubt=kept_failing(before.school, [*result.stubborn, *figures.unplaced]))
    if searched and ends - time.monotonic() > LEAST_SECONDS:
        output.say(tr("Looking for causes and fixes.", "Mencari penyebab dan perbaikannya."))
        found = _explained(before, options, result, causes, ends) or found
    return Findings(found, unplaced, empty, searched)


def _explained(
    plan: Plan, options: Options, result: Result, causes: Sequence[Cause], ends: float
) -> Explanation | None:
    """In a thread that is not waited for past the limit: on a very large school some steps cannot be stopped."""
    from tuisched.cli.solving import stopping_on_signals
    from tuisched.explain.explanation import explain

    told: list[Explanation] = []
    failures: list[Exception] = []
    stop, options = threading.Event(), replace(options, time_limit=max(0.0, ends - time.monotonic()))

    def work() -> None:
        try:
            explain(plan, options, result, causes, told.append, stop.is_set)
        except Exception as error:
            failures.append(error)

    thread = threading.Thread(target=work, daemon=True)
    with stopping_on_signals(stop):
        thread.start()
        while thread.is_alive() and not stop.is_set() and time.monotonic() < ends:
            thread.join(POLL_SECONDS)
        thread.join(LEAST_SECONDS)
    if failures:
        # The timetable is still to be written, and matters more.
        output.say(
            tr(f"The search for fixes failed ({failures[0]!r}).", f"Pencarian perbaikan gagal ({failures[0]!r}).")
        )
    return told[-1] if told else None


def obstacles(plan: Plan, figures: Report) -> tuple[dict[int, Why], dict[Spot, list[Why]]]:
    """For as many of the lessons not placed, and then of the empty slots, as there is time for."""
    if not figures.unplaced:
        return {}, {}
    bench, ends = Bench(plan), time.monotonic() + OBSTACLE_SECONDS
    unplaced = {lesson: why_unplaced(bench, lesson) for lesson in figures.unplaced if time.monotonic() < ends}
    spots = islice(Occupancy(plan).empty_spots(), MOST_EMPTY_SLOTS if figures.meant_full else 0)
    return unplaced, {spot: why_empty(bench, spot) for spot in spots if time.monotonic() < ends}
