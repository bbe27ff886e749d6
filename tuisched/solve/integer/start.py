"""The starting point of the integer method."""

from __future__ import annotations

from tuisched.solve.backtrack.filling import Preferred, fill
from tuisched.solve.backtrack.values import Values
from tuisched.solve.options import ShouldStop
from tuisched.solve.problem import Placement


def starting_point(values: Values, preferred: Preferred, should_stop: ShouldStop) -> list[Placement]:
    """Lessons with a fixed room first, longest first; then the rest, each in the free room with the most time left."""
    board = values.board

    def turn(lesson: int) -> tuple[bool, int]:
        pieces = [board.pieces[number] for number in board.variants[lesson][0]]
        fixed = any(len(need) == 1 for piece in pieces for need in piece.needs[:1])
        return not fixed, -max(piece.length for piece in pieces)

    return fill(values, (), sorted(board.variants, key=turn), preferred, should_stop)
