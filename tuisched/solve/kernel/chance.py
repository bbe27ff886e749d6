"""Random numbers by multiply-with-carry, the same interpreted and compiled."""

from __future__ import annotations

from tuisched.solve.kernel.state import State

MULTIPLIER = 2083801278
CHANCE_STEPS = 4096


def below(s: State, limit: int) -> int:
    s.random = MULTIPLIER * (s.random & 0xFFFFFFFF) + (s.random >> 32)
    return ((s.random & 0xFFFFFFFF) * limit) >> 32


def allowance(s: State) -> int:
    """How much worse a move may make things and still be taken, at the present temperature."""
    return (s.temperature * s.chance_scale[below(s, CHANCE_STEPS)]) >> 10


def any_start(s: State, unit: int) -> int:
    first = s.starts_from[unit]
    return s.starts[first + below(s, s.starts_from[unit + 1] - first)]
