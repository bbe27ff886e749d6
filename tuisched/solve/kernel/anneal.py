"""Simulated annealing: first more periods placed, then a lower cost."""

from __future__ import annotations

from tuisched.solve.kernel.board import begin_move, first_need
from tuisched.solve.kernel.chains import find_chain, shift_chain
from tuisched.solve.kernel.chance import allowance, any_start, below
from tuisched.solve.kernel.ejection_move import ejection_move
from tuisched.solve.kernel.focus import refocus
from tuisched.solve.kernel.room_move import room_move
from tuisched.solve.kernel.state import NONE, State
from tuisched.solve.kernel.verdict import conclude, promising

MOVE_WORK = 12


def _chain_move(s: State, unit: int) -> None:
    start = any_start(s, unit)
    slide = s.day_of[start] == s.day_of[s.start[unit]] and below(s, 2) == 0
    last = s.first_teacher if s.clash_price and below(s, 2) else s.first_room
    if start != s.start[unit] and find_chain(s, unit, start, 0, last, slide) and promising(s):
        begin_move(s)
        shift_chain(s)
        conclude(s)


def _small_move(s: State, unit: int) -> None:
    if first_need(s, unit) < first_need(s, unit + 1) and below(s, 16) < s.room_share:
        room_move(s, unit)
    else:
        _chain_move(s, unit)


def _next_unit(s: State, ejecting: bool) -> int:
    if ejecting and s.waiting_count and s.missing > s.least_missing and below(s, 4):
        return s.waiting[below(s, s.waiting_count)]
    if s.focus_count and below(s, 16) < (13 if ejecting else s.focus_share):
        return s.focus[below(s, s.focus_count)]
    return s.movable[below(s, s.movable_count)]


def anneal(s: State) -> None:
    while s.movable_count and s.work < s.until and (s.best_missing > s.least_missing or s.best_soft > s.least_soft):
        s.focus_left -= 1
        if s.focus_left < 0:
            refocus(s)
        before, ejecting = s.work, s.ejection_credit > 0 and s.hard <= s.hard_floor
        s.work += MOVE_WORK
        unit = _next_unit(s, ejecting)
        if not s.in_use[unit] or s.shelved[unit]:
            continue
        s.allowed_loss = allowance(s)
        if ejecting:
            ejection_move(s, unit)
            s.ejection_credit -= (s.work - before) * (16 - s.ejection_share)
            continue
        if s.start[unit] != NONE:
            _small_move(s, unit)
        if s.ejection_credit <= 0:
            s.ejection_credit += (s.work - before) * s.ejection_share
