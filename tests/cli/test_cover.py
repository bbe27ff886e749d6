from dataclasses import replace

import pytest

from tests.builder import Builder
from tests.duties.commands import pdf_text, project, rows, run, saved
from tests.duties.crew import small_school
from tuisched.cli.main import main
from tuisched.formats.workbook.writer import write_workbook
from tuisched.model.settings import Settings


def test_cover_works_on_a_workbook_for_several_teachers(tmp_path):
    book, out = tmp_path / "school.xlsx", tmp_path / "day.csv"
    write_workbook(small_school().plan, book)
    status, answer = run("cover", book, "--absent", "ani@1-2", "--absent", "Budi", "--day", "Monday", "--out", out)
    assert (status, answer["covered_periods"], answer["hard_violations"], answer["date"]) == (0, 4, 0, None)
    assert [(row["Period"], row["Class"], row["Cover"]) for row in rows(out)] == [
        (period, *cover) for period in "12" for cover in (("7A", "Dedi"), ("7B", "Cici"))
    ]


def test_a_date_is_recorded_once_and_a_days_name_not_at_all(tmp_path):
    plan = small_school().plan
    path = project(tmp_path, plan)
    run("cover", path, "--absent", "Ani", "--day", "Senin")
    assert saved(path) == plan
    for day in ("2027-01-18", "18/01/2027", "2027-01-25"):
        answer = run("cover", path, "--absent", "Ani", "--day", day)[1]
    assert answer["monthly_count"] == {"Dedi": 8} and saved(path).timetable == plan.timetable


def test_cover_that_nobody_can_give_is_incomplete(tmp_path):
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
def test_bad_cover_arguments_are_named(tmp_path, absent, day, message):
    status, answer = run("cover", project(tmp_path, small_school().plan), "--absent", absent, "--day", day)
    assert status == 2 and message in answer["problems"][0]["message"]


def covers(answer):
    return [(lesson["class"], *lesson["periods"], lesson["cover"]) for lesson in answer["lessons"]]


def test_a_choice_replaces_the_proposal_and_stands_on_the_next_run(tmp_path):
    day = ("cover", project(tmp_path, small_school().plan), "--day", "2027-01-18")
    run(*day, "--absent", "Ani")
    chosen = [("7A", "1", "Dedi"), ("7A", "2", "Cici"), ("7B", "3", "4", "Budi")]
    assert covers(run(*day, "--assign", "7A@2=Cici", "--assign", "7b=budi")[1]) == chosen
    assert covers(run(*day)[1]) == chosen
    assert run(*day, "--present", "Ani")[1]["lessons"] == [] and saved(day[1]) == small_school().plan


def test_two_substitutes_can_change_places_but_nobody_gets_two(tmp_path):
    day = ("cover", project(tmp_path, small_school().plan), "--day", "2027-01-18")
    run(*day, "--absent", "Ani@1-2", "--absent", "Budi")
    answer = run(*day, "--assign", "7A=Cici", "--assign", "7B=Dedi")[1]
    assert covers(answer) == [("7A", "1", "2", "Cici"), ("7B", "1", "2", "Dedi")]
    before = saved(day[1])
    status, answer = run(*day, "--assign", "7B=Cici")
    assert (status, answer["problems"][0]["message"]) == (2, "IPA in 7B (1-2): Cici covers MTK in 7A.")
    assert saved(day[1]) == before


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--absent Ani", "Give --absent TEACHER --day DAY"),
        ("--month 2027-01 --absent Ani", "--month alone"),
        ("--month 2027-13", "'2027-13' is not a month"),
        ("--day Senin", "Nobody is recorded as absent"),
        ("--day Senin --absent Ani --assign Cici", "not of the form"),
        ("--day Senin --absent Ani --assign 8A=Cici", "No lesson is left open at '8A'"),
    ],
)
def test_flags_that_do_not_fit_are_refused(tmp_path, words, message):
    status, answer = run("cover", project(tmp_path, small_school().plan), *words.split())
    assert status == 2 and message in answer["problems"][0]["message"]


def test_the_month_is_counted_and_written(tmp_path):
    path, out = project(tmp_path, small_school().plan), tmp_path / "month.csv"
    for day in ("2027-01-25", "2027-02-01"):
        run("cover", path, "--absent", "Ani", "--day", day)
    assert run("cover", path, "--month", "01/2027", "--out", out)[1]["monthly_count"] == {"Dedi": 4}
    assert [list(row.values()) for row in rows(out)[:2]] == [["Dedi", "4", "0", "8"], ["Ani", "0", "1", "0"]]


def test_the_ranking_is_listed_and_the_sheet_is_signed_on_its_own_date(tmp_path, capsys):
    school = Builder(days=1, periods=2)
    school.place(school.lesson("Sari Dewi, S.Pd.", "MTK", "7A", 2), 0, 0, 2)
    school.teacher("Budi")
    school.teacher("Cici")
    settings = Settings(place="Pontianak", signed_on="2026-07-13")
    path = project(tmp_path, replace(school.plan, school=replace(school.plan.school, settings=settings)))
    assert main(["cover", str(path), "--absent", "sari", "--day", "2027-01-18", "--out", str(tmp_path / "a.pdf")]) == 0
    assert capsys.readouterr().out.splitlines() == [
        "1-2  7A  MTK  (Sari Dewi, S.Pd.)",
        "  -> Budi: would have to come in, 0 periods so far",
        "     or Cici: would have to come in, 0 periods so far",
    ]
    text = pdf_text(tmp_path / "a.pdf")
    assert "Sari Dewi, S.Pd. Budi" in text and "Pontianak, 18 January 2027" in text
