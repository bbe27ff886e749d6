import re
from contextlib import suppress
from random import Random

import pytest

from tests.builder import slots
from tests.formats.fet.files import ACTIVITIES, RICH, activity, constraint, fet, lock, named, times, xml
from tuisched.errors import TuischedError
from tuisched.formats.fet.reader import read_fet
from tuisched.formats.fet.writer import write_fet
from tuisched.model.entities import Lesson
from tuisched.model.timetable import Block
from tuisched.model.week import Slot
from tuisched.rules.catalogue import faults, sentence
from tuisched.rules.report import report

SLOT = times("Preferred_Time_Slot", ("Rabu", "2"), prefix="Preferred_")
START = times("Preferred_Starting_Time", ("Rabu", "2"), prefix="Preferred_Starting_")
SELECTED = times("Selected_Time_Slot", ("Rabu", "2"), prefix="Selected_")


def sentences(plan):
    return [sentence(plan.school, rule) for rule in plan.school.rules.values()]


def test_each_activity_is_a_lesson_with_its_id(read):
    plan, problems = read(fet())
    school = plan.school
    assert problems == []
    assert school.lessons[1] == Lesson(1, 1, 2, (1,), (2,), (2,), tags=("lab",), family=1)
    assert (school.lessons[6].teachers, school.lessons[6].active, school.lessons[6].family) == ((1, 2), False, None)
    assert (school.settings.spread_blocks, school.settings.cross_breaks) == (False, False)
    assert [(room.capacity, room.made_of) for room in school.rooms.values()][::3] == [(40, ()), (0, ((1,), (2, 3)))]


def test_a_subgroup_named_in_two_groups_is_one_set_of_students(read):
    classes = read(fet())[0].school.classes
    (girls,) = (one for one in classes.values() if one.name == "7A putri")
    assert [classes[whole].name for whole in girls.part_of] == ["7A", "Paduan suara"]


