"""The weights of musts: raised where they stay broken, and eased with time."""

from __future__ import annotations

from tuisched.solve.kernel.chance import below
from tuisched.solve.kernel.pairs import amount_with, partner
from tuisched.solve.kernel.state import MUST, NONE, State


def _clash_faults(s: State, first: int, length: int, raise_by: int) -> int:
    faults = 0
    for cell in range(first, first + length):
        if s.users[cell] > 1:
            faults += 1
            s.clash_weight[cell] += raise_by
            s.penalty += raise_by * (s.users[cell] - 1)
    return faults


def unit_faults(s: State, unit: int, raise_by: int) -> int:
    """Count the broken musts that a placed unit has a part in, and raise their weights."""
    faults = 0
    for piece in range(s.piece_from[unit], s.piece_from[unit + 1]):
        slot, length = s.at[piece], s.length[piece]
        for use in range(s.use_from[piece], s.use_from[piece + 1]):
            faults += _clash_faults(s, s.use_resource[use] * s.slots + slot, length, raise_by)
        for need in range(s.need_from[piece], s.need_from[piece + 1]):
            if s.option_room[s.held[need]] != NONE:
                faults += _clash_faults(s, s.option_room[s.held[need]] * s.slots + slot, length, raise_by)
        for link in range(s.link_from[piece], s.link_from[piece + 1]):
            pair = s.link_pair[link]
            if (
                s.pair_cost[pair] == MUST
                and s.at[partner(s, pair, piece)] != NONE
                and amount_with(s, pair, piece, slot)
            ):
                faults += 1
                s.pair_weight[pair] += raise_by
                s.penalty += raise_by
        for entry in range(s.watch_from[piece], s.watch_from[piece + 1]):
            watcher = s.watch_watcher[entry]
            if s.excess[watcher]:
                faults += 1
                # Every member of a broken watcher comes here, so only a few of them may raise it.
                if raise_by and below(s, s.member_from[watcher + 1] - s.member_from[watcher]) < s.raising_members:
                    s.watcher_weight[watcher] += raise_by
                    s.penalty += raise_by * s.excess[watcher]
        s.work += 8 + s.use_from[piece + 1] - s.use_from[piece] + 2 * (s.link_from[piece + 1] - s.link_from[piece])
    return faults


def ease(s: State) -> None:
    """Let weights sink back, so that old troubles do not freeze the timetable."""
    s.penalty = 0
    for cell in range(s.resources * s.slots):
        base = s.class_weight if cell < s.first_teacher * s.slots else s.base_weight
        s.clash_weight[cell] -= (s.clash_weight[cell] - base + 3) >> 2
        s.penalty += s.clash_weight[cell] * max(0, s.users[cell] - 1)
    for pair in range(s.pairs):
        s.pair_weight[pair] -= (s.pair_weight[pair] - s.base_weight + 3) >> 2
    for watcher in range(s.watchers):
        s.watcher_weight[watcher] -= (s.watcher_weight[watcher] - s.base_weight + 3) >> 2
    s.work += s.resources * s.slots + s.pairs + s.watchers
