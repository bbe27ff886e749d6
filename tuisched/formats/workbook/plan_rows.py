"""A plan as the rows of each sheet."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from tuisched.formats.workbook import sheets
from tuisched.formats.workbook.body import could_be_passed_over
from tuisched.formats.workbook.duties import duty_sheets
from tuisched.formats.workbook.schema import Value, Written
from tuisched.formats.workbook.settings import settings_sheet
from tuisched.formats.workbook.spellings import tidied
from tuisched.formats.workbook.values import NOTHING, word_list_text, yes_no_text
from tuisched.formats.workbook.week import looks_like_pause, means_teaching
from tuisched.language import tr
from tuisched.model.entities import Lesson, Room, SchoolClass, Subject, Teacher
from tuisched.model.lookup import Named
from tuisched.model.naming import clock
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule
from tuisched.model.text import name_key, quote
from tuisched.model.times import period_rows, rows_text, times_text, weekdays_in
from tuisched.model.timetable import Block
from tuisched.model.week import Day, Slot, Times
from tuisched.rules.scope_text import ScopeText

Cells = dict[str, Value]


def plan_sheets(plan: Plan) -> list[Written]:
    plan, spellings = tidied(plan)
    duties = duty_sheets(plan)
    school = plan.school
    if duties and not (school.week.days or school.lessons or school.teachers or school.classes or school.rooms):
        return [*duties, settings_sheet(school.settings), *spellings]
    return [*_Rows(plan).sheets(), settings_sheet(school.settings), *duties, *spellings]


class _Rows:
    def __init__(self, plan: Plan) -> None:
        self.school, self.timetable = plan.school, plan.timetable
        self.scopes = ScopeText(plan.school)
        self._times: dict[Times, str] = {}
        tags = {*self.scopes.tags, *(tag for room in plan.school.rooms.values() for tag in room.tags)}
        tags |= {lesson.room_tag for lesson in plan.school.lessons.values()}
        self._tag_spellings = Counter(map(str.casefold, tags))

    def sheets(self) -> list[Written]:
        school = self.school
        pins = [self._pin(block) for block in self.timetable if block.pinned]
        placed = [] if len(pins) == len(self.timetable) else self._timetable()
        lessons = [self._lesson(lesson) for lesson in school.lessons.values()]
        referred = any(
            target.kind == "lesson" for rule in school.rules.values() for each in rule.scope for target in each
        )
        odd = any(could_be_passed_over(str(text)) for row in lessons for text in row.values())
        if self.timetable or referred or odd or not _counts_up(school.lessons):
            lessons = [row | {"id": number} for row, number in zip(lessons, school.lessons, strict=True)]
        # With its Ref, a wish of weight 0 is known to be meant.
        usual = _counts_up(school.rules) and all(rule.weight != 0 for rule in school.rules.values())
        rules = _with_refs(map(self._rule, school.rules.values()), school.rules, not usual)
        return [
            Written(sheets.LESSONS, lessons),
            Written(sheets.PERIODS, [row for day in school.week.days for row in _periods(day)]),
            Written(sheets.TEACHERS, _named(map(self._teacher, school.teachers.values()), school.teachers)),
            Written(sheets.CLASSES, _named(map(self._class, school.classes.values()), school.classes)),
            Written(sheets.SUBJECTS, _named(map(self._subject, school.subjects.values()), school.subjects)),
            Written(sheets.ROOMS, _named(map(self._room, school.rooms.values()), school.rooms)),
            Written(sheets.RULES, rules),
            Written(sheets.PINS, pins),
            *([Written(sheets.TIMETABLE, placed)] if placed else []),
        ]

    def _names(self, kind: str, numbers: Iterable[int | None], joint: str) -> str:
        return joint.join(self.scopes.lookups[kind].text(number) for number in numbers if number is not None)

    def _tags(self, tags: tuple[str, ...]) -> str:
        return "; ".join(
            quote(tag) if self._tag_spellings[tag.casefold()] > 1 else word_list_text((tag,)) for tag in tags
        )

    def _when(self, times: Times) -> str:
        if times not in self._times:
            self._times[times] = times_text(self.school.week, times)
        return self._times[times]

    def _availability(self, thing: Teacher | SchoolClass | Room) -> Cells:
        return {"unavailable": self._when(thing.unavailable), "rather_not": self._when(thing.rather_not)}

    def _teacher(self, teacher: Teacher) -> Cells:
        return {"code": teacher.code, "name": teacher.name, "max_hours": teacher.max_hours} | self._availability(
            teacher
        )

    def _class(self, group: SchoolClass) -> Cells:
        wholes = (self.scopes.lookups["class"].text(number) for number in group.part_of)
        return {
            "name": group.name,
            "size": group.size or None,
            "part_of": "; ".join(quote(name) if "," in name and name[0] != '"' else name for name in wholes),
            "semester": group.semester,
            "programme": group.programme,
        } | self._availability(group)

    def _subject(self, subject: Subject) -> Cells:
        return {"code": subject.code, "name": subject.name, "tags": self._tags(subject.tags)}

    def _room(self, room: Room) -> Cells:
        return {
            "name": room.name,
            "capacity": room.capacity or None,
            "building": room.building,
            "tags": self._tags(room.tags),
            "made_of": " + ".join(self._names("room", part, " | ") for part in room.made_of),
        } | self._availability(room)

    def _lesson(self, lesson: Lesson) -> Cells:
        options = self._names("teacher", lesson.teacher_options, " | ") + " |" * (len(lesson.teacher_options) == 1)
        tag = f"tag:{self._tags((lesson.room_tag,))}" if lesson.room_tag else ""
        return {
            "teacher": " + ".join(filter(None, (self._names("teacher", lesson.teachers, " + "), options))) or "-",
            "subject": self._names("subject", [lesson.subject], ""),
            "class": self._names("class", lesson.classes, " + ") or "-",
            "hours": lesson.hours,
            "blocks": "+".join(map(str, lesson.blocks)),
            "room": " | ".join(filter(None, (self._names("room", lesson.rooms, " | "), tag))),
            "tags": self._tags(lesson.tags),
            "size": lesson.size,
            "active": "" if lesson.active else yes_no_text(False),
            "family": lesson.family,
        }

    def _rule(self, rule: Rule) -> Cells:
        return {
            "rule": rule.kind,
            "for": self.scopes.write(rule.scope),
            "value": rule.value,
            "when": self._when(rule.when),
            "weight": tr("must", "wajib") if rule.weight is None else _weight(rule.weight),
            "rooms": self._names("room", rule.rooms, " | "),
            "options": "; ".join(sorted(rule.options)),
            "active": "" if rule.active else yes_no_text(False),
            "note": rule.note,
            "foreign": rule.foreign,
        }

    def _placed(self, block: Block) -> Cells:
        lesson = self.school.lessons[block.lesson]
        return {
            "day": _day_text(self.school.week.days[block.start.day]),
            "subject": self._names("subject", [lesson.subject], ""),
            "teacher": self._names("teacher", (*lesson.teachers, block.teacher), " + "),
            "room": self._names("room", [block.room], ""),
            "room_parts": self._names("room", block.room_parts, " + "),
            "lesson": block.lesson,
        }

    def _slots(self, block: Block) -> tuple[Slot, ...]:
        return self.school.slots_of(block) or (block.start,)

    def _pin(self, block: Block) -> Cells:
        classes = self._names("class", self.school.lessons[block.lesson].classes, " + ")
        periods = _span_text(self.school.week.days[block.start.day], [slot.row for slot in self._slots(block)])
        cells = self._placed(block) | {"class": classes, "periods": periods}
        return cells | {"teacher": ""} if block.teacher is None else cells

    def _timetable(self) -> list[Cells]:
        order = {number: position for position, number in enumerate(self.school.classes)}
        counted: Counter[int] = Counter()
        rows: list[tuple[Slot, int, Cells]] = []
        for block in self.timetable:
            counted[block.lesson] += 1
            cells = self._placed(block) | {"block": counted[block.lesson]}
            for slot in self._slots(block):
                period = _span_text(self.school.week.days[slot.day], [slot.row])
                for number in self.school.lessons[block.lesson].classes or (None,):
                    own: Cells = {"period": period, "class": self._names("class", [number], "")}
                    rows.append((slot, len(order) if number is None else order[number], cells | own))
        return [cells for _, _, cells in sorted(rows, key=lambda row: row[:2])]


def _counts_up(things: Mapping[int, object]) -> bool:
    return list(things) == list(range(1, len(things) + 1))


def _named(rows: Iterable[Cells], things: Mapping[int, Named]) -> list[Cells]:
    """Ids are written only where reading would not give the same ones, or would take two rows for one."""
    names = [name_key(thing.name) for thing in things.values()]
    codes = [name_key(code) for thing in things.values() if (code := getattr(thing, "code", ""))]
    distinct = all(names) and len(set(names)) == len(names) and len(set(codes)) == len(codes)
    plain = not any(could_be_passed_over(thing.name) for thing in things.values())
    return _with_refs(rows, things, not (distinct and plain and _counts_up(things)))


def _with_refs(rows: Iterable[Cells], things: Mapping[int, object], needed: bool) -> list[Cells]:
    return [row | {"ref": number} if needed else row for row, number in zip(rows, things, strict=True)]


def _weight(weight: float) -> Value:
    """A spreadsheet's number keeps 15 digits, so a weight that needs more is written as text."""
    return weight if float(f"{weight:.15g}") == weight else repr(weight)