def test_breaks_unavailable_times_and_locks_need_no_rule(read):
    plan, _ = read(RICH)
    assert plan.school.week.days[0].teaching_rows == (0, 1, 3)
    assert plan.school.teachers[1].unavailable == slots(2, 0)
    assert plan.timetable == (Block(1, Slot(0, 0), 2, room=4, pinned=True, room_parts=(1, 3)),)
    assert not {"not-in", "starts-in"} & {rule.kind for rule in plan.school.rules.values()}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (constraint("TeacherMaxGapsPerDay", Teacher_Name="Sari", Max_Gaps=1), ["Sari: at most 1 gap a day."]),
        (constraint("StudentsMaxGapsPerWeek", Max_Gaps=2), ["Each class: at most 2 gaps a week."]),
        (
            constraint("TeachersActivityTagMaxHoursDaily", Activity_Tag_Name="lab", Maximum_Hours_Daily=2),
            ["Each teacher (any lesson tagged lab): at most 2 periods a day."],
        ),
        (
            constraint("StudentsSetMinHoursDaily", Students="7A", Minimum_Hours_Daily=2, Allow_Empty_Days="false"),
            ["7A: at least 2 periods on a day with lessons.", "7A: lessons on at least 3 days a week."],
        ),
        (
            constraint(
                "TeachersIntervalMaxDaysPerWeek", Interval_Start_Hour="2", Interval_End_Hour="4", Max_Days_Per_Week=1
            ),
            ["Each teacher: lessons on at most 1 day a week, counting only 2-3."],
        ),
        (
            constraint("MinDaysBetweenActivities", Activity_Id=[1, 5], MinDays=2, Consecutive_If_Same_Day="true"),
            [
                "IPA in 7A and IPS in 7B: at least 2 days apart; two on one day must follow each other; "
                "never three on one day."
            ],
        ),
        (
            constraint("TwoActivitiesConsecutive", First_Activity_Id=5, Second_Activity_Id=1),
            ["IPA in 7A comes straight after IPS in 7B."],
        ),
        (
            constraint("ActivitiesPreferredTimeSlots", SLOT, Teacher_Name="Sari", Students_Name="", Subject_Name="IPA"),
            ["Sari (IPA): only during Rabu 2."],
        ),
        (
            constraint(
                "ActivitiesOccupyMaxTimeSlotsFromSelection",
                SELECTED,
                Activity_Id=5,
                Max_Number_of_Occupied_Time_Slots=0,
            ),
            ["IPS in 7B: between them, at most 0 periods of the week, counting only Rabu 2."],
        ),
        (constraint("ActivityPreferredTimeSlots", Activity_Id=5), ["IPS in 7B: not during 1-4."]),
        (
            constraint("ActivityPreferredStartingTime", Activity_Id=5, Preferred_Day="Rabu"),
            ["IPS in 7B: starts only during Rabu."],
        ),
        (lock(5, "Rabu", "2", Weight_Percentage=99), ["IPS in 7B: starts only during Rabu 2."]),
        (lock(5, "Rabu", "2") + lock(5, "Rabu", "2") + lock(5, "Rabu", "3"), ["IPS in 7B: starts only during Rabu 3."]),
        (constraint("SubjectPreferredRooms", Subject="IPA", Preferred_Room=["R1", "R2"]), ["IPA: in R1 or R2."]),
        (
            constraint(
                "RoomNotAvailableTimes", times("Not_Available_Time", ("Rabu", "2")), Room="R1", Weight_Percentage=90
            ),
            ["R1: not during Rabu 2."],
        ),
        (
            constraint(
                "TeacherNotAvailable", Teacher_Name="Sari", Day="Rabu", Start_Hour="1", End_Hour="3", Active="no"
            ),
            ["Sari: not during Rabu 1-2."],
        ),
        (constraint("TeacherMinDaysPerWeek", Teacher_Name="Sari", Minimum_Days_Per_Week=0), []),
    ],
    ids=lambda value: value[11:50].split(">")[0] if isinstance(value, str) else "",
)
def test_constraints_become_rules(read, text, expected):
    plan, problems = read(fet(text))
    assert (sentences(plan), problems) == (expected, [])


@pytest.mark.parametrize(
    ("filters", "lessons"),
    [
        ({"Duration": 1, "Teacher_Name": "Sari"}, [2, 6]),
        ({"Component_Number": 2}, [2]),
        ({"Component_Number": 1, "Students_Name": "7B"}, [5, 6]),
    ],
)
def test_duration_and_component_pick_lessons(read, filters, lessons):
    (rule,) = read(fet(constraint("SubactivitiesPreferredStartingTimes", START, **filters)))[0].school.rules.values()
    assert [selector[0].ref for selector in rule.scope] == lessons


def test_weight_switch_and_comment_are_kept(read):
    text = constraint(
        "TeachersMaxHoursDaily", Weight_Percentage=99.5, Maximum_Hours_Daily=3, Active="false", Comments="a\nb"
    )
    (rule,) = read(fet(text))[0].school.rules.values()
    assert (rule.weight, rule.active, rule.note) == (99.5, False, "a b")


@pytest.mark.parametrize(
    ("permanent", "offered", "rules"), [("false", True, 1), ("true", True, 2), ("false", False, 1)]
)
def test_a_pins_room_is_a_rule_only_where_it_says_something_new(read, permanent, offered, rules):
    home = constraint("TeacherHomeRoom", Teacher="Budi", Room="R1") if offered else ""
    room = constraint("ActivityPreferredRoom", Activity_Id=5, Room="R1", Permanently_Locked=permanent)
    plan, _ = read(fet(lock(5, "Rabu", "2"), home, room))
    assert (plan.timetable[0].room, len(plan.school.rules)) == (2, rules)


