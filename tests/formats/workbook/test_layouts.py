import pytest

from tests.builder import lessons_of
from tests.formats.workbook.books import HEADER, errors, folder, read, said, spreadsheet

EXPECTED = [
    ("Sari, S.Pd.", "IPA", "VII A", 4),
    ("Sari, S.Pd.", "IPA", "VII B", 4),
    ("Sari, S.Pd.", "Prakarya", "VIII A", 2),
    ("Budi", "IPS", "VII B", 3),
    ("Budi", "IPS", "VIII A", 3),
]
BODY = [
    [1, "Sari, S.Pd.", "IPA", 4, "4 JP", None, 10],
    [None, None, "Prakarya", "-", None, 2, None],
    [2, "Budi", "IPS", 0, 3, 3, 6],
    [None, "JUMLAH", None, 4, 7, 5, 16],
    [],
    [None, None, None, None, "Kepala Sekolah"],
]
NAMES = ["No", "Nama Guru", "Mata Pelajaran"]
BLANK = [None] * 3


@pytest.mark.parametrize(
    ("header", "merges"),
    [
        ([[*NAMES, "VII A", "VII B", "VIII A", "Total"]], []),
        ([[*NAMES, "KELAS VII", None, "KELAS VIII", "Jumlah"], [*BLANK, "A", "B", "A"]], []),
        (
            [[*NAMES, "VII", None, "VIII", "Jumlah Jam"], [*BLANK, "A", "B", "A"]],
            ["A1:G1", "A3:A4", "B3:B4", "C3:C4", "D3:E3", "G3:G4", "B5:B6", "G5:G6"],
        ),
        ([[*NAMES, "Kelas", None, None, "Jml"], [*BLANK, "VII A", "VII B", "VIII A"]], ["D3:F3"]),
        ([[*NAMES, "Jumlah Jam", None, None, "Total"], [*BLANK, "VII A", "VII B", "VIII A"]], []),
        ([[*BLANK, "VII", None, "VIII"], [*NAMES, "A", "B", "A", "JUMLAH JP"]], []),
        ([[*NAMES, "Kelas", None, None, "Jumlah"], [*BLANK, "VII", None, "VIII"], [*BLANK, "A", "B", "A"]], []),
    ],
)
def test_a_matrix_of_hours(tmp_path, header, merges):
    source = read(spreadsheet(tmp_path, {"Sheet1": [["PEMBAGIAN TUGAS"], [], *header, *BODY]}, merges))
    assert lessons_of(source.plan) == EXPECTED
    assert "total says" not in said(source)


def test_a_matrix_in_csv_with_wrong_totals(tmp_path):
    source = read(folder(tmp_path, Tugas="Guru;Mapel;7;;Total\n;;A;B;\nSari;IPA;4;2+1;8\nTotal;;4;4;8"))
    assert lessons_of(source.plan) == [("Sari", "IPA", "7A", 4), ("Sari", "IPA", "7B", 3)]
    assert "row 3, column E (Total): The total says 8, and the hours add up to 7" in said(source)
    assert "row 4, column D (7 B): The total says 4, and the hours add up to 3" in said(source)


def test_a_matrix_of_ticks_and_one_of_named_classes(tmp_path):
    ticks = read(folder(tmp_path, Tugas="Guru,Mapel,JP,7A,7B\nSari,IPA,4,v,\nBudi,IPS,2,,v"))
    assert lessons_of(ticks.plan) == [("Sari", "IPA", "7A", 4), ("Budi", "IPS", "7B", 2)]
    named = read(folder(tmp_path, Tugas="Guru,NIP,Mapel,Mawar,Melati\nSari,198001,IPA,4,3"))
    assert lessons_of(named.plan) == [("Sari", "IPA", "Mawar", 4), ("Sari", "IPA", "Melati", 3)]


