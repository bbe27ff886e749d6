"""Read a FET file of version 5, 6 or 7."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from xml.etree.ElementTree import Element, tostring

from tuisched.errors import Problem
from tuisched.formats.fet.constraints import NotUnderstood, Translator, times_of
from tuisched.formats.fet.data import Data
from tuisched.formats.fet.document import Fault, Fields, parse, weight_of
from tuisched.formats.fet.foreign import kept
from tuisched.formats.fet.locks import RoomLock, housed, rules_still_needed
from tuisched.formats.fet.vocabulary import OLD_NAMES, TERMS
from tuisched.formats.input import read_bytes
from tuisched.language import MUSTS, RULES, WISHES, listing, tr
from tuisched.limits import MAX_ROWS, require_within
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule, Target
from tuisched.model.school import School
from tuisched.model.settings import Settings
from tuisched.model.text import clean_name
from tuisched.model.timetable import Block, in_order
from tuisched.model.week import Day, Period, Slot, Times, Week

# Before version 6 each mode was a program of its own, known by the end of its version.
_OLD_MODES = {"ma|morocco|algeria": "Mornings_Afternoons", "bp": "Block_Planning", "mathmake": "Terms"}
_ABSORBED = ("NotAvailableTimes", "ActivityPreferredStartingTime", "ActivityPreferredRoom")
_BELLS = re.compile(r"\s*([01]?\d|2[0-3])[:.h]([0-5]\d)\s*[-–]\s*([01]?\d|2[0-3])[:.h]([0-5]\d)\s*")


def read_fet(path: Path) -> tuple[Plan, list[Problem]]:
    return _Reader(parse(read_bytes(path), path.name), path.name).read()


class _Reader:
    def __init__(self, root: Element, file_name: str) -> None:
        self.root, self.data = root, Data(root, file_name)
        self.rules: list[Rule] = []
        self.pins: dict[int, Block] = {}
        self.room_locks: list[RoomLock] = []
        self.away: dict[Target, Times] = {}

    def read(self) -> tuple[Plan, list[Problem]]:
        data = self.data
        elements = [*self.root.iterfind("Time_Constraints_List/*"), *self.root.iterfind("Space_Constraints_List/*")]
        require_within(len(elements), MAX_ROWS, RULES, data.file_name)
        name = clean_name(self.root.findtext("Institution_Name") or "")
        settings = Settings("" if name == "Default institution" else name, spread_blocks=False, cross_breaks=False)
        week = self._week()
        school = School(week, data.teachers, data.classes, data.subjects, data.rooms, data.lessons, {}, settings)
        translator, problems = Translator(data, school), self._mode()
        seen: Counter[str] = Counter()
        for element in elements:
            seen[element.tag] += 1
            try:
                self._constraint(translator, Fields(element))
            except Fault:
                with data.at(f"{element.tag} #{seen[element.tag]}"):
                    raise
        school = self._finish(school)
        problems += _not_understood(rule for rule in self.rules if not rule.foreign.startswith("<Mode"))
        if lost := listing(map(str, sorted(translator.lost_activities))):
            message = tr(
                f"{data.file_name} has constraints for activities that it does not list ({lost}); those are left out.",
                f"{data.file_name} memuat batasan untuk aktivitas yang tidak tercantum ({lost}); itu dilewati.",
            )
            problems.append(Problem("warning", message))
        return Plan(school, in_order(self.pins.values())), problems

    def _week(self) -> Week:
        breaks: set[Slot] = set()
        for tag in ("ConstraintBreakTimes", "ConstraintBreak"):
            with self.data.at(tag):
                for fields in map(Fields, self.root.iterfind(f"Time_Constraints_List/{tag}")):
                    if fields.flag("Active", True) and weight_of(fields.text("Weight_Percentage")) is None:
                        breaks |= times_of(self.data, fields)
        periods, pause = _periods(self.data.hours), tr("Break", "Istirahat")
        return Week(
            tuple(
                Day(
                    name, tuple(replace(p, pause=pause) if (day, row) in breaks else p for row, p in enumerate(periods))
                )
                for day, name in enumerate(self.data.days)
            )
        )

    def _mode(self) -> list[Problem]:
        version = self.root.get("version", "")
        old = (mode for ending, mode in _OLD_MODES.items() if re.match(rf"5[\d.]*-({ending})\d*\b", version))
        mode = clean_name(self.root.findtext("Mode") or "") or next(old, "Official")
        if mode.lower() == "official":
            return []
        header = Element("Mode", {name: self.root.findtext(name) or "" for name in TERMS if self.root.findtext(name)})
        header.text = mode
        note = f"Mode {mode}"
        self.rules.append(Rule(0, "unsupported", note=note, foreign=tostring(header, "unicode")))
        message = tr(
            f"{self.data.file_name} is in FET's {mode} mode, which is not understood. It is read as an ordinary "
            "week, and its timetable is never called complete.",
            f"{self.data.file_name} memakai mode {mode} dari FET, yang tidak dipahami. Berkas dibaca sebagai minggu "
            "biasa, dan jadwalnya tidak pernah dinyatakan lengkap.",
        )
        return [Problem("warning", message)]

    def _constraint(self, translator: Translator, fields: Fields) -> None:
        name = fields.element.tag.removeprefix("Constraint")
        name = OLD_NAMES.get(name, name)
        if name.startswith("BasicCompulsory"):
            return
        try:
            rules = translator.rules(name, fields)
        except NotUnderstood:
            rules = [kept(fields, self.data)]
        except Fault:
            # FET itself never looks at what is switched off.
            if fields.flag("Active", True):
                raise
            rules = [kept(fields, self.data)]
        for rule in rules:
            if not (name.endswith(_ABSORBED) and rule.must and rule.active and self._absorb(name, rule, fields)):
                self.rules.append(rule)

    def _absorb(self, name: str, rule: Rule, fields: Fields) -> bool:
        """Take a must that our model says without a rule: an unavailable time, a pin, a pin's room."""
        shape = [target.kind for selector in rule.scope for target in selector]
        if name.endswith("NotAvailableTimes") and shape in (["teacher"], ["class"], ["room"]):
            owner = rule.scope[0][0]
            self.away[owner] = self.away.get(owner, frozenset()) | rule.when
            return True
        if name == "ActivityPreferredStartingTime" and rule.kind == "starts-in" and len(rule.when) == 1:
            lesson, (start,) = self.data.lessons[int(fields.text("Activity_Id"))], rule.when
            return self.pins.setdefault(lesson.id, Block(lesson.id, start, lesson.hours, pinned=True)).start == start
        if name == "ActivityPreferredRoom" and len(rule.rooms) == 1:
            real_rooms = self.data.names["Room"].find_all(fields.texts("Real_Room"))
            number, permanent = int(fields.text("Activity_Id")), fields.flag("Permanently_Locked")
            self.room_locks.append(RoomLock(number, rule, real_rooms, permanent, fields))
            return True
        return False

    def _finish(self, school: School) -> School:
        teachers, classes, rooms = dict(school.teachers), dict(school.classes), dict(school.rooms)
        for (kind, number), times in self.away.items():
            assert isinstance(number, int)
            if kind == "teacher":
                teachers[number] = replace(teachers[number], unavailable=times)
            elif kind == "class":
                classes[number] = replace(classes[number], unavailable=times)
            else:
                rooms[number] = replace(rooms[number], unavailable=times)
        school = replace(school, teachers=teachers, classes=classes, rooms=rooms)
        passing = self._house_pins(school)
        school = replace(school, rules=_numbered(self.rules))
        needed = _numbered(rules_still_needed(school, passing), len(self.rules) + 1)
        return replace(school, rules={**school.rules, **needed})

    def _house_pins(self, school: School) -> list[RoomLock]:
        """Give the pins their rooms, and return the locks that say no more than that."""
        passing = []
        for lock in self.room_locks:
            pin, room = self.pins.get(lock.lesson), school.rooms[lock.rule.rooms[0]]
            if pin and pin.room is None:
                pin = self.pins[lock.lesson] = housed(school, pin, lock)
            taken = pin is not None and pin.room == room.id
            if taken and not lock.permanent:
                passing.append(lock)
            else:
                self.rules.append(lock.rule)
            open_choice = any(len(part) > 1 for part in room.made_of)
            if lock.real_rooms and open_choice and not (pin and set(pin.room_parts) == set(lock.real_rooms)):
                self.rules.append(kept(lock.fields, self.data))
        return passing


