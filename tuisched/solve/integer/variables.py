"""The decisions: a variant for each lesson, a 0-1 variable for each kind of block and start, and rooms."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from tuisched.solve.backtrack.shapes import day_ranges, starts_clear_of_pins, twins, variants_by_lesson
from tuisched.solve.integer.logic import Lit, Logic, Sum, total, weighted
from tuisched.solve.integer.suites import Suites
from tuisched.solve.problem import Piece, Problem, RoomOption, bits

Starts = dict[int, Lit]


@dataclass(eq=False)
class Batch:
    """Twin pieces. They share their variables, so that the solver never tries swapping them."""

    numbers: tuple[int, ...]
    piece: Piece
    starts: Starts
    needs: list[dict[int | None, Starts]] = field(default_factory=list)  # by suite

    def starts_in(self, room: int | None) -> Iterator[tuple[int, Lit]]:
        """Its starts while it has that room; with None, whatever room it has."""
        for starts in [self.starts] if room is None else [need.get(room, {}) for need in self.needs]:
            yield from starts.items()


class Variables:
    def __init__(self, problem: Problem, logic: Logic, suites: Suites, *, leave_out: bool) -> None:
        self.problem, self.logic, self.suites, self.leave_out = problem, logic, suites, leave_out
        self.week = problem.school.week
        self.days = day_ranges(self.week)
        self.variants = variants_by_lesson(problem)
        self.chosen = {lesson: self._one_of(len(variants)) for lesson, variants in self.variants.items()}
        self._open = starts_clear_of_pins(problem)
        self.batches = [self._batch(numbers) for numbers in twins(problem)]
        self.batch_of = {number: batch for batch in self.batches for number in batch.numbers}
        self.of_lesson: dict[int, list[Batch]] = {}
        for batch in self.batches:
            self.of_lesson.setdefault(batch.piece.lesson, []).append(batch)
        self._on_day: dict[tuple[Batch, int], Lit] = {}
        self._placed: dict[Batch, Lit] = {}
        self._keep_people_apart()
        self._keep_rooms_apart()

    def _one_of(self, count: int) -> list[Lit]:
        if count == 1:
            return [self.logic.true]
        literals = [self.logic.new() for _ in range(count)]
        self.logic.exactly_one(literals)
        return literals

    def _batch(self, numbers: tuple[int, ...]) -> Batch:
        piece = self.problem.pieces[numbers[0]]
        batch = Batch(numbers, piece, {start: self.logic.new() for start in bits(self._open[numbers[0]])})
        self._count(batch)
        batch.needs = [self._need(batch, need) for need in piece.needs]
        return batch

    def _count(self, batch: Batch) -> None:
        logic, lesson, literals = self.logic, batch.piece.lesson, list(batch.starts.values())
        counts = [sum(number in variant for number in batch.numbers) for variant in self.variants[lesson]]
        if max(counts) == 1 and not self.leave_out:
            logic.exactly_one(
                [*literals, *(chosen for chosen, count in zip(self.chosen[lesson], counts, strict=True) if not count)]
            )
            return
        wanted = counts[0] if len(set(counts)) == 1 else weighted(list(zip(self.chosen[lesson], counts, strict=True)))
        logic.spend(len(literals))
        logic.cp.add(total(literals) <= wanted if self.leave_out else total(literals) == wanted)

    def _need(self, batch: Batch, options: Sequence[RoomOption]) -> dict[int | None, Starts]:
        distinct = [option for option in options if self.suites.of[option.room] == option.room]
        found: dict[int | None, Starts] = {option.room: {} for option in distinct}
        for start, literal in batch.starts.items():
            rooms = [option.room for option in distinct if option.starts >> start & 1]
            if len(rooms) == 1:
                found[rooms[0]][start] = literal
                continue
            for room in rooms:
                found[room][start] = self.logic.new()
            self.logic.exactly_one([~literal, *(found[room][start] for room in rooms)])
        return found

    def running(self, members: Iterable[tuple[Batch, int | None]]) -> list[list[Lit]]:
        """For each slot, the variables of the blocks that would cover it."""
        slots: list[list[Lit]] = [[] for _ in self.week.slots]
        for batch, room in members:
            self.logic.spend(1)
            for start, literal in batch.starts_in(room):
                for slot in range(start, start + batch.piece.length):
                    slots[slot].append(literal)
        return slots

    def _keep_people_apart(self) -> None:
        users: dict[int, list[Batch]] = {}
        for batch in self.batches:
            for resource in batch.piece.resources:
                users.setdefault(resource, []).append(batch)
        for batches in users.values():
            slots = [literals for literals in self.running((batch, None) for batch in batches) if literals]
            # Implied by the rest, but the solver would take very long to see that a full class has no free slot.
            full = not self.leave_out and self._certain_hours(batches) >= len(slots)
            for literals in slots:
                if full:
                    self.logic.exactly_one(literals)
                else:
                    self.logic.at_most(1, literals)

    def _certain_hours(self, batches: Sequence[Batch]) -> int:
        inside, pieces = {number for batch in batches for number in batch.numbers}, self.problem.pieces
        return sum(
            min(sum(pieces[number].length for number in variant if number in inside) for variant in self.variants[own])
            for own in {batch.piece.lesson for batch in batches}
        )

    def _keep_rooms_apart(self) -> None:
        users: dict[int, dict[Batch, None]] = {}
        for batch in self.batches:
            for suite in (suite for need in batch.needs for suite in need if suite is not None):
                if suite not in self.suites.combined:
                    users.setdefault(suite, {})[batch] = None
        for suite, batches in users.items():
            for literals in self.running((batch, suite) for batch in batches):
                self.logic.at_most(len(self.suites.rooms[suite]), literals)

    def starts_on(self, batch: Batch, day: int) -> list[Lit]:
        return [batch.starts[start] for start in self.days[day] if start in batch.starts]

    def on_day(self, batch: Batch, day: int) -> Lit:
        if (batch, day) not in self._on_day:
            self._on_day[batch, day] = self.logic.any_of(self.starts_on(batch, day), exclusive=len(batch.numbers) == 1)
        return self._on_day[batch, day]

    def placed(self, batch: Batch) -> Lit:
        """Whether any of its pieces is in the timetable."""
        if batch not in self._placed:
            certain = not self.leave_out and len(self.variants[batch.piece.lesson]) == 1
            self._placed[batch] = (
                self.logic.true
                if certain
                else self.logic.any_of(batch.starts.values(), exclusive=len(batch.numbers) == 1)
            )
        return self._placed[batch]

    def periods(self, batches: Iterable[Batch]) -> Sum:
        terms = [(literal, batch.piece.length) for batch in batches for literal in batch.starts.values()]
        self.logic.spend(len(terms))
        return weighted(terms)
