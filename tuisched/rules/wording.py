"""How the people and lessons that a rule is for are named in sentences."""

from __future__ import annotations

from collections.abc import Iterable

from tuisched.language import Phrase, listing, tr
from tuisched.model.naming import lesson_name
from tuisched.model.rule import Selector, Target
from tuisched.model.school import School

_EACH = {
    "teachers": Phrase("each teacher", "setiap guru"),
    "classes": Phrase("each class", "setiap kelas"),
    "rooms": Phrase("each room", "setiap ruang"),
    "lessons": Phrase("each lesson", "setiap pelajaran"),
}


def target_name(school: School, target: Target) -> str:
    match target:
        case ("teacher", int(ref)):
            return school.teachers[ref].name
        case ("class", int(ref)):
            return school.classes[ref].name
        case ("subject", int(ref)):
            return school.subjects[ref].name
        case ("room", int(ref)):
            return school.rooms[ref].name
        case ("lesson", int(ref)):
            return lesson_name(school, ref)
        case ("tag", ref):
            return tr(f"any lesson tagged {ref}", f"pelajaran berlabel {ref}")
    return str(_EACH[target.kind])


def selector_name(school: School, selector: Selector) -> str:
    first, *rest = [target_name(school, target) for target in selector or (Target("lessons"),)]
    return f"{first} ({', '.join(rest)})" if rest else first


def lessons_name(school: School, lessons: Iterable[int]) -> str:
    return listing(dict.fromkeys(lesson_name(school, lesson) for lesson in lessons), 4)
