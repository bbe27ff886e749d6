"""Duties through saving, undo, the workbook, imports and changes to the school."""

from dataclasses import replace

import pytest

from tests.builder import Builder
from tests.duties.crew import Crew, judged, on_duty, small_school, span
from tuisched.errors import TuischedError
from tuisched.formats.sources import read_source
from tuisched.formats.workbook.writer import write_workbook
from tuisched.language import set_language
from tuisched.model.duties import Absence, Caps, Cover
from tuisched.model.entities import Teacher
from tuisched.model.week import Week
from tuisched.project.duties import posts, records
from tuisched.project.duties.merging import merged_duties
from tuisched.project.editing.removal import remove
from tuisched.project.project import Project


def everything():
    crew = Crew(school=small_school().plan, caps=Caps(1, None, None, 8.5), ignored=("exam",))
    crew.person("=Sari, S.Pd.", tags=("a;b", "senior"), courses=("Kalkulus",), caps=Caps(shifts_per_week=0))
    crew.shift("Senin 07:00-08:20", 1, "Cici", pinned=True, place="Gerbang")
    crew.shift("Minggu 22:00-06:00", 2, avoid=("senior",))
    crew.shift("Minggu 22:00-06:00", 2, "Dedi")
    crew.busy("Dedi", "Sabtu 00:00-24:00", "rapat dinas")
    crew.meeting("Kalkulus", "Rabu 08:00-09:40", "exam")
    crew.options["absences"] = (Absence("2027-01-18", "Senin", 1, ("1", "2")), Absence("2027-01-18", "Senin", 2))
    crew.options["covers"] = (Cover("2027-01-18", "1", 1, 4, "MTK in 7A"), Cover("2026-11-02", "3", None, 3))
    return crew.plan


@pytest.fixture
def project(tmp_path):
    with Project.create(tmp_path / "school.tuisched", everything()) as opened:
        yield opened


def change_school(project, **fields):
    project.apply(replace(project.plan, school=replace(project.plan.school, **fields)), "edit")
    assert Project.open(project.path).plan == project.plan


@pytest.mark.parametrize("language", ["en", "id"])
def test_the_workbook_gives_back_the_same_duties(tmp_path, language):
    set_language(language)
    write_workbook(everything(), tmp_path / "book.xlsx")
    source = read_source(tmp_path / "book.xlsx")
    assert (source.plan.duties, source.problems) == (everything().duties, [])


def test_namesakes_and_a_stranger_with_a_teachers_name_survive_the_workbook(tmp_path):
    school = small_school()
    school.teachers[5] = Teacher(5, "Dedi")
    crew = Crew(school=school.plan)
    crew.options["all_teachers"] = False
    crew.person("Budi", teacher=None)
    crew.shift("Hari Raya 07:00-08:00", 1, "Budi")
    crew.posts.append(crew.posts[0]._replace(person=5))
    crew.shift("Senin 07:00-08:00")
    write_workbook(crew.plan, tmp_path / "book.xlsx")
    assert read_source(tmp_path / "book.xlsx").plan.duties == crew.plan.duties


def test_a_renamed_teacher_keeps_their_duties_and_a_new_one_joins(project):
    teachers = project.plan.school.teachers
    change_school(project, teachers={**teachers, 3: replace(teachers[3], name="Citra"), 9: Teacher(9, "Baru")})
    assert on_duty(project.plan)[0] == ["Citra"]
    assert [person.teacher for person in project.plan.duties.staff.values() if person.name == "Baru"] == [9]


def test_a_deleted_teacher_leaves_the_roster_and_undo_brings_them_back(project):
    for teacher in (4, 1):
        project.apply(remove(project.plan, "teachers", {teacher}), "delete")
    duties = Project.open(project.path).plan.duties
    assert on_duty(project.plan) == [["Cici"], [], []] and not duties.commitments
    assert (duties.absences, duties.covers) == (everything().duties.absences[1:], everything().duties.covers[1:])
    project.undo()
    project.undo()
    assert Project.open(project.path).plan == everything()


def test_shifts_follow_a_renamed_day_and_outlive_a_deleted_one(project):
    first, second = project.plan.school.week.days
    change_school(project, week=Week((replace(first, name="Hari 1"), second)))
    assert project.plan.duties.shifts[1].span.day == project.plan.duties.absences[0].day == "Hari 1"
    project.apply(replace(project.plan, timetable=()), "clear")
    change_school(project, week=Week((second,)))
    assert on_duty(project.plan) == on_duty(everything()) and judged(project.plan).hard_violations == 0


def folder(path, **sheets):
    path.mkdir()
    for name, text in sheets.items():
        (path / f"{name}.csv").write_text(text, encoding="utf-8")
    return path


