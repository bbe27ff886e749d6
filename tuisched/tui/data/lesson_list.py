"""The list of lessons."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from rich.text import Text

from tuisched.language import LESSONS, PERIODS, Phrase, tr
from tuisched.model.entities import Lesson
from tuisched.model.naming import class_names
from tuisched.model.school import School
from tuisched.project.editing.bulk import copy_lessons, switch
from tuisched.project.editing.draft import Draft
from tuisched.project.editing.lessons import (
    BLANK,
    ENTRIES,
    add_lessons,
    blocks_text,
    change_lessons,
    lessons_title,
    room_text,
)
from tuisched.project.editing.totals import Total, class_totals, teacher_totals
from tuisched.tui.data.editing import ask_edit, fields_for, lesson_totals, new_names, totals_line
from tuisched.tui.data.list_rows import Cells
from tuisched.tui.data.listing import Listing
from tuisched.tui.data.matrix import Matrix, teacher_names
from tuisched.tui.data.paste import PASTE_KEY, PasteDialog
from tuisched.tui.data.section import carry_out, plan_of
from tuisched.tui.data.suggestions import suggestions
from tuisched.tui.forms.field import YES_NO, Field
from tuisched.tui.keys import Key, keymap
from tuisched.tui.widgets.table import Column

if TYPE_CHECKING:
    from tuisched.tui.app import Shell


class Lessons(Listing):
    LISTED = "lessons"
    ROW_ACTIONS = ("switch", "copy")
    EMPTY = Phrase(
        "No lessons yet. Press a to type them, or m to fill in a table of teachers and classes. "
        "Or copy rows in Excel and paste them here.",
        "Belum ada pelajaran. Tekan a untuk mengetiknya, atau m untuk mengisi tabel guru dan kelas. "
        "Atau salin baris di Excel lalu tempel di sini.",
    )
    BINDINGS = keymap(
        Key(
            "m",
            "matrix",
            Phrase("matrix", "matriks"),
            Phrase("Matrix: hours by teacher and class", "Matriks: jam per guru dan kelas"),
            footer=True,
        ),
        Key(
            "c",
            "copy",
            Phrase("copy class", "salin kelas"),
            Phrase("Copy a class's lessons to others", "Salin pelajaran suatu kelas ke kelas lain"),
        ),
        Key(
            "t",
            "switch",
            Phrase("on/off", "nyala/mati"),
            Phrase("Leave out of the timetable, or take in again", "Keluarkan dari jadwal, atau pakai lagi"),
        ),
        PASTE_KEY,
    )

    def __init__(self) -> None:
        super().__init__()
        self._class_totals: dict[int, Total] = {}
        self._teacher_totals: dict[int, Total] = {}

    def columns(self) -> list[Column]:
        lessons = self.school.lessons.values()
        return [
            Column(tr("Teacher", "Guru")),
            Column(tr("Subject", "Mapel")),
            Column(tr("Class", "Kelas")),
            Column(tr("Hours", "JP"), align="right"),
            Column(tr("Blocks", "Blok") * any(lesson.blocks for lesson in lessons)),
            Column(tr("Room", "Ruang") * any(lesson.rooms or lesson.room_tag for lesson in lessons)),
            Column(tr("Tags", "Label") * any(lesson.tags for lesson in lessons)),
        ]

    def cell_maker(self) -> Callable[[Any], Cells]:
        school, draft = self.school, Draft(self.plan)
        self._class_totals, self._teacher_totals = class_totals(school), teacher_totals(school)
        return lambda lesson: (
            teacher_names(school, lesson),
            school.subjects[lesson.subject].name,
            class_names(school, lesson.id),
            str(lesson.hours) if lesson.active else tr(f"{lesson.hours} off", f"{lesson.hours} mati"),
            blocks_text(lesson.blocks),
            room_text(draft, lesson),
            "; ".join(lesson.tags),
        )

    def about(self, number: int) -> list[Text]:
        school, lesson = self.school, self.school.lessons[number]
        totals = [(school.classes[each].name, self._class_totals[each]) for each in lesson.classes]
        teachers = lesson.teachers + lesson.teacher_options
        return [totals_line(totals + [(school.teachers[each].name, self._teacher_totals[each]) for each in teachers])]

    def summary(self) -> str:
        lessons = (self.things.get(row.key) for row in self.table.rows)
        return PERIODS(sum(lesson.hours for lesson in lessons if lesson and lesson.active))

    def action_add(self) -> None:
        self._ask_new(BLANK, Phrase("Add lessons", "Tambah pelajaran"), again=True)

    def action_duplicate(self) -> None:
        title = Phrase("Add a lesson like this one", "Tambah pelajaran serupa")
        self._ask_new(self.things[self.chosen[0]], title, again=False)

    def action_edit(self) -> None:
        numbers = self.chosen
        ask_edit(
            self.shell,
            lessons_title(self.school, numbers),
            self._fields([self.things[number] for number in numbers]),
            lambda plan, typed: change_lessons(plan, numbers, typed),
            only_changed=True,
            preview=lesson_totals,
            preview_lines=4,
        )

    def action_switch(self) -> None:
        numbers = self.chosen
        carry_out(self.shell, lambda plan: switch(plan, "lessons", numbers))

    def action_matrix(self) -> None:
        self.shell.ask(Matrix(self.table.current))

    def action_copy(self) -> None:
        ask_copy(self.shell, next(iter(self.things[self.chosen[0]].classes), None))

    def action_paste(self) -> None:
        self.take_pasted("")

    def take_pasted(self, text: str) -> None:
        self.shell.ask(PasteDialog(self.plan, "lessons", text, self.show_result))

    def _fields(self, lessons: list[Lesson]) -> list[Field]:
        entries = [replace(entry, more=not self.school.rooms) if entry.name == "room" else entry for entry in ENTRIES]
        return fields_for(self.shell, entries, lessons, BLANK)

    def _ask_new(self, like: Lesson, title: Phrase, *, again: bool) -> None:
        ask_edit(
            self.shell,
            title,
            self._fields([like]),
            lambda plan, typed: add_lessons(plan, typed, like),
            only_changed=True,
            preview=lesson_totals,
            preview_lines=4,
            done=self.show_result,
            again=again,
            take_cells=self.take_pasted,
        )


def ask_copy(shell: Shell, source: int | None) -> None:
    school: School = plan_of(shell).school
    classes = suggestions(school, "classes")
    name = "" if source is None else Draft(plan_of(shell)).lookup("classes").text(source)
    hint = Phrase(
        "Such as 7B-7D, or 7*. A subject that a class has already is left as it is.",
        "Misalnya 7B-7D, atau 7*. Mapel yang sudah ada di suatu kelas tidak diubah.",
    )
    fields = [
        Field("source", Phrase("From class", "Dari kelas"), name, required=True, suggest=lambda: classes),
        Field(
            "targets",
            Phrase("To classes", "Ke kelas"),
            "",
            hint,
            required=True,
            suggest=lambda: classes,
            separators=";,",
            creates=True,
        ),
        Field("teachers", Phrase("Same teachers", "Guru yang sama"), "yes", choices=YES_NO),
    ]
    ask_edit(
        shell,
        Phrase("Copy a class's lessons", "Salin pelajaran suatu kelas"),
        fields,
        lambda plan, typed: copy_lessons(
            plan, typed["source"], typed["targets"], with_teachers=typed["teachers"] == "yes"
        ),
        preview=lambda edit: [*new_names(edit), LESSONS(len(edit.numbers))],
        focus="targets" if name else "source",
    )
