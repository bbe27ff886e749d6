"""A block in the hand, and what dropping it on each slot would do."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from tuisched.language import tr
from tuisched.model.naming import block_name
from tuisched.model.timetable import Block
from tuisched.model.week import Slot
from tuisched.project.placing import new_blocks, starts_covering
from tuisched.project.proposal import Bench, Proposal

NOWHERE = Slot(-1, -1)


class Verdict(Enum):
    HERE = auto()
    FREE = auto()
    SWAP = auto()
    WISH = auto()  # a move or a swap that breaks a wish
    IMPOSSIBLE = auto()


class Landing(NamedTuple):
    verdict: Verdict
    start: Slot
    proposal: Proposal | None = None  # present where the drop can be made
    swapped: tuple[Block, ...] = ()  # as they are before the swap


class Hand:
    """`held` is the block and its partners. `origin` is what leaves the timetable when they land."""

    def __init__(
        self, bench: Bench, held: Sequence[Block], origin: Sequence[Block] = (), vacated: Sequence[Slot] = ()
    ) -> None:
        self.bench, self.school = bench, bench.school
        self.held, self.origin = tuple(held), tuple(origin)
        self.vacated = tuple(vacated)  # where swapped blocks may go
        self._landings: dict[Slot, Landing] = {}

    @property
    def block(self) -> Block:
        return self.held[0]

    def starts_over(self, slot: Slot) -> list[Slot]:
        return list(starts_covering(self.school.week, slot, self.block.length))

    def at(self, start: Slot) -> tuple[Block, ...]:
        return tuple(replace(block, start=start) for block in self.held)

    def landing(self, slot: Slot) -> Landing:
        """The block starts at the slot if it can, and otherwise as little earlier as will do."""
        tried = []
        for start in self.starts_over(slot) or [slot]:
            if start not in self._landings:
                self._landings[start] = self._judge(start)
            tried.append(self._landings[start])
            if tried[-1].verdict is not Verdict.IMPOSSIBLE:
                return tried[-1]
        return tried[0]

    def in_the_way(self, start: Slot) -> list[Block]:
        found = (
            partner
            for block in self.at(start)
            for other in self.bench.blockers(block, self.origin)
            for partner in self.bench.with_partners(other)
        )
        return [block for block in dict.fromkeys(found) if block not in self.origin]

    def displacing(self, start: Slot) -> Proposal | None:
        """Lands, and sends what is in the way back to the lessons not placed. Pins are not displaced."""
        blockers = self.in_the_way(start)
        if not blockers or any(block.pinned for block in blockers):
            return None
        proposal = self.bench.propose((*self.origin, *blockers), self.at(start))
        return proposal if proposal.possible else None

    def forcing(self, slot: Slot) -> Proposal:
        """Pins the block over the slot, for the solver to rearrange the rest around.

        It is judged beside the pins alone, so where it is not possible no other moves can help.
        """
        plan = self.bench.plan
        pins = Bench(replace(plan, timetable=tuple(b for b in plan.timetable if b.pinned and b not in self.origin)))
        tried = []
        for start in self.starts_over(slot) or [slot]:
            alone = pins.propose((), [replace(block, pinned=True) for block in self.at(start)])
            taken = {room for block in alone.add for room in block.real_rooms}
            lodgers = (
                other for block in alone.add for other in self.bench.beside(block) if taken & set(other.real_rooms)
            )
            lifted = dict.fromkeys((*self.origin, *self.in_the_way(start), *lodgers))
            tried.append(Proposal(plan, tuple(lifted), alone.add, alone.effect))
            if alone.possible:
                return tried[-1]
        return tried[0]

    def reason(self, landing: Landing) -> str:
        """Why it is impossible, or the wish that it breaks. Worked out only for the cell that is asked about."""
        if landing.verdict is not Verdict.IMPOSSIBLE:
            return landing.proposal.reason if landing.proposal else ""
        blockers, moved = self.in_the_way(landing.start), self.at(landing.start)
        # What stops the block even with its class's lessons gone says more than what stops a swap.
        classmates = [other for other in blockers if any(self.bench.share_students(one, other) for one in moved)]
        alone = self.bench.propose((*self.origin, *classmates), moved)
        if not alone.possible or not blockers:
            return alone.reason
        pin = next((block for block in blockers if block.pinned), None)
        name = block_name(self.school, pin or blockers[0])
        if pin:
            return tr(f"{name} is there, and is pinned.", f"{name} ada di sana, dan dikunci.")
        if not self.vacated:
            return tr(f"{name} is there.", f"{name} ada di sana.")
        for swapped in self._ways_back(landing.start, blockers):
            musts = self.bench.propose((*self.origin, *blockers), (*moved, *swapped)).effect.musts
            if musts and all(must.kind != "class-clash" for must in musts):
                return tr("No swap: ", "Tidak bisa ditukar: ") + musts[0].message
        return tr(
            f"No swap: {name} does not fit the place that would come free.",
            f"Tidak bisa ditukar: {name} tidak muat di tempat yang ditinggalkan.",
        )

    def _judge(self, start: Slot) -> Landing:
        if self.origin and start == self.block.start:
            return Landing(Verdict.HERE, start)
        blockers, moved = self.in_the_way(start), self.at(start)
        if not blockers:
            return _landing(start, self.bench.propose(self.origin, moved))
        lifted = (*self.origin, *blockers)
        for swapped in () if any(block.pinned for block in blockers) else self._ways_back(start, blockers):
            if {*moved, *swapped} == set(lifted):  # Its twin is there.
                return Landing(Verdict.HERE, start)
            if not any(self.bench.blockers(block, lifted) for block in swapped):
                proposal = self.bench.propose(lifted, (*moved, *swapped))
                if proposal.possible:
                    return _landing(start, proposal, blockers)
        return Landing(Verdict.IMPOSSIBLE, start)

    def _ways_back(self, start: Slot, blockers: Sequence[Block]) -> Iterator[list[Block]]:
        """The blockers, shifted together onto the slots that come free."""
        week = self.school.week
        freed = [week.position[slot] for slot in self.vacated if slot not in week.covered(start, self.block.length)]
        if not freed:
            return
        begins = [week.position[block.start] for block in blockers]
        end = max(begin + block.length - 1 for begin, block in zip(begins, blockers, strict=True))
        shifts = [week.position[self.vacated[0]] - week.position[start]] if len(freed) == len(self.vacated) else []
        for shift in dict.fromkeys((*shifts, freed[0] - min(begins), freed[-1] - end)):
            if shift and min(begins) + shift >= 0 and end + shift < len(week.slots):
                shifted = [replace(b, start=week.slots[at + shift]) for at, b in zip(begins, blockers, strict=True)]
                if all(len(self.school.slots_of(block)) == block.length for block in shifted):
                    yield shifted


def _landing(start: Slot, proposal: Proposal, swapped: Sequence[Block] = ()) -> Landing:
    if not proposal.possible:
        return Landing(Verdict.IMPOSSIBLE, start)
    verdict = Verdict.WISH if proposal.effect.wishes else Verdict.SWAP if swapped else Verdict.FREE
    return Landing(verdict, start, proposal, tuple(swapped))


def pick_up(bench: Bench, block: Block) -> Hand:
    group = bench.with_partners(block)
    return Hand(bench, group, group, bench.school.slots_of(block))


def pick_up_unplaced(bench: Bench, lesson: int, length: int) -> Hand:
    return Hand(bench, new_blocks(bench, Block(lesson, NOWHERE, length, pinned=True)))
