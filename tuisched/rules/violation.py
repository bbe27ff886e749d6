"""One broken must or wish."""

from __future__ import annotations

from dataclasses import dataclass

from tuisched.model.rule import Rule, Target
from tuisched.model.timetable import Block


@dataclass(frozen=True)
class Violation:
    kind: str  # a rule kind, or one of the basics: "teacher-clash", "class-clash", "room-clash", "block", "lesson"
    message: str
    blocks: tuple[Block, ...]
    amount: int = 1
    weight: float | None = None  # None: a must
    rule: Rule | None = None
    owner: Target | None = None  # the teacher, class or room that the rule judged

    @property
    def must(self) -> bool:
        return self.weight is None

    @property
    def cost(self) -> float:
        return self.amount * (self.weight or 0)
