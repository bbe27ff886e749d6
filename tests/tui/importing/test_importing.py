from pathlib import Path

import pytest

from tests.builder import lessons_of
from tests.formats.workbook.books import HEADER, folder, read, spreadsheet
from tests.tui.driver import opened, running
from tuisched.tui.importing.files import FilePicker

COLUMNS = ["Guru", "Mapel", "Kelas", "JP"]


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(FilePicker, "last_chosen", None)


async def preview(app, name):
    await app.press("I" if app.shell.project else "i")
    await app.type(f"{name}\n")


async def test_a_workbook_is_found_previewed_and_imported(tmp_path):
    (tmp_path / "Kurikulum").mkdir()
    spreadsheet(tmp_path / "Kurikulum", {"Tugas": [COLUMNS, ["[b]Sari[/x]\x9b", "IPA", "7A, 7B", 4]]})
    async with running() as app:
        await preview(app, "kuri\nsch")
        assert app.shows("Are the hours per class, or in total?")
        await app.press("down", "enter")
        assert app.shows("Ready to import") and app.shows("[b]Sari[/x] IPA 7B 2")
        assert app.shell.project is None
        await app.press("enter")
        assert lessons_of(app.plan) == [("[b]Sari[/x]", "IPA", "7A", 2), ("[b]Sari[/x]", "IPA", "7B", 2)]


async def test_a_sheet_and_a_column_are_assigned(tmp_path):
    spreadsheet(tmp_path, {"Lain": [["Siapa", "Apa", "Kelas", "Berapa"], ["Sari", "IPA", "7A", 4]]})
    async with running() as app:
        await preview(app, "school")
        await app.press("enter")
        assert app.shows("It cannot be imported yet") and app.shell.project is None
        await app.press("a")
        assert app.shows("not recognised")
        for steps, answer in ((0, "lessons"), (1, "teacher"), (1, "subject"), (2, "hours")):
            await app.press(*["down"] * steps, "a")
            await app.type(f"{answer}\n")
        await app.press("enter")
        assert lessons_of(app.plan) == [("Sari", "IPA", "7A", 4)]


async def test_a_file_is_corrected_while_its_errors_show_and_the_pin_stays(tmp_path):
    pins = "Class,Subject,Day,Periods\n7A,IPA,Senin,1-2"
    before = read(folder(tmp_path, Lessons=HEADER + "Sari,IPA,7A,2", Pins=pins)).plan
    rows = [COLUMNS, ["Sari", "IPA", "7A", 2], ["Budi", "IPS", "7A", "dua"]]
    spreadsheet(tmp_path, {"Tugas": rows})
    async with opened(before, tmp_path) as app:
        await preview(app, "school.x")
        assert app.shows("sheet Tugas, row 3, column D (JP): 'dua' is not a whole number")
        await app.press("enter", "escape")
        assert app.plan == before
        await preview(app, "")
        spreadsheet(tmp_path, {"Tugas": [*rows[:2], ["Budi", "IPS", "7A", 2]]})
        await app.press("r")
        assert app.shows("+ Lesson IPS in 7A") and app.shows("pins: 1/1")
        await app.press("enter")
        assert (len(app.plan.school.lessons), app.plan.timetable) == (2, before.timetable)
        await app.press("u")
        assert app.plan == before


async def test_a_damaged_file_is_named(tmp_path):
    Path("old.xlsx").write_bytes(b"PK\x03\x04")
    async with running() as app:
        await preview(app, "old")
        await app.press("right", "a", "h", "enter")
        assert app.shows("old.xlsx is damaged") and app.shell.project is None


async def test_the_template_is_made_from_the_file_picker():
    async with running() as app:
        await preview(app, "templ")
        await app.press("enter")
        assert app.shows("The template is ready")
    assert len(read(Path("school.xlsx")).plan.school.week.days) == 5


async def test_a_guess_about_empty_cells_names_the_key_that_changes_it(tmp_path):
    rows = [["Sari", "IPA", "7A", 2], [None, "IPS", "7A", 2], ["Budi", "PAI", "7A", 2], ["Budi", "PAI", "7B", 2]]
    spreadsheet(tmp_path, {"Tugas": [COLUMNS, *rows]})
    async with running() as app:
        await preview(app, "school")
        await app.press("down")
        assert app.shows("Press b to change that.")
        await app.press("b", "enter", "enter")
        assert ("Sari", "IPS", "7A", 2) in lessons_of(app.plan)
