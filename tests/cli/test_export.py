import json
import subprocess
import sys

import pytest
from pypdf import PdfReader

from tests.formats.printing.schools import small_school
from tests.formats.workbook.books import folder
from tuisched.cli.main import main
from tuisched.project.project import Project


@pytest.fixture
def school():
    school = small_school()
    school.teacher("Arif Wibowo, S.Pd.", max_hours=None)
    return school


@pytest.fixture
def run(tmp_path, monkeypatch, capsys, school):
    monkeypatch.chdir(tmp_path)

    def run(*words):
        if not (tmp_path / "s.tuisched").exists():
            Project.create(tmp_path / "s.tuisched", school.plan).close()
        status = main(["export", *words, "--json"])
        answer = json.loads(capsys.readouterr().out)
        return status, answer, " ".join(problem["message"] for problem in answer["problems"])

    return run


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx", "a.PDF", "a.html", "a.ics", "a.fet"])
def test_each_format_is_written(run, tmp_path, name):
    status, answer, _ = run("s.tuisched", name)
    assert (status, answer["status"], answer["placed_periods"], answer["files"]) == (0, "complete", 5, [name])
    assert (tmp_path / name).stat().st_size > 200


def test_an_unfinished_timetable_is_written_with_status_1(run, school, tmp_path):
    school.lesson("Cahyo", "IPS", "7B", 2)
    status, answer, problems = run("s.tuisched", "a.csv")
    assert (status, answer["status"], "IPS in 7B" in problems) == (1, "partial", True)
    assert "Matematika" in (tmp_path / "a.csv").read_text(encoding="utf-8")


def test_data_without_a_timetable_converts_with_status_0(run, school):
    school.blocks.clear()
    assert [run("s.tuisched", name)[0] for name in ("a.xlsx", "a.csv")] == [0, 1]


def test_flags_choose_whose_pages_and_the_paper(run):
    run("s.tuisched", "a.pdf", "--teacher", "arif", "--teacher", "BL", "--class", "7 b", "--paper", "a3")
    pages = PdfReader("a.pdf").pages
    assert [page.extract_text().splitlines()[0] for page in pages] == [
        "Class 7B",
        "Arif Wibowo, S.Pd.",
        "Bunga Lestari",
    ]
    assert round(pages[0].mediabox.width) == 1191


def test_a_calendar_for_each_teacher_between_the_dates_given(run, school, tmp_path):
    school.lesson("cahyo/", "IPS", "7B", 1)
    flags = ("--only", "teachers", "--separate", "--term-start", "12/07/2027", "--term-end", "2027-12-17")
    _, answer, _ = run("s.tuisched", "a.ics", *flags)
    assert answer["files"] == ["a-Arif-Wibowo-S-Pd.ics", "a-Bunga-Lestari.ics", "a-Cahyo.ics", "a-cahyo-2.ics"]
    text = (tmp_path / "a-Cahyo.ics").read_text(encoding="utf-8")
    assert (text.count("BEGIN:VEVENT"), "20270713T070000" in text, "UNTIL=20271217" in text) == (1, True, True)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["a.docx"], "End it with .pdf"),
        (["a.pdf", "--teacher", "Cahyu"], "Did you mean 'Cahyo'?"),
        (["a.pdf", "--only", "wall,walls"], "'walls' is not wall"),
        (["a.pdf", "--only", "wall", "--separate"], "Separate files are for"),
        (["a.fet", "--class", "7A"], "whole school"),
        (["none/a.pdf"], "there is no folder"),
    ],
)
def test_bad_usage_is_explained(run, tmp_path, words, message):
    status, _, problems = run("s.tuisched", *words)
    assert (status, message in problems, list(tmp_path.glob("a*"))) == (2, True, [])


def test_the_source_is_never_overwritten(run, tmp_path):
    run("s.tuisched", "a.xlsx")
    before = (tmp_path / "a.xlsx").read_bytes()
    assert run("a.xlsx", "a.xlsx", "--only", "wall")[0] == 2
    assert (tmp_path / "a.xlsx").read_bytes() == before


def test_a_flag_for_another_format_is_reported(run):
    assert "--paper does nothing for a .csv file." in run("s.tuisched", "a.csv", "--paper", "F4")[2]


def test_csv_loads_no_other_formats_library(run):
    run("s.tuisched", "a.csv")
    script = (
        "import sys; from tuisched.cli.main import main; assert main(['export', 's.tuisched', 'b.csv']) == 0;"
        "print(*sorted({'fpdf', 'openpyxl', 'icalendar', 'textual', 'numba'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.split() == []


def test_a_source_of_duties_alone_exports_its_roster(tuisched, tmp_path):
    sheets = {"Staff": "Name\nSari", "Shifts": "Day,Start,End,People\nSenin,07:00,08:00,1", "Periods": None}
    unmade = folder(tmp_path, **sheets)
    made = folder(tmp_path, Roster="Day,Start,End,Name\nSenin,07:00,08:00,Sari", **sheets)
    assert [tuisched("export", source, "a.csv").status for source in (unmade, made)] == [1, 0]
    assert (tmp_path / "a.csv").read_text(encoding="utf-8").split() == ["Day,Start,End,Name", "Senin,07:00,08:00,Sari"]
