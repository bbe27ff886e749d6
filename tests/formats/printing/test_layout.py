from collections import Counter
from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.schools import full_school
from tests.builder import Builder
from tests.formats.printing.schools import small_school
from tuisched.formats.export_options import PAPERS, ExportOptions, Owner
from tuisched.formats.printing.content import Look
from tuisched.formats.printing.layout import paginate, usable_size
from tuisched.formats.printing.material import Material
from tuisched.formats.printing.timetable import timetable_document
from tuisched.model.settings import Settings
from tuisched.model.week import Day, Period, Week


def sections(plan, *parts, **more):
    options = ExportOptions(parts=parts, **more)
    return timetable_document(Material(plan, options), options).sections


def text(cell):
    return "|".join(line.text for line in cell.lines)


def row(table, number):
    return [text(cell) for (at, _), cell in sorted(table.cells.items()) if at == number]


@pytest.mark.parametrize(("codes", "shown"), [(("M01", "M02"), ["IPA", "B.Ind"]), (("IPA1", "BI"), ["IPA1", "BI"])])
def test_codes_that_only_count_the_subjects_give_way_to_short_names(codes, shown):
    b = Builder(days=1)
    for period, (name, code) in enumerate(zip(("Ilmu Pengetahuan Alam", "Bahasa Indonesia"), codes, strict=True)):
        b.subject(name, code=code)
        for group in range(13):
            b.place(b.lesson(f"Guru {group}", name, f"7{group}", 1), 0, period)
    table = sections(b.plan, "wall")[0].table
    assert [text(table.cells[at, 3]) for at in (1, 2)] == shown


def test_an_assembly_of_two_periods_is_one_band():
    plan, assembly = small_school().plan, Period("", pause="Upacara")
    days = tuple(Day(day.name, (*day.periods, assembly, assembly)) for day in plan.school.week.days)
    (wall,) = sections(replace(plan, school=replace(plan.school, week=Week(days))), "wall")
    assert [cell.rows for cell in wall.table.cells.values() if text(cell) == "Upacara"] == [2, 2]


def test_the_wall_sheet_has_titles_bells_bands_a_legend_and_a_signature():
    (wall,) = sections(small_school().plan, "wall")
    assert wall.titles == ("Jadwal KBM", "MTs Contoh", "Genap 2026/2027")
    assert row(wall.table, 0) == ["Day", "No.", "Time", "7A", "7B", "No class"]
    assert row(wall.table, 6)[:7] == ["Selasa", "1", "07:00–07:40", "IPA", "BL+CA", "Lab IPA", "IPA"]
    band = wall.table.cells[3, 3]
    assert (text(band), band.look, band.columns) == ("Istirahat", Look.BAND, len(wall.table.widths) - 3)
    key = wall.legends[0].keys[0]
    assert key[:2] == ("AW", "Arif Wibowo, S.Pd.")
    assert wall.table.cells[2, 4].fill == key.fill != ""
    assert [line.text for line in wall.signature if line.text] == [
        "Bandung, 4 January 2027",
        "Kepala Madrasah",
        "Siti Aminah, M.Pd.",
        "NIP. 19700101 199503 2 001",
    ]


def test_what_the_settings_lack_is_left_as_dots():
    school = small_school()
    school.settings = Settings()
    (wall,) = sections(school.plan, "wall")
    assert [line.text.strip(". ,") for line in wall.signature if line.text] == ["", "Head of School", "", "NIP"]


def test_black_and_white_has_no_colours():
    found = sections(small_school().plan, colour=False)
    assert {cell.fill for section in found for cell in section.table.cells.values()} == {""}


def test_parallel_groups_share_a_cell():
    school = Builder(days=1, periods=2)
    whole = school.group("7A")
    school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 1)
    for part, subject, teacher in (("7A Putra", "PJOK", "Budi"), ("7A Putri", "Boga", "Rina")):
        school.group(part, part_of=(whole,))
        school.place(school.lesson(teacher, subject, part, 1), 0, 0)
    wall, own = sections(school.plan, "wall", "classes")
    assert row(wall.table, 1)[-2:] == ["PJOK (Putra)|Boga (Putri)", "BU|RI"]
    assert row(own.table, 1)[-1] == "PJOK|Putra · Budi|Boga|Putri · Rina"


