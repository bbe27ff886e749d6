"""Rooms and buildings."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, pairwise
from math import inf

from tuisched.language import PERIODS, ROOMS, Noun, Phrase, listing, tr
from tuisched.model.entities import Lesson
from tuisched.model.naming import block_name
from tuisched.model.rule import Rule
from tuisched.model.timetable import Block
from tuisched.rules.context import Context
from tuisched.rules.kind import Breach, Kind, Use, Value, View
from tuisched.rules.kinds.apart import EACH_PAIR, rows_between
from tuisched.rules.kinds.load import LoadKind, too_many
from tuisched.rules.primitives import Measure, Member, Primitive, RoomCost
from tuisched.rules.scope import Group, Grouping

CHANGES = Noun("change of building", "changes of building", "kali pindah gedung")
EACH_CHANGE_OVER = Phrase("each change too many", "setiap kelebihan satu kali pindah")


class InRooms(Kind):
    name = "in-rooms"
    title = Phrase("In certain rooms", "Di ruang tertentu")
    sentence = Phrase("{who}: in {rooms}", "{who}: di {rooms}")
    counts = Phrase("each block held elsewhere", "setiap blok di tempat lain")
    grouping = Grouping.EACH_LESSON
    rooms = Use.REQUIRED

    def accepted(self, context: Context, rule: Rule, lesson: Lesson) -> tuple[int, ...]:
        return rule.rooms

    def check(self, view: View) -> Iterator[Breach]:
        for block in view.blocks:
            # A block that must have a room and has none yet counts as not placed, and not as a breach.
            waiting = block.room is None and view.context.room_choices[block.lesson].required
            accepted = self.accepted(view.context, view.rule, view.school.lessons[block.lesson])
            if not waiting and block.room not in accepted:
                name = block_name(view.school, block)
                rooms = listing((view.school.rooms[room].name for room in view.rule.rooms), either=True)
                yield Breach(
                    1, [block], tr(f"{name} should be held in {rooms}.", f"{name} seharusnya bertempat di {rooms}.")
                )

    def translate(self, context: Context, rule: Rule, group: Group) -> Iterator[Primitive]:
        member = group.members[0]
        accepted = self.accepted(context, rule, context.school.lessons[member.lesson])
        rooms = (None, *context.room_choices[member.lesson].rooms)
        yield RoomCost(member, {room: 1 for room in rooms if room not in accepted}, rule.weight)


class HomeRoom(InRooms):
    name = "home-room"
    title = Phrase("Home room", "Ruang tetap")
    sentence = Phrase(
        "{who}: in {rooms}, unless the lesson has a room of its own",
        "{who}: di {rooms}, kecuali pelajaran punya ruang sendiri",
    )

    def groups(self, context: Context, rule: Rule) -> list[Group]:
        lessons = context.school.lessons
        return [
            group for group in super().groups(context, rule) if context.has_home(lessons[group.members[0].lesson], rule)
        ]

    def accepted(self, context: Context, rule: Rule, lesson: Lesson) -> tuple[int, ...]:
        return rule.rooms + context.wished_rooms(lesson)


class RoomCapacity(Kind):
    name = "room-capacity"
    title = Phrase("Rooms have enough seats", "Kursi ruang mencukupi")
    sentence = Phrase("{who}: in a room with enough seats", "{who}: di ruang yang kursinya cukup")
    counts = Phrase(
        "each student without a seat, in each block; without this rule, enough seats are a must",
        "setiap siswa tanpa kursi, pada setiap blok; tanpa aturan ini, kursi yang cukup adalah keharusan",
    )
    grouping = Grouping.EACH_LESSON

    def groups(self, context: Context, rule: Rule) -> list[Group]:
        school = context.school
        if rule.id in school.rules:
            return super().groups(context, rule) if school.rooms else []
        smallest = min((room.capacity for room in school.rooms.values() if room.capacity), default=inf)
        crowds = (lesson.id for lesson in school.active_lessons if school.size_of(lesson) > smallest)
        return [Group((Member(lesson),)) for lesson in crowds if lesson not in context.capacity_wished]

    def check(self, view: View) -> Iterator[Breach]:
        for block in view.blocks:
            if block.room is not None:
                room, size = view.school.rooms[block.room], view.school.size_of(view.school.lessons[block.lesson])
                if 0 < room.capacity < size:
                    name = block_name(view.school, block)
                    message = tr(
                        f"{name} has {size} students, and {room.name} seats {room.capacity}.",
                        f"{name} diikuti {size} siswa, sedangkan {room.name} memuat {room.capacity}.",
                    )
                    yield Breach(size - room.capacity, [block], message)

    def translate(self, context: Context, rule: Rule, group: Group) -> Iterator[Primitive]:
        school, member = context.school, group.members[0]
        size = school.size_of(school.lessons[member.lesson])
        rooms = (school.rooms[room] for room in context.room_choices[member.lesson].rooms)
        standing: dict[int | None, int] = {room.id: size - room.capacity for room in rooms if 0 < room.capacity < size}
        if standing:
            yield RoomCost(member, standing, rule.weight)


class MaxRooms(LoadKind):
    name = "max-rooms"
    title = Phrase("Stay in the same room", "Tetap di ruang yang sama")
    sentence = Phrase("{who}: at most {value} in the week", "{who}: paling banyak {value} dalam seminggu")
    counts = Phrase("each room too many", "setiap kelebihan satu ruang")
    value = Value(ROOMS, 1, least=1)
    grouping = Grouping.TOGETHER
    for_rooms = False
    measure = Measure.MAX_ROOMS

    def check(self, view: View) -> Iterator[Breach]:
        yield from too_many(view, len({block.room for block in view.blocks} - {None}), ROOMS)


class SameRoomIfConsecutive(LoadKind):
    name = "same-room-if-consecutive"
    title = Phrase("Same room when one follows another", "Ruang sama bila bersambung")
    sentence = Phrase("{who}: in the same room when one follows another", "{who}: di ruang yang sama bila bersambung")
    counts = EACH_PAIR
    grouping = Grouping.TOGETHER
    for_rooms = False
    measure = Measure.ROOM_CHANGES_WHEN_TOUCHING

    def check(self, view: View) -> Iterator[Breach]:
        for blocks in view.days.values():
            for one, other in combinations((block for block in blocks if block.room is not None), 2):
                if one.room != other.room and rows_between(view, one, other) == 0:
                    first, second = block_name(view.school, one), block_name(view.school, other)
                    message = tr(
                        f"{first} and {second} follow each other in different rooms.",
                        f"{first} dan {second} bersambung di ruang yang berbeda.",
                    )
                    yield Breach(1, [one, other], message)


def building_changes(view: View, day: int) -> list[tuple[Block, Block]]:
    rooms = view.school.rooms
    # Blocks that clash start together, and their order must not depend on how the timetable is listed.
    blocks = sorted(view.days[day], key=lambda block: (block.start, block.lesson, block.length, block.rooms))
    housed = [(block, rooms[block.room].building) for block in blocks if block.room is not None]
    housed = [(block, building) for block, building in housed if building]
    return [(one, other) for (one, here), (other, there) in pairwise(housed) if here != there]


class MaxBuildingChangesPerDay(LoadKind):
    name = "max-building-changes-per-day"
    title = Phrase("Most changes of building or campus a day", "Maksimal pindah gedung atau kampus sehari")
    sentence = Phrase("{who}: at most {value} a day", "{who}: paling banyak {value} sehari")
    counts = EACH_CHANGE_OVER
    value = Value(CHANGES, 0)
    for_rooms = False
    measure = Measure.MAX_DAILY_BUILDING_CHANGES

    def check(self, view: View) -> Iterator[Breach]:
        for day in view.days:
            yield from too_many(view, len(building_changes(view, day)), CHANGES, day)


class MaxBuildingChangesPerWeek(LoadKind):
    name = "max-building-changes-per-week"
    title = Phrase("Most changes of building a week", "Maksimal pindah gedung seminggu")
    sentence = Phrase("{who}: at most {value} a week", "{who}: paling banyak {value} seminggu")
    counts = EACH_CHANGE_OVER
    value = Value(CHANGES, 2)
    for_rooms = False
    measure = Measure.MAX_WEEKLY_BUILDING_CHANGES

    def check(self, view: View) -> Iterator[Breach]:
        yield from too_many(view, sum(len(building_changes(view, day)) for day in view.days), CHANGES)


class MinGapBetweenBuildings(LoadKind):
    name = "min-gap-between-buildings"
    title = Phrase("Time to change building", "Waktu untuk pindah gedung")
    sentence = Phrase("{who}: at least {value} to change building", "{who}: paling sedikit {value} untuk pindah gedung")
    counts = Phrase(
        "each hurried change; a break counts as a period", "setiap pindah terburu-buru; istirahat dihitung satu jam"
    )
    value = Value(PERIODS, 1, least=1)
    for_rooms = False
    measure = Measure.MIN_BUILDING_GAP

    def check(self, view: View) -> Iterator[Breach]:
        for day in view.days:
            for one, other in building_changes(view, day):
                if (rows_between(view, one, other) or 0) < view.limit:
                    first, second, time = (
                        block_name(view.school, one),
                        block_name(view.school, other),
                        PERIODS(view.limit),
                    )
                    message = tr(
                        f"{view.who} has less than {time} to change building between {first} and {second}.",
                        f"{view.who} punya kurang dari {time} untuk pindah gedung antara {first} dan {second}.",
                    )
                    yield Breach(1, [one, other], message)
