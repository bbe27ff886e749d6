"""How lessons, blocks and times are named in sentences."""

from __future__ import annotations

from collections.abc import Sequence

from tuisched.language import tr
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.model.week import Slot, Times, Week


def clock(minutes: int) -> str:
    return f"{minutes // 60:02d}:{minutes % 60:02d}"


def class_names(school: School, lesson: int) -> str:
    return " + ".join(school.classes[number].name for number in school.lessons[lesson].classes)


def lesson_name(school: School, lesson: int) -> str:
    """As in "IPA in 7B"."""
    subject = school.subjects[school.lessons[lesson].subject].name
    classes = class_names(school, lesson)
    return tr(f"{subject} in {classes}", f"{subject} di {classes}") if classes else subject


def span_name(week: Week, slots: Sequence[Slot]) -> str:
    """Neighbouring slots of one day, as in "Rabu 1-2"."""
    return f"{week.days[slots[0].day].name} {_labels(week, slots)}"


def block_time(school: School, block: Block) -> str:
    return span_name(school.week, school.slots_of(block) or (block.start,))


def block_name(school: School, block: Block) -> str:
    return f"{lesson_name(school, block.lesson)} ({block_time(school, block)})"


def times_name(week: Week, times: Times) -> str:
    """The shortest of the ways in which the workbook writes a set of times."""
    wanted = [slot for slot in week.slots if slot in times]
    if not wanted:
        return ""
    runs = {day: _runs(week, [slot for slot in wanted if slot.day == day]) for day in range(len(week.days))}
    by_day = [
        week.days[day].name if len(run) == len(week.days[day].teaching_rows) else span_name(week, run)
        for day, day_runs in runs.items()
        for run in day_runs
    ]
    forms = ["; ".join(by_day)]
    labels = {week.period(slot).label for slot in wanted}
    if wanted == [slot for slot in week.slots if week.period(slot).label in labels]:
        fullest = max(runs.values(), key=lambda day_runs: sum(map(len, day_runs)))
        if sum(map(len, fullest)) == len(labels) and all(label.isdecimal() for label in labels):
            forms.append("; ".join(_labels(week, run) for run in fullest))
    if bells := _clock_range(week, wanted):
        forms.append(bells)
    return min(forms, key=len)


def _labels(week: Week, slots: Sequence[Slot]) -> str:
    first, last = week.period(slots[0]).label, week.period(slots[-1]).label
    return first if len(slots) == 1 else f"{first}-{last}"


def _runs(week: Week, slots: list[Slot]) -> list[list[Slot]]:
    runs: list[list[Slot]] = []
    for slot in slots:
        if runs and week.position[slot] == week.position[runs[-1][-1]] + 1:
            runs[-1].append(slot)
        else:
            runs.append([slot])
    return runs


def _clock_range(week: Week, wanted: list[Slot]) -> str:
    """A range of the clock that holds the wanted periods whole and touches no other, if there is one."""
    bells = {}
    for slot in week.slots:
        period = week.period(slot)
        if period.start is None or period.end is None:
            return ""
        bells[slot] = (period.start, period.end)
    start, end = min(bells[slot][0] for slot in wanted), max(bells[slot][1] for slot in wanted)
    touched = [slot for slot, (begins, ends) in bells.items() if begins < end and ends > start]
    return f"{clock(start)}-{clock(end)}" if touched == wanted else ""
