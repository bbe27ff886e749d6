"""How far two placed pieces are from the relation asked of them."""

from __future__ import annotations

from tuisched.rules.primitives import Relation
from tuisched.solve.kernel.state import State


def pair_amount(s: State, pair: int, first: int, second: int) -> int:
    """`first` and `second` are the starts of the pair's two pieces."""
    relation, value = s.pair_relation[pair], s.pair_value[pair]
    days_apart = abs(s.day_of[first] - s.day_of[second])
    if relation == Relation.MIN_DAYS_APART:
        return max(0, value - days_apart)
    if relation == Relation.MAX_DAYS_APART:
        return max(0, days_apart - value)
    if relation == Relation.SAME_PERIOD:
        return int(s.label_of[first] != s.label_of[second])
    if relation == Relation.BEFORE:
        return int(first + s.length[s.pair_first[pair]] > second)
    if days_apart:
        return int(relation >= Relation.SAME_START)
    return _same_day_amount(s, pair, first, second)


def _same_day_amount(s: State, pair: int, first: int, second: int) -> int:
    relation, value = s.pair_relation[pair], s.pair_value[pair]
    first_end, second_end = first + s.length[s.pair_first[pair]], second + s.length[s.pair_second[pair]]
    rows_after = s.row_of[second] - s.row_of[first_end - 1] - 1
    rows_between = max(-1, rows_after, s.row_of[first] - s.row_of[second_end - 1] - 1)
    if relation == Relation.TOUCHING_IF_SAME_DAY:
        return int(rows_between != 0)
    if relation == Relation.NOT_TOUCHING:
        return int(rows_between == 0)
    if relation == Relation.NOT_OVERLAPPING:
        return int(rows_between < 0)
    if relation == Relation.MIN_GAP:
        return max(0, value - rows_between)
    if relation == Relation.MIN_GAP_AFTER:
        return int(0 <= rows_after < value)
    if relation == Relation.BEFORE_IF_SAME_DAY:
        return int(rows_after < 0)
    if relation == Relation.NOT_FOLLOWED:
        return int(rows_after >= 0)
    if relation == Relation.SAME_START:
        return int(first != second)
    if relation == Relation.FOLLOWED_AT_ONCE:
        return int(first_end != second)
    if relation == Relation.GROUPED:
        return int(not 0 <= max(second - first_end, first - second_end) <= value)
    return 0


def partner(s: State, pair: int, piece: int) -> int:
    return s.pair_first[pair] + s.pair_second[pair] - piece


def amount_with(s: State, pair: int, piece: int, start: int) -> int:
    """The amount if `piece` started at `start`, its partner being placed."""
    if s.pair_first[pair] == piece:
        return pair_amount(s, pair, start, s.at[s.pair_second[pair]])
    return pair_amount(s, pair, s.at[s.pair_first[pair]], start)


def days_reached(s: State, pair: int) -> int:
    """How many days to either side of one piece the other can break the relation."""
    relation = s.pair_relation[pair]
    if relation == Relation.MIN_DAYS_APART:
        return s.pair_value[pair] - 1
    if relation == Relation.MAX_DAYS_APART or relation == Relation.BEFORE or relation >= Relation.SAME_START:
        return s.days
    return 0
