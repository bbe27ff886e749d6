"""A change of the timetable can put a teacher in class during a duty."""

from __future__ import annotations

from tuisched.language import Noun, tr
from tuisched.model.plan import Plan
from tuisched.tui.page import Tone

_DUTIES = Noun("duty now clashes", "duties now clash", "piket kini bentrok")


def with_duty_warning(before: Plan, after: Plan, text: str, tone: Tone) -> tuple[str, Tone]:
    if not after.duties.roster or before.timetable == after.timetable:
        return text, tone
    from tuisched.duties.notices import duty_clashes

    if not (fresh := set(duty_clashes(after)) - set(duty_clashes(before))):
        return text, tone
    return f"{text.rstrip('.')}. {_DUTIES(len(fresh))}: {tr('see 4 Duties.', 'lihat 4 Piket.')}", "warning"
