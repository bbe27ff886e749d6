from tests.tui.driver import opened, running
from tests.tui.schools import two_classes
from tuisched.language import set_language
from tuisched.project.project import Project
from tuisched.tui.timetable.pane import TimetablePane


async def test_the_first_screen_leads_to_a_new_school_and_to_an_import():
    async with running() as app:
        for key, words in (("n", "Start a school"), ("i", "Import a workbook")):
            assert app.shows(f"{key} {words}")
            await app.press(key)
            assert app.shell.screen.is_modal
            await app.press("escape")


async def test_the_language_and_colours_are_switched_and_remembered(monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.delenv("COLORFGBG", raising=False)
    async with running() as app:
        await app.press("L", "T")
        assert app.shows("Coba contoh") and app.shows("q keluar")
        theme = app.shell.theme
    set_language("en")
    async with running() as app:
        assert app.shows("Coba contoh") and app.shell.theme == theme


async def test_a_recent_project_is_reopened_and_another_found_by_its_path(tmp_path):
    other = tmp_path / "b.tuisched"
    Project.create(other).close()
    async with opened(two_classes().plan, tmp_path) as app:
        await app.press("O", "o", "end", *"somewhere", "enter", "x", "enter")
        assert app.shows("There is no file x.")
        await app.press("backspace")
        await app.paste(f'"{other}"')
        await app.press("enter")
        assert app.shell.project.path == other
        await app.press("O", "end")
        assert app.shows("Reopen school")
        await app.press("enter")
        assert app.shows("SMP Uji")


async def test_a_file_that_is_no_project_gives_a_message_and_stays_as_it_was(tmp_path):
    path = tmp_path / "notes.tuisched"
    path.write_text("notes")
    async with running(path) as app:
        assert app.shows("That cannot be done")
        await app.press("enter")
        assert app.shows("Try a sample") and path.read_text() == "notes"


async def test_a_fault_of_our_own_is_logged_and_the_app_goes_on(tmp_path, monkeypatch):
    monkeypatch.setattr(TimetablePane, "action_pin", lambda self: 1 / 0)
    async with opened(two_classes().plan, tmp_path) as app:
        await app.shell.run_action("pin", app.shell.workspace.panes["timetable"])
        assert isinstance(app.shell.failures.pop(), ZeroDivisionError)
        await app.settle()
        assert app.shows("Something went wrong inside tuisched.") and "Traceback" not in app.text
        assert "ZeroDivisionError" in (tmp_path / "data" / "errors.log").read_text("utf-8")
        await app.press("enter", "x")
        assert len(app.plan.timetable) == 7
