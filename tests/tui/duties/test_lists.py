from tests.duties.crew import Crew, on_duty, small_school, span
from tests.tui.driver import opened


def lab():
    crew = Crew("Ani", "Budi")
    crew.person("Ani", courses=("Kalkulus",))
    crew.shift("Senin 07:00-10:00", 2, "Ani", "Budi")
    crew.busy("Budi", "Selasa 08:00-09:00", "exam")
    crew.meeting("Kalkulus", "Rabu 08:00-09:00")
    return crew.plan


async def retype(app, text):
    await app.press("end", "ctrl+u")
    await app.paste(text)


async def test_a_name_that_is_taken_is_refused_and_a_new_one_shows_in_the_roster(tmp_path):
    async with opened(lab(), tmp_path) as app:
        await app.press("]", "]", "enter")
        await retype(app, "budi")
        await app.press("ctrl+s")
        assert app.shows("is on the staff already") and app.plan == lab()
        await retype(app, "[b]Ana")
        await app.press("ctrl+s", "[", "[")
        assert app.shows("[b]Ana") and on_duty(app.plan) == [["Budi", "[b]Ana"]]


async def test_a_shift_that_needs_fewer_lets_one_go_and_deleting_it_asks_first(tmp_path):
    async with opened(lab(), tmp_path) as app:
        await app.press("]", "]", "]", "enter", "tab", "tab")
        await retype(app, "25:00")
        await app.press("ctrl+s")
        assert app.shows("'25:00'") and app.plan == lab()
        await retype(app, "01:20")
        await app.press("tab")
        await retype(app, "1")
        await app.press("ctrl+s")
        assert app.shows("Senin 07:00-01:20 18 h 20 min 1") and on_duty(app.plan) == [["Ani"]]
        await app.press("x")
        assert app.shows("1 post of the roster") and app.plan.duties.shifts
        await app.press("enter")
        assert app.shows("No shifts yet")
        await app.press("u", "u")
        assert app.plan == lab()


async def test_moving_a_commitment_or_a_course_onto_a_duty_shows_the_clash(tmp_path):
    async with opened(lab(), tmp_path) as app:
        for turns, listed in ((4, "Budi Senin 08:00-09:00 exam"), (1, "Kalkulus Senin 08:00-09:00 lecture Ani")):
            await app.press(*"]" * turns, "enter", "tab")
            await retype(app, "Senin")
            await app.press("ctrl+s")
            assert app.shows(listed)
        await app.press("]", "]")
        assert app.shows("2 clashes") and app.shows("!Ani") and app.shows("!Budi")
        await app.press("[", "[", "x", "[", "x")
        assert not (app.plan.duties.meetings or app.plan.duties.commitments)


async def test_a_schools_shifts_follow_its_bells_and_go_to_its_teachers(tmp_path):
    async with opened(small_school().plan, tmp_path) as app:
        await app.press("4", "g")
        assert app.shows("4 shifts, 4 posts: 07:00-08:20 and 08:20-09:40")
        await app.press("ctrl+s", "s")
        assert app.shows("[x] lesson") and len(app.plan.duties.staff) == 5
        assert app.plan.duties.shifts[4].span == span("Selasa 08:20-09:40")


async def test_only_mending_leaves_the_sound_posts_alone(tmp_path):
    crew = Crew(school=small_school().plan)
    crew.shift("Senin 07:00-08:20", 1, "Ani")
    crew.shift("Senin 08:20-09:40", 1, "Eka")
    async with opened(crew.plan, tmp_path) as app:
        await app.press("4", "s", "space")
        assert app.shows("[x] Only mend")
        await app.press("enter")
        await app.press("enter")
        assert on_duty(app.plan) == [["Cici"], ["Eka"]] and not any(post.pinned for post in app.plan.duties.roster)
