"""The annealing's move between rooms."""

from __future__ import annotations

from tuisched.solve.kernel.board import begin_move, drop, first_need, lift, touch
from tuisched.solve.kernel.chains import chain_clashes
from tuisched.solve.kernel.chance import any_start, below
from tuisched.solve.kernel.rooms import take_rooms
from tuisched.solve.kernel.state import BANNED, NONE, State
from tuisched.solve.kernel.verdict import conclude, promising


def room_move(s: State, unit: int) -> None:
    """Take another room, at this start or another; whoever has it gets the place left behind."""
    piece = s.piece_from[unit] + below(s, s.piece_from[unit + 1] - s.piece_from[unit])
    if s.need_from[piece] == s.need_from[piece + 1]:
        return
    need = s.need_from[piece] + below(s, s.need_from[piece + 1] - s.need_from[piece])
    start = s.start[unit] if below(s, 4) == 0 else any_start(s, unit)
    option = s.options_from[need] + below(s, s.options_to[need] - s.options_from[need])
    if start != s.start[unit] and below(s, 2):
        option = s.held[need]
    room, slot, left = s.option_room[option], start + s.offset[piece], s.option_room[s.held[need]]
    if s.room_cost[s.option_costs[option] + slot] >= BANNED:
        return
    other = s.user_xor[room * s.slots + slot] if room != NONE and s.users[room * s.slots + slot] == 1 else NONE
    if other == unit or not _pair_up(s, unit, start, other) or chain_clashes(s) or not promising(s):
        return
    begin_move(s)
    if other != NONE:
        touch(s, other)
        lift(s, other)
    lift(s, unit)
    s.held[need] = option
    take_rooms(s, unit, start)
    drop(s, unit, start)
    if other != NONE:
        _prefer_room(s, other, room, left)
        take_rooms(s, other, s.old_start[other] + s.shift_of[other])
        drop(s, other, s.old_start[other] + s.shift_of[other])
    conclude(s)


def _pair_up(s: State, unit: int, start: int, other: int) -> bool:
    s.stamp += 1
    s.chain_count = 1
    s.marked[unit], s.chain[0], s.shift_of[unit] = s.stamp, unit, start - s.start[unit]
    if other == NONE:
        return True
    s.chain_count = 2
    s.marked[other], s.chain[1], s.shift_of[other] = s.stamp, other, s.start[unit] - start
    target = s.start[other] + s.shift_of[other]
    return 0 <= target < s.slots and s.start_cost[other * s.slots + target] < BANNED


def _prefer_room(s: State, unit: int, lost: int, offered: int) -> None:
    for need in range(first_need(s, unit), first_need(s, unit + 1)):
        if s.option_room[s.held[need]] == lost:
            for option in range(s.options_from[need], s.options_to[need]):
                if s.option_room[option] == offered:
                    s.held[need] = option
                    return
