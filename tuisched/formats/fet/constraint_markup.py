"""The constraints of a plan that has FET's shape, in the spelling of version 6, which version 7 reads too."""

from __future__ import annotations

from collections.abc import Iterator
from xml.etree.ElementTree import tostring

from tuisched.formats.fet.foreign import element_of, percentage
from tuisched.formats.fet.markup import Spellings, branch, counted, escaped, leaf
from tuisched.formats.fet.names import with_controls
from tuisched.formats.fet.vocabulary import FOR_OWNERS, FOR_SETS, FOR_SETS_IN_TIMES, ORDINALS, Form
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule, Target
from tuisched.model.timetable import Block
from tuisched.model.week import Slot

_OWNERS = {"teacher": "Teacher", "teachers": "Teachers", "class": "StudentsSet", "classes": "Students"}
_OWNER_FORMS = {form.kind: (name, form) for name, form in FOR_OWNERS.items()}
_SET_FORMS = {form.kind: (name, form) for name, form in (FOR_SETS | FOR_SETS_IN_TIMES).items()}
_FILTERS = {"teacher": "Teacher", "class": "Students", "subject": "Subject", "tag": "Activity_Tag"}
_MUST = Rule(0, "")


class Constraints:
    def __init__(self, plan: Plan, spellings: Spellings) -> None:
        self._school, self._names = plan.school, spellings
        self.time: list[str] = []
        self.space: list[str] = []
        # FET says "at least so many, on every day" in one constraint, where we have two rules.
        rules = self._school.rules.values()
        self._every_day = {(one.scope, one.active) for one in rules if one.kind == "min-days-per-week"}
        self._daily_least = {(one.scope, one.active) for one in rules if one.kind == "min-periods-per-day"}
        self._add("BasicCompulsoryTime", _MUST)
        self._add("BasicCompulsorySpace", _MUST)
        self._availability()
        for rule in rules:
            self._rule(rule)
        for block in sorted(plan.timetable, key=lambda block: block.lesson):
            self._lock(block)

    def _add(self, name: str, rule: Rule, *parts: str) -> None:
        ending = leaf("Active", rule.active) + leaf("Comments", rule.note and escaped(rule.note))
        self._file(name, branch(f"Constraint{name}", (leaf("Weight_Percentage", percentage(rule)), *parts, ending)))

    def _file(self, name: str, markup: str) -> None:
        (self.space if "Room" in name or "Building" in name or "Space" in name else self.time).append(markup)

    def _availability(self) -> None:
        school, week = self._school, self._school.week
        cells = (Slot(day, row) for day in range(len(week.days)) for row in range(len(self._names.hours)))
        if breaks := frozenset(cells) - set(week.slots):
            self._add("BreakTimes", _MUST, self._names.times("Break_Time", breaks))
        for name, kind, owners in (
            ("Teacher", "teacher", school.teachers),
            ("StudentsSet", "class", school.classes),
            ("Room", "room", school.rooms),
        ):
            for number, owner in owners.items():
                if owner.unavailable:
                    who = leaf(name.removesuffix("Set"), self._names.of[kind][number])
                    self._add(
                        f"{name}NotAvailableTimes",
                        _MUST,
                        who,
                        self._names.times("Not_Available_Time", owner.unavailable),
                    )

    def _lock(self, block: Block) -> None:
        rooms, day, hour = self._names.of["room"], self._names.days[block.start.day], self._names.hours[block.start.row]
        start = f"\t<Preferred_Day>{day}</Preferred_Day>\n\t<Preferred_Hour>{hour}</Preferred_Hour>\n"
        self.time.append(_locking("ConstraintActivityPreferredStartingTime", block.lesson, start, block.pinned))
        if block.room is not None:
            real = [leaf("Real_Room", rooms[part]) for part in block.room_parts]
            where = leaf("Room", rooms[block.room]) + (counted("Number_of_Real_Rooms", real) if real else "")
            self.space.append(_locking("ConstraintActivityPreferredRoom", block.lesson, where, False))

    def _rule(self, rule: Rule) -> None:
        if rule.kind in _SET_FORMS:
            name, form = _SET_FORMS[rule.kind]
            ids = counted("Number_of_Activities", (leaf("Activity_Id", selector[0].ref) for selector in rule.scope))
            times = self._names.times("Selected_Time_Slot", rule.when, "Selected_") if rule.when else ""
            self._add(name, rule, ids, times, *_settings(form, rule))
        elif rule.kind in _OWNER_FORMS:
            self._owned(rule)
        elif rule.kind in ("consecutive", "grouped", "ordered"):
            name = f"{'Two' if len(rule.scope) == 2 else 'Three'}Activities{rule.kind.title()}"
            named = (leaf(field, selector[0].ref) for field, selector in zip(ORDINALS, rule.scope, strict=False))
            self._add(f"{name}IfSameDay" if rule.options else name, rule, *named)
        elif rule.kind == "min-gap-after":
            first, second = (self._spelled(selector[0]) for selector in rule.scope)
            tags = leaf("First_Activity_Tag", first) + leaf("Second_Activity_Tag", second)
            self._add("StudentsMinGapsBetweenOrderedPairOfActivityTags", rule, tags, leaf("MinGaps", rule.value))
        elif rule.kind in ("in-rooms", "home-room"):
            self._rooms(rule)
        elif rule.kind != "unsupported":
            self._picked(rule)
        elif (element := element_of(rule)) is not None and element.tag != "Mode":
            self._file(element.tag, with_controls(tostring(element, "unicode")) + "\n")

    def _spelled(self, target: Target) -> str:
        if target.kind in self._names.of and isinstance(target.ref, int):
            return self._names.of[target.kind][target.ref]
        return "" if target.ref is None else escaped(str(target.ref))

    def _targets(self, rule: Rule) -> dict[str, str]:
        return {target.kind: self._spelled(target) for selector in rule.scope for target in selector}

    def _picked(self, rule: Rule) -> None:
        targets = self._targets(rule)
        if "room" in targets:
            teacher = leaf("Teacher", targets["teacher"]) if "teacher" in targets else ""
            name = "TeacherRoomNotAvailableTimes" if teacher else "RoomNotAvailableTimes"
            self._add(
                name, rule, teacher, leaf("Room", targets["room"]), self._names.times("Not_Available_Time", rule.when)
            )
            return
        one = "lesson" in targets
        filters = "".join(leaf(f"{field}_Name", targets.get(kind, "")) for kind, field in _FILTERS.items())
        who, name = (leaf("Activity_Id", targets["lesson"]), "Activity") if one else (filters, "Activities")
        if rule.kind == "ends-day":
            self._add("ActivityEndsStudentsDay" if one else "ActivitiesEndStudentsDay", rule, who)
        elif rule.kind == "only-in":
            self._add(
                f"{name}PreferredTimeSlots",
                rule,
                who,
                self._names.times("Preferred_Time_Slot", rule.when, "Preferred_"),
            )
        else:
            times = self._names.times("Preferred_Starting_Time", rule.when, "Preferred_Starting_")
            self._add(f"{name}PreferredStartingTimes", rule, who, times)

    def _rooms(self, rule: Rule) -> None:
        targets = self._targets(rule)
        fields = {"lesson": "Activity_Id", **_FILTERS}
        who = [leaf(field, targets[kind]) for kind, field in fields.items() if kind in targets]
        words = {"lesson": "Activity", "subject": "Subject", "tag": "ActivityTag", **_OWNERS}
        name = "".join(word for kind, word in words.items() if kind in targets)
        name += "HomeRoom" if rule.kind == "home-room" else "PreferredRoom"
        rooms = [self._names.of["room"][room] for room in rule.rooms]
        if len(rooms) > 1:
            choices = counted("Number_of_Preferred_Rooms", (leaf("Preferred_Room", room) for room in rooms))
            self._add(f"{name}s", rule, *who, choices)
        else:
            lasting = leaf("Permanently_Locked", True) if "lesson" in targets else ""
            self._add(name, rule, *who, leaf("Room", rooms[0]), lasting)

    def _owned(self, rule: Rule) -> None:
        targets, (idea, form) = self._targets(rule), _OWNER_FORMS[rule.kind]
        owner = next(kind for kind in _OWNERS if kind in targets)
        students, parts = owner.startswith("class"), list(_settings(form, rule))
        if rule.kind == "min-periods-per-day":
            every_day = students and (rule.scope, rule.active) in self._every_day
            if rule.value == 1 and not every_day:
                return
            parts.append(leaf("Allow_Empty_Days", not every_day))
        elif rule.kind == "min-days-per-week" and students:
            if (rule.scope, rule.active) in self._daily_least:
                return
            idea, parts = "MinHoursDaily", [leaf("Minimum_Hours_Daily", 1), leaf("Allow_Empty_Days", False)]
        elif rule.kind == "max-span-per-day" and students:
            parts = [leaf(form.value, rule.value)]
        elif rule.when:
            rows, hours = [slot.row for slot in rule.when], [*self._names.hours, ""]
            idea = "IntervalMaxDaysPerWeek"
            parts[:0] = leaf("Interval_Start_Hour", hours[min(rows)]), leaf("Interval_End_Hour", hours[max(rows) + 1])
        # In the teachers' time constraints alone, these elements end in "_Name".
        ending = "" if students or form.space else "_Name"
        who = [leaf(_FILTERS[kind] + ending, name) for kind, name in targets.items() if kind in _FILTERS]
        self._add(_OWNERS[owner] + ("ActivityTag" if "tag" in targets else "") + idea, rule, *who, *parts)


def _locking(name: str, activity: int, place: str, permanent: bool) -> str:
    """Spelled out, since there are two for each activity."""
    return (
        f"<{name}>\n\t<Weight_Percentage>100</Weight_Percentage>\n\t<Activity_Id>{activity}</Activity_Id>\n{place}"
        f"{leaf('Permanently_Locked', permanent)}\t<Active>true</Active>\n\t<Comments></Comments>\n</{name}>\n"
    )


def _settings(form: Form, rule: Rule) -> Iterator[str]:
    if form.value:
        yield leaf(form.value, rule.value)
    if form.option:
        yield leaf(form.option[0], form.option[1] in rule.options)
