"""The matrix, pasted rows, the painter and the week."""

from tests.builder import lessons_of, slots
from tests.project.editing.schools import places, timetabled
from tests.tui.driver import opened


async def test_hours_are_typed_into_the_matrix_with_running_totals(tmp_path):
    async with opened(timetabled().plan, tmp_path) as app:
        await app.press("2", "f5", *"maEko\tArt", "enter", "4", "enter", "f")
        assert lessons_of(app.plan)[3:] == [("Eko", "Art", "7A", 4), ("Eko", "Art", "7B", 4)]
        assert app.shows("Total 7/8 ✓8")
        await app.resize(160, 45)
        await app.press("5", "up")
        assert app.shows("Total 7/8 ✗9")
        await app.press("x")
        assert app.shows("Takes 2 periods off the timetable")
        await app.press("escape", "u", "escape")
        assert [row[3] for row in lessons_of(app.plan)] == [3, 2, 2, 4, 4]


async def test_pasted_rows_are_previewed_and_a_faulty_one_is_mended_in_place(tmp_path):
    async with opened(timetabled().plan, tmp_path) as app:
        await app.press("2")
        await app.paste("Guru\tMapel\tKelas\tJP\nEko\tArt\t7A\t2\n\t\t7B\tdua\n")
        assert app.shows("Enter adds 1 lesson, holds back 1 row") and app.shows("new teacher: Eko")
        assert len(app.plan.school.lessons) == 3
        await app.press("enter", "end", "e", "1", "enter", "enter")
        assert lessons_of(app.plan)[3:] == [("Eko", "Art", "7A", 2), ("Eko", "Art", "7B", 1)]
        assert app.shows("5 lessons")


async def test_a_day_or_a_row_is_painted_by_one_key_and_a_row_leaves_a_day_off_alone(tmp_path):
    async with opened(timetabled().plan, tmp_path) as app:
        await app.press("2", "f6", "v", "right", "d", "r", "r", "left", "down", "space")
        assert app.shows("~rather not") and app.shows("free for 3 periods, needed for 5") and app.shows("no longer fit")
        await app.press("escape")
        assert app.shows("Leave without saving")
        await app.press("n", "enter")
        sari = app.plan.school.teachers[1]
        assert (sari.unavailable, sari.rather_not) == (slots(0, 1) | slots(1, 0, 1, 3, 4), slots(0, 0))


async def test_one_day_is_made_to_differ_and_a_period_in_use_is_asked_about(tmp_path):
    before = timetabled().plan
    async with opened(before, tmp_path) as app:
        await app.press("2", "f3", "right", "d", "2", "ctrl+s")
        assert app.shows("Takes 1 period off the timetable: Maths in 7A")
        await app.press("enter")
        assert [len(day.periods) for day in app.plan.school.week.days] == [5, 2]
        await app.press("u", "left", "x")
        assert app.shows("Takes 3 periods (1 pinned)")
        await app.press("escape", *"bUpacara\t\tb", "ctrl+s")
        assert app.plan.school.week.days[0].periods[0].pause == "Upacara"
        assert len(places(app.plan)) == len(places(before))
