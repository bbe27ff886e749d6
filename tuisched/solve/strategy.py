"""What one worker of the automatic method does, in which order and for how long.

Budgets are in the kernel's units of work, not in seconds, so that a seed gives the same timetable on any machine.
Each generator yields between slices of work, where the caller may stop it.
"""

from __future__ import annotations

import random
from collections.abc import Iterator
from itertools import count

from tuisched.solve.kernel.tasks import Task
from tuisched.solve.search import Search
from tuisched.solve.tables import filled
from tuisched.solve.team import Team

Steps = Iterator[None]
MILLION = 1_000_000
STAGES = 50
DEF = {0: 1, 1: 0, 2: 1, 3: 1, 4: 15, 5: 3, 6: 24, 7: 4, 8: 2, 9: 2000, 10: 12, 11: 4}


class Strategy:
    def __init__(self, team: Team, worker: int) -> None:
        self.team, self.worker = team, worker
        seed = team.control.options.seed * 1000 + worker
        self.search, self.chance = Search(team.layout, seed), random.Random(seed)
        self.s = self.search.state
        for k, v in DEF.items():
            self.s.knob[k] = v
        self.s.patience, self.s.repair_steps, self.s.ejection_share, self.s.room_share = 2000, 30, 6, 8

    def steps(self) -> Steps:
        yield from self._repair()
        if not (self.team.control.options.first and self.team.best.missing == 0):
            yield from self._improve()

    def _work(self, task: Task, budget: int) -> Steps:
        s = self.s
        end = s.work + budget
        while s.work < end:
            self.search.run(task, min(self.search.slice, end - s.work))
            self.team.offer(self.search)
            yield
            if s.work < s.until:
                return

    def _repair(self) -> Steps:
        s, team = self.s, self.team
        for attempt in count():
            quick = attempt == 0 and not s.choices
            self.search.reset(team.openings.plain() if quick else team.openings.draw(self.chance))
            budget = int((5 * MILLION + 20000 * s.units) * 1.5**attempt)
            s.weight[:] = filled(s.units, 1)
            yield from self._work(Task.EJECT, budget)
            if s.waiting_count:
                classes = s.first_teacher * s.slots
                s.clash_weight[:] = filled(classes, 4) + filled(len(s.clash_weight) - classes, 2)
                s.pair_weight[:], s.watcher_weight[:] = filled(s.pairs, 2), filled(s.watchers, 2)
                yield from self._work(Task.UNTANGLE, 3 * budget)
                self.search.run(Task.RELEASE)
                yield from self._work(Task.EJECT, budget // 4)
            if team.full() or attempt > 8:
                return

    def _improve(self) -> Steps:
        s, team = self.s, self.team
        for attempt in range(3):
            if team.unbeatable():
                return
            self.search.load(team.best)
            s.least_missing, s.least_soft = team.least_missing, team.least_soft
            s.wish_price = 1024 * 64 // 100
            for stage in range(STAGES):
                s.temperature = int(200 * 0.03 ** (stage / STAGES))
                yield from self._work(Task.ANNEAL, 30 * MILLION * 3**attempt // STAGES)
