"""What a method may claim about its result."""

from __future__ import annotations

from collections.abc import Sequence

from tuisched.rules.conditions import conditions_of
from tuisched.rules.report import report
from tuisched.solve.build import to_timetable
from tuisched.solve.opening import Openings
from tuisched.solve.problem import Placement, Problem


def covers_everything(problem: Problem) -> bool:
    """Whether each timetable of the school is one of the problem's, so that a proof about one holds for the other."""
    if problem.stray_pins or not problem.narrowed:
        return not problem.stray_pins
    # The fixed order of partners narrows a problem too, but these methods do not keep to it.
    splittable = {choice.lesson for choice in problem.choices if choice.depth > 1}
    lessons, choices = problem.school.active_lessons, conditions_of(problem.school).context.room_choices
    return not (
        any(lesson.hours > 1 and not lesson.blocks and lesson.id not in splittable for lesson in lessons)
        or any(piece.combined_room is not None and len(choices[piece.lesson].rooms) > 1 for piece in problem.pieces)
    )


def periods_in(problem: Problem, placements: Sequence[Placement]) -> int:
    return sum(problem.pieces[placement.piece].length for placement in placements)


def singles_in(problem: Problem, placements: Sequence[Placement]) -> int:
    """The single periods that come of splitting doubles."""
    return sum(problem.pieces[placement.piece].split for placement in placements)


def plainly_best(openings: Openings, placements: Sequence[Placement]) -> bool:
    """Complete, with no wish broken, no double split without need, and nothing to stay near."""
    problem = openings.problem
    figures = report(problem.school, to_timetable(problem, placements))
    flawless = figures.complete and not figures.soft_cost and not problem.kept
    return flawless and singles_in(problem, placements) <= 2 * openings.least_splits
