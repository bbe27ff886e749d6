"""A small set of lessons, musts and pins that cannot hold together, sought where the search kept failing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from tuisched.explain.cause import Cause, Ground, Wording
from tuisched.explain.facts import Facts
from tuisched.explain.grounds import because, deciding, needed
from tuisched.explain.parts import Parts
from tuisched.explain.tiling import pattern
from tuisched.language import LESSONS, PERIODS, listing, tr
from tuisched.model.naming import lesson_name
from tuisched.model.rule import Target
from tuisched.model.school import School
from tuisched.rules.wording import target_name
from tuisched.solve.options import ShouldStop

MOST_SUSPECTS = 24
MOST_NAMED = 5
SMALL_SCHOOL = 80
"""Up to this many lessons, the whole school is worth trying early."""
WIDEST_EFFORT = 40


def find_conflict(facts: Facts, suspects: Sequence[int], should_stop: ShouldStop) -> Cause | None:
    """None proves nothing. When told to stop, it gives the smallest set that it has proved so far."""
    parts, possible = Parts(facts, should_stop), list[frozenset[int]]()
    for lessons, effort in _candidates(parts, suspects[:MOST_SUSPECTS]):
        if should_stop():
            return None
        if not any(lessons <= other for other in possible):
            answer = parts.possible(lessons, effort=effort)
            if answer is False:
                return _minimised(parts, lessons, suspects)
            possible += [lessons] if answer else []
    return None


def _candidates(parts: Parts, suspects: Sequence[int]) -> Iterator[tuple[frozenset[int], float]]:
    """Ever wider parts: what rules tie; a teacher, class or room; all round a suspect, or several; the school."""
    everything = frozenset(lesson.id for lesson in parts.facts.school.active_lessons)
    circles = {suspect: list(_circles(parts.facts, suspect)) for suspect in suspects}
    tied = {suspect: _tied(parts, suspect) for suspect in suspects}
    yield from ((lessons, 1) for lessons in dict.fromkeys(tied.values()) if len(lessons) > 1)
    # The likeliest circle is that of the worst suspect, or one that many of them share.
    votes: dict[frozenset[int], float] = {}
    for rank, own in enumerate(circles.values(), 1):
        for circle in own:
            votes[circle] = votes.get(circle, 0) + 1 / rank
    yield from ((circle, 1) for circle in sorted(votes, key=votes.__getitem__, reverse=True))
    if len(everything) <= SMALL_SCHOOL:
        yield everything, 2
    around = [tied[suspect].union(*own) for suspect, own in circles.items()]
    yield from ((lessons, 1) for lessons in around[:6])
    for count in (2, 4, 8):
        yield frozenset().union(*around[:count]), count
    yield everything, WIDEST_EFFORT


def _tied(parts: Parts, number: int) -> frozenset[int]:
    """The lesson, and those that a chain of musts leads to from it."""
    tied = [number]
    for reached in tied:
        tied += sorted(parts.partners(reached).difference(tied)) if len(tied) < SMALL_SCHOOL else []
    return frozenset(tied)


def _circles(facts: Facts, number: int) -> Iterator[frozenset[int]]:
    school, lesson = facts.school, facts.school.lessons[number]
    for teachers in (*([teacher] for teacher in lesson.teachers), lesson.teacher_options):
        if teachers:
            yield frozenset(each.id for teacher in teachers for each in school.lessons_of_teacher[teacher])
    if lesson.classes:
        yield frozenset(facts.context.classmates(number))
    if None not in (rooms := set(facts.rooms(number))):
        yield frozenset(each.id for each in school.active_lessons if rooms.issuperset(facts.rooms(each.id)))


def _minimised(parts: Parts, part: frozenset[int], suspects: Sequence[int]) -> Cause:
    core = sorted(parts.core(part), key=lambda lesson: lesson in suspects)
    lessons = needed(core, lambda rest: parts.possible(rest) is False)
    grounds = deciding(parts.grounds(lessons), lambda lifted: parts.possible(lessons, lifted) is False)
    return _worded(parts.facts.school, sorted(lessons), grounds)


def _owner(school: School, lessons: Sequence[int]) -> Target | None:
    teachers = set.intersection(*(set(school.lessons[lesson].teachers) for lesson in lessons))
    students = frozenset.intersection(*(school.students[lesson] for lesson in lessons))
    classes = set.intersection(*(set(school.lessons[lesson].classes) for lesson in lessons)) or students
    return Target("class", min(classes)) if classes else Target("teacher", min(teachers)) if teachers else None


def _worded(school: School, lessons: Sequence[int], grounds: tuple[Ground, ...]) -> Cause:
    def named(number: int) -> str:
        lesson = school.lessons[number]
        return f"{lesson_name(school, number)} ({pattern(lesson.blocks) or PERIODS(lesson.hours)})"

    owner, names = _owner(school, lessons), listing(map(named, lessons), MOST_NAMED)
    count, hours = LESSONS(len(lessons)), PERIODS(sum(school.lessons[lesson].hours for lesson in lessons))
    if len(lessons) == 1:
        text = tr(f"{names} cannot be placed whole.", f"{names} tidak bisa dijadwalkan seluruhnya.")
    elif owner:
        who = target_name(school, owner)
        text = tr(
            f"{count} of {who}, {hours} in all, cannot all be placed: {names}.",
            f"{count} milik {who}, seluruhnya {hours}, tidak bisa dijadwalkan semuanya: {names}.",
        )
    else:
        text = tr(f"{names} cannot all be placed.", f"{names} tidak bisa dijadwalkan semuanya.")
    about = owner if owner and owner.kind == "teacher" and len(lessons) > 1 else None
    wording = Wording(text).then(because(school, grounds, about))
    return Cause("conflict", wording, frozenset(lessons), grounds, 1, owner)
