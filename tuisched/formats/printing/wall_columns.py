"""The wall sheet's columns: for each class its subjects, teachers' codes and rooms."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

from tuisched.formats.export_options import Owner
from tuisched.formats.printing.content import Cell, Key, Legend, Line, Look, line
from tuisched.formats.printing.material import Material, joined
from tuisched.formats.printing.measure import column_width, text_width
from tuisched.language import tr
from tuisched.model.abbreviations import room_codes, subject_labels, teacher_codes
from tuisched.model.timetable import Block
from tuisched.model.week import Slot

CLOSED_MARK = "×"

_WIDEST = 16.0
_NARROWEST = (2.6, 1.9, 1.9)


@dataclass
class ClassColumn:
    name: str
    cells: dict[Slot, tuple[Cell, ...]]  # subject, teacher and, if the class uses any, room
    widths: list[float]
    blocks: set[Block]


class WallColumns:
    """With `in_full`, subjects and rooms go by name, not code. The class None holds the lessons without one."""

    def __init__(self, material: Material, classes: Sequence[int | None], *, in_full: bool) -> None:
        self.material, self.school = material, material.school
        school = self.school
        self.teachers = teacher_codes(school)
        self.subjects = {each.id: each.name for each in school.subjects.values()} if in_full else subject_labels(school)
        self.rooms = {each.id: each.name for each in school.rooms.values()} if in_full else room_codes(school)
        self.columns = [self._column(group) for group in classes]
        self._even_out()

    def legends(self, columns: list[ClassColumn]) -> tuple[Legend, ...]:
        """Of the codes that these columns show."""
        school, blocks = self.school, set().union(*(column.blocks for column in columns))
        teachers = {teacher for block in blocks for teacher in school.teachers_of(block)}
        subjects = {school.lessons[block.lesson].subject for block in blocks}
        rooms = {block.room for block in blocks if block.room is not None}
        fill = self.material.teacher_fill
        keys = {
            tr("Teachers", "Guru"): [Key(self.teachers[n], school.teachers[n].name, fill([n])) for n in teachers],
            tr("Subjects", "Mata pelajaran"): [Key(self.subjects[n], school.subjects[n].name) for n in subjects],
            tr("Rooms", "Ruang"): [Key(self.rooms[n], school.rooms[n].name) for n in rooms],
        }
        telling = {
            title: [key for key in found if key.code.casefold() != key.meaning.casefold()]
            for title, found in keys.items()
        }
        return tuple(Legend(title, tuple(sorted(found, key=_code_order))) for title, found in telling.items() if found)

    def _column(self, group: int | None) -> ClassColumn:
        placed = self.material.blocks.get(None if group is None else Owner("class", group), {})
        blocks = {block for running in placed.values() for block in running}
        count = 3 if any(block.room is not None for block in blocks) else 2
        away = frozenset() if group is None else self.school.class_unavailable[group]
        made: dict[tuple[Block, ...], tuple[Cell, ...]] = {}
        cells: dict[Slot, tuple[Cell, ...]] = {}
        for slot in self.school.week.slots:
            running = tuple(placed.get(slot, ()))
            if not running:
                closed = Cell((Line(CLOSED_MARK),), Look.CLOSED, wrap=False) if slot in away else Cell(wrap=False)
                cells[slot] = (closed._replace(columns=count),)
                continue
            if running not in made:
                made[running] = self._cells(running, group)[:count]
            cells[slot] = made[running]
        widths = [
            min(max(column_width(each[part] for each in made.values()), _NARROWEST[part]), _WIDEST)
            for part in range(count)
        ]
        name = tr("No class", "Tanpa kelas") if group is None else self.school.classes[group].name
        longest = max((text_width(word, True) for word in name.split()), default=0)
        widths[0] += max(0.0, min(max(longest, text_width(name, True) / 2.5) + 0.6, _WIDEST) - sum(widths))
        return ClassColumn(name, cells, widths, blocks)

    def _cells(self, running: tuple[Block, ...], group: int | None) -> tuple[Cell, ...]:
        """Lessons of parallel groups get a line each."""
        subjects, codes, rooms = [], [], []
        for block in running:
            teachers = self.school.teachers_of(block)
            subject = self.subjects[self.school.lessons[block.lesson].subject]
            groups = joined(self.material.groups_within(block, group), 2) if group is not None else ""
            subjects.append(line(f"{subject} ({groups})" if groups else subject))
            shown = [self.teachers[teacher] for teacher in teachers]
            text = "+".join(shown if len(shown) <= 3 else (shown[0], str(len(shown) - 1)))
            codes.append(line(text, bold=True, fill=self.material.teacher_fill(teachers)))
            rooms.append(line("" if block.room is None else self.rooms[block.room]))
        code = Cell(tuple(codes), wrap=False)
        if len(codes) == 1:
            code = Cell((codes[0]._replace(fill=""),), fill=codes[0].fill, wrap=False)
        return Cell(tuple(subjects), align="left", wrap=False), code, Cell(tuple(rooms), wrap=False)

    def _even_out(self) -> None:
        for part in range(len(_NARROWEST)):
            having = [column.widths for column in self.columns if len(column.widths) > part]
            usual = median(widths[part] for widths in having) if having else 0
            for widths in having:
                widths[part] = max(widths[part], usual)


def _code_order(key: Key) -> str:
    """So that G2 comes before G10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), key.code.casefold())
