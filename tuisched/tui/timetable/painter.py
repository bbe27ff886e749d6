"""What a cell looks like."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style

from tuisched.language import tr
from tuisched.model.abbreviations import room_codes, subject_labels, teacher_codes
from tuisched.model.naming import class_names, clock
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.project.moves import Hand, Verdict
from tuisched.project.occupancy import Occupancy, Owner, Spot, away_times, owners_of
from tuisched.rules.report import Report, is_settled
from tuisched.tui.look import look
from tuisched.tui.text import fit

Cell = list[list[Segment]]

ROOMY = 14
"""From this width a cell's last line takes two names."""
OPENS, GOES_ON = "▌", "│"
PIN, MUST, WISH, WAITING = "*", "!", "~", "?"
SIGNS = {Verdict.HERE: "◆", Verdict.FREE: "✓", Verdict.SWAP: "⇄", Verdict.WISH: WISH, Verdict.IMPOSSIBLE: "✗"}


def verdict_style(verdict: Verdict) -> Style:
    styles = {Verdict.FREE: look().good, Verdict.SWAP: look().accent, Verdict.WISH: look().warning}
    return look().error if verdict is Verdict.IMPOSSIBLE else styles.get(verdict, Style()) + look().heading


class Name(NamedTuple):
    full: str
    short: str

    def within(self, width: int) -> str:
        if cell_len(self.full) <= width:
            return self.full
        bare = self.full.partition(",")[0]  # without degrees
        return bare if cell_len(bare) <= width or width > 15 else self.short


class Names:
    """Kept for as long as the school's data stay the same."""

    def __init__(self, school: School) -> None:
        self.school = school
        self._subjects, self._teachers, self._rooms = subject_labels(school), teacher_codes(school), room_codes(school)

    def of(self, block: Block, owner: Owner) -> list[Name]:
        """What the owner needs to know of the block, the most important first."""
        school = self.school
        lesson, numbers = school.lessons[block.lesson], school.teachers_of(block)
        subject = Name(school.subjects[lesson.subject].name, self._subjects[lesson.subject])
        short = "+".join(self._teachers[number] for number in numbers)
        teachers = Name(school.teachers[numbers[0]].name if len(numbers) == 1 else short, short)
        group = class_names(school, lesson.id)
        classes = Name(group, group.replace(" + ", "+"))
        room = Name("", "") if block.room is None else Name(school.rooms[block.room].name, self._rooms[block.room])
        if owner.kind == "class":
            names = [subject, teachers, room, *([classes] if lesson.classes != (owner.id,) else [])]
        else:
            names = [classes, subject, room if owner.kind == "teacher" else teachers]
        return [name for name in names if name.full]


