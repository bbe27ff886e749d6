"""A small timetabled school for edits to be tried on."""

from contextlib import contextmanager

import pytest

from tests.builder import Builder, slots
from tuisched.project.editing.faults import FieldError


def timetabled():
    """Senin and Selasa have the rows 1, 2, break, 3, 4."""
    school = Builder(days=2, periods=4, break_after=2)
    lab = school.room("Lab", tags=("lab",))
    school.place(school.lesson("Sari", "Maths", "7A", 3), 0, 0, 2, pinned=True)
    school.place(1, 1, 4)
    school.place(school.lesson("Sari", "Maths", "7B", 2), 0, 3, 2)
    school.place(school.lesson("Budi", "Science", "7B", 2, (2,), rooms=(lab,)), 0, 0, 2, room=lab)
    school.teacher("Budi", unavailable=slots(1, 0, 1, 3, 4))
    school.rule("max-periods-per-day", "teacher:Sari", 4)
    school.rule("not-in", "subject:Science", when=slots(0, 4), weight=5)
    return school


def places(plan):
    return {(block.lesson, *block.start, block.length) for block in plan.timetable}


@contextmanager
def refused(field, words):
    with pytest.raises(FieldError) as caught:
        yield
    assert words in caught.value.faults[field]