def test_version_7_spellings_mean_the_same(read):
    newer = re.sub(r"(?:Preferred_Starting_|Preferred_|Selected_)(Day|Hour)>", r"\1>", RICH).replace("_Name>", ">")
    newer = newer.replace('"6.8.5"', '"7.5.1"').replace("</Name>", "</Name><Long_Name>x</Long_Name><Code></Code>")
    assert read(newer) == read(RICH)


def test_early_version_5_spellings_mean_the_same(read):
    older = re.sub(r"<(Day|Hour)>(<Name>.*?</Name>)</\1>", r"\2", RICH).replace(">false<", ">no<")
    older = older.replace("MinDaysBetween", "MinNDaysBetween").replace("ConstraintTwo", "Constraint2")
    older = older.replace("<fet ", "<!DOCTYPE FET>\n<FET ").replace("</fet>", "</FET>")
    assert read(older) == read(RICH)


def test_what_is_not_understood_is_named_with_its_count(read):
    new_field = constraint("TeachersMaxGapsPerDay", Max_Gaps=1, Count_Breaks="true")
    plan, problems = read(fet(constraint("Novel"), constraint("Novel"), new_field, Activities_List=""))
    assert [problem.message.split(": ")[1].split(".")[0] for problem in problems] == [
        "ConstraintNovel (2 musts)",
        "ConstraintTeachersMaxGapsPerDay (1 must)",
    ]
    assert not report(plan.school, ()).complete


@pytest.mark.parametrize(
    ("settings", "mode"),
    [
        ({"head": "<Mode>Terms</Mode>"}, "Terms"),
        ({"version": "5.27.3-morocco8"}, "Mornings_Afternoons"),
        ({"version": "5.44.2-bp"}, "Block_Planning"),
    ],
)
def test_another_mode_is_never_complete_even_after_a_round_trip(read, tmp_path, settings, mode):
    plan, (problem,) = read(fet(Activities_List="", **settings))
    write_fet(plan, tmp_path / "again.fet")
    assert mode in problem.message
    assert mode in read_fet(tmp_path / "again.fet")[1][0].message
    assert not report(plan.school, ()).complete


def test_a_constraint_for_a_missing_activity_is_left_out_with_a_warning(read):
    plan, (problem,) = read(fet(lock(77, "Rabu", "1")))
    assert (plan.timetable, plan.school.rules) == ((), {})
    assert "(77)" in problem.message


def test_names_that_differ_stay_different_and_places_stay_exact(read):
    teachers = named("Teacher", "Sari", " Sari", "Sari\u200e", "Budi")
    school = read(fet(Teachers_List=teachers, Rooms_List=named("Room", " R  1", "R 1", "R\x9b1")))[0].school
    assert [one.name for one in school.teachers.values()] == ["Sari", "Sari (2)", "Sari (3)", "Budi"]
    assert [one.name for one in school.rooms.values()] == [" R  1", "R 1", "R\uf79b1"]


