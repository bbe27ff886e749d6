"""The changes to a school's data and pins that a fix is made of."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from tuisched.explain.cause import WHO, Wording
from tuisched.explain.grounds import NO_CROSSING, time_list
from tuisched.explain.tiling import pattern
from tuisched.language import PERIODS, tr
from tuisched.model.entities import Room, SchoolClass, Teacher
from tuisched.model.naming import block_name, class_names, lesson_name
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule, Target
from tuisched.model.school import School, next_id
from tuisched.model.timetable import Block
from tuisched.model.week import Period, Slot, Times
from tuisched.rules.catalogue import KINDS, sentence
from tuisched.rules.conditions import IMPLIED
from tuisched.rules.wording import lessons_name, target_name

WISH_WEIGHT = 20
"""For a must that becomes a wish: well above the usual wishes."""
_LISTS = {"teacher": "teachers", "class": "classes", "room": "rooms", "lesson": "lessons"}

Bookable = TypeVar("Bookable", Teacher, SchoolClass, Room)


def edited(plan: Plan, target: Target, **fields: Any) -> Plan:
    name = _LISTS[target.kind]
    things = getattr(plan.school, name)
    changed: dict[str, Any] = {name: {**things, target.ref: replace(things[target.ref], **fields)}}
    return replace(plan, school=replace(plan.school, **changed))


def unavailable(school: School, owner: Target) -> Times:
    times: Times = getattr(school, _LISTS[owner.kind])[owner.ref].unavailable
    return times


def with_rule(plan: Plan, rule: Rule) -> Plan:
    """An implied rule becomes a new entry in the school's list."""
    rules = plan.school.rules
    rule = replace(rule, id=next_id(rules)) if rule.id == IMPLIED else rule
    return replace(plan, school=replace(plan.school, rules={**rules, rule.id: rule}))


def with_settings(plan: Plan, **fields: Any) -> Plan:
    return replace(plan, school=replace(plan.school, settings=replace(plan.school.settings, **fields)))


def _quoted(school: School, rule: Rule) -> str:
    return f'"{sentence(school, rule).removesuffix(".")}"'


class Change(ABC):
    """Only the pins of the plan's timetable are kept right: a fix brings its own timetable."""

    @abstractmethod
    def applied(self, plan: Plan) -> Plan: ...

    @abstractmethod
    def wording(self, before: School, after: School) -> Wording: ...

    @abstractmethod
    def size(self, before: School) -> float:
        """How much the school gives up, with freeing one period as 1."""

    @property
    def topic(self) -> object:
        """A later change on the same topic takes the place of an earlier one."""
        return self


@dataclass(frozen=True)
class Unpin(Change):
    pin: Block

    def applied(self, plan: Plan) -> Plan:
        return replace(plan, timetable=tuple(block for block in plan.timetable if block != self.pin))

    def wording(self, before: School, after: School) -> Wording:
        text = tr(f"Unpin {WHO}.", f"Buka kunci {WHO}.")
        return Wording(text, text, block_name(before, self.pin))

    def size(self, before: School) -> float:
        return 1


@dataclass(frozen=True)
class Free(Change):
    owner: Target
    times: Times

    def applied(self, plan: Plan) -> Plan:
        return edited(plan, self.owner, unavailable=unavailable(plan.school, self.owner) - self.times)

    def wording(self, before: School, after: School) -> Wording:
        times = time_list(after.week, self.times)
        text = tr(f"Make {WHO} available on {times}.", f"Jadikan {WHO} tersedia pada {times}.")
        return Wording(text, text, target_name(before, self.owner))

    def size(self, before: School) -> float:
        return len(self.times)


