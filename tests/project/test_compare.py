from tests.builder import Builder
from tuisched.project.compare import compare


def plan_with(row, teacher="Sari", first_subject="IPA"):
    school = Builder()
    school.subject(first_subject)
    school.place(school.lesson(teacher, "IPA", "7A", 1), 0, row)
    school.place(school.lesson("Budi", "IPS", "7B", 1), 0, 0)
    return school.plan


def test_a_move_is_two_cells_of_one_class_and_one_teacher():
    found = compare(plan_with(0), plan_with(2))
    assert [cell[:4] for cell in found.cells] == [
        ("7A", "Senin 1", "IPA · Sari", ""),
        ("7A", "Senin 3", "", "IPA · Sari"),
    ]
    assert list(found.by_teacher) == ["Sari"]


def test_a_replaced_teacher_affects_both_and_the_one_who_left_has_no_cell_to_go_to():
    found = compare(plan_with(0), plan_with(0, "Citra"))
    assert {name: own[0].spot is None for name, own in found.by_teacher.items()} == {"Citra": False, "Sari": True}


def test_other_ids_are_no_difference():
    assert compare(plan_with(0), plan_with(0, first_subject="IPS")) == ([], {})
