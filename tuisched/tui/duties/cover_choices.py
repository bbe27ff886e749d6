"""The teachers to pick from for an open lesson."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

from tuisched.duties.cover import CoverDay, Opening
from tuisched.language import tr
from tuisched.tui.page import toned
from tuisched.tui.widgets.picker import Choice


def substitute_choices(day: CoverDay, opening: Opening) -> list[Choice[Opening]]:
    """Those who can take it, ranked; those who can take a part; then those who cannot, with the reason."""
    teachers, offers = day.school.teachers, day.offers(opening, day.openings)
    whole = [
        Choice(replace(opening, substitute=each.teacher), teachers[each.teacher].name, (toned(each.why, "good"),))
        for each in offers
    ]
    parts, out = [], []
    for number, teacher in teachers.items():
        if not (why := day.obstacle(number, opening, day.openings)):
            continue
        runs = groupby(
            opening.slots, key=lambda slot: not day.obstacle(number, replace(opening, slots=(slot,)), day.openings)
        )
        free = [tuple(slots) for can, slots in runs if can]
        for slots in free:
            only = tr(
                f"only {day.periods(slots)}; otherwise {why}", f"hanya jam {day.periods(slots)}; selebihnya {why}"
            )
            parts.append(
                Choice(replace(opening, slots=slots, substitute=number), teacher.name, (toned(only, "warning"),))
            )
        if not free:
            out.append(Choice(replace(opening, substitute=number), teacher.name, (toned(why, "error"),), muted=True))
    return whole + parts + out
