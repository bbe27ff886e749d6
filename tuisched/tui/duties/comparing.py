"""Two rosters side by side."""

from __future__ import annotations

from dataclasses import dataclass

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from tuisched.duties.check import check_roster
from tuisched.duties.compare import Comparison, compare, difference_lines
from tuisched.duties.situation import Situation
from tuisched.errors import Problem
from tuisched.language import Phrase, tr
from tuisched.model.duties import Duties, Roster
from tuisched.tui.look import look
from tuisched.tui.page import toned
from tuisched.tui.text import one_line
from tuisched.tui.widgets.dialog import Dialog


@dataclass(frozen=True, eq=False)
class Entry:
    """A roster in the list of candidates."""

    name: Phrase
    roster: Roster
    hand_made: bool = False
    unmatched: int = 0
    problems: tuple[Problem, ...] = ()

    def against(self, other: Entry, duties: Duties) -> Comparison:
        return compare(duties, self.roster, other.roster, (self.unmatched, other.unmatched))


class ComparisonDialog(Dialog[None]):
    WIDTH = 110
    TALL = True

    def __init__(self, situation: Situation, one: Entry, other: Entry) -> None:
        super().__init__(f"{one.name} ⇄ {other.name}")
        self._situation, self._entries = situation, (one, other)

    def body(self) -> ComposeResult:
        duties, (one, other) = self._situation.duties, self._entries
        comparison = one.against(other, duties)
        lines = [Text(comparison.sentence, look().heading)]
        for entry in self._entries:
            report = check_roster(self._situation, entry.roster)
            lines += [Text(), Text.assemble((one_line(f"{entry.name}: "), look().heading), report.headline)]
            lines += [toned(fault.message, "error" if fault.must else "warning") for fault in report.faults]
            lines += [toned(problem.message, "warning") for problem in entry.problems]
        if comparison.differences:
            lines += [Text(), Text(tr("Differences", "Perbedaan"), look().heading)]
            lines += [Text(one_line(line)) for line in difference_lines(duties, comparison)]
        with VerticalScroll():
            yield Static(Text("\n").join(lines))
