from dataclasses import replace

from tests.builder import Builder, slots
from tests.tui.driver import opened
from tests.tui.schools import two_classes, where
from tuisched.project.project import Project
from tuisched.rules.report import report


def pins(plan):
    return sorted(block.lesson for block in plan.timetable if block.pinned)


async def test_a_few_letters_place_and_pin_and_one_key_unpins_clears_or_undoes(tmp_path):
    async with opened(two_classes(placed=False).plan, tmp_path) as app:
        await app.press("right", "enter", *"ips", "enter")
        assert where(app.plan, 3) == [(1, 0, 2)] and pins(app.plan) == [3]
        assert Project.open(app.shell.project.path).plan == app.plan
        await app.press("p")
        assert pins(app.plan) == []
        await app.press("x")
        assert app.plan.timetable == ()
        await app.press("u", "u")
        assert pins(app.plan) == [3] and app.shows("Undone: Unpin IPS in 7A")
        await app.press("U", "U", "U")
        assert app.plan.timetable == () and app.shows("There is nothing to redo.")


async def test_a_clash_is_refused_with_its_reason(tmp_path):
    async with opened(two_classes(placed=False).plan, tmp_path) as app:
        await app.type("\nipa\n]\nipa")
        assert app.shows("✗ no")
        await app.press("enter")
        assert app.shows("Not done: Sari cannot teach both") and len(app.plan.timetable) == 1


async def test_a_lesson_from_the_list_is_taken_to_its_class(tmp_path):
    async with opened(two_classes(placed=False).plan, tmp_path) as app:
        await app.type("lfiq")
        assert app.shows("Fiqih 7B Fajar 1 of 1 left")
        await app.press("enter", "down", "enter")
        assert app.shows("Class 7B") and where(app.plan, 8) == [(0, 1, 1)] and pins(app.plan) == [8]


async def test_each_target_says_what_a_drop_would_do(tmp_path):
    school = Builder(days=1, periods=5)
    school.teacher("Sari", rather_not=slots(0, 3), unavailable=slots(0, 4))
    school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 0)
    school.place(school.lesson("Budi", "IPS", "7A", 1), 0, 2)
    async with opened(school.plan, tmp_path) as app:
        await app.press("enter")
        assert [line[3] for line in app.lines[3:18] if line[1:2].isdigit()] == list("◆✓⇄~✗")
        for words in ("Free.", "Swaps with IPS in 7A", "breaks a wish: ", "✗ Senin 5 · Sari"):
            await app.press("down")
            assert app.shows(words)
        await app.press("enter")
        assert app.shows("No other moves can help: Sari")
        await app.press("x")
        assert app.shows("First drop the block")
        await app.press("escape")
        assert app.plan == school.plan
        await app.press("up", "up", "enter", "up", "up", "enter")
        assert (where(app.plan, 1), where(app.plan, 2)) == ([(0, 2, 1)], [(0, 0, 1)])


async def test_a_taken_target_offers_chains_and_one_key_applies_one(tmp_path):
    school = two_classes()
    async with opened(school.plan, tmp_path) as app:
        await app.press("enter", "right", "enter")
        assert app.shows("1 3 more moves ✓ breaks nothing") and app.shows("IPA in 7B: Selasa 1-2 → Senin 1-2")
        await app.press("1")
        assert where(app.plan, 1) == [(1, 0, 2)] and report(app.plan.school, app.plan.timetable).complete
        await app.press("u")
        assert app.plan == school.plan


async def test_the_solver_makes_room_as_one_undo_step(tmp_path):
    school = two_classes()
    async with opened(school.plan, tmp_path) as app:
        await app.press("enter", "right", "enter", "end", "up")
        assert app.shows("the solver moves as few others as it can")
        await app.press("enter")
        assert app.shows("What the solve changed")
        assert where(app.plan, 1) == [(1, 0, 2)] and pins(app.plan) == [1]
        assert report(app.plan.school, app.plan.timetable).complete
        await app.press("escape", "u")
        assert app.plan == school.plan


async def test_a_block_is_split_and_joined_again(tmp_path):
    school = Builder(days=2, periods=3)
    school.place(school.lesson("Sari", "IPA", "7A", 2, (2,)), 0, 0, 2)
    async with opened(school.plan, tmp_path) as app:
        await app.press("down", "-", "escape")
        assert app.plan == school.plan
        await app.press("-", "right", "enter")
        assert where(app.plan, 1) == [(0, 0, 1), (1, 1, 1)] and app.shows("are now 1+1, not 2")
        await app.press("+")
        assert where(app.plan, 1) == [(1, 1, 2)] and app.plan.school == school.school


async def test_a_room_is_changed_but_not_to_a_taken_one(tmp_path):
    school = two_classes()
    lab, hall = school.room("Lab"), school.room("Aula")
    school.blocks[4] = replace(school.blocks[4], room=hall)
    async with opened(school.plan, tmp_path) as app:
        await app.type("raula\n")
        assert app.shows("Not done: Aula cannot hold both") and app.plan == school.plan
        await app.type("rlab\n")
        assert app.plan.timetable[0].room == lab


async def test_a_whole_class_teacher_subject_or_day_is_pinned_or_cleared(tmp_path):
    async with opened(two_classes().plan, tmp_path) as app:
        for name, lessons in (("7b", [5, 6, 7, 8]), ("ips", [3, 5]), ("senin", [1, 2, 5, 6]), ("sari", [1, 7])):
            await app.type(f"ub{name}\n\n")
            assert pins(app.plan) == lessons
        await app.type("bevery\nclear\n")
        assert [block.lesson for block in app.plan.timetable] == [1, 7]
