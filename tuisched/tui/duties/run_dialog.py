"""Before a roster is made: the kinds of commitment that count, the method, and how many candidates."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.geometry import clamp
from textual.widgets import Static

from tuisched.duties.making import METHODS, MOST_CANDIDATES, RosterOptions
from tuisched.duties.notices import data_warnings
from tuisched.duties.situation import Situation
from tuisched.duties.words import COMMITMENTS, caps_name, kind_name
from tuisched.language import Phrase, tr
from tuisched.tui.keys import Key, keymap
from tuisched.tui.page import toned
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.table import Column, Row, Table

_METHODS = {
    "exact": (
        Phrase("exact", "eksak"),
        Phrase("most posts, even hours, most wishes", "pos terbanyak, jam merata, keinginan"),
    ),
    "priority": (
        Phrase("priority", "prioritas"),
        Phrase("hard shifts first, in one pass", "sif sulit dahulu, sekali jalan"),
    ),
}


class Run(NamedTuple):
    options: RosterOptions
    ignored: frozenset[str]


class RunDialog(Dialog[Run]):
    DEFAULT_CSS = "RunDialog Table { height: auto; max-height: 45vh; margin: 1 0; } RunDialog Static { max-height: 5; }"
    BINDINGS = keymap(
        Key("enter", "start", Phrase("start", "mulai"), footer=True),
        Key("space", "turn(1)", Phrase("tick", "centang"), footer=True),
        Key("right", "turn(1)", Phrase("change", "ubah"), footer=True, shown_as="←→"),
        Binding("left", "turn(-1)"),
    )

    def __init__(self, situation: Situation, options: RosterOptions) -> None:
        super().__init__(tr("Make a roster", "Susun jadwal piket"))
        self._situation, self._ignored = situation, frozenset(situation.ignored)
        self._options = replace(options, keep=False)
        self._table: Table[tuple[str, str]] = Table()

    def body(self) -> ComposeResult:
        yield self._table
        caps = caps_name(self._situation.duties.caps) or tr("none", "tidak ada")
        about = tr(
            f"Ticked kinds keep people off shifts. Pins stay.\nCaps: {caps}.",
            f"Jenis yang dicentang menghalangi piket. Yang dikunci tetap.\nBatas: {caps}.",
        )
        warnings = (toned(problem.message, "warning") for problem in data_warnings(self._situation.plan))
        yield Static(Text("\n").join([Text(about), *warnings]))

    def on_mount(self) -> None:
        self._fill()

    def action_start(self) -> None:
        self.dismiss(Run(self._options, self._ignored))

    def action_turn(self, step: int) -> None:
        options = self._options
        match self._table.current:
            case ("kind", kind):
                self._ignored ^= {kind}
            case ("keep", _):
                self._options = replace(options, keep=not options.keep)
            case ("method", _):
                self._options = replace(options, method=METHODS[(METHODS.index(options.method) + step) % len(METHODS)])
            case ("candidates", _):
                self._options = replace(options, candidates=clamp(options.candidates + step, 1, MOST_CANDIDATES))
            case ("seed", _):
                self._options = replace(options, seed=max(0, options.seed + step))
        self._fill()

    def _fill(self) -> None:
        options, (method, about) = self._options, _METHODS[self._options.method]
        rows = [
            Row(
                ("kind", kind), (f"[{' ' if kind in self._ignored else 'x'}] {kind_name(kind)}", "", COMMITMENTS(count))
            )
            for kind, count in self._situation.kinds.most_common()
        ]
        if self._situation.duties.roster:
            keep = f"[{'x' if options.keep else ' '}] {tr('Only mend', 'Perbaiki saja')}"
            only = tr("fill what is empty or clashes", "isi yang kosong atau bentrok")
            rows.insert(0, Row(("keep", ""), (keep, "", only)))
        seed = tr("another gives other rosters", "angka lain memberi hasil lain")
        rows += [
            Row(("method", ""), (tr("Method", "Metode"), f"‹ {method} ›", str(about))),
            Row(("candidates", ""), (tr("Candidates", "Calon"), f"‹ {options.candidates} ›", "")),
            Row(("seed", ""), (tr("Seed", "Angka acak"), f"‹ {options.seed} ›", seed)),
        ]
        self._table.show([Column(), Column(width=13), Column()], rows)
