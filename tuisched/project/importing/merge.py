"""A source replaces what it speaks of. What it has no sheet or column for stays as the project has it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from tuisched.formats.sources import Source
from tuisched.language import tr
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.text import clean_name
from tuisched.model.times import find_day
from tuisched.model.week import Day, Week
from tuisched.project.duties.merging import merged_duties
from tuisched.project.editing.remap import NewDay, with_days
from tuisched.project.editing.removal import Listed, remove
from tuisched.project.importing.matching import renumbered
from tuisched.project.importing.placements import surviving_timetable
from tuisched.project.project import Project

Given = Mapping[str, frozenset[str]]

# For each list: the fields that a workbook may leave out, and the columns that would give each.
_TIMES = {"unavailable": "unavailable day_off", "rather_not": "rather_not"}
_FIELDS: dict[Listed, dict[str, str]] = {
    "lessons": {"blocks": "blocks", "rooms": "room", "room_tag": "room"}
    | {name: name for name in ("tags", "size", "active", "family")},
    "teachers": _TIMES | {"code": "code", "max_hours": "max_hours"},
    "subjects": {"code": "code", "tags": "tags"},
    "classes": _TIMES | {name: name for name in ("size", "part_of", "semester", "programme")},
    "rooms": _TIMES | {name: name for name in ("capacity", "building", "tags", "made_of")},
}


def merged(old: Plan, source: Source) -> Plan:
    if old == Plan():
        return source.plan
    given, new = source.given, renumbered(source.plan, old.school)
    if given is not None and "lessons" not in given and old.school.lessons:
        return replace(old, duties=merged_duties(old.duties, new.duties, given, old.school))
    old = (
        old if old.school.week == new.school.week else with_days(old, _continued_days(old.school.week, new.school.week))
    )
    school = new.school if given is None else _filled_in(new.school, old.school, given)
    if given is None and not school.settings.head_name:
        # Another program's file knows nothing of what we print.
        own = {name: getattr(school.settings, name) for name in ("spread_blocks", "cross_breaks")}
        name = school.settings.school_name or old.school.settings.school_name
        school = replace(school, settings=replace(old.school.settings, school_name=name, **own))
    whole = "timetable" in given if given is not None else any(not block.pinned for block in new.timetable)
    timetable = surviving_timetable(old, school, new.timetable, replaces=whole)
    return Plan(school, timetable, merged_duties(old.duties, new.duties, given or {}, school))


def apply_import(project: Project, plan: Plan, source: Path) -> None:
    """One undoable step, with a backup before it."""
    if plan != project.plan != Plan():
        project.backup("import")
    name = clean_name(source.absolute().name)
    project.apply(plan, tr(f"Import {name}", f"Impor {name}"))


def _continued_days(old: Week, new: Week) -> list[NewDay]:
    origins = [find_day(old, day.name) for day in new.days]
    origins = [origin if origin not in origins[:at] else None for at, origin in enumerate(origins)]
    if len(old.days) == len(new.days):  # a new name in an old day's place is that day
        origins = [at if origin is None and at not in origins else origin for at, origin in enumerate(origins)]
    return [
        NewDay(day, origin, None if origin is None else _same_labels(old.days[origin], day))
        for day, origin in zip(new.days, origins, strict=True)
    ]


def _same_labels(old: Day, new: Day) -> dict[int, int] | None:
    rows = {new.periods[row].label: row for row in new.teaching_rows}
    return {row: rows[label] for row in old.teaching_rows if (label := old.periods[row].label) in rows} or None


def _filled_in(new: School, old: School, given: Given) -> School:
    lists: dict[str, Any] = {}
    gone: dict[Listed, list[int]] = {}
    for listed, fields in _FIELDS.items():
        before, now = getattr(old, listed), getattr(new, listed)
        unsaid = [
            field for field, columns in fields.items() if given.get(listed, frozenset()).isdisjoint(columns.split())
        ]
        lists[listed] = {number: _with_old_fields(each, before.get(number), unsaid) for number, each in now.items()}
        lists[listed] |= {number: each for number, each in before.items() if number not in now}
        left_out = [number for number in before if number not in now]
        gone[listed] = left_out if listed in given else sorted(_dropped(old, new, listed).intersection(left_out))
    plan = Plan(replace(new, rules=new.rules if "rules" in given else old.rules, **lists))
    for listed, numbers in gone.items():
        plan = remove(plan, listed, numbers) if numbers else plan
    return plan.school


def _with_old_fields(new: Any, old: Any, unsaid: list[str]) -> Any:
    if old is None:
        return new
    kept = {
        field: getattr(old, field) for field in unsaid if getattr(new, field) in (None, "", (), frozenset(), 0, True)
    }
    if "blocks" in kept and sum(kept["blocks"]) != new.hours:
        del kept["blocks"]
    return replace(new, **kept)


def _dropped(old: School, new: School, listed: Listed) -> set[int]:
    """Without a sheet of them, those go that were there only for lessons which no longer name them."""
    if listed == "teachers":
        return {number for lesson in old.lessons.values() for number in lesson.teachers + lesson.teacher_options}
    if listed == "subjects":
        return {lesson.subject for lesson in old.lessons.values()}
    if listed == "classes":
        needed = {whole for number in new.classes if number in old.classes for whole in old.wholes[number]}
        return {number for lesson in old.lessons.values() for number in lesson.classes} - needed
    return set()
