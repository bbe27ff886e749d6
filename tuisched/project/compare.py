"""How two timetables differ, as their printed sheets would show it.

Things are matched by name, since an import between the two may have given them new ids.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache
from typing import NamedTuple, TypeVar

from tuisched.language import listing
from tuisched.model.naming import class_names, span_name
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.project.occupancy import Occupancy, OwnerKind, Spot, owner_name, owners

T = TypeVar("T")


class Difference(NamedTuple):
    who: str
    when: str
    before: str  # empty: free
    after: str
    spot: Spot | None  # the cell in the later plan, if it has that cell


class Comparison(NamedTuple):
    cells: list[Difference]  # in the classes' weeks
    by_teacher: dict[str, list[Difference]]


class _Name(NamedTuple):
    text: str
    repeat: int  # two periods, or two people, may share a name


class _Sheets:
    def __init__(self, plan: Plan, kind: OwnerKind) -> None:
        school, self._occupancy = plan.school, Occupancy(plan)
        self.owners = _by_name(owners(school, kind), lambda owner: owner_name(school, owner))
        self.slots = _by_name(school.week.slots, lambda slot: span_name(school.week, [slot]))
        self._times = {slot: time for time, slot in self.slots.items()}
        self._describe = cache(lambda block: _describe(school, block, kind))

    def week_of(self, who: _Name) -> dict[_Name, str]:
        week = self._occupancy.week_of(self.owners[who]) if who in self.owners else {}
        return {self._times[slot]: " / ".join(sorted(map(self._describe, blocks))) for slot, blocks in week.items()}


def compare(before: Plan, after: Plan) -> Comparison:
    by_teacher: dict[str, list[Difference]] = {}
    for difference in _differences(before, after, "teacher"):
        by_teacher.setdefault(difference.who, []).append(difference)
    return Comparison(_differences(before, after, "class"), by_teacher)


def _differences(before: Plan, after: Plan, kind: OwnerKind) -> list[Difference]:
    old, new = _Sheets(before, kind), _Sheets(after, kind)
    times = {time: at for at, time in enumerate({**new.slots, **old.slots})}
    found = []
    for who in {**new.owners, **old.owners}:
        was, now = old.week_of(who), new.week_of(who)
        for time in sorted({time for time, _ in was.items() ^ now.items()}, key=times.__getitem__):
            spot = Spot(new.owners[who], new.slots[time]) if who in new.owners and time in new.slots else None
            found.append(Difference(who.text, time.text, was.get(time, ""), now.get(time, ""), spot))
    return found


def _by_name(things: Iterable[T], name: Callable[[T], str]) -> dict[_Name, T]:
    seen: Counter[str] = Counter()
    found = {}
    for thing in things:
        seen[text := name(thing)] += 1
        found[_Name(text, seen[text])] = thing
    return found


def _describe(school: School, block: Block, kind: OwnerKind) -> str:
    room = "" if block.room is None else school.rooms[block.room].name
    subject = school.subjects[school.lessons[block.lesson].subject].name
    if kind == "teacher":
        parts = [class_names(school, block.lesson), subject, room]  # A narrow column shows only the start.
    else:
        teachers = listing(school.teachers[number].name for number in school.teachers_of(block))
        parts = [subject, teachers, room]
    return " · ".join(filter(None, parts))
