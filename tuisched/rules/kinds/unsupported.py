"""A rule from another program that has no kind here. It is kept and named, and never counted as met."""

from __future__ import annotations

from collections.abc import Iterator

from tuisched.language import Phrase
from tuisched.model.rule import Rule
from tuisched.rules.context import Context
from tuisched.rules.kind import Breach, Kind, View
from tuisched.rules.primitives import Primitive
from tuisched.rules.scope import Group, Grouping


class Unsupported(Kind):
    name = "unsupported"
    title = Phrase("Not understood", "Tidak dipahami")
    sentence = Phrase("Not understood, so not followed: {note}", "Tidak dipahami, jadi tidak diikuti: {note}")
    counts = Phrase("nothing", "tidak ada")
    grouping = Grouping.TOGETHER

    def groups(self, context: Context, rule: Rule) -> list[Group]:
        return []

    def check(self, view: View) -> Iterator[Breach]:
        yield from ()

    def translate(self, context: Context, rule: Rule, group: Group) -> Iterator[Primitive]:
        yield from ()
