"""Hours by teacher and class, typed in place as in a spreadsheet."""

from __future__ import annotations

from collections.abc import Callable

from rich.cells import cell_len
from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding

from tuisched.language import Phrase, tr
from tuisched.model.entities import Lesson
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.project.editing import lessons, loads, named
from tuisched.project.editing.draft import NAMED, Edit
from tuisched.project.editing.loads import Classes, Load
from tuisched.project.editing.losses import losses
from tuisched.project.editing.totals import Total, class_totals, teacher_totals
from tuisched.tui.data.editing import ask_edit, fields_for, new_names, totals_line
from tuisched.tui.data.grid import CellGrid, Cells
from tuisched.tui.data.section import carry_out, plan_of
from tuisched.tui.forms.field import Values
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.text import fit, one_line
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.lines import Lines


def teacher_names(school: School, lesson: Lesson | Load) -> str:
    options = " | ".join(school.teachers[number].name for number in lesson.teacher_options)
    return " + ".join(filter(None, (*(school.teachers[number].name for number in lesson.teachers), options)))


class Matrix(Dialog[None]):
    """A dialog, so that digits are hours here and not the keys of the tabs."""

    WIDTH = 400
    TALL = True
    DEFAULT_CSS = "Matrix > #frame.tall { max-height: 100%; } Matrix Lines { height: 2; }"
    HELP_TEXT = Phrase(
        "Type a number in a cell, then move on: that saves it. The number beside a subject is the teacher's total.",
        "Ketik angka di sel, lalu pindah: angka itu tersimpan. Angka di samping mapel adalah jumlah jam gurunya.",
    )
    BINDINGS = keymap(
        Key(
            "enter,tab",
            "next",
            Phrase("next", "lanjut"),
            Phrase("Save the cell and go to the next", "Simpan sel dan pindah ke berikutnya"),
            footer=True,
        ),
        Key(
            "a",
            "add_row",
            Phrase("add row", "tambah baris"),
            Phrase("Add a row: a teacher and a subject", "Tambah baris: guru dan mapel"),
            footer=True,
        ),
        Key(
            "f",
            "repeat",
            Phrase("as left", "seperti kiri"),
            Phrase("Copy the cell on the left and move on", "Salin sel di kiri lalu maju"),
            footer=True,
        ),
        Key(
            "x,delete",
            "clear",
            Phrase("clear", "hapus"),
            Phrase("Delete this cell's lesson", "Hapus pelajaran di sel ini"),
            footer=True,
        ),
        Key("u,ctrl+z", "undo", Phrase("undo", "urungkan"), footer=True),
        Key("U,ctrl+y", "redo", Phrase("redo", "ulangi")),
        Key("c", "add_classes", Phrase("add classes", "tambah kelas"), footer=True),
        Binding("backspace", "rub_out"),
        Binding("up", "move(-1, 0)", priority=True),
        Binding("down", "move(1, 0)", priority=True),
        Binding("left,shift+tab", "move(0, -1)", priority=True),
        Binding("right", "move(0, 1)", priority=True),
    )

    def __init__(self, lesson: int | None) -> None:
        super().__init__(tr("Hours by teacher and class", "Jam per guru dan kelas"))
        self._first_lesson = lesson
        self._grid, self._below = CellGrid(), Lines(self._draw_below)
        self._rows: list[Load] = []  # An emptied row stays until the matrix closes.
        self._columns: list[Classes] = []
        self._lessons: dict[tuple[Load, Classes], list[Lesson]] = {}
        self._class_totals: dict[int, Total] = {}
        self._teacher_totals: dict[int, Total] = {}
        self._typed, self._typed_at = "", (0, 0)

    @property
    def _plan(self) -> Plan:
        return plan_of(self.shell)

    def body(self) -> ComposeResult:
        yield self._grid
        yield self._below

    def on_mount(self) -> None:
        self._reload()
        lesson = self._plan.school.lessons.get(self._first_lesson or 0)
        if lesson and (loads.load_of(lesson), lesson.classes) in self._lessons:
            self._grid.move_to(self._rows.index(loads.load_of(lesson)), self._columns.index(lesson.classes))

    def on_resize(self) -> None:
        self._reload()

    def on_screen_resume(self) -> None:
        self._reload()

    def on_cell_grid_moved(self) -> None:
        if self._typed and self._typed_at != (self._grid.row, self._grid.column):
            with self.shell.guarded():
                self._commit()
        self._below.refresh()

    def on_key(self, event: events.Key) -> None:
        if event.character and event.character in "0123456789" and self._rows and self._columns:
            self._typed, self._typed_at = (self._typed + event.character)[:3], (self._grid.row, self._grid.column)
            self._grid.refresh()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action not in ("next", "repeat", "clear") or bool(self._rows and self._columns)

    def action_rub_out(self) -> None:
        self._typed = self._typed[:-1]
        self._grid.refresh()

    def action_move(self, rows: int, columns: int) -> None:
        self._commit(lambda: self._grid.action_step(rows, columns))

    def action_next(self) -> None:
        row, column = divmod(self._grid.row * len(self._columns) + self._grid.column + 1, len(self._columns))
        self._commit(lambda: self._grid.move_to(row, column if row < len(self._rows) else self._grid.column))

    def action_repeat(self) -> None:
        row, column = self._grid.row, self._grid.column
        if self._typed:
            self.action_next()
        elif column:
            self._typed, self._typed_at = str(self._hours(row, column - 1)), (row, column)
            self.action_next()

    def action_clear(self) -> None:
        self._typed, self._typed_at = "0", (self._grid.row, self._grid.column)
        self._commit()

    def action_undo(self) -> None:
        if not self._typed and self.shell.project:
            self.shell.project.undo()
        self._typed = ""
        self._reload()

    def action_redo(self) -> None:
        if self.shell.project:
            self.shell.project.redo()
        self._reload()

    def action_cancel(self) -> None:
        self._commit(self._leave)

    def action_add_classes(self) -> None:
        fields = fields_for(self.shell, named.ENTRIES["classes"][:1], [NAMED["classes"](0, "")])
        title = Phrase("Add classes", "Tambah kelas")
        self._commit(
            lambda: ask_edit(self.shell, title, fields, lambda plan, typed: named.add_named(plan, "classes", typed))
        )

    def action_add_row(self) -> None:
        made: list[Load] = []

        def edit(plan: Plan, typed: Values) -> Edit:
            names, load = loads.named_load(plan, typed["teacher"], typed["subject"])
            made[:] = [load]
            return names

        def show(_: Edit) -> None:
            self._rows = list(dict.fromkeys(self._rows + made))
            self._reload()
            self._grid.move_to(self._rows.index(made[0]), 0)

        fields, title = (
            fields_for(self.shell, lessons.ENTRIES[:2], [lessons.BLANK]),
            Phrase("Add a row", "Tambah baris"),
        )
        self._commit(lambda: ask_edit(self.shell, title, fields, edit, preview=new_names, done=show))

    def _leave(self) -> None:
        self.dismiss(None)

    def _commit(self, then: Callable[[], object] = lambda: None) -> None:
        def finish() -> None:
            self._reload()
            then()

        (row, column), typed, self._typed = self._typed_at, self._typed, ""
        self._grid.refresh()
        if not typed:
            then()
            return
        load, classes, hours = self._rows[row], self._columns[column], int(typed)

        def warn(plan: Plan, edit: Edit) -> list[str]:
            return [*edit.cautions, *losses(plan, edit.plan, "lessons", () if hours else edit.numbers)]

        carry_out(self.shell, lambda plan: loads.set_hours(plan, load, classes, hours), finish, warn)

    def _reload(self) -> None:
        school = self._plan.school
        self._lessons, self._columns = loads.cells(school), loads.columns(school)
        self._class_totals, self._teacher_totals = class_totals(school), teacher_totals(school)
        rows = dict.fromkeys((*self._rows, *(load for load, _ in self._lessons)))
        self._rows = [
            load
            for load in rows
            if load.subject in school.subjects and school.teachers.keys() >= {*load.teachers, *load.teacher_options}
        ]
        names = [" + ".join(school.classes[each].name for each in classes) or "–" for classes in self._columns]
        side = max(12, min(26, self.app.size.width // 5))

        def label(row: int) -> Text:
            load = self._rows[row]
            total = self._teacher_totals[load.teachers[0]] if len(load.teachers) == 1 else None
            hours = (
                Text(f"{'✗' * total.over}{total.hours}", look().error if total.over else look().muted)
                if total
                else Text()
            )
            hours.align("right", 4)
            return (
                Text(f"{fit(teacher_names(school, load), side)} {fit(school.subjects[load.subject].name, side - 2)}")
                + hours
            )

        narrowest = max(5, min(9, max(map(cell_len, names), default=0)))
        self._grid.show(
            Cells(
                len(self._rows),
                len(names),
                self._cell,
                names.__getitem__,
                narrowest,
                12,
                label,
                2 * side + 4,
                self._footing,
                tr("Total", "Jumlah"),
            )
        )
        self.refresh_bindings()

    def _hours(self, row: int, column: int) -> int:
        return sum(lesson.hours for lesson in self._lessons.get((self._rows[row], self._columns[column]), ()))

    def _cell(self, row: int, column: int) -> Text:
        if self._typed and (row, column) == self._typed_at:
            return Text(f"{self._typed}_")
        hours = self._hours(row, column)
        return Text(str(hours)) if hours else Text("·", look().faint)

    def _footing(self, column: int) -> Text:
        if len(self._columns[column]) != 1:
            return Text()
        total = self._class_totals[self._columns[column][0]]
        if total.over or total.hours == total.room_for:
            return Text(f"✗{total.hours}", look().error) if total.over else Text(f"✓{total.hours}", look().good)
        return Text(f"{total.hours}/{total.room_for}", look().muted)

    def _draw_below(self, width: int) -> list[Text]:
        if not self._columns:
            return [Text(tr("Press c to add the classes.", "Tekan c untuk menambah kelas."))]
        if not self._rows:
            return [Text(tr("Press a to add a teacher and a subject.", "Tekan a untuk menambah guru dan mapel."))]
        school, load, classes = self._plan.school, self._rows[self._grid.row], self._columns[self._grid.column]
        totals = [
            (school.teachers[each].name, self._teacher_totals[each]) for each in load.teachers + load.teacher_options
        ]
        totals += [(school.classes[each].name, self._class_totals[each]) for each in classes]
        hint = tr("Type the hours a week. Moving on saves them.", "Ketik jumlah jam seminggu. Pindah sel menyimpannya.")
        here = Text.assemble(one_line(school.subjects[load.subject].name), " · ", totals_line(totals))
        return [here, Text(hint, look().muted)]
