"""What goes with a change, for the user to read before agreeing to it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence

from tuisched.duties.following import follow_school
from tuisched.language import LESSONS, PERIODS, RULES, Noun, listing, tr
from tuisched.model.naming import lesson_name
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.rules.catalogue import sentence

_GROUPS = Noun("group", "groups", "kelompok")
_DUTY_RECORDS = Noun("record of duty or cover", "records of duty or cover", "catatan piket atau guru pengganti")
_NAMED = 4


def losses(old: Plan, new: Plan, listed: str = "", asked: Collection[int] = ()) -> list[str]:
    """One line for each side effect. What was `asked` to go from the mapping `listed` is none."""
    before, after = old.school, new.school

    def lost(name: str) -> list[int]:
        left, expected = getattr(after, name), set(asked if name == listed else ())
        return [number for number in getattr(before, name) if number not in left and number not in expected]

    lines = []
    if groups := lost("classes"):
        names = _names(groups, lambda number: before.classes[number].name)
        lines.append(tr(f"Deletes {_GROUPS(len(groups))}: {names}.", f"Menghapus {_GROUPS(len(groups))}: {names}."))
    if lessons := lost("lessons"):
        count, names = LESSONS(len(lessons)), _names(lessons, lambda number: lesson_name(before, number))
        lines.append(tr(f"Deletes {count}: {names}.", f"Menghapus {count}: {names}."))
    if asked:
        lines += _changed_lessons(before, after)
    lines += _rule_lines(before, after, lost("rules"))
    lines += _availability_lines(before, after)
    lines += _timetable_lines(old, new)
    if records := _duty_records(old) - _duty_records(follow_school(old, new)):
        lines += [tr(f"Deletes {_DUTY_RECORDS(records)}.", f"Menghapus {_DUTY_RECORDS(records)}.")] * (records > 0)
    return lines


def _names(numbers: Sequence[int], name: Callable[[int], str]) -> str:
    return listing([name(number) if place < _NAMED else "" for place, number in enumerate(numbers)], _NAMED)


def _changed_lessons(before: School, after: School) -> Iterator[str]:
    changed = [number for number, lesson in after.lessons.items() if lesson != before.lessons.get(number, lesson)]
    if changed:
        count, names = LESSONS(len(changed)), _names(changed, lambda number: lesson_name(before, number))
        yield tr(f"Changes {count}: {names}.", f"Mengubah {count}: {names}.")


def _rule_lines(before: School, after: School, lost: list[int]) -> Iterator[str]:
    for number in lost[:_NAMED]:
        text = sentence(before, before.rules[number])
        yield tr(f"Deletes the rule: {text}", f"Menghapus aturan: {text}")
    if len(lost) > _NAMED:
        count = RULES(len(lost) - _NAMED)
        yield tr(f"Deletes another {count}.", f"Menghapus {count} lainnya.")
    rewired = before.week != after.week or any(
        len(getattr(after, name)) < len(getattr(before, name))
        for name in ("teachers", "classes", "subjects", "rooms", "lessons")
    )
    narrowed = sum(
        len(rule.scope) < len(was.scope) or len(rule.rooms) < len(was.rooms) or len(rule.when) < len(was.when)
        for number, rule in (after.rules.items() if rewired else ())
        if (was := before.rules.get(number))
    )
    if narrowed:
        yield tr(f"Narrows {RULES(narrowed)}.", f"Mempersempit {RULES(narrowed)}.")


def _availability_lines(before: School, after: School) -> Iterator[str]:
    if before.week == after.week:
        return
    names = [
        thing.name
        for listed in ("teachers", "classes", "rooms")
        for number, thing in getattr(after, listed).items()
        if (was := getattr(before, listed).get(number))
        if len(thing.unavailable) + len(thing.rather_not) < len(was.unavailable) + len(was.rather_not)
    ]
    if names:
        who = listing(names, _NAMED)
        yield tr(
            f"Drops the availability marked on those periods for {who}.",
            f"Menghapus tanda ketersediaan pada jam itu untuk {who}.",
        )


def _timetable_lines(old: Plan, new: Plan) -> Iterator[str]:
    if old.timetable is new.timetable:
        return
    taken = _periods(old, pinned=False) - _periods(new, pinned=False)
    pinned = (_periods(old, pinned=True) - _periods(new, pinned=True)).total()
    if taken:
        count, names = PERIODS(taken.total()), _names(list(taken), lambda number: lesson_name(old.school, number))
        pins = tr(f" ({pinned} pinned)", f" ({pinned} dikunci)") if pinned else ""
        yield tr(
            f"Takes {count}{pins} off the timetable: {names}. The rest stays.",
            f"Mencabut {count}{pins} dari jadwal: {names}. Sisanya tetap.",
        )
    roomless = sum(block.room is None for block in new.timetable) - sum(block.room is None for block in old.timetable)
    if roomless > 0:
        yield tr(
            f"Leaves {roomless} of the placed blocks without a room.",
            f"Membuat {roomless} blok di jadwal tidak punya ruang.",
        )


def _periods(plan: Plan, *, pinned: bool) -> Counter[int]:
    periods: Counter[int] = Counter()
    for block in plan.timetable:
        if block.pinned or not pinned:
            periods[block.lesson] += block.length
    return periods


def _duty_records(plan: Plan) -> int:
    duties = plan.duties
    return sum(map(len, (duties.roster, duties.commitments, duties.absences, duties.covers)))