def test_a_day_with_other_bells_gets_its_own_times():
    school = small_school()
    school.week = Week((*school.week.days, Day("Jumat", (Period("1", 450, 480),))))
    page = sections(school.plan, "classes")[0]
    assert row(page.table, 0) == ["Period", "Senin", "Selasa", "Period", "Jumat"]
    assert row(page.table, 1) == ["1|07:00–07:40", "", "IPA|7A + 7B|Bunga Lestari + Cahyo|Lab IPA", "1|07:30–08:00", ""]


def test_an_unfinished_timetable_says_what_is_missing():
    school = small_school()
    school.lesson("Cahyo", "IPS", "7B", 2)
    wall, first, second = sections(school.plan, "wall", "classes")
    assert "This timetable is not finished: 5 of 7 periods placed." in wall.notes
    assert (first.notes, second.notes) == ((), ("Not placed yet: IPS in 7B (2 periods).",))


def test_hours_and_reports_hold_the_figures():
    hours, load, rooms, waiting = sections(small_school().plan, "hours", "reports")
    assert row(hours.table, 1) == ["Arif Wibowo, S.Pd.", "AW", "Matematika: 7A|Rapat", "2", "1", "3"]
    assert row(hours.table, 4)[-3:] == ["2", "4", "6"]
    assert row(load.table, 1)[:4] == ["Arif Wibowo, S.Pd.", "3", "2", "1"]
    assert load.table.cells[1, 6].bar == pytest.approx((1, 2 / 3))
    assert row(rooms.table, 1)[:4] == ["Lab IPA", "1", "8", "12%"]
    assert rooms.table.cells[1, 4].bar.length == 1 / 8
    assert row(waiting.table, 2)[:5] == ["7B", "2", "1", "2", "2"]


def test_naming_someone_gives_only_their_page():
    school = small_school()
    (page,) = sections(school.plan, owners=(Owner("teacher", school.teacher("Cahyo")),))
    assert (page.titles[0], row(page.table, 1)[-1]) == ("Cahyo", "7A + 7B|IPA|+ Bunga Lestari|Lab IPA")


@pytest.mark.parametrize(
    ("classes", "paper", "most_pages", "least_size"),
    [(4, "A4", 1, 8), (40, "A4", 5, 7), (40, "A3", 2, 7), (90, "F4", 10, 7)],
)
def test_large_schools_are_split_and_stay_legible(classes, paper, most_pages, least_size):
    plan = full_school(classes, 1)
    found = sections(plan, "wall", paper=paper)
    assert sum(len(paginate(section, paper)) for section in found) <= most_pages
    assert min(section.size for section in found) >= least_size
    assert [name for section in found for name in row(section.table, 0)[3:]] == [
        group.name for group in plan.school.classes.values()
    ]
    for section in found:
        used = {text(cell) for cell in section.table.cells.values() if cell.fill}
        assert used == {key.code for key in section.legends[0].keys}


@settings(max_examples=15)
@given(
    days=st.lists(st.integers(0, 56), min_size=1, max_size=9),
    lessons=st.lists(st.tuples(st.integers(0, 4), st.integers(0, 999), st.integers(1, 60)), max_size=12),
    paper=st.sampled_from(list(PAPERS)),
)
def test_boxes_stay_on_the_page_apart_and_lose_no_cell(days, lessons, paper):
    school = Builder()
    school.week = Week(tuple(Day(f"D{n}", tuple(Period(str(p)) for p in range(count))) for n, count in enumerate(days)))
    for group, slot, words in lessons if school.week.slots else ():
        lesson = school.lesson("Guru " * words + "X", "Mapel " * words + "X", f"K{group}", 2)
        school.place(lesson, *school.week.slots[slot % len(school.week.slots)], 2)
    school.settings = replace(school.settings, head_name="Nama " * 30)
    for section in sections(school.plan, "wall", "classes", "hours", paper=paper):
        width, height = usable_size(paper, section.landscape)
        pages = paginate(section, paper)
        assert not Counter(section.table.cells.values()) - Counter(box.cell for page in pages for box in page.boxes)
        for page in pages:
            assert all(box.right <= width + 0.1 and box.bottom <= height + 0.1 for box in page.boxes)
            for a, b in combinations(page.boxes, 2):
                assert (
                    a.bottom <= b.top + 0.1
                    or b.bottom <= a.top + 0.1
                    or a.right <= b.left + 0.1
                    or b.right <= a.left + 0.1
                )
