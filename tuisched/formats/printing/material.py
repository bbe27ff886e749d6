"""A timetable, indexed and labelled for printing."""

from __future__ import annotations

import colorsys
from collections import defaultdict
from collections.abc import Iterable

from tuisched.formats.export_options import ExportOptions, Owner, owners_of
from tuisched.formats.printing.content import one_line
from tuisched.formats.unfinished import unfinished_notes
from tuisched.language import tr
from tuisched.model.naming import clock
from tuisched.model.plan import Plan
from tuisched.model.times import clock_range
from tuisched.model.timetable import Block
from tuisched.model.week import Period, Slot
from tuisched.rules.checker import live_blocks
from tuisched.rules.report import report

_GOLDEN_TURN = 0.381966
_LIGHTNESS = (0.82, 0.9, 0.75)
_DARKEST = 0.21  # pale enough for black text, also from a black-and-white printer


class Material:
    def __init__(self, plan: Plan, options: ExportOptions) -> None:
        self.school, self.timetable, self.paper = plan.school, plan.timetable, options.paper
        self.settings = plan.school.settings
        self.title = self.settings.title or tr("Timetable", "Jadwal Pelajaran")
        self.report = report(plan.school, plan.timetable)
        self.notes = tuple(unfinished_notes(self.report))
        self.blocks: dict[Owner | None, dict[Slot, list[Block]]] = defaultdict(dict)
        """By owner; under None, the blocks that have no class."""
        school = plan.school
        for block in live_blocks(school, plan.timetable):
            owners: list[Owner | None] = [*owners_of(school, block)]
            for owner in owners if school.lessons[block.lesson].classes else (*owners, None):
                for slot in school.slots_of(block):
                    self.blocks[owner].setdefault(slot, []).append(block)
        self._teacher_fills = _fills(school.teachers if options.colour else ())
        self._class_fills = _fills(school.classes if options.colour else ())

    def teacher_fill(self, teachers: Iterable[int]) -> str:
        return next((self._teacher_fills.get(teacher, "") for teacher in teachers), "")

    def class_fill(self, classes: Iterable[int]) -> str:
        return next((self._class_fills.get(group, "") for group in classes), "")

    def groups_within(self, block: Block, group: int) -> list[str]:
        """Which parts of the class attend; none where all of it does."""
        school = self.school
        own = school.smallest_parts[group]
        if own <= school.students[block.lesson]:
            return []
        whole = school.classes[group].name
        attending = (number for number in school.lessons[block.lesson].classes if school.smallest_parts[number] & own)
        return [_without_prefix(school.classes[number].name, whole) for number in attending]


def bells(period: Period) -> str:
    return "–".join(clock(minute) for minute in (period.start, period.end) if minute is not None)


def label(period: Period) -> str:
    """Empty where it only repeats the bell times, as other programs' labels often do."""
    repeats = period.start is not None and clock_range(period.label) == (period.start, period.end)
    return "" if repeats else period.label


def joined(names: Iterable[str], most: int = 4) -> str:
    found = [one_line(name) for name in names]
    if len(found) > most:
        rest = len(found) - most + 1
        found[most - 1 :] = [tr(f"{rest} others", f"{rest} lainnya")]
    return " + ".join(found)


def _without_prefix(name: str, whole: str) -> str:
    rest = name.removeprefix(whole)
    return (rest.lstrip(" -_./") or name) if rest[:1] in " -_./" else name


def _fills(numbers: Iterable[int]) -> dict[int, str]:
    fills = {}
    for position, number in enumerate(numbers):
        rgb = colorsys.hls_to_rgb((0.13 + position * _GOLDEN_TURN) % 1, _LIGHTNESS[position % len(_LIGHTNESS)], 0.7)
        # Blues and purples come out darker than their lightness says.
        darkness = 1 - colorsys.rgb_to_yiq(*rgb)[0]
        strength = min(1.0, _DARKEST / darkness)
        fills[number] = "".join(f"{round(255 - (1 - part) * strength * 255):02X}" for part in rgb)
    return fills
