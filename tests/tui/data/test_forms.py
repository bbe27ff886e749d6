from tests.builder import lessons_of
from tests.project.editing.schools import timetabled
from tests.tui.driver import opened
from tuisched.language import set_language


def line_after(app, words):
    return next(app.lines[at + 1] for at, line in enumerate(app.lines) if words in line)


async def test_errors_stand_beside_their_fields_and_what_was_typed_can_be_mended(tmp_path):
    async with opened(timetabled().plan, tmp_path) as app:
        await app.press("2", "f5", *"abu\t\t7A\t3x", "ctrl+s")
        assert "must be filled in" in line_after(app, "│ Subject")
        await app.press(*"sc", "ctrl+s")
        assert "'3x' is not a whole number" in line_after(app, "Hours a week  3x")
        await app.press("backspace")
        assert not app.shows("whole number") and app.shows("Budi ✗ 5 of 4 · 7A 6 of 8")
        await app.press("ctrl+s")
        assert lessons_of(app.plan)[3:] == [("Budi", "Science", "7A", 3)]


async def test_esc_first_declines_a_suggestion_and_a_new_name_is_announced(tmp_path):
    set_language("id")
    async with opened(timetabled().plan, tmp_path) as app:
        await app.press("2", "f5", "enter", *"Bud")
        assert app.shows("▸ Budi") and app.shows("esc pakai ketikan")
        await app.press("escape")
        assert app.shows("guru baru: Bud")
        await app.press("ctrl+s")
        assert lessons_of(app.plan)[0] == ("Bud", "Maths", "7A", 3)


async def test_pasted_text_is_cleaned_and_pasted_cells_leave_the_form_for_the_preview(tmp_path):
    async with opened(timetabled().plan, tmp_path) as app:
        await app.press("2", "f6", "a")
        await app.paste("Ci\x07tra\r\n")
        assert app.shows("Name Citra")
        await app.paste("Dian\nEko\n")
        assert app.shows("Enter adds 2 teachers")
        await app.press("enter", "f5", "c")
        await app.paste("8A\n8B")
        await app.press("ctrl+s")
        assert [each.name for each in app.plan.school.teachers.values()] == ["Sari", "Budi", "Dian", "Eko"]
        assert [row[2] for row in lessons_of(app.plan)[3:]] == ["8A", "8B"]
