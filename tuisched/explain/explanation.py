"""The whole answer to "why can it not be completed?": causes, what pins cost, and fixes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from tuisched.explain.answer import MOST_SUSPECTS_NAMED, Explanation, Fix, PinCost, kept_failing, proved
from tuisched.explain.cause import Cause, least_missing
from tuisched.explain.changes import Unpin
from tuisched.explain.checks import find_causes
from tuisched.explain.conflict import find_conflict
from tuisched.explain.facts import Facts
from tuisched.explain.fixes import FixFinder, checked_fix, leaving_out, suspects_of, suspicion
from tuisched.explain.pools import find_pools, supply_of
from tuisched.explain.trials import Clock, missing, try_solving
from tuisched.language import PERIODS, Noun, listing, tr
from tuisched.model.naming import block_name
from tuisched.model.plan import Plan
from tuisched.model.timetable import Block, Timetable
from tuisched.rules.report import report
from tuisched.solve.options import Options, Result, ShouldStop

MOST_FIXES = 3
FAR_LARGER = 4
MOST_PINS_PRICED = 3
SLOTS = Noun("slot", "slots", "slot")


def explain(
    plan: Plan,
    options: Options,
    result: Result | None = None,
    causes: Sequence[Cause] = (),
    on_progress: Callable[[Explanation], None] | None = None,
    should_stop: ShouldStop | None = None,
) -> Explanation:
    """Takes up to `options.time_limit`, and reports the explanation each time that it grows.

    `result` is that of a solve of the plan, if there was one, and `causes` are any that are known already.
    """
    latest = Explanation()
    for latest in _Inquiry(plan, options, result, Clock(options.time_limit, should_stop)).steps(causes):
        if on_progress:
            on_progress(latest)
    return latest


class _Inquiry:
    def __init__(self, plan: Plan, options: Options, result: Result | None, clock: Clock) -> None:
        self.plan, self.options, self.clock, self._result = plan, options, clock, result

    def fullest(self, causes: Sequence[Cause]) -> Result:
        if self._result is None:
            self._result = try_solving(self.plan, self.options, self.clock.share(0.25), least_missing(causes))
        return self._result

    def steps(self, known: Sequence[Cause]) -> Iterator[Explanation]:
        plan = self.plan
        causes = list(known) or find_causes(plan, self.clock.over)
        if not causes:
            result = self.fullest(causes)
            if fix := checked_fix(plan, [], result.timetable):
                yield Explanation(fixes=(fix,))
                return
            facts, suspects = Facts(plan), suspects_of(plan, result)
            yield (found := Explanation(result.impossible, doubt=_doubt(facts, suspects)))
            conflict = find_conflict(facts, suspects, self.clock.share(0.5).over)
            causes = [conflict] if conflict else []
        if causes:
            found = proved(plan, causes)
            if self._result and self._result.proved:
                found = replace(found, least_missing=missing(report(plan.school, self._result.timetable)))
            yield found
        fixes: list[Fix] = []
        finder = FixFinder(plan, self.options, self.clock)
        for fix in finder.fixes(causes or [suspicion(facts, suspects)]):
            fixes = _best([*fixes, fix])
            yield (found := replace(found, fixes=tuple(fixes)))
            if len(fixes) == MOST_FIXES or not fix.changes:
                break
        if costs := tuple(self._pin_costs(causes, fixes)):
            yield (found := replace(found, pin_costs=costs))
        if not fixes and (self._result or not self.clock.over()):
            last = leaving_out(plan, self.fullest(causes).timetable)
            yield replace(found, fixes=(last,) if last else ())

    def _pin_costs(self, causes: Sequence[Cause], fixes: Sequence[Fix]) -> Iterator[PinCost]:
        """Measured: the fullest timetable found with the pin, against the fullest without it."""
        alone = {
            fix.changes[0].pin: fix for fix in fixes if len(fix.changes) == 1 and isinstance(fix.changes[0], Unpin)
        }
        blamed = (ground for cause in causes if cause.short for ground in cause.grounds if isinstance(ground, Block))
        for pin in islice(dict.fromkeys((*alone, *blamed)), MOST_PINS_PRICED):
            if self.clock.over() and not (self._result and pin in alone):
                continue
            best = self.fullest(causes).timetable
            freed = alone[pin].timetable if pin in alone else self._without(pin)
            before, after = report(self.plan.school, best), report(self.plan.school, freed)
            in_slots = after.filled_slots - before.filled_slots
            gain = in_slots if before.meant_full else missing(before) - missing(after)
            if gain > 0 and after.hard_violations <= before.hard_violations:
                name, cost = block_name(self.plan.school, pin), (SLOTS if before.meant_full else PERIODS)(gain)
                message = tr(f"The pin on {name} costs {cost}.", f"Kunci pada {name} mengorbankan {cost}.")
                yield PinCost(pin, gain, message)

    def _without(self, pin: Block) -> Timetable:
        trial = Unpin(pin).applied(self.plan)
        return try_solving(trial, self.options, self.clock.share(0.3), least_missing(find_causes(trial))).timetable


def _best(fixes: Sequence[Fix]) -> list[Fix]:
    """The smallest first, and none that only adds to another, or does the same kind of thing on a far larger scale."""
    kept: list[Fix] = []
    for fix in sorted(fixes, key=lambda fix: fix.size):
        kinds = set(map(type, fix.changes))
        alike = (other for other in kept if set(map(type, other.changes)) == kinds)
        if not any(set(other.changes) <= set(fix.changes) for other in kept) and all(
            fix.size <= FAR_LARGER * other.size for other in alike
        ):
            kept.append(fix)
    return kept


def _doubt(facts: Facts, suspects: Sequence[int]) -> str:
    worst = suspects[:MOST_SUSPECTS_NAMED]
    said = [kept_failing(facts.school, worst)]
    tight = [
        tr(f"{pool.name} ({hours} of {most})", f"{pool.name} ({hours} dari {most})")
        for pool in find_pools(facts)
        if pool.owner and pool.owner.kind == "teacher" and not pool.lessons.isdisjoint(worst)
        if (hours := facts.hours(pool.lessons)) >= 0.9 * (most := supply_of(facts, pool, pool.lessons))
    ]
    if who := listing(tight):
        said.append(tr(f"Hardly a period is free for {who}.", f"Hampir tidak ada jam luang bagi {who}."))
    return " ".join(said)
