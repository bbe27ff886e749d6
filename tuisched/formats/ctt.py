"""Instances (.ctt) and solutions (.sol) of the 2007 International Timetabling Competition, track 3."""

from __future__ import annotations

import codecs
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from tuisched.errors import Problem, TuischedError
from tuisched.formats.input import read_bytes
from tuisched.formats.output import write_whole
from tuisched.language import PERIODS, Noun, tr
from tuisched.limits import MAX_DAYS, MAX_HOURS_PER_LESSON, MAX_LESSONS, MAX_PERIODS_PER_DAY, MAX_ROWS, require_within
from tuisched.model.entities import Lesson, Room, SchoolClass, Subject, Teacher
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule, Target
from tuisched.model.school import School
from tuisched.model.settings import Settings
from tuisched.model.text import clean_name, shown
from tuisched.model.week import Day, Period, Slot, Week

MISSING_DAY_COST = 5
ISOLATED_LECTURE_COST = 2

# Each section, with the header line that counts its lines.
_SECTIONS = {
    "COURSES:": "Courses:",
    "ROOMS:": "Rooms:",
    "CURRICULA:": "Curricula:",
    "UNAVAILABILITY_CONSTRAINTS:": "Constraints:",
}
_MOST_PEOPLE = 1_000_000


class _Line(NamedTuple):
    place: str
    words: list[str]

    def fault(self, english: str, indonesian: str) -> TuischedError:
        return TuischedError(f"{self.place}: {tr(english, indonesian)}")

    def expect(self, count: int) -> _Line:
        if (has := len(self.words)) != count:
            raise self.fault(
                f"The line has {has} values, and needs {count}.", f"Baris berisi {has} nilai, padahal perlu {count}."
            )
        return self

    def number(self, position: int, least: int, most: int) -> int:
        word = self.words[position] if position < len(self.words) else ""
        if word.isdecimal() and len(word) < 10 and least <= int(word) <= most:
            return int(word)
        raise self.fault(
            f"{shown(word)} is not a whole number from {least} to {most}.",
            f"{shown(word)} bukan bilangan bulat dari {least} sampai {most}.",
        )

    def course(self, name: str, courses: dict[str, int]) -> int:
        if name not in courses:
            raise self.fault(f"There is no course {shown(name)}.", f"Mata kuliah {shown(name)} tidak ada.")
        return courses[name]


def read_ctt(path: Path) -> tuple[Plan, list[Problem]]:
    header, sections = _split(path)
    days, periods = header["Days:"].number(1, 1, MAX_DAYS), header["Periods_per_day:"].number(1, 1, MAX_PERIODS_PER_DAY)
    rows = tuple(Period(str(row + 1)) for row in range(periods))
    week = Week(tuple(Day(tr("Day ", "Hari ") + str(day + 1), rows) for day in range(days)))
    courses, seats, curricula = (_numbered(sections[name]) for name in ("COURSES:", "ROOMS:", "CURRICULA:"))
    rooms = {
        number: Room(number, name, line.expect(2).number(1, 1, _MOST_PEOPLE))
        for (name, number), line in zip(seats.items(), sections["ROOMS:"], strict=True)
    }
    attending: dict[int, list[int]] = {number: [] for number in courses.values()}
    for number, line in enumerate(sections["CURRICULA:"], 1):
        for name in dict.fromkeys(line.expect(2 + line.number(1, 0, MAX_LESSONS)).words[2:]):
            attending[line.course(name, courses)].append(number)
    teachers: dict[str, int] = {}
    lessons, any_room = {}, tuple(rooms)
    for number, line in enumerate(sections["COURSES:"], 1):
        teacher = teachers.setdefault(line.expect(5).words[1], len(teachers) + 1)
        hours, size = line.number(2, 0, MAX_HOURS_PER_LESSON), line.number(4, 0, _MOST_PEOPLE)
        classes = tuple(attending[number])
        lessons[number] = Lesson(number, number, hours, (teacher,), classes, (1,) * hours, rooms=any_room, size=size)
    title = " ".join(header["Name:"].words[1:]) if "Name:" in header else ""
    school = School(
        week,
        {number: Teacher(number, name) for name, number in teachers.items()},
        {number: SchoolClass(number, name) for name, number in curricula.items()},
        {number: Subject(number, name) for name, number in courses.items()},
        rooms,
        lessons,
        {number: replace(rule, id=number) for number, rule in enumerate(_rules(sections, courses, days, periods), 1)},
        Settings(title, spread_blocks=False, cross_breaks=False),
    )
    return Plan(school), []


