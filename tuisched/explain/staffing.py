"""Checks that classes whose week is full have teachers enough on each day and in each period."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from tuisched.explain.cause import Cause, Ground, Wording
from tuisched.explain.facts import Facts, union
from tuisched.explain.flow import bottleneck
from tuisched.explain.grounds import SPREAD, because, time_list
from tuisched.explain.pools import Pool, ceilings, daily_supply
from tuisched.explain.single_lessons import most_on_day
from tuisched.language import CLASSES, PERIODS, TEACHERS, listing, tr
from tuisched.model.rule import Rule
from tuisched.rules.kinds.amounts import blocks_per_day
from tuisched.rules.primitives import Measure
from tuisched.solve.problem import bits


class Staffing:
    def __init__(self, facts: Facts, pools: Sequence[Pool]) -> None:
        """Each pool has passed its own checks."""
        self.facts = facts
        classes = [pool for pool in pools if pool.owner and pool.owner.kind == "class"]
        self.teachers = {pool.owner.ref: pool for pool in pools if pool.owner and pool.owner.kind == "teacher"}
        self.attended = Counter(lesson for pool in classes for lesson in pool.lessons)
        # A group with no lesson of its own takes no teacher from anyone.
        self.classes = classes = [pool for pool in classes if any(self.attended[each] == 1 for each in pool.lessons)]
        self.open = [union(map(facts.reach, pool.lessons)) for pool in classes]
        self.spare = [
            slots.bit_count() - facts.hours(pool.lessons) for slots, pool in zip(self.open, classes, strict=True)
        ]

    def causes(self) -> Iterator[Cause]:
        reaches = list(set(map(self.facts.reach, self.attended)))
        known: dict[tuple[int, ...], tuple[tuple[int, ...], int]] = {}
        for day, slots in enumerate(self.facts.days):
            short: dict[tuple[tuple[int, ...], int], int] = {}
            for at in bits(slots):
                alike = tuple(reach >> at & 1 for reach in reaches)
                takers, lacking = known[alike] = known.get(alike) or self._shortage(day, 1 << at)
                if takers:
                    short[takers, lacking] = short.get((takers, lacking), 0) | 1 << at
            for (takers, lacking), window in short.items():
                yield self._at_once(takers, lacking, window)
            if not short:
                takers, lacking = self._shortage(day, slots)
                if takers:
                    yield self._in_a_day(takers, lacking, day)

    def _need(self, at: int, window: int) -> int:
        return (self.open[at] & window).bit_count() - self.spare[at]

    def _most(self, lesson: int, day: int, window: int) -> int:
        facts = self.facts
        most = (facts.reach(lesson) & window).bit_count()
        if most > 1 and facts.school.settings.spread_blocks:
            loose = most_on_day(facts, lesson, day, blocks_per_day(facts.school, lesson))
            return min(most, loose + (facts.pinned(lesson) & window).bit_count())
        return most

    def _shortage(self, day: int, window: int) -> tuple[tuple[int, ...], int]:
        facts = self.facts
        needs: dict[int, int] = {}
        links: dict[int, dict[int, int]] = {}
        for at, pool in enumerate(self.classes):
            if (need := self._need(at, window)) > 0:
                links[at] = {}
                for lesson in pool.lessons:
                    most, teachers = self._most(lesson, day, window), facts.school.lessons[lesson].teachers
                    if self.attended[lesson] > 1 or not teachers:
                        need -= most  # Counted as given, since it takes no teacher from this class alone.
                    elif most:
                        links[at][teachers[0]] = links[at].get(teachers[0], 0) + most
                needs[at] = max(0, need)
        offers = {teacher: self._offer(teacher, day, window) for teacher in set().union(*links.values())}
        takers, lacking = bottleneck(needs, offers, links)
        return tuple(sorted(takers)), lacking

    def _offer(self, teacher: int, day: int, window: int) -> int:
        if window.bit_count() == 1:
            return 1
        pool = self.teachers[teacher]
        slots = window & union(map(self.facts.reach, pool.lessons))
        return daily_supply(self.facts, pool.lessons, slots, ceilings(pool))[day]

    def _who(self, takers: Sequence[int]) -> str:
        return listing(self.classes[at].name for at in takers) if len(takers) <= 4 else CLASSES(len(takers))

    def _at_once(self, takers: Sequence[int], lacking: int, window: int) -> Cause:
        who, times = self._who(takers), time_list(self.facts.week, self.facts.times(window))
        there = TEACHERS(len(takers) - lacking)
        text = tr(
            f"On {times}, {who} need a teacher each, having no period to spare, and only {there} can take them.",
            f"Pada {times}, {who} masing-masing perlu guru karena jamnya penuh, padahal hanya {there} yang bisa.",
        )
        return self._cause(text, takers, lacking, window, [])

    def _in_a_day(self, takers: Sequence[int], lacking: int, day: int) -> Cause:
        facts, window = self.facts, self.facts.days[day]
        wanted = sum(self._need(at, window) for at in takers)
        who, name, needs, most = self._who(takers), facts.week.days[day].name, PERIODS(wanted), wanted - lacking
        text = tr(
            f"To fit the week, {who} must have {needs} on {name}, and the teachers can give only {most} that day.",
            f"Agar muat seminggu, {who} harus mendapat {needs} pada hari {name}, padahal gurunya hanya bisa {most}.",
        )
        lessons = [facts.school.lessons[lesson] for at in takers for lesson in self.classes[at].lessons]
        teachers = sorted({lesson.teachers[0] for lesson in lessons if lesson.teachers})
        weekly = (Measure.MAX_DAYS, Measure.MAX_WEEKLY_PERIODS)
        limits = [
            rule
            for pool in map(self.teachers.__getitem__, teachers)
            for rule, load in pool.limits
            if load in ceilings(pool) and load.measure not in weekly
        ]
        return self._cause(text, takers, lacking, window, limits + [SPREAD] * facts.school.settings.spread_blocks)

    def _cause(self, text: str, takers: Sequence[int], lacking: int, window: int, limits: list[Rule]) -> Cause:
        lessons = frozenset().union(*(self.classes[at].lessons for at in takers))
        bans = [ban.ground for lesson in sorted(lessons) for ban in self.facts.bans(lesson) if ban.slots & window]
        grounds: tuple[Ground, ...] = tuple(dict.fromkeys((*bans, *limits)))
        # One period of a joint lesson fills a slot in several classes.
        short = lacking if all(self.attended[lesson] == 1 for lesson in lessons) else 1
        wording = Wording(text).then(because(self.facts.school, grounds))
        return Cause("staff", wording, lessons, grounds, short, times=self.facts.times(window))
