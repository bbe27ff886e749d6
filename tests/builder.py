"""Small schools for tests, written by name."""

from dataclasses import replace

from tuisched.model.entities import Lesson, Room, SchoolClass, Subject, Teacher
from tuisched.model.naming import class_names
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule, Target
from tuisched.model.school import School, next_id
from tuisched.model.settings import Settings
from tuisched.model.timetable import Block, in_order
from tuisched.model.week import Day, Period, Slot, Week

DAY_NAMES = ("Senin", "Selasa", "Rabu", "Kamis", "Jumat", "Sabtu", "Minggu")


def week(days=5, periods=6, break_after=None):
    rows, minute = [], 7 * 60
    for number in range(1, periods + 1):
        rows.append(Period(str(number), minute, minute + 40))
        minute += 40
        if number == break_after:
            rows.append(Period("", minute, minute + 20, "Istirahat"))
            minute += 20
    return Week(tuple(Day(name, tuple(rows)) for name in DAY_NAMES[:days]))


def slots(day, *rows):
    return frozenset(Slot(day, row) for row in rows)


class Builder:
    """Names are created on first use. Each method returns the id of what it made or found."""

    def __init__(self, days=5, periods=6, break_after=None, **settings):
        self.week, self.settings = week(days, periods, break_after), Settings(**settings)
        self.teachers, self.classes, self.subjects, self.rooms, self.lessons, self.rules = {}, {}, {}, {}, {}, {}
        self.blocks = []

    def _named(self, things, make, name, fields):
        found = next((thing for thing in things.values() if thing.name == name), None) or make(next_id(things), name)
        things[found.id] = replace(found, **fields)
        return found.id

    def teacher(self, name, **fields):
        return self._named(self.teachers, Teacher, name, fields)

    def group(self, name, **fields):
        return self._named(self.classes, SchoolClass, name, fields)

    def subject(self, name, **fields):
        return self._named(self.subjects, Subject, name, fields)

    def room(self, name, **fields):
        return self._named(self.rooms, Room, name, fields)

    def lesson(self, teacher, subject, group, hours, blocks=(), **fields):
        """`teacher` is "A", "A + B", "A | B" or ""; `group` is "7A", "7A + 7B" or ""."""
        field, joint = ("teacher_options", " | ") if " | " in teacher else ("teachers", " + ")
        fields[field] = tuple(self.teacher(name) for name in teacher.split(joint) if name)
        classes = tuple(self.group(name) for name in group.split(" + ") if name)
        number = next_id(self.lessons)
        self.lessons[number] = Lesson(number, self.subject(subject), hours, classes=classes, blocks=blocks, **fields)
        return number

    def rule(self, kind, scope="", value=None, **fields):
        """`scope` as in the workbook: "teachers", "class:7A & tag:x", "lesson:1; lesson:2"."""
        selectors = tuple(tuple(map(self._target, part.split(" & "))) for part in scope.split("; ") if part)
        number = next_id(self.rules)
        self.rules[number] = Rule(number, kind, selectors, value, **fields)
        return number

    def _target(self, text):
        kind, _, name = text.partition(":")
        finders = {
            "teacher": self.teacher,
            "class": self.group,
            "subject": self.subject,
            "room": self.room,
            "lesson": int,
        }
        return Target(kind, finders.get(kind, str)(name) if name else None)

    def place(self, lesson, day, row, length=1, **fields):
        self.blocks.append(Block(lesson, Slot(day, row), length, **fields))
        return self.blocks[-1]

    @property
    def school(self):
        things = (self.teachers, self.classes, self.subjects, self.rooms, self.lessons, self.rules)
        return School(self.week, *map(dict, things), self.settings)

    @property
    def timetable(self):
        return in_order(self.blocks)

    @property
    def plan(self):
        return Plan(self.school, self.timetable)


def lessons_of(plan):
    """Each as its teachers, subject, classes and hours."""
    school = plan.school
    return [
        (
            " + ".join(school.teachers[number].name for number in lesson.teachers),
            school.subjects[lesson.subject].name,
            class_names(school, lesson.id),
            lesson.hours,
        )
        for lesson in school.lessons.values()
    ]
