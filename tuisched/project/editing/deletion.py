"""A deletion as the user asks for it: by rows of a list, and perhaps with an heir named."""

from __future__ import annotations

from collections.abc import Sequence

from tuisched.language import tr
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.project.editing.draft import NAMED, NOUNS, Draft, Edit
from tuisched.project.editing.faults import FieldError, existing, in_field
from tuisched.project.editing.lessons import lessons_title
from tuisched.project.editing.removal import Listed, remove, with_own_groups


def delete(plan: Plan, listed: Listed, numbers: Sequence[int], heir: str = "") -> Edit:
    draft, names = Draft(plan), title_of(plan.school, listed, numbers)
    with in_field("heir"):
        successor = draft.find_or_make(listed, heir) if heir else None
    if successor in _going(plan.school, listed, numbers):
        raise FieldError(heir=tr("That one is being deleted too.", "Yang itu ikut dihapus."))
    edit = draft.finish(tr(f"Deleted {names}", f"{names} dihapus"))
    return edit._replace(plan=remove(edit.plan, listed, numbers, successor))


def title_of(school: School, listed: Listed, numbers: Sequence[int]) -> str:
    things = [existing(getattr(school, listed), number) for number in numbers]
    if listed == "lessons":
        return lessons_title(school, numbers)
    return str(things[0].name) if listed in NAMED and len(things) == 1 else NOUNS[listed](len(things))


def has_lessons(school: School, listed: Listed, numbers: Sequence[int]) -> bool:
    going = _going(school, listed, numbers)
    return listed in NAMED and any(
        going.intersection(
            {
                "teachers": lesson.teachers + lesson.teacher_options,
                "classes": lesson.classes,
                "subjects": (lesson.subject,),
                "rooms": lesson.rooms,
            }[listed]
        )
        for lesson in school.lessons.values()
    )


def _going(school: School, listed: Listed, numbers: Sequence[int]) -> set[int]:
    return with_own_groups(school, numbers) if listed == "classes" else set(numbers)
