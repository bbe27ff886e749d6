"""A school typed in by someone who has no workbook."""

from collections import Counter
from itertools import groupby

from tests.tui.driver import opened, running
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.project.project import Project
from tuisched.project.samples import samples
from tuisched.rules.checker import violations


def loads(school):
    return [
        (
            school.teachers[lesson.teachers[0]].name,
            school.subjects[lesson.subject].name,
            lesson.hours,
            school.classes[lesson.classes[0]].name,
        )
        for lesson in school.lessons.values()
    ]


async def test_a_small_school_is_typed_from_nothing_and_solved():
    async with running() as app:
        await app.type("nSD Kecil\nMon-Tue\n3\n\n\n\n\n")
        assert app.shows("2 days, 6 periods")
        await app.type("\n1A-B\n\n")
        await app.press("escape")
        await app.type("\nSari\nMaths\n1*\n2\n\nBudi\nArt\n\n\n\n")
        await app.press("escape", "escape")
        assert app.shows("Class hours") and app.shows("1A (4 of 6)")
        await app.type("\t\t\tabu\nMusic\n1*\n1\n\nsa\nSport\n\n\n\n")
        await app.press("escape", "escape")
        assert app.shows("2 classes with a full week")
        await app.press("enter")
        plan, path = app.plan, app.shell.project.path
    assert [teacher.name for teacher in plan.school.teachers.values()] == ["Sari", "Budi"]
    assert sum(block.length for block in plan.timetable) == 12
    assert not [violation for violation in violations(plan.school, plan.timetable) if violation.must]
    assert Project.open(path).plan == plan


async def test_the_64_lessons_of_the_sample_take_under_1200_key_presses(tmp_path):
    sample = samples()[0].read().school
    keys, last = "a", ("", "", "")
    for (teacher, subject, hours), rows in groupby(loads(sample), lambda row: row[:3]):
        classes = [row[3] for row in rows]
        now = teacher, f"{classes[0]}-{classes[-1]}", str(hours)
        # Every name is typed in full, and a field is skipped only where it keeps the right text by itself.
        teacher, classes, hours = (text * (text != before) for text, before in zip(now, last, strict=True))
        keys, last = f"{keys}{teacher}\n{subject}\n{classes}\n{hours}\n\n", now
    async with opened(Plan(School(sample.week)), tmp_path) as app:
        with app.shell.batch_update():
            await app.type("2\t\t\t" + keys)
        await app.press("escape")
        assert Counter(loads(app.plan.school)) == Counter(loads(sample))
        assert len(sample.lessons) == 64
        print(f"{app.presses} key presses")
        assert app.presses < 1200
