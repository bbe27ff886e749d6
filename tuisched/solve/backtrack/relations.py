"""How far two blocks are from the relation asked of them, for each two starts."""

from __future__ import annotations

from collections.abc import Iterator

from tuisched.model.week import Week
from tuisched.rules.primitives import MATCHED, Relation
from tuisched.solve.problem import PairTerm, Problem

BY_DAY = frozenset({Relation.MIN_DAYS_APART, Relation.MAX_DAYS_APART, Relation.SAME_DAY})
"""These depend on the days alone."""


class Table:
    """One relation between blocks of two lengths. Rows are worked out when first asked for."""

    def __init__(self, week: Week, relation: Relation, value: int, lengths: tuple[int, int], backwards: bool) -> None:
        self.week, self.relation, self.value, self.lengths, self.backwards = week, relation, value, lengths, backwards
        self._rows: dict[int, dict[int, int]] = {}
        self._masks: dict[int, int] = {}

    def amounts(self, start: int) -> dict[int, int]:
        """For one block's start: the other's starts that break the relation, and by how much."""
        if start not in self._rows:
            self._rows[start] = dict(self._row(start))
        return self._rows[start]

    def breaking(self, start: int) -> int:
        if start not in self._masks:
            self._masks[start] = sum(1 << other for other in self.amounts(start))
        return self._masks[start]

    def _row(self, start: int) -> Iterator[tuple[int, int]]:
        for other in range(len(self.week.slots) - self.lengths[0 if self.backwards else 1] + 1):
            amount = self._amount(other, start) if self.backwards else self._amount(start, other)
            if amount > 0:
                yield other, int(amount)

    def _amount(self, first: int, second: int) -> int:
        one, other = self.week.slots[first], self.week.slots[second]
        days = abs(one.day - other.day)
        match self.relation:
            case Relation.MIN_DAYS_APART:
                return self.value - days
            case Relation.MAX_DAYS_APART:
                return days - self.value
            case Relation.SAME_PERIOD:
                return self.week.period(one).label != self.week.period(other).label
            case Relation.BEFORE:
                return first + self.lengths[0] > second
        return self.relation in MATCHED if days else self._on_one_day(first, second)

    def _on_one_day(self, first: int, second: int) -> int:
        slots, first_end, second_end = self.week.slots, first + self.lengths[0], second + self.lengths[1]
        after = slots[second].row - slots[first_end - 1].row - 1
        between = max(-1, after, slots[first].row - slots[second_end - 1].row - 1)
        return {
            Relation.TOUCHING_IF_SAME_DAY: between != 0,
            Relation.NOT_TOUCHING: between == 0,
            Relation.NOT_OVERLAPPING: between < 0,
            Relation.MIN_GAP: self.value - between,
            Relation.MIN_GAP_AFTER: 0 <= after < self.value,
            Relation.BEFORE_IF_SAME_DAY: after < 0,
            Relation.NOT_FOLLOWED: after >= 0,
            Relation.SAME_START: first != second,
            Relation.SAME_DAY: 0,
            Relation.FOLLOWED_AT_ONCE: first_end != second,
            Relation.GROUPED: not 0 <= max(second - first_end, first - second_end) <= self.value,
        }[self.relation]


class Tables:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._known: dict[tuple[Relation, int, tuple[int, int], bool], Table] = {}

    def of(self, pair: PairTerm, *, backwards: bool = False) -> Table:
        """Looked up by the first piece's start, or `backwards` by the second's."""
        pieces = self.problem.pieces
        key = (pair.relation, pair.value, (pieces[pair.first].length, pieces[pair.second].length), backwards)
        if key not in self._known:
            self._known[key] = Table(self.problem.school.week, *key)
        return self._known[key]
