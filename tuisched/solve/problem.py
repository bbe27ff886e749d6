"""A school as the methods see it: pieces to place on numbered slots, and costs in whole numbers.

Slots are positions in `Week.slots`, so a piece of length n at slot t takes t to t + n - 1.
A set of slots is an int with one bit for each.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.model.week import Times
from tuisched.rules.primitives import Measure, Relation

COST_SCALE = 100
"""The cost here of one unit of a wish of weight 1."""
SINGLE_COST = 100
"""For each single period made by splitting a double that the solver was free to keep."""
ACROSS_BREAK_COST = 25


def scaled(weight: float) -> int:
    return max(1, round(weight * COST_SCALE))


def bits(slots: int) -> Iterator[int]:
    while slots:
        lowest = slots & -slots
        yield lowest.bit_length() - 1
        slots ^= lowest


class Charge(NamedTuple):
    """A cost for each period in `slots`, or with `starts_only` for starting in them."""

    slots: int
    cost: int
    starts_only: bool = False

    def at(self, start: int, length: int) -> int:
        return self.cost * (self.slots >> start & (1 if self.starts_only else (1 << length) - 1)).bit_count()


class RoomOption(NamedTuple):
    room: int | None  # a room's id; None for going without
    starts: int  # where the piece may start in this room
    cost: int = 0
    charges: tuple[Charge, ...] = ()


@dataclass(slots=True)
class Piece:
    """A block to be placed, if its variant is in use."""

    lesson: int
    length: int
    teacher: int | None = None  # the one chosen from the lesson's options
    combined_room: int | None = None
    pin: Block | None = None
    split: bool = False  # one half of a double; costs SINGLE_COST
    starts: int = 0  # where it may start
    charges: tuple[Charge, ...] = ()  # from wishes
    resources: tuple[int, ...] = ()  # pieces that share one never overlap
    needs: tuple[tuple[RoomOption, ...], ...] = ()  # one option of each: the room, then a combined room's parts


class Choice(NamedTuple):
    """The ways to teach one lesson. Exactly one variant, a set of pieces, is in use.

    Variant `way * depth + splits` has `splits` of the doubles split; a way is a teacher and a combined room.
    """

    lesson: int
    variants: tuple[tuple[int, ...], ...]
    depth: int


class PairTerm(NamedTuple):
    relation: Relation
    first: int
    second: int
    value: int
    cost: int | None  # None: a must


class LoadTerm(NamedTuple):
    measure: Measure
    members: tuple[tuple[int, int | None], ...]  # a piece, and the room in which alone it counts
    limit: int
    times: Times
    flag: bool
    cost: int | None


@dataclass
class Problem:
    school: School
    pieces: list[Piece] = field(default_factory=list)
    choices: list[Choice] = field(default_factory=list)  # pieces in none of them are always in use
    pairs: list[PairTerm] = field(default_factory=list)
    loads: list[LoadTerm] = field(default_factory=list)
    student_resources: int = 0  # resources below this number are students, the rest teachers and lessons
    resource_count: int = 0
    stray_pins: tuple[Block, ...] = ()  # pins that cannot be pieces; they go back into the result untouched
    pins_break_musts: bool = False  # a pin is at a time or in a room that is banned, and was let stand
    kept: dict[int, list[Block]] = field(default_factory=dict)  # by lesson: the unpinned blocks to stay near
    move_cost: int = 0  # for each period that leaves them
    narrowed: bool = False  # some timetables cannot be expressed here, so failing proves nothing

    @property
    def slot_count(self) -> int:
        return len(self.school.week.slots)


class Placement(NamedTuple):
    piece: int
    start: int
    rooms: tuple[int | None, ...] = ()  # one for each of the piece's needs
