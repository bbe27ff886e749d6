"""Ties pieces that musts make start together, or one straight after another, into units that move as one."""

from __future__ import annotations

from tuisched.rules.primitives import Relation
from tuisched.solve.problem import Problem

Unit = dict[int, int]
"""Pieces, with their offsets from the unit's start."""


def tie_units(problem: Problem) -> list[Unit]:
    pieces = problem.pieces
    loose = {number for choice in problem.choices for variant in choice.variants for number in variant}
    loose.update(number for number, piece in enumerate(pieces) if piece.pin)
    unit_of = [{number: 0} for number in range(len(pieces))]
    for relation, first, second, _, cost in problem.pairs:
        tying = cost is None and relation in (Relation.SAME_START, Relation.FOLLOWED_AT_ONCE)
        if not tying or first in loose or second in loose or unit_of[first] is unit_of[second]:
            continue
        one, other = unit_of[first], unit_of[second]
        shift = one[first] + (0 if relation is Relation.SAME_START else pieces[first].length) - other[second]
        moved = {number: offset + shift for number, offset in other.items()}
        if not _collide(problem, one, moved):
            one.update(moved)
            for number in moved:
                unit_of[number] = one
    return [_tidy(problem, unit) for unit in {id(unit): unit for unit in unit_of}.values()]


def _collide(problem: Problem, one: Unit, other: Unit) -> bool:
    pieces = problem.pieces
    return any(
        at < other_at + pieces[rival].length
        and other_at < at + pieces[number].length
        and not set(pieces[number].resources).isdisjoint(pieces[rival].resources)
        for number, at in one.items()
        for rival, other_at in other.items()
    )


def _tidy(problem: Problem, unit: Unit) -> Unit:
    """Offsets from zero; and rooms are chosen in this order, so those with fewest come first."""
    if len(unit) == 1:
        return unit
    pieces, earliest = problem.pieces, min(unit.values())
    order = sorted(unit, key=lambda number: (sum(map(len, pieces[number].needs)), -pieces[number].length))
    return {number: unit[number] - earliest for number in order}
