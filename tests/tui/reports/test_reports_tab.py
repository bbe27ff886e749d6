from tests.builder import Builder, slots
from tests.tui.driver import opened
from tuisched.model.week import Slot


def college():
    """Sari waits two periods on Senin and is over her cap. Statistika is not placed."""
    b = Builder(2, 4)
    b.teacher("Budi", max_hours=4)
    b.teacher("Sari [/x]", max_hours=1)
    b.group("1A", programme="Reguler")
    b.group("1M", programme="Malam")
    hall, lab = b.room("Aula", building="Utara"), b.room("Lab", unavailable=slots(1, 0, 1, 2, 3))
    b.place(b.lesson("Sari [/x]", "Fisika", "1A", 1, rooms=(hall,)), 0, 0, room=hall)
    b.place(b.lesson("Sari [/x]", "Kimia", "1A", 1, rooms=(lab,)), 0, 3, room=lab)
    late = b.lesson("Budi", "Kalkulus", "1M", 2, (2,), rooms=(hall,))
    b.place(late, 1, 2, 2, room=hall)
    b.lesson("Budi", "Statistika", "1M", 1)
    b.rule("not-in", f"lesson:{late}", when=slots(1, 3), weight=4)
    return b.plan


def line(app, start):
    return " ".join(next(line for line in app.lines if line.strip().startswith(start)).split())


async def test_enter_on_a_broken_wish_goes_to_its_cell(tmp_path):
    async with opened(college(), tmp_path) as app:
        await app.press("5")
        assert app.shows("1 must and 1 wish broken · wish cost 4")
        await app.press("down")
        assert line(app, "~ 4").startswith("~ 4 Kalkulus in 1M is on Selasa 3-4")
        await app.press("enter")
        workspace = app.shell.workspace
        assert workspace.tab == "timetable"
        assert Slot(1, 2) in workspace.panes["timetable"].spot
        assert app.shows("Class 1M")


async def test_a_lesson_that_is_not_placed_can_be_placed_from_its_row(tmp_path):
    async with opened(college(), tmp_path) as app:
        await app.press("5", "]")
        assert line(app, "1M") == "1M Statistika Budi 1 1"
        await app.press("enter", "enter")
        assert len(app.plan.timetable) == 4


async def test_each_teacher_has_bars_for_load_cap_gaps_and_days(tmp_path):
    async with opened(college(), tmp_path) as app:
        await app.press("5", "]", "]")
        assert app.shows("2 teachers · 2 gaps · 1 teacher over the limit")
        assert line(app, "Budi") == "Budi 2/3 ━━━━━━┄┄┄┄ 4 ━━━┄┄ 0 ┄┄┄┄┄ 1 ━┄"
        assert line(app, "Sari") == "Sari [/x] 2/2 ━━━━━━┄┄┄┄ 1 ! +1 2 ━━━━━ 1 ━┄"
        await app.press("down", "enter")
        assert app.shows("Teacher Sari [/x]")


async def test_room_use_counts_against_the_open_periods_and_bars_grow_with_the_screen(tmp_path):
    async with opened(college(), tmp_path) as app:
        await app.press("5", "[", "[")
        assert line(app, "Aula").startswith("Aula Utara 3/8 38% ━")
        assert line(app, "Lab").startswith("Lab 1/4 25% ━")
        narrow = line(app, "Lab").count("━")
        await app.resize(160, 45)
        assert line(app, "Lab").count("━") > narrow


async def test_waiting_is_given_for_each_cohort_and_programme(tmp_path):
    async with opened(college(), tmp_path) as app:
        await app.press("5", "[")
        assert app.shows("Students wait 1 period a day between lessons · Reguler 2 · Malam 0")
        assert line(app, "1A").startswith("1A 2 1 2 2 ━")
