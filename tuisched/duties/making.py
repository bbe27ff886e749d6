"""Makes candidate rosters by either method. Pinned posts stay; the rest of the present roster is set aside."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from tuisched.duties.bounds import least_score
from tuisched.duties.priority import by_priority
from tuisched.duties.problem import Holding, RosterProblem, Score
from tuisched.duties.situation import Situation
from tuisched.duties.sizes import require_size
from tuisched.errors import TuischedError
from tuisched.language import tr
from tuisched.model.duties import Roster
from tuisched.model.plan import Plan
from tuisched.solve.options import DEFAULT_TIME_LIMIT, ShouldStop

METHODS = ("exact", "priority")
MOST_CANDIDATES = 50
WORK_PER_SECOND = 0.025
"""Set so low that the work runs out long before the time does, and the clock has no say in the result."""
PRIORITY_TRIES = 30


@dataclass(frozen=True)
class RosterOptions:
    method: str = "exact"
    candidates: int = 1
    seed: int = 1
    time_limit: float = DEFAULT_TIME_LIMIT


@dataclass(frozen=True)
class Candidate:
    """Figures about the roster come from `check_roster`; the score only puts candidates in order."""

    roster: Roster
    score: Score
    proved: bool  # no better roster exists
    seconds: float


def make_rosters(
    plan: Plan,
    options: RosterOptions,
    on_progress: Callable[[Candidate], None] | None = None,
    should_stop: ShouldStop | None = None,
    clock: Callable[[], float] = time.monotonic,
) -> list[Candidate]:
    """At least one, all different, in the order found; fewer than asked for where no more turn up."""
    started = clock()
    require_data(plan)
    search = _Search(
        RosterProblem(Situation(plan)),
        options,
        lambda: clock() - started > options.time_limit or bool(should_stop and should_stop()),
    )
    found: list[Candidate] = []
    while len(found) < options.candidates and (holding := search.next()) is not None:
        score = search.problem.score(holding)
        found.append(Candidate(search.problem.roster(holding), score, score <= search.least, clock() - started))
        if on_progress:
            on_progress(found[-1])
        if search.should_stop():
            break
    return found


def best_of(candidates: list[Candidate]) -> Candidate:
    return min(candidates, key=lambda candidate: candidate.score)


def require_data(plan: Plan) -> None:
    require_size(plan.duties)
    if not plan.duties.shifts:
        raise TuischedError(
            tr(
                "There are no shifts to fill. Add them on the Duties tab, or in a Shifts sheet.",
                "Belum ada sif yang perlu diisi. Tambahkan di tab Piket, atau di lembar Shifts.",
            )
        )
    if not plan.duties.staff:
        raise TuischedError(
            tr(
                "There is nobody to put on duty. Add staff on the Duties tab, or in a Staff sheet.",
                "Belum ada petugas piket. Tambahkan di tab Piket, atau di lembar Staff.",
            )
        )


class _Search:
    def __init__(self, problem: RosterProblem, options: RosterOptions, should_stop: ShouldStop) -> None:
        self.problem, self.should_stop, self.method = problem, should_stop, options.method
        self.least = least_score(problem)
        self._random = Random(options.seed)
        self._effort = WORK_PER_SECOND * options.time_limit
        self._later_effort = self._effort / max(1, options.candidates - 1)
        self._known: list[Holding] = []

    def next(self) -> Holding | None:
        holding = self._by_priority() if self.method == "priority" else self._exactly()
        if holding is not None:
            self._known.append(holding)
        return holding

    def _by_priority(self) -> Holding | None:
        tries = (by_priority(self.problem, self._random) for _ in range(PRIORITY_TRIES))
        return next((holding for holding in tries if holding not in self._known), None)

    def _exactly(self) -> Holding | None:
        from tuisched.duties.exact import another, exactly

        effort = self._later_effort if self._known else self._effort
        holding, proved = exactly(self.problem, self.least, self._random, effort, self.should_stop)
        if proved:
            self.least = self.problem.score(holding)
        if holding not in self._known:
            return holding
        other = another(self.problem, self._known, self.least, self._random, effort, self.should_stop)
        # The same roster with someone left out is not another candidate.
        if other is None or self.problem.score(other).open_posts > self.problem.score(holding).open_posts:
            return None
        return other
