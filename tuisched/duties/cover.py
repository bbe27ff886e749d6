"""Who can take an absent teacher's lessons on one date. The weekly timetable is only read."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from tuisched.duties.busy import slot_spans
from tuisched.duties.situation import Situation, busy_text
from tuisched.duties.words import LESSON, UNAVAILABLE
from tuisched.language import PERIODS, listing, tr
from tuisched.model.duties import Cover, Span
from tuisched.model.naming import lesson_name
from tuisched.model.plan import Plan
from tuisched.model.times import find_day
from tuisched.model.timetable import Block
from tuisched.model.week import Slot
from tuisched.rules.checker import live_blocks


@dataclass(frozen=True)
class Opening:
    """Periods in a row of one lesson that have none of its teachers."""

    block: Block
    slots: tuple[Slot, ...]
    absent: int
    substitute: int | None = None


class Offer(NamedTuple):
    teacher: int
    same_subject: bool
    on_duty: bool
    at_school: bool
    covers: int  # periods, so far

    @property
    def rank(self) -> tuple[bool, bool, bool, int]:
        return not self.same_subject, not self.on_duty, not self.at_school, self.covers

    @property
    def why(self) -> str:
        merits = (
            (self.same_subject, tr("same subject", "mapel sama")),
            (self.on_duty, tr("on duty", "sedang piket")),
            (self.at_school and not self.on_duty, tr("at school", "ada di sekolah")),
            (not self.at_school, tr("would have to come in", "harus datang khusus")),
            (True, tr(f"{PERIODS(self.covers)} so far", f"sudah {PERIODS(self.covers)}")),
        )
        return ", ".join(text for holds, text in merits if holds)


class CoverDay:
    def __init__(self, plan: Plan, date: str, day: int) -> None:
        self.plan, self.date, self.day, self.school = plan, date, day, plan.school
        self._situation = Situation(plan)
        school, duties = plan.school, plan.duties
        slots = school.week.slots_of(day)
        self.away: dict[int, set[Slot]] = {}
        for absence in duties.absences:
            if absence.date == date:
                own = {slot for slot in slots if not absence.periods or self.label(slot) in absence.periods}
                self.away.setdefault(absence.teacher, set()).update(own)
        blocks = live_blocks(school, plan.timetable)
        self._blocks = [block for block in blocks if block.start.day == day]
        self._teaching: dict[int, dict[Slot, Block]] = defaultdict(dict)
        for block in self._blocks:
            for teacher in school.teachers_of(block):
                self._teaching[teacher].update(dict.fromkeys(school.slots_of(block), block))
        self._person = {person.teacher: person.id for person in duties.staff.values() if person.teacher is not None}
        self._shifts = self._situation.held(duties.roster)
        self._earlier = Counter(cover.substitute for cover in duties.covers if cover.date != date)
        self.openings = sorted(self._openings(), key=lambda opening: opening.slots[0])

    def label(self, slot: Slot) -> str:
        return self.school.week.period(slot).label or f"#{slot.row + 1}"

    def periods(self, slots: Iterable[Slot]) -> str:
        """As in "1-2, 5"."""
        wanted = set(slots)
        runs = (
            [*map(self.label, run)]
            for inside, run in groupby(self.school.week.slots_of(self.day), key=wanted.__contains__)
            if inside
        )
        return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else run[0] for run in runs)

    def name(self, opening: Opening) -> str:
        return f"{lesson_name(self.school, opening.block.lesson)} ({self.periods(opening.slots)})"

    def records(self, openings: Iterable[Opening]) -> list[Cover]:
        return [
            Cover(
                self.date, self.label(slot), each.absent, each.substitute, lesson_name(self.school, each.block.lesson)
            )
            for each in openings
            if each.substitute is not None
            for slot in each.slots
        ]

    def _openings(self) -> Iterator[Opening]:
        unused = [cover for cover in self.plan.duties.covers if cover.date == self.date]

        def state(block: Block, slot: Slot) -> tuple[bool, int | None]:
            teachers = self.school.teachers_of(block)
            if not all(slot in self.away.get(teacher, ()) for teacher in teachers):
                return False, None
            own = [cover for cover in unused if cover.period == self.label(slot) and cover.absent in teachers]
            if own:
                unused.remove(own[0])
            return True, own[0].substitute if own else None

        for block in self._blocks:
            if teachers := self.school.teachers_of(block):
                states = [(state(block, slot), slot) for slot in self.school.slots_of(block)]
                for (is_open, substitute), run in groupby(states, key=lambda pair: pair[0]):
                    if is_open:
                        yield Opening(block, tuple(slot for _, slot in run), teachers[0], substitute)

    def carried_on(self) -> Iterator[str]:
        """Sentences on the lessons that lose a teacher but keep another."""
        for block in self._blocks:
            teachers = self.school.teachers_of(block)
            present = {
                slot: [teacher for teacher in teachers if slot not in self.away.get(teacher, ())]
                for slot in self.school.slots_of(block)
            }
            for staying, run in groupby(present, key=present.__getitem__):
                if 0 < len(staying) < len(teachers):
                    name = f"{lesson_name(self.school, block.lesson)} ({self.periods(run)})"
                    who = listing(self.school.teachers[teacher].name for teacher in staying)
                    yield tr(f"{name} goes on with {who}.", f"{name} tetap berjalan bersama {who}.")

    def obstacle(self, teacher: int, opening: Opening, sheet: Iterable[Opening]) -> str:
        """Why a teacher cannot take the opening, given the rest of the sheet; empty if they can."""
        slots = set(opening.slots)
        if slots & self.away.get(teacher, set()):
            return tr("is absent", "tidak hadir")
        for slot in opening.slots:
            if block := self._teaching[teacher].get(slot):
                name = lesson_name(self.school, block.lesson)
                return tr(f"teaches {name}", f"mengajar {name}")
        if slots & self.school.teachers[teacher].unavailable:
            return tr("is unavailable", "tidak bisa")
        for other in sheet:
            if other.substitute == teacher and other.block is not opening.block and slots.intersection(other.slots):
                name = lesson_name(self.school, other.block.lesson)
                return tr(f"covers {name}", f"menggantikan {name}")
        if teacher in self._person:
            for span in slot_spans(self.school.week, opening.slots):
                for busy in self._situation.clashing(self._person[teacher], span):
                    # The timetable's own lessons and times off were judged above, period by period.
                    if busy.kind not in (LESSON, UNAVAILABLE) or self._is_entered(teacher, busy.span):
                        return busy_text(busy, span)
        return ""

    def _is_entered(self, teacher: int, span: Span) -> bool:
        commitments = self.plan.duties.commitments.values()
        return any(each.person == self._person[teacher] and each.span == span for each in commitments)

    def offers(self, opening: Opening, sheet: Iterable[Opening]) -> list[Offer]:
        """Everyone who can take the whole opening, best first."""
        rest = [other for other in sheet if other.substitute is not None and not _same_periods(other, opening)]
        free = (teacher for teacher in self.school.teachers if not self.obstacle(teacher, opening, rest))
        return sorted((self.offer(teacher, opening, rest) for teacher in free), key=lambda offer: offer.rank)

    def offer(self, teacher: int, opening: Opening, sheet: Iterable[Opening]) -> Offer:
        school, cycle = self.school, self._situation.cycle
        subject = school.lessons[opening.block.lesson].subject
        today = sum(
            len(each.slots) for each in sheet if each.substitute == teacher and not _same_periods(each, opening)
        )
        shifts = self._shifts[self._person[teacher]] if teacher in self._person else []
        spans = slot_spans(school.week, opening.slots)
        on_duty = any(cycle.overlap(shift.span, span) for shift in shifts for span in spans)
        duty_today = any(find_day(school.week, shift.span.day) == self.day for shift in shifts)
        teaches_today = bool(self._teaching[teacher].keys() - self.away.get(teacher, set()))
        return Offer(
            teacher,
            same_subject=any(lesson.subject == subject for lesson in school.lessons_of_teacher[teacher]),
            on_duty=on_duty,
            at_school=on_duty or duty_today or teaches_today or today > 0,
            covers=self._earlier[teacher] + today,
        )

    def suggested(self) -> list[Opening]:
        """The openings, with someone proposed for each that has nobody yet. Nobody is in two places.

        A lesson that nobody can take whole is offered period by period, so a period stays open only when every
        teacher is taken.
        """
        sheet = [opening for opening in self.openings if opening.substitute is not None]
        left = self._fill([opening for opening in self.openings if opening.substitute is None], sheet)
        parts = {each: [Opening(each.block, (slot,), each.absent) for slot in each.slots] for each in left}
        left = self._fill([part for own in parts.values() for part in own], sheet)
        for whole, own in parts.items():
            if set(own) <= set(left):
                left = [whole, *(part for part in left if part not in own)]
        return sorted(sheet + left, key=lambda opening: (opening.slots[0], opening.block.lesson))

    def _fill(self, waiting: list[Opening], sheet: list[Opening]) -> list[Opening]:
        """The opening with one taker goes first, then the best match. Returns those that found nobody."""
        offers = {opening: self.offers(opening, sheet) for opening in waiting}
        while hopeful := [opening for opening in offers if offers[opening]]:
            first = min(hopeful, key=lambda each: (len(offers[each]) > 1, offers[each][0].rank[:2], each.slots))
            teacher = offers.pop(first)[0].teacher
            sheet.append(Opening(first.block, first.slots, first.absent, teacher))
            for opening, ranked in offers.items():
                if any(offer.teacher == teacher for offer in ranked):
                    ranked[:] = [offer for offer in ranked if offer.teacher != teacher]
                    if not self.obstacle(teacher, opening, sheet):
                        ranked.append(self.offer(teacher, opening, sheet))
                        ranked.sort(key=lambda offer: offer.rank)
        return list(offers)


def _same_periods(one: Opening, other: Opening) -> bool:
    return one.block is other.block and not set(one.slots).isdisjoint(other.slots)
