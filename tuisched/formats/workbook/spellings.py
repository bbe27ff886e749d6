"""Names with stray spaces or invisible marks, as FET files have them and need them back.

Reading tidies every cell, so the other sheets use the tidy name and this one gives the exact spelling.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from tuisched.formats.workbook import sheets
from tuisched.formats.workbook.book import Book
from tuisched.formats.workbook.schema import Written
from tuisched.model.plan import Plan
from tuisched.model.rule import Target
from tuisched.model.text import clean_name, quote, unquote
from tuisched.model.week import Day, Week

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")

Spell = Callable[[str, str], str]
"""From the kind of a name, and the name, to its other spelling."""


def tidied(plan: Plan) -> tuple[Plan, list[Written]]:
    """The plan with tidy names that still differ, and the sheet that undoes this if any changed."""
    names: dict[tuple[str, str], str] = {}
    _respelt(plan, lambda kind, name: names.setdefault((kind, name), name))
    taken, rows = set(names), []
    for kind, name in list(names):
        if (tidy := clean_name(name)) != name:
            free, copy = tidy or "?", 1
            while (kind, free) in taken:
                free = f"{tidy or '?'} ({(copy := copy + 1)})"
            taken.add((kind, free))
            names[kind, name] = free
            rows.append({"kind": kind, "tidy": free, "exact": quote(name)})
    if not rows:
        return plan, []
    return _respelt(plan, lambda kind, name: names[kind, name]), [Written(sheets.SPELLINGS, rows)]


def spelt_exactly(plan: Plan, book: Book) -> Plan:
    exact = {
        (row["kind"], row["tidy"]): name
        for row in book.rows(sheets.SPELLINGS)
        if (name := _CONTROLS.sub(" ", unquote(row.raw("exact").strip())))
    }
    return _respelt(plan, lambda kind, name: exact.get((kind, name), name)) if exact else plan


def _respelt(plan: Plan, spell: Spell) -> Plan:
    def changed(thing: Any, **kinds: str) -> Any:
        values = ((field, partial(spell, kind), getattr(thing, field)) for field, kind in kinds.items())
        new = {field: one(old) if isinstance(old, str) else tuple(map(one, old)) for field, one, old in values if old}
        return replace(thing, **new)

    def each(things: Mapping[int, Any], **kinds: str) -> dict[int, Any]:
        return {number: changed(thing, **kinds) for number, thing in things.items()}

    def target(old: Target) -> Target:
        return Target(old.kind, spell("tag", old.ref)) if isinstance(old.ref, str) else old

    school = plan.school
    days = tuple(
        Day(spell("day", day.name), tuple(changed(period, label="period", pause="break") for period in day.periods))
        for day in school.week.days
    )
    school = replace(
        school,
        week=Week(days),
        teachers=each(school.teachers, name="teacher", code="code"),
        classes=each(school.classes, name="class"),
        subjects=each(school.subjects, name="subject", code="code", tags="tag"),
        rooms=each(school.rooms, name="room", building="building", tags="tag"),
        lessons=each(school.lessons, tags="tag", room_tag="tag"),
        rules={
            number: replace(rule, scope=tuple(tuple(map(target, selector)) for selector in rule.scope))
            for number, rule in school.rules.items()
        },
        settings=changed(school.settings, school_name="school"),
    )
    return Plan(school, plan.timetable, replace(plan.duties, staff=each(plan.duties.staff, name="teacher")))
