"""Recording who is absent and who covers for them."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from tuisched.duties.cover import CoverDay, Opening
from tuisched.errors import TuischedError
from tuisched.language import tr
from tuisched.model.duties import Absence
from tuisched.model.plan import Plan
from tuisched.model.text import shown
from tuisched.model.times import parse_times
from tuisched.model.week import Slot
from tuisched.project.duties.records import with_duties


def parse_periods(day: CoverDay, text: str) -> list[Slot]:
    """`1-4`, `1, 5-6` or `09:15-11:55`; the whole day for no text."""
    week = day.school.week
    times = parse_times(week, text) if text else week.slots
    slots = [slot for slot in week.slots_of(day.day) if slot in times]
    if not slots:
        name, periods = week.days[day.day].name, shown(text)
        raise TuischedError(tr(f"{name} has no period {periods}.", f"Hari {name} tidak punya jam {periods}."))
    return slots


def set_absence(day: CoverDay, teacher: int, slots: Collection[Slot]) -> Plan:
    """No slots: the teacher is present after all. Cover that this makes needless, or impossible, goes."""
    week, duties = day.school.week, day.plan.duties
    absences = [each for each in duties.absences if (each.date, each.teacher) != (day.date, teacher)]
    labels = tuple(day.label(slot) for slot in sorted(slots))
    if slots:
        whole_day = set(slots) == set(week.slots_of(day.day))
        absences.append(Absence(day.date, week.days[day.day].name, teacher, () if whole_day else labels))
    now = CoverDay(with_duties(day.plan, absences=tuple(absences)), day.date, day.day)
    covers = set(now.records(now.openings))
    lapsed = {cover[:4] for cover in day.records(day.openings) if cover not in covers}
    kept = (
        cover
        for cover in duties.covers
        if cover.date != day.date
        or not (cover[:4] in lapsed or teacher == (cover.substitute if cover.period in labels else cover.absent))
    )
    return with_duties(now.plan, covers=tuple(kept))


def accept(day: CoverDay, openings: Iterable[Opening]) -> Plan:
    """Records each opening's substitute in place of whoever had those periods; None takes the cover off."""
    sheet = [Opening(each.block, (slot,), each.absent, each.substitute) for each in day.openings for slot in each.slots]
    for opening in openings:
        sheet = [each for each in sheet if each.block is not opening.block or each.slots[0] not in opening.slots]
        if opening.substitute is not None and (why := day.obstacle(opening.substitute, opening, sheet)):
            raise TuischedError(f"{day.name(opening)}: {day.school.teachers[opening.substitute].name} {why}.")
        sheet += [Opening(opening.block, (slot,), opening.absent, opening.substitute) for slot in opening.slots]
    # The date's record is made anew, so cover for lessons that have since moved does not linger.
    others = tuple(cover for cover in day.plan.duties.covers if cover.date != day.date)
    return with_duties(day.plan, covers=others + tuple(day.records(sorted(sheet, key=lambda each: each.slots))))
