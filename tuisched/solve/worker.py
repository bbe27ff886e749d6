"""One worker of the automatic method: a search, its random numbers, and its share of the team's results.

Budgets are in the kernel's units of work, not in seconds, so that a seed gives the same timetable on any machine.
The phases are generators that yield between slices of work, where the caller may stop them.
"""

from __future__ import annotations

import random
from collections.abc import Iterator

from tuisched.solve.kernel.chains import LONGEST_CHAIN
from tuisched.solve.kernel.ejection_move import RESTING_WEIGHT
from tuisched.solve.kernel.pricing import WEIGHT_PRICE
from tuisched.solve.kernel.state import BANNED
from tuisched.solve.kernel.tasks import Task
from tuisched.solve.search import Search
from tuisched.solve.tables import filled
from tuisched.solve.team import Team

Steps = Iterator[None]
MILLION = 1_000_000
"""Work that takes the compiled kernel a few thousandths of a second."""


class Worker:
    def __init__(self, team: Team, number: int) -> None:
        self.team, self.number = team, number
        seed = team.control.options.seed * 1000 + number
        self.search, self.chance = Search(team.layout, seed), random.Random(seed)
        self.s = self.search.state
        self.s.base_weight = 8
        self._began = team.control.seconds

    @property
    def work_left(self) -> int:
        """About how much can be done before the time limit."""
        control = self.team.control
        return int(self.s.work / max(0.01, control.seconds - self._began) * control.seconds_left)

    def run(self, task: Task, budget: int) -> Steps:
        s = self.s
        end = s.work + budget
        while s.work < end:
            self.search.run(task, min(self.search.slice, end - s.work))
            self.team.offer(self.search)
            yield
            if s.work < s.until:
                return

    def price_wishes(self, cost: int, weight: float) -> None:
        """Make a wish of this cost count as much as evicting a unit of this weight."""
        self.s.wish_price = max(1, int(1024 * WEIGHT_PRICE * weight / cost)) if weight else 0

    def level_units(self, weight: int = 1) -> None:
        s = self.s
        s.weight[:], s.tried[:] = filled(s.units, weight), filled(len(s.tried))

    def level_musts(self, class_weight: int) -> None:
        s = self.s
        s.class_weight, cells = class_weight, s.first_teacher * s.slots
        s.clash_weight[:] = filled(cells, class_weight) + filled(len(s.clash_weight) - cells, s.base_weight)
        s.pair_weight[:], s.watcher_weight[:] = filled(s.pairs, s.base_weight), filled(s.watchers, s.base_weight)

    def eject(self, budget: int) -> Steps:
        """Each of these settings helps some schools and hurts others, so every round draws its own."""
        s, pick = self.s, self.chance.choice
        s.decay_every, s.repeat_price = pick((0, 2000, 30000)), pick((0, 32, 256))
        s.tournament, s.patience = pick((0, 3)), 2000
        yield from self.run(Task.EJECT, budget)

    def untangle(self, budget: int) -> Steps:
        """Ends with no must broken, by lifting what still breaks one."""
        s, pick = self.s, self.chance.choice
        s.fault_raise, s.raising_members, s.ease_every = pick((4, 6)), pick((4, 12)), pick((2000, 20000))
        s.lone_moves, s.longest_chain = pick((0, 1)), LONGEST_CHAIN
        s.patience = pick((300, 3000))
        yield from self.run(Task.UNTANGLE, budget)
        self.search.run(Task.RELEASE)
        self.team.offer(self.search)

    def shake(self, budget: int) -> Steps:
        """Annealing on the number of periods placed, with little regard for wishes."""
        s = self.s
        self.level_units(RESTING_WEIGHT)
        s.least_missing, s.least_soft = self.team.least_missing, BANNED
        s.ejection_share, s.room_share, s.focus_share, s.repair_steps, s.longest_chain = 12, 6, 0, 30, 12
        s.missing_price = min(1000 * self.team.wish_range[1], 1 << 40)
        s.temperature, s.repeat_price = int(self.chance.choice((0.17, 0.22, 0.28)) * s.missing_price), 0
        yield from self.run(Task.ANNEAL, budget)
