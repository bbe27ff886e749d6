import shutil

import pytest

from benchmarks.schools import full_school
from tests.formats.workbook.books import CASES, HEADER, errors, folder, read, said
from tuisched.formats.exports import export
from tuisched.formats.output import write_csv
from tuisched.formats.workbook.plan_rows import plan_sheets
from tuisched.model.naming import block_time
from tuisched.model.plan import Plan
from tuisched.rules.report import report

COLUMNS = "Day,Period,Class,Subject,Teacher,Room\n"
PINS = "Class,Subject,Day,Periods\n"


def placed(tmp_path, lessons, rows, **sheets):
    """The blocks as (lesson, time), and the kinds of must that they break."""
    plan = read(folder(tmp_path, Lessons=HEADER + lessons, Timetable=COLUMNS + rows, **sheets)).plan
    blocks = [(block.lesson, block_time(plan.school, block) + "*" * block.pinned) for block in plan.timetable]
    return blocks, {fault.kind for fault in report(plan.school, plan.timetable).broken_musts}


def rows(day, periods, rest):
    return "".join(f"{day},{period},{rest}\n" for period in periods)


def test_a_block_runs_across_a_break(tmp_path):
    timetable = rows("Senin", "23", "7A,IPA,Sari") + "Senin,,7A,Istirahat\nSenin,4,7A,,\n" + "Fri,1,7A,IPA,Sari"
    assert placed(tmp_path, "Sari,IPA,7A,3,2+1", timetable) == ([(1, "Senin 2-3"), (1, "Jumat 1")], set())


def test_a_joint_lesson_beside_each_classs_own(tmp_path):
    lessons = "Sari,IPA,7A; 7B,1\nSari,IPA,7A + 7B,1"
    timetable = "Senin,1,7A,IPA,Sari\nSenin,1,7B,IPA,Sari\nSenin,2,7A,IPA,Sari\nSenin,3,7B,IPA,Sari"
    assert placed(tmp_path, lessons, timetable) == ([(3, "Senin 1"), (1, "Senin 2"), (2, "Senin 3")], set())


@pytest.mark.parametrize("timetable", ["Senin,1,7A,IPA,Budi + Sari", "Senin,1,7A,IPA,Sari\nSenin,1,7A,IPA,Budi"])
def test_a_team_on_one_row_or_two(tmp_path, timetable):
    assert placed(tmp_path, "Sari + Budi,IPA,7A,1", timetable) == ([(1, "Senin 1")], set())


def test_two_lessons_of_one_subject_are_told_apart_by_teacher_room_and_blocks(tmp_path):
    lessons = "Sari,IPA,7A,3,3\nSari,IPA,7A,3,2+1\nSari,IPA,7A,1,,Lab\nBudi,IPA,7A,1"
    timetable = rows("Senin", "1234", "7A,IPA,Sari") + rows("Selasa", "12", "7A,IPA,Sari")
    timetable += "Selasa,3,7A,IPA,Sari,Lab\nSelasa,4,7A,IPA,Budi"
    monday = ([(1, "Senin 1-3"), (2, "Senin 4")], [(2, "Senin 1"), (1, "Senin 2-4")])  # the rows fit both
    blocks, broken = placed(tmp_path, lessons, timetable)
    assert blocks[:2] in monday
    assert (blocks[2:], broken) == ([(2, "Selasa 1-2"), (3, "Selasa 3"), (4, "Selasa 4")], set())


