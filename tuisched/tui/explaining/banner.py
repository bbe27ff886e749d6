"""A line that shows, on every tab, for as long as the checks prove the data impossible."""

from __future__ import annotations

import asyncio

from rich.text import Text

from tuisched.explain.cause import sentences
from tuisched.explain.checks import find_causes
from tuisched.language import language, tr
from tuisched.model.plan import Plan
from tuisched.tui.look import look
from tuisched.tui.text import fit
from tuisched.tui.widgets.lines import Lines


def _question(plan: Plan) -> tuple[object, ...]:
    """What the checks depend on. A block that is longer than the solver's was joined by hand."""
    lessons = plan.school.lessons
    telling = (b for b in plan.timetable if b.pinned or (b.length > 2 and not lessons[b.lesson].blocks))
    return plan.school, tuple(telling), language()


class Banner(Lines):
    DEFAULT_CSS = "Banner { display: none; padding: 0 1; }"

    def __init__(self) -> None:
        super().__init__(self._line)
        self._causes: list[str] = []
        self._wanted: Plan | None = None
        self._asked: tuple[object, ...] = ()
        self._busy = False

    def follow(self, plan: Plan) -> None:
        """Keys do not wait for the checks, and of several quick changes only the last is checked."""
        if (question := _question(plan)) != self._asked:
            self._asked, self._wanted = question, plan
            if not self._busy:
                self._busy = True
                self.run_worker(self._check(), group="checks")

    async def _check(self) -> None:
        try:
            while plan := self._wanted:
                self._wanted = None
                causes = await asyncio.to_thread(find_causes, plan)
                if not self._wanted:
                    self._causes, self.display = sentences(plan.school, causes), bool(causes)
                    self.refresh()
        finally:
            self._busy = False

    def _line(self, width: int) -> list[Text]:
        if not self._causes:
            return []
        more = f" +{len(self._causes) - 1}" if len(self._causes) > 1 else ""
        key = Text.assemble((more, look().error), ("  F ", look().accent + look().heading), tr("fixes", "perbaikan"))
        return [Text.assemble((fit(f"✗ {self._causes[0]}", width - key.cell_len), look().error), key)]
