"""A roster to be made, as the two methods see it: by id, with the pins already taken off."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import reduce
from math import gcd
from operator import or_
from typing import NamedTuple

from tuisched.duties.situation import Situation
from tuisched.model.duties import Caps, Post, Roster

EVENING = 19 * 60

Holding = dict[int, frozenset[int]]
"""Each person's shifts, apart from their pinned ones."""


class Limit(NamedTuple):
    """The weights of a person's shifts add up to no more than `most`."""

    weights: Mapping[int, int]
    most: int


class Score(NamedTuple):
    """Lower is better, and an earlier figure counts before any later one."""

    open_posts: int
    spread: int  # the variance of the loads, scaled to a whole number
    wishes: int


class RosterProblem:
    def __init__(self, situation: Situation) -> None:
        duties, cycle, shifts = situation.duties, situation.cycle, situation.shifts
        self.pins = tuple(post for post in duties.roster if post.pinned)
        self.minutes = {shift.id: shift.span.minutes for shift in shifts}
        unit = gcd(*self.minutes.values())
        self.length = {shift: minutes // unit for shift, minutes in self.minutes.items()}
        taken = Counter(post.shift for post in self.pins)
        self.need = {shift.id: max(0, shift.people - taken[shift.id]) for shift in shifts}
        self.evening = {shift.id for shift in shifts if shift.avoid or shift.span.start >= EVENING}
        self.masks = {shift.id: cycle.mask(shift.span) for shift in shifts}
        self.day = {shift.id: cycle.index(shift.span.day) for shift in shifts}
        self._days: dict[int, list[int]] = defaultdict(list)
        for number, day in self.day.items():
            self._days[day].append(number)
        # Of two shifts that overlap, one is running when the other begins.
        running = (
            tuple(number for number, mask in self.masks.items() if mask >> minute & 1)
            for minute in sorted({cycle.begins(shift.span) for shift in shifts})
        )
        self.together = [group for group in dict.fromkeys(running) if len(group) > 1]

        self.costs: dict[int, dict[int, int]] = {}  # for each person: the shifts open to them, and the wishes broken
        self.avoided: set[tuple[int, int]] = set()
        self.limits: dict[int, list[Limit]] = {}
        self.pinned_load: dict[int, int] = {}
        for number, pinned in situation.held(self.pins).items():
            person, own = duties.staff[number], [shift.id for shift in pinned]
            spans = [busy.span for busy in situation.busy[number] if busy.kind not in situation.ignored]
            busy = reduce(or_, map(cycle.mask, spans + [shift.span for shift in pinned]), 0)
            limits = list(self._limits(situation.caps_of(person), own))
            barred = {shift for limit in limits for shift, weight in limit.weights.items() if weight > limit.most}
            costs = {}
            for shift in shifts:
                if self.need[shift.id] and not busy & self.masks[shift.id] and shift.id not in barred:
                    dislikes = situation.dislikes(person, shift)
                    costs[shift.id] = len(dislikes)
                    if any(reason.kind == "avoid" for reason in dislikes):
                        self.avoided.add((number, shift.id))
            if costs or own:  # Someone who can take nothing has no share to be measured.
                self.costs[number], self.limits[number] = costs, limits
                self.pinned_load[number] = sum(self.length[shift] for shift in own)
        self.people = list(self.costs)
        self.possible: dict[int, list[int]] = {shift: [] for shift in self.need}
        for number, costs in self.costs.items():
            for open_shift in costs:
                self.possible[open_shift].append(number)

    def _limits(self, caps: Caps, pinned: list[int]) -> Iterator[Limit]:
        for groups, most_shifts, most_hours in (
            (list(self._days.values()), caps.shifts_per_day, caps.hours_per_day),
            ([list(self.need)], caps.shifts_per_week, caps.hours_per_week),
        ):
            for group in groups:
                if most_shifts is not None:
                    yield _after(pinned, dict.fromkeys(group, 1), most_shifts)
                if most_hours is not None:
                    yield _after(pinned, {shift: self.minutes[shift] for shift in group}, round(most_hours * 60))

    def fits(self, person: int, shift: int, others: Iterable[int]) -> bool:
        held = list(others)
        return not any(self.masks[shift] & self.masks[other] for other in held) and all(
            sum(limit.weights.get(each, 0) for each in (shift, *held)) <= limit.most for limit in self.limits[person]
        )

    def load(self, person: int, shifts: Iterable[int]) -> int:
        return self.pinned_load[person] + sum(self.length[shift] for shift in shifts)

    def spread(self, loads: Iterable[int]) -> int:
        """Squares, unlike the range, go on caring for everyone else when one person's load cannot move."""
        each = list(loads)
        return len(each) * sum(load * load for load in each) - sum(each) ** 2

    def score(self, holding: Holding) -> Score:
        return Score(
            sum(self.need.values()) - sum(map(len, holding.values())),
            self.spread(self.load(person, shifts) for person, shifts in holding.items()),
            sum(self.costs[person][shift] for person, shifts in holding.items() for shift in shifts),
        )

    def roster(self, holding: Holding) -> Roster:
        return tuple(sorted([*self.pins, *(Post(shift, person) for person in holding for shift in holding[person])]))


def _after(pinned: list[int], weights: dict[int, int], most: int) -> Limit:
    return Limit(weights, max(0, most - sum(weights.get(shift, 0) for shift in pinned)))
