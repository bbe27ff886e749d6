"""What the kinds that count something over a group's week have in common."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from tuisched.language import Noun, Phrase, tr
from tuisched.model.rule import Rule
from tuisched.model.week import Times
from tuisched.rules.context import Context
from tuisched.rules.kind import Breach, Kind, Option, Use, View
from tuisched.rules.primitives import Load, Measure, Primitive
from tuisched.rules.scope import Group, Grouping


class LoadKind(Kind):
    measure: ClassVar[Measure]
    grouping = Grouping.EACH_OWNER
    for_rooms = True

    def times(self, context: Context, rule: Rule, group: Group) -> Times:
        return group.away if self.when is Use.NO else counted_times(context, rule)

    def flag(self, rule: Rule) -> bool:
        return bool(rule.options)

    def translate(self, context: Context, rule: Rule, group: Group) -> Iterator[Primitive]:
        weight = None if rule.weight is None else rule.weight * group.copies
        times = self.times(context, rule, group)
        yield Load(self.measure, group.members, weight, rule.value or 0, times, self.flag(rule))


class ExcessKind(LoadKind):
    """A limit whose wish may count each excess once, as FET does, and not by its periods."""

    options = (
        Option("once", Phrase("an excess counts once, however long", "kelebihan dihitung sekali, berapa pun jamnya")),
    )

    def flag(self, rule: Rule) -> bool:
        return bool(rule.options) and not rule.must

    def excess(self, view: View, count: int, what: Noun, day: int) -> Iterator[Breach]:
        for breach in too_many(view, count, what, day):
            yield breach._replace(amount=1) if self.flag(view.rule) else breach


def counted_times(context: Context, rule: Rule) -> Times:
    """An empty `When` means the whole week."""
    return rule.when or context.outside(frozenset())


def too_many(view: View, count: int, what: Noun, day: int | None = None) -> Iterator[Breach]:
    """A breach where `count`, on one day or in the week, is over the rule's value."""
    if count > view.limit:
        time = tr("in the week", "dalam seminggu") if day is None else tr("on ", "pada hari ") + view.day_name(day)
        if within := view.context.times_name(view.rule.when):
            time = tr(f"during {within}", f"pada {within}")
        who, amount = view.who, what(count)
        if view.group.owner is None:
            found = tr(f"The total for {who} is {amount} {time}", f"Jumlah untuk {who} adalah {amount} {time}")
        else:
            found = tr(f"{who} has {amount} {time}", f"{who} mendapat {amount} {time}")
        message = found + tr(f", and the most allowed is {view.limit}.", f", padahal paling banyak {view.limit}.")
        yield Breach(count - view.limit, view.blocks if day is None else view.days[day], message)
