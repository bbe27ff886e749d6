"""A timetable in the making. Whatever is put on it is taken off in the reverse order."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from tuisched.solve.backtrack.matchings import Matching, pairs_and_matchings
from tuisched.solve.backtrack.measures import Stay
from tuisched.solve.backtrack.relations import Table, Tables
from tuisched.solve.backtrack.shapes import (
    covered,
    day_ranges,
    overlapping,
    starts_clear_of_pins,
    union,
    variants_by_lesson,
)
from tuisched.solve.backtrack.tally import Tally
from tuisched.solve.backtrack.vacancies import Vacancies
from tuisched.solve.problem import LoadTerm, Placement, Problem, bits

Variant = tuple[int, ...]


class Board:
    """It starts with the pins that leave nothing to choose, and they stay even if they break a must."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.pieces, self.week = problem, problem.pieces, problem.school.week
        self.variants = variants_by_lesson(problem)
        self.chosen = {lesson: own[0] for lesson, own in self.variants.items() if len(own) == 1}
        self.placed: dict[int, Placement] = {}  # by piece, in the order of placing
        self.left = {lesson: self.hours(own[0]) for lesson, own in self.variants.items()}
        self.open_starts = starts_clear_of_pins(problem)
        self.busy = [0] * problem.resource_count
        self.vacancies = Vacancies(problem)
        self.final = False  # whether what is left out will stay out
        self._day_slots = [covered(slots.start, len(slots)) for slots in day_ranges(self.week)]
        self._stays: dict[int, dict[int, Stay]] = {}
        self._ruled_out: list[list[int]] = [[0] for _ in self.pieces]
        self._link_pairs()
        self._gather_loads()
        self.pins_break_musts = self._place_pins() or problem.pins_break_musts
        self._pins = len(self.placed)

    def _link_pairs(self) -> None:
        """Each table is looked up by the start of the piece that is placed."""
        tables = self.tables = Tables(self.problem)
        pairs, matchings = pairs_and_matchings(self.problem)
        self.matchings: list[list[Matching]] = [[] for _ in self.pieces]
        for matching in matchings:
            for number in {*matching.ones, *matching.others}:
                self.matchings[number].append(matching)
        self.must_pairs: list[list[tuple[int, Table]]] = [[] for _ in self.pieces]
        self.wish_pairs: list[list[tuple[int, Table, int]]] = [[] for _ in self.pieces]
        for pair in pairs:
            forwards, backwards = tables.of(pair), tables.of(pair, backwards=True)
            if pair.cost is None:
                self.must_pairs[pair.first].append((pair.second, forwards))
                self.must_pairs[pair.second].append((pair.first, backwards))
            else:
                self.wish_pairs[pair.first].append((pair.second, backwards, pair.cost))
                self.wish_pairs[pair.second].append((pair.first, forwards, pair.cost))

    def _gather_loads(self) -> None:
        loads: dict[tuple[tuple[int, int | None], ...], list[LoadTerm]] = {}
        for load in self.problem.loads:
            loads.setdefault(load.members, []).append(load)
        self.tallies = [Tally(self.problem, own, self._hours_left) for own in loads.values()]
        self.tallies_of: list[list[tuple[Tally, int | None]]] = [[] for _ in self.pieces]
        self.guards: dict[int, list[Tally]] = {lesson: [] for lesson in self.variants}  # the tallies with musts
        for members, tally in zip(loads, self.tallies, strict=True):
            for piece, room in members:
                self.tallies_of[piece].append((tally, room))
            for lesson in tally.teachers if tally.musts else ():
                self.guards[lesson].append(tally)

    def _place_pins(self) -> bool:
        broken = False
        for number, piece in enumerate(self.pieces):
            settled = piece.pin and all(len(need) == 1 for need in piece.needs)
            if piece.pin and settled and all(number in variant for variant in self.variants[piece.lesson]):
                start = self.week.position[piece.pin.start]
                broken |= not self._free_starts(number)
                self.place(Placement(number, start, tuple(need[0].room for need in piece.needs)))
        return self.judge_as(final=False) or broken

    def judge_as(self, *, final: bool) -> bool:
        """Call with only the pins placed. Says whether they break a must on the load."""
        self.final = final
        broken = [tally.tolerate(final=final) for tally in self.tallies]
        return any(broken)

    def hours(self, pieces: Sequence[int]) -> int:
        return sum(self.pieces[number].length for number in pieces)

    def _hours_left(self, lesson: int, teachers: set[int | None]) -> int:
        variant = self.chosen.get(lesson)
        return 0 if variant and self.pieces[variant[0]].teacher not in teachers else self.left[lesson]

    def stays(self, length: int) -> dict[int, Stay]:
        """A block without a room, for each start."""
        if length not in self._stays:
            taken = (self.week.covered(slot, length) for slot in self.week.slots)
            self._stays[length] = {
                start: Stay(slots[0].day, sum(1 << slot.row for slot in slots), None)
                for start, slots in enumerate(taken)
                if len(slots) == length
            }
        return self._stays[length]

    def place(self, placement: Placement) -> None:
        number, start, rooms = placement
        piece = self.pieces[number]
        slots = covered(start, piece.length)
        self.placed[number] = placement
        self.left[piece.lesson] -= piece.length
        for resource in piece.resources:
            self.busy[resource] |= slots
        for room in rooms:
            self.vacancies.mark(room, slots, taken=True)
        for other, table in self.must_pairs[number]:
            self._ruled_out[other].append(self._ruled_out[other][-1] | table.breaking(start))
        day, rows, _ = self.stays(piece.length)[start]
        for tally in self.counting(number, rooms):
            tally.history.append(tally.days.plus(Stay(day, rows, rooms[0] if rooms else None)))

    def lift(self) -> Placement:
        """Take off the last piece placed."""
        _, placement = self.placed.popitem()
        piece = self.pieces[placement.piece]
        slots = covered(placement.start, piece.length)
        self.left[piece.lesson] += piece.length
        for resource in piece.resources:
            self.busy[resource] &= ~slots
        for room in placement.rooms:
            self.vacancies.mark(room, slots, taken=False)
        for other, _ in self.must_pairs[placement.piece]:
            self._ruled_out[other].pop()
        for tally in self.counting(placement.piece, placement.rooms):
            tally.history.pop()
        return placement

    def clear(self) -> None:
        while len(self.placed) > self._pins:
            self.lift()
        self.chosen = {lesson: own[0] for lesson, own in self.variants.items() if len(own) == 1}

    def counting(self, number: int, rooms: Sequence[int | None]) -> Iterator[Tally]:
        return (tally for tally, room in self.tallies_of[number] if room is None or room in rooms)

    def holds(self, lesson: int) -> bool:
        """Whether the musts on loads that the lesson has a part in can still be kept."""
        return all(tally.holds(final=self.final) for tally in self.guards[lesson])

    def _free_starts(self, number: int) -> int:
        piece = self.pieces[number]
        busy = union(map(self.busy.__getitem__, piece.resources))
        starts = self.open_starts[number] & ~overlapping(busy, piece.length) & ~self._ruled_out[number][-1]
        for want in self.vacancies.wants[number]:
            starts &= want.starts
        for matching in self.matchings[number]:
            if matching.pair.cost is None:
                starts &= ~self.lonely_starts(matching, number, starts)
        return starts

    def lonely_starts(self, matching: Matching, number: int, starts: int) -> int:
        """Those of the starts at which the piece leaves one more block without a partner."""

        def amount(*extra: Placement) -> int:
            ones, others = (
                [*(self.placed[each] for each in side if each in self.placed), *(extra if number in side else ())]
                for side in (matching.ones, matching.others)
            )
            return matching.amount(self.tables, ones, others)

        before = amount()
        return sum(1 << start for start in bits(starts) if amount(Placement(number, start)) > before)

    def starts(self, number: int) -> int:
        """Where the piece can start in some free room. The musts that depend on which room are left to `holds`."""
        starts, length = self._free_starts(number), self.pieces[number].length
        for tally, room in self.tallies_of[number]:
            if starts and tally.musts and room is None:
                starts &= ~tally.barred(length, self.stays(length).items(), self._day_slots)
        return starts

    def fits(self, placement: Placement) -> bool:
        """Whether its time and rooms are free. The loads are for `holds` to judge, once it is placed."""
        number, start, rooms = placement
        slots = covered(start, self.pieces[number].length)
        return bool(self._free_starts(number) >> start & 1) and not any(
            self.vacancies.busy[room] & slots for room in rooms
        )

    @property
    def missing(self) -> int:
        return sum(self.left.values())
