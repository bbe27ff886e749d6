"""When a lesson may be held."""

from __future__ import annotations

from collections.abc import Iterator

from tuisched.language import Phrase, tr
from tuisched.model.naming import block_time, lesson_name
from tuisched.model.rule import Rule
from tuisched.model.timetable import Block
from tuisched.rules.context import Context
from tuisched.rules.kind import Breach, Kind, Use, View
from tuisched.rules.primitives import Primitive, TimeCost
from tuisched.rules.scope import Group, Grouping
from tuisched.rules.wording import selector_name


class OnlyIn(Kind):
    name = "only-in"
    title = Phrase("Only at certain times", "Hanya pada waktu tertentu")
    sentence = Phrase("{who}: only during {when}", "{who}: hanya pada {when}")
    counts = Phrase("each period outside those times", "setiap jam di luar waktu itu")
    grouping = Grouping.EACH_LESSON
    when = Use.REQUIRED
    for_rooms = True

    def check(self, view: View) -> Iterator[Breach]:
        for block in view.blocks:
            if not view.rule.when.issuperset(slots := view.school.slots_of(block)):
                lesson, time = lesson_name(view.school, block.lesson), block_time(view.school, block)
                wanted = view.context.times_name(view.rule.when)
                message = tr(
                    f"{lesson} is on {time}, outside {wanted}.", f"{lesson} jatuh pada {time}, di luar {wanted}."
                )
                yield Breach(len(set(slots) - view.rule.when), [block], message)

    def translate(self, context: Context, rule: Rule, group: Group) -> Iterator[Primitive]:
        yield TimeCost(group.members[0], context.outside(rule.when), rule.weight)


class NotIn(Kind):
    name = "not-in"
    title = Phrase("Not at certain times", "Tidak pada waktu tertentu")
    sentence = Phrase("{who}: not during {when}", "{who}: tidak pada {when}")
    counts = Phrase("each period in those times", "setiap jam pada waktu itu")
    grouping = Grouping.EACH_LESSON
    when = Use.REQUIRED
    for_rooms = True

    def check(self, view: View) -> Iterator[Breach]:
        when, covered = view.rule.when, view.week.covered
        for block in view.blocks:
            if not when.isdisjoint(slots := covered(block.start, block.length)):
                yield Breach(len(when.intersection(slots)), [block], self.complaint(view, block))

    def complaint(self, view: View, block: Block) -> str:
        lesson, time = lesson_name(view.school, block.lesson), block_time(view.school, block)
        kept = view.context.times_name(view.rule.when)
        return tr(
            f"{lesson} is on {time}, and {kept} should be kept free.",
            f"{lesson} jatuh pada {time}, padahal {kept} seharusnya dikosongkan.",
        )

    def translate(self, context: Context, rule: Rule, group: Group) -> Iterator[Primitive]:
        yield TimeCost(group.members[0], rule.when, rule.weight)


class Unavailable(NotIn):
    """Implied by the availability of a teacher, class or room."""

    name = "unavailable"
    title = Phrase("Availability", "Ketersediaan")
    sentence = Phrase("{who}: not available during {when}", "{who}: berhalangan pada {when}")

    def groups(self, context: Context, rule: Rule) -> list[Group]:
        """One group for the owner, where a group for each lesson would make thousands in a large school."""
        return [Group(context.scopes.members(rule.scope[0]))]

    def translate(self, context: Context, rule: Rule, group: Group) -> Iterator[Primitive]:
        for member in group.members:
            if member.room is None or context.may_use(member.lesson, member.room):
                yield TimeCost(member, rule.when, rule.weight)

    def complaint(self, view: View, block: Block) -> str:
        lesson, time = lesson_name(view.school, block.lesson), block_time(view.school, block)
        who = selector_name(view.school, view.rule.scope[0])
        if view.rule.must:
            return tr(
                f"{who} is not available on {time} for {lesson}.", f"{who} tidak tersedia pada {time} untuk {lesson}."
            )
        return tr(
            f"{who} would rather not have {lesson} on {time}.",
            f"{who} sebaiknya tidak dijadwalkan untuk {lesson} pada {time}.",
        )


class StartsIn(Kind):
    name = "starts-in"
    title = Phrase("Starts only at certain times", "Mulai hanya pada waktu tertentu")
    sentence = Phrase("{who}: starts only during {when}", "{who}: mulai hanya pada {when}")
    counts = Phrase("each block that starts at another time", "setiap blok yang mulai pada waktu lain")
    grouping = Grouping.EACH_LESSON
    when = Use.REQUIRED

    def check(self, view: View) -> Iterator[Breach]:
        for block in view.blocks:
            if block.start not in view.rule.when:
                lesson, time = lesson_name(view.school, block.lesson), block_time(view.school, block)
                wanted = view.context.times_name(view.rule.when)
                message = tr(
                    f"{lesson} is on {time}, and should start during {wanted}.",
                    f"{lesson} jatuh pada {time}, padahal seharusnya mulai pada {wanted}.",
                )
                yield Breach(1, [block], message)

    def translate(self, context: Context, rule: Rule, group: Group) -> Iterator[Primitive]:
        yield TimeCost(group.members[0], context.outside(rule.when), rule.weight, starts_only=True)
