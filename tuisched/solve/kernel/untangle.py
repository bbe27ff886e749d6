"""Weighted repair: place everything, let musts break, and raise the weight of each fault that will not go.

Its moves keep a class's week packed, which ejection cannot do when every period is taken and blocks differ in length.
"""

from __future__ import annotations

from tuisched.solve.kernel.board import begin_move, drop, keep_if_best, switch, touch, undo_move
from tuisched.solve.kernel.chains import find_chain, shift_chain
from tuisched.solve.kernel.chance import below
from tuisched.solve.kernel.eject import other_way
from tuisched.solve.kernel.estimate import clash_change, estimate
from tuisched.solve.kernel.pricing import WEIGHT_PRICE, wish_price
from tuisched.solve.kernel.rooms import take_rooms
from tuisched.solve.kernel.state import BANNED, NONE, State
from tuisched.solve.kernel.watch import judge
from tuisched.solve.kernel.weights import ease, unit_faults

MOVE_KINDS = 4
SWAP_IN_CLASS, SLIDE_IN_CLASS, SWAP_FOR_ALL, ALONE = range(MOVE_KINDS)


def _faulty_unit(s: State) -> int:
    """Goes round the units, so that each fault gets its turn."""
    for _ in range(s.movable_count):
        s.cursor = s.cursor + 1 if s.cursor + 1 < s.movable_count else 0
        unit = s.movable[s.cursor]
        if s.start[unit] != NONE and unit_faults(s, unit, 0):
            return unit
    return NONE


def _find_move(s: State, unit: int, start: int, kind: int) -> bool:
    if kind == SLIDE_IN_CLASS:
        return s.day_of[start] == s.day_of[s.start[unit]] and find_chain(s, unit, start, 0, s.first_teacher, True)
    last = s.first_teacher if kind == SWAP_IN_CLASS else s.first_room if kind == SWAP_FOR_ALL else 0
    return find_chain(s, unit, start, 0, last, False)


def _make_move(s: State) -> None:
    begin_move(s)
    shift_chain(s)
    judge(s)


def _score(s: State) -> int:
    return s.penalty * WEIGHT_PRICE + wish_price(s, s.soft)


def _least_change(s: State) -> int:
    estimate(s)
    soft = wish_price(s, s.soft + s.least_soft_change) - wish_price(s, s.soft)
    return (clash_change(s) + s.least_penalty_change) * WEIGHT_PRICE + soft


def _improve(s: State, unit: int) -> None:
    before = _score(s)
    best, best_start, best_kind, best_random, ties = BANNED, NONE, 0, 0, 0
    for entry in range(s.starts_from[unit], s.starts_from[unit + 1]):
        start = s.starts[entry]
        if s.tabu_until[unit * s.slots + start] > s.step:
            continue
        class_chain = 0
        for kind in range(MOVE_KINDS):
            if (kind == ALONE and not s.lone_moves) or (start == s.start[unit] and kind != SWAP_IN_CLASS):
                continue
            if not _find_move(s, unit, start, kind):
                continue
            if kind == SWAP_IN_CLASS:
                class_chain = s.chain_count
            elif kind != SLIDE_IN_CLASS and s.chain_count == class_chain:
                continue
            if before + _least_change(s) > min(best, before):
                continue
            random = s.random
            _make_move(s)
            penalty = _score(s)
            undo_move(s)
            if start == s.start[unit] and penalty == before:
                continue
            if penalty <= best:
                ties = ties + 1 if penalty == best else 1
                if below(s, ties) == 0:
                    best, best_start, best_kind, best_random = penalty, start, kind, random
    if best >= before:
        unit_faults(s, unit, s.fault_raise)
    if best <= before:
        s.tabu_until[unit * s.slots + s.start[unit]] = s.step + 1 + below(s, 4)
        _find_move(s, unit, best_start, best_kind)
        # The same random numbers give the same rooms as in the trial.
        random, s.random = s.random, best_random
        _make_move(s)
        s.random = random


def _force_in(s: State, unit: int) -> None:
    best, best_start = BANNED, NONE
    for entry in range(s.starts_from[unit], s.starts_from[unit + 1]):
        begin_move(s)
        touch(s, unit)
        take_rooms(s, unit, s.starts[entry])
        drop(s, unit, s.starts[entry])
        judge(s)
        penalty = _score(s) + below(s, WEIGHT_PRICE)
        undo_move(s)
        if penalty < best:
            best, best_start = penalty, s.starts[entry]
    begin_move(s)
    take_rooms(s, unit, best_start)
    drop(s, unit, best_start)
    judge(s)


def _vary(s: State, unit: int) -> None:
    """Teach the unit's lesson another way: by another teacher, or with a split more or fewer."""
    choice = s.choice_of[unit]
    variant, depth = s.variant[choice], s.depth[choice]
    if s.variant_from[choice + 1] - s.variant_from[choice] > depth and (depth == 1 or below(s, 2)):
        variant = other_way(s, choice)
    elif variant % depth + 1 < depth and s.hours[unit] == 2:
        variant += 1
    elif variant % depth:
        variant -= 1
    entry = s.variant_from[choice] + variant
    for position in range(s.variant_units_from[entry], s.variant_units_from[entry + 1]):
        other = s.variant_units[position]
        if s.starts_from[other] == s.starts_from[other + 1]:
            return
    begin_move(s)
    switch(s, choice, variant)
    judge(s)


def untangle(s: State) -> None:
    while (s.waiting_count or s.hard > s.hard_floor) and s.work < s.until:
        if s.waiting_count:
            unit = s.waiting[s.waiting_count - 1]
            if s.starts_from[unit] == s.starts_from[unit + 1]:
                return
            _force_in(s, unit)
            continue
        s.step += 1
        if s.step % s.ease_every == 0:
            ease(s)
        unit = _faulty_unit(s)
        if unit == NONE:
            return
        if s.choice_of[unit] != NONE and not s.pinned[unit] and below(s, s.patience) == 0:
            _vary(s, unit)
        else:
            _improve(s, unit)
    keep_if_best(s)
