"""Forward checking: how many values each lesson has left, kept up to date as the board changes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from tuisched.solve.backtrack.board import Board, Variant
from tuisched.solve.backtrack.shapes import covered, day_ranges, union
from tuisched.solve.problem import Placement, bits


class Prospect(NamedTuple):
    values: int  # the starts of its piece with the fewest, summed over the teachers that it may still get
    reach: int  # the slots that its pieces can still cover
    odd_pieces: int  # the most that it can have left


class Outlook:
    def __init__(self, board: Board) -> None:
        self.board = board
        self.prospects: dict[int, Prospect] = {}  # of the lessons that are not finished
        self._stale = set(board.variants)
        self._offered: Mapping[int, Sequence[Variant]] = board.variants
        self._day_starts = union(1 << slots.start for slots in day_ranges(board.week))
        self._sharing: dict[int, set[int]] = {}
        self._neighbours: dict[int, set[int]] = {}
        self._certain: dict[int, set[int]] = {}  # by lesson: the resources that it needs in any variant
        self._needing: dict[int, list[int]] = {}
        for piece in board.pieces:
            self._certain.setdefault(piece.lesson, set(piece.resources)).intersection_update(piece.resources)
            for resource in piece.resources:
                self._sharing.setdefault(resource, set()).add(piece.lesson)
        for lesson, resources in self._certain.items():
            for resource in resources:
                self._needing.setdefault(resource, []).append(lesson)

    def begin(self, offered: Mapping[int, Sequence[Variant]]) -> None:
        self._offered = offered
        self._stale = set(self.board.variants)

    def note(self, placement: Placement) -> None:
        """A piece was placed or lifted."""
        lesson = self.board.pieces[placement.piece].lesson
        if lesson not in self._neighbours:
            self._neighbours[lesson] = {lesson, *self._affected_by(lesson)}
        self._stale |= self._neighbours[lesson]
        changed = self.board.vacancies.changed
        while changed:
            self._stale |= changed.pop().lessons

    def _affected_by(self, lesson: int) -> Iterator[int]:
        board = self.board
        for number in {number for variant in board.variants[lesson] for number in variant}:
            for resource in board.pieces[number].resources:
                yield from self._sharing[resource]
            yield from (board.pieces[other].lesson for other, _ in board.must_pairs[number])
            for matching in board.matchings[number]:
                yield from (board.pieces[side[0]].lesson for side in (matching.ones, matching.others))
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
            if before is None or before[1:] != now[1:]:
                resources |= self._certain[lesson]
        for resource in resources:
            waiting = [lesson for lesson in self._needing[resource] if board.left[lesson]]
            if not self._have_room(waiting):
                return min(waiting, key=lambda lesson: self.prospects[lesson].values)
        return None

    def _have_room(self, lessons: list[int]) -> bool:
        """A run of an odd number of slots loses one, unless it gets a block of odd length."""
        reach = union(self.prospects[lesson].reach for lesson in lessons)
        spare = reach.bit_count() - sum(self.board.left[lesson] for lesson in lessons)
        firsts = reach & (~(reach << 1) | self._day_starts)
        if spare < 0 or spare >= firsts.bit_count():
            return spare >= 0
        edges = [*bits(firsts), reach.bit_length()]
        odd_runs = sum((reach & covered(first, end - first)).bit_count() % 2 for first, end in pairwise(edges))
        return odd_runs <= spare + sum(self.prospects[lesson].odd_pieces for lesson in lessons)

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
        variants = (board.chosen[lesson],) if lesson in board.chosen else self._offered[lesson]
        counts: dict[int, int] = {}
        by_teacher: dict[int | None, int] = {}
        reach = odd_pieces = 0
        for variant in variants:
            waiting = [number for number in variant if number not in board.placed]
            for number in waiting:
                if number not in counts:
                    starts = board.starts(number)
                    counts[number] = starts.bit_count()
                    for offset in range(board.pieces[number].length):
                        reach |= starts << offset
            odd_pieces = max(odd_pieces, sum(board.pieces[number].length % 2 for number in waiting))
            teacher = board.pieces[variant[0]].teacher
            by_teacher[teacher] = by_teacher.get(teacher) or min(map(counts.__getitem__, waiting))
        return Prospect(sum(by_teacher.values()), reach, odd_pieces)
