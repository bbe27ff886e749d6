"""What readers of an exported timetable must know when it is not finished."""

from __future__ import annotations

from collections.abc import Iterator

from tuisched.language import MUSTS, PERIODS, tr
from tuisched.rules.report import Report


def unfinished_notes(report: Report) -> Iterator[str]:
    if report.unplaced:
        placed, required = report.placed_periods, PERIODS(report.required_periods)
        yield tr(
            f"This timetable is not finished: {placed} of {required} placed.",
            f"Jadwal ini belum selesai: {placed} dari {required} sudah ditempatkan.",
        )
    if report.hard_violations:
        musts = MUSTS(report.hard_violations)
        yield tr(f"This timetable breaks {musts}.", f"Jadwal ini melanggar {musts}.")