def _split(path: Path) -> tuple[dict[str, _Line], dict[str, list[_Line]]]:
    content = read_bytes(path)
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        whole = content.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError:
        whole = content.decode("cp1252", "replace")
    whole = whole.replace("\r\n", "\n").replace("\r", "\n")
    require_within(whole.count("\n"), MAX_ROWS, Noun("line", "lines", "baris"), path.name)
    top: list[_Line] = []
    sections: dict[str, list[_Line]] = {name: [] for name in _SECTIONS}
    current = top
    for number, text in enumerate(whole.split("\n"), 1):
        words = clean_name(text).split()
        if words == ["END."]:
            break
        if len(words) == 1 and words[0] in sections:
            current = sections[words[0]]
        elif words:
            current.append(_Line(f"{path.name}, {tr('line', 'baris')} {number}", words))
    header = {line.words[0]: line for line in top}
    for name in ("Days:", "Periods_per_day:", *_SECTIONS.values()):
        if name not in header:
            raise TuischedError(
                tr(
                    f"{path.name} is not an ITC-2007 file: it has no line '{name}'.",
                    f"{path.name} bukan berkas ITC-2007: baris '{name}' tidak ada.",
                )
            )
    for name, counter in _SECTIONS.items():
        stated, found = (
            header[counter].number(1, 0, MAX_LESSONS if name == "COURSES:" else MAX_ROWS),
            len(sections[name]),
        )
        if stated != found:
            raise header[counter].fault(
                f"It says {stated}, and the section {name[:-1]} has {found}.",
                f"Tertulis {stated}, padahal bagian {name[:-1]} berisi {found}.",
            )
    return header, sections


def _numbered(lines: list[_Line]) -> dict[str, int]:
    numbers: dict[str, int] = {}
    for line in lines:
        if (name := line.words[0]) in numbers:
            raise line.fault(f"{shown(name)} is listed twice.", f"{shown(name)} tercantum dua kali.")
        numbers[name] = len(numbers) + 1
    return numbers


def _rules(sections: dict[str, list[_Line]], courses: dict[str, int], days: int, periods: int) -> list[Rule]:
    each_lesson = ((Target("lessons"),),)
    rules = [
        Rule(0, "room-capacity", each_lesson, weight=1),
        Rule(0, "no-isolated", ((Target("classes"),),), weight=ISOLATED_LECTURE_COST),
        Rule(0, "max-rooms", each_lesson, 1, weight=1),
    ]
    for number, line in enumerate(sections["COURSES:"], 1):
        if least := line.number(3, 0, MAX_DAYS):
            rules.append(Rule(0, "min-days-per-week", ((Target("lesson", number),),), least, weight=MISSING_DAY_COST))
    banned: dict[int, set[Slot]] = {}
    for line in sections["UNAVAILABILITY_CONSTRAINTS:"]:
        slot = Slot(line.expect(3).number(1, 0, days - 1), line.number(2, 0, periods - 1))
        banned.setdefault(line.course(line.words[0], courses), set()).add(slot)
    return rules + [
        Rule(0, "not-in", ((Target("lesson", number),),), when=frozenset(slots)) for number, slots in banned.items()
    ]


def write_sol(plan: Plan, path: Path) -> list[Problem]:
    """A line for each placed period: course, room, day and teaching period, the last two from 0."""
    school = plan.school
    lessons_of_subject = Counter(lesson.subject for lesson in school.active_lessons)
    lines, roomless = [], 0
    for block in sorted(plan.timetable, key=lambda block: (block.lesson, block.start)):
        lesson = school.lessons[block.lesson]
        if not lesson.active:
            continue
        course = _one_word(school.subjects[lesson.subject].name)
        if lessons_of_subject[lesson.subject] > 1:
            course += f"#{lesson.id}"
        room = "-" if block.room is None else _one_word(school.rooms[block.room].name)
        roomless += block.length if block.room is None else 0
        for day, row in school.slots_of(block):
            lines.append(f"{course} {room} {day} {school.week.days[day].teaching_rows.index(row)}\n")
    write_whole(path, "".join(lines).encode("utf-8", "replace"))
    message = tr(
        f"A solution file names a room for every period, so '-' stands for the room of {PERIODS(roomless)}.",
        f"Berkas solusi menyebut ruang untuk setiap jam, jadi '-' menggantikan ruang pada {PERIODS(roomless)}.",
    )
    return [Problem("warning", message)] if roomless else []


def _one_word(name: str) -> str:
    return "_".join(name.split()) or "-"
