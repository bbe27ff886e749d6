import csv
import datetime
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.builder import lessons_of, slots
from tests.formats.workbook.books import CASES, HEADER, PERIODS, errors, folder, read, said, spreadsheet
from tuisched.errors import TuischedError
from tuisched.language import set_language
from tuisched.model.rule import Rule, Target
from tuisched.model.week import Period
from tuisched.project.project import Project
from tuisched.rules.report import report

ONE = HEADER + "Sari,IPA,7A,2\n"


def test_the_madrasah_reads_without_a_word():
    source = read(CASES / "mts")
    school = source.plan.school
    figures = report(school, ())
    assert (source.problems, figures.required_periods, figures.class_slots) == ([], 164, 164)
    before_break = slots(0, 0, 1, 2, 3) | slots(4, 0, 1)
    assert {slot for slot in school.rules[2].when if slot.day in (0, 4)} == before_break


def test_a_real_schools_own_workbook(shared):
    source = read(shared / "cases/real/smp-15-classes.xlsx")
    school = source.plan.school
    assert [sum(lesson.hours for lesson in own) for own in school.lessons_of_class.values()] == [42] * 15
    assert (len(school.week.slots), len(school.teachers)) == (41, 33)
    assert {lesson.blocks for lesson in school.lessons.values() if lesson.hours == 4} == {(2, 2)}
    assert [{slot.day for slot in each.unavailable} for each in school.teachers.values() if each.code == "G26"] == [
        {0, 1}
    ]
    oddities = ("hours are 0", "also listed in row 27", "G02 is spelled both", "Jumat 5 ends at 11:30", "Period 0")
    for oddity in (*oddities, "as the number 2.2", "are for 'Upacara'"):
        assert oddity in said(source)


def test_lessons_alone_get_a_stated_week(tmp_path):
    (tmp_path / "anything.csv").write_text(ONE, encoding="utf-8")
    source = read(tmp_path / "anything.csv")
    assert len(source.plan.school.week.slots) == 48
    assert "Monday to Saturday, 8 periods" in said(source)


def test_teams_choices_joint_lessons_and_rooms(tmp_path):
    rows = '"Sari, S.Pd. + Budi",IPA,7A + 7B,3,2+1,tag:LAB\nBudi | Ani,IPS,7A; 7B,2,,R1 | r2\n-,Rapat,-,1\n'
    school = read(folder(tmp_path, Lessons=HEADER + rows, Rooms="Name,Tags\nR1,lab\nR2,")).plan.school
    team, first, second, meeting = school.lessons.values()
    assert (team.teachers, team.classes, team.blocks, team.room_tag) == ((1, 2), (1, 2), (2, 1), "lab")
    assert (first.teacher_options, first.rooms, first.classes, second.classes) == ((2, 3), (1, 2), (1,), (2,))
    assert (meeting.teachers, meeting.classes) == ((), ())


def test_a_schools_own_look_gives_the_same_as_the_clean_file(tmp_path):
    clean = read(folder(tmp_path, Lessons=HEADER + "Sari,IPA,7A,4,2+2\nBudi,IPS,7A,2\n")).plan
    tugas = [
        [None, "PEMBAGIAN TUGAS MENGAJAR"],
        [],
        [None, "No.", " KELAS ", "Mata  Pelajaran", None, "Nama Guru *", "Jml. Jam", "pembagian"],
        [None, 1, 2, 3, None, 4, 5, 6],
        [None, 1, "7A ", " IPA", None, "Sari\nNIP. 1980 0101", "4 JP", 2.2],
        [],
        [None, 2, "7 a", "IPS", None, "Budi", "2,0"],
        [None, None, None, None, None, "Jumlah", 6],
        [],
        [None, None, None, "Mengetahui,", None, None, "Bogor, 13 Juli"],
    ]
    bells = [["Hari", "Jam Ke-", "Waktu"]]
    for day, later in (("Senin", None), ("Selasa", "SELASA"), ("Jumat", "Jum'at")):
        bells += [[day, 1, "07.00 - 07.40"], [later, 2.0, "07.40–08.20"], [None, "Istirahat", "08.20-08.40"]]
        bells += [[later, "3", "8:40 s/d 9:20"], [None, 4, "09.20 - 10.00 WIB"]]
    assert read(spreadsheet(tmp_path, {"Sheet1": tugas, "Sheet2": bells})).plan == clean