@dataclass(frozen=True)
class Reshape(Change):
    """Other blocks for a lesson, or fewer hours."""

    lesson: int
    hours: int
    blocks: tuple[int, ...]

    @property
    def topic(self) -> object:
        return "shape", self.lesson

    def applied(self, plan: Plan) -> Plan:
        fields = {"hours": self.hours, "blocks": self.blocks} if self.hours else {"active": False}
        return edited(plan, Target("lesson", self.lesson), **fields)

    def wording(self, before: School, after: School) -> Wording:
        old, blocks = before.lessons[self.lesson], pattern(self.blocks)
        subject, classes = before.subjects[old.subject].name, class_names(before, self.lesson)
        name = tr(f"{subject} in {WHO}", f"{subject} di {WHO}") if classes else WHO
        if not self.hours:
            hours = PERIODS(old.hours)
            text = tr(f"Leave out {hours} of {name}.", f"Tiadakan {hours} {name}.")
        elif self.hours < old.hours:
            hours = PERIODS(self.hours) + (f" ({blocks})" if len(self.blocks) > 1 else "")
            text = tr(f"Cut {name} from {old.hours} to {hours}.", f"Kurangi {name} dari {old.hours} menjadi {hours}.")
        elif len(self.blocks) > len(old.usual_blocks):
            text = tr(f"Split {name} as {blocks}.", f"Pecah {name} menjadi {blocks}.")
        else:
            text = tr(f"Teach {name} as {blocks}.", f"Ajarkan {name} dalam blok {blocks}.")
        return Wording(text, text, classes or subject)

    def size(self, before: School) -> float:
        return 1 + 5 * (before.lessons[self.lesson].hours - self.hours)


@dataclass(frozen=True)
class HandOver(Change):
    lesson: int
    giver: int
    taker: int

    def applied(self, plan: Plan) -> Plan:
        teachers = plan.school.lessons[self.lesson].teachers
        handed = tuple(self.taker if teacher == self.giver else teacher for teacher in teachers)
        return edited(plan, Target("lesson", self.lesson), teachers=handed)

    def wording(self, before: School, after: School) -> Wording:
        giver, taker = before.teachers[self.giver].name, before.teachers[self.taker].name
        text = tr(f"Let {taker} take over {WHO} from {giver}.", f"Alihkan {WHO} dari {giver} kepada {taker}.")
        return Wording(text, text, lesson_name(before, self.lesson))

    def size(self, before: School) -> float:
        return 4


@dataclass(frozen=True)
class Rehouse(Change):
    lesson: int
    room: int | None

    def applied(self, plan: Plan) -> Plan:
        rooms = () if self.room is None else (self.room,)
        return edited(plan, Target("lesson", self.lesson), rooms=rooms, room_tag="")

    def wording(self, before: School, after: School) -> Wording:
        if self.room is None:
            text = tr(f"Hold {WHO} without a special room.", f"Adakan {WHO} tanpa ruang khusus.")
        else:
            room = before.rooms[self.room].name
            text = tr(f"Hold {WHO} in {room}.", f"Tempatkan {WHO} di {room}.")
        return Wording(text, text, lesson_name(before, self.lesson))

    def size(self, before: School) -> float:
        return 4 if self.room is None else 2


@dataclass(frozen=True)
class AddPeriod(Change):
    """A period at the end of a day. Whatever holds for the day's last period holds for it too."""

    slot: Slot

    def applied(self, plan: Plan) -> Plan:
        school, day = plan.school, plan.school.week.days[self.slot.day]
        last = Slot(self.slot.day, day.teaching_rows[-1])
        usual, start = school.week.period(last), day.periods[-1].end
        end = None if start is None or usual.start is None or usual.end is None else start + usual.end - usual.start
        start, end = (start, end) if end is not None and end < 24 * 60 else (None, None)
        labels = {period.label for period in day.periods}
        number = max([len(day.teaching_rows), *(int(label) for label in labels if label.isdecimal())]) + 1
        days = list(school.week.days)
        days[self.slot.day] = replace(day, periods=(*day.periods, Period(str(number), start, end)))
        added = Slot(self.slot.day, len(day.periods))

        def longer(times: Times) -> Times:
            return times | {added} if last in times else times

        def away(things: Mapping[int, Bookable]) -> dict[int, Bookable]:
            return {
                key: replace(each, unavailable=longer(each.unavailable), rather_not=longer(each.rather_not))
                for key, each in things.items()
            }

        school = replace(
            school,
            week=replace(school.week, days=tuple(days)),
            teachers=away(school.teachers),
            classes=away(school.classes),
            rooms=away(school.rooms),
            rules={key: replace(rule, when=longer(rule.when)) for key, rule in school.rules.items()},
        )
        return replace(plan, school=school)

    def wording(self, before: School, after: School) -> Wording:
        text = tr(f"Add a period at the end of {WHO}.", f"Tambah satu jam di akhir hari {WHO}.")
        name = before.week.days[self.slot.day].name
        if self.slot.row > len(before.week.days[self.slot.day].periods):
            label = after.week.period(self.slot).label
            text = tr(f"Add period {label} as well on {WHO}.", f"Tambah juga jam ke-{label} pada hari {WHO}.")
        return Wording(text, text, name)

    def size(self, before: School) -> float:
        return 4.5


