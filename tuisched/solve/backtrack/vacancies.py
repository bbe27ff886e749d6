"""When the rooms are free."""

from __future__ import annotations

from collections.abc import Iterator

from tuisched.solve.backtrack.shapes import overlapping, union
from tuisched.solve.problem import Problem, RoomOption


class Want:
    """One of some rooms, for so many periods. The pieces that want the same share one."""

    def __init__(self, options: tuple[RoomOption, ...], length: int) -> None:
        self.options, self.length = options, length
        self.lessons: set[int] = set()
        self.starts = union(option.starts for option in options)  # at which one of the rooms is free


class Vacancies:
    def __init__(self, problem: Problem) -> None:
        rooms = problem.school.rooms
        self.busy: dict[int | None, int] = dict.fromkeys((None, *rooms), 0)
        # Any number of blocks may have a combined room at once. Only its parts can clash.
        self._wanting: dict[int | None, list[Want]] = {room.id: [] for room in rooms.values() if not room.made_of}
        self.wants: list[list[Want]] = [[] for _ in problem.pieces]
        self.changed: set[Want] = set()
        known: dict[object, Want] = {}
        for wants, piece in zip(self.wants, problem.pieces, strict=True):
            for need in piece.needs:
                key = (piece.length, *((option.room, option.starts) for option in need))
                if key not in known:
                    known[key] = Want(need, piece.length)
                    for option in need:
                        self._wanting.get(option.room, []).append(known[key])
                known[key].lessons.add(piece.lesson)
                wants.append(known[key])

    def starts_in(self, option: RoomOption, length: int) -> int:
        return option.starts & ~overlapping(self.busy[option.room], length)

    def free(self, need: tuple[RoomOption, ...], start: int, length: int) -> Iterator[RoomOption]:
        return (option for option in need if self.starts_in(option, length) >> start & 1)

    def mark(self, room: int | None, slots: int, *, taken: bool) -> None:
        if room not in self._wanting:
            return
        self.busy[room] = self.busy[room] | slots if taken else self.busy[room] & ~slots
        for want in self._wanting[room]:
            starts = union([self.starts_in(option, want.length) for option in want.options])
            if starts != want.starts:
                want.starts = starts
                self.changed.add(want)
