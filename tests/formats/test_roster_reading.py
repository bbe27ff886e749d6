import pytest

from tests.duties.crew import Crew, on_duty
from tuisched.errors import TuischedError
from tuisched.formats.roster_reading import read_roster

SARI, BUDI, BUDIMAN = "Sari Dewi, S.Pd.", "Budi Santoso", "Budi Utomo"


def read(tmp_path, text, *times):
    crew = Crew(SARI, BUDI, BUDIMAN)
    for day in ("Senin", "Selasa"):
        for time in times or ("07:00-10:00", "22:00-06:00"):
            crew.shift(f"{day} {time}", 2)
    (tmp_path / "own.csv").write_text(text, encoding="utf-8")
    found = read_roster(crew.plan, tmp_path / "own.csv")
    return on_duty(crew.plan, found.roster), [problem.message for problem in found.problems]


@pytest.mark.parametrize(
    "text",
    [
        "Day,Start,End,Name\nMon,7:00,10:00,Sari Dewi\n,,,Budi Santoso\nTue,22:00,6:00,Budi Utomo\n",
        "JAGA\n\nHari;Pukul;Nama 1;Nama 2\nSenin;07.00-10.00;sari;Budi Santoso\nSelasa;22.00-06.00;Budi Utomo;-\n",
        'Jam,Senin,Selasa\n07.00-10.00,"Sari, Budi Santoso",\n22.00-06.00,,Budi Utomo\n',
        "No,Hari,07.00-10.00,22.00-06.00\n1,Senin,Sari,\n,,Budi Santoso,\n2,Selasa,,Budi Utomo\n",
    ],
)
def test_lists_and_grids_either_way_round(tmp_path, text):
    assert read(tmp_path, text) == ([[BUDI, SARI], [], [], [BUDIMAN]], [])


@pytest.mark.parametrize(
    "text",
    [
        "Hari,Guru piket\nSenin,Sari\n,Budi Santoso\nSelasa,Budi Utomo\n",
        "No,Senin,Selasa\n1,Sari,Budi Utomo\n2,Budi Santoso,\n",
    ],
)
def test_times_may_be_left_out_only_where_all_shifts_have_the_same(tmp_path, text):
    assert read(tmp_path, text, "07:00-14:00") == ([[BUDI, SARI], [BUDIMAN]], [])
    with pytest.raises(TuischedError, match="holds no roster"):
        read(tmp_path, text)


def test_a_first_name_that_two_share_and_an_unknown_shift_are_reported_by_row(tmp_path):
    text = "Day,Start,End,Name\nSenin,07:00,10:00,Sari\nSenin,07:00,10:00,Budi\nSenin,08:00,10:00,Sari\n"
    roster, (name, shift) = read(tmp_path, text)
    assert roster == [[SARI], [], [], []]
    assert "row 3: There is no person 'Budi'" in name and "row 4: There is no shift Senin 08:00-10:00" in shift
