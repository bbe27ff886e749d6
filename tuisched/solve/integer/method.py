"""The integer method: a starting point, then any complete timetable, then the best one and a bound."""

from __future__ import annotations

import math
import os
import random
from collections.abc import Callable

from ortools.sat.python import cp_model

from tuisched.errors import TuischedError
from tuisched.language import tr
from tuisched.rules.report import report
from tuisched.solve.backtrack.board import Board
from tuisched.solve.backtrack.claims import covers_everything, periods_in, plainly_best, singles_in
from tuisched.solve.backtrack.filling import fill, pins_left_out, preferred_variants
from tuisched.solve.backtrack.values import Values
from tuisched.solve.build import to_timetable
from tuisched.solve.control import Control
from tuisched.solve.integer.logic import Interrupted, Sum, TooLarge
from tuisched.solve.integer.model import Model
from tuisched.solve.integer.solver import FOUND, clause_solver, new_solver, run
from tuisched.solve.integer.start import starting_point
from tuisched.solve.opening import Openings
from tuisched.solve.options import Ending, Phase, Result
from tuisched.solve.problem import COST_SCALE, SINGLE_COST, Placement, Problem, scaled

SHARE_FOR_COMPLETE = 0.7
"""Of the time. The rest goes to the fullest timetable, if no complete one is found."""
SHARE_FOR_ALL_WISHES = 0.25
CONFLICTS_FOR_ALL_WISHES = 30_000
SECONDS_FOR_TIES = 2.0
MOST_WORKERS = 8
LARGEST_OBJECTIVE = 2**53
REPORT_SECONDS = 0.4


def solve_integer(problem: Problem, control: Control) -> Result:
    method = _Method(problem, control)
    try:
        method.solve()
    except Interrupted:
        pass
    except TooLarge:
        raise TuischedError(
            tr(
                "This timetable is too large for integer programming. Use the automatic method.",
                "Jadwal ini terlalu besar untuk pemrograman integer. Gunakan metode otomatis.",
            )
        ) from None
    return method.result()


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, hear: Callable[[cp_model.CpSolverSolutionCallback], None]) -> None:
        super().__init__()
        self._hear = hear

    def on_solution_callback(self) -> None:
        self._hear(self)


