from tests.builder import lessons_of, slots
from tests.project.editing.schools import places, refused, timetabled
from tuisched.project.editing.bulk import divide_classes
from tuisched.project.editing.deletion import delete
from tuisched.project.editing.losses import losses

PLAN = timetabled().plan


def test_a_teacher_goes_with_their_lessons_and_rules_and_the_rest_stays():
    plan = delete(PLAN, "teachers", [1]).plan
    assert places(plan) == {(3, 0, 0, 2)} and list(plan.school.rules) == [2]
    lessons, rule, periods = losses(PLAN, plan, "teachers", [1])
    assert lessons == "Deletes 2 lessons: Maths in 7A and Maths in 7B."
    assert rule.startswith("Deletes the rule: Sari") and periods.startswith("Takes 5 periods (2 pinned) off")


def test_an_heir_takes_over_the_lessons_at_their_times():
    plan = delete(PLAN, "teachers", [1], "Citra").plan
    assert [row[0] for row in lessons_of(plan)] == ["Citra", "Citra", "Budi"]
    assert plan.timetable == PLAN.timetable
    with refused("heir", "being deleted"):
        delete(PLAN, "teachers", [1], "Sari")


def test_shared_lessons_outlive_one_of_their_teachers_or_classes():
    school = timetabled()
    school.lesson("Sari + Budi", "Art", "7A + 7B", 1)
    school.lesson("Sari | Budi", "Music", "7B", 1)
    plan = delete(delete(school.plan, "teachers", [1]).plan, "classes", [1]).plan
    assert lessons_of(plan)[1:] == [("Budi", "Art", "7B", 1), ("Budi", "Music", "7B", 1)]


def test_a_room_leaves_its_lessons_at_their_times():
    plan = delete(PLAN, "rooms", [1]).plan
    assert places(plan) == places(PLAN)
    assert "Leaves 1 of the placed blocks without a room." in losses(PLAN, plan, "rooms", [1])


def test_a_class_takes_its_groups_along():
    divided = divide_classes(PLAN, [1], "Boys; Girls").plan
    plan = delete(divided, "classes", [1]).plan
    assert losses(divided, plan, "classes", [1])[0] == "Deletes 2 groups: 7A Boys and 7A Girls."


def test_a_rule_never_comes_to_mean_more_lessons():
    school = timetabled()
    narrow = school.rule("not-in", "teacher:Sari & class:7B", when=slots(1, 0))
    both = school.rule("not-in", "teacher:Sari; teacher:Budi", when=slots(1, 0))
    rules = delete(school.plan, "teachers", [1]).plan.school.rules
    assert narrow not in rules and rules[both].scope == school.rules[both].scope[1:]