@pytest.mark.parametrize(
    ("timetable", "broken"),
    [
        ("Senin,1,7A,IPA,Sari\nSenin,1,7B,IPA,Sari", "teacher-clash"),
        ("Senin,1,7A,IPA,Sari\n" + rows("Senin", "12", "7A,IPS,Budi"), "class-clash"),
        ("Senin,1,7B,IPA,Sari,R1\n" + rows("Senin", "12", "7A,IPS,Budi,R1"), "room-clash"),
        ("Senin,1,7A,IPA,Budi", "block"),
        (rows("Senin", "12", "7A,IPS,Budi") + "Jumat,1,7A,IPS,Budi", "lesson"),
        ("Senin,1,7A,IPS,Budi\nJumat,1,7A,IPS,Budi", "lesson"),
        (rows("Senin", "123", "7A,IPA,Sari"), "spread"),
    ],
)
def test_a_wrong_timetable_is_read_and_then_judged(tmp_path, timetable, broken):
    assert placed(tmp_path, "Sari,IPA,7A; 7B,3\nBudi,IPS,7A,2,2", timetable)[1] == {broken}


def test_a_pin_marks_its_block_in_the_timetable(tmp_path):
    timetable = rows("Senin", "12", "7A,IPA,Sari") + rows("Jumat", "12", "7A,IPA,Sari")
    found = placed(tmp_path, "Sari,IPA,7A,4", timetable, Pins=PINS + "7A,IPA,Jumat,1-2")
    assert found == ([(1, "Senin 1-2"), (1, "Jumat 1-2*")], set())


def test_a_joint_lesson_pinned_for_each_class_is_one_block(tmp_path):
    pins = PINS + "7A,IPA,Senin,1-2\n7B,IPA,Senin,1-2"
    assert placed(tmp_path, "Sari,IPA,7A + 7B,2", "", Pins=pins) == ([(1, "Senin 1-2*")], set())


@pytest.mark.parametrize(
    ("pin", "cause"),
    [
        ("7A,IPA,Senin,4-5", "Senin has no period '4-5'"),
        ('7A,IPA,Senin,"1,3"', "one block"),
        ("7A,IPA,Sabtu,1", "no day 'Sabtu'"),
        ("7B,IPA,Senin,1", "7B has no lesson of IPA"),
        ("7A,IPAA,Senin,1", "Did you mean 'IPA'"),
    ],
)
def test_pins_that_cannot_be_meant(tmp_path, pin, cause):
    (message,) = errors(folder(tmp_path, Lessons=HEADER + "Sari,IPA,7A,2\nSari,IPS,7B,2", Pins=PINS + pin))
    assert "Pins.csv, row 2" in message and cause in message


@pytest.mark.parametrize(("sheet", "periods"), [("exam", 80), ("pe", 8), ("quran", 8), ("all", 96)])
def test_the_madrasahs_pins(tmp_path, sheet, periods):
    path = shutil.copytree(CASES / "mts", tmp_path / "mts")
    shutil.copy(CASES / "mts-pins" / f"{sheet}.csv", path / "Pins.csv")
    plan = read(path).plan
    figures = report(plan.school, plan.timetable)
    assert (figures.placed_periods, figures.hard_violations) == (periods, 0)
    assert all(block.pinned for block in plan.timetable)


def test_an_exported_csv_reads_back_as_the_same_blocks(tmp_path):
    plan = full_school(6, seed=3)
    for sheet, records in plan_sheets(Plan(plan.school)):
        table = [[record.get(column.key) for column in sheet.columns] for record in records]
        write_csv(tmp_path / f"{sheet.title}.csv", [[str(column.title) for column in sheet.columns], *table])
    export(plan, tmp_path / "out.csv")
    assert read(tmp_path).plan == plan


def test_rows_of_a_lesson_that_was_deleted_are_left_out_with_a_warning(tmp_path):
    timetable = COLUMNS.strip() + ",Lesson\nSenin,1,7A,IPA,Sari,,1\nSenin,2,7A,IPS,Budi,,2"
    source = read(folder(tmp_path, Lessons="Id,Teacher,Subject,Class,Hours\n1,Sari,IPA,7A,1", Timetable=timetable))
    assert [block.lesson for block in source.plan.timetable] == [1]
    assert "row 3, column G (Lesson): The lesson with this Id is gone" in said(source)