class _Method:
    def __init__(self, problem: Problem, control: Control) -> None:
        self.problem, self.control, self.options = problem, control, control.options
        self.openings, self.board = Openings(problem), Board(problem)
        self.values = Values(self.board)
        self.preferred = preferred_variants(self.openings, random.Random(self.options.seed))
        self.hours = sum(self.board.hours(variants[0]) for variants in self.board.variants.values())
        self.best = starting_point(self.values, self.preferred, self.interrupted)
        self.impossible = self.openings.least_missing > 0 or self.board.pins_break_musts
        self.fullest = False  # no timetable of the model has more periods
        self.optimal = False  # and none as full costs less
        self.least_cost = 0
        self._next_report = 0.0
        self._show("searching")

    def interrupted(self) -> bool:
        return self.control.interruption() is not None

    @property
    def missing(self) -> int:
        return self.hours - periods_in(self.problem, self.best)

    def solve(self) -> None:
        if self.missing and not self.impossible:
            self._complete()
        if self.missing > self.openings.least_missing:
            self._fill_up()
        else:
            self.fullest = True
        if self.fullest and not (self.options.first and not self.missing):
            self._improve()

    def _complete(self) -> None:
        model = Model(self.problem, self.interrupted)
        model.hint(self.best)
        solver = clause_solver(self.options.seed)
        solver.parameters.max_time_in_seconds = SHARE_FOR_COMPLETE * self.control.seconds_left
        status = run(solver, model.cp, self.interrupted)
        self.impossible = status == "impossible"
        if status in FOUND:
            self.best = model.placements(solver.boolean_value)
            self._show("improving")

    def _fill_up(self) -> None:
        model = Model(self.problem, self.interrupted, leave_out=True)
        periods = model.periods
        # The model lets a pin stand at a forbidden time, so it may place everything of such a school.
        short = self.impossible and not self.board.pins_break_musts
        model.cp.add(periods <= self.hours - max(self.openings.least_missing, int(short)))
        pins_first = periods + (self.hours + 1) * model.pins
        self.fullest = self._minimise(model, -pins_first, "repairing") or not self.missing

    def _improve(self) -> None:
        """Blocks across a break only settle ties, so they never cost a wish and never weaken the bound."""
        self.optimal = plainly_best(self.openings, self.best)
        if self._nothing_to_gain():
            return
        model = Model(self.problem, self.interrupted, wishes=True, leave_out=self.missing > 0)
        if self.missing:
            model.cp.add(model.periods >= self.hours - self.missing)
            model.cp.add(model.pins >= sum(bool(self.problem.pieces[each.piece].pin) for each in self.best))
        else:
            self.least_cost = 2 * SINGLE_COST * self.openings.least_splits
            model.cp.add(model.splits >= self.openings.least_splits)
            if not self.optimal:
                self._try_least_cost(model)
        if self._nothing_to_gain():
            return
        scale = len(self.problem.pieces) + 1
        if model.logic.dearest * scale > LARGEST_OBJECTIVE:
            self.optimal |= self._minimise(model, model.cost, "improving", 1)
        else:
            self.optimal |= self._minimise(model, model.cost * scale + model.blocks_across_breaks, "improving", scale)

    def _nothing_to_gain(self) -> bool:
        week, pieces = self.problem.school.week, self.problem.pieces
        across = (week.crosses_break(week.slots[start], pieces[piece].length) for piece, start, _ in self.best)
        return self.optimal and not any(across)

    def _try_least_cost(self, model: Model) -> None:
        """Many schools can keep every wish, and asking for just that is far quicker than coming down to it."""
        all_kept = model.logic.new()
        model.cp.add(model.cost <= self.least_cost).only_enforce_if(all_kept)
        model.cp.add_assumption(all_kept)
        solver = clause_solver(self.options.seed)
        solver.parameters.max_number_of_conflicts = CONFLICTS_FOR_ALL_WISHES
        solver.parameters.max_time_in_seconds = SHARE_FOR_ALL_WISHES * self.control.seconds_left
        if run(solver, model.cp, self.interrupted) in FOUND:
            self.best, self.optimal = model.placements(solver.boolean_value), True
            self._show("improving")
        model.cp.clear_assumptions()
        model.cp.add(all_kept == 0)

    def _minimise(self, model: Model, objective: Sum, phase: Phase, scale: int | None = None) -> bool:
        """Goes on from the best so far, and says whether it reached the least. The cost is `objective // scale`."""
        model.cp.minimize(objective)
        lowest = self._start_from_best(model)
        solver = new_solver(self.options.seed, self.options.workers or min(MOST_WORKERS, os.cpu_count() or 1))
        settled_at = math.inf

        def hear(solution: cp_model.CpSolverSolutionCallback) -> None:
            nonlocal lowest
            if round(solution.objective_value) < lowest:
                lowest = round(solution.objective_value)
                if self.control.watched and self.control.seconds >= self._next_report:
                    self.best = model.placements(solution.boolean_value)
                    self._show(phase)

        def hear_bound(bound: float) -> None:
            if scale and round(bound) // scale > self.least_cost:
                self.least_cost = round(bound) // scale
                self.control.report(phase, bound=self.bound)

        def cost_is_least() -> bool:
            return scale is not None and lowest < (self.least_cost + 1) * scale

        def should_stop() -> bool:
            nonlocal settled_at
            if cost_is_least():
                settled_at = min(settled_at, self.control.seconds)
            return self.interrupted() or self.control.seconds > settled_at + SECONDS_FOR_TIES

        solver.best_bound_callback = hear_bound
        status = run(solver, model.cp, should_stop, _Listener(hear))
        if status in FOUND:
            hear_bound(solver.best_objective_bound)
            if round(solver.objective_value) <= lowest:
                self.best = model.placements(solver.boolean_value)
        return status == "optimal" or cost_is_least()

    def _start_from_best(self, model: Model) -> float:
        """CP-SAT makes most of a hint that gives every variable, so the rest are worked out first."""
        model.hint(self.best, whole=True)
        solver = new_solver(self.options.seed)
        solver.parameters.fix_variables_to_their_hinted_value = True
        if run(solver, model.cp, self.interrupted) not in FOUND:
            return math.inf
        model.hint_all(solver.response_proto.solution)
        return round(solver.objective_value)

    def _standing(self) -> list[Placement]:
        """The model leaves out a pin that breaks a must. It stands all the same, and the rest make way."""
        if not self.board.pins_break_musts and not pins_left_out(self.problem, self.best):
            return self.best
        return fill(self.values, self.best, list(self.board.variants), self.preferred, self.interrupted)

    def _show(self, phase: Phase) -> None:
        if self.control.watched:
            began = self.control.seconds
            self.control.report(phase, to_timetable(self.problem, self._standing()), bound=self.bound)
            self._next_report = self.control.seconds + max(REPORT_SECONDS, 10 * (self.control.seconds - began))

    @property
    def _exact(self) -> bool:
        """Whether the model's timetables and costs are the school's own."""
        school = self.problem.school
        weights = (rule.weight for rule in school.rules.values() if rule.active and rule.weight)
        whole = all(math.isclose(scaled(weight), weight * COST_SCALE) for weight in weights)
        return whole and covers_everything(self.problem) and not self.board.pins_break_musts

    @property
    def bound(self) -> float | None:
        """Among complete timetables with no more single periods than the best."""
        if self.missing or self.problem.kept:
            return None
        singles = SINGLE_COST * singles_in(self.problem, self.best)
        return max(0, self.least_cost - singles) / COST_SCALE if self._exact else 0.0

    def result(self) -> Result:
        timetable = to_timetable(self.problem, self._standing())
        figures = report(self.problem.school, timetable)
        sound = self._exact and not figures.hard_violations and not pins_left_out(self.problem, self.best)
        proved = self.optimal and sound and (figures.complete or _partial_is_exact(self.problem))
        proved |= not self.missing and plainly_best(self.openings, self.best)
        ending: Ending = "best-possible" if proved else "finished"
        if not (self.options.first and not self.missing):
            ending = self.control.interruption() or ending
        impossible = self.impossible and covers_everything(self.problem)
        return Result(timetable, ending, proved=proved, impossible=impossible, bound=self.bound)


def _partial_is_exact(problem: Problem) -> bool:
    """Whether the model has every incomplete timetable: it has no single in place of a double that it cannot split."""
    depths = {choice.lesson: choice.depth for choice in problem.choices}
    free = (lesson for lesson in problem.school.active_lessons if not lesson.blocks)
    for_rooms = any(room is not None for load in problem.loads for _, room in load.members)
    return not for_rooms and all(depths.get(lesson.id, 1) > lesson.hours // 2 for lesson in free)
