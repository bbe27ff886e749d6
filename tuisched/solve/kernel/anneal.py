"""Simulated annealing among timetables that break no must: first more periods placed, then a lower cost."""

from __future__ import annotations

from tuisched.solve.kernel.board import (
    begin_move,
    drop,
    first_need,
    is_waiting,
    keep_if_best,
    lift,
    switch,
    touch,
    undo_move,
)
from tuisched.solve.kernel.chains import chain_clashes, find_chain, shift_chain
from tuisched.solve.kernel.chance import allowance, any_start, below
from tuisched.solve.kernel.eject import evict, mend_watchers, other_way, settle
from tuisched.solve.kernel.pairs import amount_with, partner
from tuisched.solve.kernel.pricing import cheapest_start
from tuisched.solve.kernel.rooms import take_rooms
from tuisched.solve.kernel.state import BANNED, MUST, NONE, State
from tuisched.solve.kernel.watch import judge


def _conclude(s: State) -> None:
    if s.hard <= s.hard_floor:
        judge(s)
    fuller = s.missing < s.old_missing
    if s.hard <= s.hard_floor and (fuller or (s.missing == s.old_missing and s.soft <= s.old_soft + allowance(s))):
        keep_if_best(s)
    else:
        undo_move(s)


def _chain_move(s: State, unit: int) -> None:
    start = any_start(s, unit)
    slide = s.day_of[start] == s.day_of[s.start[unit]] and below(s, 2) == 0
    if start != s.start[unit] and find_chain(s, unit, start, 0, s.first_room, slide) and s.chain_count <= s.knob[10]:
        begin_move(s)
        shift_chain(s)
        _conclude(s)


def _room_move(s: State, unit: int) -> None:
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
    if other == unit or not _pair_up(s, unit, start, other) or chain_clashes(s):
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
        take_rooms(s, other, s.old_start[other] + s.chain_shift[1])
        drop(s, other, s.old_start[other] + s.chain_shift[1])
    _conclude(s)


def _pair_up(s: State, unit: int, start: int, other: int) -> bool:
    s.stamp += 1
    s.chain_count = 1
    s.marked[unit], s.chain[0], s.chain_shift[0] = s.stamp, unit, start - s.start[unit]
    if other == NONE:
        return True
    s.chain_count = 2
    s.marked[other], s.chain[1], s.chain_shift[1] = s.stamp, other, s.start[unit] - start
    target = s.start[other] + s.chain_shift[1]
    return 0 <= target < s.slots and s.start_cost[other * s.slots + target] < BANNED


def _prefer_room(s: State, unit: int, lost: int, offered: int) -> None:
    for need in range(first_need(s, unit), first_need(s, unit + 1)):
        if s.option_room[s.held[need]] == lost:
            for option in range(s.options_from[need], s.options_to[need]):
                if s.option_room[option] == offered:
                    s.held[need] = option
                    return


def _is_costly(s: State, unit: int) -> bool:
    if s.start_cost[unit * s.slots + s.start[unit]]:
        return True
    for piece in range(s.piece_from[unit], s.piece_from[unit + 1]):
        s.work += 10
        for link in range(s.link_from[piece], s.link_from[piece + 1]):
            pair = s.link_pair[link]
            wished = s.pair_cost[pair] != MUST and s.at[partner(s, pair, piece)] != NONE
            if wished and amount_with(s, pair, piece, s.at[piece]):
                return True
        for entry in range(s.watch_from[piece], s.watch_from[piece + 1]):
            if s.wish_cost[s.watch_watcher[entry]]:
                return True
        for need in range(s.need_from[piece], s.need_from[piece + 1]):
            if s.room_cost[s.option_costs[s.held[need]] + s.at[piece]]:
                return True
    return False


def _costly_unit(s: State, fallback: int) -> int:
    for _ in range(64):
        unit = s.movable[below(s, s.movable_count)]
        if s.start[unit] != NONE and _is_costly(s, unit):
            return unit
    return fallback


def _change_variant(s: State, unit: int) -> None:
    """Another teacher; or one split fewer or more, perhaps traded against a rival's."""
    choice = s.choice_of[unit]
    variant, depth = s.variant[choice], s.depth[choice]
    if depth == 1 or (s.variant_from[choice + 1] - s.variant_from[choice] > depth and below(s, 2)):
        switch(s, choice, other_way(s, choice))
        return
    change = -1 if variant % depth and (variant % depth + 1 == depth or below(s, 4)) else 1
    switch(s, choice, variant + change)
    piece = s.piece_from[unit]
    for _ in range(8 * below(s, 2)):
        rival = s.unit_of[s.rivals[s.rivals_from[piece] + below(s, s.rivals_to[piece] - s.rivals_from[piece])]]
        other = s.choice_of[rival]
        if other != NONE and other != choice and 0 <= s.variant[other] % s.depth[other] - change < s.depth[other]:
            switch(s, other, s.variant[other] - change)
            return


def _next_displaced(s: State) -> int:
    """Prefer what this move has lifted to what was waiting before it."""
    unit = s.waiting[below(s, s.waiting_count)]
    for _ in range(s.old_missing):
        if s.touched_in[unit] == s.move and s.old_start[unit] != NONE:
            break
        unit = s.waiting[below(s, s.waiting_count)]
    return unit


def _ejection_move(s: State, unit: int) -> None:
    """Disturb one unit, and give the ejection search a few steps to put everything back."""
    begin_move(s)
    if s.choice_of[unit] != NONE and below(s, 2):
        _change_variant(s, unit)
    elif s.start[unit] != NONE:
        if s.pinned[unit]:
            return
        evict(s, unit)
        s.shunned = unit * s.slots + s.old_start[unit]
    mend_watchers(s)
    for step in range(s.repair_steps):
        if s.waiting_count == 0 or (step and s.missing <= s.old_missing):
            break
        s.step += 1
        if step or not is_waiting(s, unit):
            unit = _next_displaced(s)
        touch(s, unit)
        start = cheapest_start(s, unit)
        if start == NONE:
            break
        s.weight[unit] += s.best_victim_count > 0
        settle(s, unit, start)
    s.shunned = NONE
    for position in range(s.touched_count):
        s.weight[s.touched[position]] = s.knob[11]
    _conclude(s)


def anneal(s: State) -> None:
    while s.movable_count and s.work < s.until and (s.best_missing > s.least_missing or s.best_soft > s.least_soft):
        s.work += 12
        unit = s.movable[below(s, s.movable_count)]
        if not s.in_use[unit] or s.shelved[unit]:
            continue
        if s.ejection_credit > 0:
            before = s.work
            if s.waiting_count and s.missing > s.least_missing and below(s, 4):
                unit = s.waiting[below(s, s.waiting_count)]
            elif below(s, 4):
                unit = _costly_unit(s, unit)
            _ejection_move(s, unit)
            s.ejection_credit -= (s.work - before) * (16 - s.ejection_share)
        elif s.start[unit] != NONE:
            before = s.work
            if first_need(s, unit) < first_need(s, unit + 1) and below(s, 16) < s.room_share:
                _room_move(s, unit)
            else:
                _chain_move(s, unit)
            s.ejection_credit += (s.work - before + 12) * s.ejection_share
        else:
            s.ejection_credit += 12 * s.ejection_share
