"""Choosing rooms for a unit that is about to be placed."""

from __future__ import annotations

from tuisched.solve.kernel.chance import below
from tuisched.solve.kernel.state import BANNED, NONE, State


def taken_by_own_unit(s: State, piece: int, need: int, room: int) -> bool:
    """Whether an earlier need of the same unit has chosen this room for an overlapping time."""
    for other in range(s.piece_from[s.unit_of[piece]], piece + 1):
        if s.offset[other] < s.offset[piece] + s.length[piece] and s.offset[piece] < s.offset[other] + s.length[other]:
            for earlier in range(s.need_from[other], min(need, s.need_from[other + 1])):
                if s.option_room[s.held[earlier]] == room:
                    return True
    return False


def _crowding(s: State, piece: int, need: int, option: int, slot: int) -> int:
    room = s.option_room[option]
    if s.room_cost[s.option_costs[option] + slot] >= BANNED:
        return BANNED
    if room == NONE:
        return 0
    crowding = s.length[piece] if taken_by_own_unit(s, piece, need, room) else 0
    for cell in range(room * s.slots + slot, room * s.slots + slot + s.length[piece]):
        if s.users[cell]:
            crowding += s.clash_weight[cell]
    return crowding


def take_rooms(s: State, unit: int, start: int) -> int:
    """Keep each room that is free at the new start, or take the least crowded and then cheapest.

    Returns 0 where all were free. The unit is lifted.
    """
    total = 0
    for piece in range(s.piece_from[unit], s.piece_from[unit + 1]):
        slot = start + s.offset[piece]
        for need in range(s.need_from[piece], s.need_from[piece + 1]):
            least = _crowding(s, piece, need, s.held[need], slot)
            if least == 0 and s.option_room[s.held[need]] != NONE:
                continue
            first, count = s.options_from[need], s.options_to[need] - s.options_from[need]
            cheapest, option = s.room_cost[s.option_costs[s.held[need]] + slot], first + below(s, count)
            for _ in range(count):
                option = option + 1 if option + 1 < first + count else first
                crowding, cost = _crowding(s, piece, need, option, slot), s.room_cost[s.option_costs[option] + slot]
                s.work += 3
                if crowding < least or (crowding == least and cost < cheapest):
                    least, cheapest, s.held[need] = crowding, cost, option
                    if least == 0 and cost == 0:
                        break
            total += least
    return total
