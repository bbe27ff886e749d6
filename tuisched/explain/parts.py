"""Asks CP-SAT whether some of a school's lessons can be placed at all. A "no" holds for the whole school."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from tuisched.explain.cause import Ground
from tuisched.explain.facts import NOTHING, Facts, Lifted
from tuisched.explain.grounds import NO_CROSSING, SPREAD
from tuisched.model.timetable import Block
from tuisched.rules.primitives import MATCHED, Load, Measure, Pair, Primitive, TimeCost
from tuisched.solve.build import build_problem
from tuisched.solve.integer.logic import Interrupted, TooLarge
from tuisched.solve.integer.model import Model
from tuisched.solve.integer.solver import clause_solver, new_solver, run
from tuisched.solve.opening import Openings
from tuisched.solve.options import ShouldStop
from tuisched.solve.problem import Problem

HARDER_WITH_FEWER = frozenset(
    {
        Measure.MIN_DAILY_MEETINGS,
        Measure.MIN_DAILY_PERIODS,
        Measure.MAX_DAILY_GAPS,
        Measure.MAX_WEEKLY_GAPS,
        Measure.MIN_DAYS,
        Measure.MAX_LATE_STARTS,
        Measure.ISOLATED,
    }
)
"""Leaving a lesson out can break these, so a part has them only if it has all of their lessons."""
MOST_TERMS = 1_000_000
# Effort is counted in the solver's own units, so that an answer does not depend on the machine's speed.
QUICK_CONFLICTS = 1_500
COUNTING_EFFORT = 0.6


class Parts:
    def __init__(self, facts: Facts, should_stop: ShouldStop) -> None:
        self.facts, self.should_stop = facts, should_stop
        self._musts_of: dict[int, list[int]] = {}
        for at, (_, primitive) in enumerate(facts.musts):
            for lesson in lessons_of(primitive):
                self._musts_of.setdefault(lesson, []).append(at)

    def partners(self, lesson: int) -> set[int]:
        """The lessons that a must ties to this one."""
        musts = (self.facts.musts[at].primitive for at in self._musts_of.get(lesson, ()))
        return {other for must in musts if isinstance(must, Pair) for other in lessons_of(must)}

    def grounds(self, lessons: Collection[int]) -> list[Ground]:
        pins = (pin for lesson in lessons for pin in self.facts.pins.get(lesson, ()))
        crossing = [] if self.facts.school.settings.cross_breaks else [NO_CROSSING]
        return list(dict.fromkeys((*(ground for ground, _ in self._musts(set(lessons))), *pins, *crossing)))

    def _musts(self, lessons: set[int]) -> Iterator[tuple[Ground, Primitive]]:
        facts = self.facts
        for at in sorted({at for lesson in lessons for at in self._musts_of.get(lesson, ())}):
            condition, must = facts.musts[at]
            whole = lessons.issuperset(lessons_of(must))
            if isinstance(must, Pair) and (not whole or self._matches_blocks_by_order(must)):
                continue
            if whole or not (isinstance(must, Load) and must.measure in HARDER_WITH_FEWER):
                yield condition.rule, must
        for lesson in sorted(lessons):
            for ground, member, slots, _ in facts.bans(lesson):
                if isinstance(ground, Block) and ground.lesson not in lessons:
                    yield ground, TimeCost(member, facts.times(slots), None)

    def _matches_blocks_by_order(self, pair: Pair) -> bool:
        """The solver pairs off such blocks in one way of many, so its failure would prove nothing."""
        lessons = (self.facts.school.lessons[lesson] for lesson in lessons_of(pair))
        return pair.relation in MATCHED and any(lesson.hours > 1 and len(lesson.blocks) != 1 for lesson in lessons)

    def _problem(self, lessons: Collection[int], lifted: Lifted, blocks: Mapping[int, tuple[int, ...]]) -> Problem:
        school = self.facts.school
        settings = replace(
            school.settings,
            spread_blocks=school.settings.spread_blocks and SPREAD not in lifted,
            cross_breaks=school.settings.cross_breaks or NO_CROSSING in lifted,
        )
        own = {number: school.lessons[number] for number in sorted(lessons)}
        own |= {number: replace(own[number], blocks=lengths) for number, lengths in blocks.items()}
        placing = (rule for rule in school.rules.values() if rule.rooms and rule not in lifted)
        part = replace(school, lessons=own, rules={rule.id: rule for rule in placing}, settings=settings)
        pins = tuple(pin for lesson in own for pin in self.facts.pins.get(lesson, ()) if pin not in lifted)
        return build_problem(part, pins, only=[must for ground, must in self._musts(set(own)) if ground not in lifted])

    def possible(
        self,
        lessons: Collection[int],
        lifted: Lifted = NOTHING,
        *,
        effort: float = 1,
        blocks: Mapping[int, tuple[int, ...]] | None = None,
    ) -> bool | None:
        """None where it could not be settled. `blocks` gives some lessons other lengths."""
        if self.should_stop():
            return None
        problem = self._problem(lessons, lifted, blocks or {})
        if problem.narrowed or not problem.pieces:
            return None
        if problem.pins_break_musts or Openings(problem).least_missing:
            return False
        try:
            model = Model(problem, self.should_stop, most_terms=MOST_TERMS)
        except (Interrupted, TooLarge):
            return None
        quick, counting = clause_solver(1), new_solver(1)
        quick.parameters.max_number_of_conflicts = round(QUICK_CONFLICTS * effort)
        counting.parameters.linearization_level = 2
        counting.parameters.max_deterministic_time = COUNTING_EFFORT * effort
        for solver in (quick, counting):
            if (status := run(solver, model.cp, self.should_stop)) != "unknown":
                return status != "impossible"
        return None

    def core(self, lessons: Collection[int]) -> list[int]:
        """Of lessons that cannot all be placed: those that the solver's proof assumed, or else all of them."""
        try:
            model = Model(self._problem(lessons, NOTHING, {}), self.should_stop, leave_out=True, most_terms=MOST_TERMS)
            assumed = {lesson: model.whole(lesson) for lesson in sorted(lessons)}
        except (Interrupted, TooLarge):
            return sorted(lessons)
        model.cp.add_assumptions(list(assumed.values()))
        solver = clause_solver(1)
        solver.parameters.max_number_of_conflicts = 2 * QUICK_CONFLICTS
        if run(solver, model.cp, self.should_stop) == "impossible":
            used = set(solver.sufficient_assumptions_for_infeasibility())
            core = [lesson for lesson, literal in assumed.items() if getattr(literal, "index", None) in used]
            # The proof may also have leaned on a lesson being left out, so it is made again without those.
            if len(core) < len(assumed) and self.possible(core) is False:
                return core
        return sorted(lessons)


def lessons_of(primitive: Primitive) -> list[int]:
    if isinstance(primitive, Load):
        return [member.lesson for member in primitive.members]
    if isinstance(primitive, Pair):
        return [primitive.first.lesson, primitive.second.lesson]
    return [primitive.member.lesson]
