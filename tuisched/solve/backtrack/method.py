"""The backtracking method: it finds a timetable or, given time, proves that there is none."""

from __future__ import annotations

import random
from itertools import count

from tuisched.solve.backtrack.board import Board
from tuisched.solve.backtrack.claims import covers_everything, periods_in, plainly_best
from tuisched.solve.backtrack.filling import fill, preferred_variants, sparing
from tuisched.solve.backtrack.search import Outcome, Search
from tuisched.solve.backtrack.values import Values
from tuisched.solve.build import to_timetable
from tuisched.solve.control import Control
from tuisched.solve.opening import Openings
from tuisched.solve.options import Result
from tuisched.solve.problem import Placement, Problem

FIRST_ALLOWANCE = 30
ALLOWANCE_GROWTH = 1.2
SPARING_ATTEMPTS = 12
"""So many attempts split only the doubles that counting calls for."""
STUBBORN_LESSONS = 40


def solve_backtrack(problem: Problem, control: Control) -> Result:
    """An early mistake can cost a depth-first search for ever, so it starts afresh after so many dead ends.

    The allowance grows without limit, which keeps the search complete.
    """

    def interrupted() -> bool:
        return control.interruption() is not None

    board, openings, chance = Board(problem), Openings(problem), random.Random(control.options.seed)
    values = Values(board)
    search = Search(board, values, interrupted)
    order = sorted(board.variants, key=lambda lesson: -board.pieces[board.variants[lesson][0][0]].length)
    best: list[Placement] = []
    for attempt in count():
        preferred = preferred_variants(openings, chance)
        offered = sparing(problem, preferred) if attempt < SPARING_ATTEMPTS else preferred
        # Demand is compared with supply first: trying every value is a slow way to count.
        outcome: Outcome = "impossible"
        if not openings.least_missing:
            allowance = round(FIRST_ALLOWANCE * ALLOWANCE_GROWTH**attempt)
            outcome = search.run(control.options.backtrack, order, offered, allowance)
            if outcome == "impossible" and offered != preferred:
                outcome = "gave-up"
        found = search.deepest
        if outcome != "complete":
            found = fill(values, found, order, preferred if outcome == "impossible" else offered, interrupted)
        if periods_in(problem, found) > periods_in(problem, best):
            best = found
            control.report("searching", to_timetable(problem, best))
        if periods_in(problem, best) == sum(board.hours(own[0]) for own in board.variants.values()):
            outcome = "complete"
        if outcome != "gave-up" or interrupted():
            break
        order.sort(key=lambda lesson: -search.failures[lesson])
        values.chance = chance
    failed = () if outcome == "complete" else search.failures.most_common(STUBBORN_LESSONS)
    return Result(
        to_timetable(problem, best),
        (outcome == "gave-up" and control.interruption()) or "finished",
        proved=outcome == "complete" and plainly_best(openings, best),
        impossible=(outcome == "impossible" or board.pins_break_musts) and covers_everything(problem),
        stubborn=tuple(lesson for lesson, _ in failed),
    )
