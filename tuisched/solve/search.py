"""One search's state, and the calls into the kernel, compiled when it can be."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable
from copy import copy

from tuisched.solve.kernel import tasks
from tuisched.solve.kernel.chains import LONGEST_CHAIN
from tuisched.solve.kernel.state import BANNED, NONE, NUMBERS, TABLES, State
from tuisched.solve.kernel.tasks import Task
from tuisched.solve.layout import Layout
from tuisched.solve.native import compiled_kernel
from tuisched.solve.opening import Opening
from tuisched.solve.snapshot import Snapshot
from tuisched.solve.tables import filled, table


def _blank_state(fixed: State) -> State:
    s = copy(fixed)
    for name in NUMBERS:
        setattr(s, name, getattr(fixed, name, 0))
    zeros = {
        "in_use waiting waiting_at touched touched_in old_start marked victims best_victims failures": s.units,
        "shelved wanted_shelved shift_of focus": s.units,
        "variant switched switched_in old_variant best_variant wanted_variant": s.choices,
        "open_hours excess tolerated wish_cost stale is_stale judged judged_in old_excess old_wish_cost": s.watchers,
        "estimated_in": s.watchers,
        "users user_xor": s.resources * s.slots,
        "tabu_until tried": s.units * s.slots,
        "running": s.watchers * s.slots,
        "mask meetings": s.watchers * s.days,
        "price place_at": s.slots,
        "day_load": s.days,
        "seen_room": s.resources,
        "chain": LONGEST_CHAIN,
    }
    for names, size in zeros.items():
        for name in names.split():
            setattr(s, name, filled(size))
    s.start, s.best_start, s.wanted_start = (filled(s.units, NONE) for _ in range(3))
    s.held, s.old_held, s.best_held, s.trial_held, s.wanted_held = (table(s.options_from) for _ in range(5))
    s.at, s.weight = filled(len(s.length), NONE), filled(s.units, 1)
    s.clash_weight = filled(s.resources * s.slots, 1)
    s.pair_weight, s.watcher_weight = filled(s.pairs, 1), filled(s.watchers, 1)
    s.kept_day = s.shunned = NONE
    s.best_missing = s.best_soft = BANNED
    return s


class Search:
    """Tables are changed in place and never replaced: the compiled kernel holds their addresses."""

    def __init__(self, layout: Layout, seed: int, *, interpreted: bool = False) -> None:
        self.layout, self.state = layout, _blank_state(layout.fixed)
        self.state.random = int.from_bytes(hashlib.sha256(str(seed).encode()).digest()[:7], "big") | 1
        self._interpreted = interpreted
        addresses = (getattr(self.state, name).buffer_info()[0] for name in TABLES)
        self._words = filled(len(NUMBERS)) + table(addresses)

    @property
    def compiled(self) -> bool:
        return not self._interpreted and compiled_kernel() is not None

    @property
    def slice(self) -> int:
        """Work that takes some hundredths of a second."""
        return 3_000_000 if self.compiled else 30_000

    def run(self, task: Task, work: int = 0) -> None:
        """Do a task for about this much work. Cutting work into several calls does not change the outcome."""
        s = self.state
        s.task, s.until = task, s.work + work
        kernel = None if self._interpreted else compiled_kernel()
        if kernel is None:
            tasks.run(s)
            return
        numbers = vars(s)
        self._words[: len(NUMBERS)] = table(map(numbers.__getitem__, NUMBERS))
        kernel(self._words.buffer_info()[0])
        numbers.update(zip(NUMBERS, self._words, strict=False))

    def reset(self, opening: Opening) -> None:
        self._reset(opening.variants, {self.layout.unit_of(piece) for piece in opening.shelved})

    def _reset(self, variants: Iterable[int], shelved: set[int]) -> None:
        s = self.state
        s.wanted_variant[:] = table(variants)
        s.wanted_shelved[:] = table(unit in shelved or unit in self.layout.untieable for unit in range(s.units))
        self.run(Task.RESET)

    def load(self, snapshot: Snapshot, *, forget_best: bool = False) -> None:
        """Start from a timetable, less whatever in it breaks a must."""
        s = self.state
        unplaced = (unit for unit, start in enumerate(snapshot.start) if start == NONE)
        nowhere = {unit for unit in unplaced if s.choice_of[unit] == NONE and not self.layout.has_start(unit)}
        if forget_best:
            s.best_missing = s.best_soft = BANNED
        self._reset(snapshot.variant, nowhere)
        s.wanted_start[:], s.wanted_held[:] = snapshot.start, snapshot.held
        self.run(Task.LOAD)

    def best(self) -> Snapshot:
        s = self.state
        return Snapshot(s.best_missing, s.best_soft, s.best_start[:], s.best_held[:], s.best_variant[:])
