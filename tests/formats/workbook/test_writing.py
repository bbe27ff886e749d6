from dataclasses import MISSING, fields, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from tests.builder import Builder, lessons_of, slots
from tests.formats.workbook.books import read
from tuisched.errors import TuischedError
from tuisched.formats.exports import export
from tuisched.formats.workbook.template import write_template
from tuisched.formats.workbook.writer import write_workbook
from tuisched.language import set_language
from tuisched.model.rule import Target
from tuisched.model.settings import Settings
from tuisched.model.text import clean_name


def rich_plan(one="Sari, S.Pd.", other="Budi"):
    """Uses every field of the model, with two names in each place where a name can stand."""
    printed = {field.name: f"={field.name}" for field in fields(Settings) if field.type == "str"}
    dates = dict.fromkeys(("signed_on", "term_start", "term_end"), "2026-07-13")
    builder = Builder(3, 4, 2, spread_blocks=False, cross_breaks=False, **printed | dates | {"time_zone": "Asia/Tokyo"})
    times = {"unavailable": slots(0, 0, 1), "rather_not": slots(2, 2, 4)}
    teachers = (builder.teacher(one, code="SR", max_hours=0, **times), builder.teacher(other), builder.teacher("Ani"))
    year = builder.group(one, size=60, semester=3, programme=other, **times)
    group = builder.group(other, part_of=(year,))
    rooms = (builder.room(one, capacity=70, building=other, tags=(one, other), **times), builder.room(other))
    hall = builder.room("Aula", made_of=(rooms, rooms[1:]))
    builder.subject(one, code="007", tags=(other,))
    first = builder.lesson("", one, "", 3, (2, 1), rooms=(hall, rooms[0]), room_tag=one, tags=(one,), size=0, family=4)
    second, third = builder.lesson("", other, "", 2), builder.lesson("", other, "", 2, active=False)
    builder.lesson("", other, "", 0)
    builder.lessons[first] = replace(builder.lessons[first], teachers=teachers[:2], classes=(year, group))
    builder.lessons[second] = replace(builder.lessons[second], teacher_options=teachers[:2], classes=(group,))
    builder.lessons[third] = replace(builder.lessons[third], teachers=teachers[2:], teacher_options=teachers[:1])
    builder.rule("not-in", when=slots(1, 0), weight=1 / 3, note=other, active=False)
    builder.rule("in-rooms", "lesson:2; teachers & classes", rooms=rooms, weight=5)
    builder.rule("min-days-apart", "lesson:1; lesson:2", 1, options=frozenset({"touching", "two-a-day"}))
    builder.rule("unsupported", note="Other", foreign="<a>\n\t" + "long text " * 4000 + "</a>")
    named = [("teacher", 1), ("class", 2), ("subject", 2), ("tag", one)]
    builder.rules[1] = replace(builder.rules[1], scope=(tuple(map(Target._make, named)),))
    builder.place(first, 1, 1, 2, room=hall, room_parts=rooms, pinned=True)
    builder.place(first, 1, 4, room=rooms[0])
    builder.place(second, 2, 0, teacher=teachers[1], pinned=True)
    builder.place(second, 2, 1, teacher=teachers[1])
    builder.place(third, 2, 1, 2)
    return builder.plan


def test_the_rich_plan_leaves_no_field_at_its_default():
    plan = rich_plan()
    school = plan.school
    lists = (school.teachers, school.classes, school.subjects, school.rooms, school.lessons, school.rules)
    for things in (*(list(each.values()) for each in lists), plan.timetable, [school.settings]):
        for field in fields(things[0]):
            assert field.default is MISSING or any(getattr(each, field.name) != field.default for each in things), field


@pytest.mark.parametrize("language", ["en", "id"])
def test_an_exported_project_imports_as_the_same_project(tmp_path, language):
    set_language(language)
    export(rich_plan(), tmp_path / "out.xlsx")
    set_language("en")
    source = read(tmp_path / "out.xlsx")
    assert source.plan == rich_plan()
    assert [problem.message for problem in source.problems if "hours are 0" not in problem.message] == []


AWKWARD = ["=1+1", "-", "7A, 7B", "VII A-D", "A + B", "a|b", "a;b", "x & tag:y", '"q"', "tag:lab", "1", "2.0", "a", "A"]
AWKWARD += ["Jumlah", "Name", "Catatan: x", "#N/A", "Istirahat", "2026-03-04", "Sari NIP 12", "SR", "_x000D_", "'a"]
NAMES = st.one_of(st.sampled_from(AWKWARD), st.text(min_size=1, max_size=5).map(clean_name).filter(bool))


@pytest.mark.parametrize(
    "names", [("-", "Jumlah"), ("#N/A", "Catatan: x"), ("_x000D_", "sda"), (" 9  B", "9 B"), ("e\u0301\u200f", " ")]
)
def test_names_that_look_like_something_else_survive(tmp_path, names):
    plan = rich_plan(*names)
    classes = {number: replace(each, programme="") for number, each in plan.school.classes.items()}
    rules = {number: replace(each, note="") for number, each in plan.school.rules.items()}
    plan = replace(plan, school=replace(plan.school, classes=classes, rules=rules))
    write_workbook(plan, tmp_path / "out.xlsx")
    assert read(tmp_path / "out.xlsx").plan == plan


@settings(max_examples=25)
@given(st.lists(NAMES, min_size=2, max_size=2, unique=True))
def test_any_names_survive(tmp_path, names):
    write_workbook(rich_plan(*names), tmp_path / "out.xlsx")
    assert read(tmp_path / "out.xlsx").plan == rich_plan(*names)


def test_ids_and_namesakes_survive(tmp_path):
    builder = Builder()
    builder.lesson("Sari", "IPA", "7A", 2)
    builder.teachers[9] = replace(builder.teachers[1], id=9)
    builder.lessons = {7: replace(builder.lessons[1], id=7, teachers=(9,)), 1: builder.lessons[1]}
    write_workbook(builder.plan, tmp_path / "out.xlsx")
    plan = read(tmp_path / "out.xlsx").plan
    assert (plan, list(plan.school.lessons)) == (builder.plan, [7, 1])


@pytest.mark.parametrize("language", ["en", "id"])
def test_the_template_can_be_filled_in_and_its_examples_are_valid(tmp_path, language):
    set_language(language)
    path = tmp_path / "new.xlsx"
    write_template(path)
    assert not read(path).plan.school.lessons
    book = load_workbook(path)
    assert all(page.data_validations.count for page in book.worksheets[1:4])
    page = None
    for row in book.worksheets[0].iter_rows():
        if row[0].value in book.sheetnames and not row[0].border.left.style:
            page = book[row[0].value]
        elif row[0].border.left.style and not row[0].font.bold and page is not book.worksheets[2]:
            page.append([cell.value for cell in row])
    book.save(path)
    plan = read(path).plan
    assert lessons_of(plan)[0] == ("Sari Utami, S.Pd.", "Matematika", "7A", 5)
    assert (len(plan.school.lessons), len(plan.school.rules), len(plan.timetable)) == (4, 3, 1)
    with pytest.raises(TuischedError):
        write_template(path)
