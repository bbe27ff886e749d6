"""Whether the annealing takes a move. With a `clash_price`, musts may break on the way, at that price."""

from __future__ import annotations

from tuisched.solve.kernel.board import keep_if_best, undo_move
from tuisched.solve.kernel.estimate import clash_change, estimate
from tuisched.solve.kernel.state import State
from tuisched.solve.kernel.watch import judge


def promising(s: State) -> bool:
    """Whether the chain in hand is worth shifting to see what it does."""
    estimate(s)
    if s.clash_price:
        return s.least_soft_change + (s.least_penalty_change + clash_change(s)) * s.clash_price <= s.allowed_loss
    return s.least_penalty_change <= 0 and s.least_soft_change <= s.allowed_loss


def conclude(s: State) -> None:
    """Keep the move in hand, or take it back."""
    if s.hard <= s.hard_floor or s.clash_price:
        judge(s)
    loss = s.soft - s.old_soft + (s.penalty - s.old_penalty) * s.clash_price
    lost = s.missing - s.old_missing
    better = lost < 0 or ((lost == 0 or s.missing_price > 0) and loss + lost * s.missing_price <= s.allowed_loss)
    if not better or (s.hard > s.hard_floor and not s.clash_price):
        undo_move(s)
        return
    s.worsened += loss > 0
    if s.hard <= s.hard_floor:
        s.lately_clean = 1
        keep_if_best(s)
