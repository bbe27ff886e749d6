"""What a plan holds, and what an import changes in it, in sentences."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from tuisched.language import CLASSES, DAYS, LESSONS, PERIODS, ROOMS, RULES, TEACHERS, Noun, listing, tr
from tuisched.model.duties import Duties
from tuisched.model.entities import Lesson
from tuisched.model.naming import block_name, block_time, lesson_name, times_name
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.rules.catalogue import sentence
from tuisched.rules.scope_text import SUBJECTS

_PINS = Noun("pin", "pins", "kunci")
_STAFF = Noun("person on duty", "people on duty", "petugas")
_SHIFTS = Noun("shift", "shifts", "sif")
_NOUNS = {"teachers": TEACHERS, "classes": CLASSES, "subjects": SUBJECTS, "rooms": ROOMS}
_REFERS_TO = {"teachers": "teachers", "teacher_options": "teachers", "rooms": "rooms", "part_of": "classes"}
_COLUMN_OF = {"teachers": "teacher", "teacher_options": "teacher", "rooms": "room", "room_tag": "room"}


def contents(plan: Plan) -> str:
    school, duties = plan.school, plan.duties
    parts = [noun(len(things)) for name, noun in _NOUNS.items() if (things := getattr(school, name))]
    if school.lessons:
        hours = PERIODS(sum(lesson.hours for lesson in school.active_lessons))
        parts.append(f"{LESSONS(len(school.active_lessons))} ({hours})")
    counts = ((RULES, len(school.rules)), (_PINS, sum(block.pinned for block in plan.timetable)))
    parts += [
        noun(count) for noun, count in (*counts, (_STAFF, len(duties.staff)), (_SHIFTS, len(duties.shifts))) if count
    ]
    text = listing(parts, 12)
    if not text and not school.week.days:
        return tr("It is empty.", "Isinya kosong.")
    week = f" {_week_size(school)}" if school.week.days else ""
    return tr(f"It has {text}.{week}", f"Isinya {text}.{week}") if text else week.strip()


def changes(old: Plan, new: Plan) -> list[str]:
    """Both plans give the same things the same ids. Each line starts with +, - or ~; one says what stays."""
    lines = [
        *_week(old.school, new.school),
        *(line for name in (*_NOUNS, "lessons") for line in _list(old.school, new.school, name)),
        *_rules(old.school, new.school),
        *_others(old, new),
    ]
    *blocks, stays = _timetable(old, new, bool(lines))
    return list(filter(None, (stays, *lines, *blocks)))


def _week_size(school: School) -> str:
    days, periods = DAYS(len(school.week.teaching_days)), PERIODS(len(school.week.slots))
    return tr(f"The week has {days} and {periods}.", f"Seminggu ada {days} dan {periods}.")


def _week(old: School, new: School) -> Iterator[str]:
    if old.week != new.week:
        days = listing(
            dict.fromkeys(
                day.name
                for one, other in ((new, old), (old, new))
                for day in one.week.days
                if day not in other.week.days
            )
        )
        yield f"~ {tr('Periods', 'Jam')}: {days or tr('the order of the days', 'urutan hari')}. {_week_size(new)}"


def _list(old: School, new: School, name: str) -> Iterator[str]:
    before, after = getattr(old, name), getattr(new, name)
    noun = _NOUNS.get(name, LESSONS)

    def title(school: School, thing: Any) -> str:
        own = lesson_name(school, thing.id) if isinstance(thing, Lesson) else thing.name
        return f"{tr(noun.one, noun.id).capitalize()} {own}"

    def whole(school: School, thing: Any) -> str:
        if not isinstance(thing, Lesson):
            return title(school, thing)
        teachers = (school.teachers[number].name for number in thing.teachers + thing.teacher_options)
        return f"{title(school, thing)} ({'; '.join((PERIODS(thing.hours), *teachers))})"

    yield from (f"- {whole(old, thing)}" for number, thing in before.items() if number not in after)
    for number, thing in after.items():
        if number not in before:
            yield f"+ {whole(new, thing)}"
        elif thing != before[number] and (differences := list(_differences(old, new, name, number))):
            yield f"~ {title(new, thing)}: {'; '.join(differences)}"


def _differences(old: School, new: School, name: str, number: int) -> Iterator[str]:
    from tuisched.formats.workbook.sheets import SCHOOL_SHEETS

    sheet = next(sheet for sheet in SCHOOL_SHEETS if sheet.key == name)
    was, now = getattr(old, name)[number], getattr(new, name)[number]
    for field in (field.name for field in fields(now)):
        before, after = _value(old, field, getattr(was, field)), _value(new, field, getattr(now, field))
        if getattr(was, field) != getattr(now, field) and before != after:
            column = sheet.column_named(_COLUMN_OF.get(field, field))
            yield f"{column.title if column else field} {before} -> {after}"


def _value(school: School, field: str, value: Any) -> str:
    if isinstance(value, bool):
        return tr("yes", "ya") if value else tr("no", "tidak")
    if value in (None, "", (), frozenset()):
        return tr("(none)", "(tidak ada)")
    if isinstance(value, frozenset):
        return times_name(school.week, value)
    if field == "made_of":
        return " + ".join(_value(school, "rooms", part) for part in value)
    if field in _REFERS_TO:
        joint = " | " if field in ("teacher_options", "rooms") else " + "
        return joint.join(getattr(school, _REFERS_TO[field])[number].name for number in value)
    return ("+" if field == "blocks" else ", ").join(map(str, value)) if isinstance(value, tuple) else str(value)


def _rules(old: School, new: School) -> Iterator[str]:
    def described(school: School) -> Counter[str]:
        return Counter(
            sentence(school, rule)
            + ("" if rule.must else tr(f" (wish, {rule.weight:g})", f" (keinginan, {rule.weight:g})"))
            + ("" if rule.active else tr(" (off)", " (mati)"))
            for rule in school.rules.values()
        )

    if old.rules != new.rules:
        before, after, word = described(old), described(new), tr("Rule", "Aturan")
        yield from (f"- {word}: {text}" for text in (before - after).elements())
        yield from (f"+ {word}: {text}" for text in (after - before).elements())


def _others(old: Plan, new: Plan) -> Iterator[str]:
    from tuisched.formats.workbook.settings import settings_sheet

    before, after = (settings_sheet(plan.school.settings).rows for plan in (old, new))
    for was, now in zip(before, after, strict=True):
        if was != now:
            yield f"~ {now['setting']}: {was['value'] or '-'} -> {now['value'] or '-'}"
    if old.duties != new.duties:

        def size(duties: Duties) -> str:
            posts = tr(f"{len(duties.roster)} posts filled", f"{len(duties.roster)} tugas terisi")
            return f"{_STAFF(len(duties.staff))}, {_SHIFTS(len(duties.shifts))}, {posts}"

        yield f"~ {tr('Duties', 'Piket')}: {size(old.duties)} -> {size(new.duties)}"


def _timetable(old: Plan, new: Plan, changed: bool) -> Iterator[str]:
    """The last line says what stays, and is empty where there is nothing to say."""

    def places(plan: Plan) -> dict[object, Any]:
        return {(block.lesson, block_time(plan.school, block), block.pinned): block for block in plan.timetable}

    before, after = places(old), places(new)
    words = {True: tr("Pin", "Kunci"), False: tr("Placed", "Terjadwal")}
    for sign, plan, own, other in (("-", old, before, after), ("+", new, after, before)):
        blocks = [block for key, block in own.items() if key not in other]
        changed |= bool(blocks)
        yield from (f"{sign} {words[block.pinned]}: {block_name(plan.school, block)}" for block in blocks)
    if before and (changed or old.timetable != new.timetable):
        kept = [block for key, block in before.items() if key in after]
        periods, total = sum(block.length for block in kept), PERIODS(sum(block.length for block in before.values()))
        pins = f"{sum(block.pinned for block in kept)}/{sum(block.pinned for block in before.values())}"
        yield tr(
            f"{periods} of {total} on the timetable stay where they are (pins: {pins}).",
            f"{periods} dari {total} di jadwal tetap di tempatnya (kunci: {pins}).",
        )
    else:
        yield ""
