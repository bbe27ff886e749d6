"""Forward checking: how many values each lesson has left, kept up to date as the board changes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from tuisched.solve.backtrack.board import Board, Variant
from tuisched.solve.backtrack.shapes import union
from tuisched.solve.problem import Placement


class Prospect(NamedTuple):
    values: int  # of its piece with the fewest, summed over the teachers that it may still get
    reach: int  # the slots that its pieces can still cover


class Outlook:
    def __init__(self, board: Board) -> None:
        self.board = board
        self.prospects: dict[int, Prospect] = {}  # of the lessons that are not finished
        self._stale = set(board.variants)
        self._in_room: dict[int | None, set[int]] = {}
        self._sharing: dict[int, set[int]] = {}
        self._neighbours: dict[int, set[int]] = {}
        self._certain: dict[int, set[int]] = {}  # by lesson: the resources that it needs in any variant
        self._needing: dict[int, list[int]] = {}
        for piece in board.pieces:
            self._certain.setdefault(piece.lesson, set(piece.resources)).intersection_update(piece.resources)
            for resource in piece.resources:
                self._sharing.setdefault(resource, set()).add(piece.lesson)
            for room in {option.room for need in piece.needs for option in need} - {None}:
                self._in_room.setdefault(room, set()).add(piece.lesson)
        for lesson, resources in self._certain.items():
            for resource in resources:
                self._needing.setdefault(resource, []).append(lesson)

    def forget(self) -> None:
        self._stale = set(self.board.variants)

    def note(self, placement: Placement) -> None:
        """A piece was placed or lifted."""
        lesson = self.board.pieces[placement.piece].lesson
        if lesson not in self._neighbours:
            self._neighbours[lesson] = {lesson, *self._affected_by(lesson)}
        self._stale |= self._neighbours[lesson]
        for room in placement.rooms:
            self._stale.update(self._in_room.get(room, ()))

    def _affected_by(self, lesson: int) -> Iterator[int]:
        board = self.board
        for number in {number for variant in board.variants[lesson] for number in variant}:
            for resource in board.pieces[number].resources:
                yield from self._sharing[resource]
            yield from (board.pieces[other].lesson for other, _ in board.must_pairs[number])
        for tally in board.guards[lesson]:
            yield from tally.teachers

    def dead_end(self) -> int | None:
        """A lesson that has no value left, or whose class or teacher has more hours left than slots for them."""
        board, resources = self.board, set()
        while self._stale:
            lesson = self._stale.pop()
            if not board.left[lesson]:
                self.prospects.pop(lesson, None)
                continue
            before, now = self.prospects.get(lesson), self._prospect(lesson)
            self.prospects[lesson] = now
            if not now.values:
                self._stale.add(lesson)
                return lesson
            if before is None or before.reach != now.reach:
                resources |= self._certain[lesson]
        for resource in resources:
            waiting = [lesson for lesson in self._needing[resource] if board.left[lesson]]
            reach = union(self.prospects[lesson].reach for lesson in waiting)
            if sum(board.left[lesson] for lesson in waiting) > reach.bit_count():
                return min(waiting, key=lambda lesson: self.prospects[lesson].values)
        return None

    def refresh(self) -> None:
        """Count the values without looking for a dead end."""
        for lesson in self._stale:
            if self.board.left[lesson]:
                self.prospects[lesson] = self._prospect(lesson)
            else:
                self.prospects.pop(lesson, None)
        self._stale.clear()

    def _prospect(self, lesson: int) -> Prospect:
        board = self.board
        variants: tuple[Variant, ...] = (board.chosen[lesson],) if lesson in board.chosen else board.variants[lesson]
        counts: dict[int, int] = {}
        by_teacher: dict[int | None, int] = {}
        reach = 0
        for variant in variants:
            waiting = [number for number in variant if number not in board.placed]
            for number in waiting:
                if number not in counts:
                    starts = board.starts(number)
                    counts[number] = board.count_values(number, starts)
                    reach |= union(starts << offset for offset in range(board.pieces[number].length))
            teacher = board.pieces[variant[0]].teacher
            by_teacher[teacher] = by_teacher.get(teacher) or min(map(counts.__getitem__, waiting))
        return Prospect(sum(by_teacher.values()), reach)
