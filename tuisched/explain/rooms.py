"""Checks that each kind of room has the periods, and the stretches of periods, that its lessons need."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from tuisched.explain.cause import Cause, Wording
from tuisched.explain.facts import NOTHING, Facts, Lifted, union
from tuisched.explain.grounds import because, deciding
from tuisched.explain.overloads import competition, crowded
from tuisched.explain.tiling import misfit
from tuisched.language import PERIODS, listing, tr
from tuisched.model.rule import Target
from tuisched.rules.wording import lessons_name


def short_of_rooms(facts: Facts, placeless: set[int]) -> Iterator[Cause]:
    wanting: dict[frozenset[int], list[int]] = {}
    for lesson in facts.school.active_lessons:
        rooms = frozenset(room for room in facts.rooms(lesson.id) if room is not None)
        if rooms and all(map(facts.is_exclusive, rooms)) and lesson.id not in placeless and facts.loose(lesson.id):
            wanting.setdefault(rooms, []).append(lesson.id)
    blamed: list[frozenset[int]] = []
    for rooms in sorted(dict.fromkeys([*wanting, *_joined(list(wanting))]), key=len):
        if not any(other <= rooms for other in blamed):
            lessons = sorted(lesson for other, own in wanting.items() if other <= rooms for lesson in own)
            if len(lessons) > len(rooms) and (cause := _check(facts, sorted(rooms), lessons)):
                blamed.append(rooms)
                yield replace(cause, owner=Target("rooms"))


def _joined(sets: list[frozenset[int]]) -> list[frozenset[int]]:
    """The unions of sets that overlap."""
    unions: list[frozenset[int]] = []
    for rooms in sets:
        touching = [other for other in unions if other & rooms]
        unions = [*(other for other in unions if not other & rooms), rooms.union(*touching)]
    return unions


def _open_slots(facts: Facts, rooms: list[int], lessons: list[int], lifted: Lifted = NOTHING) -> list[int]:
    return [union(facts.open_to(lesson, lifted, room) for lesson in lessons) for room in rooms]


def _check(facts: Facts, rooms: list[int], lessons: list[int]) -> Cause | None:
    school, open_slots = facts.school, _open_slots(facts, rooms, lessons)
    names = listing(school.rooms[room].name for room in rooms)
    seats = [rule for lesson in lessons for rule, _ in facts.room_bans.get(lesson, ()) if rule.kind == "room-capacity"]
    ties = list(dict.fromkeys(seats))
    wanted, most = sum(sum(facts.loose(lesson)) for lesson in lessons), sum(map(int.bit_count, open_slots))
    if wanted > most:
        found = deciding(
            facts.grounds(lessons), lambda lifted: _open_slots(facts, rooms, lessons, lifted) == open_slots
        )
        needs, what = PERIODS(wanted), lessons_name(school, lessons)
        text = tr(
            f"{needs} must be held in {names}, and only {most} can be: {what}.",
            f"{needs} harus bertempat di {names}, padahal hanya {most} yang bisa: {what}.",
        )
        grounds = tuple(dict.fromkeys((*found, *ties)))
        return Cause(
            "overload", Wording(text).then(because(school, grounds)), frozenset(lessons), grounds, wanted - most
        )
    widths = [sum(own >> at & 1 for own in open_slots) for at in range(len(facts.week.slots))]
    rivals, slots, short = crowded(facts, lessons, widths.__getitem__)
    if not rivals:
        return misfit(facts, names, lessons, lambda lifted: _open_slots(facts, rooms, lessons, lifted))
    closing = [ban.ground for lesson in rivals for ban in facts.bans(lesson) if ban.member.room and ban.slots & slots]
    most = sum((own & slots).bit_count() for own in open_slots)
    cause = competition(facts, rivals, slots, most, short, list(dict.fromkeys((*closing, *ties))))
    return replace(cause, wording=cause.wording.then(tr(f"They share {names}.", f"Semuanya memakai {names}.")))
