"""What a solve is asked, what it says on the way, and what it gives back."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from tuisched.model.timetable import Timetable

METHODS = ("auto", "forward", "backtrack", "genetic", "integer")
DEFAULT_TIME_LIMIT = 60.0

Phase = Literal["preparing", "forward", "repairing", "improving", "searching"]
Ending = Literal["finished", "best-possible", "no-progress", "time-limit", "stopped"]


@dataclass(frozen=True)
class BacktrackSettings:
    forward_checking: bool = True
    fewest_values_first: bool = True


@dataclass(frozen=True)
class GeneticSettings:
    population: int = 10
    crossover_chance: float = 0.3
    genes_crossed: float = 0.5
    mutation_chance: float = 0.2
    target_fitness: float = 0.0


@dataclass(frozen=True)
class Options:
    method: str = "auto"
    time_limit: float = DEFAULT_TIME_LIMIT
    first: bool = False  # stop at the first complete timetable
    keep: bool = False  # move as little of the present timetable as possible
    seed: int = 1
    workers: int = 0  # 0: one for each core
    backtrack: BacktrackSettings = field(default_factory=BacktrackSettings)
    genetic: GeneticSettings = field(default_factory=GeneticSettings)


@dataclass(frozen=True)
class Generation:
    """Fitness in one generation of the genetic method. Lower is better."""

    number: int
    best: float
    mean: float
    worst: float


@dataclass(frozen=True)
class Progress:
    phase: Phase
    seconds: float
    timetable: Timetable | None = None  # present when it is the best so far
    generation: Generation | None = None
    bound: float | None = None  # no timetable has a lower soft cost


@dataclass(frozen=True)
class Result:
    """Figures about the timetable come from the checker, not from here."""

    timetable: Timetable
    ending: Ending
    seconds: float = 0.0
    proved: bool = False  # no better timetable exists
    impossible: bool = False  # proved: no complete timetable exists
    bound: float | None = None
    generations: tuple[Generation, ...] = ()
    stubborn: tuple[int, ...] = ()  # lessons that the search kept failing at, worst first


OnProgress = Callable[[Progress], None]
ShouldStop = Callable[[], bool]
