"""How much there is in a day or a week."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from math import ceil

from tuisched.language import BLOCKS, DAYS, LESSONS, PERIODS, Noun, Phrase, tr
from tuisched.model.naming import lesson_name, span_name
from tuisched.model.rule import Rule
from tuisched.model.school import School
from tuisched.model.week import Slot
from tuisched.rules.context import Context
from tuisched.rules.kind import Breach, Kind, Use, Value, View
from tuisched.rules.kinds.load import ExcessKind, LoadKind, counted_times, too_many
from tuisched.rules.primitives import Load, Measure, Pair, Primitive, Relation
from tuisched.rules.scope import Group, Grouping

MEETINGS = Noun("meeting", "meetings", "pertemuan")
DAYS_WITH_LESSONS = Noun("day with lessons", "days with lessons", "hari masuk")
EACH_PERIOD_OVER = Phrase("each period too many", "setiap kelebihan satu jam")


class MaxPeriodsPerDay(ExcessKind):
    name = "max-periods-per-day"
    title = Phrase("Most periods a day", "Maksimal jam sehari")
    sentence = Phrase("{who}: at most {value} a day", "{who}: paling banyak {value} sehari")
    counts = EACH_PERIOD_OVER
    value = Value(PERIODS, 6)
    measure = Measure.MAX_DAILY_PERIODS

    def check(self, view: View) -> Iterator[Breach]:
        for day, rows in view.rows.items():
            yield from self.excess(view, len(rows), PERIODS, day)


class MinPeriodsPerDay(LoadKind):
    name = "min-periods-per-day"
    title = Phrase("Fewest periods on a day with lessons", "Minimal jam pada hari masuk")
    sentence = Phrase("{who}: at least {value} on a day with lessons", "{who}: paling sedikit {value} pada hari masuk")
    counts = Phrase("each period too few", "setiap kekurangan satu jam")
    value = Value(PERIODS, 2, least=1)
    measure = Measure.MIN_DAILY_PERIODS

    def check(self, view: View) -> Iterator[Breach]:
        return view.beyond_repair(self._short_days(view))

    def _short_days(self, view: View) -> Iterator[Breach]:
        for day, rows in view.rows.items():
            if len(rows) < view.limit:
                has, name = PERIODS(len(rows)), view.day_name(day)
                message = tr(
                    f"{view.who} has only {has} on {name}, and the least allowed is {view.limit}.",
                    f"{view.who} hanya mendapat {has} pada hari {name}, padahal paling sedikit {view.limit}.",
                )
                yield Breach(view.limit - len(rows), view.days[day], message)


class MaxMeetingsPerDay(LoadKind):
    name = "max-meetings-per-day"
    title = Phrase("Most meetings a day", "Maksimal pertemuan sehari")
    sentence = Phrase("{who}: at most {value} a day", "{who}: paling banyak {value} sehari")
    counts = Phrase("each block too many", "setiap kelebihan satu blok")
    value = Value(MEETINGS, 2)
    measure = Measure.MAX_DAILY_MEETINGS

    def check(self, view: View) -> Iterator[Breach]:
        for day, blocks in view.days.items():
            yield from too_many(view, len(blocks), MEETINGS, day)


class MaxPeriodsPerWeek(LoadKind):
    name = "max-periods-per-week"
    title = Phrase("Most periods a week", "Maksimal jam seminggu")
    sentence = Phrase("{who}: at most {value} a week{when}", "{who}: paling banyak {value} seminggu{when}")
    counts = EACH_PERIOD_OVER
    value = Value(PERIODS, 24)
    when = Use.OPTIONAL
    measure = Measure.MAX_WEEKLY_PERIODS

    def check(self, view: View) -> Iterator[Breach]:
        times = counted_times(view.context, view.rule)
        yield from too_many(
            view, sum(Slot(day, row) in times for day, rows in view.rows.items() for row in rows), PERIODS
        )


class MaxSlotsUsed(MaxPeriodsPerWeek):
    name = "max-slots-used"
    title = Phrase("Most periods used by a set of lessons", "Maksimal jam yang dipakai sekelompok pelajaran")
    sentence = Phrase(
        "{who}: between them, at most {value} of the week{when}",
        "{who}: bersama-sama memakai paling banyak {value} seminggu{when}",
    )
    grouping = Grouping.TOGETHER


class MaxAtOnce(LoadKind):
    name = "max-at-once"
    title = Phrase("Most lessons at the same time", "Maksimal pelajaran serentak")
    sentence = Phrase("{who}: at most {value} at once{when}", "{who}: paling banyak {value} serentak{when}")
    counts = Phrase("each lesson too many, in each period", "setiap kelebihan satu pelajaran, pada setiap jam")
    value = Value(LESSONS, 2)
    when = Use.OPTIONAL
    grouping = Grouping.TOGETHER
    measure = Measure.MAX_SIMULTANEOUS

    def check(self, view: View) -> Iterator[Breach]:
        times = counted_times(view.context, view.rule)
        running = Counter(slot for block in view.blocks for slot in view.school.slots_of(block) if slot in times)
        for slot, count in running.items():
            if count > view.limit:
                time = span_name(view.week, [slot])
                message = tr(
                    f"Of {view.who}, {count} run at once on {time}, and the most allowed is {view.limit}.",
                    f"Dari {view.who}, {count} berlangsung serentak pada {time}, padahal paling banyak {view.limit}.",
                )
                blocks = [block for block in view.blocks if slot in view.school.slots_of(block)]
                yield Breach(count - view.limit, blocks, message)


class MaxDaysPerWeek(LoadKind):
    name = "max-days-per-week"
    title = Phrase("Most days a week", "Maksimal hari seminggu")
    sentence = Phrase(
        "{who}: lessons on at most {value} a week{when}", "{who}: masuk paling banyak {value} seminggu{when}"
    )
    counts = Phrase("each day too many", "setiap kelebihan satu hari")
    value = Value(DAYS, 4)
    when = Use.OPTIONAL
    measure = Measure.MAX_DAYS

    def check(self, view: View) -> Iterator[Breach]:
        times = counted_times(view.context, view.rule)
        days = sum(any(Slot(day, row) in times for row in rows) for day, rows in view.rows.items())
        yield from too_many(view, days, DAYS_WITH_LESSONS)


class MinDaysPerWeek(LoadKind):
    name = "min-days-per-week"
    title = Phrase("Fewest days a week", "Minimal hari seminggu")
    sentence = Phrase("{who}: lessons on at least {value} a week", "{who}: masuk paling sedikit {value} seminggu")
    counts = Phrase("each day too few", "setiap kekurangan satu hari")
    value = Value(DAYS, 3, least=1)
    measure = Measure.MIN_DAYS

    def check(self, view: View) -> Iterator[Breach]:
        if len(view.rows) < view.limit:
            has = DAYS_WITH_LESSONS(len(view.rows))
            message = tr(
                f"{view.who} has only {has} in the week, and the least allowed is {view.limit}.",
                f"{view.who} hanya mendapat {has} dalam seminggu, padahal paling sedikit {view.limit}.",
            )
            yield from view.beyond_repair([Breach(view.limit - len(view.rows), view.blocks, message)])


def blocks_per_day(school: School, lesson: int) -> int:
    """The most blocks of a lesson that one day takes when they are spread evenly."""
    return ceil(len(school.lessons[lesson].usual_blocks) / max(1, len(school.week.teaching_days)))


class Spread(Kind):
    name = "spread"
    title = Phrase("A lesson's blocks on different days", "Blok suatu pelajaran pada hari berbeda")
    sentence = Phrase("{who}: blocks spread evenly over the days", "{who}: blok tersebar merata sepanjang minggu")
    counts = Phrase(
        "each block too many or too few on a day", "setiap kelebihan atau kekurangan satu blok dalam sehari"
    )
    grouping = Grouping.EACH_LESSON

    def check(self, view: View) -> Iterator[Breach]:
        lesson = view.group.members[0].lesson
        most = blocks_per_day(view.school, lesson)
        counts = {day: len(view.days.get(day, ())) for day in (view.week.teaching_days if most > 1 else view.days)}
        yield from (self._uneven(view, day, count - most) for day, count in counts.items() if count > most)
        yield from view.beyond_repair(
            self._uneven(view, day, most - 1 - count) for day, count in counts.items() if count < most - 1
        )

    def _uneven(self, view: View, day: int, amount: int) -> Breach:
        lesson, blocks = lesson_name(view.school, view.group.members[0].lesson), view.days.get(day, [])
        has, name = BLOCKS(len(blocks)), view.day_name(day)
        message = tr(
            f"{lesson} has {has} on {name}, and its blocks should be spread over the days.",
            f"{lesson} mendapat {has} pada hari {name}, padahal bloknya seharusnya tersebar pada hari berbeda.",
        )
        return Breach(amount, blocks or view.blocks, message)

    def translate(self, context: Context, rule: Rule, group: Group) -> Iterator[Primitive]:
        member = group.members[0]
        most = blocks_per_day(context.school, member.lesson)
        if most == 1 and rule.must:
            yield Pair(Relation.MIN_DAYS_APART, member, member, None, 1)
            return
        yield Load(Measure.MAX_DAILY_MEETINGS, group.members, rule.weight, most)
        if most > 1:
            yield Load(Measure.MIN_DAILY_MEETINGS, group.members, rule.weight, most - 1)
