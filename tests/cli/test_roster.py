import openpyxl
import pytest
from icalendar import Calendar

from tests.duties.commands import pdf_text, project, rows, run, saved
from tests.duties.crew import Crew, on_duty, small_school
from tuisched.cli.main import main
from tuisched.project.samples import sample_named


def test_the_labs_csv_holds_against_its_own_sheets(shared, tmp_path):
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


def test_a_workbook_is_never_changed_and_candidates_are_listed():
    path = sample_named("lab-roster").path
    content = path.read_bytes()
    status, answer = run("roster", path, "--candidates", 3, "--pick", 2, "--seed", 5)
    assert (status, answer["method"], answer["seed"], answer["kept"]) == (0, "exact", 5, 2)
    assert [each["agreement"] == 100 for each in answer["candidates"]] == [False, True, False]
    assert run("roster", path, "--out", path)[0] == 2 and path.read_bytes() == content


def test_a_project_is_saved_and_ignoring_holds_for_the_run(tmp_path):
    crew = Crew()
    crew.shift("Senin 07:00-10:00")
    crew.busy("Ani", "Senin 08:00-09:00", "exam")
    path = project(tmp_path, crew.plan)
    status, answer = run("roster", path)
    assert (status, answer["status"]) == (1, "partial") and "Ani is busy (exam)" in answer["problems"][0]["message"]
    assert run("roster", path, "--ignore", "exma")[0] == 2
    assert run("roster", path, "--ignore", "Ujian")[0] == 0
    assert on_duty(saved(path)) == [["Ani"]] and saved(path).duties.ignored == ()


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_an_export_agrees_wholly_with_itself(tmp_path, ending):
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


def test_each_person_gets_a_calendar_with_a_reminder(tmp_path):
    crew = Crew("Ani", "../Budi")
    crew.shift("Minggu 22:00-06:00", 2)
    assert run("roster", project(tmp_path, crew.plan), "--out", tmp_path / "duty.ics", "--reminder", 45)[0] == 0
    assert sorted(path.name for path in tmp_path.glob("*.ics")) == ["duty-Ani.ics", "duty-Budi.ics", "duty.ics"]
    (event,) = Calendar.from_ical((tmp_path / "duty-Ani.ics").read_bytes()).events
    assert (event.start.weekday(), event.start.hour, event.end.weekday(), event.end.hour) == (6, 22, 0, 6)
    assert [alarm["trigger"].dt.total_seconds() for alarm in event.walk("VALARM")] == [-45 * 60]


def test_the_printed_roster_shows_gaps_clashes_and_each_persons_share(tmp_path):
    crew = Crew()
    crew.shift("Senin 07:00-08:20", 2, "Ani", pinned=True, place="<Gerbang>")
    crew.busy("Ani", "Senin 08:00-09:00", "exam")
    path = project(tmp_path, crew.plan)
    assert [run("roster", path, "--out", tmp_path / name)[0] for name in ("out.pdf", "out.html")] == [1, 1]
    text = pdf_text(tmp_path / "out.pdf")
    assert "Ani is busy (exam), 08:00-09:00." in text and "— marks a post that is not filled." in text
    assert "Ani 1 1.33 Senin 07:00-08:20 <Gerbang>" in text
    assert "<Gerbang>" not in (tmp_path / "out.html").read_text(encoding="utf-8")


def test_the_exported_workbook_is_a_source_whose_roster_can_be_kept(tmp_path):
    book = tmp_path / "out.xlsx"
    first = run("roster", sample_named("lab-roster").path, "--out", book)[1]
    assert run("roster", book, "--keep", "--seed", 2)[1]["roster"] == first["roster"]
    assert run("roster", book, "--seed", 2)[1]["roster"] != first["roster"]


def test_one_persons_shifts_are_found_by_a_short_name(tmp_path):
    crew = Crew("Sari Dewi, S.Pd.", "Budi")
    crew.shift("Senin 07:00-10:00", 2)
    run("roster", project(tmp_path, crew.plan), "--person", "sari", "--out", tmp_path / "own.csv")
    assert [row["Name"] for row in rows(tmp_path / "own.csv")] == ["Sari Dewi, S.Pd."]


def test_a_schools_shifts_go_to_its_teachers_and_are_listed(tmp_path, capsys):
    crew = Crew()
    crew.base = small_school().plan
    crew.shift("Senin 07:00-09:40", 3)
    assert main(["roster", str(project(tmp_path, crew.plan))]) == 1
    printed = capsys.readouterr()
    assert printed.out == "Senin 07:00-09:40  Dedi; Eka; —\n"
    assert "1 post not filled. Ani teaches MTK in 7A, 07:00-08:20." in printed.err
