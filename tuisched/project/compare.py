"""How two timetables differ, as their printed sheets would show it.

Things are matched by name, since an import between the two may have given them new ids.
"""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from tuisched.language import listing
from tuisched.model.naming import lesson_name, span_name
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.model.week import Slot
from tuisched.project.occupancy import Occupancy, OwnerKind, Spot, owner_name, owners


class Difference(NamedTuple):
    who: str
    when: str
    before: str  # empty: free
    after: str
    spot: Spot | None  # the cell in the later plan, if it has that cell


class Comparison(NamedTuple):
    cells: list[Difference]  # in the classes' weeks
    by_teacher: dict[str, list[Difference]]


class _Cell(NamedTuple):
    when: str
    content: str
    spot: Spot


def compare(before: Plan, after: Plan) -> Comparison:
    by_teacher: dict[str, list[Difference]] = {}
    for difference in _differences(before, after, "teacher"):
        by_teacher.setdefault(difference.who, []).append(difference)
    return Comparison(_differences(before, after, "class"), by_teacher)


def _differences(before: Plan, after: Plan, kind: OwnerKind) -> list[Difference]:
    old, new = _cells(before, kind), _cells(after, kind)
    found = []
    for key, cell in {**new, **old}.items():
        was, now = (cells[key].content if key in cells else "" for cells in (old, new))
        if was != now:
            found.append(Difference(key[0], cell.when, was, now, new[key].spot if key in new else None))
    return found


def _cells(plan: Plan, kind: OwnerKind) -> dict[tuple[str, str, int], _Cell]:
    school, occupancy = plan.school, Occupancy(plan)
    times: dict[Slot, str] = {slot: span_name(school.week, [slot]) for slot in school.week.slots}
    seen: Counter[tuple[str, str]] = Counter()  # Two periods, or two people, may share a name.
    cells = {}
    for owner in owners(school, kind):
        name, week = owner_name(school, owner), occupancy.week_of(owner)
        for slot, when in times.items():
            seen[name, when] += 1
            content = " / ".join(sorted(_describe(school, block, kind) for block in week.get(slot, ())))
            cells[name, when, seen[name, when]] = _Cell(when, content, Spot(owner, slot))
    return cells


def _describe(school: School, block: Block, kind: OwnerKind) -> str:
    room = "" if block.room is None else school.rooms[block.room].name
    if kind == "teacher":
        parts = [lesson_name(school, block.lesson), room]
    else:
        teachers = listing(school.teachers[number].name for number in school.teachers_of(block))
        parts = [school.subjects[school.lessons[block.lesson].subject].name, teachers, room]
    return " · ".join(filter(None, parts))
