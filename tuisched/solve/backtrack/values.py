"""The places open to a piece, those that break the fewest wishes first."""

from __future__ import annotations

import random
from collections.abc import Collection, Iterator
from itertools import product

from tuisched.rules.primitives import Measure
from tuisched.solve.backtrack.board import Board
from tuisched.solve.backtrack.measures import Stay, Term
from tuisched.solve.backtrack.tally import Tally
from tuisched.solve.problem import ACROSS_BREAK_COST, Placement, RoomOption, bits

Wishes = list[tuple[Tally, Term]]


class Values:
    """Among equals the earliest start comes first, or with `chance` any; and the room with the most time left."""

    def __init__(self, board: Board, ignored: Collection[Measure] = ()) -> None:
        self.board, self.ignored = board, ignored
        self.chance: random.Random | None = None
        self._plain: dict[int, dict[int, int]] = {}
        rooms, slots = board.problem.school.rooms, frozenset(board.week.slots)
        self._open_time: dict[int | None, int] = {room.id: len(slots - room.unavailable) for room in rooms.values()}

    def of(self, number: int, starts: int) -> Iterator[Placement]:
        """The board is to be as it was each time that the next is asked for."""
        prices = self._start_prices(number, starts)
        order = list(prices)
        if self.chance:
            self.chance.shuffle(order)
        for start in sorted(order, key=prices.__getitem__):
            for rooms in product(*self._rooms(number, start)):
                taken = [room for room in rooms if room is not None]
                if len(set(taken)) == len(taken):
                    yield Placement(number, start, rooms)

    def _plain_prices(self, number: int) -> dict[int, int]:
        if number not in self._plain:
            piece, week = self.board.pieces[number], self.board.week
            self._plain[number] = {
                start: sum(charge.at(start, piece.length) for charge in piece.charges)
                + ACROSS_BREAK_COST * week.crosses_break(week.slots[start], piece.length)
                for start in bits(piece.starts)
            }
        return self._plain[number]

    def _start_prices(self, number: int, starts: int) -> dict[int, int]:
        board, piece, plain = self.board, self.board.pieces[number], self._plain_prices(number)
        prices = {start: plain[start] for start in bits(starts)}
        for other, table, cost in board.wish_pairs[number]:
            for start, amount in table.amounts(board.placed[other].start).items() if other in board.placed else ():
                if start in prices:
                    prices[start] += amount * cost
        for matching in board.matchings[number]:
            for start in bits(board.lonely_starts(matching, number, starts)) if matching.pair.cost else ():
                prices[start] += matching.pair.cost or 0
        if wishes := self._wishes(number, by_room=False):
            stays = board.stays(piece.length)
            for start in prices:
                prices[start] += _rise(wishes, stays[start])
        for need in piece.needs[:1]:
            if any(option.cost or option.charges for option in need):
                for start in prices:
                    costs = (
                        _cost(option, start, piece.length) for option in board.vacancies.free(need, start, piece.length)
                    )
                    prices[start] += min(costs, default=0)
        return prices

    def _wishes(self, number: int, *, by_room: bool, room: int | None = None) -> Wishes:
        return [
            (tally, term)
            for tally, only_in in self.board.tallies_of[number]
            for term in (tally.wishes if only_in in (None, room) else ())
            if term.measure not in self.ignored
            and by_room == (only_in is not None or term.measure >= Measure.MAX_DAILY_BUILDING_CHANGES)
        ]

    def _rooms(self, number: int, start: int) -> Iterator[list[int | None]]:
        board, piece = self.board, self.board.pieces[number]
        day, rows, _ = board.stays(piece.length)[start]

        def rank(option: RoomOption) -> tuple[int, int]:
            rise = _rise(self._wishes(number, by_room=True, room=option.room), Stay(day, rows, option.room))
            time_left = self._open_time.get(option.room, 0) - board.vacancies.busy[option.room].bit_count()
            return _cost(option, start, piece.length) + rise, -time_left

        for need in piece.needs:
            yield [option.room for option in sorted(board.vacancies.free(need, start, piece.length), key=rank)]


def _cost(option: RoomOption, start: int, length: int) -> int:
    return option.cost + sum(charge.at(start, length) for charge in option.charges)


def _rise(wishes: Wishes, stay: Stay) -> int:
    return sum(
        (term.cost or 0) * (term.amount(tally.days.plus(stay)) - term.amount(tally.days)) for tally, term in wishes
    )
