"""Keeps each watcher's picture of its pieces, and judges it."""

from __future__ import annotations

from tuisched.rules.primitives import Measure
from tuisched.solve.kernel.measures import shape_excess, time_amount
from tuisched.solve.kernel.room_measures import room_amount
from tuisched.solve.kernel.state import MUST, NONE, State


def holds_room(s: State, piece: int, room: int) -> bool:
    for need in range(s.need_from[piece], s.need_from[piece + 1]):  # noqa: SIM110
        if s.option_place[s.held[need]] == room:
            return True
    return False


def show(s: State, piece: int, entry: int, start: int, sign: int) -> None:
    """Add a piece to one watcher's picture, or with sign -1 take it out."""
    watcher, length = s.watch_watcher[entry], s.length[piece]
    s.open_hours[watcher] -= sign * length
    if s.watch_room[entry] != NONE and not holds_room(s, piece, s.watch_room[entry]):
        return
    day = watcher * s.days + s.day_of[start]
    s.meetings[day] += sign
    mask = s.mask[day]
    for slot in range(start, start + length):
        count = s.running[watcher * s.slots + slot] + sign
        s.running[watcher * s.slots + slot] = count
        mask = mask & ~(1 << s.row_of[slot]) | int(count > 0) << s.row_of[slot]
    s.mask[day] = mask


def show_unit(s: State, unit: int, start: int, sign: int, only: int) -> None:
    """Put a unit before its watchers, or just before the watcher `only`, without booking its resources."""
    for piece in range(s.piece_from[unit], s.piece_from[unit + 1]):
        s.at[piece] = start + s.offset[piece] if sign > 0 else NONE
        for entry in range(s.watch_from[piece], s.watch_from[piece + 1]):
            if only == NONE or s.watch_watcher[entry] == only:
                show(s, piece, entry, start + s.offset[piece], sign)
        s.work += 2 + 2 * (s.watch_from[piece + 1] - s.watch_from[piece])


def term_amount(s: State, watcher: int, term: int) -> int:
    s.work += s.days
    if s.term_measure[term] >= Measure.MAX_DAILY_BUILDING_CHANGES:
        return room_amount(s, watcher, term)
    return time_amount(s, watcher, term)


def must_excess(s: State, watcher: int) -> int:
    excess = -s.tolerated[watcher]
    if s.shape_away[watcher] != NONE:
        s.work += 3 * s.days
        excess += shape_excess(s, watcher)
    for term in range(s.term_from[watcher], s.term_from[watcher + 1]):
        if s.term_cost[term] == MUST:
            excess += term_amount(s, watcher, term)
    return max(0, excess)


def wishes_cost(s: State, watcher: int) -> int:
    cost = 0
    for term in range(s.term_from[watcher], s.term_from[watcher + 1]):
        if s.term_cost[term] != MUST:
            cost += s.term_cost[term] * term_amount(s, watcher, term)
    return cost


def make_stale(s: State, piece: int) -> None:
    for entry in range(s.watch_from[piece], s.watch_from[piece + 1]):
        watcher = s.watch_watcher[entry]
        if not s.is_stale[watcher]:
            s.is_stale[watcher] = 1
            s.stale[s.stale_count] = watcher
            s.stale_count += 1


def judge_next(s: State) -> int:
    """Bring one stale watcher's figures up to date, and return it."""
    s.stale_count -= 1
    watcher = s.stale[s.stale_count]
    s.is_stale[watcher] = 0
    if s.judged_in[watcher] != s.move:
        s.judged_in[watcher] = s.move
        s.judged[s.judged_count] = watcher
        s.judged_count += 1
        s.old_excess[watcher], s.old_wish_cost[watcher] = s.excess[watcher], s.wish_cost[watcher]
    if s.has_musts[watcher]:
        change = must_excess(s, watcher) - s.excess[watcher]
        s.excess[watcher] += change
        s.hard += change
        s.penalty += change * s.watcher_weight[watcher]
    if s.has_wishes[watcher]:
        change = wishes_cost(s, watcher) - s.wish_cost[watcher]
        s.wish_cost[watcher] += change
        s.soft += change
    return watcher


def judge(s: State) -> None:
    while s.stale_count:
        judge_next(s)
