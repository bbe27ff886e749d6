from dataclasses import replace
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import pytest

from tests.builder import Builder, slots, week
from tests.formats.fet.files import RICH, constraint, fet, lock, named
from tests.rules.cases import CASES
from tests.rules.schools import random_blocks, random_school
from tuisched.errors import TuischedError
from tuisched.formats.fet.reader import read_fet
from tuisched.formats.fet.writer import write_fet
from tuisched.formats.sources import read_source
from tuisched.model.plan import Plan
from tuisched.model.timetable import in_order
from tuisched.model.week import Day, Period, Week
from tuisched.rules.report import report

EXAMPLES = Path("/usr/share/doc/fet-data/examples")
NOT_IN_FET = ("no-isolated", "room-capacity")


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.fet"


@pytest.fixture
def again(out):
    """Write a plan and read it back, with the writer's warnings as one text."""

    def again(plan):
        warnings = write_fet(plan, out)
        return read_fet(out)[0], "\n".join(problem.message for problem in warnings)

    return again


def plan_of(case, *, broken):
    b = case.build(broken=broken)
    crossing = any(b.week.crosses_break(block.start, block.length) for block in b.blocks)
    b.settings = replace(b.settings, cross_breaks=crossing)
    return b.plan


def is_complete(plan):
    return report(plan.school, plan.timetable).complete


def test_an_imported_file_comes_back_the_same(read, again):
    plan, _ = read(RICH)
    back, warnings = again(plan)
    assert warnings == ""
    assert back.timetable == plan.timetable
    assert replace(back.school, rules={}) == replace(plan.school, rules={})
    before, after = ({replace(rule, id=0, foreign="") for rule in one.school.rules.values()} for one in (plan, back))
    assert after == before


def test_names_of_days_hours_and_rooms_go_back_exactly(read, out):
    days, hours = named("Day", " Sen  in\u200f"), named("Hour", "1 &amp; &lt;2&gt; ", "3")
    write_fet(read(fet(lock(1, " Sen  in\u200f", "1 &amp; &lt;2&gt; "), Days_List=days, Hours_List=hours))[0], out)
    assert "<Preferred_Day> Sen  in\u200f</Preferred_Day>" in out.read_text("utf-8")
    assert "<Preferred_Hour>1 &amp; &lt;2&gt; </Preferred_Hour>" in out.read_text("utf-8")


def test_a_tab_in_a_name_is_harmless_here_and_goes_back_to_fet(read, out):
    name = "Lab\t1\x85\t"
    rooms = constraint("ActivityPreferredRoom", Activity_Id=1, Room=name), constraint("NovelRoom", Room=name)
    plan, _ = read(fet(lock(1, "Senin", "1"), *rooms, Rooms_List=named("Room", name)))
    assert plan.school.rooms[1].name.split()[0] == "Lab"
    assert not set(plan.school.rooms[1].name) & set("\t\x85")
    write_fet(plan, out)
    root = ElementTree.parse(out)
    written = [*root.iterfind("Rooms_List/Room/Name"), *root.iterfind("Space_Constraints_List/*/Room")]
    assert [element.text for element in written] == [name] * 4


def test_a_constraint_not_understood_is_left_out_once_its_activity_is_gone(read, again):
    school = read(RICH)[0].school
    rules = {number: rule for number, rule in school.rules.items() if rule.kind == "unsupported"}
    back, warnings = again(Plan(replace(school, lessons={1: school.lessons[1]}, rules=rules)))
    assert back.school.rules == {}
    assert "ConstraintMaxGapsBetweenActivities (1 rule)" in warnings


@pytest.mark.parametrize("case", CASES, ids=str)
def test_each_kind_keeps_its_meaning_or_is_named(case, again):
    assert is_complete(again(plan_of(case, broken=False))[0])
    back, warnings = again(plan_of(case, broken=True))
    assert (f"{case.kind} (1 rule)" in warnings) == (case.kind in NOT_IN_FET)
    # In FET a locked room overrides the home room.
    assert is_complete(back) == (case.kind in (*NOT_IN_FET, "home-room"))


@pytest.mark.parametrize("case", CASES, ids=str)
def test_fet_accepts_a_timetable_that_keeps_the_kind(case, out, fet_verdict):
    write_fet(plan_of(case, broken=False), out)
    assert fet_verdict(out).reason == ""


def test_a_wish_that_fet_takes_only_as_a_must_is_named(again):
    b = Builder()
    b.lesson("Sari", "IPA", "7A", 1)
    b.rule("max-gaps-per-day", "teachers", 1, weight=3)
    back, warnings = again(b.plan)
    assert back.school.rules == {}
    assert "only as a must: max-gaps-per-day (1 rule). Each teacher: at most 1 gap a day." in warnings


def test_heavy_wishes_are_scaled_so_that_none_becomes_a_must(again):
    b = Builder()
    b.lesson("Sari", "IPA", "7A", 1)
    for weight in (200, 100):
        b.rule("only-in", when=slots(0, 0), weight=weight)
    assert [rule.weight for rule in again(b.plan)[0].school.rules.values()] == [99, 49.5]


