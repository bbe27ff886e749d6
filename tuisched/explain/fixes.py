"""Finds small changes after which a complete timetable exists, by making that timetable."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import reduce

from tuisched.explain.answer import MOST_SUSPECTS_NAMED, Fix
from tuisched.explain.cause import Cause, Wording, merged
from tuisched.explain.changes import WISH_WEIGHT, Change, Reshape, Soften, Unpin
from tuisched.explain.checks import find_causes
from tuisched.explain.conflict import find_conflict
from tuisched.explain.facts import Facts
from tuisched.explain.parts import lessons_of
from tuisched.explain.remedies import MOST_ALTERNATIVES, Remedy, Style, remedies, softenings
from tuisched.explain.tightening import changes_needed
from tuisched.explain.trials import Clock, is_whole, try_solving, without_wishes
from tuisched.language import tr
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule
from tuisched.model.timetable import Block, Timetable, by_lesson, in_order
from tuisched.rules.checker import live_blocks
from tuisched.rules.report import is_settled, report
from tuisched.solve.options import Options, Result

MOST_ROUNDS = 40
MOST_SOLVES = 4
"""For one fix: each that fails may show a further cause to mend."""
TRIAL_SHARE = 0.3
LEAST_TRIAL_SECONDS = 3.0


def changed(plan: Plan, changes: Iterable[Change]) -> Plan:
    return reduce(lambda before, change: change.applied(before), changes, plan)


def checked_fix(plan: Plan, changes: Sequence[Change], timetable: Timetable) -> Fix | None:
    """None unless the timetable is complete once the changes are made."""
    school = changed(plan, changes).school
    timetable = in_order(live_blocks(school, timetable))
    if not is_whole(report(school, timetable)):
        return None
    nothing = tr("Change nothing: a complete timetable was found.", "Tanpa perubahan: jadwal lengkap ditemukan.")
    # Another program's file may hold several lessons that go by one name.
    counts = Counter(change.wording(plan.school, school) for change in changes) or Counter([Wording(nothing)])
    wordings = [each.then(f"({count}×)" if count > 1 else "") for each, count in counts.items()]
    steps = merged(wordings, (school.classes[number].name for number in school.timetabled_classes))
    return Fix(tuple(changes), tuple(steps), sum(change.size(plan.school) for change in changes), school, timetable)


def leaving_out(plan: Plan, best: Timetable) -> Fix | None:
    """Give up what the fullest timetable lacks. It needs no search, so it is the last resort."""
    school = plan.school
    placed = by_lesson(block for block in best if is_settled(school, block))
    cuts = []
    for lesson in report(school, best).unplaced:
        lengths = sorted((block.length for block in placed.get(lesson, ())), reverse=True)
        cuts.append(Reshape(lesson, sum(lengths), tuple(lengths) if school.lessons[lesson].blocks else ()))
    return checked_fix(plan, cuts, best) if placed else None


def suspects_of(plan: Plan, result: Result) -> list[int]:
    """The lessons that the search kept failing at, taking turns with those that it left out."""
    left = list(report(plan.school, result.timetable).unplaced)
    ranked = sorted([*enumerate(result.stubborn), *enumerate(left)], key=lambda each: each[0])
    return list(dict.fromkeys(lesson for _, lesson in ranked))


def suspicion(facts: Facts, suspects: Sequence[int]) -> Cause:
    """Not proved, and so never shown. It gives remedies an aim: all that bears on the worst lessons."""
    worst = frozenset(suspects[:MOST_SUSPECTS_NAMED])
    musts = (each.rule for each, primitive in facts.musts if not worst.isdisjoint(lessons_of(primitive)))
    return Cause("start", Wording(""), worst, tuple(dict.fromkeys((*facts.grounds(sorted(worst)), *musts))))


class FixFinder:
    def __init__(self, plan: Plan, options: Options, clock: Clock) -> None:
        self.plan, self.options, self.clock = plan, options, clock
        self._plain = replace(plan, school=without_wishes(plan.school))
        self._tried: set[frozenset[Change]] = set()

    def fixes(self, causes: Sequence[Cause]) -> Iterator[Fix]:
        """One attempt for each style of remedy, and then for the second and third choices within the styles."""
        known = self._with_remedies(Facts(self.plan), causes)
        for choice in range(MOST_ALTERNATIVES):
            for style in Style:
                if self.clock.over():
                    return
                offered = any(sum(remedy.style is style for remedy in own) > choice for _, own in known)
                if offered and (fix := self._attempt(known, style, choice)):
                    yield self._near_the_present(fix) if self.options.keep else fix

    def _attempt(self, known: Iterable[tuple[Cause, list[Remedy]]], style: Style, choice: int) -> Fix | None:
        changes: dict[object, Change] = {}
        clock, solves, short = self.clock, 0, 0
        for _ in range(MOST_ROUNDS):
            before, mended = dict(changes), set[int]()
            for cause, own in known:
                # A cause that shares lessons with one just mended may be gone, so it waits for the next round.
                if own and mended.isdisjoint(cause.lessons):
                    preferred = [remedy for remedy in own if remedy.style is style] or own[:1]
                    remedy = preferred[min(choice, len(preferred) - 1)]
                    changes |= {change.topic: change for change in remedy.changes}
                    short += max(1, cause.short) * isinstance(remedy.changes[0], Soften)
                    mended |= cause.lessons
            if changes == before or clock.over():
                return None
            trial = self._trial_plan(changes.values())
            causes = find_causes(trial, clock.over)
            if not causes:
                if solves == MOST_SOLVES or frozenset(changes.values()) in self._tried:
                    return None
                self._tried.add(frozenset(changes.values()))
                solves += 1
                result = self._solved(trial, short)
                if is_whole(report(trial.school, result.timetable)):
                    return self._tightened(list(changes.values()), result.timetable)
                known = self._further(trial, result, style)
            else:
                known = self._with_remedies(Facts(trial), causes)
        return None

    def _with_remedies(self, facts: Facts, causes: Sequence[Cause]) -> list[tuple[Cause, list[Remedy]]]:
        return [(cause, remedies(facts, cause, self.clock.over)) for cause in causes]

    def _further(self, trial: Plan, result: Result, style: Style) -> list[tuple[Cause, list[Remedy]]]:
        """After a trial that failed: a further cause, or else whatever bears on the lessons that it gave up on."""
        facts, suspects = Facts(trial), suspects_of(trial, result)
        if conflict := find_conflict(facts, suspects, self.clock.share(TRIAL_SHARE / 2).over):
            return self._with_remedies(facts, [conflict])
        guess = suspicion(facts, suspects)
        softened = softenings([ground for ground in guess.grounds if isinstance(ground, Rule)], guess)
        gave_up = result.ending not in ("time-limit", "stopped")
        return [(guess, [Remedy(style, softened)])] if softened and gave_up else []

    def _trial_plan(self, changes: Iterable[Change]) -> Plan:
        return changed(self._plain, sorted(changes, key=lambda change: isinstance(change, Soften)))

    def _solved(self, trial: Plan, short: int) -> Result:
        part = min(1.0, max(TRIAL_SHARE, LEAST_TRIAL_SECONDS / max(self.clock.left, 0.01)))
        afresh = replace(self.options, keep=False)
        return try_solving(trial, afresh, self.clock.share(part), least_cost=short * WISH_WEIGHT or None)

    def _near_the_present(self, fix: Fix) -> Fix:
        """The same fix with a timetable that moves little, if one is found in time."""
        fixed = changed(self.plan, fix.changes)
        result = try_solving(fixed, self.options, self.clock.share(TRIAL_SHARE / 2))
        return checked_fix(self.plan, fix.changes, result.timetable) or fix

    def _tightened(self, changes: Sequence[Change], timetable: Timetable) -> Fix | None:
        """Keeps only as much of each softened must, and only those unpinnings, as the timetable needs."""
        firm: list[Change] = []
        blocks = list(timetable)
        for change in changes:
            if isinstance(change, Unpin) and (same := next((b for b in blocks if _keeps(b, change.pin)), None)):
                blocks[blocks.index(same)] = replace(same, pinned=True)
            elif not isinstance(change, Soften):
                firm.append(change)
        school = changed(self.plan, firm).school
        return checked_fix(self.plan, [*firm, *changes_needed(school, tuple(blocks))], tuple(blocks))


def _keeps(block: Block, pin: Block) -> bool:
    same_time = (block.lesson, block.start, block.length, block.pinned) == (pin.lesson, pin.start, pin.length, False)
    return same_time and pin.room in (None, block.room) and pin.teacher in (None, block.teacher)
