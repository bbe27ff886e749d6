"""The genetic method: a chromosome is an order of the lessons, which backtracking turns into a timetable."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from tuisched.rules.primitives import Measure
from tuisched.rules.statistics import mean_waiting
from tuisched.solve.backtrack.board import Board
from tuisched.solve.backtrack.claims import covers_everything, periods_in, plainly_best
from tuisched.solve.backtrack.filling import fill, preferred_variants, sparing
from tuisched.solve.backtrack.search import Search
from tuisched.solve.backtrack.values import Values
from tuisched.solve.build import to_timetable
from tuisched.solve.control import Control
from tuisched.solve.opening import Openings
from tuisched.solve.options import BacktrackSettings, Ending, Generation, GeneticSettings, Result
from tuisched.solve.problem import Placement, Problem

DEAD_ENDS = 30
PLENTY = 10
PATIENCE = 300
"""Generations without a better timetable, after which the method stops."""

Chromosome = tuple[int, ...]


class Individual(NamedTuple):
    chromosome: Chromosome
    placements: list[Placement]
    missing: int
    waiting: float

    @property
    def fitness(self) -> float:
        """Lower is better. A period left out counts as a period of waiting on every day."""
        return self.missing + self.waiting

    @property
    def rank(self) -> tuple[int, float]:
        return self.missing, self.waiting


def spin(population: Sequence[Individual], chance: random.Random) -> Individual:
    """Roulette-wheel selection. A share grows with the distance from the worst, who keeps a small one."""
    fitnesses = [individual.fitness for individual in population]
    worst, spread = max(fitnesses), max(fitnesses) - min(fitnesses)
    shares = [worst - fitness + (spread or 1) / len(population) for fitness in fitnesses]
    return chance.choices(population, shares)[0]


def cross(one: Chromosome, other: Chromosome, share: float, chance: random.Random) -> Chromosome:
    """Two-point crossover: the genes between the points take the order that they have in `other`."""
    count = round(share * len(one))
    first = chance.randint(0, len(one) - count)
    between = set(one[first : first + count])
    return (*one[:first], *(gene for gene in other if gene in between), *one[first + count :])


def mutate(chromosome: Chromosome, chance: random.Random) -> Chromosome:
    genes = list(chromosome)
    if len(genes) > 1:
        one, other = chance.sample(range(len(genes)), 2)
        genes[one], genes[other] = genes[other], genes[one]
    return tuple(genes)


def breed(population: Sequence[Individual], settings: GeneticSettings, chance: random.Random) -> Chromosome:
    child = spin(population, chance).chromosome
    if chance.random() < settings.crossover_chance:
        child = cross(child, spin(population, chance).chromosome, settings.genes_crossed, chance)
    return mutate(child, chance) if chance.random() < settings.mutation_chance else child


class Decoder:
    """Gives each lesson in turn its earliest place among those that break the fewest wishes.

    Waiting is not among those wishes: it is what the generations are for.
    """

    def __init__(self, problem: Problem, control: Control, chance: random.Random) -> None:
        self.problem, self.control = problem, control
        self.board, self.openings = Board(problem), Openings(problem)
        self.values = Values(self.board, ignored={Measure.MAX_WEEKLY_GAPS})
        self.search = Search(self.board, self.values, self.interrupted)
        self.preferred = preferred_variants(self.openings, chance)
        self.sparing = sparing(problem, self.preferred)
        self.hours = sum(self.board.hours(variants[0]) for variants in self.board.variants.values())
        self.impossible = self.openings.least_missing > 0

    def interrupted(self) -> bool:
        return self.control.interruption() is not None

    def decode(self, chromosome: Chromosome) -> Individual:
        placements = self._place(chromosome)
        waiting = mean_waiting(self.problem.school, to_timetable(self.problem, placements))
        return Individual(chromosome, placements, self.hours - periods_in(self.problem, placements), waiting)

    def _place(self, order: Chromosome) -> list[Placement]:
        """A lesson that is running out of values jumps the queue. If that fails, the order only breaks ties."""
        attempts = ((self.sparing, PLENTY), (self.sparing, math.inf), (self.preferred, math.inf))
        for offered, plenty in () if self.impossible else attempts[: 2 if self.sparing == self.preferred else 3]:
            outcome = self.search.run(BacktrackSettings(), order, offered, DEAD_ENDS, plenty)
            if outcome == "complete":
                return self.search.deepest
            self.impossible |= outcome == "impossible" and offered == self.preferred
        begun = () if self.impossible else self.search.deepest
        return fill(self.values, begun, order, self.preferred, self.interrupted)


class Evolution:
    def __init__(self, problem: Problem, control: Control) -> None:
        self.problem, self.control, self.settings = problem, control, control.options.genetic
        self.chance = random.Random(control.options.seed)
        self.decoder = Decoder(problem, control, self.chance)
        self.generations: list[Generation] = []
        self.best = self.decoder.decode(self._shuffled())
        self.population = [self.best]
        self.improved_in = 0
        control.report("searching", to_timetable(problem, self.best.placements))

    def _shuffled(self) -> Chromosome:
        lessons = list(self.decoder.board.variants)
        return tuple(self.chance.sample(lessons, len(lessons)))

    def ending(self) -> Ending | None:
        if not self.best.missing and (self.control.options.first or self.best.waiting <= self.settings.target_fitness):
            return "finished"
        return self.control.interruption()

    def advance(self) -> None:
        """The best always lives on. A copy of another child is mutated, or all would soon be alike."""
        parents, children = self.population, {self.best.chromosome: self.best}
        known = {parent.chromosome: parent for parent in parents}
        for _ in range(self.settings.population - 1):
            if self.ending():
                break
            chromosome = breed(parents, self.settings, self.chance) if self.generations else self._shuffled()
            if chromosome in children and self.settings.mutation_chance:
                chromosome = mutate(chromosome, self.chance)
            child = children.get(chromosome) or known.get(chromosome) or self.decoder.decode(chromosome)
            children[chromosome] = child
            if child.rank < self.best.rank:
                self.improved_in = len(self.generations)
                self.control.report("searching", to_timetable(self.problem, child.placements))
            # An equal takes over, so that the search drifts across level ground.
            self.best = min(child, self.best, key=lambda individual: individual.rank)
        # Once there is a complete timetable, an order that gives none is no part of the population.
        self.population = [child for child in children.values() if self.best.missing or not child.missing]
        fitnesses = [individual.fitness for individual in self.population]
        self.generations.append(Generation(len(self.generations) + 1, min(fitnesses), fmean(fitnesses), max(fitnesses)))
        self.control.report("searching", generation=self.generations[-1])


def solve_genetic(problem: Problem, control: Control) -> Result:
    evolution = Evolution(problem, control)
    ending: Ending | None = None
    while ending is None:
        evolution.advance()
        stale = len(evolution.generations) - evolution.improved_in > PATIENCE
        ending = evolution.ending() or ("no-progress" if stale else None)
    best, decoder = evolution.best, evolution.decoder
    return Result(
        to_timetable(problem, best.placements),
        ending,
        proved=not best.fitness and plainly_best(decoder.openings, best.placements),
        impossible=(decoder.impossible or decoder.board.pins_break_musts) and covers_everything(problem),
        generations=tuple(evolution.generations),
    )
