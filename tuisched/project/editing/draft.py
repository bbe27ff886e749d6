"""A school in the middle of an edit: names are found, or made on the spot, before the plan is put together."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

from tuisched.errors import TuischedError
from tuisched.language import CLASSES, LESSONS, ROOMS, RULES, TEACHERS, Noun, tr
from tuisched.limits import MAX_LESSONS, require_within
from tuisched.model.entities import Room, SchoolClass, Subject, Teacher
from tuisched.model.lookup import Lookup
from tuisched.model.plan import Plan
from tuisched.model.school import next_id
from tuisched.model.text import unquote
from tuisched.project.editing.faults import must_be_filled
from tuisched.project.editing.refit import with_school
from tuisched.project.editing.removal import Listed
from tuisched.rules.scope_text import SUBJECTS

NOUNS: dict[Listed, Noun] = {
    "teachers": TEACHERS,
    "classes": CLASSES,
    "subjects": SUBJECTS,
    "rooms": ROOMS,
    "lessons": LESSONS,
    "rules": RULES,
}
NAMED: dict[Listed, Any] = {"teachers": Teacher, "classes": SchoolClass, "subjects": Subject, "rooms": Room}


class Edit(NamedTuple):
    plan: Plan
    label: str  # what was done, for the notice line and for undo
    numbers: tuple[int, ...] = ()  # the things made or changed
    created: tuple[tuple[Listed, str], ...] = ()  # names that were made along the way
    cautions: tuple[str, ...] = ()  # to agree to first


class Draft:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.school = plan, plan.school
        self.created: list[tuple[Listed, int]] = []
        self._changed: dict[Listed, dict[int, Any]] = {}
        self._lookups: dict[Listed, Lookup] = {}
        self._next: dict[Listed, int] = {}

    def things(self, listed: Listed) -> Mapping[int, Any]:
        return self._changed[listed] if listed in self._changed else getattr(self.school, listed)

    def lookup(self, listed: Listed) -> Lookup:
        if listed not in self._lookups:
            self._lookups[listed] = Lookup(NOUNS[listed], self.things(listed).values())
        return self._lookups[listed]

    def new_id(self, listed: Listed) -> int:
        self._next[listed] = self._next[listed] + 1 if listed in self._next else next_id(self.things(listed))
        return self._next[listed]

    def put(self, listed: Listed, thing: Any) -> None:
        if listed not in self._changed:
            self._changed[listed] = dict(self.things(listed))
        self._changed[listed][thing.id] = thing
        if listed in NAMED:
            self.lookup(listed).add(thing.id, thing.name, getattr(thing, "code", ""))

    def find_or_make(self, listed: Listed, text: str) -> int:
        if self.lookup(listed).matches(text):
            return self.lookup(listed).find(text)
        if not unquote(text).strip():
            raise TuischedError(must_be_filled())
        number = self.new_id(listed)
        self.put(listed, NAMED[listed](number, unquote(text).strip()))
        self.created.append((listed, number))
        return number

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """An error takes back the names made inside the block."""
        count = len(self.created)
        try:
            yield
        except TuischedError:
            for listed, number in self.created[count:]:
                del self._changed[listed][number]
                self._lookups.pop(listed, None)
            del self.created[count:]
            raise

    def finish(self, label: str, numbers: tuple[int, ...] = (), cautions: tuple[str, ...] = ()) -> Edit:
        require_within(len(self.things("lessons")), MAX_LESSONS, LESSONS, tr("The project", "Proyek ini"))
        school = replace(self.school, **self._changed)  # type: ignore[arg-type]
        created = tuple((listed, self.things(listed)[number].name) for listed, number in self.created)
        return Edit(with_school(self.plan, school), label, numbers, created, cautions)
