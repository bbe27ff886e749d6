"""Adding pasted rows. A row for something that is there already updates it, so pasting twice doubles nothing."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from tuisched.errors import TuischedError
from tuisched.formats.workbook.values import NOTHING, as_number
from tuisched.language import tr
from tuisched.model.entities import Lesson
from tuisched.model.plan import Plan
from tuisched.project.editing import lessons, named
from tuisched.project.editing.draft import NOUNS, Draft, Edit
from tuisched.project.editing.entry import Changes, read_all
from tuisched.project.editing.faults import FieldError, in_field, must_be_filled
from tuisched.project.editing.pasted_columns import CLASS_HOURS, Pasted, entries_of
from tuisched.project.editing.removal import Listed


class Pasting(NamedTuple):
    edit: Edit
    faults: dict[int, str]  # by row; those rows are left out
    rows: list[list[str]]  # as they were understood


def paste(plan: Plan, listed: Listed, pasted: Pasted) -> Pasting:
    draft = Draft(plan)
    rows = _filled_down(pasted) if listed == "lessons" else pasted.rows
    present = {lessons.identity(lesson): lesson for lesson in plan.school.lessons.values()}
    labels = {entry.name: entry.label for entry in entries_of(listed)}
    numbers: list[int] = []
    faults = {}
    for at, row in enumerate(rows):
        typed = {role: cell for role, cell in zip(pasted.roles, row, strict=True) if cell and cell not in NOTHING}
        try:
            with draft.attempt():
                if listed == "lessons":
                    numbers += _put_lessons(draft, list(_lesson_rows(pasted, row, typed)), present)
                else:
                    numbers += _put_named(draft, listed, typed)
        except FieldError as error:
            faults[at] = " ".join(f"{labels[name]}: {message}" for name, message in error.faults.items())
    count = NOUNS[listed](len(set(numbers)))
    return Pasting(draft.finish(tr(f"Pasted {count}", f"{count} ditempel"), tuple(numbers)), faults, rows)


def _filled_down(pasted: Pasted) -> list[list[str]]:
    """Merged cells arrive as one name above empty cells. A dash says that there is none."""
    named_columns = [at for at, role in enumerate(pasted.roles) if role in ("teacher", "subject")]
    rows = [list(row) for row in pasted.rows]
    for place in range(1, len(rows)):
        if any(rows[place][at] for at in named_columns) or CLASS_HOURS not in pasted.roles:
            for at in named_columns:
                rows[place][at] = rows[place][at] or rows[place - 1][at]
    return rows


def _lesson_rows(pasted: Pasted, row: list[str], typed: dict[str, str]) -> Iterator[dict[str, str]]:
    if CLASS_HOURS not in pasted.roles:
        yield typed
        return
    for heading, role, cell in zip(pasted.headings, pasted.roles, row, strict=True):
        if role == CLASS_HOURS and cell and cell not in NOTHING and as_number(cell) != 0:
            yield typed | {"class": heading, "hours": cell}


def _put_lessons(draft: Draft, rows: list[dict[str, str]], present: dict[tuple[object, ...], Lesson]) -> list[int]:
    read = [read_all(draft, lessons.ENTRIES, typed) for typed in rows]
    made = [(lesson, changes) for changes in read for lesson in lessons.variants(draft, lessons.BLANK, changes)]
    numbers = []
    for lesson, changes in made:
        old = present.pop(lessons.identity(lesson), None)
        if old is None:
            numbers.append(lessons.put_as_new(draft, lesson))
            continue
        kept: Changes = {"blocks": old.blocks if old.hours == lesson.hours else (), "hours": lesson.hours}
        draft.put("lessons", replace(old, **kept | {name: changes[name] for name in changes if name != "class"}))
        numbers.append(old.id)
    return numbers


def _put_named(draft: Draft, listed: Listed, typed: dict[str, str]) -> tuple[int, ...]:
    with in_field("name"):
        if "name" not in typed:
            raise TuischedError(must_be_filled())
        if not draft.lookup(listed).matches(typed["name"]):
            return named.put_new(draft, listed, typed)
        number = draft.lookup(listed).find(typed.pop("name"))
    named.put_changed(draft, listed, [number], typed)
    return (number,)
