"""Makes candidate rosters by either method. Pinned posts stay; the rest of the present roster is set aside."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from random import Random

from tuisched.duties.bounds import least_score
from tuisched.duties.check import check_roster
from tuisched.duties.priority import by_priority
from tuisched.duties.problem import Holding, RosterProblem, Score
from tuisched.duties.situation import Situation
from tuisched.duties.sizes import require_size
from tuisched.errors import TuischedError
from tuisched.language import tr
from tuisched.model.duties import Post, Roster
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
    keep: bool = False  # the present posts that break no must stay too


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
    kept = _sound_posts(plan) if options.keep else set()
    held = tuple(post._replace(pinned=True) if post in kept else post for post in plan.duties.roster)
    search = _Search(
        RosterProblem(Situation(replace(plan, duties=replace(plan.duties, roster=held)))),
        options,
        lambda: clock() - started > options.time_limit or bool(should_stop and should_stop()),
    )
    found: list[Candidate] = []
    while len(found) < options.candidates and (holding := search.next()) is not None:
        score = search.problem.score(holding)
        posts = (
            loose if (loose := post._replace(pinned=False)) in kept else post for post in search.problem.roster(holding)
        )
        found.append(Candidate(tuple(posts), score, score <= search.least and not kept, clock() - started))
        if on_progress:
            on_progress(found[-1])
        if search.should_stop():
            break
    return found


def _sound_posts(plan: Plan) -> set[Post]:
    """Those that are not pinned and break no must."""
    faults = check_roster(Situation(plan), plan.duties.roster).faults
    broken = {(fault.shift, fault.person) for fault in faults if fault.must}
    return {
        post for post in plan.duties.roster if not post.pinned and broken.isdisjoint((post[:2], (post.shift, None)))
    }


def best_of(candidates: list[Candidate]) -> Candidate:
    return min(candidates, key=lambda candidate: candidate.score)


def require_data(plan: Plan) -> None:
    require_size(plan.duties)
    if not plan.duties.shifts:
        raise TuischedError(
            tr(
                "There are no shifts to fill. Press g on the Duties tab to make them, or add a Shifts sheet.",
                "Belum ada sif yang perlu diisi. Tekan g di tab Piket untuk membuatnya, atau isi lembar Sif.",
            )
        )
    if not plan.duties.staff:
        raise TuischedError(
            tr(
                "There is nobody to put on duty. Add people under Staff on the Duties tab, or in a Staff sheet.",
                "Belum ada petugas piket. Tambahkan di bagian Petugas pada tab Piket, atau di lembar Petugas.",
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
