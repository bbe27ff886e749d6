"""What the workers of one automatic solve share: the problem, the best timetable so far, and the bounds."""

from __future__ import annotations

import threading
from functools import cached_property

from tuisched.solve.control import Control
from tuisched.solve.keeping import wish_costs
from tuisched.solve.layout import Layout
from tuisched.solve.least_cost import least_cost
from tuisched.solve.opening import Openings
from tuisched.solve.problem import ACROSS_BREAK_COST, SINGLE_COST, Placement
from tuisched.solve.search import Search
from tuisched.solve.snapshot import Snapshot, snapshot_of


class Team:
    def __init__(self, layout: Layout, control: Control) -> None:
        self.layout, self.problem, self.control = layout, layout.problem, control
        self.openings = Openings(layout.problem)
        self.best: Snapshot = snapshot_of(layout, (), self.openings.plain().variants)
        self.over = threading.Event()
        self.assisted = self.proved_impossible = False
        self.exact: list[Placement] = []  # complete, from CP-SAT, and perhaps with partners that the kernel cannot pair
        self._lock = threading.Lock()

    def offer(self, search: Search) -> None:
        with self._lock:
            if (search.state.best_missing, search.state.best_soft) < self.best.rank:
                self.best = search.best()

    @property
    def least_missing(self) -> int:
        return max(self.openings.least_missing, self.proved_impossible) if self.best.missing else 0

    @cached_property
    def _least_complete_cost(self) -> int:
        return least_cost(self.layout.fixed) + 2 * SINGLE_COST * self.openings.least_splits

    @property
    def least_soft(self) -> int:
        return 0 if self.best.missing else self._least_complete_cost

    @cached_property
    def wish_costs(self) -> list[int]:
        return sorted(wish_costs(self.problem))

    @cached_property
    def wish_range(self) -> tuple[int, int]:
        """What a cheap and a dear wish cost. The rarest at either end are left out."""
        costs = self.wish_costs or [SINGLE_COST]
        return costs[len(costs) // 20], costs[len(costs) * 19 // 20]

    def full(self) -> bool:
        """Whether no timetable has more periods."""
        return self.best.missing == 0 or self.best.missing <= self.least_missing

    def unbeatable(self) -> bool:
        return self.full() and self.best.soft <= self.least_soft

    def only_breaks_left(self) -> bool:
        """Whether all that could still be better is how many blocks run across a break."""
        best, week = self.best, self.problem.school.week
        if not self.full():
            return False
        placed = [(self.problem.pieces[number], start) for number, start, _ in best.placements(self.layout)]
        across = sum(week.crosses_break(week.slots[start], piece.length) for piece, start in placed)
        least = 0 if best.missing else 2 * SINGLE_COST * self.openings.least_splits
        return best.soft - ACROSS_BREAK_COST * across <= least
