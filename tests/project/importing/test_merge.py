"""Importing a corrected workbook into a project that has a timetable."""

from dataclasses import replace

import pytest

from tests.formats.workbook.books import HEADER, PERIODS, folder, read
from tests.formats.workbook.test_writing import rich_plan
from tuisched.formats.exports import export
from tuisched.formats.workbook.choices import Choices
from tuisched.model.naming import block_name
from tuisched.project.importing.merge import apply_import
from tuisched.project.importing.preview import Preview
from tuisched.project.project import Project
from tuisched.rules.report import report

LESSONS = HEADER + "Sari Utami,IPA,7A,3,2+1\nBudi,IPS,7A,2,2\nAni,Seni,7B,2,2\n"
TIMETABLE = (
    "Day,Period,Class,Subject,Teacher\nSenin,1-2,7A,IPA,Sari Utami\nJumat,1,7A,IPA,Sari Utami\n"
    "Selasa,3-4,7A,IPS,Budi\nSenin,1-2,7B,Seni,Ani\n"
)
PIN, SINGLE, IPS, SENI = (
    "IPA in 7A (Senin 1-2)*",
    "IPA in 7A (Jumat 1)",
    "IPS in 7A (Selasa 3-4)",
    "Seni in 7B (Senin 1-2)",
)
ALL = {PIN, SINGLE, IPS, SENI}
PINS = "Class,Subject,Day,Periods\n"


@pytest.fixture
def before(tmp_path):
    sheets = {"Timetable": TIMETABLE, "Pins": PINS + "7A,IPA,Senin,1-2"}
    sheets["Teachers"] = "Code,Name,Unavailable\nSU,Sari Utami,\nB,Budi,Jumat\nA,Ani,"
    sheets["Rules"] = "Rule,For,Value,Weight\nmax-periods-per-day,teacher:Budi,4,3"
    return read(folder(tmp_path, Lessons=LESSONS, **sheets)).plan


@pytest.fixture
def again(tmp_path, before):
    return lambda **sheets: Preview(folder(tmp_path, **{"Lessons": LESSONS} | sheets)).outcome(before, Choices())


def blocks(plan):
    return {block_name(plan.school, block) + "*" * block.pinned for block in plan.timetable}


def test_the_same_lessons_change_nothing(before, again):
    assert blocks(before) == ALL
    assert (again().plan, again().changes, again(Periods=None).plan) == (before, [], before)


def test_rows_in_another_order_are_the_same_lessons(before, again):
    header, *rows = LESSONS.splitlines()
    outcome = again(Lessons="\n".join((header, *reversed(rows))))
    assert (outcome.plan.timetable, outcome.changes) == (before.timetable, [])


@pytest.mark.parametrize(
    ("sheets", "lost", "change"),
    [
        ({"Lessons": LESSONS + "Eko,PJOK,7B,2"}, set(), "+ Lesson PJOK in 7B (2 periods; Eko)"),
        ({"Lessons": LESSONS.replace("Utami", "Utami S.Pd.")}, set(), "Name Sari Utami -> Sari Utami S.Pd."),
        ({"Lessons": LESSONS.replace("Ani", "Eko")}, set(), "~ Lesson Seni in 7B: Teacher Ani -> Eko"),
        ({"Lessons": LESSONS.replace("Budi,IPS,7A,2,2\n", "")}, {IPS}, "- Lesson IPS in 7A (2 periods; Budi)"),
        ({"Lessons": LESSONS.replace("3,2+1", "2,2")}, {SINGLE}, "Hours 3 -> 2; Blocks 2+1 -> 2"),
        # Now one teacher has both of Monday's blocks, and the pin wins.
        ({"Lessons": LESSONS.replace("Ani", "Sari Utami")}, {SENI}, "- Placed: Seni in 7B (Senin 1-2)"),
        ({"Teachers": "Name,Unavailable\nSari Utami,Senin\nBudi,\nAni,"}, {PIN}, "- Pin: IPA in 7A (Senin 1-2)"),
        ({"Periods": PERIODS.partition("Jumat")[0]}, {SINGLE}, "~ Periods: Jumat. The week has 2 days"),
        ({"Periods": PERIODS.replace("Senin,1,", "Senin,,06:30,07:00,Upacara\nSenin,1,")}, set(), "~ Periods: Senin"),
    ],
)
def test_what_still_holds_stays(again, sheets, lost, change):
    outcome = again(**sheets)
    assert blocks(outcome.plan) == ALL - lost
    assert change in "\n".join(outcome.changes) and "of 7 periods on the timetable stay" in outcome.changes[0]
    assert report(outcome.plan.school, outcome.plan.timetable).hard_violations == 0


def test_a_new_pin_moves_its_lesson_and_clears_its_place(again):
    plan = again(Pins=PINS + "7A,IPA,Selasa,3").plan
    assert blocks(plan) == {PIN, SENI, "IPA in 7A (Selasa 3)*"}


def test_what_the_workbook_does_not_speak_of_stays(before, again):
    school = again(Lessons="Guru,Mapel,Kelas,JP\nSari Utami,IPA,7A,3\nBudi,IPS,7A,4").plan.school
    assert (school.rules, school.teachers[2]) == (before.school.rules, before.school.teachers[2])
    assert [lesson.blocks for lesson in school.lessons.values()] == [(2, 1), ()]


def test_its_own_export_changes_nothing(tmp_path):
    export(rich_plan(), tmp_path / "out.xlsx")
    outcome = Preview(tmp_path / "out.xlsx").outcome(rich_plan(), Choices())
    assert (outcome.plan, outcome.changes) == (rich_plan(), [])


def test_a_fet_file_keeps_the_printed_details(tmp_path, before):
    export(before, tmp_path / "out.fet")
    settings = replace(before.school.settings, head_name="Drs. Agus")
    plan = (
        Preview(tmp_path / "out.fet")
        .outcome(replace(before, school=replace(before.school, settings=settings)), Choices())
        .plan
    )
    assert plan.school.settings.head_name == "Drs. Agus"
    assert sum(block.length for block in plan.timetable) == 7


def test_a_faulty_workbook_gives_no_plan(again):
    outcome = again(Lessons=LESSONS + "Eko,PJOK,7B,dua\nEko,,7A,2")
    assert (outcome.plan, [problem.severity for problem in outcome.problems]) == (None, ["error", "error"])


def test_an_import_is_backed_up_and_can_be_undone(tmp_path, before, again):
    after = again(Lessons=LESSONS + "Eko,PJOK,7B,2").plan
    with Project.create(tmp_path / "s.tuisched", before) as project:
        apply_import(project, after, tmp_path / "new.xlsx")
        assert (Project.open(project.path).plan, len(project.backups())) == (after, 1)
        assert (project.undo(), project.plan) == ("Import new.xlsx", before)
