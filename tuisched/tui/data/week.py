"""The week editor: days side by side, each with its own periods and breaks."""

from __future__ import annotations

from rich.text import Text
from textual.app import ComposeResult

from tuisched.language import DAYS, PERIODS, Phrase, tr
from tuisched.model.naming import clock
from tuisched.model.week import Slot
from tuisched.project.editing import days, periods
from tuisched.project.editing.bells import length_of, span_text
from tuisched.tui.data import week_forms
from tuisched.tui.data.grid import CellGrid, Cells
from tuisched.tui.data.section import Section, carry_out
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.text import one_line
from tuisched.tui.widgets.lines import Lines

_ON_A_PERIOD = ("edit", "delete", "delete_everywhere")
_ON_A_DAY = ("insert", "day", "copy", "add_day", "delete_day", "move_day")
_WITH_END_BELLS = 15


class WeekEditor(Section):
    DEFAULT_CSS = "WeekEditor > Lines { height: 2; padding: 0 1; }"
    HELP_TEXT = Phrase(
        "Placed lessons, availability and rules follow their periods. If a change would lose any, you are asked first.",
        "Jadwal, ketersediaan dan aturan mengikuti jamnya. Bila ada yang akan hilang, Anda ditanya dulu.",
    )
    BINDINGS = keymap(
        Key(
            "enter",
            "edit",
            Phrase("edit", "ubah"),
            Phrase("Edit this period: its bells, or make it a break", "Ubah jam ini: waktunya, atau jadikan istirahat"),
            footer=True,
        ),
        Key(
            "d",
            "day",
            Phrase("this day", "atur hari"),
            Phrase("Set this whole day: name, periods, breaks", "Atur hari yang dipilih: nama, jam, istirahat"),
            footer=True,
        ),
        Key(
            "W",
            "week",
            Phrase("all days", "semua hari"),
            Phrase("Set all days at once", "Atur semua hari sekaligus"),
            footer=True,
        ),
        Key("a,insert", "insert(False)", Phrase("add", "tambah"), Phrase("Add a period", "Tambah jam"), footer=True),
        Key(
            "b",
            "insert(True)",
            Phrase("break", "istirahat"),
            Phrase("Add a break or an assembly", "Tambah istirahat atau upacara"),
            footer=True,
        ),
        Key(
            "x,delete", "delete", Phrase("delete", "hapus"), Phrase("Delete this period", "Hapus jam ini"), footer=True
        ),
        Key(
            "X",
            "delete_everywhere",
            Phrase("delete on all days", "hapus di semua hari"),
            Phrase("Delete this period on every day that has it", "Hapus jam ini di semua hari yang memilikinya"),
        ),
        Key(
            "c",
            "copy",
            Phrase("copy day", "salin hari"),
            Phrase("Copy this day's bells to other days", "Salin bel hari yang dipilih ke hari lain"),
            footer=True,
        ),
        Key("A", "add_day", Phrase("add a day", "tambah hari")),
        Key("D", "delete_day", Phrase("delete this day", "hapus hari yang dipilih")),
        Key("<", "move_day(-1)", Phrase("move this day earlier", "majukan hari yang dipilih")),
        Key(">", "move_day(1)", Phrase("move this day later", "mundurkan hari yang dipilih")),
    )

    def __init__(self) -> None:
        super().__init__()
        self._grid, self._below = CellGrid(), Lines(self._draw_below)

    @property
    def _slot(self) -> Slot:
        return Slot(self._grid.column, self._grid.row)

    @property
    def _on_period(self) -> bool:
        week = self.school.week
        return self._slot.day < len(week.days) and self._slot.row < len(week.days[self._slot.day].periods)

    def compose(self) -> ComposeResult:
        yield self._grid
        yield self._below

    def refresh_content(self) -> None:
        week = self.school.week
        roomy = (self.app.size.width - 1) // max(1, len(week.days)) > _WITH_END_BELLS

        def cell(row: int, day: int) -> Text:
            if row >= len(week.days[day].periods):
                return Text()
            period = week.days[day].periods[row]
            if not period.teaches:
                return Text(f" ░ {period.pause}", look().warning)
            bells = span_text(period) if roomy or period.start is None else clock(period.start)
            return Text.assemble((f"{period.label:>2} ", look().heading), (bells, look().muted))

        def footing(day: int) -> Text:
            return Text(f" {PERIODS(len(week.days[day].teaching_rows))}", look().accent)

        rows = max((len(day.periods) for day in week.days), default=0)
        self._grid.show(
            Cells(
                rows, len(week.days), cell, lambda day: f" {week.days[day].name}", 10, 20, footing=footing, align="left"
            )
        )

    def on_resize(self) -> None:
        self.refresh_content()

    def on_cell_grid_moved(self) -> None:
        self._below.refresh()
        self.refresh_bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in _ON_A_PERIOD:
            return self._on_period
        return action not in _ON_A_DAY or bool(self.school.week.days)

    def action_week(self) -> None:
        week_forms.ask_week(self.shell)

    def action_day(self) -> None:
        week_forms.ask_day(self.shell, self._slot.day)

    def action_edit(self) -> None:
        week_forms.ask_period(self.shell, self._slot)

    def action_insert(self, pause: bool) -> None:
        week_forms.ask_insert(self.shell, self._slot, pause=pause)

    def action_copy(self) -> None:
        week_forms.ask_copy_day(self.shell, self._slot.day)

    def action_add_day(self) -> None:
        week_forms.ask_new_day(self.shell, self._slot.day)

    def action_delete(self) -> None:
        slot = self._slot
        carry_out(self.shell, lambda plan: periods.delete_period(plan, slot, [slot.day]))

    def action_delete_everywhere(self) -> None:
        slot = self._slot
        carry_out(
            self.shell, lambda plan: periods.delete_period(plan, slot, periods.alike_days(plan.school.week, slot))
        )

    def action_delete_day(self) -> None:
        day = self._slot.day
        carry_out(self.shell, lambda plan: days.delete_day(plan, day))

    def action_move_day(self, step: int) -> None:
        day = self._slot.day
        if 0 <= day + step < len(self.school.week.days):
            carry_out(
                self.shell, lambda plan: days.move_day(plan, day, day + step), lambda: self._grid.action_step(0, step)
            )

    def _draw_below(self, width: int) -> list[Text]:
        week = self.school.week
        if not week.days:
            return [
                Text(tr("No days yet. Press W to set up the week.", "Belum ada hari. Tekan W untuk mengatur minggu."))
            ]
        parts = []
        if self._on_period:
            period = week.period(self._slot)
            minutes = length_of(period) and tr(f"{length_of(period)} minutes", f"{length_of(period)} menit")
            parts = [
                f"{week.days[self._slot.day].name} {period.label}".strip(),
                period.pause,
                span_text(period),
                minutes or "",
            ]
        total = f"{DAYS(len(week.days))} · {PERIODS(len(week.slots))} · " + tr(
            "a adds a period, b a break; x deletes; c copies the day",
            "a tambah jam, b istirahat, x hapus, c salin hari",
        )
        return [Text(one_line(" · ".join(filter(None, parts)))), Text(total, look().muted)]
