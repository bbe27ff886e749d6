"""Rooms that no lesson or rule tells apart form a suite. The model only counts how many of a suite are in use."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from tuisched.rules.primitives import Measure
from tuisched.solve.problem import LoadTerm, Placement, Problem

ABOUT_BUILDINGS = frozenset(
    {Measure.MAX_DAILY_BUILDING_CHANGES, Measure.MAX_WEEKLY_BUILDING_CHANGES, Measure.MIN_BUILDING_GAP}
)
ABOUT_ROOMS = frozenset({Measure.MAX_ROOMS, Measure.ROOM_CHANGES_WHEN_TOUCHING})


class Suites:
    """A suite goes by the id of its first room."""

    def __init__(self, problem: Problem, loads: Iterable[LoadTerm], *, wishes: bool) -> None:
        self.problem = problem
        # Any number of blocks may have a combined room at once. Only its parts can clash.
        self.combined = {room.id for room in problem.school.rooms.values() if room.made_of}
        uses: dict[int, list[object]] = {}
        needs = {id(need): need for piece in problem.pieces for need in piece.needs}
        for key, need in needs.items():
            for option in need:
                if option.room is not None:
                    uses.setdefault(option.room, []).append((key, option[1:] if wishes else option.starts))
        named, by_building = self._told_apart(loads)
        first: dict[object, int] = {}
        self.of: dict[int | None, int | None] = {None: None}
        self.rooms: dict[int, list[int]] = {}
        for room, own in uses.items():
            building = problem.school.rooms[room].building if by_building else ""
            suite = self.of[room] = first.setdefault(room if room in named else (building, *own), room)
            self.rooms.setdefault(suite, []).append(room)

    def _told_apart(self, loads: Iterable[LoadTerm]) -> tuple[set[int | None], bool]:
        named: set[int | None] = set(self.combined)
        by_building = False
        for load in loads:
            by_building |= load.measure in ABOUT_BUILDINGS
            named.update(room for _, room in load.members)
            if load.measure in ABOUT_ROOMS:
                needs = (need for piece, _ in load.members for need in self.problem.pieces[piece].needs[:1])
                named.update(option.room for need in needs for option in need)
        return named, by_building

    def hand_out(self, placements: Iterable[Placement]) -> list[Placement]:
        """Turn suites into rooms. In order of time one is always free, and the least used of those is taken."""
        free_from: Counter[int] = Counter()
        used: Counter[int] = Counter()

        def take(suite: int, start: int, length: int) -> int:
            if suite in self.combined:
                return suite
            room = min((room for room in self.rooms[suite] if free_from[room] <= start), key=used.__getitem__)
            free_from[room] = start + length
            used[room] += length
            return room

        housed = []
        for piece, start, suites in sorted(placements, key=lambda placement: placement.start):
            length = self.problem.pieces[piece].length
            rooms = tuple(None if suite is None else take(suite, start, length) for suite in suites)
            housed.append(Placement(piece, start, rooms))
        return housed
