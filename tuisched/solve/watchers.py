"""Gathers the load terms on each set of pieces under one watcher."""

from __future__ import annotations

from array import array
from itertools import chain

from tuisched.model.week import Times
from tuisched.rules.primitives import Measure
from tuisched.solve.kernel.state import MUST, NONE, UNLIMITED, State
from tuisched.solve.problem import LoadTerm, Problem
from tuisched.solve.tables import filled, offsets, table

ABOUT_IDLE_TIME = (Measure.MAX_DAILY_GAPS, Measure.MAX_WEEKLY_GAPS, Measure.MAX_LATE_STARTS)
AT_LEAST = (Measure.MIN_DAILY_PERIODS, Measure.MIN_DAYS)


class _Watcher:
    def __init__(self, members: tuple[tuple[int, int | None], ...], loads: list[LoadTerm]) -> None:
        self.members = members
        musts = [load for load in loads if load.cost is None]
        self.away = next((load.times for load in musts if load.measure in ABOUT_IDLE_TIME), frozenset())
        shape = [
            load
            for load in musts
            if load.measure in AT_LEAST or (load.measure in ABOUT_IDLE_TIME and load.times == self.away)
        ]
        if shape:
            shape += [load for load in musts if load.measure is Measure.MAX_DAILY_PERIODS]
        self.shape: dict[Measure, int] = {}
        for load in shape:
            tighter = max if load.measure in AT_LEAST else min
            self.shape[load.measure] = tighter(load.limit, self.shape.get(load.measure, load.limit))
        self.terms = [load for load in loads if not any(load is other for other in shape)]


def _cannot_break(problem: Problem, load: LoadTerm) -> bool:
    if load.measure is Measure.MAX_DAILY_MEETINGS:
        return len(load.members) <= load.limit
    if load.measure in (Measure.MAX_DAILY_PERIODS, Measure.MAX_RUN, Measure.MAX_WEEKLY_PERIODS):
        return sum(problem.pieces[piece].length for piece, _ in load.members) <= load.limit
    return not load.members


def _fills_its_week(problem: Problem, watcher: _Watcher, optional: set[int]) -> bool:
    """A class with no free period has no gaps or late starts to watch."""
    pieces = [problem.pieces[piece] for piece, room in watcher.members if room is None and piece not in optional]
    if len(pieces) < len(watcher.members) or not set(pieces[0].resources).intersection(
        *(piece.resources for piece in pieces)
    ):
        return False
    week = problem.school.week
    open_slots = [slot for slot in week.slots if slot not in watcher.away]
    away = sum(1 << week.position[slot] for slot in watcher.away if slot in week.position)
    if sum(piece.length for piece in pieces) != len(open_slots) or any(piece.starts & away for piece in pieces):
        return False
    daily = [count for day in range(len(week.days)) if (count := sum(slot.day == day for slot in open_slots))]
    shape = watcher.shape
    return (
        min(daily) >= shape.get(Measure.MIN_DAILY_PERIODS, 0)
        and max(daily) <= shape.get(Measure.MAX_DAILY_PERIODS, UNLIMITED)
        and len(daily) >= shape.get(Measure.MIN_DAYS, 0)
    )


def _gather(problem: Problem) -> list[_Watcher]:
    loads: dict[tuple[tuple[int, int | None], ...], list[LoadTerm]] = {}
    for load in problem.loads:
        if not _cannot_break(problem, load):
            loads.setdefault(load.members, []).append(load)
    watchers = [_Watcher(members, own) for members, own in loads.items()]
    optional = {piece for choice in problem.choices for variant in choice.variants for piece in variant}
    for watcher in watchers:
        if watcher.shape and _fills_its_week(problem, watcher, optional):
            watcher.shape = {}
    return [watcher for watcher in watchers if watcher.shape or watcher.terms]


def lay_out_watchers(s: State, problem: Problem, position: dict[int, int], room_resource: dict[int, int]) -> None:
    watchers = _gather(problem)
    s.watchers, s.time_masks = len(watchers), table()
    known: dict[Times, int] = {}

    def masks(times: Times) -> int:
        if times not in known:
            known[times] = len(s.time_masks)
            s.time_masks.extend(filled(s.days))
            for day, row in times:
                s.time_masks[known[times] + day] |= 1 << row
        return known[times]

    def shape(measure: Measure, otherwise: int) -> array[int]:
        return table(watcher.shape.get(measure, otherwise) for watcher in watchers)

    s.shape_away = table(masks(watcher.away) if watcher.shape else NONE for watcher in watchers)
    s.shape_least, s.shape_most = shape(Measure.MIN_DAILY_PERIODS, 0), shape(Measure.MAX_DAILY_PERIODS, UNLIMITED)
    s.shape_daily_gaps = shape(Measure.MAX_DAILY_GAPS, UNLIMITED)
    s.shape_weekly_gaps = shape(Measure.MAX_WEEKLY_GAPS, UNLIMITED)
    s.shape_late_days, s.shape_least_days = shape(Measure.MAX_LATE_STARTS, NONE), shape(Measure.MIN_DAYS, 0)

    terms = [term for watcher in watchers for term in watcher.terms]
    s.term_from = offsets(watcher.terms for watcher in watchers)
    s.term_measure, s.term_limit = table(term.measure for term in terms), table(term.limit for term in terms)
    s.term_cost = table(MUST if term.cost is None else term.cost for term in terms)
    s.term_times, s.term_flag = table(masks(term.times) for term in terms), table(term.flag for term in terms)
    s.has_musts = table(bool(each.shape) or any(term.cost is None for term in each.terms) for each in watchers)
    s.has_wishes = table(any(term.cost is not None for term in each.terms) for each in watchers)
    s.has_room_terms = table(
        any(term.measure >= Measure.MAX_DAILY_BUILDING_CHANGES for term in each.terms) for each in watchers
    )

    s.member_from = offsets(watcher.members for watcher in watchers)
    s.member_piece = table(position[piece] for watcher in watchers for piece, _ in watcher.members)
    watching: list[list[int]] = [[] for _ in position]
    rooms: list[list[int]] = [[] for _ in position]
    s.minds_rooms = filled(s.units)
    for number, watcher in enumerate(watchers):
        for piece, room in watcher.members:
            watching[position[piece]].append(number)
            rooms[position[piece]].append(NONE if room is None else room_resource[room])
            s.minds_rooms[s.unit_of[position[piece]]] |= s.has_room_terms[number]
    s.watch_from, s.watch_watcher = offsets(watching), table(chain.from_iterable(watching))
    s.watch_room = table(chain.from_iterable(rooms))
