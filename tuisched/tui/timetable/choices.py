"""The lists that the Timetable tab offers to choose from."""

from __future__ import annotations

from rich.text import Text

from tuisched.language import BLOCKS, PERIODS, listing, tr
from tuisched.model.naming import block_time, class_names, lesson_name
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.project.bulk import Batch
from tuisched.project.occupancy import Owner, OwnerKind, Spot, lessons_of, things_of
from tuisched.project.placing import hours_left, lengths_left, placing, room_changes
from tuisched.project.proposal import Bench, Proposal
from tuisched.tui.look import look
from tuisched.tui.page import toned
from tuisched.tui.timetable.summary import block_detail, teachers_text
from tuisched.tui.timetable.viewing import VIEWS
from tuisched.tui.widgets.picker import Choice


def outcome(proposal: Proposal) -> Text:
    if not proposal.possible:
        return Text(tr("✗ no", "✗ tidak"), look().error)
    if proposal.effect.wishes:
        return Text(tr("~ wish", "~ keinginan"), look().warning)
    return Text(tr("✓ fits", "✓ bisa"), look().good)


def _note(proposal: Proposal) -> Text:
    return toned(proposal.reason, "warning" if proposal.possible else "error")


def _left(hours: int) -> str:
    return tr(f"{hours} left", f"sisa {hours}")


def lessons_for(bench: Bench, spot: Spot) -> list[Choice[Proposal]]:
    """Each lesson in its longest block that fits, then the shorter ones, then those that do not fit."""
    school, (kind, number) = bench.school, spot.owner
    teacher, room = (number if kind == wanted else None for wanted in ("teacher", "room"))
    ranked = []
    for lesson in lessons_of(school, spot.owner):
        placed, subject = bench.placed.get(lesson.id, ()), school.subjects[lesson.subject]
        own = kind == "class" and lesson.classes == (number,)
        name = subject.name if own else lesson_name(school, lesson.id)
        who = "" if kind == "teacher" else teachers_text(school, lesson.id)
        fitting = 0
        for length in lengths_left(lesson, placed):
            proposal = placing(bench, lesson.id, length, spot.slot, teacher=teacher, room=room)
            details = (who, PERIODS(length), _left(hours_left(lesson, placed)), outcome(proposal))
            choice = Choice(proposal, name, details, _note(proposal), not proposal.possible, subject.code)
            ranked.append(((not proposal.possible, fitting), choice))
            fitting += proposal.possible
    return [choice for _, choice in sorted(ranked, key=lambda pair: pair[0])]


def unplaced_lessons(bench: Bench, first: Owner) -> list[Choice[tuple[int, int]]]:
    """Values are a lesson and the length of its next block. The lessons of `first` come first."""
    school = bench.school
    choices = []
    for lesson in dict.fromkeys((*lessons_of(school, first), *school.active_lessons)):
        placed, subject = bench.placed.get(lesson.id, ()), school.subjects[lesson.subject]
        for length in lengths_left(lesson, placed)[:1]:
            left = hours_left(lesson, placed)
            hours = tr(f"{left} of {lesson.hours} left", f"sisa {left} dari {lesson.hours}")
            details = [class_names(school, lesson.id), teachers_text(school, lesson.id), hours]
            choices.append(Choice((lesson.id, length), subject.name, details, also=subject.code))
    return choices


def rooms_for(bench: Bench, block: Block) -> list[Choice[Proposal]]:
    choices = []
    for proposal in room_changes(bench, block):
        name, details = tr("No room", "Tanpa ruang"), ["", ""]
        if (number := proposal.add[0].room) is not None:
            room = bench.school.rooms[number]
            seats = tr(f"{room.capacity} seats", f"{room.capacity} kursi") if room.capacity else ""
            name, details = room.name, [room.building, seats]
        choices.append(Choice(proposal, name, [*details, outcome(proposal)], _note(proposal), not proposal.possible))
    return choices


def parts_to_join(bench: Bench, block: Block) -> list[Choice[Block | int]]:
    placed = bench.placed[block.lesson]
    choices: list[Choice[Block | int]] = [
        Choice(other, block_time(bench.school, other), [PERIODS(other.length)]) for other in placed if other != block
    ]
    lengths = reversed(lengths_left(bench.school.lessons[block.lesson], placed))
    return choices + [Choice(length, tr("Not placed", "Belum terjadwal"), [PERIODS(length)]) for length in lengths]


def blocks_in_cell(school: School, blocks: list[Block], owner: Owner) -> list[Choice[Block]]:
    return [Choice(block, block_detail(school, block, owner)) for block in blocks]


def everyone(school: School) -> list[Choice[Owner]]:
    kinds: tuple[OwnerKind, ...] = ("class", "teacher", "room")
    choices = []
    for kind in kinds:
        for number, thing in things_of(school, kind).items():
            about = str(VIEWS[kind]).lower()
            if wholes := listing(school.classes[whole].name for whole in getattr(thing, "part_of", ())):
                about = tr(f"part of {wholes}", f"bagian dari {wholes}")
            choices.append(Choice(Owner(kind, number), thing.name, [about], also=getattr(thing, "code", "")))
    return choices


def batch_choice(batch: Batch) -> Choice[Batch]:
    pins = sum(block.pinned for block in batch.blocks)
    pinned = tr(f"{pins} pinned", f"{pins} dikunci") if pins else ""
    return Choice(batch, batch.name, [batch.kind, BLOCKS(len(batch.blocks)), pinned])
