"""Changes to single periods and breaks. Later bells move with them, so a day stays in one piece."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from tuisched.errors import TuischedError
from tuisched.language import tr
from tuisched.model.duties import DAY_MINUTES
from tuisched.model.naming import clock
from tuisched.model.plan import Plan
from tuisched.model.text import shown
from tuisched.model.week import Day, Period, Slot, Week
from tuisched.project.editing.bells import length_of, past_midnight
from tuisched.project.editing.days import day_at
from tuisched.project.editing.draft import Edit
from tuisched.project.editing.faults import FieldError, gone
from tuisched.project.editing.remap import NewDay, unchanged_days, with_days

Rows = list[tuple[int | None, Period]]
"""A day's periods, each with the row that it had."""


def period_at(week: Week, slot: Slot) -> Period:
    if not 0 <= slot.row < len(day_at(week, slot.day).periods):
        raise gone()
    return week.period(slot)


def alike_days(week: Week, slot: Slot) -> list[int]:
    """The days that have this very period in this row."""
    period = period_at(week, slot)
    return [number for number, day in enumerate(week.days) if day.periods[slot.row : slot.row + 1] == (period,)]


def change_period(plan: Plan, slot: Slot, period: Period, days: Sequence[int], *, shift: bool = True) -> Edit:
    old = period_at(plan.school.week, slot)
    if period.teaches and not period.label:
        raise FieldError(label=tr("A lesson period needs a number.", "Jam pelajaran memerlukan nomor."))
    if period.start is not None and period.end is not None and period.end <= period.start:
        raise FieldError(end=tr("The end must come after the start.", "Selesai harus setelah mulai."))
    minutes = period.end - old.end if shift and period.end is not None and old.end is not None else 0

    def change(rows: Rows) -> Rows:
        before, after = rows[: slot.row], _shifted(rows[slot.row + 1 :], minutes)
        if period.label not in ("", old.label) and any(other.label == period.label for _, other in before + after):
            label = shown(period.label)
            raise FieldError(label=tr(f"The day has a period {label} already.", f"Hari itu sudah punya jam {label}."))
        if (period.start, period.end) != (old.start, old.end):
            _require_no_overlap(before[-1][1] if before else None, period, after[0][1] if after else None)
        return [*before, (slot.row, period), *after]

    return Edit(_with_rows(plan, days, change), tr("Changed a period", "Jam diubah"))


def insert_period(plan: Plan, days: Sequence[int], row: int, minutes: int, pause: str = "") -> Edit:
    """Before `row`, or at the end of a day that is shorter. A `pause` names a break."""

    def insert(rows: Rows) -> Rows:
        before, after = rows[:row], rows[row:]
        start = before[-1][1].end if before else after[0][1].start if after else None
        labels = [period.label for _, period in rows]
        spare = next(str(number) for number in range(len(labels) + 2)[1:] if str(number) not in labels)
        new = Period("" if pause else spare, start, None if start is None else start + minutes, pause)
        return _renumbered([*before, (None, new), *_shifted(after, minutes)], rows)

    label = tr(f"Added {pause}", f"{pause} ditambahkan") if pause else tr("Added a period", "Jam ditambahkan")
    return Edit(_with_rows(plan, days, insert), label)


def delete_period(plan: Plan, slot: Slot, days: Sequence[int]) -> Edit:
    period = period_at(plan.school.week, slot)

    def delete(rows: Rows) -> Rows:
        if len(rows) == 1:
            raise TuischedError(
                tr("That is the day's only period. Delete the day.", "Itu satu-satunya jam di hari itu. Hapus harinya.")
            )
        return _renumbered([*rows[: slot.row], *_shifted(rows[slot.row + 1 :], -length_of(period))], rows)

    name = period.pause or tr(f"period {period.label}", f"Jam ke-{period.label}")
    return Edit(_with_rows(plan, days, delete), tr(f"Deleted {name}", f"{name} dihapus"))


def _with_rows(plan: Plan, numbers: Sequence[int], change: Callable[[Rows], Rows]) -> Plan:
    days = unchanged_days(plan.school.week)
    for number in numbers:
        day = day_at(plan.school.week, number)
        rows = change(list(enumerate(day.periods)))
        moved = {was: now for now, (was, _) in enumerate(rows) if was is not None}
        periods = tuple(period for _, period in rows)
        if any(not 0 <= (bell or 0) <= DAY_MINUTES for period in periods for bell in (period.start, period.end)):
            raise TuischedError(past_midnight())
        days[number] = NewDay(Day(day.name, periods), number, moved)
    return with_days(plan, days)


def _shifted(rows: Rows, minutes: int) -> Rows:
    def later(bell: int | None) -> int | None:
        return None if bell is None else bell + minutes

    return [(was, replace(period, start=later(period.start), end=later(period.end))) for was, period in rows]


def _renumbered(rows: Rows, before: Rows) -> Rows:
    """Only a day whose periods were numbered one by one: other labels are the school's own."""
    labels = [period.label for _, period in before if period.label]
    if not (labels and labels[0].isdecimal() and len(labels[0]) < 4):
        return rows
    first = int(labels[0])
    if labels != [str(first + at) for at in range(len(labels))]:
        return rows
    numbers = iter(range(first, first + len(rows)))
    return [(was, replace(period, label=str(next(numbers))) if period.label else period) for was, period in rows]


def _require_no_overlap(before: Period | None, period: Period, after: Period | None) -> None:
    if before and before.end is not None and period.start is not None and period.start < before.end:
        bell = clock(before.end)
        raise FieldError(start=tr(f"The one before it ends at {bell}.", f"Jam sebelumnya baru selesai {bell}."))
    if after and after.start is not None and period.end is not None and period.end > after.start:
        bell = clock(after.start)
        raise FieldError(end=tr(f"The next one starts at {bell}.", f"Jam berikutnya sudah mulai {bell}."))
