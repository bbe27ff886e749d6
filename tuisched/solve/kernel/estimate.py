"""Cheap lower bounds on what shifting the chain in hand would do. Most chains are turned down on these alone."""

from __future__ import annotations

from tuisched.solve.kernel.pairs import pair_amount
from tuisched.solve.kernel.state import MUST, NONE, State


def _rebook(s: State, moved: int, sign: int) -> int:
    """Count the chain's teachers and classes in or out, at the old or the new starts. Returns the change in penalty."""
    change = 0
    for position in range(s.chain_count):
        unit = s.chain[position]
        for piece in range(s.piece_from[unit], s.piece_from[unit + 1]):
            slot = s.at[piece] + moved * s.shift_of[unit]
            for use in range(s.use_from[piece], s.use_from[piece + 1]):
                first = s.use_resource[use] * s.slots + slot
                for cell in range(first, first + s.length[piece]):
                    if s.users[cell] - (sign < 0):
                        change += sign * s.clash_weight[cell]
                    s.users[cell] += sign
            s.work += 1 + s.use_from[piece + 1] - s.use_from[piece]
    return change


def clash_change(s: State) -> int:
    """Exact for teachers and classes."""
    change = _rebook(s, 0, -1) + _rebook(s, 1, 1)
    _rebook(s, 1, -1)
    _rebook(s, 0, 1)
    return change


def _shifted(s: State, piece: int) -> int:
    unit = s.unit_of[piece]
    return s.at[piece] + (s.shift_of[unit] if s.marked[unit] == s.stamp else 0)


def _estimate_pairs(s: State, piece: int) -> None:
    for link in range(s.link_from[piece], s.link_from[piece + 1]):
        pair = s.link_pair[link]
        first, second = s.pair_first[pair], s.pair_second[pair]
        counted_at_first = piece == second and s.marked[s.unit_of[first]] == s.stamp
        if s.at[first] == NONE or s.at[second] == NONE or counted_at_first:
            continue
        before = pair_amount(s, pair, s.at[first], s.at[second])
        after = pair_amount(s, pair, _shifted(s, first), _shifted(s, second))
        if s.pair_cost[pair] == MUST:
            s.least_penalty_change += s.pair_weight[pair] * (min(after, 1) - min(before, 1))
        else:
            s.least_soft_change += s.pair_cost[pair] * (after - before)
        s.work += 4


def _estimate_rooms(s: State, piece: int) -> None:
    for need in range(s.need_from[piece], s.need_from[piece + 1]):
        room = s.option_room[s.held[need]]
        s.least_soft_change -= s.room_cost[s.option_costs[s.held[need]] + s.at[piece]]
        if room != NONE and s.hard:
            for cell in range(room * s.slots + s.at[piece], room * s.slots + s.at[piece] + s.length[piece]):
                if s.users[cell] > 1:
                    s.least_penalty_change -= s.clash_weight[cell]


def estimate(s: State) -> None:
    """Sets the two least changes, clashes of teachers and classes apart. Rooms and watchers are taken at their best."""
    s.least_penalty_change = s.least_soft_change = 0
    for position in range(s.chain_count):
        unit = s.chain[position]
        here = unit * s.slots + s.start[unit]
        s.least_soft_change += s.start_cost[here + s.shift_of[unit]] - s.start_cost[here]
        for piece in range(s.piece_from[unit], s.piece_from[unit + 1]):
            _estimate_pairs(s, piece)
            _estimate_rooms(s, piece)
            for entry in range(s.watch_from[piece], s.watch_from[piece + 1]):
                watcher = s.watch_watcher[entry]
                if s.estimated_in[watcher] != s.stamp:
                    s.estimated_in[watcher] = s.stamp
                    s.least_penalty_change -= s.excess[watcher] * s.watcher_weight[watcher]
                    s.least_soft_change -= s.wish_cost[watcher]
            s.work += 4 + s.watch_from[piece + 1] - s.watch_from[piece]
