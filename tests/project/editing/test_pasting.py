from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.builder import lessons_of
from tests.project.editing.schools import timetabled
from tuisched.errors import TuischedError
from tuisched.model.plan import Plan
from tuisched.model.text import clean_name
from tuisched.project.editing.pasted_columns import read_pasted
from tuisched.project.editing.pasting import paste


def pasted(text, plan=None, listed="lessons"):
    plan = plan or Plan()
    return paste(plan, listed, read_pasted(plan, listed, text))


@pytest.mark.parametrize(
    "text",
    [
        "Sari, S.Pd.\tIPA\t7A\t4\nSari, S.Pd.\tIPA\t7B\t4",
        "Sari, S.Pd.\tIPA\t7A\t4\r\n\t\t7B\t4\r\n\r\n",
        "1\t7A\tIPA\tSari, S.Pd.\t4\r2\t7B\tIPA\tSari, S.Pd.\t4",
        "Guru;Mapel;Kelas;JP\nSari, S.Pd.;IPA;7A, 7B;4",
        'Guru,Mapel,Kelas,JP\n"Sari, S.Pd.",IPA,7A; 7B,4',
        "PEMBAGIAN TUGAS\n\nNo\tKelas\tJP\tNama Guru\tMata Pelajaran\n1\t7A, 7B\t4\tSari, S.Pd.\tIPA",
        "Guru\tMapel\t7A\t7B\t7C\tJumlah\nSari, S.Pd.\tIPA\t4\t4\t-\t8",
        'Teacher\tSubject\tClass\tHours\n"Sari,\nS.Pd."\t IPA\xa0\t7A-7B\t4,0',
        "Guru\tMapel\tKelas\tJP\nSari, S.Pd.\tIPA\t7A\t4\n\t\t7B\t4\nJumlah\t\t\t8",
        "Guru\tMapel\t7A\t7B\nSari, S.Pd.\tIPA\t4\t4\nTOTAL\t\t4\t4",
        "Guru\tMapel\tKelas\tJP\nSari, S.Pd.\tIPA\t7A\t4\n\t\t7B\t4\n\t\t\t8",
        "Guru\tMapel\tKelas\tJP\nSari, S.Pd.\tIPA\t7A\t4\nGuru\tMapel\tKelas\tJP\nSari, S.Pd.\tIPA\t7B\t4",
    ],
)
def test_the_same_loads_are_read_from_any_layout(text):
    assert lessons_of(pasted(text).edit.plan) == [("Sari, S.Pd.", "IPA", name, 4) for name in ("7A", "7B")]


def test_a_faulty_row_is_held_back_and_makes_no_names():
    result = pasted("Guru\tMapel\tKelas\tJP\nSari\tIPA\t7A\t4\nBudi\tArt\t8A\ttwo")
    assert list(result.faults) == [1] and result.faults[1].startswith("Hours a week: 'two'")
    assert [name for _, name in result.edit.created] == ["Sari", "IPA", "7A"]


def test_a_row_that_is_there_already_is_updated_and_keeps_its_places():
    before = timetabled().plan
    plan = pasted("sari\tmaths\t7A\t4", before).edit.plan
    assert [row[3] for row in lessons_of(plan)] == [4, 2, 2] and plan.timetable == before.timetable


def test_a_list_of_teachers_needs_no_headings():
    teachers = pasted("1\tSR\tSari Dewi\n2\tBD\tBudi Santoso", listed="teachers").edit.plan.school.teachers
    assert [(each.code, each.name) for each in teachers.values()] == [("SR", "Sari Dewi"), ("BD", "Budi Santoso")]


CELLS = st.sampled_from(["", "Guru", "Kelas", "Nama", "7A", "7*", "2", "2+2", "-", '"', "A | B", "\x1b[2J"]) | st.text()


@given(st.lists(st.lists(CELLS, max_size=5), max_size=4), st.sampled_from(["lessons", "classes", "teachers", "rooms"]))
def test_any_text_gives_clean_names_or_our_own_error(rows, listed):
    with suppress(TuischedError):
        school = pasted("\n".join(map("\t".join, rows)), timetabled().plan, listed).edit.plan.school
        for things in (school.teachers, school.classes, school.subjects, school.rooms):
            assert all(thing.name and thing.name == clean_name(thing.name) for thing in things.values())
