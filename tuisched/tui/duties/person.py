"""One person's week: their shifts among their commitments."""

from __future__ import annotations

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding

from tuisched.duties.check import RosterReport
from tuisched.duties.situation import Situation
from tuisched.duties.words import SHIFTS, caps_name, hours
from tuisched.language import Phrase
from tuisched.tui.duties.cells import person_columns
from tuisched.tui.duties.grid import DayGrid
from tuisched.tui.keys import Key, keymap
from tuisched.tui.text import one_line
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.lines import Lines


class PersonWeek(Dialog[None]):
    WIDTH = 140
    TALL = True
    DEFAULT_CSS = "PersonWeek > #frame { padding: 0; } PersonWeek Lines { height: 2; padding: 0 1; }"
    BINDINGS = keymap(
        Key("]", "turn(1)", Phrase("other person", "orang lain"), footer=True, shown_as="[ ]"),
        Binding("[", "turn(-1)"),
    )

    def __init__(self, situation: Situation, report: RosterReport, person: int) -> None:
        super().__init__()
        self._situation, self._report, self._person = situation, report, person
        self._grid = DayGrid()

    def body(self) -> ComposeResult:
        yield self._grid
        yield Lines(lambda width: list(Text(one_line(str(self._grid.current or ""))).wrap(self.app.console, width)))

    def on_mount(self) -> None:
        self.action_turn(0)

    def on_day_grid_moved(self) -> None:
        self.query_one(Lines).refresh()

    def action_turn(self, step: int) -> None:
        staff = list(self._situation.duties.staff)
        self._person = number = staff[(staff.index(self._person) + step) % len(staff)]
        person, report = self._situation.duties.staff[number], self._report
        share = f"{SHIFTS(report.shifts[number])}, {hours(report.minutes[number])}"
        caps = caps_name(self._situation.caps_of(person))
        self.retitle(" · ".join(filter(None, (person.name, share, *person.tags, caps and f"≤ {caps}"))))
        self._grid.show(person_columns(self._situation, report, number))
