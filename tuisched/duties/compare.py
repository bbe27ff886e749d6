"""How far two rosters agree."""

from __future__ import annotations

from dataclasses import dataclass

from tuisched.duties.words import shift_name
from tuisched.language import number, tr
from tuisched.model.duties import Duties, Roster


@dataclass(frozen=True)
class Comparison:
    agreed: int
    out_of: int  # the posts of the fuller roster
    differences: dict[int, tuple[list[int], list[int]]]  # by shift: who is only in the first, and only in the second

    @property
    def share(self) -> float:
        return round(100 * self.agreed / self.out_of, 2) if self.out_of else 100.0

    @property
    def sentence(self) -> str:
        share = number(self.share, 1)
        return tr(
            f"{self.agreed} of {self.out_of} posts agree ({share}%).",
            f"{self.agreed} dari {self.out_of} pos sama ({share}%).",
        )


def compare(duties: Duties, one: Roster, other: Roster, unmatched: tuple[int, int] = (0, 0)) -> Comparison:
    """`unmatched` counts each side's further posts, of unknown people or shifts."""
    first, second = ({(post.shift, post.person) for post in roster} for roster in (one, other))
    differences: dict[int, tuple[list[int], list[int]]] = {shift: ([], []) for shift in duties.shifts}
    for side, only in enumerate((first - second, second - first)):
        for shift, person in sorted(only):
            differences[shift][side].append(person)
    changed = {shift: sides for shift, sides in differences.items() if any(sides)}
    return Comparison(len(first & second), max(len(first) + unmatched[0], len(second) + unmatched[1]), changed)


def difference_lines(duties: Duties, comparison: Comparison) -> list[str]:
    def names(people: list[int]) -> str:
        return " + ".join(duties.staff[person].name for person in people) or "—"

    return [
        f"{shift_name(duties.shifts[shift])}: {names(first)} ⇄ {names(second)}"
        for shift, (first, second) in comparison.differences.items()
    ]
