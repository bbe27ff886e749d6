from tests.tui.driver import opened, running
from tests.tui.schools import two_classes
from tuisched.project.project import Project

PLAN = two_classes().plan


async def test_a_version_is_kept_compared_and_restored(tmp_path):
    async with opened(PLAN, tmp_path) as app:
        await app.type("Va[/x] 1\na[/X] 1\n")
        assert app.shows("There is already a version called [/X] 1.")
        await app.press("escape", "escape", "x", "V", "enter")
        assert app.shows("1 teacher affected 2 cells changed") and app.shows("Sari Senin 1 7A · IPA –")
        await app.press("right", "down", "enter")
        assert app.shows("Senin 2 · 07:40-08:20 · empty")
        await app.press("V", "r")
        assert app.plan == PLAN
        await app.press("u")
        assert len(app.plan.timetable) == 7


async def test_two_versions_are_compared_renamed_and_deleted(tmp_path):
    async with opened(PLAN, tmp_path) as app:
        await app.press(*"VaA", "enter", "escape", *"xVaB", "enter", "C", "enter")
        assert app.shows("A → B") and app.shows("2 cells changed")
        await app.press("escape", "x", "y", "e", *"Final", "enter")
        assert [version.name for version in app.shell.project.versions()] == ["Final"]


async def test_a_backup_is_made_and_restored(tmp_path):
    async with opened(PLAN, tmp_path) as app:
        await app.press("B", "a", "escape", "x", "B", "enter", "y")
        assert app.plan == PLAN and app.shows("Restored the backup of")


async def test_a_damaged_project_offers_its_backups(tmp_path):
    path = tmp_path / "school.tuisched"
    with Project.create(path, PLAN) as project:
        project.backup("request")
    path.write_bytes(path.read_bytes()[:5000])
    async with running(path) as app:
        assert app.shows("Go back to one of its backups?")
        await app.press("enter", "enter")
        assert app.plan == PLAN


async def test_next_term_starts_from_a_copy_and_leaves_the_old_one(tmp_path):
    async with opened(PLAN, tmp_path) as app:
        await app.type("Ngenap\n\nx")
        assert len(Project.open(tmp_path / "genap.tuisched").plan.timetable) == 7
        assert Project.open(tmp_path / "school.tuisched").plan == PLAN


async def test_a_change_from_another_window_is_not_overwritten(tmp_path):
    theirs = two_classes()
    theirs.blocks.pop()
    async with opened(PLAN, tmp_path) as app:
        await app.press("b", "enter")
        Project.open(app.shell.project.path).apply(theirs.plan, "Clear")
        await app.press("enter")
        assert app.shows("That cannot be done")
        assert Project.open(app.shell.project.path).plan == app.plan == theirs.plan
