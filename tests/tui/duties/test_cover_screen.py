from tests.builder import slots
from tests.duties.crew import small_school
from tests.tui.driver import opened
from tuisched.model.plan import Plan


async def test_cover_is_proposed_changed_accepted_counted_and_printed(tmp_path):
    plan = small_school().plan
    async with opened(plan, tmp_path) as app:
        await app.type("4Cd18/01/2027\naAni\n\n")
        assert app.shows("1-2 7A MTK Ani ? Dedi") and app.shows("Dedi: same subject") and not app.plan.duties.covers
        await app.type("\nbudi\n")
        assert app.shows("Budi teaches IPA in 7B")
        await app.type("\n\ncici\nA")
        assert app.shows("1-2 7A MTK Ani ✓ Cici") and app.shows("3-4 7B MTK Ani ✓ Dedi")
        await app.press("P", "tab")
        await app.paste(str(tmp_path / "day.html"))
        await app.press("enter")
        assert "Cici" in (tmp_path / "day.html").read_text(encoding="utf-8")
        await app.press("escape", "m")
        assert app.shows("Cover in 2027-01") and app.shows("Cici ━━━━━━━━━━ 2")
        await app.press("escape", "right")
        assert app.shows("Tuesday 2027-01-19") and not app.shows("Cici")
        await app.press("left", "b", "enter")
        assert app.plan == plan
        await app.press("u")
        assert len(app.plan.duties.covers) == 4 and app.plan.timetable == plan.timetable


async def test_without_a_timetable_the_screen_says_what_is_missing(tmp_path):
    async with opened(Plan(), tmp_path) as app:
        await app.type("4Ca")
        assert app.shows("Cover needs a timetable")


async def test_a_lesson_is_split_with_someone_who_is_free_for_part_of_it(tmp_path):
    school = small_school()
    school.teacher("Fani", unavailable=slots(0, 1))
    async with opened(school.plan, tmp_path) as app:
        await app.type("4Cd18/01/2027\naAni\n9\n")
        assert app.shows("'9'") and not app.plan.duties.absences
        await app.press("end", "ctrl+u")
        await app.type("1-2\n\nfani")
        assert app.shows("only 1; otherwise is unavailable")
        await app.press("enter")
        assert app.shows("Absent: Ani (1-2)") and app.shows("1 7A MTK Ani ✓ Fani 2 7A MTK Ani ? Dedi")
        await app.press("down", "y", "up", "x")
        assert [(cover.period, cover.substitute) for cover in app.plan.duties.covers] == [("2", 4)]


async def test_a_date_can_run_another_days_lessons(tmp_path):
    async with opened(small_school().plan, tmp_path) as app:
        await app.type("4Cd20/01/2027\n")
        assert app.shows("There are no lessons on Wednesday 2027-01-20.")
        await app.type("Dsel\naEka\n\n")
        assert app.shows("with the lessons of Selasa") and app.shows("1-2 7B PKn Eka")
