"""Depth-first search. A variable is a lesson's next block; its value is a teacher, a start and a room."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Generator, Mapping, Sequence
from typing import Literal

from tuisched.solve.backtrack.board import Board, Variant
from tuisched.solve.backtrack.outlook import Outlook
from tuisched.solve.backtrack.shapes import twins
from tuisched.solve.backtrack.values import Values
from tuisched.solve.options import BacktrackSettings, ShouldStop
from tuisched.solve.problem import Placement

Outcome = Literal["complete", "impossible", "gave-up"]
Tries = Generator[bool, None, None]
"""Puts one value after another on the board, and says of each whether the search can go on from there."""


class Search:
    def __init__(self, board: Board, values: Values, should_stop: ShouldStop) -> None:
        self.board, self.values, self.should_stop = board, values, should_stop
        self.outlook = Outlook(board)
        self.failures: Counter[int] = Counter()  # by lesson
        self.deepest: list[Placement] = []  # the fullest board of the last run
        self._twins = {number: own for own in twins(board.problem) for number in own}
        self._plenty = math.inf
        self._settings = BacktrackSettings()
        self._preferred: Mapping[int, Sequence[Variant]] = {}

    def run(
        self,
        settings: BacktrackSettings,
        order: Sequence[int],
        preferred: Mapping[int, Sequence[Variant]],
        most_failures: int,
        plenty: float = math.inf,
    ) -> Outcome:
        """Takes the lessons in `order`, where the settings leave that open. The board is as before when it ends.

        Lessons with `plenty` of values or more count as having the same number.
        """
        self._settings, self._preferred, self._plenty = settings, preferred, plenty
        self.outlook.begin(preferred)
        stack: list[Tries] = []
        try:
            return self._descend(stack, order, most_failures)
        finally:
            while stack:
                stack.pop().close()

    def _descend(self, stack: list[Tries], order: Sequence[int], most_failures: int) -> Outcome:
        board = self.board
        fewest, self.deepest = board.missing, list(board.placed.values())
        if not self._promising():
            return "impossible"
        while (lesson := self._next_lesson(order)) is not None:
            stack.append(self._tries(lesson))
            while not (alive := next(stack[-1], None)):
                if alive is None:
                    stack.pop()
                    if not stack:
                        return "impossible"
                most_failures -= 1
                if most_failures < 0 or self.should_stop():
                    return "gave-up"
            if board.missing < fewest:
                fewest, self.deepest = board.missing, list(board.placed.values())
            if fewest and self.should_stop():
                return "gave-up"
        return "complete"

    def _promising(self) -> bool:
        lesson = self.outlook.dead_end() if self._settings.forward_checking else None
        if lesson is not None:
            self.failures[lesson] += 1
        return lesson is None

    def _next_lesson(self, order: Sequence[int]) -> int | None:
        left = self.board.left
        waiting = (lesson for lesson in order if left[lesson])
        if not self._settings.fewest_values_first:
            return next(waiting, None)
        self.outlook.refresh()
        prospects = self.outlook.prospects
        return min(waiting, key=lambda lesson: min(prospects[lesson].values, self._plenty), default=None)

    def _tries(self, lesson: int) -> Tries:
        board = self.board
        if lesson in board.chosen:
            yield from self._places(lesson)
            return
        for variant in self._preferred[lesson]:
            board.chosen[lesson] = variant
            try:
                yield from self._places(lesson)
            finally:
                del board.chosen[lesson]

    def _places(self, lesson: int) -> Tries:
        board = self.board
        waiting = {number: board.starts(number) for number in board.chosen[lesson] if number not in board.placed}
        number = next(iter(waiting))
        if self._settings.fewest_values_first:
            number = min(waiting, key=lambda each: waiting[each].bit_count())
        # A start that led nowhere for this piece leads nowhere for its twins either.
        others = {twin: board.open_starts[twin] for twin in self._twins[number] if twin != number and twin in waiting}
        try:
            for placement in self.values.of(number, waiting[number]):
                for twin in others:
                    board.open_starts[twin] &= ~(1 << placement.start)
                board.place(placement)
                self.outlook.note(placement)
                try:
                    yield board.holds(lesson) and self._promising()
                finally:
                    self.outlook.note(board.lift())
            self.failures[lesson] += 1
        finally:
            for twin, starts in others.items():
                board.open_starts[twin] = starts
