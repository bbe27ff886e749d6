"""When a set of blocks is running, as variables that the measures share."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate

from tuisched.solve.integer.logic import Lit, Sum, total
from tuisched.solve.integer.variables import Batch, Variables

Grid = list[list[Lit]]
"""By day and row, breaks included."""


class Occupancy:
    def __init__(self, variables: Variables, members: Sequence[tuple[int, int | None]]) -> None:
        self.variables, self.logic, self.week = variables, variables.logic, variables.week
        batches = ((variables.batch_of[number], number, room) for number, room in members)
        self.members = [(batch, room) for batch, number, room in batches if number == batch.numbers[0]]

    @cached_property
    def exclusive(self) -> bool:
        """Whether no two of the blocks can run at once."""
        if len({batch for batch, _ in self.members}) < len(self.members):
            return False
        rooms = {room for _, room in self.members}
        if len(rooms) == 1 and rooms.isdisjoint({None, *self.variables.suites.combined}):
            return True
        holds = [set(batch.piece.resources) for batch, _ in self.members]
        return not holds or bool(holds[0].intersection(*holds))

    @cached_property
    def running(self) -> list[list[Lit]]:
        return self.variables.running(self.members)

    @cached_property
    def meetings(self) -> list[list[Lit]]:
        """For each day, the variables of the blocks that start on it."""
        days: list[list[Lit]] = [[] for _ in self.week.days]
        for batch, room in self.members:
            for start, literal in batch.starts_in(room):
                days[self.week.slots[start].day].append(literal)
        return days

    @cached_property
    def busy(self) -> Grid:
        grid = [[self.logic.false] * len(day.periods) for day in self.week.days]
        for (day, row), literals in zip(self.week.slots, self.running, strict=True):
            grid[day][row] = self.logic.any_of(literals, exclusive=self.exclusive)
        return grid

    @cached_property
    def present(self) -> list[Lit]:
        return [self.logic.any_of(rows) for rows in self.busy]

    @cached_property
    def begun(self) -> Grid:
        """Whether this row or an earlier one of the day is busy."""
        return [self._so_far(rows) for rows in self.busy]

    @cached_property
    def unfinished(self) -> Grid:
        """Whether this row or a later one of the day is busy."""
        return [self._so_far(rows[::-1])[::-1] for rows in self.busy]

    def _so_far(self, rows: list[Lit]) -> list[Lit]:
        return list(accumulate(rows, lambda before, now: self.logic.any_of([before, now])))

    @cached_property
    def idle(self) -> Grid:
        """Whether the row is free, between two that are busy."""
        grid = [[self.logic.false] * len(rows) for rows in self.busy]
        for day, row in self.week.slots:
            if 0 < row < len(grid[day]) - 1:
                around = [self.begun[day][row - 1], self.unfinished[day][row + 1]]
                grid[day][row] = self.logic.all_of([*around, ~self.busy[day][row]])
        return grid

    @cached_property
    def hours_to_come(self) -> Sum:
        """The hours left out that could still join the set. The checker excuses a shortfall that they would mend."""
        variables = self.variables
        teachers: dict[int, dict[int | None, None]] = {}
        for batch, _ in self.members:
            teachers.setdefault(batch.piece.lesson, {})[batch.piece.teacher] = None
        terms = []
        for lesson, own in teachers.items():
            ours: list[Batch] = [batch for batch in variables.of_lesson[lesson] if batch.piece.teacher in own]
            taken = self.logic.any_of(
                variables.placed(each) for each in variables.of_lesson[lesson] if each not in ours
            )
            terms.append(variables.problem.school.lessons[lesson].hours * (1 - taken) - variables.periods(ours))
        return total(terms)
