"""Runs each method in turn on the open project, and lets the user take one's timetable."""

from __future__ import annotations

import asyncio
from dataclasses import replace
from typing import TYPE_CHECKING

from textual.app import ComposeResult

from tuisched.language import Phrase, number, tr
from tuisched.model.plan import Plan
from tuisched.solve.options import METHODS, Options
from tuisched.tui.comparing.attempt import Attempt, columns
from tuisched.tui.keys import Key, keymap
from tuisched.tui.solving.solver import solve_job
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.lines import Lines, muted_lines
from tuisched.tui.widgets.table import Row, Table

if TYPE_CHECKING:
    from tuisched.tui.workspace import Workspace

FIRST_LIMIT = 10.0
LONGER = 3
TICK_SECONDS = 0.25


def start_comparison(workspace: Workspace) -> None:
    plan, shell = workspace.project.plan, workspace.shell
    if not (plan.school.active_lessons and plan.school.week.slots):
        nothing = tr(
            "There is nothing to compare on yet. Press 2 to enter the week and the lessons.",
            "Belum ada yang bisa dibandingkan. Tekan 2 untuk mengisi jam dan pelajaran.",
        )
        shell.say(nothing, "warning")
        return

    def take(attempt: Attempt) -> None:
        assert attempt.found
        label = tr(f"Took the timetable of: {attempt.name}", f"Memakai jadwal hasil: {attempt.name}")
        shell.change(replace(plan, timetable=attempt.found.timetable), label)

    last = workspace.solver.options
    shell.ask(MethodsDialog(plan, replace(last, keep=False, time_limit=min(last.time_limit, FIRST_LIMIT))), take)


class MethodsDialog(Dialog[Attempt]):
    """Answers the attempt whose timetable is to be used."""

    WIDTH = 80
    DEFAULT_CSS = """
    MethodsDialog #about { height: 3; padding: 0 1; }
    MethodsDialog Table { height: 6; }
    MethodsDialog #note { height: 3; padding: 1 1 0 1; }
    """
    BINDINGS = keymap(
        Key("enter", "take", Phrase("use this timetable", "pakai jadwal ini"), footer=True),
        Key("+", "longer", Phrase("again, with more time", "ulangi, lebih lama"), footer=True),
    )

    def __init__(self, plan: Plan, options: Options) -> None:
        super().__init__(tr("Compare the methods", "Bandingkan metode"))
        self._plan, self._options = plan, options
        self._attempts: list[Attempt] = []
        self._table: Table[Attempt] = Table()
        self._about = Lines(lambda width: muted_lines(self, self._about_text(), width), id="about")
        self._note = Lines(lambda width: muted_lines(self, self._note_text(), width), id="note")

    def body(self) -> ComposeResult:
        yield self._about
        yield self._table
        yield self._note

    def on_mount(self) -> None:
        self._begin()

    def on_table_highlighted(self) -> None:
        self._note.refresh()
        self.refresh_bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "take" or bool(self._table.current and self._table.current.found)

    def why_not(self, action: str) -> str:
        return tr("This method has no timetable yet.", "Metode ini belum punya jadwal.") if action == "take" else ""

    def action_take(self) -> None:
        self.dismiss(self._table.current)

    def action_longer(self) -> None:
        self._options = replace(self._options, time_limit=LONGER * self._options.time_limit)
        self._begin()

    def _begin(self) -> None:
        self._attempts = [Attempt(replace(self._options, method=method)) for method in METHODS]
        self._about.refresh()
        self._fill()
        self.run_worker(self._take_turns(self._attempts), group="compare", exclusive=True)

    async def _take_turns(self, attempts: list[Attempt]) -> None:
        """One at a time, so that each has the whole machine and the seconds can be compared."""
        for attempt in attempts:
            job = solve_job(self._plan, attempt.options)
            turn = asyncio.ensure_future(asyncio.to_thread(attempt.run, job, self._plan))
            try:
                while not turn.done():
                    await asyncio.wait([turn], timeout=TICK_SECONDS)
                    self._fill()
            finally:
                job.stop()
            turn.result()

    def _fill(self) -> None:
        best = min((each.found.rank for each in self._attempts if each.found), default=None)
        rows = [
            Row(each, each.cells(best=bool(each.found and each.found.rank == best)), muted=each.began is None)
            for each in self._attempts
        ]
        self._table.show(columns(), rows)

    def _about_text(self) -> str:
        limit = number(self._options.time_limit)
        return tr(
            f"Each method starts from the pins and gets at most {limit} s. Waiting is in periods a day. "
            "★ marks the best. Nothing changes until you press enter.",
            f"Tiap metode mulai dari yang dikunci, paling lama {limit} detik. Menunggu dalam jam per hari. "
            "★ yang terbaik. Jadwal baru berubah setelah enter.",
        )

    def _note_text(self) -> str:
        return self._table.current.note() if self._table.current else ""
