"""Many things at once: copying a class's lessons, dividing classes, switching off, and putting in order."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tuisched.errors import TuischedError
from tuisched.language import LESSONS, listing, tr
from tuisched.model.entities import SchoolClass
from tuisched.model.plan import Plan
from tuisched.model.text import shown, split_at, unquote
from tuisched.project.editing.class_lists import class_names
from tuisched.project.editing.draft import NOUNS, Draft, Edit
from tuisched.project.editing.entry import found
from tuisched.project.editing.faults import FieldError, existing, in_field
from tuisched.project.editing.lessons import put_as_new
from tuisched.project.editing.removal import Listed


def copy_lessons(plan: Plan, source: str, targets: str, *, with_teachers: bool = True) -> Edit:
    """A subject that a class has already is left as it is. Joint lessons are not copied."""
    draft, school = Draft(plan), plan.school
    with in_field("source"):
        origin = draft.lookup("classes").find(source)
        own = [lesson for lesson in school.lessons.values() if lesson.classes == (origin,)]
        if not own:
            name = school.classes[origin].name
            raise TuischedError(tr(f"{name} has no lessons of its own.", f"{name} belum punya pelajaran sendiri."))
    with in_field("targets"):
        classes = found(draft, "classes", class_names(draft, targets))
    present = {(lesson.subject, group) for lesson in school.lessons.values() for group in lesson.classes}
    if not with_teachers:
        own = [replace(lesson, teachers=(), teacher_options=()) for lesson in own]
    numbers = tuple(
        put_as_new(draft, replace(lesson, classes=(group,), family=None))
        for group in classes
        for lesson in own
        if (lesson.subject, group) not in present
    )
    if not numbers:
        raise FieldError(targets=tr("They have all of these subjects already.", "Semua mapel itu sudah ada di sana."))
    count, names = LESSONS(len(numbers)), listing(draft.things("classes")[n].name for n in classes if n != origin)
    return draft.finish(tr(f"Copied {count} to {names}", f"{count} disalin ke {names}"), numbers)


def divide_classes(plan: Plan, numbers: Sequence[int], groups: str, *, across: bool = False) -> Edit:
    """Gives each class groups named after it. `across` divides the same students anew, over its present groups."""
    draft, school = Draft(plan), plan.school
    names = [unquote(name) for name in split_at(groups, "[;,]")]
    made: list[int] = []

    def make(name: str, *wholes: int) -> int:
        if draft.lookup("classes").matches(name):
            raise FieldError(
                groups=tr(f"There is already a class called {shown(name)}.", f"Sudah ada kelas bernama {shown(name)}.")
            )
        number = draft.new_id("classes")
        draft.put("classes", SchoolClass(number, name, part_of=wholes))
        return number

    for number in numbers:
        whole = existing(school.classes, number)
        earlier = sorted(school.smallest_parts[number] - {number})
        # A lone group would hold all of the class's students.
        if len(names) < (1 if earlier and not across else 2):
            raise FieldError(groups=tr("Name at least two groups.", "Sebutkan paling sedikit dua kelompok."))
        for name in names:
            made.append(make(f"{whole.name} {name}", number))
            for part in earlier if across else ():
                make(f"{school.classes[part].name} {name}", part, made[-1])
    listed = listing(draft.things("classes")[number].name for number in made)
    return draft.finish(tr(f"Added {listed}", f"{listed} ditambahkan"), tuple(made))


def switch(plan: Plan, listed: Listed, numbers: Sequence[int]) -> Edit:
    """Lessons or rules: all off, or all on where none is on."""
    draft = Draft(plan)
    things = [existing(draft.things(listed), number) for number in numbers]
    active = not any(thing.active for thing in things)
    for thing in things:
        draft.put(listed, replace(thing, active=active))
    count = NOUNS[listed](len(things))
    on, off = tr(f"Switched on {count}", f"{count} dinyalakan"), tr(f"Switched off {count}", f"{count} dimatikan")
    return draft.finish(on if active else off, tuple(numbers))


def in_order(plan: Plan, listed: Listed, order: Sequence[int]) -> Plan:
    """The things of `order` take, in that order, the places that they have among the others."""
    things, moved = getattr(plan.school, listed), set(order)
    next_moved = iter(order)
    numbers = [next(next_moved) if number in moved else number for number in things]
    return replace(plan, school=replace(plan.school, **{listed: {n: things[n] for n in numbers}}))  # type: ignore[arg-type]
