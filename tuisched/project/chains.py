"""Short chains of moves that make room for a block.

The search is depth first, one move longer each round. It follows clashes with bit masks, and asks the checker
only when nothing is left to move. Any block that the checker then blames is moved in its turn.

It first keeps each class to the slots that it has now. Under rules against gaps nearly every other chain fails,
and the checker's time would go on those.
"""

from __future__ import annotations

import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from tuisched.model.timetable import Block
from tuisched.model.week import Slot
from tuisched.project.moves import Hand
from tuisched.project.proposal import Proposal
from tuisched.rules.conditions import conditions_of
from tuisched.rules.kinds.amounts import blocks_per_day

LONGEST = 8
"""Moves in a chain, besides that of the block in the hand."""
OFFERED = 5
SECONDS = 0.6
SNUG_SHARE = 0.6
"""Of the time, for the search that keeps each class to its slots."""

_HELD = 0


@dataclass(frozen=True)
class Chain:
    proposal: Proposal
    moves: tuple[tuple[Block, Block], ...]  # each other block, before and after

    @property
    def rank(self) -> tuple[bool, int, float]:
        effect = self.proposal.effect
        return effect.cost_change > 0, len(self.moves), effect.cost_change


def chains(hand: Hand, slot: Slot, seconds: float = SECONDS) -> list[Chain]:
    """The best ways to put the held block over the slot. No pinned block moves."""
    search, started = _Search(hand), time.monotonic()
    ended = search.run(slot, started + SNUG_SHARE * seconds, snug=True)
    if search.narrowed or not ended:
        search.run(slot, started + seconds, snug=not search.narrowed)
    return search.best()


class _Option(NamedTuple):
    start: Slot
    mask: int
    evicts: frozenset[int]


class _Apart(NamedTuple):
    """A block that must be some days away from another."""

    unit: int
    block: Block
    days: int
    may_touch: bool = False

    def objects(self, start: Slot, length: int) -> bool:
        own = self.block.start
        touches = start.row + length == own.row or own.row + self.block.length == start.row
        return abs(start.day - own.day) < self.days and not (self.may_touch and touches)