def test_real_time_cells_and_periods_that_excel_made_dates_of(tmp_path):
    times = [["Senin", number, datetime.time(6 + number), 6.45 + number] for number in (1, 2, 3)]
    sheets = {
        "Lessons": [["Teacher", "Subject", "Class", "Hours"], ["Sari", "IPA", 7.1, 2]],
        "Periods": [["Day", "Period", "Start", "End"], *times],
        "Pins": [["Class", "Subject", "Day", "Periods"], [7.1, "IPA", "Mon", datetime.datetime(2026, 3, 2)]],
    }
    source = read(spreadsheet(tmp_path, sheets))
    assert source.plan.school.week.days[0].periods[0] == Period("1", 7 * 60, 7 * 60 + 45)
    assert [(block.start.row, block.length) for block in source.plan.timetable] == [(1, 2)]
    assert "read as periods 2-3" in said(source)


def test_all_problems_come_together_with_their_places(tmp_path):
    path = folder(
        tmp_path,
        Lessons=ONE + "Sari,IPS,7A,dua\nSari,Seni,7A,4,2+1\nSari,PKn,7A,2,,Lab IPS\n",
        Rooms="Name\nLab IPA",
        Teachers="Name,Unavailable\nSari,Snin",
        Rules="Rule,For,Value,When,Weight\nonly-inn\nnot-in,teacher:Sary,,Senin\nmax-days-per-week,teachers\n"
        "not-in,classes,,1,-5\n",
    )
    found = "\n".join(errors(path))
    for expected in (
        "Teachers.csv, row 2, column B (Unavailable): There is no day 'Snin'",
        "Lessons.csv, row 3, column D (Hours): 'dua' is not a whole number",
        "Lessons.csv, row 4, column E (Blocks): The blocks 2+1 add up to 3",
        "row 5, column F (Room): There is no room 'Lab IPS'. Did you mean 'Lab IPA'?",
        "Rules.csv, row 2, column A (Rule): There is no rule 'only-inn'. Did you mean 'only-in'",
        "Rules.csv, row 3, column B (For): There is no teacher 'Sary'. Did you mean 'Sari'?",
        "Rules.csv, row 4, column C (Value)",
        "Rules.csv, row 5, column E (Weight)",
    ):
        assert expected in found


def test_messages_in_indonesian(tmp_path):
    set_language("id")
    assert "baris 2, kolom D (Hours): 'x' bukan bilangan" in errors(folder(tmp_path, Lessons=HEADER + "A,B,C,x"))[0]


@pytest.mark.parametrize(
    ("sheets", "warning"),
    [
        ({"Lessons": ONE + "Sari,IPA,7A,2"}, "its hours count twice"),
        ({"Lessons": ONE + "Sari,Matematika,7A,2\nSari,Matematka,7B,2"}, "another subject than 'Matematika'"),
        ({"Lessons": ONE, "Teachers": "Name\nSarri"}, "Did you mean 'Sarri'"),
        ({"Lessons": ONE, "Classes": "Name\nVII A"}, "7A is taken as the class VII A"),
        ({"Lessons": ONE, "Teachers": "Name,Unavailble\nSari,Senin"}, "not used. Did you mean 'Unavailable'"),
        ({"Lessons": ONE, "Teachers": "Name,Unavailable\nSari,Sabtu"}, "no lesson period in 'Sabtu'"),
        ({"Lessons": ONE, "Siswa": "NIS,Nama,Alamat\n1,Ana,Bogor"}, "Siswa.csv was not read"),
        ({"Lessons": ONE, "Copy": ONE}, "Copy.csv was not read"),
        ({"Lessons": ONE, "Rules": "Rule,For,When\nnot-in,tag:lab,1"}, "No lesson or subject has the tag 'lab'"),
    ],
)
def test_oddities_are_warned_of(tmp_path, sheets, warning):
    assert warning in said(read(folder(tmp_path, **sheets)))


@pytest.mark.parametrize(
    ("sheets", "error"),
    [
        ({"Lessons": HEADER}, "no lessons"),
        ({"Teachers": "Name\nSari"}, "no sheet of lessons"),
        ({"Lessons": "Teacher,Subject,Class,Hours,Hours\nA,B,C,1,2"}, "more than one column is called 'Hours'"),
        ({"Lessons": HEADER + "Sari; Budi,IPA,7A,2"}, "several teachers"),
        ({"Lessons": HEADER + "Sari,IPA,7A,"}, "Hours is empty"),
        ({"Lessons": HEADER + "Sari,IPA,7A,201"}, "limit for a lesson"),
        ({"Lessons": "Kode Guru,Guru,Mapel,Kelas,JP\n1,Sari,IPA,7A,2\n1,Budi,IPS,7A,2"}, "belongs to 'Sari'"),
        ({"Lessons": ONE, "Classes": "Name,Part of\n7A,7\n7,7A"}, "a part of itself"),
        ({"Lessons": ONE, "Periods": PERIODS + "Senin,4,,,"}, "already has a period '4'"),
        ({"Lessons": ONE, "Periods": "Day,Period\n" + "".join(f"Senin,{n}\n" for n in range(57))}, "limit is 56"),
        ({"Lessons": ONE, "Periods": "Day,Period\n" + "".join(f"D{n},1\n" for n in range(101))}, "limit is 100"),
        ({"Lessons": HEADER + "Sari,IPA,7A,2\n" * 20_001}, "limit is 20000"),
        ({"Lessons": ONE, "Settings": "Setting,Value\nTerm starts,06/07/2026"}, "not a clear date"),
    ],
)
def test_what_cannot_be_right_is_refused(tmp_path, sheets, error):
    assert error in "\n".join(errors(folder(tmp_path, **sheets)))


