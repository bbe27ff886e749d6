"""The annealing's largest move: a short run of the ejection search, judged as a whole."""

from __future__ import annotations

from tuisched.solve.kernel.board import begin_move, is_waiting, switch, touch
from tuisched.solve.kernel.chance import below
from tuisched.solve.kernel.eject import evict, mend_watchers, other_way, settle
from tuisched.solve.kernel.pricing import cheapest_start
from tuisched.solve.kernel.state import NONE, State
from tuisched.solve.kernel.verdict import conclude

RESTING_WEIGHT = 4
"""Every unit's weight between these moves."""


def _change_variant(s: State, unit: int) -> None:
    """Another teacher; or one split fewer or more, perhaps traded against a rival's."""
    choice = s.choice_of[unit]
    variant, depth = s.variant[choice], s.depth[choice]
    if depth == 1 or (s.variant_from[choice + 1] - s.variant_from[choice] > depth and below(s, 2)):
        switch(s, choice, other_way(s, choice))
        return
    change = -1 if variant % depth and (variant % depth + 1 == depth or below(s, 4)) else 1
    switch(s, choice, variant + change)
    piece = s.piece_from[unit]
    for _ in range(8 * below(s, 2)):
        rival = s.unit_of[s.rivals[s.rivals_from[piece] + below(s, s.rivals_to[piece] - s.rivals_from[piece])]]
        other = s.choice_of[rival]
        if other != NONE and other != choice and 0 <= s.variant[other] % s.depth[other] - change < s.depth[other]:
            switch(s, other, s.variant[other] - change)
            return


def _next_displaced(s: State) -> int:
    """Prefer what this move has lifted to what was waiting before it."""
    unit = s.waiting[below(s, s.waiting_count)]
    for _ in range(s.old_missing):
        if s.touched_in[unit] == s.move and s.old_start[unit] != NONE:
            break
        unit = s.waiting[below(s, s.waiting_count)]
    return unit


def _good_enough(s: State) -> bool:
    lost = s.missing - s.old_missing
    return lost <= 0 or (s.missing_price > 0 and lost * s.missing_price <= s.allowed_loss)


def ejection_move(s: State, unit: int) -> None:
    """Disturb one unit, and give the ejection search a few steps to put everything back."""
    begin_move(s)
    if s.choice_of[unit] != NONE and below(s, 2):
        _change_variant(s, unit)
    elif s.start[unit] != NONE:
        if s.pinned[unit]:
            return
        evict(s, unit)
        s.shunned = unit * s.slots + s.old_start[unit]
    mend_watchers(s)
    for step in range(s.repair_steps):
        if s.waiting_count == 0 or (step and _good_enough(s)):
            break
        s.step += 1
        if step or not is_waiting(s, unit):
            unit = _next_displaced(s)
        touch(s, unit)
        start = cheapest_start(s, unit)
        if start == NONE:
            break
        s.weight[unit] += s.best_victim_count > 0
        settle(s, unit, start)
    s.shunned = NONE
    for position in range(s.touched_count):
        s.weight[s.touched[position]] = RESTING_WEIGHT
    conclude(s)
