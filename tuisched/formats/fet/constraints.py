"""One FET constraint as rules of our catalogue."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from tuisched.formats.fet.data import Data
from tuisched.formats.fet.document import Fault, Fields, weight_of, whole_number
from tuisched.formats.fet.vocabulary import (
    FOR_NAMED,
    FOR_OWNERS,
    FOR_PICKED,
    FOR_SETS,
    FOR_SETS_IN_TIMES,
    KNOWN_FIELDS,
    ORDINALS,
    Form,
)
from tuisched.language import tr
from tuisched.limits import MAX_WEIGHT
from tuisched.model.entities import Lesson
from tuisched.model.rule import Rule, Selector, Target, TargetKind
from tuisched.model.school import School
from tuisched.model.text import clean_name
from tuisched.model.week import Slot, Times
from tuisched.rules.catalogue import KINDS
from tuisched.rules.scope import Scopes

_OWNED = re.compile("(Teachers|Teacher|StudentsSet|Students)(ActivityTag)?(.+)")
_FILTERS: dict[str, TargetKind] = {"Teacher": "teacher", "Students": "class", "Subject": "subject"}
_MOST_PAIRS = 2_000
_BLANK = Rule(0, "")


class NotUnderstood(Exception):
    pass


def times_of(data: Data, fields: Fields) -> set[Slot]:
    if "Start_Hour" in fields.children:
        day = data.names["Day"].find(fields.text("Day"))
        return {Slot(day, row) for row in _rows(data, fields.text("Start_Hour"), fields.text("End_Hour"))}
    return set(map(data.slot, fields.each("Time")))


def _rows(data: Data, first: str, after_last: str) -> range:
    """An empty end is the end of the day."""
    hours = data.names["Hour"]
    return range(hours.find(first), hours.find(after_last) if after_last else len(data.hours))


class Translator:
    """The rules come without ids. One that could never be broken is left out."""

    def __init__(self, data: Data, school: School) -> None:
        self._data, self._school = data, school
        self._week = frozenset(school.week.slots)
        self._scopes: Scopes | None = None
        self._selectors = {number: (Target("lesson", number),) for number in data.lessons}
        self.lost_activities: set[int] = set()

    def rules(self, name: str, fields: Fields) -> list[Rule]:
        weight, active = weight_of(fields.text("Weight_Percentage")), fields.flag("Active", True)
        for field in fields.children.keys() - KNOWN_FIELDS:
            if not field.startswith("Number_of"):
                raise NotUnderstood
        note = fields.text("Comments")
        blank = _BLANK.but(weight=weight, active=active, note=note and clean_name(note))
        return [rule for rule in self._translate(name, fields, blank) if rule.scope and _can_break(rule)]

    def activities(self, texts: list[str]) -> tuple[Selector, ...]:
        found = {}
        for text in texts:
            number = whole_number("Activity_Id", text)
            if number in self._selectors:
                found[number] = self._selectors[number]
            else:
                self.lost_activities.add(number)
        return tuple(found.values())

    def _translate(self, name: str, fields: Fields, blank: Rule) -> Iterator[Rule]:
        if name in FOR_SETS:
            yield _filled(blank, FOR_SETS[name], fields, self.activities(fields.texts("Activity_Id")))
        elif name in FOR_PICKED:
            yield from self._picked(name, fields, blank.but(kind=FOR_PICKED[name]))
        elif name in FOR_SETS_IN_TIMES:
            if when := self._week & times_of(self._data, fields):
                scope = self.activities(fields.texts("Activity_Id"))
                yield _filled(blank, FOR_SETS_IN_TIMES[name], fields, scope).but(when=when)
        elif name in FOR_NAMED:
            scope = self.activities([fields.text(field) for field in ORDINALS[: 3 if "Three" in name else 2]])
            options = frozenset({"if-same-day"} if name.endswith("IfSameDay") else ())
            if len(scope) > 1:
                yield blank.but(kind=FOR_NAMED[name], scope=scope, options=options)
        elif name in ("ActivityPreferredStartingTime", "ActivityPreferredDay"):
            scope = self.activities([fields.text("Activity_Id")])
            yield self._within(blank.but(kind="starts-in", scope=scope), self._starts(fields))
        elif name == "TwoSetsOfActivitiesOrdered":
            yield from self._ordered_sets(fields, blank.but(kind="ordered"))
        elif parts := _OWNED.fullmatch(name):
            yield from self._owned(parts[3], self._owner(parts[1], bool(parts[2]), fields), fields, blank)
        else:
            raise NotUnderstood

    def _picked(self, name: str, fields: Fields, rule: Rule) -> Iterator[Rule]:
        rule = rule.but(scope=self._pick(name, fields))
        if rule.kind in ("only-in", "starts-in"):
            yield self._within(rule, self._week & times_of(self._data, fields))
        elif rule.kind == "not-in":
            if when := self._week & times_of(self._data, fields):
                yield rule.but(when=when)
        elif rule.kind == "ends-day":
            yield rule
        elif rooms := self._data.names["Room"].find_all(fields.texts("Room")):
            yield rule.but(rooms=rooms)
        else:
            raise Fault(tr("It names no room.", "Tidak ada ruang yang disebut."))

    def _within(self, rule: Rule, when: Times) -> Rule:
        """Our rules need a time, so "at no time" is said the other way round."""
        return rule.but(when=when) if when else rule.but(kind="not-in", when=self._week)

    def _starts(self, fields: Fields) -> Times:
        """The day or the hour may be left open."""
        day, hour = (self._open_or(field, fields.text(field)) for field in ("Day", "Hour"))
        if day is not None and hour is not None:
            return self._week & {Slot(day, hour)}
        return frozenset(slot for slot in self._week if day in (None, slot.day) and hour in (None, slot.row))

    def _open_or(self, field: str, raw: str) -> int | None:
        names = self._data.names[field]
        return None if raw in ("", "Any") and raw not in names.ids else names.find(raw)

    def _pick(self, name: str, fields: Fields) -> tuple[Selector, ...]:
        if name.startswith("Activity") and not name.startswith("ActivityTag"):
            return self.activities([fields.text("Activity_Id")])
        names = self._data.names
        # Only the constraints for several activities may leave their filters empty.
        needed = "" if name.startswith(("Activities", "Subactivities")) else name
        targets = [
            Target(kind, names[field].find(fields.text(field)))
            for field, kind in _FILTERS.items()
            if fields.text(field) or needed.startswith(field)
        ]
        if fields.text("Activity_Tag") or "ActivityTag" in name:
            targets.append(Target("tag", self._data.tag(fields.text("Activity_Tag"))))
        if name.endswith("RoomNotAvailableTimes"):
            targets.append(Target("room", names["Room"].find(fields.text("Room"))))
        selector = tuple(targets) or (Target("lessons"),)
        duration, component = fields.whole("Duration", 0), fields.whole("Component_Number", 0)
        if not duration and not component:
            return (selector,)
        return tuple(
            self._selectors[lesson.id]
            for lesson in self._lessons_of(selector)
            if duration in (0, lesson.hours) and component in (0, lesson.id - (lesson.family or lesson.id) + 1)
        )

    def _lessons_of(self, selector: Selector) -> Iterator[Lesson]:
        """Inactive ones too, so that they are under the rule once they are switched on."""
        if self._scopes is None:
            lessons = self._school.lessons.values()
            awake = {lesson.id: lesson if lesson.active else replace(lesson, active=True) for lesson in lessons}
            self._scopes = Scopes(replace(self._school, lessons=awake))
        return (self._school.lessons[member.lesson] for member in self._scopes.members(selector))

    def _ordered_sets(self, fields: Fields, rule: Rule) -> Iterator[Rule]:
        first, second = (
            self.activities([text for part in fields.each(name) for text in Fields(part).texts("Activity_Id")])
            for name in ("First_Activities_Ids_Set", "Second_Activities_Ids_Set")
        )
        if len(first) * len(second) > _MOST_PAIRS:
            raise NotUnderstood
        return (rule.but(scope=scope) for scope in product(first, second))

    def _owner(self, owner: str, tagged: bool, fields: Fields) -> Selector:
        names = self._data.names
        if owner == "Teacher":
            target = Target("teacher", names["Teacher"].find(fields.text("Teacher")))
        elif owner == "StudentsSet":
            target = Target("class", names["Students"].find(fields.text("Students")))
        else:
            target = Target("teachers" if owner == "Teachers" else "classes")
        return (target, Target("tag", self._data.tag(fields.text("Activity_Tag")))) if tagged else (target,)

    def _owned(self, idea: str, owner: Selector, fields: Fields, blank: Rule) -> Iterator[Rule]:
        students = owner[0].kind in ("class", "classes")
        if idea in FOR_OWNERS:
            yield _filled(blank, FOR_OWNERS[idea], fields, (owner,))
            if idea == "MinHoursDaily" and not fields.flag("Allow_Empty_Days", not students):
                yield blank.but(kind="min-days-per-week", scope=(owner,), value=len(self._data.days))
        elif idea == "NoGaps":
            yield blank.but(kind="max-gaps-per-week", scope=(owner,), value=0)
        elif idea == "IntervalMaxDaysPerWeek":
            rows = _rows(self._data, fields.text("Interval_Start_Hour"), fields.text("Interval_End_Hour"))
            if when := frozenset(slot for slot in self._week if slot.row in rows):
                yield _filled(blank, FOR_OWNERS["MaxDaysPerWeek"], fields, (owner,)).but(when=when)
        elif idea == "MinGapsBetweenOrderedPairOfActivityTags" and students:
            narrowed = owner if owner[0].kind == "class" else ()
            tags = (self._data.tag(fields.text(name)) for name in ("First_Activity_Tag", "Second_Activity_Tag"))
            scope = tuple((*narrowed, Target("tag", tag)) for tag in tags)
            yield _filled(blank, Form("min-gap-after", "MinGaps"), fields, scope)
        else:
            raise NotUnderstood


def _filled(blank: Rule, form: Form, fields: Fields, scope: tuple[Selector, ...]) -> Rule:
    # The oldest "early" constraints have no number.
    default = 0 if form.kind == "start-early" else None
    value = fields.whole(form.value, default, most=MAX_WEIGHT) if form.value else None
    options = frozenset({form.option[1]} if form.option and fields.flag(form.option[0]) else ())
    if form.kind == "min-days-apart":
        options |= {"two-a-day"}
    elif form.kind in ("max-periods-per-day", "max-periods-in-a-row") and not blank.must:
        options |= {"once"}
    return blank.but(kind=form.kind, scope=scope, value=value, options=options)


def _can_break(rule: Rule) -> bool:
    wanted = KINDS[rule.kind].value
    if wanted and (rule.value or 0) < wanted.least:
        if rule.kind.startswith("max-"):
            raise NotUnderstood
        return False
    return bool(rule.when) or rule.kind != "not-in"
