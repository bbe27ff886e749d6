"""The CP-SAT model: the best shifts for some of the people, while the others keep theirs."""

from __future__ import annotations

import threading
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Sequence
from functools import partial
from itertools import pairwise

from ortools.sat.python import cp_model

from tuisched.duties.bounds import most_added
from tuisched.duties.mixes import few_mixes, totals
from tuisched.duties.problem import Holding, RosterProblem, Score

MOST_CHORDS = 120


class Model:
    def __init__(self, problem: RosterProblem, holding: Holding, people: Collection[int]) -> None:
        self.problem, self.holding, self.people = problem, holding, list(people)
        self.model = cp_model.CpModel()
        self.work = 0.0  # CP-SAT's deterministic time, spent so far
        self._staying = {person: shifts for person, shifts in holding.items() if person not in people}
        self._need = Counter(problem.need)
        self._need.subtract(shift for shifts in self._staying.values() for shift in shifts)
        self.takes = {
            person: {shift: self.model.new_bool_var("") for shift in problem.costs[person] if self._need[shift]}
            for person in self.people
        }
        self._takers: dict[int, list[cp_model.IntVar]] = defaultdict(list)
        self._derived: list[tuple[cp_model.IntVar, Callable[[Holding], int]]] = []
        for person, takes in self.takes.items():
            self._keep_musts(person)
            for shift, take in takes.items():
                self._takers[shift].append(take)
        for shift, takers in self._takers.items():
            self.model.add(cp_model.LinearExpr.sum(takers) <= self._need[shift])

    def _keep_musts(self, person: int) -> None:
        takes = self.takes[person]
        groups = (tuple(shift for shift in group if shift in takes) for group in self.problem.together)
        for group in dict.fromkeys(groups):
            if len(group) > 1:
                self.model.add_at_most_one(takes[shift] for shift in group)
        for weights, most in self.problem.limits[person]:
            within = [shift for shift in takes if shift in weights]
            if sum(weights[shift] for shift in within) > most:
                self.model.add(sum(weights[shift] * takes[shift] for shift in within) <= most)

    def forbid(self, other: Holding) -> None:
        """Asks for a roster that lacks some post of the `other`."""
        self.model.add_bool_or(~self.takes[person][shift] for person in self.people for shift in other[person])

    def improve(
        self, least: Score, effort: float, seed: int, should_stop: Callable[[], bool], *, start_allowed: bool = True
    ) -> tuple[Holding | None, bool]:
        """Each aim in turn. The best found, and whether it is proved the best.

        One worker and a limit on work, not on time, make the same seed give the same roster.
        """
        best = self.holding if start_allowed else None
        proved = True
        for stage, aim in enumerate((self._open_posts, self._spread, self._wishes)):
            objective = aim()
            if best is None or self.problem.score(best)[: stage + 1] > least[: stage + 1]:
                if best is not None and self.problem.score(best)[:stage] == least[:stage]:
                    self.model.add(objective >= least[stage])
                share = (effort - self.work) / (2 if stage < 2 else 1)
                found, optimal = self._minimise(objective, best, share, seed, should_stop)
                proved &= optimal
                if found and (
                    best is None or self.problem.score(found)[: stage + 1] < self.problem.score(best)[: stage + 1]
                ):
                    best = found
            if best is None:
                return None, proved
            self.holding = best
            self.model.add(objective <= self.problem.score(best)[stage])
        return best, proved

    def _open_posts(self) -> cp_model.LinearExpr:
        everyone = [take for takes in self.takes.values() for take in takes.values()]
        return sum(self._need.values()) - cp_model.LinearExpr.sum(everyone)

    def _spread(self) -> cp_model.LinearExpr:
        problem = self.problem
        loads = [problem.load(person, shifts) for person, shifts in self.holding.items()]
        staying = [problem.load(person, shifts) for person, shifts in self._staying.items()]
        filled = sum(len(self.holding[person]) for person in self.people)
        all_filled = filled == sum(min(self._need[shift], len(takers)) for shift, takers in self._takers.items())
        if all_filled:
            for shift, takers in self._takers.items():
                self.model.add(cp_model.LinearExpr.sum(takers) == min(self._need[shift], len(takers)))
        settled = all_filled or len({problem.length[shift] for shift in self._takers}) == 1
        own = [problem.load(person, self.holding[person]) for person in self.people]
        # With the total settled, nobody in a better roster is further from the mean than all are together now.
        mean = sum(own) / len(own)
        reach = sum((load - mean) ** 2 for load in own) ** 0.5
        within = range(int(mean - reach), int(mean + reach) + 2) if settled else None
        pairs = [self._load_and_square(person, within) for person in self.people]
        squares = cp_model.LinearExpr.sum([square for _, square in pairs]) + sum(load * load for load in staying)
        total = cp_model.LinearExpr.sum([load for load, _ in pairs]) + sum(staying)
        if settled:
            self.model.add(total == sum(loads))
            return len(loads) * squares - sum(loads) ** 2

        def total_of(holding: Holding) -> int:
            return sum(problem.load(person, shifts) for person, shifts in holding.items())

        lengths = sorted(problem.length[shift] for shift in self._takers for _ in range(self._need[shift]))
        fixed = sum(staying) + sum(problem.pinned_load[person] for person in self.people)
        highest = fixed + sum(lengths)
        whole = self._variable(fixed + sum(lengths[:filled]), highest, total_of)
        whole_squared = self._variable(0, highest**2, lambda holding: total_of(holding) ** 2)
        self.model.add(whole == total)
        self.model.add_multiplication_equality(whole_squared, [whole, whole])
        return len(loads) * squares - whole_squared

    def _load_and_square(self, person: int, within: range | None) -> tuple[cp_model.LinearExpr, cp_model.LinearExpr]:
        base, room = self.problem.pinned_load[person], most_added(self.problem, person)
        added = range(room + 1) if within is None else range(within.start - base, min(within.stop - base, room + 1))
        by_length = defaultdict(list)
        for shift, take in self.takes[person].items():
            by_length[self.problem.length[shift]].append(take)
        stock = {length: len(takes) for length, takes in by_length.items()}
        if (mixes := few_mixes(stock, added)) is None:
            return self._by_chords(person, [base + each for each in totals(stock, added)])
        # Choosing among whole mixes shows the relaxation that shifts cannot be cut, which is what proves evenness.
        chosen = [self._variable(0, 1, partial(self._has_mix, person, mix)) for mix in mixes]
        self.model.add_exactly_one(chosen)
        weighted = partial(cp_model.LinearExpr.weighted_sum, chosen)
        for length, takes in by_length.items():
            self.model.add(cp_model.LinearExpr.sum(takes) == weighted([mix[length] for mix in mixes]))
        loads = [base + sum(mix.elements()) for mix in mixes]
        return weighted(loads), weighted([load * load for load in loads])

    def _has_mix(self, person: int, mix: Counter[int], holding: Holding) -> bool:
        return Counter(self.problem.length[shift] for shift in holding[person]) == mix

    def _by_chords(self, person: int, values: list[int]) -> tuple[cp_model.IntVar, cp_model.IntVar]:
        problem, takes, base = self.problem, self.takes[person], self.problem.pinned_load[person]
        load = self.model.new_int_var_from_domain(cp_model.Domain.from_values(values), "")
        self._derived.append((load, lambda holding: problem.load(person, holding[person])))
        square = self._variable(base**2, values[-1] ** 2, lambda holding: problem.load(person, holding[person]) ** 2)
        lengths = [problem.length[shift] for shift in takes]
        self.model.add(load == base + cp_model.LinearExpr.weighted_sum(list(takes.values()), lengths))
        # The lines between neighbouring squares bound the square exactly, and keep the relaxation tight.
        chords: Sequence[tuple[int, int]] = list(pairwise(values))
        if len(chords) > MOST_CHORDS:
            self.model.add_multiplication_equality(square, [load, load])
            chords = chords[:: len(chords) // MOST_CHORDS + 1]
        for low, high in chords:
            self.model.add(square >= (low + high) * load - low * high)
        return load, square

    def _variable(self, low: int, high: int, value: Callable[[Holding], int]) -> cp_model.IntVar:
        variable = self.model.new_int_var(low, high, "")
        self._derived.append((variable, value))
        return variable

    def _wishes(self) -> cp_model.LinearExpr:
        costs = self.problem.costs
        staying = sum(costs[person][shift] for person, shifts in self._staying.items() for shift in shifts)
        takes = [take for takes in self.takes.values() for take in takes.values()]
        weights = [costs[person][shift] for person in self.takes for shift in self.takes[person]]
        return cp_model.LinearExpr.weighted_sum(takes, weights) + staying

    def _minimise(
        self,
        objective: cp_model.LinearExpr,
        hint: Holding | None,
        effort: float,
        seed: int,
        should_stop: Callable[[], bool],
    ) -> tuple[Holding | None, bool]:
        if effort <= 0 or should_stop():
            return None, False
        self.model.minimize(objective)
        self.model.clear_hints()  # type: ignore[no-untyped-call]
        if hint:
            for person, takes in self.takes.items():
                for shift, take in takes.items():
                    self.model.add_hint(take, shift in hint[person])
            for variable, value in self._derived:
                self.model.add_hint(variable, value(hint))
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.random_seed = seed
        solver.parameters.max_deterministic_time = effort
        solver.parameters.linearization_level = 2
        solver.parameters.add_lp_constraints_lazily = False
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.symmetry_level = 0
        solver.parameters.max_presolve_iterations = 1
        solver.parameters.catch_sigint_signal = False
        status = _solve(solver, self.model, should_stop)
        self.work += solver.deterministic_time
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return None, status == cp_model.INFEASIBLE and hint is None
        found = {
            person: frozenset(shift for shift, take in takes.items() if solver.boolean_value(take))
            for person, takes in self.takes.items()
        }
        return {**self.holding, **found}, status == cp_model.OPTIMAL


def _solve(
    solver: cp_model.CpSolver, model: cp_model.CpModel, should_stop: Callable[[], bool]
) -> cp_model.CpSolverStatus:
    """In a thread, so that this one is free to notice a request to stop."""
    statuses = []
    thread = threading.Thread(target=lambda: statuses.append(solver.solve(model)), daemon=True)
    thread.start()
    try:
        while thread.is_alive() and not should_stop():
            thread.join(0.05)
    finally:
        while thread.is_alive():
            solver.stop_search()
            thread.join(0.01)
    return statuses[0]
