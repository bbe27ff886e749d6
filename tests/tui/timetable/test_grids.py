from dataclasses import replace

import pytest
from rich.cells import cell_len

from benchmarks.schools import full_school
from tests.builder import Builder, slots, week
from tests.tui.driver import opened
from tests.tui.schools import two_classes
from tuisched.model.week import Day, Period, Week
from tuisched.tui.timetable.rows import period_rows

ODD_NAMES = ["[Lab]", "[/x]", ":cat:", "Qur'an", "فقه", "数学"]


async def test_the_views_follow_the_lesson_under_the_cursor(tmp_path):
    school = two_classes()
    school.blocks[0] = replace(school.blocks[0], room=school.room("Lab"))
    async with opened(school.plan, tmp_path) as app:
        assert app.shows("Class 7A") and app.shows("Senin 1-2 · 07:00-08:20 · IPA · Sari · Lab")
        for title in ("Teacher Sari", "Room Lab", "Whole school · 7A"):
            await app.press("v")
            assert app.shows(title)
        assert app.shows("7A 7B")
        await app.press("v", "]", "down", "down")
        assert app.shows("Class 7B") and app.shows("Senin 3 · 08:20-09:00 · PJOK · Eko")
        await app.type("/faj\n")
        assert app.shows("Teacher Fajar")


async def test_the_whole_school_scrolls_under_fixed_headers_and_survives_a_resize(tmp_path):
    async with opened(full_school(16), tmp_path) as app:
        await app.press("v", "v", "end", "pagedown", "pagedown", "pagedown")
        for size in ((80, 24), (160, 45), (30, 8), (80, 24)):
            await app.resize(*size)
            if size[0] >= 80:
                assert "Kelas 16" in app.lines[2] and "Kelas 1 " not in app.lines[2]
                assert any(line.startswith(" Jumat ") for line in app.lines[3:-5])


async def test_without_colour_each_state_has_its_sign_and_can_be_read(tmp_path, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    school = Builder(days=1, periods=5, break_after=2)
    school.group("7A", unavailable=slots(0, 5))
    school.teacher("Budi", rather_not=slots(0, 1))
    school.teacher("Citra", unavailable=slots(0, 3))
    school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 0, pinned=True)
    school.place(school.lesson("Budi", "IPS", "7A", 1), 0, 1)
    school.place(school.lesson("Citra", "PKn", "7A", 1), 0, 3)
    school.lesson("Dewi", "Seni", "7A", 1)
    async with opened(school.plan, tmp_path) as app:
        for words in ("Sari *", "Budi ~", "Citra !", "░ Istirahat ░", "○ empty", "× away"):
            assert app.shows(words)
        styles = [segment.style for strip in app.shell.screen._compositor.render_strips() for segment in strip]
        assert all(style.color.is_default and style.bgcolor.is_default for style in styles if style and style.color)


async def test_n_goes_round_the_empty_slots(tmp_path):
    school = two_classes()
    del school.blocks[7], school.blocks[1]
    async with opened(school.plan, tmp_path) as app:
        assert app.shows("10/12 slots · 83.3%") and app.shows("Not placed, 1 period: Seni (1)")
        for group, time in (("7A", "Senin 3"), ("7B", "Selasa 3"), ("7A", "Senin 3")):
            await app.press("n")
            assert app.shows(f"Class {group}") and app.shows(f"{time} · 08:20-09:00 · empty")


async def test_a_college_counts_periods_and_flags_no_free_slot(tmp_path):
    school = Builder()
    school.teacher("Sari", rather_not=slots(2, 0))
    school.place(school.lesson("Sari", "Kalkulus", "TI-1", 3), 2, 0, 2)
    async with opened(school.plan, tmp_path) as app:
        assert app.shows("2/3 periods placed") and "○" not in app.text and "next empty" not in app.text
        await app.press("f")
        assert app.shows("Broken wish 1 of 1") and app.shows("Rabu 1-2")


async def test_parallel_groups_share_a_cell_and_are_changed_one_at_a_time(tmp_path):
    school = Builder(days=2, periods=3)
    whole = school.group("7A")
    school.lesson("Citra", "IPS", "7A", 2)
    for teacher, subject, group in (("Sari", "Islam", "7A-1"), ("Budi", "Kristen", "7A-2")):
        school.group(group, part_of=(whole,))
        school.place(school.lesson(teacher, subject, group, 1), 0, 0)
    async with opened(school.plan, tmp_path) as app:
        assert "Islam" in app.lines[3] and "Kristen" in app.lines[4]
        await app.type("xkri\n")
        assert [block.lesson for block in app.plan.timetable] == [2] and app.shows("free: 7A-2")
        await app.type("akri\n")
        assert [(block.lesson, block.start) for block in app.plan.timetable] == [(2, (0, 0)), (3, (0, 0))]


@pytest.mark.parametrize("size", [(80, 24), (160, 45)])
async def test_odd_names_show_as_typed_in_straight_columns(tmp_path, size):
    school = Builder(days=2, periods=len(ODD_NAMES), school_name="[/x]")
    for row, name in enumerate(ODD_NAMES):
        lesson = school.lesson(name, name, "[b]7", 2)
        school.place(lesson, 0, row)
        school.place(lesson, 1, row)
    async with opened(school.plan, tmp_path, size) as app:
        assert app.shows("Class [b]7")
        for name in ODD_NAMES:
            assert any(f"▌{name}" in line for line in app.lines)
        assert len({cell_len(line.rpartition("▌")[0]) for line in app.lines if "▌" in line}) == 1
        await app.press("down", "p")
        assert app.shows("Pin [/x] in [b]7")
        await app.press("x", "enter")
        assert app.shows("Place and pin: [b]7") and app.shows("[/x] [/x] 1 period")
        await app.press("escape", "/")
        assert all(name in app.text for name in ODD_NAMES)


async def test_periods_named_by_their_times_are_not_said_twice(tmp_path):
    school = Builder()
    school.week = Week((Day("Senin", (Period("9.30 - 11.00", 570, 660),)),))
    school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 0)
    async with opened(school.plan, tmp_path) as app:
        assert app.shows("9.30 IPA") and app.shows("Senin 09:30-11:00 · IPA")


def test_periods_line_up_where_one_days_break_comes_sooner():
    days = (week(1, 3, break_after=2).days[0], week(1, 2, break_after=1).days[0])
    rows = [(row.label, sorted(row.slots)) for row in period_rows(Week(days))]
    assert rows == [("1", [0, 1]), ("", [1]), ("2", [0, 1]), ("", [0]), ("3", [0])]
