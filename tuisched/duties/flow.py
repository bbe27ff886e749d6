"""Shifts of one length as a minimum-cost flow, which weighs all three aims at once.

A flow knows the caps, and that someone takes only one of the shifts that start together, but not every overlap. So its
score is one that no roster can beat, and where it happens to keep every must, it is the best roster.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable
from random import Random

from ortools.graph.python.min_cost_flow import SimpleMinCostFlow  # type: ignore[import-untyped]

from tuisched.duties.problem import Holding, RosterProblem

SHUFFLE = 8
"""Random costs below this tell equally good rosters apart, so that seeds differ."""


def best_flow(problem: RosterProblem, random: Random) -> Holding | None:
    """None where shifts differ in length, or the costs are too large to add up."""
    if set(problem.length.values()) != {1}:
        return None
    posts = sum(problem.need.values())
    wish = SHUFFLE * posts + 1
    share = wish * (posts * max((cost for costs in problem.costs.values() for cost in costs.values()), default=0) + 1)
    flow = SimpleMinCostFlow()
    nodes: dict[Hashable, int] = {"source": 0, "sink": 1}

    def arc(tail: Hashable, head: Hashable, capacity: int, cost: int = 0) -> int:
        ends = [nodes.setdefault(node, len(nodes)) for node in (tail, head)]
        return int(flow.add_arc_with_capacity_and_unit_cost(*ends, capacity, cost))

    arcs = {}
    for person, costs in problem.costs.items():
        caps = [(limit.weights, limit.most // min(limit.weights.values())) for limit in problem.limits[person]]
        days: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        for shift in costs:
            days[problem.day[shift]][problem.masks[shift]].append(shift)
        weekly = [most for shifts, most in caps if len(shifts) == len(problem.need)]
        for count in range(min([sum(map(len, days.values())), *weekly])):
            # What one more shift adds to the square of the load.
            arc("source", ("person", person), 1, share * (2 * (problem.pinned_load[person] + count) + 1))
        for day, times in days.items():
            example = next(iter(times.values()))[0]
            daily = min([len(times), *(most for shifts, most in caps if example in shifts)])
            arc(("person", person), ("day", person, day), daily)
            for together in times.values():
                arc(("day", person, day), ("time", person, together[0]), 1)
                for shift in together:
                    cost = wish * costs[shift] + random.randrange(SHUFFLE)
                    arcs[person, shift] = arc(("time", person, together[0]), ("shift", shift), 1, cost)
    for shift, need in problem.need.items():
        arc(("shift", shift), "sink", need)
    flow.set_node_supply(nodes["source"], posts)
    flow.set_node_supply(nodes["sink"], -posts)
    if flow.solve_max_flow_with_min_cost() != SimpleMinCostFlow.OPTIMAL:
        return None
    return {
        person: frozenset(shift for shift in costs if flow.flow(arcs[person, shift]))
        for person, costs in problem.costs.items()
    }
