"""Wishes of weight 99 up to 100. FET's users write these for rules that should all but never break.

FET takes them so too, and cannot get through a timetable in which one block breaks several.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from math import log10

from tuisched.model.rule import Rule
from tuisched.model.school import School
from tuisched.model.timetable import Block, Timetable
from tuisched.rules.checker import violations

MOST_NINES = 5
"""Breaking a wish of 99 counts two, of 99.9 three, and so on."""


def is_near_must(rule: Rule) -> bool:
    return rule.active and rule.weight is not None and 99 <= rule.weight < 100


def is_near_must_limit(rule: Rule) -> bool:
    """Of those, the ones that can usually all be kept, and that annealing alone does not get back once broken."""
    return is_near_must(rule) and ("once" in rule.options or (rule.weight or 0) >= 99.99)


def flouts(school: School, timetable: Timetable, counted: Callable[[Rule], bool] = is_near_must) -> bool:
    if not any(map(counted, school.rules.values())):
        return False
    nines: Counter[Block] = Counter()
    for fault in violations(school, timetable):
        if fault.rule and fault.weight and counted(fault.rule):
            nines.update(dict.fromkeys(fault.blocks, round(fault.amount * (2 - log10(100 - fault.weight)))))
    return max(nines.values(), default=0) > MOST_NINES


def with_limits_as_musts(school: School) -> School:
    rules = {
        number: rule.but(weight=None, options=rule.options - {"once"}) if is_near_must_limit(rule) else rule
        for number, rule in school.rules.items()
    }
    return replace(school, rules=rules)