def test_hours_named_by_the_clock_give_bell_times(read):
    periods = read(fet(Hours_List=named("Hour", "7:00-7:40", "07.40 - 08.20")))[0].school.week.days[0].periods
    assert [(period.start, period.end) for period in periods] == [(420, 460), (460, 500)]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "is empty"),
        (RICH.replace("Budi", "André").encode("cp1252"), "not in UTF-8"),
        ("<html/>", "not a FET file"),
        (RICH[:900], "damaged at line"),
        ('<!DOCTYPE fet [<!ENTITY a "aaaa">]><fet>&a;</fet>', "entities"),
        ('<?xml version="1.0" encoding="no-such"?><fet/>', "encoding"),
        (fet(Days_List=""), "Days_List: The list is missing"),
        (fet(Hours_List=named("Hour", *range(57))), "57 periods, and the limit is 56"),
        (fet(Teachers_List=named("Teacher", "Sari", "Sari")), "teacher 'Sari' is listed twice"),
        (fet(Students_List=xml("Year", named("Group", "7"), Name="7")), "class '7' is listed twice"),
        (fet(Activities_List=activity(3, "Dewi")), "activity 3: The file lists no teacher named 'Dewi'"),
        (fet(Activities_List=activity(3, duration=0)), "activity 3: Duration is '0'"),
        (fet(Activities_List=ACTIVITIES + activity(5)), "activity 5: Another activity has the same Id"),
        (fet(lock(1, "Senin", "1"), lock(2, "Ahad", "1")), "StartingTime #2: The file lists no day named 'Ahad'"),
        (fet(lock(1, "Senin", "1", Weight_Percentage=101)), "The weight is '101'"),
        (fet(constraint("Novel", "<a>" * 2000 + "</a>" * 2000)), "nested too deeply"),
    ],
    ids=range(16),
)
def test_bad_files_are_refused_with_place_and_cause(read, content, words):
    with pytest.raises(TuischedError, match=f"^school.fet.*{re.escape(words)}"):
        read(content)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_again_on_windows_reads_the_same(read, encoding):
    text = RICH.replace("Budi", "André")
    assert read(text.replace("\n", "\r\n").encode(encoding)) == read(text)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("declared", ['<!ENTITY a "Sari">', '<!ENTITY a SYSTEM "{file}">', '<!ENTITY % a "b">'])
def test_declared_entities_are_never_expanded(read, tmp_path, declared, encoding):
    (tmp_path / "note.txt").write_text("Sari")
    doctype = f"<!DOCTYPE fet [{declared.format(file=(tmp_path / 'note.txt').as_uri())}]>"
    text = fet(head="<Institution_Name>&a;</Institution_Name>").partition("\n")[2]
    with pytest.raises(TuischedError, match="entities"):
        read((doctype + text).encode(encoding))


def test_any_bytes_give_our_own_error_or_a_plan(read):
    plans = 0
    for seed in range(300):
        rng, content = Random(seed), RICH.encode()
        start = rng.randrange(rng.choice([60, len(content)]))
        other = rng.randrange(len(content))
        patch = rng.choice([b"", rng.randbytes(3), b"7", content[other : other + rng.randrange(200)]])
        with suppress(TuischedError):
            plans += bool(read(content[:start] + patch + content[start + rng.choice([0, 1, 40, 10_000]) :]))
    assert 0 < plans < 300


def test_too_many_elements_are_refused_before_they_are_built(read):
    with pytest.raises(TuischedError, match="the limit is 2000000 XML elements"):
        read(b"<fet>" + b"<a/>" * 2_000_000 + b"</fet>")


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(TuischedError, match=r"no file .*gone\.fet"):
        read_fet(tmp_path / "gone.fet")


ODD_VALUES = (
    "",
    " ",
    "0",
    "-1",
    "2",
    "5",
    "99999999999",
    "²",
    "nan",
    "true",
    "Sari",
    "7A",
    "Gabungan",
    "Senin",
    "&amp;",
)


def damaged(rng):
    text = RICH
    for _ in range(rng.randint(1, 3)):
        leaves = list(re.finditer(r"<(\w+)>([^<]*)</\1>", text))
        one, other = rng.sample(leaves, 2)
        new = rng.choice(["", one[0] * 2, other[0], *[f"<{one[1]}>{rng.choice(ODD_VALUES)}</{one[1]}>"] * 3])
        text = text[: one.start()] + new + text[one.end() :]
    return text


def test_any_damage_gives_our_own_error_or_a_plan_that_works(read, tmp_path):
    plans = []
    for seed in range(400):
        with suppress(TuischedError):
            plans.append(read(damaged(Random(seed)))[0])
    assert 50 < len(plans) < 350
    for plan in plans:
        assert not any(map(faults, plan.school.rules.values()))
        assert all(sentences(plan))
        required = report(plan.school, plan.timetable).required_periods
        write_fet(plan, tmp_path / "again.fet")
        assert report(read_fet(tmp_path / "again.fet")[0].school, ()).required_periods == required
