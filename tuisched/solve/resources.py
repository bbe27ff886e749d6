"""Numbers the students and teachers that pieces compete for."""

from __future__ import annotations

from tuisched.model.school import School
from tuisched.solve.problem import Problem


def student_cliques(school: School) -> list[tuple[int, ...]]:
    """Sets of lessons that share students, without those that larger sets already keep apart."""
    sets = {tuple(lesson.id for lesson in school.lessons_of_class[part]): None for part in school.smallest_classes}
    bit = {lesson.id: 1 << number for number, lesson in enumerate(school.active_lessons)}
    apart = dict.fromkeys(bit, 0)
    kept = []
    for lessons in sorted(sets, key=len, reverse=True):
        mask = sum(map(bit.__getitem__, lessons))
        if any(mask & ~apart[lesson] for lesson in lessons):
            kept.append(lessons)
            for lesson in lessons:
                apart[lesson] |= mask
    return kept


def assign_resources(problem: Problem) -> None:
    school = problem.school
    cliques = student_cliques(school)
    students: dict[int, list[int]] = {lesson.id: [] for lesson in school.active_lessons}
    for resource, lessons in enumerate(cliques):
        for lesson in lessons:
            students[lesson].append(resource)
    teacher = {number: len(cliques) + position for position, number in enumerate(school.teachers)}
    problem.student_resources, problem.resource_count = len(cliques), len(cliques) + len(teacher)
    for own in school.active_lessons:
        if not (own.classes or own.teachers or own.teacher_options):
            # Nothing else would keep this lesson's blocks off each other.
            students[own.id].append(problem.resource_count)
            problem.resource_count += 1
    for piece in problem.pieces:
        teachers = dict.fromkeys((*school.lessons[piece.lesson].teachers, piece.teacher))
        piece.resources = (*students[piece.lesson], *(teacher[number] for number in teachers if number is not None))
