"""The units that break something, which the annealing picks more often than the rest."""

from __future__ import annotations

from tuisched.solve.kernel.pairs import amount_with, partner
from tuisched.solve.kernel.state import MUST, NONE, State
from tuisched.solve.kernel.weights import ease, unit_faults

MOVES_PER_UNIT = 2
DEAREST_CLASH = 1 << 30


def _is_costly(s: State, unit: int) -> bool:
    if s.start_cost[unit * s.slots + s.start[unit]]:
        return True
    for piece in range(s.piece_from[unit], s.piece_from[unit + 1]):
        s.work += 10
        for link in range(s.link_from[piece], s.link_from[piece + 1]):
            pair = s.link_pair[link]
            wished = s.pair_cost[pair] != MUST and s.at[partner(s, pair, piece)] != NONE
            if wished and amount_with(s, pair, piece, s.at[piece]):
                return True
        for entry in range(s.watch_from[piece], s.watch_from[piece + 1]):
            if s.wish_cost[s.watch_watcher[entry]]:
                return True
        for need in range(s.need_from[piece], s.need_from[piece + 1]):
            if s.room_cost[s.option_costs[s.held[need]] + s.at[piece]]:
                return True
    return False


def _steer_clash_price(s: State) -> None:
    """Up while musts stay broken and down while they hold, which keeps the search near the edge."""
    if s.hard > s.hard_floor and not s.lately_clean:
        s.clash_price = min(s.clash_price + (s.clash_price >> 7) + 1, DEAREST_CLASH)
    else:
        s.clash_price -= s.clash_price >> 4
    s.lately_clean = 0
    s.step += 1
    if s.step % s.ease_every == 0:
        ease(s)


def refocus(s: State) -> None:
    if s.clash_price:
        _steer_clash_price(s)
    s.focus_count, s.focus_left = 0, MOVES_PER_UNIT * s.movable_count
    for position in range(s.movable_count):
        unit = s.movable[position]
        if s.start[unit] == NONE:
            continue
        if (s.hard > s.hard_floor and unit_faults(s, unit, s.fault_raise)) or _is_costly(s, unit):
            s.focus[s.focus_count] = unit
            s.focus_count += 1
