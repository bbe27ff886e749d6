"""Adding and changing rules."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from tuisched.language import RULES, tr
from tuisched.limits import MAX_WEIGHT
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule
from tuisched.model.timetable import by_lesson
from tuisched.project.editing.draft import Draft, Edit
from tuisched.project.editing.entry import read_all
from tuisched.project.editing.faults import FieldError, existing
from tuisched.project.editing.rule_entries import USUAL_WEIGHT, entries_for
from tuisched.rules.catalogue import KINDS, faults, sentence
from tuisched.rules.checker import live_blocks
from tuisched.rules.conditions import conditions_of
from tuisched.rules.kind import View

_WEIGHTS = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 10_000, 100_000, MAX_WEIGHT)


def add_rule(plan: Plan, typed: Mapping[str, str], like: Rule) -> Edit:
    """`like` gives the kind, and the fields that are not in `typed`."""
    draft = Draft(plan)
    rule = _changed(draft, replace(like, id=draft.new_id("rules")), typed)
    draft.put("rules", rule)
    twin = any(replace(other, id=rule.id) == rule for other in plan.school.rules.values() if other.kind == rule.kind)
    cautions = (tr("This very rule is in the list already.", "Aturan yang persis sama sudah ada."),) * twin
    edit = draft.finish("", (rule.id,), cautions)
    text = sentence(edit.plan.school, rule).removesuffix(".")
    return edit._replace(label=tr(f"Added: {text}", f"Ditambahkan: {text}"))


def change_rules(plan: Plan, numbers: Sequence[int], typed: Mapping[str, str]) -> Edit:
    draft = Draft(plan)
    for number in numbers:
        draft.put("rules", _changed(draft, existing(plan.school.rules, number), typed))
    count = RULES(len(numbers))
    return draft.finish(tr(f"Changed {count}", f"{count} diubah"), tuple(numbers))


def swap_strength(plan: Plan, numbers: Sequence[int]) -> Edit:
    """All become wishes, or musts where all are wishes."""
    must = not any(existing(plan.school.rules, number).must for number in numbers)
    edit, count = change_rules(plan, numbers, {"strength": "must" if must else "wish"}), RULES(len(numbers))
    if must:
        return edit._replace(label=tr(f"Made {count} a must", f"{count} dijadikan keharusan"))
    return edit._replace(label=tr(f"Made {count} a wish", f"{count} dijadikan keinginan"))


def step_weight(plan: Plan, numbers: Sequence[int], *, heavier: bool) -> Edit:
    draft = Draft(plan)
    for rule in (existing(plan.school.rules, number) for number in numbers):
        if rule.weight is not None:
            above = min((weight for weight in _WEIGHTS if weight > rule.weight), default=rule.weight)
            below = max((weight for weight in _WEIGHTS if weight < rule.weight), default=rule.weight)
            draft.put("rules", replace(rule, weight=above if heavier else below))
    label = tr("Made heavier", "Bobot dinaikkan") if heavier else tr("Made lighter", "Bobot diturunkan")
    return draft.finish(label, tuple(numbers))


class Reach(NamedTuple):
    lessons: int
    breaches: list[str]


def reach(plan: Plan, rule: Rule) -> Reach:
    """How many lessons a rule is about, and where the present timetable breaks it."""
    context, kind = conditions_of(plan.school).context, KINDS[rule.kind]
    groups = kind.groups(context, rule)
    placed = by_lesson(live_blocks(plan.school, plan.timetable))
    views = (View(context, rule, group, placed) for group in groups if placed)
    return Reach(
        len({member.lesson for group in groups for member in group.members + group.others}),
        [breach.message for view in views for breach in kind.check(view)],
    )


def _changed(draft: Draft, rule: Rule, typed: Mapping[str, str]) -> Rule:
    changes = read_all(draft, entries_for(rule.kind), typed)
    if changes.keys() & {"first", "second"}:
        first, second = rule.scope or ((), ())
        changes["scope"] = (changes.pop("first", first), changes.pop("second", second))
    for name in [name for name in changes if name.startswith("option ")]:
        option, options = name.removeprefix("option "), changes.get("options", rule.options)
        changes["options"] = options | {option} if changes.pop(name) else options - {option}
    # Typing a weight makes a wish of it, unless "must" was chosen in the same breath.
    must = changes.pop("must", rule.must and changes.get("weight") is None)
    weight = changes.get("weight", rule.weight)
    changes["weight"] = None if must else USUAL_WEIGHT if weight is None else weight
    rule = replace(rule, **changes)
    if found := faults(rule):
        raise FieldError(**found, **({"first": found["scope"]} if "scope" in found else {}))
    return rule