@dataclass(frozen=True)
class Ease(Change):
    """A must with another number or other times."""

    old: Rule
    new: Rule

    def applied(self, plan: Plan) -> Plan:
        if self.old.id == IMPLIED:
            return edited(plan, self.old.scope[0][0], max_hours=self.new.value)
        return with_rule(plan, self.new)

    def wording(self, before: School, after: School) -> Wording:
        old, new = self.old, self.new
        if old.id == IMPLIED:
            text = tr(
                f"Raise the max hours of {WHO} from {old.value} to {new.value}.",
                f"Naikkan jam maksimal {WHO} dari {old.value} menjadi {new.value}.",
            )
            return Wording(text, text, target_name(before, old.scope[0][0]))
        must = _quoted(after, old)
        if value := KINDS[old.kind].value:
            amount = value.unit(new.value or 0)
            return Wording(tr(f"Change {must} to {amount}.", f"Ubah {must} menjadi {amount}."))
        times = time_list(after.week, old.when ^ new.when)
        return Wording(tr(f"Allow {times} in spite of {must}.", f"Bolehkan {times} meskipun ada {must}."))

    def size(self, before: School) -> float:
        return 0.5 + len(self.old.when ^ self.new.when) + abs((self.old.value or 0) - (self.new.value or 0))


@dataclass(frozen=True)
class Soften(Change):
    """A must becomes a wish. `lessons` are those that then break it."""

    rule: Rule
    lessons: tuple[int, ...] = ()

    def applied(self, plan: Plan) -> Plan:
        rule = self.rule
        if rule == NO_CROSSING:
            return with_settings(plan, cross_breaks=True)
        wish = replace(plan.school.rules.get(rule.id, rule), weight=WISH_WEIGHT)
        if rule.id != IMPLIED:
            return with_rule(plan, wish)
        if rule.kind == "spread":
            return with_rule(with_settings(plan, spread_blocks=False), wish)
        if rule.kind == "room-capacity":
            return with_rule(plan, replace(wish, scope=tuple((Target("lesson", each),) for each in self.lessons)))
        owner = rule.scope[0][0]
        if rule.kind == "unavailable":
            wish = replace(wish, kind="not-in", when=unavailable(plan.school, owner))
            return with_rule(edited(plan, owner, unavailable=frozenset()), wish)
        return with_rule(edited(plan, owner, max_hours=None), wish)

    def wording(self, before: School, after: School) -> Wording:
        names = lessons_name(before, self.lessons)
        if self.rule == NO_CROSSING:
            return Wording(tr("Let blocks run across a break.", "Bolehkan blok terpotong istirahat."))
        if self.rule.id == IMPLIED and self.rule.kind == "room-capacity":
            return Wording(tr(f"Accept too few seats for {names}.", f"Terima kursi yang kurang untuk {names}."))
        must = _quoted(after, self.rule)
        if all(lesson_name(before, lesson) in must for lesson in self.lessons):
            return Wording(tr(f"Make {must} a wish.", f"Jadikan {must} keinginan."))
        return Wording(
            tr(f"Make {must} a wish; {names} would break it.", f"Jadikan {must} keinginan; {names} akan melanggarnya.")
        )

    def size(self, before: School) -> float:
        return 3 + len(self.lessons) / 2
