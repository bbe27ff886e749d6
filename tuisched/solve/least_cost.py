"""A cost that no complete timetable is below. Meeting it ends the search with a proof."""

from __future__ import annotations

from collections.abc import Iterator
from math import comb

from tuisched.rules.primitives import Relation
from tuisched.solve.kernel.state import BANNED, NONE, State


def least_cost(s: State) -> int:
    """Lessons with a choice of variants are left out."""
    certain = [unit for unit in range(s.units) if s.choice_of[unit] == NONE]
    starts = sum(min(s.start_cost[unit * s.slots : (unit + 1) * s.slots], default=0) % BANNED for unit in certain)
    return starts + sum(_crowded_days(s))


def _crowded_days(s: State) -> Iterator[int]:
    """For each set of pieces that all wish for different days, and outnumber the days open to them."""
    apart: dict[int, dict[int, int]] = {}
    for first, second, relation, value, cost in zip(
        s.pair_first, s.pair_second, s.pair_relation, s.pair_value, s.pair_cost, strict=True
    ):
        if relation == Relation.MIN_DAYS_APART and cost > 0:
            one, other = s.unit_of[first], s.unit_of[second]
            if one != other and s.choice_of[one] == s.choice_of[other] == NONE:
                total = apart.setdefault(one, {}).get(other, 0) + cost * value
                apart[one][other] = apart.setdefault(other, {})[one] = total
    used: set[int] = set()
    for unit, rivals in apart.items():
        if unit in used:
            continue
        clique = [unit]
        for other in rivals:
            if other not in used and all(member in apart[other] for member in clique):
                clique.append(other)
        used.update(clique)
        starts = set().union(*(s.starts[s.starts_from[member] : s.starts_from[member + 1]] for member in clique))
        if 0 < (days := len({s.day_of[start] for start in starts})) < len(clique):
            each, fuller = divmod(len(clique), days)
            cheapest = min(apart[one][other] for one in clique for other in clique if one != other)
            yield cheapest * (fuller * comb(each + 1, 2) + (days - fuller) * comb(each, 2))
