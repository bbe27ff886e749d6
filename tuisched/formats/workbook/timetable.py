"""The Timetable and Pins sheets, read back into blocks. A wrong timetable is left for the checker to judge."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from tuisched.formats.workbook import sheets
from tuisched.formats.workbook.body import fill_down
from tuisched.formats.workbook.book import Book, Row
from tuisched.formats.workbook.cutting import Cutter
from tuisched.formats.workbook.placements import Placement, Placements, chosen_teacher, teacher_fit
from tuisched.formats.workbook.values import NOTHING, yes_or_no
from tuisched.language import listing, tr
from tuisched.model.entities import Lesson
from tuisched.model.naming import lesson_name, span_name
from tuisched.model.school import School
from tuisched.model.timetable import Block, Timetable, in_order
from tuisched.model.week import Slot

Twins = tuple[Lesson, ...]
"""Lessons of one subject with the same classes and teachers, which six columns cannot tell apart."""


@dataclass(eq=False)
class _Meeting:
    """One period of one lesson, however many rows its classes and teachers take."""

    block: Block
    label: str  # the Block column: periods with the same one are one block
    teachers: tuple[int, ...]
    row: Row


Meetings = dict[Twins, dict[Slot, list[_Meeting]]]


def read_timetable(book: Book, school: School, placements: Placements) -> Timetable:
    meetings = _meetings(book, school, placements)
    cutter = Cutter(school)
    blocks = list(_pins(book, school, placements, meetings, cutter))
    placements.report_outdated(book)
    uncut: dict[Twins, list[Block]] = {}
    for twins, by_slot in meetings.items():
        for run, label in _runs(school, by_slot):
            if label:
                blocks.append(cutter.take_whole(run, twins))
            else:
                uncut.setdefault(twins, []).append(run)
    for twins in sorted(uncut, key=len):
        blocks += cutter.cut(uncut[twins], twins)
    return in_order(blocks)


def _meetings(book: Book, school: School, placements: Placements) -> Meetings:
    rows = book.rows(sheets.TIMETABLE)
    fill_down(rows, "day")
    fill_down(rows, "period")
    together: dict[object, list[tuple[Slot, Placement]]] = {}
    for row in rows:
        if row["subject"] and row["subject"] not in NOTHING and not placements.is_pause(row):
            for each in placements.of(row, "period"):
                for slot in each.slots:
                    key = (slot, each.subject, frozenset(each.teachers), each.room, row["lesson"], row["block"])
                    together.setdefault(key, []).append((slot, each))
        elif row["teacher"] and row["teacher"] not in NOTHING and not row["subject"]:
            row.require("subject")
    meetings: Meetings = {}
    for found in together.values():
        slot, waiting = found[0][0], [each for _, each in found]
        while waiting:
            first = waiting[0]
            twins = _twins(first, waiting)
            _take_rows(school, twins[0], slot, waiting)
            _add(meetings.setdefault(twins, {}).setdefault(slot, []), twins[0], slot, first)
    for twins, by_slot in meetings.items():
        partial = [each.row for found in by_slot.values() for each in found if each.teachers and _lacks(twins[0], each)]
        team = " + ".join(school.teachers[number].name for number in twins[0].teachers)
        cause = tr(
            f"This lesson is taught by {team}, and all of them are counted.",
            f"Pelajaran ini diampu {team}, dan semuanya dihitung.",
        )
        book.warn_rows(partial, "teacher", cause)
    return meetings


def _lacks(lesson: Lesson, meeting: _Meeting) -> bool:
    return teacher_fit(lesson, meeting.teachers) == 1


def _twins(placement: Placement, beside: list[Placement]) -> Twins:
    """Of a class's own lesson and a joint one, the joint one is meant when its other classes are there too."""
    present = {number for each in beside for number in each.classes}

    def people(lesson: Lesson) -> object:
        return set(lesson.classes), set(lesson.teachers), set(lesson.teacher_options)

    best = min(placement.lessons, key=lambda lesson: (len(set(lesson.classes) - present), -len(lesson.classes)))
    return tuple(lesson for lesson in placement.lessons if people(lesson) == people(best))


