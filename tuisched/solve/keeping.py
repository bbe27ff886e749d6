"""Makes staying near the present timetable the first aim."""

from __future__ import annotations

from tuisched.model.timetable import Block
from tuisched.solve.problem import SINGLE_COST, Charge, Problem

OUTWEIGHS = 20
"""Moving one period costs as much as breaking the dearest wish this many times."""


def wish_costs(problem: Problem) -> list[int]:
    """What one unit of each wish costs, once for each place where it applies."""
    costs = [pair.cost for pair in problem.pairs if pair.cost] + [load.cost for load in problem.loads if load.cost]
    for piece in problem.pieces:
        costs += (charge.cost for charge in piece.charges)
        for need in piece.needs[:1]:
            costs += sorted(
                cost for option in need for cost in (option.cost, *(each.cost for each in option.charges)) if cost
            )[:1]
    return costs


def charge_for_moving(problem: Problem, kept: dict[int, list[Block]]) -> None:
    school, everywhere = problem.school, (1 << problem.slot_count) - 1
    dearest = max([SINGLE_COST, *wish_costs(problem)])
    problem.kept, problem.move_cost = kept, OUTWEIGHS * dearest
    for piece in problem.pieces:
        blocks = kept.get(piece.lesson)
        if piece.pin or not blocks:
            continue
        present = sum({1 << school.week.position[slot] for block in blocks for slot in school.slots_of(block)})
        piece.charges += (Charge(everywhere & ~present, problem.move_cost),)
        # Another teacher or room is no move in time, but is not worth a wish either.
        if piece.teacher is not None and all(block.teacher != piece.teacher for block in blocks):
            piece.charges += (Charge(everywhere, 2 * dearest, starts_only=True),)
        rooms = {room for block in blocks for room in block.rooms or (None,)}
        piece.needs = tuple(
            tuple(
                option if option.room in rooms else option._replace(cost=option.cost + 2 * dearest) for option in need
            )
            for need in piece.needs
        )