def _day_text(day: Day) -> str:
    return quote(day.name) if len(weekdays_in(day.name)) > 1 or day.name[:1] in ("", '"') else day.name


def _periods(day: Day) -> Iterator[Cells]:
    if not day.periods:
        yield {"day": _day_text(day)}
    for period in day.periods:
        if period.teaches:
            kind = tr("lesson", "pelajaran") if looks_like_pause(period.label) else ""
        else:
            kind = quote(period.pause) if means_teaching(period.pause) or period.pause[0] == '"' else period.pause
        label = period.label
        plain = label not in NOTHING and not label.startswith('"') and not label.endswith((".0", ".00", ",0", ",00"))
        start, end = (None if minute is None else clock(minute) for minute in (period.start, period.end))
        yield {
            "day": _day_text(day),
            "period": label if plain else quote(label),
            "start": start,
            "end": end,
            "type": kind,
        }


def _span_text(day: Day, rows: list[int]) -> str:
    first, last = day.periods[rows[0]].label, day.periods[rows[-1]].label
    text = first if len(rows) == 1 else f"{first}-{last}"
    found = period_rows(day, text)
    return (
        text
        if text not in NOTHING and rows in (found, [row for row in found if day.periods[row].teaches])
        else rows_text(rows[0], rows[-1])
    )
