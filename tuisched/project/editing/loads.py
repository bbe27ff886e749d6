"""Teaching loads as a matrix: a row for each teacher and subject, a column for each class."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from tuisched.errors import TuischedError
from tuisched.language import LESSONS, PERIODS, tr
from tuisched.limits import MAX_HOURS_PER_LESSON
from tuisched.model.entities import Lesson
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.project.editing.draft import Draft, Edit
from tuisched.project.editing.entry import read_all
from tuisched.project.editing.lessons import ENTRIES, lessons_title
from tuisched.project.editing.removal import remove

Classes = tuple[int, ...]


class Load(NamedTuple):
    teachers: tuple[int, ...]
    teacher_options: tuple[int, ...]
    subject: int


def load_of(lesson: Lesson) -> Load:
    return Load(lesson.teachers, lesson.teacher_options, lesson.subject)


def cells(school: School) -> dict[tuple[Load, Classes], list[Lesson]]:
    found: dict[tuple[Load, Classes], list[Lesson]] = {}
    for lesson in school.active_lessons:
        found.setdefault((load_of(lesson), lesson.classes), []).append(lesson)
    return found


def columns(school: School) -> list[Classes]:
    """Each class that has or could have lessons of its own, and then the joint ones."""
    used = dict.fromkeys(lesson.classes for lesson in school.active_lessons)
    singles = [(number,) for number, group in school.classes.items() if (number,) in used or len(group.part_of) < 2]
    return singles + [classes for classes in used if len(classes) != 1]


def named_load(plan: Plan, teacher: str, subject: str) -> tuple[Edit, Load]:
    """Makes the names that are new."""
    draft = Draft(plan)
    load = Load(**read_all(draft, ENTRIES, {"teacher": teacher, "subject": subject}))
    return draft.finish(tr("Added a row of loads", "Baris beban ditambahkan")), load


def set_hours(plan: Plan, load: Load, classes: Classes, hours: int) -> Edit | None:
    """No hours deletes the lesson. None where the cell holds that already."""
    present = cells(plan.school).get((load, classes), [])
    numbers = tuple(lesson.id for lesson in present)
    if hours == sum(lesson.hours for lesson in present):
        return None
    if not hours:
        names = lessons_title(plan.school, numbers)
        return Edit(remove(plan, "lessons", numbers), tr(f"Deleted {names}", f"{names} dihapus"), numbers)
    if hours > MAX_HOURS_PER_LESSON:
        most = PERIODS(MAX_HOURS_PER_LESSON)
        raise TuischedError(tr(f"A lesson has at most {most}.", f"Satu pelajaran paling banyak {most}."))
    if len(present) > 1:
        count = LESSONS(len(present))
        raise TuischedError(
            tr(
                f"This cell holds {count}. Change them one by one in the list of lessons.",
                f"Sel ini berisi {count}. Ubah satu per satu di daftar pelajaran.",
            )
        )
    draft = Draft(plan)
    old = present[0] if present else Lesson(draft.new_id("lessons"), hours=0, classes=classes, **load._asdict())
    draft.put("lessons", replace(old, hours=hours, blocks=()))
    caution = tr(
        "The lesson's own split into blocks no longer adds up, so the solver will choose one.",
        "Pembagian blok pelajaran ini tidak lagi sesuai jumlahnya, jadi akan dipilih saat menyusun.",
    )
    edit = draft.finish("", (old.id,), (caution,) if old.blocks else ())
    return edit._replace(label=f"{lessons_title(edit.plan.school, edit.numbers)}: {PERIODS(hours)}")
