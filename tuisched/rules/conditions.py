"""All that a school asks for: its rules, and those that its data and settings imply."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from tuisched.model.entities import Room, SchoolClass, Teacher
from tuisched.model.rule import Rule, Target, TargetKind
from tuisched.model.school import School
from tuisched.rules.catalogue import KINDS
from tuisched.rules.context import Context
from tuisched.rules.kind import Kind
from tuisched.rules.scope import Group

IMPLIED = 0
"""The id of a rule that is not in the school's list."""

RATHER_NOT_WEIGHT = 5


class Condition(NamedTuple):
    kind: Kind
    rule: Rule
    group: Group


def implied_rules(school: School) -> Iterator[Rule]:
    owners: list[tuple[TargetKind, Teacher | SchoolClass | Room]] = []
    owners += [("teacher", teacher) for teacher in school.teachers.values()]
    owners += [("class", group) for group in school.classes.values()]
    owners += [("room", room) for room in school.rooms.values()]
    for kind, owner in owners:
        scope = ((Target(kind, owner.id),),)
        if owner.unavailable:
            yield Rule(IMPLIED, "unavailable", scope, when=owner.unavailable)
        if owner.rather_not:
            yield Rule(IMPLIED, "unavailable", scope, when=owner.rather_not, weight=RATHER_NOT_WEIGHT)
        if isinstance(owner, Teacher) and owner.max_hours is not None:
            yield Rule(IMPLIED, "max-periods-per-week", scope, owner.max_hours)
    if school.settings.spread_blocks:
        yield Rule(IMPLIED, "spread")
    yield Rule(IMPLIED, "room-capacity")


class Conditions:
    """Each rule in force, with each group of lessons that it judges."""

    def __init__(self, school: School) -> None:
        self.school = school
        self.context = Context(school)

    @cached_property
    def all(self) -> list[Condition]:
        rules = [*implied_rules(self.school), *(rule for rule in self.school.rules.values() if rule.active)]
        kinds = ((KINDS[rule.kind], rule) for rule in rules)
        return [Condition(kind, rule, group) for kind, rule in kinds for group in kind.groups(self.context, rule)]

    @cached_property
    def by_lesson(self) -> dict[int, list[int]]:
        """For each lesson, the positions in `all` of the conditions that it has a part in."""
        found: dict[int, list[int]] = {}
        for position, condition in enumerate(self.all):
            for member in condition.group.members + condition.group.others:
                found.setdefault(member.lesson, []).append(position)
        return found


_recent: list[Conditions] = []


def conditions_of(school: School) -> Conditions:
    """Kept for the last few schools, since the timetable changes far more often than the data."""
    for conditions in tuple(_recent):
        if conditions.school is school:
            return conditions
    conditions = Conditions(school)
    _recent[:] = [conditions, *_recent[:2]]
    return conditions
