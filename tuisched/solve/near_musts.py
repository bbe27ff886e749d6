"""Wishes of weight 99 up to 100. FET's users write these for rules that should all but never break.

FET takes them so too, and cannot get through a timetable in which one block breaks several.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from math import log10
from random import Random

from tuisched.model.rule import Rule, Target
from tuisched.model.school import School
from tuisched.model.timetable import Block, Timetable
from tuisched.rules.checker import violations
from tuisched.rules.scope import EACH
from tuisched.rules.violation import Violation

MOST_NINES = 5
"""Breaking a wish of 99 counts two, of 99.9 three, and so on."""


def is_near_must(rule: Rule) -> bool:
    return rule.active and rule.weight is not None and 99 <= rule.weight < 100


def is_near_must_limit(rule: Rule) -> bool:
    """Of those, the ones that can usually all be kept, and that annealing alone does not get back once broken."""
    return is_near_must(rule) and ("once" in rule.options or (rule.weight or 0) >= 99.99)


def yields_to_annealing(rule: Rule) -> bool:
    return is_near_must(rule) and not is_near_must_limit(rule)


def flouts(school: School, timetable: Timetable, counted: Callable[[Rule], bool] = is_near_must) -> bool:
    return bool(flouted(school, timetable, counted))


def flouted(school: School, timetable: Timetable, counted: Callable[[Rule], bool]) -> list[Violation]:
    """The faults of the block that breaks the most, if they are too many."""
    if not any(map(counted, school.rules.values())):
        return []
    faults: dict[Block, list[Violation]] = {}
    for fault in violations(school, timetable):
        for block in dict.fromkeys(fault.blocks) if fault.rule and counted(fault.rule) else ():
            faults.setdefault(block, []).append(fault)
    worst = max(faults.values(), key=_nines, default=[])
    return worst if _nines(worst) > MOST_NINES else []


def draw_excess(faults: list[Violation], chance: Random) -> list[Violation]:
    """Just so many of one block's faults that the rest would pass."""
    left, drawn = chance.sample(faults, len(faults)), []
    while _nines(left) > MOST_NINES:
        drawn.append(left.pop())
    return drawn


def _nines(faults: list[Violation]) -> int:
    return sum(round(fault.amount * (2 - log10(100 - fault.weight))) for fault in faults if fault.weight)


def with_limits_as_musts(school: School) -> School:
    rules = {number: _as_must(rule) if is_near_must_limit(rule) else rule for number, rule in school.rules.items()}
    return replace(school, rules=rules)


def forbidding(school: School, faults: list[Violation]) -> School:
    """With each fault's rule as a must too, for the one teacher or class that breaks it."""
    musts = [_as_must(_narrowed(fault.rule, fault.owner)) for fault in faults if fault.rule]
    added = {number: rule.but(id=number) for number, rule in enumerate(musts, max(school.rules) + 1)}
    return replace(school, rules={**school.rules, **added})


def _as_must(rule: Rule) -> Rule:
    return rule.but(weight=None, options=rule.options - {"once"})


def _narrowed(rule: Rule, owner: Target | None) -> Rule:
    if owner is None:
        return rule
    rests = ([each for each in selector if EACH.get(each.kind, each.kind) != owner.kind] for selector in rule.scope)
    return rule.but(scope=tuple((owner, *rest) for rest in rests) or ((owner,),))