class _Search:
    """A unit is a block with the partners that start with it, known by its place in `units`."""

    def __init__(self, hand: Hand) -> None:
        self.hand, self.bench, self.school = hand, hand.bench, hand.school
        self.deadline, self.snug = 0.0, True
        self.narrowed = False  # whether being snug has ruled out any start
        self.units: list[tuple[Block, ...]] = [hand.held]
        self.unit_of: dict[Block, int] = dict.fromkeys(hand.origin, _HELD)
        self.found: dict[frozenset[tuple[Block, Block]], Chain] = {}
        self._options: dict[tuple[int, bool], list[_Option]] = {}
        self._enemies: dict[int, dict[int, int]] = {}
        self._judged: dict[frozenset[tuple[int, Slot]], list[int]] = {}

    def run(self, slot: Slot, deadline: float, *, snug: bool) -> bool:
        """Returns whether it ended before the deadline."""
        self.deadline, self.snug = deadline, snug
        starts = self.hand.starts_over(slot)
        roots = [option for option in self.options(_HELD) if option.start in starts]
        for limit in range(1, LONGEST + 1):
            for root in roots:
                self.extend({_HELD: root}, root.evicts, limit + 1)
            harmless = [chain for chain in self.found.values() if chain.proposal.effect.cost_change <= 0]
            if harmless and (len(self.found) >= OFFERED or limit > min(len(chain.moves) for chain in harmless)):
                break
        return time.monotonic() <= deadline

    def best(self) -> list[Chain]:
        """Without those that only add needless moves to a better one."""
        kept: list[Chain] = []
        for chain in sorted(self.found.values(), key=lambda chain: chain.rank):
            cost = chain.proposal.effect.cost_change
            if not any(
                set(each.moves) < set(chain.moves) and each.proposal.effect.cost_change <= cost for each in kept
            ):
                kept.append(chain)
            if len(kept) == OFFERED:
                break
        return kept

    def extend(self, moved: Mapping[int, _Option], waiting: frozenset[int], limit: int) -> None:
        if len(moved) + len(waiting) > limit or time.monotonic() > self.deadline:
            return
        if not waiting:
            for blamed in self.judge(moved):
                self.extend(moved, frozenset({blamed}), limit)
            return
        lifted = waiting.union(moved)
        ways: dict[int, list[tuple[_Option, frozenset[int]]]] = {}
        for unit in sorted(waiting):
            ways[unit] = self.ways_on(unit, moved, lifted, limit - len(lifted))
            if not ways[unit]:
                return
        unit = min(ways, key=lambda unit: len(ways[unit]))
        for option, evicted in sorted(ways[unit], key=lambda way: len(way[1])):
            self.extend({**moved, unit: option}, (waiting - {unit}) | evicted, limit)

    def ways_on(
        self, unit: int, moved: Mapping[int, _Option], lifted: frozenset[int], spare: int
    ) -> list[tuple[_Option, frozenset[int]]]:
        """The starts still open to the unit, each with the further units that it would lift."""
        enemies, blocked = self.enemies(unit), 0
        for other, option in moved.items():
            if other in enemies or (other == _HELD and unit in self.enemies(_HELD)):
                blocked |= option.mask
        return [
            (option, evicted)
            for option in self.options(unit)
            if not option.mask & blocked and len(evicted := option.evicts - lifted) <= spare
        ]

    def judge(self, moved: Mapping[int, _Option]) -> list[int]:
        """Keeps the chain if it breaks no must. Otherwise returns the units whose moving might mend it."""
        key = frozenset((unit, option.start) for unit, option in moved.items())
        if key not in self._judged:
            others = [block for unit in moved if unit != _HELD for block in self.units[unit]]
            add = [replace(block, start=option.start) for unit, option in moved.items() for block in self.units[unit]]
            proposal = self.bench.propose((*self.hand.origin, *others), add)
            pairs = zip(others, proposal.add[len(self.hand.held) :], strict=True)
            moves = tuple((before, after) for before, after in pairs if before != after)
            if proposal.possible and moves:
                self.found.setdefault(frozenset(moves), Chain(proposal, moves))
            self._judged[key] = [] if proposal.possible else [u for u in self.blamed(proposal) if u not in moved]
        return self._judged[key]

    def blamed(self, proposal: Proposal) -> Iterator[int]:
        breach = proposal.effect.musts[0]
        blocks = [block for block in breach.blocks if block not in proposal.add]
        if breach.kind == "room-clash":
            context = conditions_of(self.school).context
            blocks += [
                other
                for block in breach.blocks
                if block in proposal.add
                for other in self.bench.beside(block, proposal.remove)
                if any(context.may_use(block.lesson, room) for room in other.rooms)
            ]
        return (unit for unit in dict.fromkeys(map(self.unit, blocks)) if not self.is_pinned(unit))

    def unit(self, block: Block) -> int:
        if block not in self.unit_of:
            self.units.append(self.bench.with_partners(block))
            self.unit_of.update(dict.fromkeys(self.units[-1], len(self.units) - 1))
        return self.unit_of[block]

    def is_pinned(self, unit: int) -> bool:
        return unit != _HELD and any(block.pinned for block in self.units[unit])

    def mask(self, start: Slot, length: int) -> int:
        position = self.school.week.position.get(start)
        return 0 if position is None else ((1 << length) - 1) << position

    def enemies(self, unit: int) -> dict[int, int]:
        """The units that this one can never run beside, each with the slots in which it is in the way."""
        if unit not in self._enemies:
            found = self._enemies[unit] = {}
            for block in self.units[unit]:
                lessons = sorted(self.bench.rivals(block.lesson))
                for other in (other for lesson in lessons for other in self.bench.placed.get(lesson, ())):
                    if self.bench.exclude(block, other) and (enemy := self.unit(other)) not in (unit, _HELD):
                        found[enemy] = found.get(enemy, 0) | self.mask(other.start, other.length)
        return self._enemies[unit]

    def options(self, unit: int) -> list[_Option]:
        if (unit, False) not in self._options:
            every = self._options[unit, False] = list(self._possible_starts(unit))
            idle = 0 if unit == _HELD else self._idle(unit)
            self._options[unit, True] = [option for option in every if not option.mask & idle]
            self.narrowed |= self._options[unit, True] != every
        return self._options[unit, self.snug]

    def _idle(self, unit: int) -> int:
        """The slots in which the unit's students have no lesson now."""
        own = self.units[unit][0]
        if not self.school.students[own.lesson]:
            return 0
        idle = ~sum(self.mask(slot, 1) for slot in self.hand.vacated)
        for lesson in conditions_of(self.school).context.classmates(own.lesson):
            for block in self.bench.placed.get(lesson, ()):
                idle &= ~self.mask(block.start, block.length)
        return idle

    def _possible_starts(self, unit: int) -> Iterator[_Option]:
        school, blocks = self.school, self.units[unit]
        length, enemies = max(block.length for block in blocks), self.enemies(unit)
        away = [self._away(block) for block in blocks]
        apart = list(self._kept_apart(unit))
        for start in school.week.slots:
            if len(school.week.covered(start, length)) < length:
                continue
            if any(self.mask(start, block.length) & times for block, times in zip(blocks, away, strict=True)):
                continue
            mask = self.mask(start, length)
            evicts = {enemy for enemy, times in enemies.items() if times & mask}
            evicts.update(each.unit for each in apart if each.objects(start, length))
            if not any(map(self.is_pinned, evicts)):
                yield _Option(start, mask, frozenset(evicts))

    def _away(self, block: Block) -> int:
        school = self.school
        times = [school.teachers[teacher].unavailable for teacher in school.teachers_of(block)]
        times += [school.class_unavailable[part] for part in school.students[block.lesson]]
        return sum(self.mask(slot, 1) for slot in frozenset().union(*times))

    def _kept_apart(self, unit: int) -> Iterator[_Apart]:
        """The checker would blame these anyway, but far more slowly."""
        conditions = conditions_of(self.school)
        wanted = []
        for block in self.units[unit]:
            if self.school.settings.spread_blocks and blocks_per_day(self.school, block.lesson) == 1:
                wanted.append((block.lesson, 1, False))
            for position in conditions.by_lesson.get(block.lesson, ()):
                kind, rule, group = conditions.all[position]
                if kind.name == "min-days-apart" and not group.others and (rule.must or "touching" in rule.options):
                    days = (rule.value or 1) if rule.must else 1
                    wanted += [(member.lesson, days, not rule.must) for member in group.members]
        for lesson, days, may_touch in wanted:
            for other in self.bench.placed.get(lesson, ()):
                if self.unit(other) not in (unit, _HELD):
                    yield _Apart(self.unit(other), other, days, may_touch)
