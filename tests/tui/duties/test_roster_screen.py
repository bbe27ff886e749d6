from tests.duties.crew import Crew, judged, on_duty, small_school
from tests.tui.driver import opened
from tuisched.model.plan import Plan
from tuisched.project.samples import sample_named


def lab():
    crew = Crew("[Ani]", "Budi", "Cici")
    crew.shift("Senin 07:00-10:00", 1, "[Ani]")
    crew.shift("Senin 10:00-13:00", 1, "Budi")
    crew.shift("Selasa 07:00-10:00", 1)
    crew.busy("Cici", "Selasa 08:00-09:00", "exam")
    crew.busy("[Ani]", "Selasa 07:00-08:00")
    return crew


async def test_the_sample_gives_candidates_to_compare_keep_and_undo(tmp_path):
    async with opened(sample_named("lab-roster").read(), tmp_path) as app:
        await app.press("4", "s")
        assert app.shows("[x] lecture") and app.shows("[x] exam")
        await app.press("enter")
        assert app.shows("Candidate 3 ✓ 58/58 posts · 2-3 shifts each") and not app.plan.duties.roster
        await app.press("c", "enter")
        assert app.shows("of 58 posts agree")
        await app.press("escape", "down", "enter")
        assert judged(app.plan).complete and app.shows("Keep Candidate 2") and app.shows("19:00-22:00")
        await app.press("u")
        assert not app.plan.duties.roster and app.shows("· empty ·")


async def test_unticking_a_kind_frees_the_people_that_it_held(tmp_path):
    crew = Crew()
    crew.shift("Senin 07:00-10:00")
    crew.busy("Ani", "Senin 08:00-09:00", "exam")
    async with opened(crew.plan, tmp_path) as app:
        await app.press("4", "s", "space")
        assert app.shows("[ ] exam")
        await app.press("enter")
        await app.press("enter")
        assert on_duty(app.plan) == [["Ani"]] and judged(app.plan).complete


async def test_choosing_by_hand_gives_reasons_and_refuses_a_clash(tmp_path):
    async with opened(lab().plan, tmp_path) as app:
        await app.press("4", "n")
        assert app.shows("Budi could take it.") and app.shows("[Ani] is busy (lecture), 07:00-08:00.")
        await app.type("\ncici\n")
        assert app.shows("Cici is busy (exam), 08:00-09:00.") and on_duty(app.plan)[2] == []
        await app.press("enter", "enter", "enter")
        assert on_duty(app.plan)[2] == ["Budi"] and app.shows("*Budi")
        await app.press("p")
        assert not app.shows("*Budi")
        await app.press("x")
        assert app.plan == lab().plan


async def test_swapping_shows_the_outlook_first(tmp_path):
    async with opened(lab().plan, tmp_path) as app:
        await app.press("4", "m", "right")
        assert app.shows("✗ Selasa 07:00-10:00: [Ani] is busy")
        await app.press("left", "down", "enter")
        assert on_duty(app.plan) == [["Budi"], ["[Ani]"], []]
        await app.press("v")
        assert app.shows("[Ani] · 1 shift, 3 h") and app.shows("●Duty") and app.shows("lecture")


async def test_a_roster_is_entered_from_nothing(tmp_path):
    async with opened(Plan(), tmp_path) as app:
        await app.type("4gSenin-Selasa\t16:00\t22:00\t3\t1\tputri\t19:00")
        assert app.shows("4 shifts, 4 posts: 16:00-19:00 and 19:00-22:00")
        await app.press("ctrl+s")
        await app.type("]]aAni\nputri\nKalkulus\nBudi\n\n\n")
        await app.press("escape")
        await app.type("]]aBudi\nSenin\n16:00\n17:00\n\n")
        await app.press("escape")
        await app.type("]aKalkulus\nSelasa\n16:00\n17:00\n\n")
        await app.press("escape")
        await app.type("l\n3\n\n\ns\n")
        await app.press("enter")
        assert on_duty(app.plan) == [["Ani"], ["Budi"], ["Budi"], ["Ani"]]
        assert [shift.avoid for shift in app.plan.duties.shifts.values()] == [(), ("putri",)] * 2
        assert app.plan.duties.caps.shifts_per_week == 3 and app.shows("~Ani")


async def test_deleting_a_person_asks_first_and_drops_stale_candidates(tmp_path):
    async with opened(lab().plan, tmp_path) as app:
        await app.press("4", "s", "enter")
        await app.press("]", "x")
        assert app.shows("1 post of the roster") and app.shows("1 commitment")
        await app.press("enter", "[")
        assert on_duty(app.plan) == [[], ["Budi"], []] and not app.shows("Candidate 1")


async def test_a_hand_made_roster_shows_its_agreement_and_clashes(tmp_path):
    (tmp_path / "own.csv").write_text("Jam,Senin,Selasa\n07.00-10.00,[Ani],Cici\n10.00-13.00,Tamu,\n")
    async with opened(lab().plan, tmp_path) as app:
        await app.press("4", "h")
        await app.paste(str(tmp_path / "own.csv"))
        await app.press("enter")
        assert app.shows("1 of 3 posts agree (33.3%).") and app.shows("Cici is busy (exam)")
        assert app.shows("There is no person 'Tamu'")


async def test_printing_writes_the_file_and_asks_before_replacing_it(tmp_path):
    async with opened(lab().plan, tmp_path) as app:
        for expected in ("Saved as", "Replace?"):
            await app.press("4", "P", "tab", "tab")
            await app.paste(str(tmp_path / "out.csv"))
            await app.press("enter")
            assert app.shows(expected)
            await app.press("escape")
        assert "Senin,10:00,13:00,Budi" in (tmp_path / "out.csv").read_text("utf-8")


async def test_teachers_join_with_one_key_and_a_clash_is_flagged_in_both_languages(tmp_path):
    async with opened(small_school().plan, tmp_path) as app:
        await app.press("4", "t")
        assert len(app.plan.duties.staff) == 5
        crew = Crew(school=small_school().plan)
        crew.shift("Senin 07:00-08:00", 1, "Ani")
        app.shell.change(crew.plan, "")
        await app.settle()
        assert app.shows("!Ani") and app.shows("1 clash") and app.shows("Ani teaches MTK in 7A")
        await app.press("L")
        assert app.shows("Ani mengajar MTK di 7A")
