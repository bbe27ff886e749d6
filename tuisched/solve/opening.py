"""What a search starts from: a variant for each lesson, and the pieces that an overload forces out."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from tuisched.solve.pools import Pool, find_pools
from tuisched.solve.problem import Problem
from tuisched.solve.shortage import least_loss, subset_sums, sum_of_disjoint


class Opening(NamedTuple):
    variants: list[int]
    shelved: set[int]  # pieces


class Openings:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.choice_of = {choice.lesson: number for number, choice in enumerate(problem.choices)}

    @cached_property
    def pools(self) -> list[Pool]:
        return find_pools(self.problem)

    @cached_property
    def pools_of(self) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in self.problem.pieces]
        for number, pool in enumerate(self.pools):
            for piece in pool.pieces:
                found[piece].append(number)
        return found

    def plain(self) -> Opening:
        """The first variant of everything."""
        return Opening([0] * len(self.problem.choices), self.nowhere)

    @cached_property
    def nowhere(self) -> set[int]:
        """The pieces that have no start, and no variant that could do better."""
        pieces = self.problem.pieces
        hopeless = {number for number, piece in enumerate(pieces) if not piece.starts}
        for choice in self.problem.choices if hopeless else ():
            if any(hopeless.isdisjoint(variant) for variant in choice.variants):
                hopeless.difference_update(*choice.variants)
        return hopeless

    def draw(self, chance: random.Random, *, shelve: bool = True) -> Opening:
        draft = _Draft(self, chance)
        draft.choose_ways()
        if shelve:
            draft.shelve_overload()
        draft.split_for_odd_days()
        return Opening(draft.variants, draft.shelved)

    @cached_property
    def least_missing(self) -> int:
        """No timetable leaves fewer periods out."""
        problem, lessons = self.problem, self.problem.school.lessons
        pieces_of: dict[int, set[int]] = {}
        for number, piece in enumerate(problem.pieces):
            pieces_of.setdefault(piece.lesson, set()).add(number)
        lost = [({lesson}, hours) for lesson in pieces_of if (hours := self._hours_nowhere(lesson, pieces_of[lesson]))]
        for pool in self.pools:
            inside = set(pool.pieces)
            sure = {lesson for lesson in self._lessons(pool.pieces) if pieces_of[lesson] <= inside}
            pinned = {
                id(pin): pin.length for number in inside if (pin := problem.pieces[number].pin) and pin.lesson in sure
            }
            loose = sum(lessons[lesson].hours for lesson in sure) - sum(pinned.values())
            odd = sum(problem.pieces[number].length % 2 for number in inside if not problem.pieces[number].pin)
            room = pool.open_periods - max(0, pool.odd_stretches - odd) if pool.open_periods else pool.supply
            lost.append((sure, loose - room))
        return least_loss(lost, lambda lesson: self._losses(lesson, pieces_of[lesson]))

    def _variants(self, lesson: int, pieces: set[int]) -> Iterable[Iterable[int]]:
        choice = self.choice_of.get(lesson)
        return [pieces] if choice is None else self.problem.choices[choice].variants

    def _losses(self, lesson: int, pieces: set[int]) -> set[int]:
        """The numbers of its periods that a lesson can be without."""
        hours, all_pieces = self.problem.school.lessons[lesson].hours, self.problem.pieces
        placed = (subset_sums(all_pieces[each].length for each in way) for way in self._variants(lesson, pieces))
        return {max(0, hours - periods) for sums in placed for periods in sums}

    def _hours_nowhere(self, lesson: int, pieces: set[int]) -> int:
        if pieces.isdisjoint(self.nowhere):
            return 0
        variants = self._variants(lesson, pieces)
        return min(
            sum(self.problem.pieces[each].length for each in variant if each in self.nowhere) for variant in variants
        )

    @cached_property
    def least_splits(self) -> int:
        """No complete timetable splits fewer doubles."""
        if not any(choice.depth > 1 for choice in self.problem.choices):
            return 0
        draft = _Draft(self, random.Random(0))
        draft.take_all([0] * len(self.problem.choices))
        classes = range(self.problem.student_resources)
        return sum_of_disjoint(
            (self._lessons(self.pools[number].pieces), draft.splits_wanted(number)) for number in classes
        )

    def _lessons(self, pieces: Iterable[int]) -> set[int]:
        return {self.problem.pieces[number].lesson for number in pieces}


class _Draft:
    """An opening in the making, with each pool's load."""

    def __init__(self, openings: Openings, chance: random.Random) -> None:
        self.openings, self.problem, self.pools, self.chance = openings, openings.problem, openings.pools, chance
        self.variants = [0] * len(self.problem.choices)
        self.shelved = set(openings.nowhere)
        self.taken: set[int] = set()
        self.load: Counter[int] = Counter()
        self._take((n for n, piece in enumerate(self.problem.pieces) if piece.lesson not in openings.choice_of), 1)

    def _take(self, pieces: Iterable[int], sign: int) -> None:
        for number in pieces:
            if number not in self.shelved:
                (self.taken.add if sign > 0 else self.taken.discard)(number)
                for pool in self.openings.pools_of[number]:
                    self.load[pool] += sign * self.problem.pieces[number].length

    def take_all(self, variants: list[int]) -> None:
        for choice, variant in zip(self.problem.choices, variants, strict=True):
            self._take(choice.variants[variant], 1)

    def _strain(self, piece: int, more: int = 0) -> float:
        """How full the piece's teacher or rooms would be."""
        pools = (pool for pool in self.openings.pools_of[piece] if pool >= self.problem.student_resources)
        return max(((self.load[pool] + more) / max(0.1, self.pools[pool].supply) for pool in pools), default=0.0)

    def choose_ways(self) -> None:
        choices, pieces = self.problem.choices, self.problem.pieces
        for number in sorted(
            range(len(choices)), key=lambda at: (len(choices[at].variants) // choices[at].depth, self.chance.random())
        ):
            choice = choices[number]
            hours = self.problem.school.lessons[choice.lesson].hours
            ranks = [
                (
                    sum(pieces[each].length for each in variant if not pieces[each].starts),
                    at % choice.depth,
                    self._strain(variant[0], hours) + 0.1 * self.chance.random() if variant else 0.0,
                )
                for at, variant in enumerate(choice.variants)
            ]
            self.variants[number] = ranks.index(min(ranks))
            self._take(choice.variants[self.variants[number]], 1)

    def _split_one(self, pool: int) -> bool:
        """Split a double of the pool, of a busy teacher by preference, since singles fit in more places."""
        pieces, choices = self.problem.pieces, self.problem.choices
        own = {
            self.openings.choice_of.get(pieces[each].lesson): each
            for each in self.pools[pool].pieces
            if each in self.taken
        }
        able = [at for at in own if at is not None and (self.variants[at] + 1) % choices[at].depth]
        able = [at for at in able if self.shelved.isdisjoint(choices[at].variants[self.variants[at]])]
        if not able:
            return False
        at = max(
            able, key=lambda at: self._strain(own[at]) + self.chance.random() - self.variants[at] % choices[at].depth
        )
        self._take(choices[at].variants[self.variants[at]], -1)
        self.variants[at] += 1
        self._take(choices[at].variants[self.variants[at]], 1)
        return True

    def splits_wanted(self, number: int) -> int:
        pool, pieces = self.pools[number], self.problem.pieces
        loose = [pieces[each].length for each in pool.pieces if each in self.taken and not pieces[each].pin]
        slack = max(0, pool.open_periods - sum(loose))
        return max(0, pool.odd_stretches - slack - sum(length % 2 for length in loose) + 1) // 2

    def split_for_odd_days(self) -> None:
        for number in range(len(self.pools)) if self.problem.choices else ():
            while self.splits_wanted(number) and self._split_one(number):
                pass

    def _excess(self, pool: int) -> int:
        return self.load[pool] - self.pools[pool].supply

    def shelve_overload(self) -> None:
        """Teachers and rooms first: what they give up may relieve a class as well."""
        pieces = self.problem.pieces
        for number in reversed(range(len(self.pools))):
            while (excess := self._excess(number)) > 0:
                loose = [each for each in self.pools[number].pieces if each in self.taken and not pieces[each].pin]
                if excess == 1 and all(pieces[each].length > 1 for each in loose) and self._split_one(number):
                    continue
                if not loose:
                    break
                self._shelve(max(loose, key=self._relief))
            self._shelve_for_odd_days(number)

    def _shelve_for_odd_days(self, number: int) -> None:
        pieces = self.problem.pieces
        while self.splits_wanted(number) and not self._split_one(number):
            even = [
                each
                for each in self.pools[number].pieces
                if each in self.taken and not pieces[each].pin and pieces[each].length % 2 == 0
            ]
            if not even:
                break
            self._shelve(max(even, key=lambda each: self._relief(each) - 3 * pieces[each].length))

    def _shelve(self, piece: int) -> None:
        self._take([piece], -1)
        self.shelved.add(piece)

    def _relief(self, piece: int) -> float:
        length = self.problem.pieces[piece].length
        mended = sum(min(length, max(0, self._excess(pool))) for pool in self.openings.pools_of[piece])
        return 10 * mended / length + self._strain(piece) + self.chance.random() * (0.5 + length / 4)
