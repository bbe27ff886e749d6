import pytest

from tests.builder import Builder, lessons_of
from tests.project.editing.schools import places, refused, timetabled
from tuisched.errors import TuischedError
from tuisched.project.editing import loads
from tuisched.project.editing.bulk import copy_lessons, divide_classes, switch
from tuisched.project.editing.checklist import checklist
from tuisched.project.editing.lessons import add_lessons, change_lessons
from tuisched.project.editing.losses import losses
from tuisched.project.editing.named import add_named, change_named
from tuisched.project.editing.totals import class_totals, teacher_totals

PLAN = timetabled().plan
ART = {"teacher": "Citra, S.Sn.", "subject": "Art", "class": "7A", "hours": "2"}


@pytest.mark.parametrize(
    ("typed", "classes"),
    [
        ("7A; 7B", ["7A", "7B"]),
        ("7A-C", ["7A", "7B", "7C"]),
        ("7a + 7b", ["7A + 7B"]),
        ("1*", ["1A"]),
        ("X*", ["X-1"]),
    ],
)
def test_one_teacher_and_subject_go_to_many_classes(typed, classes):
    school = Builder()
    for name in ("7A", "7B", "1A", "10A", "X-1", "XI-1"):
        school.group(name)
    plan = add_lessons(school.plan, ART | {"class": typed}).plan
    assert lessons_of(plan) == [("Citra, S.Sn.", "Art", name, 2) for name in classes]


def test_only_missing_names_are_made_and_they_are_reported():
    edit = add_lessons(PLAN, ART | {"teacher": "sari + Citra", "class": "7A; 8A", "room": "Studio"})
    assert edit.created == (("teachers", "Citra"), ("subjects", "Art"), ("classes", "8A"), ("rooms", "Studio"))
    assert edit.plan.timetable == PLAN.timetable


@pytest.mark.parametrize(
    ("field", "text", "words"),
    [
        ("hours", "two", "whole number"),
        ("hours", "0", "at least 1"),
        ("hours", "999", "The most is 200"),
        ("blocks", "2+1", "makes 3, not 2"),
        ("subject", "", "must be filled"),
        ("class", "9*", "No class starts with '9'"),
        ("teacher", "A; B", "teach together"),
        ("room", "tag:gym", "No room has the tag"),
    ],
)
def test_a_fault_names_its_field(field, text, words):
    with refused(field, words):
        add_lessons(PLAN, ART | {field: text})


def test_a_subject_that_the_class_has_already_is_asked_about():
    assert "already" in add_lessons(PLAN, ART | {"subject": "maths"}).cautions[0]


def test_fewer_hours_take_off_only_the_excess_and_pins_go_last():
    plan = change_lessons(PLAN, [1], {"hours": "2"}).plan
    assert places(PLAN) - places(plan) == {(1, 1, 4, 1)}
    assert losses(PLAN, plan) == ["Takes 1 period off the timetable: Maths in 7A. The rest stays."]
    assert change_lessons(PLAN, [1], {"hours": "4"}).plan.timetable == PLAN.timetable


def test_a_new_teacher_keeps_the_blocks_at_which_they_are_free():
    assert places(change_lessons(PLAN, [2], {"teacher": "Budi"}).plan) == places(PLAN)
    assert places(PLAN) - places(change_lessons(PLAN, [3], {"teacher": "Sari"}).plan) == {(3, 0, 0, 2)}


def test_a_class_is_copied_except_for_the_subjects_that_the_others_have():
    plan = copy_lessons(PLAN, "7B", "7A; 7C", with_teachers=False).plan
    assert lessons_of(plan)[3:] == [("", "Science", "7A", 2), ("", "Maths", "7C", 2), ("", "Science", "7C", 2)]
    with refused("targets", "already"):
        copy_lessons(PLAN, "7A", "7B")


def test_a_matrix_cell_makes_changes_and_deletes_a_lesson():
    science = loads.load_of(PLAN.school.lessons[3])
    assert lessons_of(loads.set_hours(PLAN, science, (1,), 4).plan)[3] == ("Budi", "Science", "7A", 4)
    assert loads.set_hours(PLAN, science, (2,), 2) is None
    longer = loads.set_hours(PLAN, science, (2,), 3)
    assert longer.cautions and longer.plan.school.lessons[3].blocks == ()
    assert list(loads.set_hours(PLAN, science, (2,), 0).plan.school.lessons) == [1, 2]
    with pytest.raises(TuischedError, match="at most 200"):
        loads.set_hours(PLAN, science, (2,), 201)


def test_totals_count_parallel_groups_once_and_leave_out_what_is_off():
    plan = divide_classes(PLAN, [1], "Boys; Girls").plan
    plan = add_lessons(plan, ART | {"class": "7A Boys; 7A Girls"}).plan
    assert str(class_totals(plan.school)[1]) == "5 of 8"
    assert [str(total) for total in teacher_totals(plan.school).values()] == ["5 of 8", "2 of 4", "4 of 8"]
    assert str(class_totals(switch(plan, "lessons", [1]).plan.school)[1]) == "2 of 8"


def test_groups_across_other_groups_share_students_with_each_of_them():
    plan = divide_classes(PLAN, [1], "Boys; Girls").plan
    school = divide_classes(plan, [1], "Art; Music", across=True).plan.school
    parts = {group.name: school.smallest_parts[number] for number, group in school.classes.items()}
    assert parts["7A Art"] & parts["7A Boys"] and not parts["7A Art"] & parts["7A Music"]


def test_names_and_codes_stay_distinct_and_no_class_is_its_own_part():
    with refused("name", "Sari"):
        add_named(PLAN, "teachers", {"name": "SARI"})
    assert len(add_named(PLAN, "teachers", {"name": "Sari", "code": "S2"}).plan.school.teachers) == 3
    with refused("code", "Budi"):
        change_named(PLAN, "teachers", [1], {"code": "Budi"})
    with refused("part_of", "part of itself"):
        change_named(divide_classes(PLAN, [1], "Boys; Girls").plan, "classes", [1], {"part_of": "7A Boys"})


def test_the_checklist_names_who_has_too_many_hours():
    steps = {step.topic: step for step in checklist(change_lessons(PLAN, [3], {"hours": "7", "blocks": ""}).plan)}
    assert (steps["class hours"].state, steps["teachers"].state, steps["solve"].state) == ("wrong", "wrong", "missing")
    assert "7B (9 of 8)" in steps["class hours"].detail and "Budi (7 of 4)" in steps["teachers"].detail
