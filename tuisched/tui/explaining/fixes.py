"""Why the timetable cannot be completed, and the fixes as they are found. A digit applies one."""

from __future__ import annotations

import asyncio
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.widgets import Static

from tuisched.explain.answer import Explanation, Fix
from tuisched.explain.lookout import explain_in_job
from tuisched.language import Phrase, tr
from tuisched.model.plan import Plan
from tuisched.solve.options import Options, Result
from tuisched.solve.process import Job
from tuisched.tui.explaining.paragraphs import Paragraph, hanging, paragraph
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.widgets.dialog import Dialog

if TYPE_CHECKING:
    from tuisched.tui.workspace import Workspace

SECONDS = 60.0
TICK_SECONDS = 0.15


class FixesDialog(Dialog[Fix]):
    WIDTH = 110
    DEFAULT_CSS = """
    FixesDialog #causes { height: auto; max-height: 38vh; }
    FixesDialog #fixes { height: auto; max-height: 42vh; margin-top: 1; }
    """
    BINDINGS = keymap(
        Key("1", "apply(0)", Phrase("apply that fix", "terapkan perbaikan itu"), footer=True, shown_as="1-9"),
        *(Binding(str(at + 1), f"apply({at})") for at in range(1, 9)),
        Key("down", "scroll(1)", Phrase("scroll", "gulir"), footer=True, priority=True, shown_as="↑↓"),
        Binding("up", "scroll(-1)", priority=True),
    )

    def __init__(self, plan: Plan, options: Options, result: Result | None) -> None:
        super().__init__(tr("Why it is not complete", "Mengapa belum lengkap"))
        self._job = Job(explain_in_job, plan, replace(options, time_limit=SECONDS), result)
        self._found: Explanation | None = None
        self._fixes: list[Fix] = []  # in the order found, so that a number never changes its meaning
        self._searching = True
        self._causes, self._offers = Static(), Static()

    def body(self) -> ComposeResult:
        yield VerticalScroll(self._causes, id="causes")
        yield VerticalScroll(self._offers, id="fixes")

    def on_mount(self) -> None:
        self._draw()
        self.run_worker(self._search(), group="explain")

    async def _search(self) -> None:
        news: list[Explanation] = []
        job = asyncio.ensure_future(asyncio.to_thread(self._job.run, news.append))
        try:
            while not job.done():
                await asyncio.wait([job], timeout=TICK_SECONDS)
                while news:
                    self._take(news.pop(0))
            job.result()
        finally:
            self._job.stop()
            self._searching = False
            if self.is_attached:
                self._draw()

    def _take(self, found: Explanation) -> None:
        self._found = found
        self._fixes += [fix for fix in found.fixes if all(fix.changes != known.changes for known in self._fixes)]
        self._draw()

    def _draw(self) -> None:
        self._causes.update(hanging(self._why()))
        self._offers.update(hanging(self._what_helps()))
        self.refresh_bindings()

    def _why(self) -> Iterator[Paragraph]:
        found = self._found
        if found is None:
            yield paragraph("…", tr("Looking for the cause", "Mencari penyebabnya"), style=look().muted)
            return
        if not found.solved:
            sign, style = ("✗", look().error) if found.impossible else ("!", look().warning)
            yield paragraph(sign, found.verdict, style, style + look().heading)
        yield from (paragraph("·", words) for words in (*found.causes, found.doubt) if words)
        yield from (paragraph("*", cost.message, look().accent) for cost in found.pin_costs)

    def _what_helps(self) -> Iterator[Paragraph]:
        if self._fixes:
            words = tr(
                "Each was tried, and gives a complete timetable:", "Sudah dicoba dan menghasilkan jadwal lengkap:"
            )
            yield paragraph("✓", words, look().good, look().heading)
        for number, fix in enumerate(self._fixes, 1):
            yield paragraph(str(number), str(fix), look().accent + look().heading)
        if self._searching and self._found:
            yield paragraph("…", tr("Trying fixes", "Mencoba perbaikan"), style=look().muted)
        elif not (self._searching or self._fixes):
            yield paragraph("", tr("No fix was found in the time.", "Belum ada perbaikan yang ditemukan."))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "apply" or parameters[0] in range(len(self._fixes))

    def action_apply(self, at: int) -> None:
        self.dismiss(self._fixes[at])

    def action_scroll(self, lines: int) -> None:
        """Through the causes, and then on through the fixes."""
        parts = list(self.query(VerticalScroll))[::lines]
        movable = (part for part in parts if 0 <= part.scroll_y + lines <= part.max_scroll_y)
        if part := next(movable, None):
            part.scroll_relative(y=lines, animate=False, immediate=True)


def offer_fixes(workspace: Workspace, result: Result | None = None) -> None:
    """`result` is that of the solve that has just ended. Without one, a fix stays near the present timetable."""
    plan, options = workspace.project.plan, workspace.solver.options
    figures = workspace.figures.exact(plan)
    if not (figures.unplaced or figures.hard_violations):
        words = tr("Nothing is left to place, and no must is broken.", "Semua terjadwal, tanpa melanggar keharusan.")
        workspace.say(words, "good")
        return

    def apply(fix: Fix) -> None:
        workspace.shell.change(fix.applied(plan), str(fix))
        more = tr("u undoes this.", "Tekan u untuk mengurungkan.")
        if workspace.figures.exact(workspace.project.plan).broken_wishes:
            more += tr(" s solves again, for the wishes.", " Tekan s untuk memperbaiki keinginan.")
        workspace.say(f"{workspace.said} {more}", "good")

    keep = options.keep if result else any(not block.pinned for block in plan.timetable)
    workspace.shell.ask(FixesDialog(plan, replace(options, keep=keep), result), apply)
