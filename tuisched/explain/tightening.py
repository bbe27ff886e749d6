"""From a timetable that bends some musts to the least change of those musts that it needs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tuisched.explain.changes import Change, Ease, Free, Soften
from tuisched.explain.grounds import NO_CROSSING
from tuisched.model.rule import Rule
from tuisched.model.school import School
from tuisched.model.timetable import Block, Timetable, by_lesson
from tuisched.model.week import Times
from tuisched.rules.catalogue import KINDS
from tuisched.rules.checker import violations
from tuisched.rules.conditions import conditions_of
from tuisched.rules.kind import View

FURTHEST_VALUE = 60


def changes_needed(school: School, timetable: Timetable) -> Iterator[Change]:
    broken: dict[Rule, list[Block]] = {}
    for fault in violations(school, timetable):
        if fault.must and (rule := fault.rule or (NO_CROSSING if fault.kind == "block" else None)):
            broken.setdefault(rule, []).extend(fault.blocks)
    for rule, blocks in broken.items():
        used = frozenset(slot for block in blocks for slot in school.slots_of(block))
        if rule.kind == "unavailable":
            yield Free(rule.scope[0][0], rule.when & used)
        elif eased := _with_other_times(rule, used, blocks) or _with_other_value(school, rule, timetable):
            yield Ease(rule, eased)
        else:
            yield Soften(rule, tuple(dict.fromkeys(block.lesson for block in blocks)))


def _with_other_times(rule: Rule, used: Times, blocks: Sequence[Block]) -> Rule | None:
    when = {
        "only-in": rule.when | used,
        "starts-in": rule.when | {block.start for block in blocks},
        "not-in": rule.when - used,
    }.get(rule.kind)
    return replace(rule, when=when) if when else None


def _with_other_value(school: School, rule: Rule, timetable: Timetable) -> Rule | None:
    kind = KINDS.get(rule.kind)
    if not (kind and kind.value and rule.must) or rule.value is None:
        return None
    context, placed = conditions_of(school).context, by_lesson(timetable)
    groups = kind.groups(context, rule)
    # Which way is the easier depends on the kind, so both are tried.
    values = (rule.value + sign * step for step in range(1, FURTHEST_VALUE) for sign in (1, -1))
    for eased in (replace(rule, value=value) for value in values if value >= kind.value.least):
        if not any(any(kind.check(View(context, eased, group, placed))) for group in groups):
            return eased
    return None