def test_sheets_as_people_write_them(tmp_path):
    source = folder(
        tmp_path / "in",
        Petugas="Nama;Label\nAni;putri\nBudi;\n",
        Shift="Hari;Waktu;Jumlah;Hindari\nSenin-Rabu;19.00-22.00;2 orang;putri\n",
        Kegiatan="Nama;Hari;Mulai;Selesai;Jenis\nani + Budi;selasa;18.30;20.00;Kuliah\n",
    )
    duties = read_source(source).plan.duties
    assert [(shift.span, shift.people) for shift in duties.shifts.values()] == [
        ((day, 1140, 1320), 2) for day in ("Senin", "Selasa", "Rabu")
    ]
    assert [(each.person, each.span.day, each.kind) for each in duties.commitments.values()] == [
        (1, "Selasa", "lecture"),
        (2, "Selasa", "lecture"),
    ]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Anni,Senin,07:00,08:00", r"row 2, column A \(Name\): There is no person 'Anni'. Did you mean 'Ani'"),
        ("Ani,Slasa,07:00,08:00", r"column B \(Day\): 'Slasa' is not a day. Did you mean 'Selasa'"),
        ("Ani,Senin,07:00,25:00", r"column D \(End\): '25:00' is not a time"),
        ("Ani,Senin,,08:00", "Start is empty"),
    ],
)
def test_a_wrong_cell_is_named(tmp_path, row, message):
    sheets = {"Staff": "Name\nAni\n", "Shifts": "Day,Start,End\nSenin,07:00,08:00\n"}
    with pytest.raises(TuischedError, match=message):
        read_source(folder(tmp_path / "in", **sheets, Commitments=f"Name,Day,Start,End\n{row}\n"))


def test_importing_one_sheet_keeps_the_rest(tmp_path):
    plan = everything()

    def after(name, text):
        source = read_source(folder(tmp_path / name, **{name: text}))
        return replace(plan, duties=merged_duties(plan.duties, source.plan.duties, source.given, plan.school))

    merged = after("Shifts", "Day,Start,End\nSelasa,07:00,08:00\nSunday,22:00,06:00\n")
    assert on_duty(merged) == [[], ["Dedi"]]
    assert replace(merged.duties, shifts={}, roster=()) == replace(plan.duties, shifts={}, roster=())
    merged = after("Commitments", "Name,Day,Start,End\ncici,Senin,07:00,08:00\n")
    assert merged.duties.staff == plan.duties.staff and judged(merged).hard_violations == 1
    merged = after("Staff", "Name,Tags\nCici,putri\nTamu,\n")
    assert [(each.name, each.teacher, each.tags) for each in merged.duties.staff.values()] == [
        ("Cici", 3, ("putri",)),
        ("Tamu", None, ()),
    ]
    assert on_duty(merged) == [["Cici"], [], []] and not merged.duties.all_teachers


def test_opening_hours_past_midnight_go_on_into_the_next_day():
    spans = records.opening_hours(Crew().plan, ["Minggu"], 20 * 60, 3 * 60, 180)
    assert list(spans) == [("Minggu", 1200, 1380), ("Minggu", 1380, 120), ("Senin", 120, 180)]


def test_shifts_of_periods_stop_at_a_break_and_keep_to_the_hours():
    plan = Builder(days=1, periods=7, break_after=3).plan
    spans = records.period_spans(plan, ["Monday"], 7 * 60, 11 * 60, 2)
    assert list(spans) == [span(f"Senin {time}") for time in ("7:00-8:20", "8:20-9:00", "9:20-10:40", "10:40-11:20")]


def test_an_end_that_may_be_on_the_twelve_hour_clock_is_pointed_out(tmp_path):
    shifts = "Day,Start,End\nSenin,22:00,06:00\nSelasa,10:00,1:00\n"
    _, (problem,), _ = read_source(folder(tmp_path / "in", Staff="Name\nAni\n", Shifts=shifts))
    assert "row 3" in problem.message and "runs 15 h, into the next day" in problem.message


def test_a_swap_is_judged_without_the_shifts_that_it_gives_up():
    crew = Crew(caps=Caps(shifts_per_week=1))
    crew.shift("Senin 07:00-10:00", 1, "Ani")
    crew.shift("Senin 09:00-12:00", 1, "Budi")
    ani, budi = crew.posts
    assert on_duty(posts.swap(crew.plan, ani, budi.shift, budi)) == [["Budi"], ["Ani"]]
    crew.busy("Budi", "Senin 07:00-08:00")
    with pytest.raises(TuischedError, match="Budi is busy"):
        posts.swap(crew.plan, ani, budi.shift, budi)
