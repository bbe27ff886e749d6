"""A problem as a CP-SAT model."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

from tuisched.rules.primitives import Measure
from tuisched.solve.backtrack.matchings import pairs_and_matchings
from tuisched.solve.backtrack.shapes import MENDED_BY_AN_HOUR
from tuisched.solve.integer.loads import TIME_MEASURES
from tuisched.solve.integer.logic import Lit, Logic, Sum, total, weighted
from tuisched.solve.integer.occupancy import Occupancy
from tuisched.solve.integer.pairs import Pairs
from tuisched.solve.integer.room_loads import ROOM_MEASURES
from tuisched.solve.integer.suites import Suites
from tuisched.solve.integer.variables import Batch, Variables
from tuisched.solve.options import ShouldStop
from tuisched.solve.problem import SINGLE_COST, LoadTerm, Placement, Problem

MOST_TERMS = 12_000_000
MEASURES = TIME_MEASURES | ROOM_MEASURES


class Model:
    """Its solutions are the timetables that break no must: the complete ones, or with `leave_out` all of them.

    Building raises `Interrupted` once `should_stop` says so, and `TooLarge` beyond `most_terms`.
    """

    def __init__(
        self,
        problem: Problem,
        should_stop: ShouldStop = lambda: False,
        *,
        wishes: bool = False,
        leave_out: bool = False,
        most_terms: int = MOST_TERMS,
    ) -> None:
        self.problem, self.leave_out = problem, leave_out
        self.logic = Logic(should_stop, most_terms)
        self.cp = self.logic.cp
        loads = [load for load in problem.loads if wishes or load.cost is None]
        self.suites = Suites(problem, loads, wishes=wishes)
        self.variables = Variables(problem, self.logic, self.suites, leave_out=leave_out)
        relations = Pairs(self.variables)
        pairs, matchings = pairs_and_matchings(problem)
        for pair in pairs:
            if wishes or pair.cost is None:
                relations.add(pair)
        for matching in matchings:
            if wishes or matching.pair.cost is None:
                relations.add_matching(matching)
        self._add_loads(loads)
        if wishes:
            self.logic.charge(self.splits, len(problem.pieces), 2 * SINGLE_COST)
            for batch in self.variables.batches:
                self._charge_places(batch)

    def _add_loads(self, loads: Iterable[LoadTerm]) -> None:
        weeks: dict[object, Occupancy] = {}
        for load in loads:
            if load.members not in weeks:
                weeks[load.members] = Occupancy(self.variables, load.members)
            week = weeks[load.members]
            excused: Sum | None = 1 if load.measure is Measure.MAX_SPAN and load.flag else None
            if self.leave_out and load.measure in MENDED_BY_AN_HOUR:
                excused = MENDED_BY_AN_HOUR[load.measure] * week.hours_to_come
            self.logic.judge(MEASURES[load.measure](week, load), load.cost, excused)

    def _charge_places(self, batch: Batch) -> None:
        piece = batch.piece
        places = [(batch.starts, 0, piece.charges)]
        for options, need in zip(piece.needs, batch.needs, strict=True):
            places += [(need[option.room], option.cost, option.charges) for option in options if option.room in need]
        for starts, cost, charges in places:
            self.logic.spend(len(starts))
            for start, literal in starts.items() if cost or charges else ():
                self.logic.charge(literal, 1, cost + sum(charge.at(start, piece.length) for charge in charges))

    @property
    def cost(self) -> Sum:
        """Wishes broken and doubles split, in the problem's units. It is exact wherever it is minimised."""
        return weighted(self.logic.costs)

    @property
    def splits(self) -> Sum:
        return weighted(
            [
                (chosen, number % choice.depth)
                for choice in self.problem.choices
                for number, chosen in enumerate(self.variables.chosen[choice.lesson])
            ]
        )

    @property
    def periods(self) -> Sum:
        return self.variables.periods(self.variables.batches)

    @property
    def pins(self) -> Sum:
        return total(
            literal for batch in self.variables.batches if batch.piece.pin for literal in batch.starts.values()
        )

    @property
    def blocks_across_breaks(self) -> Sum:
        week = self.problem.school.week
        return weighted(
            [
                (literal, 1)
                for batch in self.variables.batches
                for start, literal in batch.starts.items()
                if week.crosses_break(week.slots[start], batch.piece.length)
            ]
        )

    def whole(self, lesson: int) -> Lit:
        """A new literal that, where it holds, has all of the lesson's blocks placed: for use as an assumption."""
        variants, literal = self.variables.variants.get(lesson, ((),)), self.logic.new()
        hours = sum(self.problem.pieces[number].length for number in variants[0])
        self.cp.add(self.variables.periods(self.variables.of_lesson.get(lesson, ())) >= hours).only_enforce_if(literal)
        return literal

    def _decisions(self, placements: Iterable[Placement], whole: bool) -> Iterator[tuple[Lit, bool]]:
        variables = self.variables
        own: dict[int, list[Placement]] = {lesson: [] for lesson in variables.variants if whole}
        for placement in placements:
            own.setdefault(self.problem.pieces[placement.piece].lesson, []).append(placement)
        for lesson, placed in own.items():
            numbers = {placement.piece for placement in placed}
            variants = variables.variants[lesson]
            fitting = max(variants, key=lambda variant: len(numbers.intersection(variant)))
            if len(variants) > 1:
                yield from zip(variables.chosen[lesson], (variant is fitting for variant in variants), strict=True)
            for batch in variables.of_lesson[lesson]:
                rooms = {start: rooms for piece, start, rooms in placed if piece in batch.numbers}
                yield from ((literal, start in rooms) for start, literal in batch.starts.items())
                for position, need in enumerate(batch.needs):
                    held = {at: self.suites.of.get(each[position]) for at, each in rooms.items() if each[position:]}
                    for suite, starts in need.items():
                        for at, literal in starts.items():
                            if literal is not batch.starts[at]:
                                yield literal, at in held and held[at] == suite

    def hint(self, placements: Iterable[Placement], *, whole: bool = False) -> None:
        """Says nothing of the lessons that have no placement, unless the placements are the `whole` timetable."""
        self.cp.clear_hints()  # type: ignore[no-untyped-call]
        for literal, value in self._decisions(placements, whole):
            self.logic.spend(1)
            self.cp.add_hint(literal, value)

    def hint_all(self, solution: Sequence[int]) -> None:
        self.cp.clear_hints()  # type: ignore[no-untyped-call]
        self.cp.proto.solution_hint.vars.extend(range(len(solution)))
        self.cp.proto.solution_hint.values.extend(solution)

    def placements(self, holds: Callable[[Lit], bool]) -> list[Placement]:
        """A solution, read through a solver's `boolean_value`."""
        variables, found = self.variables, []
        for lesson, variants in variables.variants.items():
            variant = next(
                each for each, chosen in zip(variants, variables.chosen[lesson], strict=True) if holds(chosen)
            )
            for batch in variables.of_lesson[lesson]:
                numbers = (number for number in batch.numbers if number in variant)
                starts = (start for start, literal in batch.starts.items() if holds(literal))
                for number, start in zip(numbers, starts, strict=False):
                    suites = tuple(
                        next(suite for suite, own in need.items() if start in own and holds(own[start]))
                        for need in batch.needs
                    )
                    found.append(Placement(number, start, suites))
        return self.suites.hand_out(found)
