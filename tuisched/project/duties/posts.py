"""Putting people on shifts by hand. Whoever is put there by hand is pinned, and no must may be broken."""

from __future__ import annotations

from collections.abc import Iterable

from tuisched.duties.situation import Situation
from tuisched.duties.words import shift_name
from tuisched.errors import TuischedError
from tuisched.language import tr
from tuisched.model.duties import Post
from tuisched.model.plan import Plan
from tuisched.project.duties.records import with_duties


def with_roster(plan: Plan, posts: Iterable[Post]) -> Plan:
    return with_duties(plan, roster=tuple(sorted(posts)))


def assign(plan: Plan, shift: int, person: int, instead_of: Post | None = None) -> Plan:
    return _seated(plan, [instead_of], [Post(shift, person, True)])


def swap(plan: Plan, one: Post, shift: int, other: Post | None) -> Plan:
    """`one` goes to the shift, and whoever held that post takes theirs."""
    if shift == one.shift:
        raise TuischedError(tr("Both posts are on the same shift.", "Kedua pos itu ada di sif yang sama."))
    back = [Post(one.shift, other.person, True)] if other else []
    return _seated(plan, [one, other], [Post(shift, one.person, True), *back])


def toggle_pin(plan: Plan, post: Post) -> Plan:
    return with_roster(
        plan, (each._replace(pinned=not each.pinned) if each == post else each for each in plan.duties.roster)
    )


def remove(plan: Plan, post: Post) -> Plan:
    return with_roster(plan, (each for each in plan.duties.roster if each != post))


def _seated(plan: Plan, leaving: list[Post | None], coming: list[Post]) -> Plan:
    situation, duties = Situation(plan), plan.duties
    posts = [post for post in duties.roster if post not in leaving]
    refusals = []
    for post in coming:
        person, shift = duties.staff[post.person], duties.shifts[post.shift]
        name = shift_name(shift)
        for reason in situation.obstacles(person, shift, situation.held(posts)[person.id]):
            refusals.append(f"{name}: {person.name} {reason.text}.")
        if sum(each.shift == shift.id for each in posts) >= shift.people:
            refusals.append(tr(f"{name} is full.", f"{name} sudah penuh."))
        posts.append(post)
    if refusals:
        raise TuischedError("\n".join(refusals))
    return with_roster(plan, posts)
