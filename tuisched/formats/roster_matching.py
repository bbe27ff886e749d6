"""Finding the shifts and people that the rows of a written roster mean."""

from __future__ import annotations

from collections import defaultdict

from tuisched.duties.words import PEOPLE
from tuisched.model.abbreviations import teacher_codes
from tuisched.model.duties import Duties, Shift, Span
from tuisched.model.lookup import Lookup
from tuisched.model.plan import Plan
from tuisched.model.text import name_key, split_at
from tuisched.model.times import weekday_of


def staff_lookup(plan: Plan) -> Lookup:
    """Finds people also by a teacher's code, by their name without degrees, or by a first name that only one has."""
    staff, codes = plan.duties.staff.values(), teacher_codes(plan.school)
    people, short = Lookup(PEOPLE), defaultdict(set)
    for person in staff:
        people.add(person.id, person.name, "" if person.teacher is None else codes[person.teacher])
        plain = person.name.partition(",")[0]
        for name in (plain, *plain.split()[:1]):
            short[name_key(name)].add(person.id)
    for name, owners in short.items():
        if name and len(owners) == 1 and not people.matches(name):
            people.add(owners.pop(), name)
    return people


def names_in(people: Lookup, text: str) -> list[str]:
    """Names hold commas ("Sari, S.Pd."), so a comma separates only where every part is then someone."""
    if people.matches(text):
        return [text]
    names = []
    for part in split_at(text, r"[;+\n]"):
        pieces = [part] if people.matches(part) else split_at(part, r"[,&/]|\b(?:dan|and)\b")
        names += pieces if all(map(people.matches, pieces)) else [part]
    return names


def people_named(people: Lookup, text: str) -> list[int]:
    return list(dict.fromkeys(map(people.find, names_in(people, text))))


class ShiftFinder:
    def __init__(self, duties: Duties) -> None:
        self._at: dict[tuple[object, ...], list[Shift]] = defaultdict(list)
        self._seated: dict[int, set[int]] = defaultdict(set)
        for shift in duties.shifts.values():
            self._at[_key(shift.span)].append(shift)

    def shifts_at(self, span: Span, place: str) -> list[Shift]:
        shifts = self._at.get(_key(span), [])
        there = [shift for shift in shifts if name_key(shift.place) == name_key(place)]
        return there if there or (place and any(shift.place for shift in shifts)) else shifts

    def seat(self, span: Span, place: str, person: int, twin: int = 0) -> int | None:
        """Of several shifts at one time, the one numbered `twin`, or else the first with room."""
        shifts = self.shifts_at(span, place)
        shifts = [
            shift for shift in (shifts[twin - 1 : twin] if twin else shifts) if person not in self._seated[shift.id]
        ]
        if not shifts:
            return None
        shift = min(shifts, key=lambda shift: len(self._seated[shift.id]) >= shift.people)
        self._seated[shift.id].add(person)
        return shift.id


def _key(span: Span) -> tuple[object, ...]:
    weekday = weekday_of(span.day)
    return name_key(span.day) if weekday is None else weekday, span.start, span.minutes
