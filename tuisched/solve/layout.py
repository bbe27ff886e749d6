"""Lays a `Problem` out as the kernel's fixed tables."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from itertools import chain
from math import log

from tuisched.solve.kernel.chance import CHANCE_STEPS
from tuisched.solve.kernel.pairs import pair_amount
from tuisched.solve.kernel.state import BANNED, FIXED, MUST, NONE, State
from tuisched.solve.problem import ACROSS_BREAK_COST, SINGLE_COST, Charge, Piece, Problem, RoomOption, bits
from tuisched.solve.tables import offsets, table
from tuisched.solve.units import tie_units
from tuisched.solve.watchers import lay_out_watchers


class Layout:
    """The kernel numbers pieces unit by unit: `order` gives the problem's piece for each."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.fixed = problem, State()
        self.units = tie_units(problem)
        self.order = [number for unit in self.units for number in unit]
        self.position = {number: position for position, number in enumerate(self.order)}
        self.pieces = [problem.pieces[number] for number in self.order]
        self.room_resource = {room: problem.resource_count + at for at, room in enumerate(problem.school.rooms)}
        self.option_rooms: list[int | None] = []
        self._week()
        self._pieces()
        self._rivals()
        self._rooms()
        self._choices()
        self._starts(self._pairs())
        self.untieable = {at for at, unit in enumerate(self.units) if len(unit) > 1 and not self.has_start(at)}
        lay_out_watchers(self.fixed, problem, self.position, self.room_resource)
        self.fixed.chance_scale = table(round(-1024 * log((step + 0.5) / CHANCE_STEPS)) for step in range(CHANCE_STEPS))

    def unit_of(self, piece: int) -> int:
        """For a piece as the problem numbers it."""
        return self.fixed.unit_of[self.position[piece]]

    def has_start(self, unit: int) -> bool:
        return self.fixed.starts_from[unit] < self.fixed.starts_from[unit + 1]

    def _week(self) -> None:
        s, week = self.fixed, self.problem.school.week
        s.slots, s.days = len(week.slots), len(week.days)
        s.day_of, s.row_of = table(slot.day for slot in week.slots), table(slot.row for slot in week.slots)
        labels: dict[str, int] = {}
        s.label_of = table(labels.setdefault(week.period(slot).label, len(labels)) for slot in week.slots)
        s.day_from = offsets(day.teaching_rows for day in week.days)
        s.day_rows = table(len(day.periods) for day in week.days)
        s.day_mask = table(sum(1 << row for row in day.teaching_rows) for day in week.days)

    def _pieces(self) -> None:
        s, pieces = self.fixed, self.pieces
        s.units, s.piece_from = len(self.units), offsets(self.units)
        s.unit_of = table(number for number, unit in enumerate(self.units) for _ in unit)
        s.offset = table(offset for unit in self.units for offset in unit.values())
        s.length = table(piece.length for piece in pieces)
        s.hours = table(sum(self.problem.pieces[number].length for number in unit) for unit in self.units)
        s.use_from = offsets(piece.resources for piece in pieces)
        s.use_resource = table(chain.from_iterable(piece.resources for piece in pieces))

    def _rivals(self) -> None:
        s = self.fixed
        users: dict[int, list[int]] = {}
        for number, piece in enumerate(self.pieces):
            for resource in piece.resources:
                users.setdefault(resource, []).append(number)
        s.rivals = table()
        ranges: dict[tuple[int, ...], tuple[int, int]] = {}
        for piece in self.pieces:
            if piece.resources not in ranges:
                first = len(s.rivals)
                s.rivals.extend(sorted(set().union(*map(users.__getitem__, piece.resources))))
                ranges[piece.resources] = first, len(s.rivals)
        s.rivals_from = table(ranges[piece.resources][0] for piece in self.pieces)
        s.rivals_to = table(ranges[piece.resources][1] for piece in self.pieces)

    def _rooms(self) -> None:
        s, problem = self.fixed, self.problem
        rooms = problem.school.rooms.values()
        s.first_teacher, s.first_room = problem.student_resources, problem.resource_count
        s.resources = s.first_room + len(rooms)
        buildings = {"": 0}
        s.building = table([0] * s.first_room + [buildings.setdefault(room.building, len(buildings)) for room in rooms])
        s.need_from = offsets(piece.needs for piece in self.pieces)
        s.options_from, s.options_to, s.option_costs, s.room_cost = table(), table(), table(), table()
        lists: dict[tuple[int, tuple[RoomOption, ...]], int] = {}
        rows: dict[tuple[int, int, int, tuple[Charge, ...]], int] = {}
        for piece in self.pieces:
            for need in piece.needs:
                first = lists.setdefault((piece.length, need), len(self.option_rooms))
                for room, starts, cost, charges in need if first == len(self.option_rooms) else ():
                    row = rows.setdefault((piece.length, starts, cost, charges), len(s.room_cost))
                    if row == len(s.room_cost):
                        s.room_cost.extend(self._cost_row(piece.length, starts, cost, charges))
                    s.option_costs.append(row)
                    self.option_rooms.append(room)
                s.options_from.append(first)
                s.options_to.append(first + len(need))
        real = {room.id: self.room_resource[room.id] for room in rooms if not room.made_of}
        s.option_place = table(NONE if room is None else self.room_resource[room] for room in self.option_rooms)
        s.option_room = table(NONE if room is None else real.get(room, NONE) for room in self.option_rooms)

    def _cost_row(self, length: int, starts: int, cost: int, charges: Sequence[Charge]) -> list[int]:
        row = [BANNED] * self.fixed.slots
        for start in bits(starts):
            row[start] = cost + sum(charge.at(start, length) for charge in charges) if charges else cost
        return row

    def _choices(self) -> None:
        s, choices = self.fixed, self.problem.choices
        variants = [variant for choice in choices for variant in choice.variants]
        s.choices, s.variant_from = len(choices), offsets(choice.variants for choice in choices)
        s.depth = table(choice.depth for choice in choices)
        s.variant_units_from = offsets(variants)
        s.variant_units = table(self.unit_of(number) for variant in variants for number in variant)
        s.choice_of = table([NONE] * s.units)
        for number, choice in enumerate(choices):
            for piece in chain.from_iterable(choice.variants):
                s.choice_of[self.unit_of(piece)] = number
        s.pinned = table([0] * s.units)
        for number, each in enumerate(self.pieces):
            if each.pin:
                unit = s.unit_of[number]
                fixed = s.choice_of[unit] == NONE or self._in_every_variant(s.choice_of[unit], number)
                s.pinned[unit] = FIXED if fixed and each.starts and all(len(need) == 1 for need in each.needs) else 1

    def _in_every_variant(self, choice: int, piece: int) -> bool:
        return all(self.order[piece] in variant for variant in self.problem.choices[choice].variants)

    def _pairs(self) -> dict[int, list[int]]:
        """Returns the pairs inside each unit, which become part of its start costs."""
        s, pairs = self.fixed, self.problem.pairs
        s.pairs = len(pairs)
        s.pair_first = table(self.position[pair.first] for pair in pairs)
        s.pair_second = table(self.position[pair.second] for pair in pairs)
        s.pair_relation, s.pair_value = table(pair.relation for pair in pairs), table(pair.value for pair in pairs)
        s.pair_cost = table(MUST if pair.cost is None else pair.cost for pair in pairs)
        links: list[list[int]] = [[] for _ in self.pieces]
        inner: dict[int, list[int]] = {}
        for pair, (first, second) in enumerate(zip(s.pair_first, s.pair_second, strict=True)):
            if s.unit_of[first] == s.unit_of[second]:
                inner.setdefault(s.unit_of[first], []).append(pair)
            else:
                links[first].append(pair)
                links[second].append(pair)
        s.link_from, s.link_pair = offsets(links), table(chain.from_iterable(links))
        return inner

    def _starts(self, inner: dict[int, list[int]]) -> None:
        s, week = self.fixed, self.problem.school.week
        across = {
            length: Charge(
                sum(week.crosses_break(slot, length) << at for at, slot in enumerate(week.slots)),
                ACROSS_BREAK_COST,
                True,
            )
            for length in set(s.length)
        }
        rows: dict[object, tuple[array[int], array[int]]] = {}

        def row_of(piece: Piece) -> tuple[array[int], array[int]]:
            key = (piece.length, piece.starts, SINGLE_COST * piece.split, (*piece.charges, across[piece.length]))
            if key not in rows:
                rows[key] = table(self._cost_row(*key)), table(bits(piece.starts))
            return rows[key]

        s.start_cost, s.starts, s.starts_from = table(), table(), table([0])
        for number, unit in enumerate(self.units):
            costs, starts = row_of(self.pieces[s.piece_from[number]])
            if len(unit) > 1:
                parts = [(row_of(self.problem.pieces[piece])[0], offset) for piece, offset in unit.items()]
                costs = table(self._tied_costs(parts, inner.get(number, ())))
                starts = table(start for start, cost in enumerate(costs) if cost < BANNED)
            s.start_cost.extend(costs)
            s.starts.extend(starts)
            s.starts_from.append(len(s.starts))
        free = (unit for unit in range(s.units) if s.pinned[unit] != FIXED)
        s.movable = table(unit for unit in free if self.has_start(unit))
        s.movable_count = len(s.movable)

    def _tied_costs(self, parts: list[tuple[array[int], int]], pairs: Iterable[int]) -> Iterable[int]:
        s, reach = self.fixed, max(offset for _, offset in parts)
        # Alike pairs are judged once: a tie of n pieces has n * n / 2 of them.
        alike: dict[tuple[int, ...], list[int]] = {}
        for pair in pairs:
            ends = (s.pair_first[pair], s.pair_second[pair])
            key = (
                s.pair_relation[pair],
                s.pair_value[pair],
                *(s.offset[end] for end in ends),
                *(s.length[end] for end in ends),
            )
            alike.setdefault(key, []).append(pair)
        for start in range(s.slots):
            fits = start + reach < s.day_from[s.day_of[start] + 1]
            cost = sum(row[start + offset] for row, offset in parts) if fits else BANNED
            for group in alike.values() if cost < BANNED else ():
                pair = group[0]
                if amount := pair_amount(
                    s, pair, start + s.offset[s.pair_first[pair]], start + s.offset[s.pair_second[pair]]
                ):
                    cost += sum(BANNED if s.pair_cost[each] == MUST else amount * s.pair_cost[each] for each in group)
            yield min(cost, BANNED)
