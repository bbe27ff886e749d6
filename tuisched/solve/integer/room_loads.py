"""The measures that depend on rooms."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from tuisched.rules.primitives import Measure
from tuisched.solve.integer.loads import Excesses
from tuisched.solve.integer.logic import Excess, Lit, total
from tuisched.solve.integer.occupancy import Occupancy
from tuisched.solve.problem import LoadTerm


def _stays(week: Occupancy) -> Iterator[tuple[int, range, Lit]]:
    """Each room that a block may have, with the slots and the variable."""
    for batch, _ in week.members:
        for need in batch.needs[:1]:
            for room, starts in need.items():
                if room is not None:
                    week.logic.spend(len(starts))
                    yield from ((room, range(at, at + batch.piece.length), literal) for at, literal in starts.items())


def _rooms(week: Occupancy, load: LoadTerm) -> Excesses:
    uses: dict[int, list[Lit]] = {}
    for room, _, literal in _stays(week):
        uses.setdefault(room, []).append(literal)
    if len(uses) > load.limit:
        yield week.logic.over(map(week.logic.any_of, uses.values()), load.limit)


def _changes_when_touching(week: Occupancy, load: LoadTerm) -> Excesses:
    stays, slots = list(_stays(week)), week.week.slots
    starting: dict[tuple[int, int], list[tuple[int, Lit]]] = {}
    for room, taken, literal in stays:
        starting.setdefault(slots[taken[0]], []).append((room, literal))
    for room, taken, literal in stays:
        day, row = slots[taken[-1]]
        elsewhere = [theirs for other, theirs in starting.get((day, row + 1), ()) if other != room]
        most = min(len(elsewhere), 1 if week.exclusive else len(week.members))
        week.logic.spend(len(elsewhere))
        yield Excess(total(elsewhere) + most * literal - most, most)


def _building_changes(week: Occupancy) -> Iterator[list[tuple[int, Lit, Lit]]]:
    """For each day, each row with whether it is spent in a building, and whether in another than the last."""
    logic, rooms = week.logic, week.variables.problem.school.rooms
    inside: list[dict[str, list[Lit]]] = [{} for _ in week.week.slots]
    for room, taken, literal in _stays(week):
        for slot in taken if rooms[room].building else ():
            inside[slot].setdefault(rooms[room].building, []).append(literal)
    if len({building for slot in inside for building in slot}) < 2:
        return
    for slots in week.variables.days:
        last: dict[str, Lit] = {}
        rows = []
        for slot in slots:
            now = {building: logic.any_of(literals) for building, literals in inside[slot].items()}
            housed = logic.any_of(now.values())
            now = dict.fromkeys(last, logic.false) | now
            left = logic.any_of(logic.all_of([was, ~now[building]]) for building, was in last.items())
            rows.append((week.week.slots[slot].row, housed, logic.all_of([housed, left])))
            stayed = {building: logic.all_of([was, ~housed]) for building, was in last.items()}
            last = {building: logic.any_of([here, stayed.get(building, logic.false)]) for building, here in now.items()}
        yield rows


def _daily_changes(week: Occupancy, load: LoadTerm) -> Excesses:
    return (week.logic.over((change for _, _, change in rows), load.limit) for rows in _building_changes(week))


def _weekly_changes(week: Occupancy, load: LoadTerm) -> Excesses:
    yield week.logic.over((change for rows in _building_changes(week) for _, _, change in rows), load.limit)


def _hurried_changes(week: Occupancy, load: LoadTerm) -> Excesses:
    for rows in _building_changes(week):
        for row, _, change in rows:
            recent = week.logic.any_of(housed for earlier, housed, _ in rows if 0 <= row - earlier - 1 < load.limit)
            yield week.logic.over([change, recent], 1)


ROOM_MEASURES: dict[Measure, Callable[[Occupancy, LoadTerm], Excesses]] = {
    Measure.MAX_DAILY_BUILDING_CHANGES: _daily_changes,
    Measure.MAX_WEEKLY_BUILDING_CHANGES: _weekly_changes,
    Measure.MIN_BUILDING_GAP: _hurried_changes,
    Measure.MAX_ROOMS: _rooms,
    Measure.ROOM_CHANGES_WHEN_TOUCHING: _changes_when_touching,
}
