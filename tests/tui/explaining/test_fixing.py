from tests.builder import Builder, slots
from tests.tui.driver import opened
from tuisched.rules.report import report


def overloaded():
    school = Builder(days=2, periods=2)
    for name in ("7A", "7B"):
        school.lesson("[b]Sari[/x]", "IPA", name, 2, (2,))
        school.lesson(f"Guru {name}", "IPS", name, 2, (2,))
    school.teacher("[b]Sari[/x]", unavailable=slots(1, 1))
    return school


async def test_a_solve_that_falls_short_offers_a_fix_that_one_key_applies_and_u_undoes(tmp_path):
    async with opened(overloaded().plan, tmp_path) as app:
        assert app.lines[1].startswith(" ✗ [b]Sari[/x] has 4 periods to teach, and only 3 can be used.")
        await app.press("s")
        assert app.shows("It is proved that no complete timetable exists.")
        assert app.shows("1 Make [b]Sari[/x] available on Selasa 2.")
        partial = app.plan
        await app.press("1")
        assert report(app.plan.school, app.plan.timetable).complete
        assert app.plan.school.teachers[1].unavailable == frozenset()
        assert "✗" not in app.text
        await app.press("u")
        assert app.plan == partial
        assert app.lines[1].endswith("F fixes")


async def test_why_an_empty_slot_is_empty_leads_on_to_the_fixes(tmp_path):
    school = overloaded()
    school.place(3, 0, 0, 2)
    school.place(2, 1, 0, 2)
    async with opened(school.plan, tmp_path) as app:
        await app.press("w")
        assert app.shows("Why is Senin 1 empty for 7A?")
        assert app.shows("On Senin 1-2, [b]Sari[/x] teaches IPA in 7B.")
        await app.press("F")
        assert app.shows("Each was tried, and gives a complete timetable:")
        await app.press("escape")
        assert app.plan == school.plan


async def test_the_banner_follows_pins_and_the_language(tmp_path):
    school = Builder()
    school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 0, pinned=True)
    school.place(school.lesson("Sari", "IPA", "7B", 1), 0, 0, pinned=True)
    async with opened(school.plan, tmp_path) as app:
        assert "Two pins clash" in app.lines[1]
        await app.press("L")
        assert "Dua kunci bentrok" in app.lines[1]
        await app.press("p")
        assert "bentrok" not in app.lines[1]


async def test_a_complete_timetable_has_nothing_to_fix(tmp_path):
    school = Builder()
    school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 0)
    async with opened(school.plan, tmp_path) as app:
        await app.press("F")
        assert app.shows("Nothing is left to place, and no must is broken.")
