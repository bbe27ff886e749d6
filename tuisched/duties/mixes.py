"""The ways to make up a load from shifts of several lengths. A stock says how many there are of each length."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

MOST_MIXES = 150


def totals(stock: Mapping[int, int], within: range) -> list[int]:
    """The loads that some of the shifts add up to."""
    sums = _sums(stock, within.stop)[-1]
    return [load for load in within if load >= 0 and sums >> load & 1]


def few_mixes(stock: Mapping[int, int], within: range) -> list[Counter[int]] | None:
    """Every count by length whose load is `within` the range, or None where there are too many."""
    mixes = [(Counter[int](), load) for load in totals(stock, within)]
    for length, sums in zip(reversed(list(stock)), reversed(_sums(stock, within.stop)[:-1]), strict=True):
        # Only what the remaining lengths can finish is kept, so the list never shrinks.
        mixes = [
            (mix + Counter({length: count}), left - count * length)
            for mix, left in mixes
            for count in range(min(stock[length], left // length) + 1)
            if sums >> (left - count * length) & 1
        ]
        if len(mixes) > MOST_MIXES:
            return None
    return [mix for mix, _ in mixes]


def _sums(stock: Mapping[int, int], below: int) -> list[int]:
    """A bit for each load that can be made: from no length, from the first, from the first two, and so on."""
    found, wanted = [1], (1 << below) - 1
    for length, count in stock.items():
        sums = found[-1]
        for _ in range(min(count, below // length)):
            sums = (sums | sums << length) & wanted
        found.append(sums)
    return found
