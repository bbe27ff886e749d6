"""What `check` and `solve` say about data that cannot be completed."""

import pytest

from tests.builder import Builder, slots
from tuisched.project.project import Project
from tuisched.rules.report import report

CAUSE = "Sari has 4 periods to teach, and only 3 can be used. Not available on Selasa 2."
FIX = "Make Sari available on Selasa 2."


@pytest.fixture
def project(tmp_path):
    school = Builder(days=2, periods=2)
    for name in ("7A", "7B"):
        school.lesson("Sari", "IPA", name, 2, (2,))
        school.lesson(f"Guru {name}", "IPS", name, 2, (2,))
    school.teacher("Sari", unavailable=slots(1, 1))
    Project.create(tmp_path / "school.tuisched", school.plan).close()
    return tmp_path / "school.tuisched"


def test_check_names_the_cause_without_solving(tuisched, project):
    ended = tuisched("check", project, "--json")
    assert ended.status == 1
    assert ended.answer["impossible"]
    assert ended.answer["problems"] == [{"severity": "error", "message": CAUSE}]


def test_solve_keeps_the_fullest_timetable_and_offers_fixes(tuisched, project):
    before = Project.open(project).plan.school
    ended = tuisched("solve", project, "--json")
    answer = ended.answer
    assert (ended.status, answer["placed_periods"], answer["hard_violations"], answer["impossible"]) == (1, 6, 0, True)
    assert answer["causes"] == [CAUSE]
    assert ended.said.count(CAUSE) == 1
    assert answer["fixes"][0] == {"steps": [FIX], "applied": False}
    assert f"1. {FIX}" in ended.said
    [unplaced], [first, second] = answer["unplaced"], answer["empty_slots"]
    assert "Sari" in unplaced["reasons"][0]
    assert first["candidates"][0]["lesson"] == second["candidates"][0]["lesson"] == unplaced["lesson"]
    assert Project.open(project).plan.school == before
    assert f"2 periods not placed. {unplaced['reasons'][0]}" in tuisched("check", project).said


def test_fix_changes_the_project_and_keeps_the_earlier_data(tuisched, project):
    before = Project.open(project).plan.school
    ended = tuisched("solve", project, "--fix", "--json")
    assert (ended.status, ended.answer["status"], ended.answer["impossible"]) == (0, "complete", False)
    assert ended.answer["fixes"][0]["applied"]
    saved = Project.open(project)
    assert report(saved.plan.school, saved.plan.timetable).complete
    assert saved.version_plan(saved.versions()[0]).school == before


def test_a_weak_method_is_not_taken_for_a_proof(tuisched, tmp_path):
    school = Builder(days=1, periods=2)
    school.lesson("Sari", "IPA", "7A", 1)
    school.lesson("Budi", "IPS", "7A", 1)
    school.teacher("Budi", unavailable=slots(0, 1))
    Project.create(tmp_path / "easy.tuisched", school.plan).close()
    answer = tuisched("solve", "easy.tuisched", "--method", "forward", "--json").answer
    assert (answer["status"], answer["impossible"], answer["fixes"]) == ("partial", False, [])


def test_the_real_workbook_has_its_overload_said_once(tuisched, shared):
    answer = tuisched("check", shared / "cases/real/smp-15-classes.xlsx", "--json").answer
    errors = [problem["message"] for problem in answer["problems"] if problem["severity"] == "error"]
    assert errors[0] == "All 15 classes need 42 periods each, and the week has room for only 41."
    assert errors[1].startswith("Hesti Santosa, S.S. has 36 periods to teach, and only 32 can be used.")
    assert len(errors) == 3
