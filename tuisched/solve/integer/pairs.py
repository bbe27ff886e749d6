"""The relations between two blocks, as constraints and costs."""

from __future__ import annotations

from itertools import product

from tuisched.rules.primitives import Relation
from tuisched.solve.backtrack.matchings import Matching
from tuisched.solve.backtrack.relations import BY_DAY, Table, Tables
from tuisched.solve.integer.logic import Excess, Lit, Sum, total, weighted
from tuisched.solve.integer.variables import Batch, Variables
from tuisched.solve.problem import PairTerm, Placement

Blocks = dict[Placement, Lit]


class Pairs:
    def __init__(self, variables: Variables) -> None:
        self.variables, self.logic = variables, variables.logic
        self.tables = Tables(variables.problem)

    def add(self, pair: PairTerm) -> None:
        one, other = self.variables.batch_of[pair.first], self.variables.batch_of[pair.second]
        # Twins all have the same terms, and the terms of the first stand for those of the rest.
        leading = set(one.numbers[:2]) if one is other else {one.numbers[0], other.numbers[0]}
        self.logic.spend(1)
        if {pair.first, pair.second} != leading:
            return
        table = self.tables.of(pair)
        if pair.cost is not None:
            self._charge(table, one, other, pair.cost)
        elif pair.relation in BY_DAY:
            self._forbid_days(table, one, other)
        elif pair.relation is Relation.NOT_OVERLAPPING:
            self._forbid_overlap(one, other)
        else:
            self._forbid_starts(table, one, other)
            if len(one.numbers) == len(other.numbers) == 1:
                self._forbid_starts(self.tables.of(pair, backwards=True), other, one)

    def add_matching(self, matching: Matching) -> None:
        sides = [self._blocks(side) for side in (matching.ones, matching.others)]
        counts = len(matching.ones), len(matching.others)
        alike = matching.pair.relation in (Relation.SAME_START, Relation.SAME_DAY, Relation.SAME_PERIOD)
        matched = self._matched_alike(matching, *sides) if alike else self._matched_by_links(matching, *sides)
        placed = total(literal for side in sides for literal in side.values())
        self.logic.judge([Excess(placed - max(counts) - matched, min(counts))], matching.pair.cost)

    def _blocks(self, pieces: tuple[int, ...]) -> Blocks:
        batches = dict.fromkeys(self.variables.batch_of[number] for number in pieces)
        return {Placement(each.numbers[0], at): literal for each in batches for at, literal in each.starts.items()}

    def _matched_alike(self, matching: Matching, ones: Blocks, others: Blocks) -> Sum:
        """Blocks that share a start, day or period all suit each other, so counting them is enough."""
        shared, waiting = [], dict(ones)
        while waiting:
            first = next(iter(waiting))
            own = [waiting.pop(each) for each in list(waiting) if matching.partners(self.tables, first, each)]
            theirs = [literal for each, literal in others.items() if matching.partners(self.tables, first, each)]
            self.logic.spend(len(ones) + len(others))
            shared.append(self.logic.cp.new_int_var(0, len(matching.ones), ""))
            for literals in (own, theirs):
                self.logic.cp.add(shared[-1] <= total(literals))
        return total(shared)

    def _matched_by_links(self, matching: Matching, ones: Blocks, others: Blocks) -> Sum:
        links: dict[tuple[int, Placement], list[Lit]] = {}
        for one, other in product(ones, others):
            self.logic.spend(1)
            if matching.partners(self.tables, one, other):
                link = self.logic.new()
                links.setdefault((0, one), []).append(link)
                links.setdefault((1, other), []).append(link)
        for (side, block), own in links.items():
            self.logic.at_most(1, [*own, ~(ones, others)[side][block]])
        return total(link for (side, _), own in links.items() if side == 0 for link in own)

    def _forbid_days(self, table: Table, one: Batch, other: Batch) -> None:
        variables = self.variables
        firsts, seconds = (self._first_of_each_day(batch) for batch in (one, other))
        for day, start in firsts.items():
            banned = [each for each, theirs in seconds.items() if theirs in table.amounts(start)]
            if one is other and day in banned:
                self.logic.at_most(1, variables.starts_on(one, day))
            rivals = [variables.on_day(other, each) for each in banned if one is not other or each > day]
            if rivals:
                self.logic.none_if(variables.on_day(one, day), rivals)

    def _first_of_each_day(self, batch: Batch) -> dict[int, int]:
        return {self.variables.week.slots[start].day: start for start in reversed(batch.starts)}

    def _forbid_overlap(self, one: Batch, other: Batch) -> None:
        if set(one.piece.resources).isdisjoint(other.piece.resources):
            for literals in self.variables.running([(one, None), (other, None)]):
                self.logic.at_most(1, literals)

    def _forbid_starts(self, table: Table, one: Batch, other: Batch) -> None:
        for start, literal in one.starts.items():
            banned = self._breaking(table, start, one, other)
            if len(other.numbers) == 1 and 2 * len(banned) > len(other.starts):
                allowed = (theirs for at, theirs in other.starts.items() if at not in banned)
                self.logic.clause([~literal, ~self.variables.placed(other), *allowed])
            else:
                self.logic.none_if(literal, [other.starts[at] for at in banned])

    def _breaking(self, table: Table, start: int, one: Batch, other: Batch) -> dict[int, int]:
        """Within a batch, each two starts are looked at once."""
        amounts = table.amounts(start).items()
        return {at: amount for at, amount in amounts if at in other.starts and (one is not other or at > start)}

    def _charge(self, table: Table, one: Batch, other: Batch, cost: int) -> None:
        conditions = one.starts
        if table.relation in BY_DAY and len(one.numbers) == 1:
            days = self._first_of_each_day(one)
            conditions = {start: self.variables.on_day(one, day) for day, start in days.items()}
        for start, literal in conditions.items():
            if amounts := self._breaking(table, start, one, other):
                most = sum(sorted(amounts.values())[-len(other.numbers) :])
                self.logic.spend(len(amounts))
                terms = [(other.starts[at], amount) for at, amount in amounts.items()]
                self.logic.judge([Excess(weighted([*terms, (literal, most)]) - most, most)], cost)
