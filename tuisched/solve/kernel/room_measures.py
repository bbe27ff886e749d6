"""The load terms that depend on rooms."""

from __future__ import annotations

from tuisched.rules.primitives import Measure
from tuisched.solve.kernel.state import NONE, State


def room_of(s: State, piece: int) -> int:
    need = s.need_from[piece]
    if s.at[piece] == NONE or need == s.need_from[piece + 1]:
        return NONE
    return s.option_place[s.held[need]]


def room_amount(s: State, watcher: int, term: int) -> int:
    s.work += s.member_from[watcher + 1] - s.member_from[watcher]
    if s.term_measure[term] == Measure.MAX_ROOMS:
        return max(0, _different_rooms(s, watcher) - s.term_limit[term])
    if s.term_measure[term] == Measure.ROOM_CHANGES_WHEN_TOUCHING:
        return _changes_when_touching(s, watcher)
    return _building_changes(s, watcher, term)


def _different_rooms(s: State, watcher: int) -> int:
    s.seen_stamp += 1
    count = 0
    for member in range(s.member_from[watcher], s.member_from[watcher + 1]):
        room = room_of(s, s.member_piece[member])
        if room != NONE and s.seen_room[room] != s.seen_stamp:
            s.seen_room[room] = s.seen_stamp
            count += 1
    return count


def _changes_when_touching(s: State, watcher: int) -> int:
    count = 0
    for member in range(s.member_from[watcher], s.member_from[watcher + 1]):
        piece = s.member_piece[member]
        room, after = room_of(s, piece), s.at[piece] + s.length[piece]
        if room == NONE or after == s.day_from[s.day_of[after - 1] + 1] or s.row_of[after] != s.row_of[after - 1] + 1:
            continue
        for other in range(s.member_from[watcher], s.member_from[watcher + 1]):
            if s.at[s.member_piece[other]] == after:
                next_room = room_of(s, s.member_piece[other])
                count += next_room != NONE and next_room != room
    return count


def _building_changes(s: State, watcher: int, term: int) -> int:
    """Lays the buildings out in `place_at`, and wipes them again while reading."""
    for member in range(s.member_from[watcher], s.member_from[watcher + 1]):
        piece = s.member_piece[member]
        room = room_of(s, piece)
        if room != NONE and s.building[room]:
            for slot in range(s.at[piece], s.at[piece] + s.length[piece]):
                s.place_at[slot] = s.building[room]
    limit = s.term_limit[term]
    weekly = daily = hurried = 0
    for day in range(s.days):
        changes = building = row = 0
        for slot in range(s.day_from[day], s.day_from[day + 1]):
            if s.place_at[slot]:
                if building and s.place_at[slot] != building:
                    changes += 1
                    hurried += s.row_of[slot] - row - 1 < limit
                building, row = s.place_at[slot], s.row_of[slot]
                s.place_at[slot] = 0
        weekly += changes
        daily += max(0, changes - limit)
    s.work += s.slots
    if s.term_measure[term] == Measure.MAX_DAILY_BUILDING_CHANGES:
        return daily
    return hurried if s.term_measure[term] == Measure.MIN_BUILDING_GAP else max(0, weekly - limit)