def test_faults_in_a_matrix_name_their_cell(tmp_path):
    rows = [["Guru", "Mapel", "7A", "7B"], ["Sari", "IPA", 4, None], ["Budi", "IPS", 2, "dua"], ["Ani", "Seni", 2, 2]]
    merged, wrong = errors(spreadsheet(tmp_path, {"Tugas": rows}, ["C2:D2"]))
    assert "row 2, column C (7A): These hours are merged" in merged
    assert "row 3, column D (7B): 'dua'" in wrong


def test_hours_beside_a_list_of_classes_need_an_answer(tmp_path):
    path = folder(tmp_path, Lessons=HEADER + 'Sari,IPA,"7A, 7B",4\nSari,IPS,7A; 7B,2\n')
    (message,) = errors(path)
    assert "row 2, column D (Hours)" in message and "--hours per-class or --hours total" in message
    assert [hours for *_, hours in lessons_of(read(path, hours="per-class").plan)] == [4, 4, 2, 2]
    assert [hours for *_, hours in lessons_of(read(path, hours="total").plan)] == [2, 2, 2, 2]


@pytest.mark.parametrize(
    ("sheet", "hours"),
    [
        (HEADER + "Sari,IPA,VII A-B,3", 3),
        (HEADER + "Sari,IPA,VII A-B,4,2+2", 4),
        (HEADER + "Sari,IPA,VII A-B,8,2+2", 4),
        ("Guru,Mapel,Kelas,JP,Jumlah\nSari,IPA,VII A-B,4,8", 4),
        ("Guru,Mapel,Kelas,Jam per kelas\nSari,IPA,VII A-B,4", 4),
    ],
)
def test_hours_that_the_row_itself_settles(tmp_path, sheet, hours):
    source = read(folder(tmp_path, Lessons=sheet))
    assert lessons_of(source.plan) == [("Sari", "IPA", "VII A", hours), ("Sari", "IPA", "VII B", hours)]
    assert "The hours are read as" in said(source)


def test_a_total_that_does_not_divide(tmp_path):
    assert "cannot be shared evenly" in errors(folder(tmp_path, Lessons=HEADER + "Sari,IPA,7A-B,5"), hours="total")[0]


def test_names_left_blank_downward(tmp_path):
    path = folder(tmp_path, Lessons=HEADER + "Sari,IPA,7A,4\n,,7B,4\n,Seni,7A,2\nBudi,IPS,7A,3\n")
    source = read(path)
    assert [each[:2] for each in lessons_of(source.plan)] == [("Sari", "IPA")] * 2 + [("Sari", "Seni"), ("Budi", "IPS")]
    assert "rows 3-4, column A (Teacher): An empty cell is read as the same as above" in said(source)


def test_a_blank_among_repeated_names_is_a_lesson_without_a_teacher(tmp_path):
    path = folder(tmp_path, Lessons=HEADER + "Sari,IPA,7A,4\nSari,IPA,7B,4\n,Literasi,7A,1\n,Literasi,7B,1\n")
    assert [each[0] for each in lessons_of(read(path).plan)] == ["Sari", "Sari", "", ""]
    assert "no teacher" in said(read(path))
    assert [each[0] for each in lessons_of(read(path, blanks="above").plan)] == ["Sari"] * 4


def test_sheets_are_known_by_their_columns(tmp_path):
    path = folder(
        tmp_path,
        Periods=None,
        a="Hari,Jam,Jenis\nSenin-Selasa,-,Upacara\n,1,KBM\n,2,",
        b="Kode Guru,Mapel,Rombel,JP\nG1,IPA,7A,2",
        c="Kode Guru,Nama Guru,Hari Libur\nG1,Sari,Selasa",
        d="Class,Subject,Day,Periods\n7A,IPA,Senin,1-2",
    )
    source = read(path)
    assert (lessons_of(source.plan), source.problems) == ([("Sari", "IPA", "7A", 2)], [])
    assert len(source.plan.school.teachers[1].unavailable) == 2
    assert [(block.start, block.length, block.pinned) for block in source.plan.timetable] == [((0, 1), 2, True)]
