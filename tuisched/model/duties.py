"""Duty rosters and cover, as data."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Duties:
    pass
