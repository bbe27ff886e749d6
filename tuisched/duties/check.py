"""The independent judge of a roster. Every figure that a user sees comes from here."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from tuisched.duties.situation import Reason, Situation
from tuisched.duties.words import CLASHES, PEOPLE, POSTS, SHIFTS, hours_between, shift_name
from tuisched.language import WISHES, listing, tr
from tuisched.model.duties import Person, Roster, Shift


class Fault(NamedTuple):
    must: bool
    message: str
    shift: int
    person: int | None = None


@dataclass(frozen=True)
class RosterReport:
    required_posts: int
    open_posts: dict[int, int]  # by shift
    faults: tuple[Fault, ...]
    shifts: dict[int, int]  # by person
    minutes: dict[int, int]

    @property
    def filled_posts(self) -> int:
        return self.required_posts - sum(self.open_posts.values())

    @property
    def hard_violations(self) -> int:
        return sum(fault.must for fault in self.faults)

    @property
    def soft_cost(self) -> int:
        return len(self.faults) - self.hard_violations

    @property
    def complete(self) -> bool:
        return not (self.open_posts or self.hard_violations)

    @property
    def headline(self) -> str:
        parts = [f"{self.filled_posts}/{POSTS(self.required_posts)}"]
        if self.hard_violations:
            parts.append(CLASHES(self.hard_violations))
        if self.soft_cost:
            parts.append(tr(f"{WISHES(self.soft_cost)} broken", f"{WISHES(self.soft_cost)} dilanggar"))
        if any(self.shifts.values()):
            fewest, most = min(self.shifts.values()), max(self.shifts.values())
            count = SHIFTS(most) if fewest == most else f"{fewest}-{most} {tr(SHIFTS.many, SHIFTS.id)}"
            time = hours_between(min(self.minutes.values()), max(self.minutes.values()))
            parts.append(tr(f"{count} each ({time})", f"{count} per orang ({time})"))
        return " · ".join(parts)


def check_roster(situation: Situation, roster: Roster) -> RosterReport:
    staff, held = situation.duties.staff, situation.held(roster)
    faults = []
    for number, shifts in held.items():
        shifts.sort(key=lambda shift: situation.cycle.begins(shift.span))
        for position, shift in enumerate(shifts):
            # Against the earlier shifts only, so that a clash of two is told once.
            musts = situation.obstacles(staff[number], shift, shifts[:position])
            for must, reasons in ((True, musts), (False, situation.dislikes(staff[number], shift))):
                faults += [
                    Fault(must, f"{shift_name(shift)}: {staff[number].name} {reason.text}.", shift.id, number)
                    for reason in reasons
                ]
    taken = Counter(post.shift for post in roster)
    for shift in situation.shifts:
        if taken[shift.id] > shift.people:
            name, has = shift_name(shift), PEOPLE(taken[shift.id])
            message = tr(
                f"{name} has {has}, and needs {shift.people}.", f"{name} berisi {has}, padahal perlu {shift.people}."
            )
            faults.append(Fault(True, message, shift.id))
    return RosterReport(
        required_posts=sum(shift.people for shift in situation.shifts),
        open_posts={
            shift.id: shift.people - taken[shift.id] for shift in situation.shifts if shift.people > taken[shift.id]
        },
        faults=tuple(sorted(faults, key=lambda fault: not fault.must)),
        shifts={person: len(shifts) for person, shifts in held.items()},
        minutes={person: sum(shift.span.minutes for shift in shifts) for person, shifts in held.items()},
    )


class Option(NamedTuple):
    """Someone who is not on a shift, and what stands in their way."""

    person: Person
    obstacles: list[Reason]
    dislikes: list[Reason]
    shifts: int
    minutes: int


def options_for(situation: Situation, roster: Roster, shift: Shift) -> list[Option]:
    """Those who can take it come first, the least loaded on top."""
    found = []
    for number, shifts in situation.held(roster).items():
        if shift not in shifts:
            person = situation.duties.staff[number]
            obstacles, dislikes = situation.obstacles(person, shift, shifts), situation.dislikes(person, shift)
            found.append(Option(person, obstacles, dislikes, len(shifts), sum(each.span.minutes for each in shifts)))
    return sorted(found, key=lambda option: (bool(option.obstacles), option.minutes, len(option.dislikes)))


def nobody_left(situation: Situation) -> str:
    if situation.duties.staff:
        return tr("There is nobody else on the staff.", "Tidak ada petugas lain.")
    return tr("No staff have been entered yet.", "Belum ada petugas yang dimasukkan.")


def why_open(situation: Situation, roster: Roster, shift: Shift, most: int | None = None) -> list[str]:
    """Sentences on who was ruled out for a shift, and why."""
    options = options_for(situation, roster, shift)
    if not options:
        return [nobody_left(situation)]
    lines = []
    if free := listing((option.person.name for option in options if not option.obstacles), most or len(options)):
        lines.append(tr(f"{free} could take it.", f"{free} bisa mengisinya."))
    # A cap or another shift is the easiest to put right, so those people come first.
    out = sorted(
        (option for option in options if option.obstacles),
        key=lambda option: (any(reason.kind == "commitment" for reason in option.obstacles), option.person.id),
    )
    lines += [f"{option.person.name} {option.obstacles[0].text}." for option in out[:most]]
    if most is not None and len(out) > most:
        lines.append(tr(f"{len(out) - most} more cannot either.", f"{len(out) - most} lainnya juga tidak bisa."))
    return lines