class Painter:
    """Made anew whenever anything but the cursor changes."""

    def __init__(self, occupancy: Occupancy, names: Names, report: Report | None, hand: Hand | None) -> None:
        self.occupancy, self.school, self.names = occupancy, occupancy.school, names
        self.report, self.hand = report, hand
        self._cells: dict[tuple[Spot, int, int], Cell] = {}

    @cached_property
    def flags_empty(self) -> bool:
        """An empty slot is a fault only where classes are meant to be full, and only after a solve."""
        solved = any(not block.pinned for block in self.occupancy.plan.timetable)
        return solved and bool(self.report and self.report.meant_full)

    @cached_property
    def faults(self) -> dict[Block, str]:
        if not self.report:
            return {}
        found = {block: WISH for violation in self.report.broken_wishes for block in violation.blocks}
        return found | {block: MUST for violation in self.report.broken_musts for block in violation.blocks}

    @cached_property
    def _holders(self) -> set[Owner]:
        """Those whose week the block in the hand would be in."""
        if not self.hand:
            return set()
        block = self.hand.block
        classes = self.school.lessons[block.lesson].classes
        return {*owners_of(self.school, block, "class"), *(Owner("class", number) for number in classes)}

    def cell(self, spot: Spot, width: int, height: int, *, any_owner: bool) -> Cell:
        if (spot, width, height) not in self._cells:
            self._cells[spot, width, height] = self._paint(spot, width, height, any_owner)
        return self._cells[spot, width, height]

    def _paint(self, spot: Spot, width: int, height: int, any_owner: bool) -> Cell:
        blocks = self.occupancy.at(spot)
        cell = self._tile(spot, blocks, width, height) if blocks else self._blank(spot, width, height)
        if self.hand and (any_owner or spot.owner in self._holders):
            verdict = self.hand.landing(spot.slot).verdict
            if not blocks:  # The verdict's sign takes the place of the cell's own.
                free = verdict in (Verdict.FREE, Verdict.WISH)
                cell[0][1] = Segment(fit(tr("free", "kosong") if free else cell[0][1].text[1:].strip(), width - 1))
            style = verdict_style(verdict)
            words = look().muted + look().faint.without_color if verdict is Verdict.IMPOSSIBLE else style
            face = Style() if verdict is Verdict.IMPOSSIBLE else look().lit
            return [
                [
                    Segment(" " if at else SIGNS[verdict], style + face),
                    *(Segment(s.text, words + face) for s in line[1:]),
                ]
                for at, line in enumerate(cell)
            ]
        return cell

    def _blank(self, spot: Spot, width: int, height: int) -> Cell:
        text, style = "·", look().faint
        if spot.slot in away_times(self.school, spot.owner):
            text = tr("× away", "× tutup" if spot.owner.kind != "teacher" else "× halangan")
            style = look().muted
        elif self.flags_empty and spot.owner.kind == "class" and not self.hand:
            text, style = tr("○ empty", "○ kosong"), look().warning + look().heading + look().lit
        return [[Segment(" ", style), Segment(fit("" if at else text, width - 1), style)] for at in range(height)]

    def _tile(self, spot: Spot, blocks: Sequence[Block], width: int, height: int) -> Cell:
        tiles = look().tiles
        edge, face = tiles[self.school.lessons[blocks[0].lesson].subject % len(tiles)]
        opens = any(block.start == spot.slot for block in blocks)
        marks = self._marks(spot, blocks)
        lines = self._words(spot, blocks, width - 1, height, len(marks))
        cell = []
        for at, words in enumerate(lines):
            style = face + (look().muted if at else look().heading if opens else Style())
            line = [Segment(OPENS if opens and not at else GOES_ON, edge)]
            if marks and at == min(1, height - 1):
                line += [Segment(fit(words, width - 1 - len(marks)), style)]
                line += [Segment(mark, face + _mark_style(mark)) for mark in marks]
            else:
                line.append(Segment(fit(words, width - 1), style))
            cell.append(line)
        return cell

    def _marks(self, spot: Spot, blocks: Sequence[Block]) -> str:
        faults = {self.faults.get(block) for block in blocks}
        marks = MUST if MUST in faults else WISH if WISH in faults else ""
        if not all(is_settled(self.school, block) for block in blocks):
            marks += WAITING
        elif self.flags_empty and spot.owner.kind == "class" and self.occupancy.idle_parts(spot):
            marks += "○"
        return marks + (PIN if any(block.pinned for block in blocks) else "")

    def _words(self, spot: Spot, blocks: Sequence[Block], width: int, height: int, marks: int) -> list[str]:
        named = [self.names.of(block, spot.owner) for block in blocks]
        if len(blocks) == 1 and height > 1:
            lines = [name.within(width - (max(1, marks) if at == 1 else 0)) for at, name in enumerate(named[0])]
            if len(lines) > height and width >= ROOMY:
                lines[height - 1] = _side_by_side(named[0][height - 1 :], width - marks, spare=0 if marks else 1)
            period = self.school.week.period(spot.slot)
            if period.start is not None and period.end is not None and height > 3:
                lines.append(f"{clock(period.start)}-{clock(period.end)}")
        elif len(blocks) <= height:
            lines = [_side_by_side(names, width - marks, spare=0 if marks else 1) for names in named]
        else:
            lines = ["/".join(dict.fromkeys(names[0].short for names in named))]
            lines.append(tr(f"{len(blocks)} at once", f"{len(blocks)} paralel"))
        return [*lines, *[""] * height][:height]


def _side_by_side(names: Sequence[Name], width: int, spare: int) -> str:
    """Leaves `spare` cells for a mark where it can, so that pinning shifts nothing."""
    second = names[1].short if len(names) > 1 else ""
    needed = min(cell_len(names[0].short), cell_len(names[0].full))
    room = max(width - spare - cell_len(second) - 1, needed)
    if room + 1 + cell_len(second) > width:
        return names[0].within(width)
    return f"{fit(names[0].within(room), room)} {fit(second, cell_len(second))}"


def _mark_style(mark: str) -> Style:
    return {PIN: look().accent, MUST: look().error}.get(mark, look().warning) + look().heading


def pause_cell(name: str, width: int, height: int = 1) -> Cell:
    words = f" {name} " if cell_len(name) + 4 <= width else name
    words = fit(words, min(cell_len(words), width - 2))
    spare = width - cell_len(words)
    hatch = look().faint
    first = [
        Segment("░" * (spare // 2), hatch),
        Segment(words, look().muted),
        Segment("░" * (spare - spare // 2), hatch),
    ]
    return [first, *([[Segment("░" * width, hatch)]] * (height - 1))]
