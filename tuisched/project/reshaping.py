"""Splitting and joining blocks. Both give a `Hand`, since the new block may need a new place."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from tuisched.errors import TuischedError
from tuisched.language import PERIODS, tr
from tuisched.model.naming import lesson_name
from tuisched.model.plan import Plan
from tuisched.model.timetable import Block
from tuisched.model.week import Slot
from tuisched.project.moves import Hand
from tuisched.project.proposal import Bench, exchanged


def split(plan: Plan, block: Block, at: Slot) -> Hand:
    """Holds the part from `at` on. At the block's first period, that period is what comes off."""
    slots = plan.school.slots_of(block)
    if len(slots) < 2:
        raise TuischedError(tr("A single period cannot be split.", "Blok satu jam tidak bisa dipecah."))
    cut = slots.index(at) or 1
    first, second = replace(block, length=cut), replace(block, start=slots[cut], length=block.length - cut)
    stays, held = (second, first) if at == block.start else (first, second)
    reshaped = _with_pattern(exchanged(plan, [block]), block.lesson, [block.length], [first.length, second.length])
    return Hand(Bench(exchanged(reshaped, add=[stays])), [held], vacated=plan.school.slots_of(held))


def join(plan: Plan, block: Block, other: Block | int) -> Hand:
    """Holds one block made of two. `other` is another block of the lesson, or the length of one not placed."""
    school = plan.school
    gone = [block, other] if isinstance(other, Block) else [block]
    added = other.length if isinstance(other, Block) else other
    joined = replace(block, length=block.length + added, pinned=any(each.pinned for each in gone))
    if joined.length > max(len(day.teaching_rows) for day in school.week.days):
        length = PERIODS(joined.length)
        raise TuischedError(tr(f"No day has {length}.", f"Tidak ada hari yang memiliki {length}."))
    week = school.week
    if isinstance(other, Block) and week.covered(other.start, other.length + 1)[other.length :] == (block.start,):
        joined = replace(joined, start=other.start)
    reshaped = _with_pattern(exchanged(plan, gone), block.lesson, [block.length, added], [joined.length])
    vacated = sorted(slot for each in gone for slot in school.slots_of(each))
    return Hand(Bench(reshaped), [joined], vacated=vacated)


def pattern_note(before: Plan, after: Plan, lesson: int) -> str:
    """Says that the lesson's Blocks changed, if they did."""
    old, new = ("+".join(map(str, plan.school.lessons[lesson].blocks)) for plan in (before, after))
    name = lesson_name(after.school, lesson)
    if old == new:
        return ""
    if not old:
        return tr(f"The blocks of {name} are now fixed as {new}.", f"Blok {name} kini ditetapkan {new}.")
    return tr(f"The blocks of {name} are now {new}, not {old}.", f"Blok {name} kini {new}, bukan {old}.")


def _with_pattern(plan: Plan, number: int, old: Sequence[int], new: Sequence[int]) -> Plan:
    """The blocks being reshaped have left the plan's timetable already."""
    lesson = plan.school.lessons[number]
    if not lesson.blocks and max(new) <= 2:
        return plan
    # Left to itself the solver makes no block longer than two periods, so a longer one has to be written down.
    pattern = Counter(lesson.blocks)
    kept = list((pattern - Counter(old)).elements())
    if Counter(old) - pattern:
        kept = [block.length for block in plan.timetable if block.lesson == number]
    rest = lesson.hours - sum(kept) - sum(new)
    if rest < 0:
        return plan
    blocks = tuple(sorted([*kept, *new, *[2] * (rest // 2), *[1] * (rest % 2)], reverse=True))
    lessons = {**plan.school.lessons, number: replace(lesson, blocks=blocks)}
    return replace(plan, school=replace(plan.school, lessons=lessons))
