"""From a school and its pins to a `Problem`, and from placements back to a timetable."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import combinations, product

from tuisched.model.school import School
from tuisched.model.timetable import Block, Timetable, by_lesson, in_order
from tuisched.rules.conditions import conditions_of
from tuisched.rules.primitives import MATCHED, Load, Member, Pair, Primitive, RoomCost, TimeCost
from tuisched.solve.domains import Domains
from tuisched.solve.keeping import charge_for_moving
from tuisched.solve.pieces import add_pieces
from tuisched.solve.problem import LoadTerm, PairTerm, Placement, Problem, scaled
from tuisched.solve.resources import assign_resources


def primitives(school: School) -> Iterator[Primitive]:
    conditions = conditions_of(school)
    for kind, rule, group in conditions.all:
        yield from (each for each in kind.translate(conditions.context, rule, group) if each.weight != 0)


def build_problem(
    school: School, timetable: Timetable, *, keep: bool = False, only: Iterable[Primitive] | None = None
) -> Problem:
    """Only the pinned blocks of `timetable` matter, unless it is to be kept: then leaving it costs the most.

    `only` stands in for the school's rules.
    """
    context = conditions_of(school).context
    time_costs: dict[int, list[TimeCost]] = {}
    room_costs: dict[int, list[RoomCost]] = {}
    pairs: list[Pair] = []
    loads: list[Load] = []
    for each in primitives(school) if only is None else only:
        if isinstance(each, TimeCost):
            time_costs.setdefault(each.member.lesson, []).append(each)
        elif isinstance(each, RoomCost):
            room_costs.setdefault(each.member.lesson, []).append(each)
        elif isinstance(each, Pair):
            pairs.append(each)
        else:
            loads.append(each)

    pinned = in_order(block for block in timetable if block.pinned)
    problem = Problem(school, stray_pins=tuple(pin for pin in pinned if not _can_be_piece(school, pin)))
    pins = by_lesson(pin for pin in pinned if _can_be_piece(school, pin))
    kept = by_lesson(block for block in timetable if keep and not block.pinned)
    matched = {member.lesson for pair in pairs if pair.relation in MATCHED for member in (pair.first, pair.second)}
    for lesson in school.active_lessons:
        may_split = not lesson.blocks and lesson.id not in matched
        add_pieces(problem, context, lesson, pins.get(lesson.id, ()), kept.get(lesson.id, ()), may_split=may_split)
        problem.narrowed |= lesson.id in matched and lesson.hours > 1 and len(lesson.blocks) != 1
    assign_resources(problem)
    domains = Domains(problem, context)
    for piece in problem.pieces:
        domains.fill_in(piece, time_costs.get(piece.lesson, ()), room_costs.get(piece.lesson, ()))
        problem.narrowed |= piece.combined_room is not None and len(context.room_choices[piece.lesson].rooms) > 1
    domains.settle_pins()
    terms = _Terms(problem)
    problem.pairs = [term for pair in pairs for term in terms.of_pair(pair)]
    problem.loads = [terms.of_load(load) for load in loads]
    if keep:
        charge_for_moving(problem, kept)
    return problem


def _can_be_piece(school: School, pin: Block) -> bool:
    lesson = school.lessons[pin.lesson]
    return lesson.active and lesson.hours > 0 and len(school.slots_of(pin)) == pin.length


class _Terms:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.of_lesson: dict[int, list[int]] = {}
        for number, piece in enumerate(problem.pieces):
            self.of_lesson.setdefault(piece.lesson, []).append(number)
        self._members: dict[tuple[Member, ...], tuple[tuple[int, int | None], ...]] = {}

    def pieces(self, member: Member) -> list[int]:
        own = self.of_lesson.get(member.lesson, [])
        if member.teacher is None:
            return own
        return [number for number in own if self.problem.pieces[number].teacher == member.teacher]

    def of_pair(self, pair: Pair) -> Iterator[PairTerm]:
        ones, others = self.pieces(pair.first), self.pieces(pair.second)
        joined: Iterable[tuple[int, int]]
        if pair.first == pair.second:
            joined = (couple for way in self._ways(ones) for couple in combinations(way, 2))
        elif pair.relation in MATCHED:
            ways = product(self._ways(ones), self._ways(others))
            joined = (couple for one, other in ways for couple in self._partners(one, other))
        else:
            joined = product(ones, others)
        cost = None if pair.weight is None else scaled(pair.weight)
        for one, other in joined:
            if one != other and not (pair.unless_same_teacher and self._teachers(one) & self._teachers(other)):
                yield PairTerm(pair.relation, one, other, pair.value, cost)

    def _partners(self, ones: list[int], others: list[int]) -> Iterator[tuple[int, int]]:
        """One fixed pairing: pins on one day with each other, never two pins on different days, and like lengths."""
        pieces, left = self.problem.pieces, list(others)

        def fit(one: int, other: int) -> tuple[int, bool]:
            mine, theirs = pieces[one].pin, pieces[other].pin
            pins = 0 if not (mine and theirs) else 1 if mine.start.day == theirs.start.day else -1
            return pins, pieces[one].length == pieces[other].length

        for one in ones[: len(others)]:
            partner = max(left, key=partial(fit, one))
            left.remove(partner)
            yield one, partner

    def of_load(self, load: Load) -> LoadTerm:
        if load.members not in self._members:
            self._members[load.members] = tuple(
                (number, member.room)
                for member in load.members
                for number in self.pieces(member)
                if member.room is None or self._may_use(number, member.room)
            )
        cost = None if load.weight is None else scaled(load.weight)
        return LoadTerm(load.measure, self._members[load.members], load.limit, load.times, load.flag, cost)

    def _may_use(self, piece: int, room: int) -> bool:
        return any(option.room == room for need in self.problem.pieces[piece].needs for option in need)

    def _ways(self, numbers: list[int]) -> Iterable[list[int]]:
        ways: dict[tuple[int | None, int | None], list[int]] = {}
        for number in numbers:
            piece = self.problem.pieces[number]
            ways.setdefault((piece.teacher, piece.combined_room), []).append(number)
        return ways.values()

    def _teachers(self, number: int) -> set[int | None]:
        piece = self.problem.pieces[number]
        return {*self.problem.school.lessons[piece.lesson].teachers, piece.teacher} - {None}


def to_timetable(problem: Problem, placements: Iterable[Placement]) -> Timetable:
    """Every pin is in the result, placed or not."""
    slots = problem.school.week.slots
    blocks = list(problem.stray_pins)
    waiting = {id(piece.pin): piece.pin for piece in problem.pieces if piece.pin}
    for number, start, rooms in placements:
        piece = problem.pieces[number]
        room = rooms[0] if rooms else None
        parts = tuple(part for part in rooms[1:] if part is not None)
        block = Block(piece.lesson, slots[start], piece.length, room, piece.teacher, piece.pin is not None, parts)
        if piece.pin:
            waiting.pop(id(piece.pin), None)
            if piece.pin.teacher is not None:
                block = replace(block, teacher=piece.pin.teacher)
        blocks.append(block)
    return in_order((*blocks, *waiting.values()))
