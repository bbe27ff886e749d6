"""The methods against trying every timetable, and against the checker, for every rule kind."""

import random

import pytest

from tests.solve.methods.tiny import every_timetable, small_school, tiny_school
from tuisched.rules.catalogue import OFFERED
from tuisched.rules.report import report
from tuisched.solve.backtrack.claims import covers_everything, singles_in
from tuisched.solve.build import build_problem, to_timetable
from tuisched.solve.integer.model import Model
from tuisched.solve.integer.solver import clause_solver, run
from tuisched.solve.native import wait_for_kernel
from tuisched.solve.options import BacktrackSettings, Options
from tuisched.solve.problem import COST_SCALE, SINGLE_COST
from tuisched.solve.run import solve

each_kind = pytest.mark.parametrize("kind", OFFERED, ids=lambda kind: kind.name)
SWITCHES = [BacktrackSettings(checking, fewest) for checking in (True, False) for fewest in (True, False)]


def solved(school, pins, method, **settings):
    result = solve(school, pins, Options(method, workers=1, **settings))
    for pin in pins:
        held = [(block.lesson, block.start, block.length) for block in result.timetable if block.pinned]
        assert (pin.lesson, pin.start, pin.length) in held
    return result, report(school, result.timetable)


def solvable(kind):
    """The first of its tiny schools that has a timetable, and the least cost."""
    for seed in range(2, 50):
        school, pins = tiny_school(seed, kind)
        if not build_problem(school, pins).narrowed and (found := list(every_timetable(school, pins))):
            return school, pins, min(figures.soft_cost for figures in found)
    raise AssertionError("None of the schools had a timetable.")


@each_kind
@pytest.mark.parametrize("seed", [0, 1])
def test_backtrack_and_integer_agree_with_brute_force(kind, seed):
    school, pins = tiny_school(seed, kind)
    costs = [figures.soft_cost for figures in every_timetable(school, pins)]
    for switches in SWITCHES:
        result, figures = solved(school, pins, "backtrack", backtrack=switches)
        assert (figures.complete, result.impossible) == (bool(costs), not costs)
    result, figures = solved(school, pins, "integer")
    assert (figures.complete, result.impossible) == (bool(costs), not costs)
    if costs:
        assert (figures.soft_cost, result.bound, result.proved) == (min(costs), min(costs), True)


@each_kind
def test_the_compiled_search_reaches_the_least_cost(kind):
    assert wait_for_kernel()
    school, pins, least = solvable(kind)
    reached = []

    def note(progress):
        figures = progress.timetable and report(school, progress.timetable)
        reached.append(bool(figures) and figures.complete and figures.soft_cost <= least)

    result = solve(school, pins, Options(workers=1), note, lambda: any(reached))
    figures = report(school, result.timetable)
    assert (figures.complete, figures.soft_cost, result.impossible) == (True, least, False)


@each_kind
def test_the_model_costs_any_timetable_as_the_checker_does(kind):
    """Random aims drive the model to all sorts of timetables, whole and not."""
    chance, compared = random.Random(kind.name), 0
    for seed in range(20):
        school, _ = small_school(seed, kind)
        problem = build_problem(school, ())
        whole = compared % 2 == 0
        if not covers_everything(problem) or (
            not whole and any(room for load in problem.loads for _, room in load.members)
        ):
            continue
        model, solver = Model(problem, wishes=True, leave_out=not whole), clause_solver(seed)
        solver.parameters.max_number_of_conflicts = 500
        starts = [literal for batch in model.variables.batches for literal in batch.starts.values()]
        for literal in starts:
            model.cp.add_hint(literal, chance.random() < 0.1)
        if run(solver, model.cp, lambda: False) != "optimal":
            continue
        placements = model.placements(solver.boolean_value)
        for literal in starts:
            model.cp.add(literal == solver.value(literal))
        for need in (need for batch in model.variables.batches for need in batch.needs):
            for literal in (literal for own in need.values() for literal in own.values()):
                model.cp.add(literal == solver.value(literal))
        model.cp.minimize(model.cost - 2 * SINGLE_COST * model.splits)
        assert run(solver, model.cp, lambda: False) == "optimal"
        figures = report(school, to_timetable(problem, placements))
        assert not figures.hard_violations
        assert round(solver.objective_value) == figures.soft_cost * COST_SCALE
        assert not whole or (figures.complete and singles_in(problem, placements) == 2 * solver.value(model.splits))
        compared += 1
        if compared == 4:
            return
    raise AssertionError("Too few of the schools had a timetable.")


@each_kind
@pytest.mark.parametrize("method", ["auto", "backtrack", "genetic", "integer"])
def test_no_method_breaks_a_must_even_when_cut_short(kind, method):
    school, _ = small_school(0, kind)
    looks = iter(range(3 if method == "auto" else 40))
    result = solve(school, (), Options(method, workers=1, first=True), should_stop=lambda: next(looks, None) is None)
    broken = {violation.kind for violation in report(school, result.timetable).broken_musts}
    # More days than there are hours cannot be had, whatever is left out.
    assert broken <= {"min-days-per-week"}
    if broken:
        exact, figures = solved(school, (), "integer", first=True)
        assert not figures.complete
        assert exact.impossible or not covers_everything(build_problem(school, ()))


@pytest.mark.parametrize("kind", OFFERED[::4], ids=lambda kind: kind.name)
def test_integer_gives_an_impossible_school_its_fullest_timetable(kind):
    for seed in range(100):
        school, pins = tiny_school(seed, kind)
        result, figures = solved(school, pins, "integer")
        if result.impossible and result.proved:
            ranks = ((-each.placed_periods, each.soft_cost) for each in every_timetable(school, pins, whole=False))
            assert (-figures.placed_periods, figures.soft_cost) == min(ranks)
            return
    raise AssertionError("None of the schools was impossible.")
