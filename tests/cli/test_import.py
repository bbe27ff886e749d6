import re
from pathlib import Path

import pytest

from tests.builder import Builder, lessons_of
from tests.formats.workbook.books import HEADER, folder
from tuisched.formats.exports import export
from tuisched.project.project import Project

ONE = HEADER + "Sari,IPA,7A,2\n"
PROJECT = Path("a.tuisched")


def stored():
    with Project.open(PROJECT) as project:
        return project.plan


def test_a_correction_is_shown_first_and_keeps_the_pin(tuisched, tmp_path):
    first = folder(tmp_path, Lessons=ONE, Pins="Class,Subject,Day,Periods\n7A,IPA,Senin,1-2")
    assert "Made a.tuisched" in tuisched("import", first, "--into", PROJECT).said
    before, words = stored(), ("import", folder(tmp_path, Lessons=ONE + "Budi,IPS,7A,2"), "--into", PROJECT)
    trial = tuisched(*words, "--dry-run", "--json")
    assert "+ Lesson IPS in 7A (2 periods; Budi)" in trial.answer["changes"] and stored() == before
    done = tuisched(*words)
    assert (done.status, done.out, len(lessons_of(stored())), stored().timetable) == (0, "", 2, before.timetable)
    assert "Nothing changed" in tuisched(*words).said


def test_a_failed_import_changes_nothing_and_lists_every_error(tuisched, tmp_path):
    wrong = folder(tmp_path, Lessons=ONE + "Budi,IPS,7A,dua\nAni,Seni,7A,3,2+2")
    assert (tuisched("import", wrong, "--into", PROJECT).status, PROJECT.exists()) == (2, False)
    tuisched("import", folder(tmp_path, Lessons=ONE), "--into", PROJECT)
    files = {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}
    ended = tuisched("import", wrong, "--into", PROJECT, "--json")
    assert files == {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}
    places = [problem["message"].partition(":")[0] for problem in ended.answer["problems"]]
    assert places == ["Lessons.csv, row 3, column D (Hours)", "Lessons.csv, row 4, column E (Blocks)"]


def test_a_foreign_file_is_not_written_over(tuisched, tmp_path):
    PROJECT.write_bytes(b"my notes")
    assert tuisched("import", folder(tmp_path, Lessons=ONE), "--into", PROJECT).status == 2
    assert PROJECT.read_bytes() == b"my notes"


def test_flags_answer_the_readers_questions(tuisched, tmp_path):
    path = folder(tmp_path, Lain="Siapa;Apa;Kelas;JP\nSari;IPA;7A, 7B;4\n;IPS;7A;1", Catatan="Rapat;Senin")
    flags = [
        "--sheet",
        "Lain=Lessons",
        "--sheet",
        "Catatan=skip",
        "--column",
        "Siapa=Teacher",
        "--column",
        "Lain!@B=Mapel",
    ]
    ended = tuisched("import", path, "--into", PROJECT, *flags, "--hours", "total", "--blanks", "above", "--json")
    assert ended.answer["problems"] == []
    assert lessons_of(stored()) == [("Sari", "IPA", "7A", 2), ("Sari", "IPA", "7B", 2), ("Sari", "IPS", "7A", 1)]


def test_the_real_workbook_imports_with_more_periods_than_slots(tuisched, shared):
    ended = tuisched("import", shared / "cases/real/smp-15-classes.xlsx", "--into", PROJECT, "--json")
    assert (ended.status, ended.answer["required_periods"], ended.answer["class_slots"]) == (0, 15 * 42, 15 * 41)
    assert {problem["severity"] for problem in ended.answer["problems"]} == {"warning"}
    assert tuisched("check", PROJECT).status == 1


CONTROLS = "\x1b[2J\x1b]0;title\x07\x9b31m\x08\u202e"


@pytest.mark.parametrize("kind", ["csv", "fet"])
def test_control_characters_never_reach_the_terminal(tuisched, tmp_path, kind):
    if kind == "csv":
        text = f"Teacher,Subject,Class,Hours,{CONTROLS}x\nSari{CONTROLS.replace(';', '')},IPA{CONTROLS},7A,40,y"
        source = folder(tmp_path, Lessons=text)
    else:
        builder, source = Builder(), Path("a.fet")
        builder.lesson("Sari", "IPA", "7A", 40)
        export(builder.plan, source)
        source.write_text(source.read_text("utf-8").replace("Sari", "Sari&#x9b;2J&#13;&#x202e;"), "utf-8")
    tuisched("import", folder(tmp_path, Lessons=ONE), "--into", PROJECT)
    commands = (["import", source, "--into", PROJECT], ["check", source], ["check", f"{CONTROLS}.xlsx"])
    printed = "".join(ended.out + ended.said for ended in (tuisched(*words, "--json") for words in commands))
    assert "Sari" in printed and not re.search("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]", printed)
