"""A reason why no complete timetable exists, and the merging of like reasons into one sentence."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from tuisched.language import CLASSES, listing, tr
from tuisched.model.rule import Rule, Target
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.model.week import Times

Ground = Rule | Block
"""Something that the user asked for and could give up: a must, stated or implied by the data, or a pin."""

CauseKind = Literal["pins", "room", "start", "days", "rules", "overload", "competing", "blocks", "staff", "conflict"]

WHO = "\0"
"""Stands for the names in a sentence that several teachers, classes or lessons may share."""
MOST_NAMED = 40
_DOUBLE_STOP = re.compile(r"(?<!\.)\.\.(?= |$)")  # after a title such as "S.Pd."


class Wording(NamedTuple):
    one: str
    many: str = ""  # empty where the sentence is never shared
    who: str = ""

    def __str__(self) -> str:
        return self.one.replace(WHO, self.who, 1)

    def then(self, more: str) -> Wording:
        return self._replace(one=f"{self.one} {more}".strip(), many=self.many and f"{self.many} {more}".strip())


@dataclass(frozen=True)
class Cause:
    """Always proved: the lessons cannot all be placed while the grounds hold."""

    kind: CauseKind
    wording: Wording
    lessons: frozenset[int]
    grounds: tuple[Ground, ...] = ()
    short: int = 0  # at least this many of the lessons' periods stay out
    owner: Target | None = None
    times: Times = frozenset()  # where the shortage lies, if only these need be freed
    splits: tuple[tuple[int, tuple[int, ...]], ...] = ()  # lessons, with the blocks that would fit


def merged(wordings: Iterable[Wording], everyone: Iterable[str] = ()) -> list[str]:
    """Wordings that differ only in whom they name become one. Where they name all of `everyone`, it says "all"."""
    alike: dict[str, list[Wording]] = {}
    for wording in dict.fromkeys(wordings):
        alike.setdefault(wording.many or str(wording), []).append(wording)
    classes, sentences = set(everyone), []
    for first, *others in alike.values():
        names = [first.who, *(other.who for other in others)]
        count = CLASSES(len(names))
        who = listing(names, MOST_NAMED)
        if set(names) == classes and len(names) > 2:
            who = tr(f"all {count}", f"semua {count}")
            who = who.capitalize() if first.many.startswith(WHO) else who
        sentences.append(first.many.replace(WHO, who, 1) if others and first.many else str(first))
    return [_DOUBLE_STOP.sub(".", sentence) for sentence in sentences]


def sentences(school: School, causes: Iterable[Cause]) -> list[str]:
    """What concerns the most people comes first."""
    names = (school.classes[number].name for number in school.timetabled_classes)
    wordings = [cause.wording for cause in causes]
    shared = Counter(wording.many for wording in wordings if wording.many)
    return merged(sorted(wordings, key=lambda wording: -max(1, shared[wording.many])), names)


def least_missing(causes: Iterable[Cause]) -> int:
    """No timetable leaves fewer periods out. Causes add up where they share no lesson."""
    ordered = list(causes)
    totals = []
    for order in (ordered, ordered[::-1], sorted(ordered, key=lambda cause: -cause.short)):
        used: set[int] = set()
        total = 0
        for cause in order:
            if cause.short and used.isdisjoint(cause.lessons):
                used |= cause.lessons
                total += cause.short
        totals.append(total)
    return max(totals)
