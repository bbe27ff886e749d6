"""Lines up the periods of days that differ, so that period 4 is one row even where Friday's break comes sooner."""

from __future__ import annotations

import re
from typing import NamedTuple

from tuisched.model.week import Slot, Week


class PeriodRow(NamedTuple):
    label: str
    slots: dict[int, Slot]  # by day
    thin: bool = False  # holds only breaks


def names_a_time(label: str) -> bool:
    """Other programs' files often call a period "09:30-11:00"."""
    return bool(re.match(r"\d{1,2}[:.h]\d\d", label))


def short_label(label: str) -> str:
    return re.split(r"\s*[-–]", label)[0] if names_a_time(label) else label


def period_rows(week: Week) -> list[PeriodRow]:
    labels = _shared_labels(week)
    longest = max((len(day.teaching_rows) for day in week.days), default=0)
    rows = [PeriodRow(label, {}) for label in labels or [str(number + 1) for number in range(longest)]]
    breaks: dict[tuple[int, int], PeriodRow] = {}
    for number, day in enumerate(week.days):
        ahead = [labels.index(day.periods[row].label) if labels else at for at, row in enumerate(day.teaching_rows)]
        following, depth = 0, 0
        for row, period in enumerate(day.periods):
            at = ahead.pop(0) if period.teaches else None
            # An assembly that takes the place of period 1 stands in that period's row.
            if at is None and period.label in labels[following : ahead[0] if ahead else None]:
                at = labels.index(period.label)
            if at is None:
                breaks.setdefault((following, depth), PeriodRow("", {}, thin=True)).slots[number] = Slot(number, row)
                depth += 1
            else:
                rows[at].slots[number] = Slot(number, row)
                following, depth = at + 1, 0
    keyed = [((at, 1, 0), row) for at, row in enumerate(rows)]
    keyed += [((following, 0, depth), row) for (following, depth), row in breaks.items()]
    return [row for _, row in sorted(keyed, key=lambda pair: pair[0])]


def _shared_labels(week: Week) -> list[str]:
    """All days' labels in one order. None where they do not agree on one, or have too little in common."""
    days = [[day.periods[row].label for row in day.teaching_rows] for day in week.days]
    merged: list[str] = []
    for labels in sorted(days, key=len, reverse=True):
        known = [merged.index(label) for label in labels if label in merged]
        if len(set(labels)) < len(labels) or known != sorted(known):
            return []
        at = known[0] if known else len(merged)
        for label in labels:
            if label not in merged:
                merged.insert(at, label)
            at = merged.index(label) + 1
    numbered = all(label.isdecimal() for label in merged)
    if numbered and all(labels == sorted(labels, key=int) for labels in days):
        return sorted(merged, key=int)
    return merged if len(merged) <= 1.5 * max(map(len, days), default=0) else []
