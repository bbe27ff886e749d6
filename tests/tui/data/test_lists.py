from rich.cells import cell_len

from tests.builder import Builder, lessons_of
from tests.project.editing.schools import places, timetabled
from tests.tui.driver import opened
from tuisched.project.editing.named import add_named
from tuisched.project.project import Project

ODD_NAMES = ("[Lab]", "[/x]", ":cat:", "Qur'an", "أحمد", "李老师")


def first_words(app, count):
    return [line.split()[0] for line in app.lines[3 : 3 + count]]


async def test_rows_are_sorted_found_edited_together_and_duplicated(tmp_path):
    async with opened(timetabled().plan, tmp_path) as app:
        await app.press("2", "f5", "o", "enter")
        assert first_words(app, 3) == ["Budi", "Sari", "Sari"]
        await app.press(*"/mat", "enter")
        assert app.shows("2 of 3 lessons") and not app.shows("Science")
        await app.press("*", "enter", *"Citra", "ctrl+s")
        assert lessons_of(app.plan)[:2] == [("Citra", "Maths", "7A", 3), ("Citra", "Maths", "7B", 2)]
        await app.press("escape", "home", *"d\t\t7C", "ctrl+s")
        assert lessons_of(app.plan)[3] == ("Budi", "Science", "7C", 2)


async def test_deleting_what_is_in_use_says_what_goes_and_can_be_undone(tmp_path):
    before = timetabled().plan
    async with opened(before, tmp_path) as app:
        await app.press("2", "f6", "x")
        assert app.shows("Deletes 2 lessons") and app.shows("Takes 5 periods (2 pinned)") and app.shows("enter delete")
        await app.press("enter")
        assert places(app.plan) == {(3, 0, 0, 2)}
        await app.press("u", "f5", "home", "enter", *"\t\t\t2", "ctrl+s")
        assert app.shows("Takes 1 period off the timetable") and app.plan == before
        await app.press("enter")
        assert places(before) - places(app.plan) == {(1, 1, 4, 1)}


async def test_work_that_is_loaded_while_a_question_is_open_survives_the_answer(tmp_path):
    async with opened(timetabled().plan, tmp_path) as app:
        await app.press("2", "f5", "x")
        other = Project.open(app.shell.project.path)
        other.apply(add_named(other.plan, "rooms", {"name": "Hall"}).plan, "add")
        app.shell.project.reload()  # as a running solve does before it saves
        await app.press("enter")
        assert list(app.plan.school.lessons) == [2, 3] and len(app.plan.school.rooms) == 2


async def test_odd_names_show_as_typed_and_keep_the_columns_straight(tmp_path):
    school = Builder()
    for name in ODD_NAMES:
        school.lesson(name, name, "7A", 3)
    async with opened(school.plan, tmp_path) as app:

        def columns_of(mark):
            rows = [next(line for line in app.lines if name in line and mark in line) for name in ODD_NAMES]
            return {cell_len(row[: row.rindex(mark)]) for row in rows}

        for keys, mark in ((("2", "f6"), "3 of 30"), (("f5",), " 7A "), (("m",), " 3 ")):
            await app.press(*keys)
            assert len(columns_of(mark)) == 1
        await app.press("escape", "a", "[")
        assert app.shows("[Lab] 3 of 30") and app.shows("[/x] 3 of 30")
        await app.press("escape", "escape", "f6", "down", "x")
        assert app.shows("Delete [/x]?") and app.shows("[/x] in 7A")
        await app.press("enter")
        assert app.shows("Deleted [/x]")
