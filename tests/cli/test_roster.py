import csv
import json

import openpyxl
import pytest
from icalendar import Calendar

from tests.duties.crew import Crew, on_duty, small_school
from tuisched.cli.main import main
from tuisched.formats.workbook.writer import write_workbook
from tuisched.project.project import Project
from tuisched.project.samples import sample_named


@pytest.fixture
def run(capsys):
    def command(*words):
        status = main([*map(str, words), "--json"])
        return status, json.loads(capsys.readouterr().out)

    return command


def project(tmp_path, plan):
    return Project.create(tmp_path / "school.tuisched", plan).path


def rows(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_the_labs_csv_holds_against_its_own_sheets(run, shared, tmp_path):
    case = shared / "cases" / "lab-roster"
    status, answer = run("roster", case, "--out", tmp_path / "roster.csv")
    assert (status, answer["filled_posts"], answer["required_posts"], answer["proved"]) == (0, 58, 58, True)
    roster, tags = rows(tmp_path / "roster.csv"), {row["Name"]: row["Tags"] for row in rows(case / "Staff.csv")}
    assert list(roster[0]) == ["Day", "Start", "End", "Name"]
    assert {sum(row["Name"] == name for row in roster) for name in tags} == {2, 3}
    for shift in rows(case / "Shifts.csv"):
        crew = {row["Name"] for row in roster if (row["Day"], row["Start"]) == (shift["Day"], shift["Start"])}
        assert len(crew) == 2 and not any(tags[name] and tags[name] == shift["Avoid"] for name in crew)
        for busy in rows(case / "Commitments.csv"):
            if busy["Name"] in crew and busy["Day"] == shift["Day"]:
                assert busy["End"] <= shift["Start"] or shift["End"] <= busy["Start"]


def test_a_workbook_is_never_changed_and_candidates_are_listed(run):
    path = sample_named("lab-roster").path
    content = path.read_bytes()
    status, answer = run("roster", path, "--candidates", 3, "--pick", 2, "--seed", 5)
    assert (status, answer["method"], answer["seed"], answer["kept"]) == (0, "exact", 5, 2)
    assert [each["agreement"] == 100 for each in answer["candidates"]] == [False, True, False]
    assert run("roster", path, "--out", path)[0] == 2 and path.read_bytes() == content


def test_a_project_is_saved_and_ignoring_holds_for_the_run(run, tmp_path):
    crew = Crew()
    crew.shift("Senin 07:00-10:00")
    crew.busy("Ani", "Senin 08:00-09:00", "exam")
    path = project(tmp_path, crew.plan)
    status, answer = run("roster", path)
    assert (status, answer["status"]) == (1, "partial") and "Ani is busy (exam)" in answer["problems"][0]["message"]
    assert run("roster", path, "--ignore", "exma")[0] == 2
    assert run("roster", path, "--ignore", "Ujian")[0] == 0
    saved = Project.open(path).plan
    assert on_duty(saved) == [["Ani"]] and saved.duties.ignored == ()


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_an_export_agrees_wholly_with_itself(run, tmp_path, ending):
    crew = Crew("=Ani, S.Pd.", "Budi", "Cici")
    crew.shift("Senin 22:00-06:00", 2, place="Gerbang")
    crew.shift("Senin 22:00-06:00", 1, place="Aula")
    path, out = project(tmp_path, crew.plan), tmp_path / f"out{ending}"
    run("roster", path, "--out", out)
    comparison = run("roster", path, "--compare", out)[1]["comparison"]
    assert (comparison["agreed_posts"], comparison["agreement"], comparison["problems"]) == (3, 100, [])
    if ending == ".xlsx":
        cells = [cell for sheet in openpyxl.load_workbook(out) for row in sheet for cell in row]
        assert not any(cell.data_type == "f" for cell in cells)


def test_each_person_gets_a_calendar_with_a_reminder(run, tmp_path):
    crew = Crew("Ani", "../Budi")
    crew.shift("Minggu 22:00-06:00", 2)
    assert run("roster", project(tmp_path, crew.plan), "--out", tmp_path / "duty.ics", "--reminder", 45)[0] == 0
    assert sorted(path.name for path in tmp_path.glob("*.ics")) == ["duty-Ani.ics", "duty-Budi.ics", "duty.ics"]
    (event,) = Calendar.from_ical((tmp_path / "duty-Ani.ics").read_bytes()).events
    assert (event.start.weekday(), event.start.hour, event.end.weekday(), event.end.hour) == (6, 22, 0, 6)
    assert [alarm["trigger"].dt.total_seconds() for alarm in event.walk("VALARM")] == [-45 * 60]


def test_the_pdf_is_written(run, tmp_path):
    assert run("roster", sample_named("lab-roster").path, "--out", tmp_path / "roster.pdf")[0] == 0
    assert (tmp_path / "roster.pdf").read_bytes().startswith(b"%PDF")


def test_cover_works_on_a_workbook_for_several_teachers(run, tmp_path):
    book, out = tmp_path / "school.xlsx", tmp_path / "day.csv"
    write_workbook(small_school().plan, book)
    status, answer = run("cover", book, "--absent", "ani@1-2", "--absent", "Budi", "--day", "Monday", "--out", out)
    assert (status, answer["covered_periods"], answer["hard_violations"], answer["date"]) == (0, 4, 0, None)
    assert [(row["Period"], row["Class"], row["Cover"]) for row in rows(out)] == [
        (period, *cover) for period in "12" for cover in (("7A", "Dedi"), ("7B", "Cici"))
    ]


def test_a_date_is_recorded_once_and_a_days_name_not_at_all(run, tmp_path):
    plan = small_school().plan
    path = project(tmp_path, plan)
    run("cover", path, "--absent", "Ani", "--day", "Senin")
    assert Project.open(path).plan == plan
    for day in ("2027-01-18", "18/01/2027", "2027-01-25"):
        answer = run("cover", path, "--absent", "Ani", "--day", day)[1]
    assert answer["monthly_count"] == {"Dedi": 8} and Project.open(path).plan.timetable == plan.timetable


def test_cover_that_nobody_can_give_is_incomplete(run, tmp_path):
    absent = [f"--absent={name}" for name in ("Ani", "Cici", "Dedi", "Eka")]
    status, answer = run("cover", project(tmp_path, small_school().plan), *absent, "--day", "Senin")
    assert (status, answer["required_periods"], answer["covered_periods"]) == (1, 6, 2)
    assert answer["problems"][0]["message"] == "Nobody is free to take MTK in 7A (1-2)."


@pytest.mark.parametrize(
    ("absent", "day", "message"),
    [
        ("Anie", "Senin", "Did you mean 'Ani'"),
        ("Ani", "Rabu", "There is no day 'Rabu'"),
        ("Ani", "2027-01-24", "no lessons on Sunday 2027-01-24"),
        ("Ani@9", "Senin", "'9'"),
    ],
)
def test_bad_cover_arguments_are_named(run, tmp_path, absent, day, message):
    status, answer = run("cover", project(tmp_path, small_school().plan), "--absent", absent, "--day", day)
    assert status == 2 and message in answer["problems"][0]["message"]
