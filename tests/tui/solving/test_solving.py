from dataclasses import replace

import pytest

from tests.builder import slots
from tests.formats.workbook.books import HEADER, folder, read
from tests.tui.driver import opened, running
from tests.tui.schools import two_classes, where
from tests.tui.solving import stand_ins
from tuisched.errors import TuischedError
from tuisched.model.plan import Plan
from tuisched.project.project import Project
from tuisched.rules.report import report
from tuisched.solve.options import BacktrackSettings
from tuisched.tui.solving import solver

EMPTY, FULL = two_classes(placed=False).plan, two_classes().timetable
NEARLY = FULL[:-1]


def on_disk(place):
    return Project.open(place / "school.tuisched").plan


async def solve_until_nearly_full(app):
    await app.press("s", wait=False)
    await app.until(lambda: app.shows("best so far 91.7%"))


async def test_the_sample_is_pinned_solved_and_all_there_after_a_restart():
    async with running() as app:
        await app.press("t", "enter", "right", "enter", *"fiq", "enter")
        (pin,) = app.plan.timetable
        await app.press("s")
        assert app.shows("164/164 slots · 100%") and app.shows("No rule is broken.")
        solved, grid = app.plan, app.lines[2:19]
        assert pin in solved.timetable and pin.pinned and report(solved.school, solved.timetable).complete
        await app.press("q")
    async with running() as app:
        await app.press("right")
        assert app.plan == solved and app.lines[2:19] == grid


async def test_forward_alone_shows_its_own_result():
    async with running() as app:
        await app.type("t\nSforw\n")
        found = report(app.plan.school, app.plan.timetable)
        assert 100 < found.filled_slots < 164 and app.shows(f"{found.filled_slots}/164 slots")


@pytest.mark.parametrize("search", [stand_ins.until_stopped, stand_ins.deaf])
async def test_keys_work_during_a_solve_and_esc_keeps_the_best(tmp_path, monkeypatch, search):
    stand_ins.use(monkeypatch, search, NEARLY)
    async with opened(EMPTY, tmp_path) as app:
        await solve_until_nearly_full(app)
        await app.press("]", "x", wait=False)
        assert app.shows("Class 7B") and app.shows("Wait for the solve")
        await app.press("escape")
        assert app.shows("Stopped: 91.7%") and on_disk(tmp_path).timetable == NEARLY
        await app.press("u")
        assert app.plan == EMPTY


async def test_a_stopped_solve_never_replaces_a_better_timetable(tmp_path, monkeypatch):
    stand_ins.use(monkeypatch, stand_ins.until_stopped, NEARLY)
    async with opened(replace(EMPTY, timetable=FULL), tmp_path) as app:
        await solve_until_nearly_full(app)
        await app.press("escape")
        assert app.shows("the timetable is as it was") and on_disk(tmp_path).timetable == FULL


async def test_a_long_solve_saves_its_best_as_it_goes(tmp_path, monkeypatch):
    stand_ins.use(monkeypatch, stand_ins.until_stopped, NEARLY)
    monkeypatch.setattr(solver, "SAVE_SECONDS", 0)
    async with opened(EMPTY, tmp_path) as app:
        await app.press("s", wait=False)
        await app.until(lambda: on_disk(tmp_path).timetable == NEARLY)
        assert app.shows("solving…")
        await app.press("escape", "u")
        assert app.plan == EMPTY


async def test_a_solver_that_dies_leaves_a_message_and_its_best(tmp_path, monkeypatch):
    stand_ins.use(monkeypatch, stand_ins.dying, NEARLY)
    async with opened(EMPTY, tmp_path) as app:
        await app.press("s")
        await app.until(lambda: app.shows("stopped unexpectedly"))
        await app.press("enter")
        assert app.shows("11/12 slots") and app.shows("s solve") and on_disk(tmp_path).timetable == NEARLY


@pytest.mark.parametrize("key", ["escape", "P"])
async def test_a_timetable_that_cannot_be_saved_leaves_the_screen(tmp_path, monkeypatch, key):
    def full_disk(*_):
        raise TuischedError("The disk is full.")

    stand_ins.use(monkeypatch, stand_ins.until_stopped, NEARLY)
    monkeypatch.setattr(solver, "SAVE_SECONDS", 1000)
    monkeypatch.setattr("tuisched.store.file.save", full_disk)
    async with opened(EMPTY, tmp_path) as app:
        await solve_until_nearly_full(app)
        await app.press(key)
        await app.until(lambda: app.shows("The disk is full."))
        await app.press("enter")
        assert app.shows("0/12 slots")


async def test_a_solve_is_not_stored_over_data_that_someone_else_changed(tmp_path, monkeypatch):
    stand_ins.use(monkeypatch, stand_ins.until_stopped, NEARLY)
    monkeypatch.setattr(solver, "SAVE_SECONDS", 1000)
    changed = two_classes(placed=False)
    changed.teacher("Sari", unavailable=slots(0, 0))
    async with opened(EMPTY, tmp_path) as app:
        await solve_until_nearly_full(app)
        Project.open(app.shell.project.path).apply(changed.plan, "Day off")
        await app.press("escape")
        assert on_disk(tmp_path) == app.plan == changed.plan


async def test_keep_mends_the_timetable_and_lists_the_changes_by_teacher(tmp_path):
    school = two_classes()
    school.teacher("Eko", unavailable=slots(0, 0, 1, 2))
    async with opened(school.plan, tmp_path) as app:
        await app.type("Skeep\n\n")
        assert app.shows("2 teachers affected") and app.shows("Eko Senin 3 7B · PJOK –")
        assert where(app.plan, 6) == [(1, 2, 1)]
        await app.press("enter")
        assert app.shows("Teacher Eko")


async def test_a_methods_settings_are_checked_and_passed_on(tmp_path, monkeypatch):
    asked = stand_ins.use(monkeypatch, stand_ins.evolving, FULL)
    async with opened(EMPTY, tmp_path) as app:
        await app.type("Sgenetic\nsoon\n")
        assert app.shows("Type a number from") and not asked
        await app.press("ctrl+u", *"30", "down", *"24", "enter", wait=False)
        await app.until(lambda: app.shows("Generation 3, fitness: ● best 0.333 ○ mean 1.5 × worst 2"))
        await app.press("escape")
        assert (asked[0].method, asked[0].time_limit, asked[0].genetic.population) == ("genetic", 30, 24)
        await app.press("escape")
        assert not app.shows("Generation")
        await app.press(*"Sback", "enter", "down", "right", "enter", "escape")
        assert asked[1].backtrack == BacktrackSettings(forward_checking=False)


async def test_an_empty_project_says_what_to_do(tmp_path):
    async with opened(Plan(), tmp_path) as app:
        await app.press("s")
        assert app.shows("There is nothing to solve yet.")


@pytest.mark.parametrize("with_rule", [False, True])
async def test_a_school_with_room_to_spare_and_no_rules_is_told_where_to_add_them(tmp_path, with_rule):
    plan = read(folder(tmp_path, Lessons=HEADER + "Sari,IPA,7A,2")).plan
    async with opened(plan, tmp_path) as app:
        if with_rule:
            await app.type("3astart morning\n")
            await app.press("ctrl+s", "1")
        await app.press("s")
        assert app.shows("Solved: 100%") and app.shows("For early starts") != with_rule
