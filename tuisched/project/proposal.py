"""A change by hand, with the checker's verdict on it, before it is made."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from tuisched.errors import TuischedError
from tuisched.model.plan import Plan
from tuisched.model.timetable import Block, by_lesson, in_order
from tuisched.project import seating
from tuisched.rules.checker import Effect, Trial, live_blocks
from tuisched.rules.conditions import conditions_of


def exchanged(plan: Plan, remove: Iterable[Block] = (), add: Iterable[Block] = ()) -> Plan:
    """Unjudged."""
    blocks = list(plan.timetable)
    for block in remove:
        blocks.remove(block)
    return replace(plan, timetable=in_order((*blocks, *add)))


@dataclass(frozen=True)
class Proposal:
    base: Plan
    remove: tuple[Block, ...]
    add: tuple[Block, ...]
    effect: Effect

    @property
    def possible(self) -> bool:
        return not self.effect.musts

    @property
    def reason(self) -> str:
        """The first must that it breaks, or else the first wish, or nothing."""
        return next((violation.message for violation in self.effect.musts + self.effect.wishes), "")

    @property
    def badness(self) -> tuple[int, float]:
        return len(self.effect.musts), self.effect.cost_change

    def applied(self) -> Plan:
        if not self.possible:
            raise TuischedError(self.reason)
        return exchanged(self.base, self.remove, self.add)


class Bench:
    """Tries out changes to one plan."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.school = plan, plan.school
        self.trial = Trial(plan.school, plan.timetable)
        self.placed = by_lesson(live_blocks(plan.school, plan.timetable))
        self._rivals: dict[int, set[int]] = {}

    def judge(self, remove: Sequence[Block], add: Sequence[Block]) -> Proposal:
        """Exactly these blocks, with the rooms and teachers that they have."""
        return Proposal(self.plan, tuple(remove), tuple(add), self.trial.effect(remove, add))

    def propose(self, remove: Sequence[Block], add: Sequence[Block]) -> Proposal:
        """Gives each added block the room and teacher that it needs. It keeps its own while they will do."""
        seated: list[Block] = []
        for at, block in enumerate(add):
            seated.append(self._seatings(block, remove, [*seated, *add[at + 1 :]])[0])
        best = self.judge(remove, seated)
        for at, block in enumerate(add):
            if not best.effect.broken:
                break
            others = self._seatings(block, remove, [*best.add[:at], *best.add[at + 1 :]])
            if len(others) > 1:
                best = self._reseated(best, at, others)
        return best

    def beside(self, block: Block, remove: Sequence[Block] = (), add: Sequence[Block] = ()) -> list[Block]:
        """What would run at the same time as the block."""
        slots = set(self.school.slots_of(block))
        staying = [other for other in self.trial.overlapping(block) if other not in remove]
        return staying + [other for other in add if not slots.isdisjoint(self.school.slots_of(other))]

    def rivals(self, lesson: int) -> set[int]:
        """The lessons that share students, or may share a teacher, with this one."""
        if lesson not in self._rivals:
            school, own = self.school, self.school.lessons[lesson]
            taught = {each.id for one in own.teachers + own.teacher_options for each in school.lessons_of_teacher[one]}
            self._rivals[lesson] = conditions_of(school).context.classmates(lesson) | taught | {lesson}
        return self._rivals[lesson]

    def blockers(self, block: Block, remove: Sequence[Block] = ()) -> list[Block]:
        """What has to leave before the block can go where it says."""
        rivals = self.rivals(block.lesson)
        suspects = (other for other in self.trial.overlapping(block) if other.lesson in rivals or other.rooms)
        return [other for other in suspects if self.exclude(block, other) and other not in remove]

    def share_students(self, one: Block, other: Block) -> bool:
        students = self.school.students
        return one.lesson == other.lesson or not students[one.lesson].isdisjoint(students[other.lesson])

    def exclude(self, one: Block, other: Block) -> bool:
        """Whether the two can never run at once, whatever rooms they are given."""
        if self.share_students(one, other):
            return True
        if not set(self.school.teachers_of(one)).isdisjoint(self.school.teachers_of(other)):
            return True
        rooms = conditions_of(self.school).context.room_choices[one.lesson]
        return rooms.required and len(rooms.rooms) == 1 and rooms.rooms[0] in other.real_rooms

    def with_partners(self, block: Block) -> tuple[Block, ...]:
        """The block, then those that a must ties to its start."""
        tied = (other for lesson in self.tied_lessons(block.lesson) for other in self.placed.get(lesson, ()))
        return (block, *(other for other in tied if other.start == block.start))

    def tied_lessons(self, lesson: int) -> list[int]:
        found = [lesson]
        for reached in found:
            found += sorted(self._ties.get(reached, set()).difference(found))
        return found[1:]

    @cached_property
    def _ties(self) -> dict[int, set[int]]:
        ties: dict[int, set[int]] = {}
        for kind, rule, group in conditions_of(self.school).all:
            if kind.name == "same-start" and rule.must:
                for member in group.members:
                    ties.setdefault(member.lesson, set()).update(other.lesson for other in group.members)
        return ties

    def _seatings(self, block: Block, remove: Sequence[Block], add: Sequence[Block]) -> list[Block]:
        school = self.school
        rooms = conditions_of(school).context.room_choices[block.lesson].rooms
        if not (rooms or block.rooms or school.lessons[block.lesson].teacher_options):
            return [block]
        siblings = [other for other in self.placed.get(block.lesson, ()) if other not in remove]
        siblings += [other for other in add if other.lesson == block.lesson]
        beside = self.beside(block, remove, add)
        return [
            seated
            for taught in seating.teacher_choices(school, block, siblings, beside)
            for seated in seating.room_choices(school, taught, siblings, beside)
        ]

    def _reseated(self, best: Proposal, at: int, seatings: Sequence[Block]) -> Proposal:
        def with_block(block: Block) -> Proposal:
            return self.judge(best.remove, [*best.add[:at], block, *best.add[at + 1 :]])

        if len({seated.teacher for seated in seatings}) == 1:
            # What is broken even with no room at all cannot be mended by another room.
            anyway = with_block(replace(best.add[at], room=None, room_parts=())).effect
            messages = {violation.message for violation in anyway.broken}
            if any(must.message in messages for must in best.effect.musts):
                return best
            if best.add[at].room is not None and all(each.message in messages for each in best.effect.broken):
                return best
        for seated in seatings:
            if seated != best.add[at] and (other := with_block(seated)).badness < best.badness:
                best = other
                if not best.effect.broken:
                    break
        return best
