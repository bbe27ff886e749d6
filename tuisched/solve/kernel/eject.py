"""Ejection search: keep a timetable that breaks no must, and put each waiting unit where it evicts the least."""

from __future__ import annotations

from tuisched.solve.kernel.board import begin_move, drop, keep_if_best, lift, switch, touch
from tuisched.solve.kernel.chance import below
from tuisched.solve.kernel.pricing import cheapest_start, pick_victim
from tuisched.solve.kernel.state import NONE, State
from tuisched.solve.kernel.watch import judge_next, must_excess


def evict(s: State, unit: int) -> None:
    s.tabu_until[unit * s.slots + s.start[unit]] = s.step + 2 + below(s, 2)
    lift(s, unit)


def mend_watchers(s: State) -> None:
    """Judge the stale watchers. A unit's leaving can itself break one, as when it opened the day."""
    while s.stale_count:
        watcher = judge_next(s)
        if s.excess[watcher]:
            victim = pick_victim(s, watcher, must_excess(s, watcher), NONE)
            if victim != NONE:
                evict(s, victim)


def settle(s: State, unit: int, start: int) -> None:
    """Carry out what `cheapest_start` found."""
    for position in range(s.best_victim_count):
        evict(s, s.best_victims[position])
    drop(s, unit, start)
    mend_watchers(s)


def other_way(s: State, choice: int) -> int:
    """A variant with the same splits and, if there is one, another teacher or room."""
    depth = s.depth[choice]
    ways = (s.variant_from[choice + 1] - s.variant_from[choice]) // depth
    return (s.variant[choice] + depth * (1 + below(s, ways - 1))) % (ways * depth)


def _try_another_variant(s: State, unit: int, stuck: bool) -> bool:
    choice = s.choice_of[unit]
    if choice == NONE:
        return False
    variant, depth = s.variant[choice], s.depth[choice]
    if s.variant_from[choice + 1] - s.variant_from[choice] > depth and below(s, 2 if stuck else 8) == 0:
        variant = other_way(s, choice)
    elif variant % depth + 1 < depth and s.hours[unit] == 2 and (stuck or below(s, s.patience) == 0):
        variant += 1
    elif variant % depth and below(s, 8 if stuck else s.patience) == 0:
        variant -= 1
    if variant == s.variant[choice]:
        return False
    switch(s, choice, variant)
    mend_watchers(s)
    return True


def _next_unit(s: State) -> int:
    """Of a few waiting units, the one that has been hardest to place."""
    unit = s.waiting[below(s, s.waiting_count)]
    for _ in range(min(s.tournament, s.waiting_count - 1)):
        other = s.waiting[below(s, s.waiting_count)]
        if s.weight[other] > s.weight[unit]:
            unit = other
    return unit


def _forget_a_little(s: State) -> None:
    for unit in range(s.units):
        s.weight[unit] -= s.weight[unit] >> 2
    if s.repeat_price:
        for cell in range(s.units * s.slots):
            s.tried[cell] -= (s.tried[cell] + 3) >> 2


def eject(s: State) -> None:
    while s.waiting_count and s.work < s.until:
        s.step += 1
        s.work += 20
        if s.decay_every and s.step % s.decay_every == 0:
            _forget_a_little(s)
        begin_move(s)
        unit = _next_unit(s)
        touch(s, unit)
        start = cheapest_start(s, unit)
        if start == NONE or s.best_victim_count:
            keep_if_best(s)
            s.failures[unit] += 1
            if _try_another_variant(s, unit, start == NONE) or start == NONE:
                continue
            s.weight[unit] += 1
            s.tried[unit * s.slots + start] += 1
        settle(s, unit, start)
    if s.waiting_count == 0:
        keep_if_best(s)
