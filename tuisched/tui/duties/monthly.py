"""How much each teacher covered, month by month."""

from __future__ import annotations

from datetime import date

from textual.app import ComposeResult
from textual.binding import Binding

from tuisched.duties.tally import monthly_count
from tuisched.formats.cover_sheet import COVER_ENDINGS, count_header, write_monthly_count
from tuisched.language import Phrase, tr
from tuisched.model.plan import Plan
from tuisched.tui.duties.saving import ask_to_save
from tuisched.tui.keys import Key, keymap
from tuisched.tui.text import bar
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.table import Column, Row, Table


class MonthlyCount(Dialog[None]):
    WIDTH = 90
    TALL = True
    BINDINGS = keymap(
        Key("right", "turn(1)", Phrase("other month", "bulan lain"), footer=True, shown_as="←→"),
        Binding("left", "turn(-1)"),
        Key("P", "print", Phrase("print", "cetak"), footer=True),
    )

    def __init__(self, plan: Plan, when: date) -> None:
        super().__init__()
        self._plan, self._months = plan, when.year * 12 + when.month - 1
        self._table: Table[int] = Table()

    @property
    def _month(self) -> str:
        return f"{self._months // 12:04d}-{self._months % 12 + 1:02d}"

    @property
    def _title(self) -> str:
        return tr(f"Cover in {self._month}", f"Guru pengganti {self._month}")

    def body(self) -> ComposeResult:
        yield self._table

    def on_mount(self) -> None:
        self.action_turn(0)

    def action_turn(self, step: int) -> None:
        self._months += step
        tallies = monthly_count(self._plan, self._month)
        most, teachers = max((tally.covered for tally in tallies), default=0), self._plan.school.teachers
        rows = [
            Row(teacher, (teachers[teacher].name, bar(covered, most, 10).append(f" {covered}"), str(absent), str(ever)))
            for teacher, covered, absent, ever in tallies
        ]
        self._table.show(list(map(Column, count_header())), rows)
        self._table.move_to(0)
        self.retitle(self._title)

    def action_print(self) -> None:
        month = self._month
        ask_to_save(
            self.shell,
            self._title,
            COVER_ENDINGS,
            lambda path, _: write_monthly_count(self._plan, month, path, for_excel=True),
        )