def _numbered(rules: Iterable[Rule], first: int = 1) -> dict[int, Rule]:
    return {number: rule.but(id=number) for number, rule in enumerate(rules, first)}


def _periods(hours: list[str]) -> list[Period]:
    """With bell times, where every hour is named like "07:00-07:40" and they follow each other."""
    found = [_BELLS.fullmatch(hour) for hour in hours]
    bells = [int(match[at]) * 60 + int(match[at + 1]) for match in found if match for at in (1, 3)]
    starts, ends = bells[::2], bells[1::2]
    if all(found) and bells == sorted(bells) and all(map(int.__lt__, starts, ends)):
        return list(map(Period, hours, starts, ends))
    return list(map(Period, hours))


def _not_understood(rules: Iterable[Rule]) -> Iterable[Problem]:
    counts = Counter((rule.note, rule.must) for rule in rules if rule.kind == "unsupported" and rule.active)
    for (name, must), count in counts.items():
        many = (MUSTS if must else WISHES)(count)
        message = tr(
            f"Not understood, so not followed: {name} ({many}).",
            f"Tidak dipahami, jadi tidak diikuti: {name} ({many}).",
        )
        if must:
            message += tr(" The timetable is never called complete.", " Jadwal tidak pernah dinyatakan lengkap.")
        yield Problem("warning", message)
