"""Placing and lifting units, with running totals, and taking a whole move back."""

from __future__ import annotations

from tuisched.solve.kernel.pairs import amount_with, partner
from tuisched.solve.kernel.state import MUST, NONE, State
from tuisched.solve.kernel.watch import judge, make_stale, show_unit


def first_need(s: State, unit: int) -> int:
    return s.need_from[s.piece_from[unit]]


def is_waiting(s: State, unit: int) -> bool:
    return s.in_use[unit] != 0 and s.shelved[unit] == 0 and s.start[unit] == NONE


def begin_move(s: State) -> None:
    s.move += 1
    s.touched_count = s.judged_count = s.switched_count = 0
    s.old_hard, s.old_penalty, s.old_soft, s.old_missing = s.hard, s.penalty, s.soft, s.missing


def touch(s: State, unit: int) -> None:
    """Call before changing a unit's start or rooms."""
    if s.touched_in[unit] != s.move:
        s.touched_in[unit] = s.move
        s.touched[s.touched_count] = unit
        s.touched_count += 1
        s.old_start[unit] = s.start[unit]
        for need in range(first_need(s, unit), first_need(s, unit + 1)):
            s.old_held[need] = s.held[need]


def _set_waiting(s: State, unit: int, sign: int) -> None:
    s.missing += sign * s.hours[unit]
    if sign > 0:
        s.waiting_at[unit] = s.waiting_count
        s.waiting[s.waiting_count] = unit
        s.waiting_count += 1
    else:
        s.waiting_count -= 1
        last = s.waiting[s.waiting_count]
        s.waiting[s.waiting_at[unit]] = last
        s.waiting_at[last] = s.waiting_at[unit]


def _book(s: State, unit: int, first: int, length: int, sign: int) -> None:
    for cell in range(first, first + length):
        others = s.users[cell] - (sign < 0)
        s.users[cell] += sign
        s.user_xor[cell] ^= unit
        if others:
            s.hard += sign
            s.penalty += sign * s.clash_weight[cell]


def _occupy(s: State, unit: int, start: int, sign: int) -> None:
    s.start[unit] = start if sign > 0 else NONE
    _set_waiting(s, unit, -sign)
    show_unit(s, unit, start, sign, NONE)
    for piece in range(s.piece_from[unit], s.piece_from[unit + 1]):
        slot, length = start + s.offset[piece], s.length[piece]
        for use in range(s.use_from[piece], s.use_from[piece + 1]):
            _book(s, unit, s.use_resource[use] * s.slots + slot, length, sign)
        for need in range(s.need_from[piece], s.need_from[piece + 1]):
            if s.option_room[s.held[need]] != NONE:
                _book(s, unit, s.option_room[s.held[need]] * s.slots + slot, length, sign)
        s.work += 4 + 2 * (s.use_from[piece + 1] - s.use_from[piece])


def _charge(s: State, unit: int, start: int, sign: int) -> None:
    soft = s.start_cost[unit * s.slots + start]
    for piece in range(s.piece_from[unit], s.piece_from[unit + 1]):
        slot = start + s.offset[piece]
        make_stale(s, piece)
        for need in range(s.need_from[piece], s.need_from[piece + 1]):
            soft += s.room_cost[s.option_costs[s.held[need]] + slot]
        for link in range(s.link_from[piece], s.link_from[piece + 1]):
            pair = s.link_pair[link]
            if s.at[partner(s, pair, piece)] != NONE:
                amount = amount_with(s, pair, piece, slot)
                if s.pair_cost[pair] != MUST:
                    soft += amount * s.pair_cost[pair]
                elif amount:
                    s.hard += sign
                    s.penalty += sign * s.pair_weight[pair]
        s.work += 2 * (s.link_from[piece + 1] - s.link_from[piece])
    s.soft += sign * soft


def drop(s: State, unit: int, start: int) -> None:
    """Place a waiting unit, in the rooms that `held` gives. Watchers are judged later."""
    touch(s, unit)
    _charge(s, unit, start, 1)
    _occupy(s, unit, start, 1)


def lift(s: State, unit: int) -> None:
    touch(s, unit)
    start = s.start[unit]
    _occupy(s, unit, start, -1)
    _charge(s, unit, start, -1)


def set_in_use(s: State, unit: int, sign: int) -> None:
    """The unit must not be placed."""
    s.in_use[unit] += sign
    if s.shelved[unit]:
        s.missing += sign * s.hours[unit]
        return
    _set_waiting(s, unit, sign)
    for piece in range(s.piece_from[unit], s.piece_from[unit + 1]):
        make_stale(s, piece)
        for entry in range(s.watch_from[piece], s.watch_from[piece + 1]):
            s.open_hours[s.watch_watcher[entry]] += sign * s.length[piece]


def _set_variant(s: State, choice: int, variant: int) -> None:
    old, new = s.variant_from[choice] + s.variant[choice], s.variant_from[choice] + variant
    s.variant[choice] = variant
    s.stamp += 1
    for entry in range(s.variant_units_from[new], s.variant_units_from[new + 1]):
        unit = s.variant_units[entry]
        s.marked[unit] = s.stamp
        if not s.in_use[unit]:
            set_in_use(s, unit, 1)
    for entry in range(s.variant_units_from[old], s.variant_units_from[old + 1]):
        unit = s.variant_units[entry]
        if s.marked[unit] != s.stamp and s.in_use[unit]:
            if s.start[unit] != NONE:
                lift(s, unit)
            set_in_use(s, unit, -1)


def switch(s: State, choice: int, variant: int) -> None:
    """Units that both variants have stay where they are; the new ones wait."""
    if s.switched_in[choice] != s.move:
        s.switched_in[choice] = s.move
        s.switched[s.switched_count] = choice
        s.switched_count += 1
        s.old_variant[choice] = s.variant[choice]
    _set_variant(s, choice, variant)


def undo_move(s: State) -> None:
    for position in range(s.touched_count):
        unit = s.touched[position]
        if s.start[unit] != NONE:
            _occupy(s, unit, s.start[unit], -1)
    for position in range(s.switched_count):
        _set_variant(s, s.switched[position], s.old_variant[s.switched[position]])
    for position in range(s.touched_count):
        unit = s.touched[position]
        for need in range(first_need(s, unit), first_need(s, unit + 1)):
            s.held[need] = s.old_held[need]
        if s.old_start[unit] != NONE:
            _occupy(s, unit, s.old_start[unit], 1)
    for position in range(s.judged_count):
        watcher = s.judged[position]
        s.excess[watcher], s.wish_cost[watcher] = s.old_excess[watcher], s.old_wish_cost[watcher]
    for position in range(s.stale_count):
        s.is_stale[s.stale[position]] = 0
    s.stale_count = 0
    s.hard, s.penalty, s.soft = s.old_hard, s.old_penalty, s.old_soft


def keep_if_best(s: State) -> None:
    if s.hard > s.hard_floor:
        return
    s.low_missing = min(s.low_missing, s.missing)
    if s.missing > s.best_missing or (s.missing == s.best_missing and s.soft >= s.best_soft):
        return
    s.best_missing, s.best_soft = s.missing, s.soft
    for unit in range(s.units):
        s.best_start[unit] = s.start[unit]
    for need in range(first_need(s, s.units)):
        s.best_held[need] = s.held[need]
    for choice in range(s.choices):
        s.best_variant[choice] = s.variant[choice]


def clear(s: State) -> None:
    begin_move(s)
    for unit in range(s.units):
        if s.start[unit] != NONE:
            lift(s, unit)
        if s.in_use[unit]:
            set_in_use(s, unit, -1)
    judge(s)
