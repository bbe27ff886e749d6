"""Workbooks as Indonesian schools keep them."""

import pytest

from tests.builder import lessons_of
from tests.formats.workbook.books import errors, folder, read, said, spreadsheet

COLUMNS = "Guru;Mapel;Kelas;JP\n"
N = None


def test_the_annex_of_a_heads_decree(tmp_path):
    rows = [
        ["LAMPIRAN I"],
        ["PEMBAGIAN TUGAS GURU"],
        ["NO", "NAMA / NIP", "GOL", "MATA PELAJARAN", "KELAS VII", N, "KELAS VIII", "JML JAM", "TUGAS TAMBAHAN"],
        [N, N, N, N, "A", "B", "A"],
        list(range(1, 10)),
        [1, "Dra. Sari Utami", "IV/a", "Matematika", 5, "-", N, 5, "Wakasek"],
        [N, "NIP. 19680512 199403 2 004", N, "Prakarya", N, N, 2, 2],
        [2, "Rina, S.Pd.\nNIP. 198501012010012003", "III/b", "IPA", N, 4, N, 4],
        [N, "JUMLAH", N, N, 5, 4, 2, 11],
        [],
        [N, N, N, N, N, N, "Contoh, 13 Juli 2026"],
    ]
    assert lessons_of(read(spreadsheet(tmp_path, {"Lampiran": rows})).plan) == [
        ("Dra. Sari Utami", "Matematika", "VII A", 5),
        ("Dra. Sari Utami", "Prakarya", "VIII A", 2),
        ("Rina, S.Pd.", "IPA", "VII B", 4),
    ]


@pytest.mark.parametrize(
    "sheets",
    [
        {"Tugas": COLUMNS + "Sari;IPA;7A;4\nsda;-,,-;8A;idem"},
        {"Tugas": COLUMNS + "Sari;IPA;7A;2+2\n19680512 199403 2 004;IPA;8A;4"},
        {"Tugas": "Kode;Guru;Mapel;7A;8A\n1a;Sari;IPA;4;\n1b;;IPA;;4"},
        {"Tugas": "Guru;Mapel;Tingkat;Rombel;JP\nSari;IPA;7;A;4\nSari;IPA;8;A;4"},
        {"Tugas": "Guru;Mapel;Kelas;Rombel;JP\nSari;IPA;7;A;4\nSari;IPA;8;8A;4"},
        {"Tugas": "Dosen;Mata Kuliah;Semester;Kelas;SKS\nSari;IPA;7;A;4\nSari;IPA;8;A;4"},
        {"Tugas": "Guru;Mapel;Semester;Kelas;JP\nSari;IPA;1;7A;4\nSari;IPA;1;8A;4"},
        {"Tugas": "Guru;Mapel;7;8;9;JP/Kelas\nSari;IPA;A;A;-;4"},
        {"Tugas": "Mapel;JP;7A;8A\nIPA;4;Sari;Sari"},
        {"7A": "Mapel;Guru;JP\nIPA;Sari;4", "Kelas 8A": "Mapel;Guru;JP\nIPA;Sari;4"},
    ],
)
def test_each_way_of_writing_two_lessons_is_read_and_explained(tmp_path, sheets):
    source = read(folder(tmp_path, **sheets))
    assert lessons_of(source.plan) == [("Sari", "IPA", "7A", 4), ("Sari", "IPA", "8A", 4)]
    assert source.problems or "2+2" in sheets["Tugas"]


@pytest.mark.parametrize(
    "bells",
    [
        "Jam ke;Senin - Selasa;Jumat\n1;07.00-07.40;07.00-07.30\n2;07.40-08.20;-",
        "Senin - Selasa;\nJam ke;Waktu\n1;07.00-07.40\n2;07.40-08.20\nJumat;\nJam ke;Waktu\n1;07.00-07.30",
        "Hari;Jam ke;Waktu;;\nSenin, Selasa;1;7;-;7.4\n;2;7.4;-;8.2\nJumat;1;7;-;7.3",
    ],
)
def test_tables_of_bell_times(tmp_path, bells):
    source = read(folder(tmp_path, Periods=bells, Lessons=COLUMNS + "Sari;IPA;7A;2"))
    days = {day.name: [(each.start, each.end) for each in day.periods] for day in source.plan.school.week.days}
    usual = [(420, 460), (460, 500)]
    assert (days, source.problems) == ({"Senin": usual, "Selasa": usual, "Jumat": [(420, 450)]}, [])


def test_a_week_given_as_a_count_for_each_day(tmp_path):
    path = folder(tmp_path, Periods="Hari;Jumlah Jam\nSenin;8\nJumat;5", Lessons=COLUMNS + "Sari;IPA;7A;2")
    assert [len(day.periods) for day in read(path).plan.school.week.days] == [8, 5]


@pytest.mark.parametrize(
    ("sheets", "warning"),
    [
        ({"Tugas": COLUMNS + "Sari / Budi;IPA;7A;2"}, "row 2, column A (Guru): 'Sari / Budi' is taken as one teacher"),
        ({"Tugas": COLUMNS + "Sari;IPA;VII;2\nBudi;IPS;VII A;2"}, "'VII' is taken as a class of its own"),
        ({"Tugas": COLUMNS + "Sari;IPA;Semua kelas;2"}, "'Semua kelas' is taken as a class of its own"),
        ({"Tugas": "Pembina;Mapel;Kelas;JP\nSari;IPA;7A;2"}, "has no column Teacher"),
        ({"Ganjil": COLUMNS + "Sari;IPA;7A;2", "Genap": COLUMNS + "Budi;IPA;7A;2"}, "same lesson is in Ganjil.csv"),
    ],
)
def test_doubts_are_voiced(tmp_path, sheets, warning):
    assert warning in said(read(folder(tmp_path, **sheets)))


def test_what_only_resembles_an_oddity_passes_without_a_word(tmp_path):
    rows = "Sari, M.Pd.;SDA;X IPA 1;2\nBudi;SDA;XI IPA 1;2\nBudi;IPS;X AKL;2"
    source = read(folder(tmp_path, Tugas=COLUMNS + rows, Guru="Nama;Libur\nBudi;Senin Jumat\nSari, M.Pd.;tidak ada"))
    assert (source.problems, [name for _, _, name, _ in lessons_of(source.plan)]) == (
        [],
        ["X IPA 1", "XI IPA 1", "X AKL"],
    )
    assert [len(each.unavailable) for each in source.plan.school.teachers.values()] == [8, 0]


@pytest.mark.parametrize(
    ("row", "error"),
    [("Dewi;BK;7A;150 siswa", "not a number of hours"), ("Sari;IPA;7A-8B;2", "from one grade into another")],
)
def test_what_would_be_misread_is_refused(tmp_path, row, error):
    (message,) = errors(folder(tmp_path, Tugas=COLUMNS + row))
    assert "row 2" in message and error in message
