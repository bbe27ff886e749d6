"""Small schools for the screens' tests."""

from tests.builder import Builder


def two_classes(*, placed=True):
    """Two days of three periods, every slot wanted. Sari and Budi take turns in 7A and 7B."""
    school = Builder(days=2, periods=3, school_name="SMP Uji")
    for teacher, subject, group, day, row, length in (
        ("Sari", "IPA", "7A", 0, 0, 2),
        ("Citra", "Seni", "7A", 0, 2, 1),
        ("Budi", "IPS", "7A", 1, 0, 2),
        ("Dewi", "PKn", "7A", 1, 2, 1),
        ("Budi", "IPS", "7B", 0, 0, 2),
        ("Eko", "PJOK", "7B", 0, 2, 1),
        ("Sari", "IPA", "7B", 1, 0, 2),
        ("Fajar", "Fiqih", "7B", 1, 2, 1),
    ):
        lesson = school.lesson(teacher, subject, group, length, (length,))
        if placed:
            school.place(lesson, day, row, length)
    return school


def where(plan, lesson):
    return [(*block.start, block.length) for block in plan.timetable if block.lesson == lesson]