def test_free_blocks_take_the_timetables_split(again):
    b = Builder()
    lesson = b.lesson("Sari", "IPA", "7A", 4)
    b.place(lesson, 0, 0)
    back, _ = again(b.plan)
    assert [(one.id, one.hours, one.family) for one in back.school.lessons.values()] == [
        (1, 1, 1),
        (2, 2, 1),
        (3, 1, 1),
    ]
    assert [block.lesson for block in back.timetable] == [1]


def test_free_blocks_are_split_so_that_odd_days_can_be_filled(again):
    b = Builder(days=4, periods=3)
    for subject in ("IPA", "IPS", "PKn"):
        b.lesson(subject, subject, "7A", 4)
    back, warnings = again(b.plan)
    assert sorted(one.hours for one in back.school.lessons.values()) == [1, 1, 1, 1, 2, 2, 2, 2]
    assert "split was fixed for 3 lessons" in warnings


def test_a_block_across_a_break_and_a_short_day(again):
    b = Builder()
    full = week(1, 4, break_after=2).days[0]
    b.week = Week((full, Day("Selasa", (Period("", pause="Upacara"), Period("2"), Period("3")))))
    b.place(b.lesson("Sari", "IPA", "7A", 2), 0, 1, 2)
    b.place(b.lesson("Budi", "IPS", "7A", 2), 1, 1, 2)
    back, warnings = again(b.plan)
    assert [day.teaching_rows for day in back.school.week.days] == [(0, 1, 2, 3), (1, 2)]
    assert [back.school.week.period(block.start).label for block in back.timetable] == ["2", "2"]
    assert is_complete(back)
    assert "breaks are left out" in warnings


def test_a_must_that_was_kept_thanks_to_a_break_is_switched_off(again):
    b = Builder(break_after=3)
    b.place(b.lesson("Sari", "IPA", "7A", 2), 0, 1, 2)
    b.place(b.lesson("Budi", "IPS", "7A", 2), 0, 4, 2)
    b.rule("not-back-to-back")
    back, warnings = again(b.plan)
    assert is_complete(back)
    assert "would refuse this timetable: not-back-to-back" in warnings


def test_the_teacher_is_the_timetables_or_else_one_with_time_left(again):
    b = Builder()
    b.teacher("Budi", max_hours=2)
    b.place(b.lesson("Sari | Budi", "IPA", "7A", 2), 0, 0, 2, teacher=b.teacher("Budi"))
    b.lesson("Budi | Sari", "IPA", "7B", 2)
    school = again(b.plan)[0].school
    assert [school.teachers[one.teachers[0]].name for one in school.lessons.values()] == ["Budi", "Sari"]


def test_classes_nested_deeper_than_fets_levels_share_the_same_students(again):
    b = Builder()
    for name, wholes in {"SMP": "", "7": "SMP", "7A": "7", "7B": "7", "Pi": "7A OSIS", "Pa": "7A"}.items():
        b.group(name, part_of=tuple(map(b.group, wholes.split())))
    for group in b.classes.values():
        b.lesson("", "IPA", group.name, 1)

    def sharing(school):
        return {
            (one, other)
            for one in school.lessons
            for other in school.lessons
            if school.students[one] & school.students[other]
        }

    assert sharing(again(b.plan)[0].school) == sharing(b.school)


def test_a_project_without_a_week_is_refused(out):
    with pytest.raises(TuischedError, match="needs a week"):
        write_fet(Plan(), out)


def test_any_school_is_written_with_all_its_periods(again):
    for seed in range(80):
        rng = Random(seed)
        school = random_school(rng)
        back, _ = again(Plan(school, in_order(random_blocks(rng, school)[:: rng.randint(1, 3)])))
        assert report(back.school, back.timetable).required_periods == report(school, ()).required_periods, seed


def test_rules_that_pick_nothing_or_allow_everything_do_not_stop_fet(out, fet_verdict):
    b = Builder()
    b.lesson("Sari", "IPA", "7A", 2)
    b.teacher("Budi", rather_not=slots(0, 0))
    b.rule("only-in", "tag:unused", when=slots(0, 0))
    b.rule("max-days-per-week", "teacher:Sari", 6)
    b.rule("max-days-per-week", "teacher:Budi", 0)
    write_fet(b.plan, out)
    assert fet_verdict(out).reason == ""


def test_fet_solves_the_first_sample(out, fet_verdict):
    write_fet(read_source(Path(__file__).parents[3] / "sample_data" / "mts.xlsx").plan, out)
    assert fet_verdict(out).reason == ""


@pytest.mark.parametrize("name", ["small-school", "Horario_ISJ", "Sharif", "primaria"])
def test_we_judge_fets_own_timetable_as_fet_does(name, out, tmp_path, fet_verdict):
    source = next(EXAMPLES.glob(f"FET-5-official/**/{name}.fet"), None)
    if source is None:
        pytest.skip("needs Debian's fet-data")
    soft = fet_verdict(source).soft_conflicts
    plan, problems = read_fet(next(tmp_path.rglob("*_data_and_timetable.fet")))
    figures = report(plan.school, plan.timetable)
    assert (figures.complete, problems) == (True, [])
    assert figures.soft_cost / 100 == pytest.approx(soft, abs=0.01)
    assert write_fet(plan, out) == []
    assert fet_verdict(out).reason == ""
