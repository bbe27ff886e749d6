import platformdirs
import pytest
from pypdf import PdfReader

from tests.formats.printing.schools import small_school
from tests.tui.driver import opened


@pytest.fixture(autouse=True)
def documents(tmp_path, monkeypatch):
    folder = tmp_path / "Documents"
    folder.mkdir()
    monkeypatch.setattr(platformdirs, "user_documents_path", lambda: folder)
    return folder


async def test_three_keys_print_everything(tmp_path, documents):
    async with opened(small_school().plan, tmp_path) as app:
        await app.press("P", "enter", "ctrl+s")
        assert app.shows("Saved as")
    assert len(PdfReader(documents / "MTs-Contoh.pdf").pages) == 11


async def test_choices_and_a_new_title_reach_the_page_and_the_project(tmp_path, documents):
    async with opened(small_school().plan, tmp_path) as app:
        await app.type("P\n\tbung\t\t")
        await app.press("right", "tab", "tab", "tab")
        await app.type("Jadwal Baru")
        await app.press("ctrl+s")
        assert app.plan.school.settings.title == "Jadwal Baru"
    (page,) = PdfReader(documents / "MTs-Contoh.pdf").pages
    assert (page.extract_text().splitlines()[:2], round(page.mediabox.width)) == (["Bunga Lestari", "Jadwal Baru"], 935)


async def test_a_calendar_starts_from_the_class_in_view_or_is_made_for_each_teacher(tmp_path, documents):
    async with opened(small_school().plan, tmp_path) as app:
        await app.type("Pcal\n")
        await app.press("ctrl+s")
        await app.press("enter")
        assert "X-WR-CALNAME:7A" in (documents / "MTs-Contoh.ics").read_text(encoding="utf-8")
        await app.type("Pcal\n")
        await app.press("tab", "right")
        assert app.shows("3 files: MTs-Contoh-Arif")
        await app.press("ctrl+s")
        assert app.shows("Saved 3 files")
    assert (documents / "MTs-Contoh-Cahyo.ics").exists()


async def test_a_file_is_replaced_only_after_yes(tmp_path, documents):
    old = documents / "MTs-Contoh.csv"
    old.write_bytes(b"old")
    async with opened(small_school().plan, tmp_path) as app:
        await app.type("Pcsv\n\n\n\n")
        assert app.shows("already has MTs-Contoh.csv")
        await app.press("n")
        assert (app.shows("Save as"), old.read_bytes()) == (True, b"old")
        await app.press("ctrl+s", "y")
    assert old.read_bytes().startswith(b"\xef\xbb\xbfDay,")


async def test_faults_are_explained_and_the_form_stays_as_typed(tmp_path, documents):
    school = small_school()
    async with opened(school.plan, tmp_path) as app:
        await app.type("P\n\tzzz")
        await app.press("ctrl+s")
        assert app.shows("There is no class, teacher or room 'zzz'.")
        await app.press("ctrl+u")
        await app.type("Cahyo")
        await app.press("shift+tab", "c", "ctrl+s")
        assert app.shows("There is nothing to print under Classes")
        await app.press("enter")
        assert app.shows("Whose Cahyo")
    assert list(documents.iterdir()) == []


@pytest.mark.parametrize("keys", ["P\n", "LP\n"], ids=["English", "Indonesian"])
async def test_a_choice_stays_on_one_line_with_its_mark(tmp_path, keys):
    async with opened(small_school().plan, tmp_path) as app:
        await app.type(keys)
        assert app.shows("○ Report") or app.shows("○ Laporan")
        assert not [line for line in app.lines if line.rstrip(" │").endswith("○")]
