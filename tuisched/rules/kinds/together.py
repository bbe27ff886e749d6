"""Lessons held together. Where they have several blocks, each block needs one partner in the other lesson."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations
from typing import ClassVar, TypeVar

from tuisched.language import Phrase
from tuisched.model.naming import block_name
from tuisched.model.rule import Rule
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.rules.context import Context
from tuisched.rules.kind import Breach, Kind, View
from tuisched.rules.kinds.apart import share_students
from tuisched.rules.primitives import Member, Pair, Primitive, Relation
from tuisched.rules.scope import Group, Grouping

One = TypeVar("One")
Other = TypeVar("Other")


def match_up(ones: Sequence[One], others: Sequence[Other], fits: Callable[[One, Other], bool]) -> dict[int, int]:
    """A largest matching, from positions in `others` to positions in `ones`."""
    partner: dict[int, int] = {}

    def seat(one: int, tried: set[int]) -> bool:
        for other, candidate in enumerate(others):
            if other not in tried and fits(ones[one], candidate):
                tried.add(other)
                if other not in partner or seat(partner[other], tried):
                    partner[other] = one
                    return True
        return False

    for one in range(len(ones)):
        seat(one, set())
    return partner


class MatchedKind(Kind):
    relation: ClassVar[Relation]
    complaint: ClassVar[Phrase]  # with {one} and {other}
    counts = Phrase("each block left without a partner", "setiap blok yang tidak berpasangan")
    grouping = Grouping.TOGETHER
    unless_same_teacher: ClassVar[bool] = False

    @abstractmethod
    def fits(self, view: View, one: Block, other: Block) -> bool: ...

    def pairs(self, school: School, group: Group) -> Iterable[tuple[Member, Member]]:
        return combinations(group.members, 2)

    def spare_periods(self, school: School, group: Group, one: int, other: int) -> int:
        return 0

    def check(self, view: View) -> Iterator[Breach]:
        for first, second in self.pairs(view.school, view.group):
            ones, others = view.blocks_of(first), view.blocks_of(second)
            if not ones or not others or self._excused(view.school, ones[0], others[0]):
                continue
            partner = match_up(ones, others, lambda one, other: self.fits(view, one, other))
            planned = [len(view.school.lessons[member.lesson].usual_blocks) for member in (first, second)]
            to_come = max(0, planned[0] - len(ones)) + max(0, planned[1] - len(others))
            lonely = [block for number, block in enumerate(ones) if number not in partner.values()]
            lonely_others = [block for number, block in enumerate(others) if number not in partner]
            missing = min(planned) - len(partner) - to_come
            for one, other in list(zip(lonely, lonely_others, strict=False))[: max(0, missing)]:
                names = {"one": block_name(view.school, one), "other": block_name(view.school, other)}
                yield Breach(1, [one, other], str(self.complaint).format(**names))

    def _excused(self, school: School, one: Block, other: Block) -> bool:
        return self.unless_same_teacher and not set(school.teachers_of(one)).isdisjoint(school.teachers_of(other))

    def translate(self, context: Context, rule: Rule, group: Group) -> Iterator[Primitive]:
        weight = None if rule.weight is None else rule.weight * group.copies
        for first, second in self.pairs(context.school, group):
            spare = self.spare_periods(context.school, group, first.lesson, second.lesson)
            yield Pair(self.relation, first, second, weight, spare, self.unless_same_teacher)


class SameStart(MatchedKind):
    name = "same-start"
    title = Phrase("Start at the same time", "Mulai bersamaan")
    sentence = Phrase("{who}: start at the same time", "{who}: mulai bersamaan")
    complaint = Phrase("{one} and {other} should start together.", "{one} dan {other} seharusnya mulai bersamaan.")
    relation = Relation.SAME_START

    def fits(self, view: View, one: Block, other: Block) -> bool:
        return one.start == other.start


class SameDay(MatchedKind):
    name = "same-day"
    title = Phrase("On the same day", "Pada hari yang sama")
    sentence = Phrase("{who}: on the same day", "{who}: pada hari yang sama")
    complaint = Phrase(
        "{one} and {other} should be on one day.", "{one} dan {other} seharusnya jatuh pada hari yang sama."
    )
    relation = Relation.SAME_DAY

    def fits(self, view: View, one: Block, other: Block) -> bool:
        return one.start.day == other.start.day


class SectionsSameDay(SameDay):
    name = "sections-same-day"
    title = Phrase("Parallel sections on one day", "Kelas paralel pada hari yang sama")
    sentence = Phrase(
        "{who}: a course's parallel sections fall on one day, unless one lecturer teaches them",
        "{who}: kelas paralel suatu mata kuliah jatuh pada satu hari, kecuali diampu dosen yang sama",
    )
    unless_same_teacher = True

    def groups(self, context: Context, rule: Rule) -> list[Group]:
        school = context.school
        courses: dict[tuple[int, frozenset[str]], list[Member]] = {}
        for group in context.scopes.groups(rule, Grouping.EACH_LESSON):
            lesson = school.lessons[group.members[0].lesson]
            programmes = {school.classes[whole].programme for part in lesson.classes for whole in school.wholes[part]}
            courses.setdefault((lesson.subject, frozenset(programmes - {""})), []).append(group.members[0])
        return [Group(tuple(sections)) for sections in courses.values() if len(sections) > 1]


class SamePeriod(MatchedKind):
    name = "same-period"
    title = Phrase("Start in the same period, on any day", "Mulai pada jam pelajaran yang sama, hari apa pun")
    sentence = Phrase("{who}: start in the same period of the day", "{who}: mulai pada jam pelajaran yang sama")
    complaint = Phrase(
        "{one} and {other} should start in the same period.",
        "{one} dan {other} seharusnya mulai pada jam pelajaran yang sama.",
    )
    relation = Relation.SAME_PERIOD

    def fits(self, view: View, one: Block, other: Block) -> bool:
        return view.week.period(one.start).label == view.week.period(other.start).label


class Consecutive(MatchedKind):
    name = "consecutive"
    title = Phrase("One lesson straight after another", "Satu pelajaran langsung setelah yang lain")
    sentence = Phrase("{second} comes straight after {first}", "{second} langsung menyusul {first}")
    complaint = Phrase("{other} should come straight after {one}.", "{other} seharusnya langsung menyusul {one}.")
    grouping = Grouping.FIRST_AND_SECOND
    relation = Relation.FOLLOWED_AT_ONCE

    def pairs(self, school: School, group: Group) -> Iterable[tuple[Member, Member]]:
        """Two lessons as named; or, for whole subjects, the lessons that share students."""
        named = len(group.members) == len(group.others) == 1
        return (
            (one, other)
            for one in group.members
            for other in group.others
            if one.lesson != other.lesson and (named or share_students(school, one, other))
        )

    def fits(self, view: View, one: Block, other: Block) -> bool:
        return view.week.covered(one.start, one.length + 1)[one.length :] == (other.start,)


class Grouped(MatchedKind):
    name = "grouped"
    title = Phrase("Side by side, in any order", "Berdampingan, urutan bebas")
    sentence = Phrase("{who}: side by side, in any order", "{who}: berdampingan, urutan bebas")
    complaint = Phrase("{one} and {other} should be side by side.", "{one} dan {other} seharusnya berdampingan.")
    relation = Relation.GROUPED

    def spare_periods(self, school: School, group: Group, one: int, other: int) -> int:
        rest = (member.lesson for member in group.members if member.lesson not in (one, other))
        return sum(max(school.lessons[lesson].usual_blocks) for lesson in rest)

    def fits(self, view: View, one: Block, other: Block) -> bool:
        early, late = sorted((one, other), key=lambda block: block.start)
        reach = early.length + self.spare_periods(view.school, view.group, one.lesson, other.lesson) + 1
        return late.start in view.week.covered(early.start, reach)[early.length :]
