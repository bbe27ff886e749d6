"""The few forms into which every rule is translated. The engines know nothing else.

In each, `weight` is None for a must, and otherwise the cost of one unit of the amount.
"""

from __future__ import annotations

from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple

from tuisched.model.week import Times


class Member(NamedTuple):
    """A lesson's blocks; with `teacher` or `room`, only while they have that teacher or room."""

    lesson: int
    teacher: int | None = None
    room: int | None = None


class TimeCost(NamedTuple):
    """One unit for each period in `times`, or with `starts_only` for each block that starts in them."""

    member: Member
    times: Times
    weight: float | None
    starts_only: bool = False


class RoomCost(NamedTuple):
    """Units for each block by its room; None stands for having no room. Rooms not listed are free."""

    member: Member
    amounts: Mapping[int | None, int]
    weight: float | None


class Relation(IntEnum):
    """What two blocks should be to each other. The amount is 1 where they are not, unless stated."""

    MIN_DAYS_APART = 0  # amount: days short of `value`
    MAX_DAYS_APART = 1  # amount: days beyond `value`
    TOUCHING_IF_SAME_DAY = 2  # one ends where the other starts, with no break between
    NOT_TOUCHING = 3
    NOT_OVERLAPPING = 4
    MIN_GAP = 5  # amount: rows short of `value` between them on one day; `value` + 1 if they overlap
    MIN_GAP_AFTER = 6  # where the second follows the first on one day, `value` rows or more lie between
    BEFORE = 7  # the first ends before the second starts
    BEFORE_IF_SAME_DAY = 8
    NOT_FOLLOWED = 9  # the second does not start on the first's day after the first has ended
    SAME_START = 10
    SAME_DAY = 11
    SAME_PERIOD = 12  # they start in periods with the same label
    FOLLOWED_AT_ONCE = 13  # the second starts in the next teaching period of the day
    GROUPED = 14  # on one day, not overlapping, and within their own lengths plus `value` teaching periods


MATCHED = frozenset(
    {Relation.SAME_START, Relation.SAME_DAY, Relation.SAME_PERIOD, Relation.FOLLOWED_AT_ONCE, Relation.GROUPED}
)
"""These join each block to one block of the other lesson. The rest hold between all pairs of blocks."""


class Pair(NamedTuple):
    relation: Relation
    first: Member
    second: Member  # may be `first`: then each two of its blocks
    weight: float | None
    value: int = 0
    unless_same_teacher: bool = False


class Measure(IntEnum):
    """What is counted over a set of blocks. The amount is the excess over, or the shortfall from, `limit`."""

    MAX_DAILY_PERIODS = 0  # periods in which any of the blocks runs; with `flag`, one for each day over
    MAX_DAILY_MEETINGS = 1  # blocks
    MIN_DAILY_MEETINGS = 2  # on every teaching day
    MIN_DAILY_PERIODS = 3  # on days that have any
    MAX_DAILY_GAPS = 4  # idle teaching periods outside `times` between a day's first and last
    MAX_WEEKLY_GAPS = 5
    MAX_DAYS = 6  # days with a period in `times`
    MIN_DAYS = 7
    MAX_RUN = 8  # periods in a row; a break ends a run; with `flag`, one for each run over
    MAX_SPAN = 9  # rows from a day's first period to its last; with `flag`, one day may have one more
    MAX_LATE_STARTS = 10  # days that miss the first period outside `times`, plus each further period missed
    MIN_REST = 11  # rows between a day's last period and the next day's first; with `flag`, round the week
    MAX_WEEKLY_PERIODS = 12  # periods of `times` in which any of the blocks runs
    MAX_SIMULTANEOUS = 13  # blocks at once, in each period of `times`
    ISOLATED = 14  # periods with none in the row before or after
    MAX_DAILY_BUILDING_CHANGES = 15
    MAX_WEEKLY_BUILDING_CHANGES = 16
    MIN_BUILDING_GAP = 17  # one for each change of building with fewer than `limit` rows between
    MAX_ROOMS = 18  # different rooms
    ROOM_CHANGES_WHEN_TOUCHING = 19  # one for each two blocks that touch and have different rooms


class Load(NamedTuple):
    measure: Measure
    members: tuple[Member, ...]
    weight: float | None
    limit: int = 0
    times: Times = frozenset()
    flag: bool = False


Primitive = TimeCost | RoomCost | Pair | Load
