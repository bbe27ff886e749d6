"""Why a slot is empty or a lesson is not placed: what stands in each candidate's way in the present timetable."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from tuisched.explain.grounds import time_list
from tuisched.language import PERIODS, listing, tr
from tuisched.model.naming import block_time, class_names, lesson_name
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.model.week import Slot
from tuisched.project.occupancy import Spot, away_times, lessons_of, owner_name
from tuisched.project.placing import hours_left, lengths_left, starts_covering
from tuisched.project.proposal import Bench, Proposal
from tuisched.rules.catalogue import sentence
from tuisched.rules.report import is_settled
from tuisched.rules.violation import Violation
from tuisched.rules.wording import selector_name


class Why(NamedTuple):
    """One lesson, and a sentence for each thing in its way."""

    lesson: int
    title: str
    reasons: tuple[str, ...]


def why_empty(bench: Bench, spot: Spot) -> list[Why]:
    """For each lesson that could go into the slot and has hours left."""
    found = []
    for lesson in lessons_of(bench.school, spot.owner):
        if lengths := lengths_left(lesson, bench.placed.get(lesson.id, ())):
            reasons = (_over_slot(bench, lesson.id, length, spot.slot) for length in lengths)
            found.append(Why(lesson.id, _title(bench, lesson.id), tuple(reasons)))
    return found


def no_candidates(school: School, spot: Spot) -> str:
    name, away = owner_name(school, spot.owner), away_times(school, spot.owner)
    if spot.slot in away:
        return tr(f"{name} is not available then.", f"{name} tidak tersedia pada jam itu.")
    text = tr(f"No lesson of {name} is left to place.", f"Tidak ada lagi pelajaran {name} yang belum terjadwal.")
    hours = sum(lesson.hours for lesson in lessons_of(school, spot.owner))
    week = sum(slot not in away for slot in school.week.slots)
    if spot.owner.kind == "class" and hours < week:
        text += tr(
            f" Its lessons take {hours} of its {week} periods.", f" Pelajarannya mengisi {hours} dari {week} jam."
        )
    return text


def why_unplaced(bench: Bench, number: int) -> Why:
    """Goes through the times at which its students are free."""
    placed = bench.placed.get(number, ())
    reasons = [_waiting(bench, block) for block in placed if not is_settled(bench.school, block)]
    lesson = bench.school.lessons[number]
    lengths = lengths_left(lesson, placed)
    # Where the solver may choose, whatever stops a single period stops a double too.
    for length in lengths if lesson.blocks else lengths[-1:]:
        reasons += _over_week(bench, number, length)
    return Why(number, _title(bench, number), tuple(dict.fromkeys(reasons)))


def _title(bench: Bench, number: int) -> str:
    school = bench.school
    settled = [block for block in bench.placed.get(number, ()) if is_settled(school, block)]
    name, left = lesson_name(school, number), PERIODS(hours_left(school.lessons[number], settled))
    return tr(f"{name}: {left} not placed.", f"{name}: {left} belum dijadwalkan.")


def _waiting(bench: Bench, pin: Block) -> str:
    return _sentence(block_time(bench.school, pin), _in_the_way(bench, bench.propose([pin], [pin])))


def _sentence(time: str, obstacle: str) -> str:
    if not obstacle:
        return tr(f"Nothing is in its way on {time}.", f"Tidak ada yang menghalangi pada {time}.")
    return tr(f"On {time}, {obstacle}.", f"Pada {time}, {obstacle}.")


def _students_free(bench: Bench, block: Block) -> bool:
    return not any(bench.share_students(block, other) for other in bench.trial.overlapping(block))


def _over_slot(bench: Bench, lesson: int, length: int, slot: Slot) -> str:
    blocks = [Block(lesson, start, length) for start in starts_covering(bench.school.week, slot, length)]
    proposals = [bench.propose((), [block]) for block in blocks if _students_free(bench, block)]
    if proposals:
        best = min(proposals, key=lambda proposal: proposal.badness)
        return _sentence(block_time(bench.school, best.add[0]), _in_the_way(bench, best))
    if length == 1:
        return tr("Its students have another lesson then.", "Siswanya sedang mengikuti pelajaran lain.")
    return tr(
        f"Its block of {length} is longer than the time that its students have free here.",
        f"Blok {length} jamnya lebih panjang daripada waktu kosong siswanya di sini.",
    )


def _over_week(bench: Bench, lesson: int, length: int) -> Iterator[str]:
    school, week = bench.school, bench.school.week
    blocks = [Block(lesson, start, length) for start in week.slots if len(week.covered(start, length)) == length]
    free = [block for block in blocks if _students_free(bench, block)]
    times: dict[str, set[Slot]] = {}
    for block in free:
        times.setdefault(_in_the_way(bench, bench.propose((), [block])), set()).update(school.slots_of(block))
    for obstacle in sorted(times, key=lambda each: (bool(each), -len(times[each]))):
        yield _sentence(time_list(week, frozenset(times[obstacle])), obstacle)
    who = class_names(school, lesson)
    if not blocks:
        yield tr(f"No day has {length} periods.", f"Tidak ada hari yang berisi {length} jam.")
    elif not free and length > 1:
        yield tr(f"{who} has no {length} free periods in a row.", f"{who} tidak punya {length} jam kosong berurutan.")
    elif not free:
        yield tr(f"{who} has no free period.", f"{who} tidak punya jam kosong.")
    elif who and len(free) < len(blocks):
        yield tr(f"At all other times {who} has lessons.", f"Pada waktu lain {who} sudah terisi.")


def _in_the_way(bench: Bench, proposal: Proposal) -> str:
    """What would stay so however the other lessons moved is named alone."""
    block, musts = proposal.add[0], proposal.effect.musts
    lasting = [fault for fault in musts if fault.kind in ("unavailable", "only-in", "not-in", "starts-in", "block")]
    return listing(dict.fromkeys(_phrase(bench.school, block, fault) for fault in lasting[:1] or musts), 3)


def _phrase(school: School, block: Block, fault: Violation) -> str:
    if fault.kind.endswith("-clash"):
        return _clash(school, block, next((each for each in fault.blocks if each is not block), block), fault.kind)
    if fault.rule and fault.kind == "unavailable":
        who = selector_name(school, fault.rule.scope[0])
        return tr(f"{who} is not available", f"{who} tidak tersedia")
    if fault.kind == "spread":
        return tr("it has a block that day already", "pelajaran ini sudah punya blok hari itu")
    if fault.rule:
        must = sentence(school, fault.rule).removesuffix(".")
        return tr(f'it would break "{must}"', f'keharusan "{must}" akan dilanggar')
    if not school.settings.cross_breaks and school.week.crosses_break(block.start, block.length):
        return tr("it would run across a break", "bloknya akan terpotong istirahat")
    return fault.message.removesuffix(".")


def _clash(school: School, block: Block, other: Block, kind: str) -> str:
    name = lesson_name(school, other.lesson) + (tr(" (pinned)", " (dikunci)") if other.pinned else "")
    if kind == "teacher-clash":
        who = listing(
            school.teachers[one].name for one in school.teachers_of(block) if one in school.teachers_of(other)
        )
        return tr(f"{who} teaches {name}", f"{who} mengajar {name}")
    if kind == "room-clash":
        room = listing(school.rooms[one].name for one in block.rooms if one in other.rooms)
        return tr(f"{room} is taken by {name}", f"{room} dipakai {name}")
    return tr(f"its students have {name}", f"siswanya mengikuti {name}")
