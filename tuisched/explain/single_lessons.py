"""Checks of one lesson, or of one set that must lie days apart: a room, a start, and days enough."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import ceil

from tuisched.explain.cause import WHO, Cause, Ground, Wording
from tuisched.explain.facts import NOTHING, Facts, Lifted, union
from tuisched.explain.grounds import because, deciding
from tuisched.language import BLOCKS, DAYS, PERIODS, listing, tr
from tuisched.model.entities import Lesson
from tuisched.model.naming import lesson_name
from tuisched.model.rule import Rule
from tuisched.rules.primitives import Measure, Pair, Relation
from tuisched.rules.wording import lessons_name


def without_a_place(facts: Facts) -> Iterator[Cause]:
    for lesson in facts.school.active_lessons:
        if not facts.rooms(lesson.id):
            yield _no_room(facts, lesson)
            continue
        lengths = facts.lengths(lesson.id) if lesson.blocks else facts.lengths(lesson.id)[:1]
        if homeless := [length for length in lengths if not facts.starts(lesson.id, length)]:
            yield _no_start(facts, lesson, homeless)


def _no_room(facts: Facts, lesson: Lesson) -> Cause:
    school, name = facts.school, lesson_name(facts.school, lesson.id)
    choices = [school.rooms[room] for room in facts.context.room_choices[lesson.id].rooms]
    grounds = tuple(dict.fromkeys(rule for rule, _ in facts.room_bans.get(lesson.id, ())))
    size, own = school.size_of(lesson), facts.context.own_rooms(lesson)
    if choices and all(0 < room.capacity < size for room in choices):
        largest = max(choices, key=lambda room: room.capacity)
        seats = tr(
            f"the largest room allowed, {largest.name}, seats {largest.capacity}.",
            f"ruang terbesar yang boleh dipakai, {largest.name}, hanya memuat {largest.capacity}.",
        )
        one = tr(f"{WHO} has {size} students, and {seats}", f"{WHO} diikuti {size} siswa, sedangkan {seats}")
        many = tr(f"{WHO} have {size} students each, and {seats}", f"{WHO} diikuti {size} siswa, sedangkan {seats}")
        wording = Wording(one, many, name)
    elif own == ():
        tag = lesson.room_tag
        indonesian = f"{WHO} memerlukan ruang berlabel {tag}, dan ruang seperti itu tidak ada."
        one = tr(f"{WHO} needs a room tagged {tag}, and there is none.", indonesian)
        wording = Wording(one, tr(f"{WHO} need a room tagged {tag}, and there is none.", indonesian), name)
    else:
        text = tr(f"No room is allowed for {WHO}.", f"Tidak ada ruang yang boleh dipakai {WHO}.")
        if listed := listing((school.rooms[room].name for room in own or ()), either=True):
            text += tr(f" Its own room is {listed}.", f" Ruangnya sendiri adalah {listed}.")
        wording = Wording(text, text, name).then(because(school, grounds))
    return Cause("room", wording, frozenset({lesson.id}), grounds, lesson.hours)


def _no_start(facts: Facts, lesson: Lesson, homeless: Sequence[int]) -> Cause:
    length = homeless[0]
    grounds = deciding(facts.grounds([lesson.id]), lambda lifted: not facts.starts(lesson.id, length, lifted))
    size, longest = PERIODS(length), max(day.bit_count() for day in facts.days)
    if length > longest:
        text = tr(
            f"A block of {size} is asked for {WHO}, and the longest day has {longest}.",
            f"{WHO} meminta blok {size}, sedangkan hari terpanjang hanya {longest} jam.",
        )
    elif length == 1:
        text = tr(f"There is no time at all for {WHO}.", f"Tidak ada waktu sama sekali untuk {WHO}.")
    else:
        text = tr(f"There is no time for a block of {size} of {WHO}.", f"Tidak ada waktu untuk blok {size} dari {WHO}.")
    wording = Wording(text, text, lesson_name(facts.school, lesson.id)).then(because(facts.school, grounds))
    short = sum(each for each in facts.loose(lesson.id) if each in homeless or not lesson.blocks)
    return Cause("start", wording, frozenset({lesson.id}), grounds, short)


def short_of_days(facts: Facts) -> Iterator[Cause]:
    seen = set()
    for (_, rule, group), each in facts.musts:
        if isinstance(each, Pair) and each.relation is Relation.MIN_DAYS_APART and id(group) not in seen:
            seen.add(id(group))
            lessons = [member.lesson for member in group.members if member.teacher is None and member.room is None]
            if lessons:
                yield from _days_apart(facts, rule, lessons, each.value)
    for (_, rule, _), load in facts.loads:
        lesson, teacher, room = load.members[0]
        if len(load.members) == 1 and teacher is None and room is None:
            if load.measure is Measure.MAX_DAILY_MEETINGS:
                yield from _too_few_hours(facts, rule, lesson, load.limit)
            elif load.measure is Measure.MIN_DAILY_MEETINGS and load.limit:
                yield from _closed_days(facts, rule, lesson)


def _days_apart(facts: Facts, rule: Rule, lessons: list[int], gap: int) -> Iterator[Cause]:
    school = facts.school
    pins = [pin for lesson in lessons for pin in facts.pins.get(lesson, ())]
    # Each block, by the shortest that it may be.
    blocks = [(lesson, length) for lesson in lessons for length in _fewest_blocks(facts, lesson)]
    for least in sorted({length for _, length in blocks}):
        long = [(lesson, length) for lesson, length in blocks if length >= least]

        def days(lifted: Lifted = NOTHING, long: list[tuple[int, int]] = long) -> int:
            starts = union(facts.starts(lesson, length, lifted) for lesson, length in set(long))
            count, last = 0, -gap
            for day, slots in enumerate(facts.days):
                near_pin = any(abs(day - pin.start.day) < gap for pin in pins if pin not in lifted)
                if starts & slots and day - last >= gap and not near_pin:
                    count, last = count + 1, day
            return count

        if (most := days()) < len(long):
            grounds = deciding([*facts.grounds(lessons), *pins], partial(_at_most, days, most))
            count, have = BLOCKS(len(long)), DAYS(most)
            if len(long) < len(blocks):
                count += tr(f" of {least} periods or more", f" sepanjang {least} jam atau lebih")
            text = tr(
                f"{WHO}: {count} to place, each on a day of its own, and only {have} will do.",
                f"{WHO}: {count} harus dijadwalkan pada hari berbeda, padahal hanya {have} yang bisa dipakai.",
            )
            named = grounds if rule.kind == "spread" else (rule, *grounds)
            wording = Wording(text, text, lessons_name(school, lessons)).then(because(school, named))
            fixed = all(school.lessons[lesson].blocks for lesson in lessons)
            short = (len(long) - most) * (least if fixed else 1)
            yield Cause("days", wording, frozenset(lessons), (*grounds, rule), short)
            return
    if len(lessons) == 1:
        yield from _too_few_hours(facts, rule, lessons[0], 1)


def _at_most(count: Callable[[Lifted], int], most: int, lifted: Lifted) -> bool:
    return count(lifted) <= most


def _fewest_blocks(facts: Facts, lesson: int) -> list[int]:
    loose = facts.loose(lesson)
    if facts.school.lessons[lesson].blocks or not loose:
        return loose
    return [1] * ceil(sum(loose) / facts.lengths(lesson)[-1])


def most_on_day(facts: Facts, lesson: int, day: int, blocks: int, lifted: Lifted = NOTHING) -> int:
    """The most unpinned periods that the lesson can have on a day that may hold this many of its blocks."""
    slots = facts.days[day]
    blocks -= sum(pin.start.day == day and pin not in lifted for pin in facts.pins.get(lesson, ()))
    longest = max((each for each in facts.lengths(lesson) if facts.starts(lesson, each, lifted) & slots), default=0)
    return min(max(0, blocks) * longest, (facts.loose_reach(lesson, lifted) & slots).bit_count())


def _too_few_hours(facts: Facts, rule: Rule, lesson: int, blocks: int) -> Iterator[Cause]:
    def hours(lifted: Lifted = NOTHING) -> int:
        return sum(most_on_day(facts, lesson, day, blocks, lifted) for day in range(len(facts.days)))

    school, wanted = facts.school, sum(facts.loose(lesson))
    if wanted and (most := hours()) < wanted:
        found = deciding([*facts.grounds([lesson]), *facts.pins.get(lesson, ())], partial(_at_most, hours, most))
        left, daily, longest = PERIODS(wanted), BLOCKS(blocks), facts.lengths(lesson)[-1]
        daily += tr(f" of up to {longest}", f" (paling panjang {longest} jam)")
        text = tr(
            f"{WHO}: {left} to place, and only {most} fit at {daily} a day.",
            f"{WHO}: {left} harus dijadwalkan, padahal hanya {most} yang muat dengan {daily} sehari.",
        )
        named = found if rule.kind == "spread" else (rule, *found)
        wording = Wording(text, text, lesson_name(school, lesson)).then(because(school, named))
        yield Cause("days", wording, frozenset({lesson}), (*found, rule), wanted - most)


def _closed_days(facts: Facts, rule: Rule, lesson: int) -> Iterator[Cause]:
    school = facts.school
    closed = [day for day in facts.week.teaching_days if not facts.reach(lesson) & facts.days[day]]
    if closed:
        slots = union(facts.days[day] for day in closed)
        found: tuple[Ground, ...] = deciding(
            facts.grounds([lesson]), lambda lifted: not facts.reach(lesson, lifted) & slots
        )
        days = listing((facts.week.days[day].name for day in closed), either=True)
        text = tr(
            f"{WHO}: more blocks than days, so spreading them needs one on every day, and none can be on {days}.",
            f"{WHO}: bloknya lebih banyak daripada harinya sehingga harus ada setiap hari, padahal {days} tidak bisa.",
        )
        wording = Wording(text, text, lesson_name(school, lesson)).then(because(school, found))
        yield Cause("days", wording, frozenset({lesson}), (*found, rule))
