"""The one way into the kernel: set `task`, call `run`."""

from __future__ import annotations

from enum import IntEnum

from tuisched.solve.kernel.anneal import anneal
from tuisched.solve.kernel.board import (
    begin_move,
    clear,
    drop,
    first_need,
    is_waiting,
    keep_if_best,
    lift,
    set_in_use,
    switch,
    touch,
)
from tuisched.solve.kernel.eject import eject, mend_watchers, settle
from tuisched.solve.kernel.pricing import OUT_OF_REACH, cheapest_start, price_rest, price_starts
from tuisched.solve.kernel.state import FIXED, NONE, State
from tuisched.solve.kernel.untangle import untangle
from tuisched.solve.kernel.watch import judge, must_excess
from tuisched.solve.kernel.weights import unit_faults


class Task(IntEnum):
    RESET = 0  # only the pins, with the variants in `wanted_variant` and without the units in `wanted_shelved`
    LOAD = 1  # then add `wanted_start` and `wanted_held`, as far as they break no must
    EJECT = 2
    UNTANGLE = 3
    RELEASE = 4  # lift whatever breaks a must
    ANNEAL = 5
    FORWARD = 6


def _make_all_stale(s: State) -> None:
    for watcher in range(s.watchers):
        s.is_stale[watcher], s.stale[watcher] = 1, watcher
    s.stale_count = s.watchers


def _tolerate(s: State) -> None:
    """No search can mend what is broken now. What other variants might mend counts as periods missing."""
    s.missing -= s.excused
    s.excused = 0
    for watcher in range(s.watchers):
        s.tolerated[watcher] = elsewhere = 0
        for member in range(s.member_from[watcher], s.member_from[watcher + 1]):
            piece = s.member_piece[member]
            elsewhere += 0 if s.in_use[s.unit_of[piece]] else s.length[piece]
        s.open_hours[watcher] += elsewhere
        unavoidable = must_excess(s, watcher)
        s.open_hours[watcher] -= elsewhere
        s.tolerated[watcher] = must_excess(s, watcher)
        s.excused += s.tolerated[watcher] - unavoidable
    s.missing += s.excused
    _make_all_stale(s)
    judge(s)


def _reset(s: State) -> None:
    clear(s)
    for unit in range(s.units):
        s.shelved[unit] = s.wanted_shelved[unit]
        if s.choice_of[unit] == NONE:
            set_in_use(s, unit, 1)
    for choice in range(s.choices):
        switch(s, choice, s.wanted_variant[choice])
    for unit in range(s.units):
        if is_waiting(s, unit) and s.pinned[unit] == FIXED:
            drop(s, unit, s.starts[s.starts_from[unit]])
    _tolerate(s)
    s.hard_floor = s.hard
    for unit in range(s.units):
        if is_waiting(s, unit) and s.pinned[unit]:
            start = cheapest_start(s, unit)
            if start != NONE:
                settle(s, unit, start)
    s.hard_floor = s.hard


def _load(s: State) -> None:
    begin_move(s)
    for unit in range(s.units):
        if s.in_use[unit] and not s.shelved[unit] and s.wanted_start[unit] != NONE and s.pinned[unit] != FIXED:
            if s.start[unit] != NONE:
                lift(s, unit)
            for need in range(first_need(s, unit), first_need(s, unit + 1)):
                s.held[need] = s.wanted_held[need]
            drop(s, unit, s.wanted_start[unit])
    judge(s)
    _release(s)


def _release(s: State) -> None:
    begin_move(s)
    # Clashes and pairs go first, since a watcher's fault is mended by choosing who leaves.
    for watcher in range(s.watchers):
        s.hard -= s.excess[watcher]
        s.excess[watcher] = 0
    _make_all_stale(s)
    for pinned in range(FIXED):
        for position in range(s.movable_count):
            unit = s.movable[position]
            if s.pinned[unit] == pinned and s.start[unit] != NONE and s.hard > s.hard_floor and unit_faults(s, unit, 0):
                lift(s, unit)
    mend_watchers(s)
    keep_if_best(s)


def _fits(s: State, unit: int, start: int) -> bool:
    price_starts(s, unit)
    return (
        s.price[start] < OUT_OF_REACH and price_rest(s, unit, start, OUT_OF_REACH) < OUT_OF_REACH and not s.victim_count
    )


def _busy(s: State, unit: int, start: int) -> bool:
    piece = s.piece_from[unit]
    for use in range(s.use_from[piece], s.use_from[piece + 1]):
        if s.users[s.use_resource[use] * s.slots + min(s.slots - 1, start + s.offset[piece])]:
            return True
    return False


def _forward(s: State) -> None:
    """Go through the slots from `cursor`, and put in each the first lessons that break no must."""
    while s.cursor < s.slots and s.work < s.until:
        for unit in range(s.units):
            if is_waiting(s, unit) and not _busy(s, unit, s.cursor):
                begin_move(s)
                touch(s, unit)
                if _fits(s, unit, s.cursor):
                    drop(s, unit, s.cursor)
                    judge(s)
        s.work += s.units
        s.cursor += 1
    keep_if_best(s)


def run(s: State) -> None:
    if s.task == Task.RESET:
        _reset(s)
    elif s.task == Task.LOAD:
        _load(s)
    elif s.task == Task.EJECT:
        eject(s)
    elif s.task == Task.UNTANGLE:
        untangle(s)
    elif s.task == Task.RELEASE:
        _release(s)
    elif s.task == Task.ANNEAL:
        anneal(s)
    elif s.task == Task.FORWARD:
        _forward(s)
