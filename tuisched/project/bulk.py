"""The sets of blocks that can be pinned or cleared at once."""

from __future__ import annotations

from typing import NamedTuple

from tuisched.language import tr
from tuisched.model.plan import Plan
from tuisched.model.timetable import Block
from tuisched.project.occupancy import Occupancy, Owner, Spot, owner_name


class Batch(NamedTuple):
    name: str
    kind: str
    blocks: list[Block]


def batches(plan: Plan, near: Spot | None = None) -> list[Batch]:
    """Each class, teacher, subject and day that has blocks, and the whole. Those of the cell `near` come first."""
    school, occupancy = plan.school, Occupancy(plan)
    everything = [block for blocks in occupancy.placed.values() for block in blocks]
    here = occupancy.at(near) if near else []
    kinds = {"class": tr("class", "kelas"), "teacher": tr("teacher", "guru"), "room": tr("room", "ruang")}
    by_subject: dict[int, list[Block]] = {}
    for block in everything:
        by_subject.setdefault(school.lessons[block.lesson].subject, []).append(block)

    def of_owner(owner: Owner) -> Batch:
        return Batch(owner_name(school, owner), kinds[owner.kind], occupancy.blocks_of(owner))

    def of_subject(subject: int) -> Batch:
        return Batch(school.subjects[subject].name, tr("subject", "mapel"), by_subject.get(subject, []))

    def of_day(day: int) -> Batch:
        return Batch(school.week.days[day].name, tr("day", "hari"), [b for b in everything if b.start.day == day])

    close = []
    if near:
        own, day = of_owner(near.owner), of_day(near.slot.day)
        own_day = [block for block in own.blocks if block.start.day == near.slot.day]
        close += [own, Batch(f"{own.name}, {day.name}", tr("one day of it", "satu harinya"), own_day)]
        close += [of_owner(Owner("teacher", number)) for block in here for number in school.teachers_of(block)]
        close += [*(of_subject(school.lessons[block.lesson].subject) for block in here), day]
    found = [
        *close,
        Batch(tr("Everything", "Semua"), tr("the whole timetable", "seluruh jadwal"), everything),
        *map(of_day, range(len(school.week.days))),
        *(of_owner(Owner("class", number)) for number in school.classes),
        *(of_owner(Owner("teacher", number)) for number in school.teachers),
        *map(of_subject, school.subjects),
    ]
    return list({(each.name, each.kind, tuple(each.blocks)): each for each in found if each.blocks}.values())
