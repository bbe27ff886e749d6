"""Moves that shift a unit and, to make room, whatever is in its way, and so on."""

from __future__ import annotations

from tuisched.solve.kernel.board import drop, lift
from tuisched.solve.kernel.rooms import take_rooms
from tuisched.solve.kernel.state import BANNED, State

LONGEST_CHAIN = 24


def span_of(s: State, unit: int) -> int:
    span = 0
    for piece in range(s.piece_from[unit], s.piece_from[unit + 1]):
        span = max(span, s.offset[piece] + s.length[piece])
    return span


def _join(s: State, unit: int, shift: int) -> bool:
    start = s.start[unit] + shift
    if s.chain_count == s.longest_chain or not 0 <= start < s.slots or s.start_cost[unit * s.slots + start] >= BANNED:
        return False
    s.marked[unit] = s.stamp
    s.chain[s.chain_count], s.shift_of[unit] = unit, shift
    s.chain_count += 1
    return True


def find_chain(s: State, unit: int, start: int, first_resource: int, last_resource: int, slide: bool) -> bool:
    """Move `unit` to `start`. Units that it meets on the given resources go the opposite way.

    They go equally far, which swaps two runs of periods; or with `slide` by the unit's length, which reorders a day.
    """
    s.stamp += 1
    s.chain_count = 0
    out = start - s.start[unit]
    back = (-span_of(s, unit) if out > 0 else span_of(s, unit)) if slide else -out
    if not _join(s, unit, out):
        return False
    position = 0
    while position < s.chain_count:
        mover = s.chain[position]
        shift = s.shift_of[mover]
        position += 1
        for piece in range(s.piece_from[mover], s.piece_from[mover + 1]):
            s.work += 6 + 2 * (s.use_from[piece + 1] - s.use_from[piece])
            for use in range(s.use_from[piece], s.use_from[piece + 1]):
                resource = s.use_resource[use]
                if not first_resource <= resource < last_resource:
                    continue
                first = resource * s.slots + s.at[piece] + shift
                for cell in range(first, first + s.length[piece]):
                    other = s.user_xor[cell]
                    if s.users[cell] != 1 or s.marked[other] == s.stamp:
                        continue
                    goes_back = (s.start[other] - s.start[unit]) * out > 0 if slide else shift == out
                    if not _join(s, other, back if goes_back else out):
                        return False
    return True


def chain_clashes(s: State) -> bool:
    """Whether the chain would run into a teacher or class that stays put."""
    for position in range(s.chain_count):
        mover = s.chain[position]
        for piece in range(s.piece_from[mover], s.piece_from[mover + 1]):
            for use in range(s.use_from[piece], s.use_from[piece + 1]):
                first = s.use_resource[use] * s.slots + s.at[piece] + s.shift_of[mover]
                for cell in range(first, first + s.length[piece]):
                    if s.users[cell] > 1 or (s.users[cell] and s.marked[s.user_xor[cell]] != s.stamp):
                        return True
    return False


def shift_chain(s: State) -> None:
    for position in range(s.chain_count):
        lift(s, s.chain[position])
    for position in range(s.chain_count):
        unit = s.chain[position]
        start = s.old_start[unit] + s.shift_of[unit]
        take_rooms(s, unit, start)
        drop(s, unit, start)
