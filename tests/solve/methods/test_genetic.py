import random
from collections import Counter

from tests.builder import Builder, slots
from tuisched.project.samples import sample_named
from tuisched.rules.report import report
from tuisched.rules.statistics import mean_waiting
from tuisched.solve.genetic import Individual, breed, cross, mutate, spin
from tuisched.solve.options import GeneticSettings, Options
from tuisched.solve.run import solve

GENES = tuple(range(10))


def test_crossover_reorders_one_stretch_as_the_other_parent_has_it():
    for seed in range(10):
        child = cross(GENES, GENES[::-1], 0.4, random.Random(seed))
        first = next(at for at, gene in enumerate(child) if gene != at)
        assert child == (*GENES[:first], *GENES[first : first + 4][::-1], *GENES[first + 4 :])


def test_mutation_swaps_two_genes():
    child = mutate(GENES, random.Random(1))
    assert sorted(child) == list(GENES)
    assert sum(gene != at for at, gene in enumerate(child)) == 2


def test_the_wheel_favours_the_fit_and_leaves_everyone_a_chance():
    population = [Individual((number,), [], 0, waiting) for number, waiting in enumerate((0.1, 0.3, 0.5))]
    chance = random.Random(1)
    picks = Counter(spin(population, chance).chromosome[0] for _ in range(600))
    assert picks[0] > picks[1] > picks[2] > 0


def test_without_crossover_and_mutation_a_child_is_a_parent():
    population = [Individual(genes, [], 0, 1.0) for genes in (GENES, GENES[::-1])]
    chance, settings = random.Random(1), GeneticSettings(crossover_chance=0, mutation_chance=0)
    assert {breed(population, settings, chance) for _ in range(30)} == {GENES, GENES[::-1]}


def test_waiting_falls_over_the_generations_and_the_target_ends_the_run():
    school, shown = sample_named("department").read().school, []
    options = Options("genetic", genetic=GeneticSettings(target_fitness=0.1))
    result = solve(school, (), options, lambda progress: shown.append(progress.generation))
    best = [generation.best for generation in result.generations]
    assert best == sorted(best, reverse=True)
    assert best[0] > 0.1 >= best[-1] == mean_waiting(school, result.timetable)
    assert all(each.best <= each.mean + 1e-9 and each.mean <= each.worst + 1e-9 for each in result.generations)
    assert tuple(filter(None, shown)) == result.generations
    assert result.ending == "finished"
    assert report(school, result.timetable).complete


def test_it_ends_when_waiting_cannot_fall_and_proves_nothing():
    b = Builder(1, 3)
    for teacher, row in (("A", 0), ("B", 2)):
        b.rule("only-in", f"lesson:{b.lesson(teacher, teacher, '7A', 1)}", when=slots(0, row))
    result = solve(b.school, (), Options("genetic"))
    assert (result.ending, result.proved, result.generations[-1].best) == ("no-progress", False, 1)
