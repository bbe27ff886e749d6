"""Cutting runs of periods into the blocks that their lessons ask for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tuisched.model.entities import Lesson
from tuisched.model.school import School
from tuisched.model.timetable import Block

_LONGEST_FREE_BLOCK = 2
_MOST_TRIES = 3000
_MOST_DEPTH = 300


class Cutter:
    """Remembers what each lesson still lacks."""

    def __init__(self, school: School) -> None:
        self._school = school
        self._hours = {lesson.id: lesson.hours for lesson in school.lessons.values()}
        self._lengths = {lesson.id: Counter(lesson.blocks) for lesson in school.lessons.values()}
        self._days: Counter[tuple[int, int]] = Counter()
        self._tries = 0

    def take_whole(self, run: Block, lessons: Sequence[Lesson]) -> Block:
        """A run that is known to be one block goes to the lesson that it suits best."""
        whole = (block for block in self._first_blocks(run, lessons) if block.length == run.length)
        block = next(whole, None) or replace(run, lesson=max(lessons, key=lambda lesson: self._hours[lesson.id]).id)
        self._count(block, 1)
        return block

    def cut(self, runs: list[Block], lessons: Sequence[Lesson]) -> list[Block]:
        """As the lessons ask, if there is a way. If not, as near as comes, and the checker says what is wrong."""
        runs = sorted(runs, key=lambda run: run.length)
        self._tries = _MOST_TRIES
        if (exact := self._search(runs, lessons, 0)) is not None:
            return exact
        blocks = []
        while runs:
            run = runs.pop()
            if block := next(self._first_blocks(run, lessons), None):
                self._count(block, 1)
            blocks.append(block or self.take_whole(run, lessons))
            runs += self._rest(run, blocks[-1])
        return blocks

    def _search(self, runs: list[Block], lessons: Sequence[Lesson], depth: int) -> list[Block] | None:
        if not runs:
            return []
        for block in self._first_blocks(runs[-1], lessons) if depth < _MOST_DEPTH else ():
            self._tries -= 1
            if self._tries < 0:
                break
            self._count(block, 1)
            others = self._search([*runs[:-1], *self._rest(runs[-1], block)], lessons, depth + 1)
            if others is not None:
                return [block, *others]
            self._count(block, -1)
        return None

    def _first_blocks(self, run: Block, lessons: Sequence[Lesson]) -> Iterator[Block]:
        """The blocks that the run could start with, the most natural first."""
        school, ranked = self._school, []
        for lesson in lessons:
            wanted = [length for length, count in self._lengths[lesson.id].items() if count > 0]
            for length in wanted if lesson.blocks else range(1, _LONGEST_FREE_BLOCK + 1):
                if length <= min(run.length, self._hours[lesson.id]):
                    crosses = school.week.crosses_break(run.start, length)
                    rank = (
                        not self._room_suits(lesson, run.room),
                        crosses and (length < run.length or not school.settings.cross_breaks),
                        -length,
                        not lesson.blocks,
                        self._days[lesson.id, run.start.day],
                    )
                    ranked.append((rank, lesson.id, length))
        return (replace(run, lesson=number, length=length) for _, number, length in sorted(ranked))

    def _room_suits(self, lesson: Lesson, room: int | None) -> bool:
        if room is None or not (lesson.rooms or lesson.room_tag):
            return (room is None) == (not (lesson.rooms or lesson.room_tag))
        return room in lesson.rooms or (room in self._school.rooms and lesson.room_tag in self._school.rooms[room].tags)

    def _rest(self, run: Block, block: Block) -> list[Block]:
        slots = self._school.slots_of(run)[block.length :]
        return [replace(run, start=slots[0], length=len(slots))] if slots else []

    def _count(self, block: Block, sign: int) -> None:
        self._hours[block.lesson] -= sign * block.length
        self._lengths[block.lesson][block.length] -= sign
        self._days[block.lesson, block.start.day] += sign