def _take_rows(school: School, lesson: Lesson, slot: Slot, waiting: list[Placement]) -> None:
    """Removes the first row, and one for each other class of its lesson."""
    first = waiting.pop(0)
    seen = set(first.classes)
    for each in list(waiting):
        if each.classes and seen.isdisjoint(each.classes) and lesson in each.lessons:
            seen.update(each.classes)
            waiting.remove(each)
    students = {part for number in seen for part in school.smallest_parts[number]}
    if absent := [
        school.classes[number].name for number in lesson.classes if not school.smallest_parts[number] & students
    ]:
        name, time, who = lesson_name(school, lesson.id), span_name(school.week, [slot]), listing(absent)
        cause = tr(
            f"{name} is a joint lesson, so {who} is counted on {time} too.",
            f"{name} adalah pelajaran gabungan, jadi {who} juga dihitung pada {time}.",
        )
        first.row.warn("class", cause)


def _add(meetings: list[_Meeting], lesson: Lesson, slot: Slot, placement: Placement) -> None:
    row, teachers = placement.row, placement.teachers
    for other in meetings:
        # A team may be written as a row for each teacher.
        team = other.teachers + teachers
        if teachers and other.teachers and len(set(team)) == len(team) and teacher_fit(lesson, team):
            other.teachers, other.block = team, replace(other.block, teacher=chosen_teacher(lesson, team))
            return
    pinned = row.read("pinned", yes_or_no, False)
    block = Block(lesson.id, slot, 1, placement.room, chosen_teacher(lesson, teachers), pinned, placement.room_parts)
    meetings.append(_Meeting(block, row["block"], teachers, row))


def _runs(school: School, by_slot: dict[Slot, list[_Meeting]]) -> list[tuple[Block, str]]:
    """Periods in a row, with the same room and teacher, as one long block. A break does not end it."""
    runs: list[tuple[Block, str]] = []
    ending: dict[tuple[Block, str], list[int]] = {}
    for slot in sorted(by_slot):
        following = school.week.covered(slot, 2)[1:]
        for meeting in by_slot[slot]:
            if earlier := ending.get((meeting.block, meeting.label)):
                at = earlier.pop()
                runs[at] = (replace(runs[at][0], length=runs[at][0].length + 1), meeting.label)
            else:
                at = len(runs)
                runs.append((meeting.block, meeting.label))
            for start in following:
                ending.setdefault((replace(meeting.block, start=start), meeting.label), []).append(at)
    return runs


def _pins(book: Book, school: School, placements: Placements, meetings: Meetings, cutter: Cutter) -> Iterator[Block]:
    """A pin takes the place of the same periods in the Timetable sheet."""
    rows = book.rows(sheets.PINS)
    twins_of: dict[int, list[Twins]] = {}
    for twins in meetings:
        for lesson in twins:
            twins_of.setdefault(lesson.id, []).append(twins)
    seen: dict[object, Placement] = {}
    for pin in (each for row in rows for each in placements.of(row, "periods")):
        row, start = pin.row, pin.slots[0]
        if school.week.covered(start, len(pin.slots)) != pin.slots:
            row.error("periods", _not_a_block(school, pin))
            continue
        earlier = seen.setdefault((pin.slots, pin.subject, tuple(lesson.id for lesson in pin.lessons)), pin)
        if earlier is not pin and not row["lesson"]:
            if earlier.classes == pin.classes:
                first = earlier.row.number
                row.warn("periods", tr(f"Row {first} has the same pin.", f"Baris {first} memuat kunci yang sama."))
            continue
        lessons = [lesson for lesson in pin.lessons if set(lesson.classes) == set(pin.classes)] or list(pin.lessons)
        run = Block(0, start, len(pin.slots), pin.room, None, True, pin.room_parts)
        teachers = pin.teachers
        for twins in (twins for lesson in pin.lessons for twins in twins_of.get(lesson.id, ())):
            if all(meetings[twins].get(slot) for slot in pin.slots):
                placed, *_ = [meetings[twins][slot].pop(0) for slot in pin.slots]
                lessons, teachers = [lesson for lesson in twins if lesson in pin.lessons], teachers or placed.teachers
                if pin.room is None:
                    run = replace(run, room=placed.block.room, room_parts=placed.block.room_parts)
                break
        block = cutter.take_whole(run, lessons)
        yield replace(block, teacher=chosen_teacher(school.lessons[block.lesson], teachers))


def _not_a_block(school: School, pin: Placement) -> str:
    if pause := school.week.period(pin.slots[0]).pause:
        return tr(
            f"That period is {pause}, so no lesson can be pinned there.",
            f"Jam itu dipakai {pause}, jadi pelajaran tidak bisa dikunci di sana.",
        )
    return tr(
        "A pin is one block of periods in a row, such as 3-4. Give each block its own row.",
        "Satu kunci adalah satu blok jam berurutan, seperti 3-4. Tulis tiap blok di baris sendiri.",
    )
