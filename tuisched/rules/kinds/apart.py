"""Lessons kept apart or in order. These hold between every two blocks."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from itertools import combinations, combinations_with_replacement, product
from typing import ClassVar

from tuisched.language import DAYS, PERIODS, Noun, Phrase, tr
from tuisched.model.naming import block_name
from tuisched.model.rule import Rule, Target
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.rules.context import Context
from tuisched.rules.kind import Breach, Kind, Option, Value, View
from tuisched.rules.kinds.amounts import MEETINGS
from tuisched.rules.primitives import Load, Measure, Member, Pair, Primitive, Relation
from tuisched.rules.scope import Group, Grouping

EACH_PAIR = Phrase("each pair of blocks that breaks it", "setiap pasangan blok yang melanggar")


def rows_between(view: View, one: Block, other: Block) -> int | None:
    """None on different days; below zero where they overlap."""
    if one.start.day != other.start.day:
        return None
    return max(-1, other.start.row - view.last_row(one) - 1, one.start.row - view.last_row(other) - 1)


def share_students(school: School, one: Member, other: Member) -> bool:
    return not school.students[one.lesson].isdisjoint(school.students[other.lesson])


class PairKind(Kind):
    relation: ClassVar[Relation]
    complaint: ClassVar[Phrase]  # with {one}, {other} and {value}
    counts = EACH_PAIR
    grouping = Grouping.TOGETHER

    @abstractmethod
    def amount(self, view: View, one: Block, other: Block) -> int: ...

    def pairs(self, school: School, rule: Rule, group: Group) -> Iterable[tuple[Member, Member]]:
        if group.others:
            return ((one, other) for one, other in product(group.members, group.others) if one.lesson != other.lesson)
        return combinations_with_replacement(group.members, 2)

    def block_pairs(self, view: View) -> Iterator[tuple[Block, Block]]:
        for first, second in self.pairs(view.school, view.rule, view.group):
            blocks = view.blocks_of(first)
            if first != second:
                yield from product(blocks, view.blocks_of(second))
            elif len(blocks) > 1:
                yield from combinations(blocks, 2)

    def check(self, view: View) -> Iterator[Breach]:
        for one, other in self.block_pairs(view):
            amount = self.amount(view, one, other)
            if amount > 0:
                yield Breach(amount, [one, other], self.say(self.complaint, view, one, other))

    def say(self, phrase: Phrase, view: View, one: Block, other: Block) -> str:
        value = self.value.unit(view.limit) if self.value else ""
        return str(phrase).format(one=block_name(view.school, one), other=block_name(view.school, other), value=value)

    def relation_for(self, rule: Rule) -> Relation:
        return self.relation

    def translate(self, context: Context, rule: Rule, group: Group) -> Iterator[Primitive]:
        weight = None if rule.weight is None else rule.weight * group.copies
        relation, lessons = self.relation_for(rule), context.school.lessons
        for first, second in self.pairs(context.school, rule, group):
            if first != second or len(lessons[first.lesson].blocks) != 1:
                yield Pair(relation, first, second, weight, rule.value or 0)


class MinDaysApart(PairKind):
    name = "min-days-apart"
    title = Phrase("Days between lessons, at least", "Minimal jarak hari antarpelajaran")
    sentence = Phrase("{who}: at least {value} apart", "{who}: berjarak paling sedikit {value}")
    complaint = Phrase(
        "{one} and {other} should be at least {value} apart.",
        "{one} dan {other} seharusnya berjarak paling sedikit {value}.",
    )
    counts = Phrase("each day too few between two blocks", "setiap hari yang kurang antara dua blok")
    value = Value(DAYS, 1, least=1)
    options = (
        Option("touching", Phrase("two on one day must follow each other", "dua pada satu hari harus bersambung")),
        Option("two-a-day", Phrase("never three on one day", "tidak pernah tiga pada satu hari")),
    )
    relation = Relation.MIN_DAYS_APART

    def amount(self, view: View, one: Block, other: Block) -> int:
        return view.limit - abs(one.start.day - other.start.day)

    def check(self, view: View) -> Iterator[Breach]:
        yield from super().check(view)
        if view.rule.must:
            return
        if "touching" in view.rule.options:
            phrase = Phrase(
                "{one} and {other} are on one day, so they must follow each other.",
                "{one} dan {other} jatuh pada satu hari, jadi harus bersambung.",
            )
            for one, other in self.block_pairs(view):
                if rows_between(view, one, other):
                    yield Breach(1, [one, other], self.say(phrase, view, one, other), must=True)
        if "two-a-day" in view.rule.options and len(view.blocks) > 2:
            for day, blocks in view.days.items():
                if len(blocks) > 2:
                    has, name = MEETINGS(len(blocks)), view.day_name(day)
                    message = tr(
                        f"The total for {view.who} is {has} on {name}, and the most allowed is 2.",
                        f"Jumlah untuk {view.who} adalah {has} pada hari {name}, padahal paling banyak 2.",
                    )
                    yield Breach(len(blocks) - 2, blocks, message, must=True)

    def translate(self, context: Context, rule: Rule, group: Group) -> Iterator[Primitive]:
        touching = not rule.must and "touching" in rule.options
        for pair in super().translate(context, rule, group):
            yield pair
            if touching and isinstance(pair, Pair):
                yield Pair(Relation.TOUCHING_IF_SAME_DAY, pair.first, pair.second, None)
        # Three blocks cannot all touch each other, so `touching` already keeps them to two a day.
        if not rule.must and not touching and "two-a-day" in rule.options:
            yield Load(Measure.MAX_DAILY_MEETINGS, group.members, None, 2)


class MaxDaysApart(PairKind):
    name = "max-days-apart"
    title = Phrase("Days between lessons, at most", "Maksimal jarak hari antarpelajaran")
    sentence = Phrase("{who}: at most {value} apart", "{who}: berjarak paling banyak {value}")
    complaint = Phrase(
        "{one} and {other} should be at most {value} apart.",
        "{one} dan {other} seharusnya berjarak paling banyak {value}.",
    )
    counts = Phrase("each day too many between two blocks", "setiap kelebihan satu hari antara dua blok")
    value = Value(DAYS, 2)
    relation = Relation.MAX_DAYS_APART

    def amount(self, view: View, one: Block, other: Block) -> int:
        return abs(one.start.day - other.start.day) - view.limit


class NotAtSameTime(PairKind):
    name = "not-at-same-time"
    title = Phrase("Never at the same time", "Tidak pernah bersamaan")
    sentence = Phrase("{who}: never at the same time", "{who}: tidak pernah bersamaan")
    complaint = Phrase("{one} and {other} should not overlap.", "{one} dan {other} seharusnya tidak bersamaan.")
    relation = Relation.NOT_OVERLAPPING

    def amount(self, view: View, one: Block, other: Block) -> int:
        return rows_between(view, one, other) == -1


class SemestersApart(NotAtSameTime):
    name = "semesters-apart"
    title = Phrase("Near semesters never at the same time", "Semester berdekatan tidak bersamaan")
    sentence = Phrase(
        "{who}: courses at the same time are more than {value} apart",
        "{who}: mata kuliah yang bersamaan berselisih lebih dari {value}",
    )
    complaint = Phrase(
        "{one} and {other} overlap, and are not more than {value} apart.",
        "{one} dan {other} bersamaan, padahal selisihnya tidak lebih dari {value}.",
    )
    value = Value(Noun("semester", "semesters", "semester"), 2)

    def groups(self, context: Context, rule: Rule) -> list[Group]:
        members = tuple(group.members[0] for group in context.scopes.groups(rule, Grouping.EACH_LESSON))
        return [Group(members)]

    def pairs(self, school: School, rule: Rule, group: Group) -> Iterable[tuple[Member, Member]]:
        semesters = {member: self._semesters(school, member.lesson) for member in group.members}
        for one, other in combinations(group.members, 2):
            near = any(abs(a - b) <= (rule.value or 0) for a in semesters[one] for b in semesters[other])
            if near and school.lessons[one.lesson].subject != school.lessons[other.lesson].subject:
                yield one, other

    def _semesters(self, school: School, lesson: int) -> set[int]:
        wholes = (school.classes[whole] for part in school.lessons[lesson].classes for whole in school.wholes[part])
        return {whole.semester for whole in wholes if whole.semester is not None}


class NotBackToBack(PairKind):
    name = "not-back-to-back"
    title = Phrase("Not one straight after another", "Tidak langsung berurutan")
    sentence = Phrase(
        "{who}: never one straight after another in a class", "{who}: tidak langsung berurutan dalam satu kelas"
    )
    complaint = Phrase("{one} and {other} are back to back.", "{one} dan {other} langsung berurutan.")
    relation = Relation.NOT_TOUCHING

    def groups(self, context: Context, rule: Rule) -> list[Group]:
        """Each lesson against the later ones that share students with it, so that a pair counts once."""
        members = [group.members[0] for group in context.scopes.groups(rule, Grouping.EACH_LESSON)]
        order = {member.lesson: number for number, member in enumerate(members)}
        groups = []
        for number, member in enumerate(members):
            later = sorted(order[other] for other in context.classmates(member.lesson) if order.get(other, -1) > number)
            if later:
                groups.append(Group((member,), others=tuple(members[other] for other in later)))
        return groups

    def amount(self, view: View, one: Block, other: Block) -> int:
        return rows_between(view, one, other) == 0


class MinGapBetween(PairKind):
    name = "min-gap-between"
    title = Phrase("Periods between lessons on one day", "Jarak jam antarpelajaran dalam sehari")
    sentence = Phrase(
        "{who}: at least {value} between them on one day", "{who}: berjarak paling sedikit {value} dalam sehari"
    )
    complaint = Phrase(
        "{one} and {other} should have at least {value} between them.",
        "{one} dan {other} seharusnya berjarak paling sedikit {value}.",
    )
    counts = Phrase("each period too few; a break counts as one", "setiap jam yang kurang; istirahat dihitung satu")
    value = Value(PERIODS, 1, least=1)
    relation = Relation.MIN_GAP

    def amount(self, view: View, one: Block, other: Block) -> int:
        between = rows_between(view, one, other)
        return 0 if between is None else view.limit - between


class MinGapAfter(PairKind):
    name = "min-gap-after"
    title = Phrase("Not soon after another lesson", "Tidak segera setelah pelajaran lain")
    sentence = Phrase(
        "In a class, {second} never comes less than {value} after {first}",
        "Dalam satu kelas, {second} tidak kurang dari {value} setelah {first}",
    )
    complaint = Phrase(
        "{other} comes less than {value} after {one}.", "{other} berjarak kurang dari {value} setelah {one}."
    )
    value = Value(PERIODS, 1, least=1)
    grouping = Grouping.FIRST_AND_SECOND
    relation = Relation.MIN_GAP_AFTER

    def pairs(self, school: School, rule: Rule, group: Group) -> Iterable[tuple[Member, Member]]:
        return (pair for pair in super().pairs(school, rule, group) if share_students(school, *pair))

    def amount(self, view: View, one: Block, other: Block) -> int:
        return one.start.day == other.start.day and 0 <= other.start.row - view.last_row(one) - 1 < view.limit


class Ordered(PairKind):
    name = "ordered"
    title = Phrase("One lesson before another", "Satu pelajaran sebelum yang lain")
    sentence = Phrase("{first} comes before {second}", "{first} mendahului {second}")
    complaint = Phrase("{one} should come before {other}.", "{one} seharusnya mendahului {other}.")
    grouping = Grouping.FIRST_AND_SECOND
    options = (Option("if-same-day", Phrase("only when they fall on one day", "hanya bila jatuh pada satu hari")),)
    relation = Relation.BEFORE

    def relation_for(self, rule: Rule) -> Relation:
        return Relation.BEFORE_IF_SAME_DAY if rule.options else Relation.BEFORE

    def amount(self, view: View, one: Block, other: Block) -> int:
        if view.rule.options and one.start.day != other.start.day:
            return 0
        return (one.start.day, view.last_row(one)) >= other.start


class EndsDay(PairKind):
    name = "ends-day"
    title = Phrase("Last lesson of the class's day", "Pelajaran terakhir kelas pada hari itu")
    sentence = Phrase("{who}: ends the class's day", "{who}: menutup hari kelasnya")
    complaint = Phrase(
        "{one} should end the day, and {other} follows it.", "{one} seharusnya menutup hari, tetapi disusul {other}."
    )
    counts = Phrase("each block that follows it", "setiap blok yang menyusulnya")
    grouping = Grouping.EACH_LESSON
    relation = Relation.NOT_FOLLOWED

    def groups(self, context: Context, rule: Rule) -> list[Group]:
        groups = []
        for group in super().groups(context, rule):
            lesson = group.members[0].lesson
            if others := tuple(Member(other) for other in sorted(context.classmates(lesson)) if other != lesson):
                groups.append(Group(group.members, Target("lesson", lesson), others=others))
        return groups

    def amount(self, view: View, one: Block, other: Block) -> int:
        return one.start.day == other.start.day and other.start.row > view.last_row(one)
