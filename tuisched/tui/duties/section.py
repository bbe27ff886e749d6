"""The base of the Duties tab's parts."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, ClassVar

from rich.text import Text
from textual.widget import Widget

from tuisched.language import Phrase
from tuisched.model.duties import Duties
from tuisched.model.plan import Plan
from tuisched.tui.part import Part

if TYPE_CHECKING:
    from tuisched.tui.duties.pane import DutiesPane


class Section(Part, Widget):
    TITLE: ClassVar[Phrase]
    DEFAULT_CSS = """
    Section { height: 1fr; layout: vertical; }
    Section Lines { padding: 0 1; }
    """

    def __init__(self, pane: DutiesPane) -> None:
        super().__init__()
        self.pane = pane

    @property
    def plan(self) -> Plan:
        return self.pane.plan

    @property
    def duties(self) -> Duties:
        return self.pane.plan.duties

    def fill(self) -> None:
        """Called on being shown, and after each change while shown."""

    def wrapped(self, texts: Iterable[Text], width: int, most: int) -> list[Text]:
        lines = [line for text in texts for line in text.wrap(self.app.console, max(1, width))]
        if len(lines) > most:
            lines[most - 1].truncate(width - 1)
            lines[most - 1].append("…")
        return lines[:most]
