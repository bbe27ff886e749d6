"""Any plan as one that FET can hold, with a warning for each thing that is lost."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from tuisched.errors import Problem
from tuisched.formats.fet.activities import Activities, scope_of
from tuisched.formats.fet.foreign import still_fits
from tuisched.formats.fet.grid import Grid
from tuisched.formats.fet.restating import Inexpressible, Restater
from tuisched.language import LESSONS, RULES, Phrase, tr
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule
from tuisched.model.school import School
from tuisched.rules.catalogue import sentence
from tuisched.rules.checker import violations
from tuisched.rules.conditions import IMPLIED, implied_rules
from tuisched.rules.scope import Scopes

_HEAVIEST_WISH = 99
_CHANGED = Phrase("what it names has changed since the import", "yang disebutnya sudah berubah sejak diimpor")
_STRICTER = Phrase(
    "FET's rule is stricter and would refuse this timetable", "aturan FET lebih ketat dan akan menolak jadwal ini"
)


def reshaped(plan: Plan) -> tuple[Plan, list[Problem]]:
    source, grid = plan.school, Grid(plan.school)
    activities = Activities(plan, grid)
    restater, lost = Restater(activities, grid), {}
    restated: list[tuple[Rule, Rule]] = []
    for rule in _rules(source):
        try:
            if rule.kind == "unsupported" and not still_fits(rule, source, activities.of_lesson):
                raise Inexpressible(_CHANGED)
            restated += ((rule, new) for new in ([rule] if rule.kind == "unsupported" else restater.restate(rule)))
        except Inexpressible as error:
            lost[rule] = error.reason
    rules = _weighed([*(new for _, new in restated), *_own_rooms(activities)])
    school = replace(
        source,
        week=grid.week,
        teachers={
            number: replace(one, unavailable=grid.times(one.unavailable), rather_not=frozenset(), max_hours=None)
            for number, one in source.teachers.items()
        },
        classes={
            number: replace(one, unavailable=grid.times(one.unavailable), rather_not=frozenset())
            for number, one in source.classes.items()
        },
        rooms={
            number: replace(one, unavailable=grid.times(one.unavailable), rather_not=frozenset())
            for number, one in source.rooms.items()
        },
        lessons=activities.all,
        rules=rules,
        settings=replace(source.settings, spread_blocks=False, cross_breaks=False),
    )
    off = set(_picking_nothing(school))
    if source.settings.cross_breaks or source.settings.spread_blocks or len(school.lessons) != len(source.lessons):
        for number in _newly_broken(plan, Plan(school, tuple(activities.locks)), [old for old, _ in restated]):
            off.add(number)
            lost[restated[number - 1][0]] = _STRICTER
    rules = rules | {number: rules[number].but(active=False) for number in off}
    shaped = Plan(replace(school, rules=rules), tuple(activities.locks))
    return shaped, [Problem("warning", text) for text in (*_choices(plan, grid, activities), *_losses(source, lost))]


def _rules(school: School) -> Iterator[Rule]:
    """The school's own, and those implied ones that FET does not keep as data."""
    for rule in implied_rules(school):
        if rule.kind != "room-capacity" and not (rule.kind == "unavailable" and rule.must):
            yield rule.but(kind="not-in") if rule.kind == "unavailable" else rule
    yield from school.rules.values()


def _own_rooms(activities: Activities) -> Iterator[Rule]:
    for lesson in activities.context.school.lessons.values():
        if rooms := activities.context.own_rooms(lesson):
            for selector in scope_of(activities.of_lesson[lesson.id]):
                yield Rule(IMPLIED, "in-rooms", (selector,), rooms=rooms)


def _weighed(rules: list[Rule]) -> dict[int, Rule]:
    """Numbered, and with wishes scaled down if need be, since FET reads 100 as a must."""
    heaviest = max((rule.weight or 0 for rule in rules), default=0)
    scale = _HEAVIEST_WISH / heaviest if heaviest >= 100 else 1
    return {
        number: rule.but(id=number, weight=None if rule.weight is None else rule.weight * scale)
        for number, rule in enumerate(rules, 1)
    }


def _picking_nothing(school: School) -> Iterator[int]:
    """FET refuses to start while an active filter picks no active activity."""
    scopes = Scopes(school)
    for rule in school.rules.values():
        if rule.kind in ("only-in", "starts-in", "ends-day"):
            (selector,) = rule.scope or ((),)
            if all(target.kind != "lesson" for target in selector) and not scopes.members(selector):
                yield rule.id


def _newly_broken(plan: Plan, shaped: Plan, sources: list[Rule]) -> set[int]:
    """The restated rules that the timetable breaks though it keeps the originals."""
    if not shaped.timetable:
        return set()
    broken = {one.rule.id for one in violations(shaped.school, shaped.timetable) if one.must and one.rule}
    broken &= set(range(1, len(sources) + 1))
    before = {one.rule for one in violations(plan.school, plan.timetable) if one.must} if broken else set()
    return {number for number in broken if sources[number - 1] not in before}


def _choices(plan: Plan, grid: Grid, activities: Activities) -> Iterator[str]:
    lessons, placed = plan.school.active_lessons, activities.placed
    if grid.drops_breaks:
        yield tr(
            "FET never runs a block across a break, so the breaks are left out of its week.",
            "FET tidak pernah melewatkan blok melintasi istirahat, jadi istirahat tidak dimasukkan ke minggunya.",
        )
    if count := sum(
        not one.blocks and one.hours - sum(block.length for block in placed.get(one.id, ())) > 1 for one in lessons
    ):
        yield tr(
            f"FET cannot choose how to split a lesson, so a split was fixed for {LESSONS(count)}.",
            f"FET tidak bisa memilih pembagian blok, jadi pembagiannya ditetapkan untuk {LESSONS(count)}.",
        )
    if count := sum(bool(one.teacher_options) for one in lessons):
        yield tr(
            f"FET cannot choose between teachers, so one was fixed for {LESSONS(count)}.",
            f"FET tidak bisa memilih guru, jadi gurunya ditetapkan untuk {LESSONS(count)}.",
        )
    if count := sum(activities.context.own_rooms(one) == () for one in lessons):
        yield tr(
            f"No room has the tag asked for by {LESSONS(count)}, which FET will place without a room.",
            f"Tidak ada ruang berlabel yang diminta {LESSONS(count)}, jadi FET menempatkannya tanpa ruang.",
        )


def _losses(school: School, lost: dict[Rule, Phrase]) -> Iterator[str]:
    alike: dict[tuple[str, Phrase], list[Rule]] = {}
    for rule, reason in lost.items():
        if rule.active:
            alike.setdefault((rule.note if rule.kind == "unsupported" else rule.kind, reason), []).append(rule)
    for (name, reason), rules in alike.items():
        count, example = RULES(len(rules)), sentence(school, rules[0])
        text = tr(f"Left out, because {reason}: {name} ({count}).", f"Dilewati karena {reason}: {name} ({count}).")
        yield text if rules[0].kind == "unsupported" else f"{text} {example}"
