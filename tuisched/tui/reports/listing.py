"""What a report is: a function from a plan and its figures to a table."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from tuisched.language import Phrase
from tuisched.model.plan import Plan
from tuisched.project.occupancy import Owner, Spot
from tuisched.rules.report import Report
from tuisched.tui.widgets.table import Column, Row


class Unplaced(NamedTuple):
    lesson: int


class Entry(NamedTuple):
    """A row's key: where Enter leads, and what is said below the table."""

    goal: Spot | Owner | Unplaced | None
    note: str = ""


class Listing(NamedTuple):
    summary: str
    columns: Sequence[Column]
    rows: Sequence[Row[Entry]]
    empty: str = ""


class ReportPage(NamedTuple):
    title: Phrase
    build: Callable[[Plan, Report, int], Listing]  # also given the width, to size its bars
