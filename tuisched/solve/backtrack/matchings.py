"""Relations that give each block of one lesson a partner in another, where either has several blocks.

The problem pairs such blocks off in one fixed order. An exact method has to let any block partner any other.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from tuisched.rules.kinds.together import match_up
from tuisched.rules.primitives import MATCHED
from tuisched.solve.backtrack.relations import Tables
from tuisched.solve.problem import PairTerm, Placement, Problem


class Matching(NamedTuple):
    pair: PairTerm  # for its relation, value and cost
    ones: tuple[int, ...]
    others: tuple[int, ...]

    def partners(self, tables: Tables, one: Placement, other: Placement) -> bool:
        table = tables.of(self.pair._replace(first=one.piece, second=other.piece))
        return other.start not in table.amounts(one.start)

    def amount(self, tables: Tables, ones: Sequence[Placement], others: Sequence[Placement]) -> int:
        """The blocks without a partner, less those that the blocks to come could still get one."""
        matched = len(match_up(ones, others, lambda one, other: self.partners(tables, one, other)))
        return max(0, len(ones) + len(others) - max(len(self.ones), len(self.others)) - matched)


def pairs_and_matchings(problem: Problem) -> tuple[list[PairTerm], list[Matching]]:
    ways: dict[tuple[int, int | None, int | None], list[int]] = {}
    for number, piece in enumerate(problem.pieces):
        ways.setdefault((piece.lesson, piece.teacher, piece.combined_room), []).append(number)
    way_of = {number: way for way in map(tuple, ways.values()) for number in way}
    pairs, matchings = [], []
    for pair in problem.pairs:
        ones, others = way_of[pair.first], way_of[pair.second]
        if pair.relation not in MATCHED or len(ones) == len(others) == 1:
            pairs.append(pair)
        elif pair.first == ones[0]:
            matchings.append(Matching(pair, ones, others))
    return pairs, matchings
