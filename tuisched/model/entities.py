"""Who and what a school has. Things refer to each other by id."""

from __future__ import annotations

from dataclasses import dataclass

from tuisched.model.week import Times


@dataclass(frozen=True)
class Teacher:
    id: int
    name: str
    code: str = ""
    unavailable: Times = frozenset()
    rather_not: Times = frozenset()
    max_hours: int | None = None


@dataclass(frozen=True)
class SchoolClass:
    """A year, class or group. Two of them share students when they share a smallest part."""

    id: int
    name: str
    size: int = 0  # 0: not known
    part_of: tuple[int, ...] = ()
    unavailable: Times = frozenset()
    rather_not: Times = frozenset()
    semester: int | None = None
    programme: str = ""


@dataclass(frozen=True)
class Subject:
    id: int
    name: str
    code: str = ""
    tags: tuple[str, ...] = ()


@dataclass(frozen=True)
class Room:
    id: int
    name: str
    capacity: int = 0  # 0: any number fits
    building: str = ""
    tags: tuple[str, ...] = ()
    unavailable: Times = frozenset()
    rather_not: Times = frozenset()
    made_of: tuple[tuple[int, ...], ...] = ()  # a combined room takes one real room from each of these sets


@dataclass(frozen=True)
class Lesson:
    """One subject's weekly hours for one set of students."""

    id: int
    subject: int
    hours: int
    teachers: tuple[int, ...] = ()  # all of them teach
    classes: tuple[int, ...] = ()  # all of them attend
    blocks: tuple[int, ...] = ()  # lengths that add up to `hours`; empty lets the solver choose
    teacher_options: tuple[int, ...] = ()  # one of them joins `teachers`, the same one all week
    rooms: tuple[int, ...] = ()  # one of these
    room_tag: str = ""  # or any room with this tag
    tags: tuple[str, ...] = ()
    size: int | None = None  # students, where that is not the sum of the classes
    active: bool = True
    family: int | None = None  # shared by lessons that another program kept as parts of one

    @property
    def usual_blocks(self) -> tuple[int, ...]:
        """The lengths asked for, or else as many doubles as the hours make."""
        return self.blocks or (2,) * (self.hours // 2) + (1,) * (self.hours % 2)
