"""Offers the ways to make room for a block, each applied by one key."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Static

from tuisched.language import PERIODS, WISHES, Noun, Phrase, number, tr
from tuisched.model.abbreviations import subject_labels
from tuisched.model.naming import block_name, block_time, lesson_name
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.project.chains import OFFERED, Chain
from tuisched.project.moves import Hand
from tuisched.project.proposal import Proposal
from tuisched.rules.checker import Effect
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.text import one_line
from tuisched.tui.timetable.summary import fault_line
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.table import Column, Row, Table

MOVES = Noun("more move", "more moves", "pindahan lagi")


class _Way(NamedTuple):
    proposal: Proposal
    size: str
    effect: Text
    lessons: str
    steps: list[str]


class ChainDialog(Dialog[Proposal]):
    WIDTH = 100
    DEFAULT_CSS = """
    ChainDialog Table { height: auto; margin: 1 0; }
    ChainDialog #steps { padding: 0 1; }
    """
    BINDINGS = keymap(
        Key("enter", "apply", Phrase("do it", "terapkan"), footer=True),
        Key("1", "apply(0)", Phrase("by number", "menurut nomor"), footer=True, shown_as="1 2 3"),
        *(Binding(str(at + 1), f"apply({at})") for at in range(1, OFFERED + 2)),
    )

    def __init__(self, hand: Hand, found: Sequence[Chain], forcing: Proposal, displacing: Proposal | None) -> None:
        school = hand.school
        name = lesson_name(school, hand.block.lesson)
        super().__init__(tr(f"Make room for {name}", f"Beri tempat untuk {name}"))
        self._school = school
        self._ways = [_chain_way(school, chain) for chain in found]
        if forcing.possible:
            self._ways.append(_solver_way(forcing, only=not found))
        if displacing:
            self._ways.append(_displacing_way(hand, displacing))
        self._table: Table[int] = Table()

    def body(self) -> ComposeResult:
        yield self._table
        yield Static(id="steps")

    def on_mount(self) -> None:
        rows = [Row(at, (str(at + 1), way.size, way.effect, way.lessons)) for at, way in enumerate(self._ways)]
        self._table.show([Column(width=1), Column(), Column(), Column()], rows)
        self.query_one("#steps").styles.height = max(3, *(len(way.steps) + 2 for way in self._ways))

    def on_table_highlighted(self) -> None:
        way = self._ways[self._table.cursor]
        held = way.proposal.add[0]
        first = f"{lesson_name(self._school, held.lesson)} → {block_time(self._school, held)}"
        lines = [Text(one_line(first), look().heading), *(Text(one_line(step)) for step in way.steps)]
        lines += map(fault_line, way.proposal.effect.wishes)
        self.query_one("#steps", Static).update(Text("\n").join(lines), layout=False)

    def action_apply(self, at: int | None = None) -> None:
        chosen = self._table.cursor if at is None else at
        if chosen < len(self._ways):
            self.dismiss(self._ways[chosen].proposal)


def effect_text(effect: Effect) -> Text:
    change = number(abs(effect.cost_change))
    if effect.wishes:
        cost = f"{'+' if effect.cost_change >= 0 else '-'}{change}"
        wishes = WISHES(len(effect.wishes))
        return Text(tr(f"~ breaks {wishes} ({cost})", f"~ melanggar {wishes} ({cost})"), look().warning)
    if effect.cost_change < 0:
        return Text(tr(f"✓ wishes better (-{change})", f"✓ keinginan membaik (-{change})"), look().good)
    return Text(tr("✓ breaks nothing", "✓ tidak melanggar"), look().good)


def _step(school: School, before: Block, after: Block) -> str:
    room = f", {school.rooms[after.room].name}" if after.room is not None and after.room != before.room else ""
    return f"{lesson_name(school, before.lesson)}: {block_time(school, before)} → {block_time(school, after)}{room}"


def _subjects(school: School, blocks: Sequence[Block]) -> str:
    labels = subject_labels(school)
    return ", ".join(dict.fromkeys(labels[school.lessons[block.lesson].subject] for block in blocks))


def _chain_way(school: School, chain: Chain) -> _Way:
    lessons = _subjects(school, [before for before, _ in chain.moves])
    return _Way(
        chain.proposal,
        MOVES(len(chain.moves)),
        effect_text(chain.proposal.effect),
        lessons,
        [_step(school, *move) for move in chain.moves],
    )


def _solver_way(proposal: Proposal, *, only: bool) -> _Way:
    steps = [tr("No short chain of moves was found.", "Tidak ditemukan rangkaian pindahan singkat.")] if only else []
    steps += [
        tr(
            "The block is pinned there, and the solver moves as few others as it can.",
            "Blok dikunci di sana; penyusun memindahkan yang lain sesedikit mungkin.",
        ),
        tr("You then see what changed, and u undoes it all.", "Perubahannya ditampilkan; u mengurungkan semuanya."),
    ]
    effect = Text(tr("takes some seconds", "perlu beberapa detik"), look().accent)
    return _Way(
        proposal, tr("by the solver", "oleh penyusun"), effect, tr("as few as it can", "sesedikit mungkin"), steps
    )


def _displacing_way(hand: Hand, proposal: Proposal) -> _Way:
    out = proposal.remove[len(hand.origin) :]
    steps = [f"{block_name(hand.school, block)} → {tr('not placed', 'belum terjadwal')}" for block in out]
    hours = PERIODS(sum(block.length for block in out))
    effect = Text(tr(f"○ {hours} not placed", f"○ {hours} belum terjadwal"), look().warning)
    return _Way(proposal, tr("take out", "keluarkan"), effect, _subjects(hand.school, out), steps)
