"""Placing without going back: for a starting point, and to make the most of a search that did not finish."""

from __future__ import annotations

import random
import time
from collections.abc import Iterable, Mapping, Sequence

from tuisched.solve.backtrack.board import Board, Variant
from tuisched.solve.backtrack.values import Values
from tuisched.solve.opening import Openings
from tuisched.solve.options import ShouldStop
from tuisched.solve.problem import Placement, Problem

LAST_SECONDS = 0.25
"""How long filling goes on after the stop signal."""

Preferred = Mapping[int, Sequence[Variant]]


def preferred_variants(openings: Openings, chance: random.Random) -> Preferred:
    """First the one that shares the hours out and splits what odd days call for, then by fewest splits."""
    found = {}
    for choice, first in zip(openings.problem.choices, openings.draw(chance, shelve=False).variants, strict=True):
        ranks = [(at != first, at % choice.depth, at) for at in range(len(choice.variants))]
        found[choice.lesson] = [choice.variants[at] for *_, at in sorted(ranks)]
    return found


def sparing(problem: Problem, preferred: Preferred) -> Preferred:
    """Without the variants that split more doubles than the first one does."""

    def singles(variant: Variant) -> int:
        return sum(problem.pieces[number].split for number in variant)

    return {lesson: [each for each in own if singles(each) <= singles(own[0])] for lesson, own in preferred.items()}


def pins_left_out(problem: Problem, placements: Iterable[Placement]) -> set[int]:
    """The lessons that have one."""
    placed = {id(problem.pieces[placement.piece].pin) for placement in placements}
    return {piece.lesson for piece in problem.pieces if piece.pin and id(piece.pin) not in placed}


def fill(
    values: Values, begun: Iterable[Placement], order: Sequence[int], preferred: Preferred, should_stop: ShouldStop
) -> list[Placement]:
    """What can stay of `begun`, then each lesson in `order` where it fits. The board is as before when it ends."""
    board = values.board
    board.judge_as(final=True)
    begun = [placement for placement in begun if placement.piece not in board.placed]
    # A pin stands even if it gets no room or teacher, so it goes on the board before whatever could shut it out.
    unmet = pins_left_out(board.problem, [*board.placed.values(), *begun])
    pinned = {piece.lesson for piece in board.pieces if piece.pin}
    for lessons in (pinned - unmet, board.variants.keys() - pinned):
        _replay(board, [each for each in begun if board.pieces[each.piece].lesson in lessons], preferred)
        while unmet:
            _place_lesson(values, unmet.pop(), preferred)
    deadline = None
    for lesson in order:
        if deadline is None and should_stop():
            deadline = time.monotonic() + LAST_SECONDS
        if deadline and time.monotonic() > deadline:
            break
        if board.left[lesson]:
            _place_lesson(values, lesson, preferred)
    placements = list(board.placed.values())
    board.clear()
    board.judge_as(final=False)
    return placements


def _try(board: Board, placement: Placement) -> bool:
    board.place(placement)
    if board.holds(board.pieces[placement.piece].lesson):
        return True
    board.lift()
    return False


def _replay(board: Board, waiting: list[Placement], preferred: Preferred) -> None:
    numbers: dict[int, set[int]] = {}
    for placement in waiting:
        numbers.setdefault(board.pieces[placement.piece].lesson, set()).add(placement.piece)

    def put_back(placement: Placement) -> bool:
        lesson = board.pieces[placement.piece].lesson
        undecided = lesson not in board.chosen
        if undecided:
            board.chosen[lesson] = next(each for each in preferred[lesson] if numbers[lesson].issubset(each))
        done = board.fits(placement) and _try(board, placement)
        if undecided and not done:
            del board.chosen[lesson]
        return done

    # A block that starts a day late may be let in once the one before it is.
    while len(refused := [placement for placement in waiting if not put_back(placement)]) < len(waiting):
        waiting = refused


def _place_pieces(values: Values, variant: Variant) -> int:
    """Returns how many pieces it placed."""
    board = values.board
    waiting = [number for number in variant if number not in board.placed]
    return sum(any(_try(board, each) for each in values.of(number, board.starts(number))) for number in waiting)


def _place_lesson(values: Values, lesson: int, preferred: Preferred) -> None:
    board = values.board
    if lesson in board.chosen:
        _place_pieces(values, board.chosen[lesson])
        return
    best: tuple[int, Variant, list[Placement]] = (board.left[lesson], (), [])
    for variant in preferred[lesson]:
        board.chosen[lesson] = variant
        count = _place_pieces(values, variant)
        if not board.left[lesson]:
            return
        attempt = (board.left[lesson], variant, [board.lift() for _ in range(count)])
        best = min(best, attempt, key=lambda each: each[0])
    _, board.chosen[lesson], lifted = best
    for placement in reversed(lifted):
        board.place(placement)
    if not lifted:
        del board.chosen[lesson]
