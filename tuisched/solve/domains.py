"""Where and in which rooms each piece may go, and what each place costs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from tuisched.model.week import Times
from tuisched.rules.context import Context
from tuisched.rules.primitives import RoomCost, TimeCost
from tuisched.solve.problem import Charge, Piece, Problem, RoomOption, scaled


class Domains:
    def __init__(self, problem: Problem, context: Context) -> None:
        self.problem, self.context, self.week = problem, context, problem.school.week
        self._slots: dict[Times, int] = {}
        self._fitting: dict[int, int] = {}
        self._held: dict[int, list[tuple[Piece, bool]]] = {}  # by pin: a piece for each way, and whether musts allow it

    def slots(self, times: Times) -> int:
        if times not in self._slots:
            position = self.week.position
            self._slots[times] = sum(1 << position[slot] for slot in times if slot in position)
        return self._slots[times]

    def fitting(self, length: int) -> int:
        """The starts that leave a block room in its day."""
        if length not in self._fitting:
            week, may_cross = self.week, self.problem.school.settings.cross_breaks
            self._fitting[length] = sum(
                1 << number
                for number, slot in enumerate(week.slots)
                if len(week.covered(slot, length)) == length and (may_cross or not week.crosses_break(slot, length))
            )
        return self._fitting[length]

    def fill_in(self, piece: Piece, time_costs: Sequence[TimeCost], room_costs: Sequence[RoomCost]) -> None:
        by_room: dict[int | None, list[TimeCost]] = {}
        for cost in time_costs:
            if cost.member.teacher in (None, piece.teacher):
                by_room.setdefault(cost.member.room, []).append(cost)
        piece.starts, piece.charges = self._apply(piece.length, by_room.pop(None, ()))
        own_costs = [cost for cost in room_costs if cost.member.teacher in (None, piece.teacher)]
        needs = []
        for position, rooms in enumerate(self._rooms(piece)):
            options = (
                self._option(piece, room, by_room.get(room, ()), own_costs if position == 0 else ()) for room in rooms
            )
            needs.append(tuple(option for option in options if option.starts))
        piece.needs = tuple(needs)
        if piece.pin:
            self._hold(piece, self.week.position[piece.pin.start], piece.pin.rooms)
        for need in piece.needs:
            somewhere = 0
            for option in need:
                somewhere |= option.starts
            piece.starts &= somewhere

    def _apply(self, length: int, costs: Iterable[TimeCost]) -> tuple[int, tuple[Charge, ...]]:
        starts, charges = self.fitting(length), []
        for cost in costs:
            slots = self.slots(cost.times)
            if cost.weight is not None:
                charges.append(Charge(slots, scaled(cost.weight), cost.starts_only))
                continue
            for offset in range(1 if cost.starts_only else length):
                starts &= ~(slots >> offset)
        return starts, tuple(charges)

    def _rooms(self, piece: Piece) -> list[Sequence[int | None]]:
        rooms, choice = self.problem.school.rooms, self.context.room_choices[piece.lesson]
        if piece.combined_room is not None:
            return [(piece.combined_room,), *rooms[piece.combined_room].made_of]
        ordinary: list[int | None] = [room for room in choice.rooms if not rooms[room].made_of]
        if choice.required:
            return [ordinary]
        return [[*ordinary, None]] if choice.rooms or (piece.pin and piece.pin.room is not None) else []

    def _option(
        self, piece: Piece, room: int | None, times: Sequence[TimeCost], costs: Sequence[RoomCost]
    ) -> RoomOption:
        starts, charges = self._apply(piece.length, times)
        total = 0
        for cost in costs:
            if amount := cost.amounts.get(room):
                if cost.weight is None:
                    starts = 0
                else:
                    total += amount * scaled(cost.weight)
        return RoomOption(room, starts, total, charges)

    def _hold(self, piece: Piece, start: int, rooms: tuple[int, ...]) -> None:
        """A pin stays even where a must forbids it; the checker then says so."""
        only = 1 << start
        allowed, piece.starts = bool(piece.starts & only), only
        needs = [tuple(option for option in need if option.starts & only) for need in piece.needs]
        for position, room in enumerate(rooms[: len(needs)]):
            held = tuple(option for option in needs[position] if option.room == room)
            listed = room in self.context.room_choices[piece.lesson].rooms
            allowed &= bool(held) or not (listed or position or self.context.room_choices[piece.lesson].required)
            needs[position] = held or (RoomOption(room, only),)
        piece.needs = tuple(needs)
        self._held.setdefault(id(piece.pin), []).append((piece, allowed))

    def settle_pins(self) -> None:
        """A pin breaks a must only if every teacher and room open to it does. Call after `fill_in`."""
        for ways in self._held.values():
            if any(allowed for _, allowed in ways):
                for piece, allowed in ways:
                    piece.starts *= allowed
            else:
                self.problem.pins_break_musts = True