def test_sheets_and_columns_can_be_assigned(tmp_path):
    path = folder(tmp_path, Data="Wer,Fach,Klasse,Stunden\nSari,IPA,7A,2")
    assert "no sheet of lessons" in errors(path)[0]
    assert "no column Subject" in errors(path, sheets={"Data": "Pelajaran"})[0]
    columns = {("", "wer"): "Guru", ("Data", "Fach"): "subject", ("Data", "@C"): "Class", ("", "Stunden"): "JP"}
    assert lessons_of(read(path, sheets={"data": "Lessons"}, columns=columns).plan) == [("Sari", "IPA", "7A", 2)]


def test_rules_take_rooms_from_their_own_column_or_from_value(tmp_path):
    rules = "Rule,For,Value,Weight,Rooms\nIn Rooms,tag:LAB,R1 | R2,2.5\nhome-room,class:7A,,wajib,R2\n"
    school = read(folder(tmp_path, Lessons=ONE, Subjects="Name,Tags\nIPA,lab", Rules=rules)).plan.school
    assert list(school.rules.values()) == [
        Rule(1, "in-rooms", ((Target("tag", "lab"),),), weight=2.5, rooms=(1, 2)),
        Rule(2, "home-room", ((Target("class", 1),),), rooms=(2,)),
    ]


WHOLE = {
    "Lessons": HEADER + "Sari + Budi,IPA,7A + 7B,3,2+1,R1\nSari | Ani,IPS,7A; 7B,2,,tag:lab\n",
    "Periods": PERIODS,
    "Teachers": "Code,Name,Unavailable,Max hours,Ref\nS,Sari,Senin 1,20,\nB,Budi,,,\n",
    "Classes": "Name,Size,Part of\n7A,30,7\n7B,,7\n",
    "Rooms": "Name,Capacity,Tags,Made of\nR1,40,lab,\nR2,,,R1\n",
    "Rules": "Rule,For,Value,When,Weight\nnot-in,teacher:Sari,,Jumat,3\nmax-days-per-week,teachers,2,,\n",
    "Pins": "Class,Subject,Day,Periods,Lesson\n7A,IPA,Selasa,1-2,\n",
    "Timetable": "Day,Period,Class,Subject,Teacher,Room\nSenin,3,7A,IPS,Ani,R1\nSenin,4,7A,IPS,Ani,R1\n",
    "Settings": "Setting,Value\nTime zone,WIB\nSigned on,2026-07-13\n",
}
CELLS = sorted({cell for text in WHOLE.values() for row in csv.reader(io.StringIO(text)) for cell in row})
ODD = ["-", "0", "-1", "1e9", "+", "|", ";", '"', "#REF!", "#3", "2026-03-04", "7A, 7B", "Jumlah", "tag:", "\x1b[2J"]
TEXTS = st.one_of(st.sampled_from(CELLS + ODD), st.text(max_size=6))
EDITS = st.tuples(st.sampled_from(list(WHOLE)), st.integers(0, 99), st.integers(0, 99), TEXTS)


@settings(max_examples=120)
@given(st.lists(EDITS, max_size=4))
def test_any_workbook_gives_a_sound_plan_or_our_error(tmp_path, edits):
    tables = {name: list(csv.reader(io.StringIO(text))) for name, text in WHOLE.items()}
    for name, row, column, text in edits:
        cells = tables[name][row % len(tables[name])]
        cells[column % len(cells)] = text
    texts = {name: io.StringIO() for name in tables}
    for name, rows in tables.items():
        csv.writer(texts[name]).writerows(rows)
    path = folder(tmp_path, **{name: text.getvalue() for name, text in texts.items()})
    try:
        plan = read(path).plan
    except TuischedError as error:
        assert edits and "\x1b" not in str(error)
    else:
        assert report(plan.school, plan.timetable).required_periods >= 0
        assert Project.open(Project.create(path / "a.tuisched", plan).path).plan.school == plan.school
