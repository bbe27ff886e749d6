"""A CP-SAT model with the few forms that the timetable needs, and a watch on its size and the stop signal."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from tuisched.solve.options import ShouldStop

# OR-Tools has named the type of a negated variable differently from one release to the next.
Lit = Any
Sum = cp_model.LinearExpr | int

TERMS_BETWEEN_LOOKS = 2_000
TERMS_PER_VARIABLE = 4


class Interrupted(Exception):
    """The stop signal came while the model was being built."""


class TooLarge(Exception):
    """The model would take more memory than it was allowed."""


class Excess(NamedTuple):
    """Counts where it is above zero, and is never above `most`."""

    value: Sum
    most: int


def total(terms: Iterable[Sum]) -> Sum:
    return cp_model.LinearExpr.sum(list(terms))


def weighted(terms: Sequence[tuple[Sum, int]]) -> Sum:
    return cp_model.LinearExpr.weighted_sum([term for term, _ in terms], [weight for _, weight in terms])


class Logic:
    def __init__(self, should_stop: ShouldStop, most_terms: int) -> None:
        self.cp = cp_model.CpModel()
        self._should_stop, self._most_terms = should_stop, most_terms
        self.terms = self._next_look = 0
        self.true: Lit = self.new()
        self.false: Lit = ~self.true
        self.cp.add_bool_or([self.true])
        self.costs: list[tuple[Sum, int]] = []
        self.dearest = 0  # no timetable's costs add up to more

    def spend(self, terms: int) -> None:
        self.terms += terms
        if self.terms >= self._next_look:
            self._next_look = self.terms + TERMS_BETWEEN_LOOKS
            if self.terms > self._most_terms:
                raise TooLarge
            if self._should_stop():
                raise Interrupted

    def new(self) -> Lit:
        self.spend(TERMS_PER_VARIABLE)
        return self.cp.new_bool_var("")

    def possible(self, literals: Iterable[Lit]) -> list[Lit]:
        never = self.false.index
        return [literal for literal in literals if literal.index != never]

    def any_of(self, literals: Iterable[Lit], *, exclusive: bool = False) -> Lit:
        """With `exclusive`, the caller knows that no two of them hold together."""
        open_ones = self.possible(literals)
        if len(open_ones) < 2:
            return open_ones[0] if open_ones else self.false
        result = self.new()
        if exclusive:
            self.exactly_one([*open_ones, ~result])
        else:
            self.clause([*open_ones, ~result])
            self.none_if(~result, open_ones)
        return result

    def all_of(self, literals: Iterable[Lit]) -> Lit:
        wanted = list(literals)
        if len(self.possible(wanted)) < len(wanted):
            return self.false
        return ~self.any_of(~literal for literal in wanted)

    def clause(self, literals: Sequence[Lit]) -> None:
        self.spend(len(literals))
        self.cp.add_bool_or(literals)

    def none_if(self, condition: Lit, literals: Sequence[Lit]) -> None:
        if literals:
            self.spend(2 * len(literals))
            self.cp.add_bool_and([~literal for literal in literals]).only_enforce_if(condition)

    def exactly_one(self, literals: Sequence[Lit]) -> None:
        self.spend(len(literals))
        self.cp.add_exactly_one(literals)

    def at_most(self, most: int, literals: Sequence[Lit]) -> None:
        if len(literals) > most:
            self.spend(len(literals))
            if most == 1:
                self.cp.add_at_most_one(literals)
            else:
                self.cp.add(total(literals) <= most)

    def over(self, literals: Iterable[Lit], limit: int) -> Excess:
        open_ones = self.possible(literals)
        self.spend(len(open_ones))
        if limit == 0 and len(open_ones) == 1:
            return Excess(open_ones[0], 1)
        return Excess(total(open_ones) - limit, len(open_ones) - limit)

    def amount(self, excess: Excess) -> Sum:
        """At least the excess and at least zero. Minimising makes it the larger of the two."""
        self.spend(2 * TERMS_PER_VARIABLE)
        variable = self.cp.new_int_var(0, excess.most, "")
        self.cp.add(variable >= excess.value)
        return variable

    def charge(self, amount: Sum, most: int, cost: int) -> None:
        if cost:
            self.costs.append((amount, cost))
            self.dearest += most * cost

    def judge(self, excesses: Iterable[Excess], cost: int | None, excused: Sum | None = None) -> None:
        """Forbid the excesses or charge for them, after taking what is `excused` off their sum."""
        real = [excess for excess in excesses if excess.most > 0]
        if excused is not None and real:
            real = [Excess(total(map(self.amount, real)) - excused, sum(excess.most for excess in real))]
        for excess in real:
            if cost is None:
                self.cp.add(excess.value <= 0)
            else:
                self.charge(self.amount(excess), excess.most, cost)
