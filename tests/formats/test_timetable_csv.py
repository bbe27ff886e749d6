import csv

from tests.formats.printing.schools import AWKWARD_NAMES, awkward_school, small_school
from tuisched.formats.export_options import ExportOptions, Owner
from tuisched.formats.exports import export
from tuisched.language import set_language


def written(school, folder, **options):
    export(school.plan, folder / "out.csv", ExportOptions(**options))
    with (folder / "out.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def test_a_row_for_each_class_and_period_under_english_headings(tmp_path):
    set_language("id")
    assert written(small_school(), tmp_path) == [
        ["Day", "Period", "Class", "Subject", "Teacher", "Room", "Start", "End"],
        ["Senin", "2", "7A", "Matematika", "Arif Wibowo, S.Pd.", "", "07:40", "08:20"],
        ["Senin", "3", "7A", "Matematika", "Arif Wibowo, S.Pd.", "", "08:40", "09:20"],
        ["Selasa", "1", "7A", "IPA", "Bunga Lestari + Cahyo", "Lab IPA", "07:00", "07:40"],
        ["Selasa", "1", "7B", "IPA", "Bunga Lestari + Cahyo", "Lab IPA", "07:00", "07:40"],
        ["Selasa", "2", "", "Rapat", "Arif Wibowo, S.Pd.", "", "07:40", "08:20"],
        ["Selasa", "4", "7B", "Seni", "Bunga Lestari", "", "09:20", "10:00"],
    ]


def test_a_class_gets_its_own_rows_and_a_teacher_all_of_a_joint_lesson(tmp_path):
    school = small_school()
    for owner, expected in (
        (Owner("class", school.group("7B")), [["7B", "IPA"], ["7B", "Seni"]]),
        (Owner("teacher", school.teacher("Cahyo")), [["7A", "IPA"], ["7B", "IPA"]]),
    ):
        assert [row[2:4] for row in written(school, tmp_path, owners=(owner,))[1:]] == expected


def test_names_like_formulas_get_an_apostrophe_unless_asked_for_exactly(tmp_path):
    school = awkward_school()
    guarded = ["'=1+1", "'+62 Sari", "'-Dewi", "'@Rina", *AWKWARD_NAMES[4:]]
    assert [row[4] for row in written(school, tmp_path)[1:]] == guarded
    assert [row[4] for row in written(school, tmp_path, exact_names=True)[1:]] == list(AWKWARD_NAMES)
