"""Bit counting, which compiles to single instructions."""

from __future__ import annotations


def popcount(mask: int) -> int:
    return mask.bit_count()


def bit_length(mask: int) -> int:
    return mask.bit_length()


def lowest_row(mask: int) -> int:
    return bit_length(mask & -mask) - 1


def spanned(mask: int) -> int:
    """All bits from the lowest set one to the highest."""
    return (1 << bit_length(mask)) - (mask & -mask)
