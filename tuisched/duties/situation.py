"""Who can take which shift, and why not. The checker and the screens ask here; the solvers have their own arrays."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from tuisched.duties.busy import Busy, away_spans, busy_times
from tuisched.duties.cycle import cycle_of
from tuisched.duties.words import (
    HOURS,
    LESSON,
    SHIFTS,
    UNAVAILABLE,
    clock_range,
    kind_name,
    kind_of,
    shift_name,
    span_name,
)
from tuisched.language import tr
from tuisched.model.duties import DAY_MINUTES, Caps, Person, Post, Shift, Span
from tuisched.model.plan import Plan
from tuisched.model.text import name_key


class Reason(NamedTuple):
    """`text` follows a person's name: "teaches IPA in 7B, 07:00-08:20"."""

    kind: str  # "commitment", "shift" or "cap" for a must; "avoid", "day-off" or "rather-not" for a wish
    text: str


class Situation:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.duties = plan, plan.duties
        self.cycle = cycle_of(plan)
        self.ignored = {kind_of(kind) for kind in plan.duties.ignored}

    @cached_property
    def busy(self) -> dict[int, list[Busy]]:
        """For each person, in order of time, also the kinds that are switched off."""
        return {
            person: sorted(times, key=lambda busy: self.cycle.begins(busy.span))
            for person, times in busy_times(self.plan).items()
        }

    @cached_property
    def kinds(self) -> Counter[str]:
        return Counter(busy.kind for times in self.busy.values() for busy in times)

    @cached_property
    def shifts(self) -> list[Shift]:
        """In order of time."""
        return sorted(
            self.duties.shifts.values(), key=lambda shift: (self.cycle.begins(shift.span), shift.span.minutes)
        )

    @cached_property
    def days(self) -> dict[int, str]:
        """The names of the days that have shifts, by their place in the cycle."""
        return {self.cycle.index(shift.span.day): shift.span.day for shift in self.shifts}

    def caps_of(self, person: Person) -> Caps:
        common = vars(self.duties.caps)
        return Caps(**{name: common[name] if own is None else own for name, own in vars(person.caps).items()})

    def held(self, roster: Iterable[Post]) -> dict[int, list[Shift]]:
        """Each person's shifts."""
        found: dict[int, list[Shift]] = {person: [] for person in self.duties.staff}
        for post in roster:
            found[post.person].append(self.duties.shifts[post.shift])
        return found

    def clashing(self, person: int, span: Span) -> list[Busy]:
        return [
            busy for busy in self.busy[person] if busy.kind not in self.ignored and self.cycle.overlap(busy.span, span)
        ]

    def obstacles(self, person: Person, shift: Shift, others: Sequence[Shift]) -> list[Reason]:
        """The musts that this shift breaks, for someone who has the `others` as well."""
        found = [Reason("commitment", busy_text(busy, shift.span)) for busy in self.clashing(person.id, shift.span)]
        for other in others:
            if self.cycle.overlap(other.span, shift.span):
                name = shift_name(other)
                found.append(Reason("shift", tr(f"is on duty on {name}", f"sedang piket pada {name}")))
        return found + [Reason("cap", text) for text in self._over_caps(person, shift, others)]

    def _over_caps(self, person: Person, shift: Shift, others: Sequence[Shift]) -> Iterator[str]:
        caps, day = self.caps_of(person), self.cycle.index(shift.span.day)
        week = [shift, *others]
        today = [each for each in week if self.cycle.index(each.span.day) == day]
        for shifts, most_shifts, most_hours, per in (
            (today, caps.shifts_per_day, caps.hours_per_day, tr("a day", "sehari")),
            (week, caps.shifts_per_week, caps.hours_per_week, tr("a week", "seminggu")),
        ):
            if most_shifts is not None and len(shifts) > most_shifts:
                yield _at_most(SHIFTS(most_shifts), per)
            if most_hours is not None and sum(each.span.minutes for each in shifts) > round(most_hours * 60):
                yield _at_most(HOURS(most_hours), per)

    def dislikes(self, person: Person, shift: Shift) -> list[Reason]:
        """The wishes that this shift breaks."""
        found = []
        if shift.avoid and person.tags:
            avoided = {name_key(tag) for tag in shift.avoid}
            if tags := ", ".join(tag for tag in person.tags if name_key(tag) in avoided):
                text = tr(
                    f'has the tag "{tags}", which this shift avoids', f'berlabel "{tags}", yang dihindari sif ini'
                )
                found.append(Reason("avoid", text))
        if person.teacher is not None:
            if (
                self._days_at_school[person.id]
                and self.cycle.index(shift.span.day) not in self._days_at_school[person.id]
            ):
                found.append(Reason("day-off", tr("has no lessons on that day", "tidak mengajar pada hari itu")))
            if any(self.cycle.overlap(span, shift.span) for span in self._rather_not.get(person.teacher, ())):
                found.append(Reason("rather-not", tr("would rather not work then", "kurang berkenan pada waktu itu")))
        return found

    @cached_property
    def _days_at_school(self) -> dict[int, set[int]]:
        """Empty for everyone until there is a timetable; no day at all for a teacher whom it leaves out."""
        nowhere = {-1} if self.plan.timetable else set()
        return {
            person: {self.cycle.index(busy.span.day) for busy in times if busy.kind == LESSON} or nowhere
            for person, times in self.busy.items()
        }

    @cached_property
    def _rather_not(self) -> dict[int, list[Span]]:
        school = self.plan.school
        return {
            teacher.id: list(away_spans(school.week, teacher.rather_not))
            for teacher in school.teachers.values()
            if teacher.rather_not
        }


def _at_most(amount: str, per: str) -> str:
    return tr(f"may have at most {amount} {per}", f"paling banyak {amount} {per}")


def busy_text(busy: Busy, beside: Span) -> str:
    when = clock_range(busy.span) if busy.span.day == beside.day else span_name(busy.span)
    if (busy.span.day, busy.span.start, busy.span.minutes) == (beside.day, 0, DAY_MINUTES):
        when = tr("all day", "seharian")
    if busy.kind == LESSON and busy.what:
        return tr(f"teaches {busy.what}, {when}", f"mengajar {busy.what}, {when}")
    if busy.kind == UNAVAILABLE:
        return tr(f"is unavailable, {when}", f"tidak bisa, {when}")
    what = f"{kind_name(busy.kind)}: {busy.what}" if busy.what else kind_name(busy.kind)
    return tr(f"is busy ({what}), {when}", f"ada kegiatan ({what}), {when}")
