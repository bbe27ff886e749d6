"""Which needs cannot all be met from what is on offer: a minimum cut."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from itertools import pairwise
from typing import TypeVar

Taker = TypeVar("Taker", bound=Hashable)
Giver = TypeVar("Giver", bound=Hashable)


def bottleneck(
    needs: Mapping[Taker, int], offers: Mapping[Giver, int], links: Mapping[Taker, Mapping[Giver, int]]
) -> tuple[list[Taker], int]:
    """Takers that together cannot get enough, and by how much. `links` holds the most that each can have of a giver."""
    left, short = dict(offers), dict(needs)
    given: dict[Giver, dict[Taker, int]] = {giver: {} for giver in offers}
    for taker in sorted(needs, key=lambda each: len(links[each])):
        while short[taker] > 0:
            path, reached = _path(taker, links, left, given)
            if not path:
                # Nothing that a later taker does can help these, so the cut is final.
                return reached, sum(needs[each] for each in reached) - _most(reached, offers, links)
            handed_on = [(giver, after) for (_, giver), (after, _) in pairwise(path)]
            amount = min(
                short[taker],
                left[path[-1][1]],
                *(links[each][giver] - given[giver].get(each, 0) for each, giver in path),
                *(given[giver][each] for giver, each in handed_on),
            )
            for each, giver in path:
                given[giver][each] = given[giver].get(each, 0) + amount
            for giver, each in handed_on:
                given[giver][each] -= amount
            short[taker] -= amount
            left[path[-1][1]] -= amount
    return [], 0


def _most(takers: list[Taker], offers: Mapping[Giver, int], links: Mapping[Taker, Mapping[Giver, int]]) -> int:
    wanted: dict[Giver, int] = {}
    for taker in takers:
        for giver, amount in links[taker].items():
            wanted[giver] = wanted.get(giver, 0) + amount
    return sum(min(amount, offers[giver]) for giver, amount in wanted.items())


def _path(
    first: Taker,
    links: Mapping[Taker, Mapping[Giver, int]],
    left: Mapping[Giver, int],
    given: Mapping[Giver, Mapping[Taker, int]],
) -> tuple[list[tuple[Taker, Giver]], list[Taker]]:
    """A chain in which each taker takes over from the next, ending at a giver with some left; and all takers met."""
    before: dict[Taker, list[tuple[Taker, Giver]]] = {first: []}
    reached, seen = [first], set()
    for taker in reached:
        for giver, most in links[taker].items():
            if giver not in seen and given[giver].get(taker, 0) < most:
                seen.add(giver)
                if left[giver] > 0:
                    return [*before[taker], (taker, giver)], reached
                for other, amount in given[giver].items():
                    if amount and other not in before:
                        before[other] = [*before[taker], (taker, giver)]
                        reached.append(other)
    return [], reached
