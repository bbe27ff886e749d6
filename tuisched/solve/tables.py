"""The kernel's tables are arrays of 64-bit words."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sized
from itertools import accumulate


def table(values: Iterable[int] = ()) -> array[int]:
    return array("q", values)


def filled(count: int, value: int = 0) -> array[int]:
    return array("q", [value]) * count


def offsets(lists: Iterable[Sized]) -> array[int]:
    """Where each list starts when all are laid end to end, and where the last one ends."""
    return table(accumulate(map(len, lists), initial=0))
