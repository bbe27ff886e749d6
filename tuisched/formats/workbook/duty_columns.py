"""The sheets of a duty roster, with every heading that each column is known by."""

from __future__ import annotations

from tuisched.duties.words import CAPS
from tuisched.formats.workbook.schema import Column, Sheet
from tuisched.language import Phrase

_NAME = Column(
    "name",
    Phrase("Name", "Nama"),
    "petugas, nama petugas, asisten, nama asisten, staff, person, guru piket, nama guru, guru, teacher",
    required=True,
)
_DAY = Column("day", Phrase("Day", "Hari"), "days, weekday", required=True)
_START = Column(
    "start",
    Phrase("Start", "Mulai"),
    "jam mulai, waktu mulai, start time, from, dari, waktu, pukul, time, jam",
    required=True,
)
_END = Column(
    "end", Phrase("End", "Selesai"), "jam selesai, waktu selesai, end time, to, until, sampai, akhir, berakhir"
)
_KIND = Column("kind", Phrase("Kind", "Jenis"), "jenis kegiatan, type, tipe, kegiatan")
_PLACE = Column("place", Phrase("Place", "Tempat"), "lokasi, location", extra=True)
_DATE = Column("date", Phrase("Date", "Tanggal"), "tgl", required=True)
_CAPS = tuple(Column(key, title, extra=True) for key, title in CAPS.items())

STAFF = Sheet(
    "staff",
    Phrase("Staff", "Petugas"),
    "staf, asisten, assistants, petugas piket, people",
    (
        _NAME,
        Column("tags", Phrase("Tags", "Label"), "tag, labels"),
        Column("courses", Phrase("Courses", "Mata kuliah"), "matkul, mata kuliah diambil, course", extra=True),
        *_CAPS,
        Column("is_teacher", Phrase("Is a teacher", "Termasuk guru"), extra=True),
    ),
)
SHIFTS = Sheet(
    "shifts",
    Phrase("Shifts", "Sif"),
    "shift, giliran, jam piket, jam jaga",
    (
        _DAY,
        _START,
        _END,
        Column(
            "people",
            Phrase("People", "Orang"),
            "jumlah orang, jumlah petugas, jumlah asisten, jumlah, head count, staff, petugas",
        ),
        Column("avoid", Phrase("Avoid", "Hindari"), "dihindari, avoid tag, hindari label"),
        _PLACE,
    ),
)
COMMITMENTS = Sheet(
    "commitments",
    Phrase("Commitments", "Kegiatan"),
    "commitment, kesibukan, komitmen",
    (_NAME, _DAY, _START, _END, _KIND),
)
COURSES = Sheet(
    "courses",
    Phrase("Course times", "Waktu kuliah"),
    "kuliah dan ujian, lectures and exams",
    (Column("course", Phrase("Course", "Mata kuliah"), "matkul, name, nama", required=True), _DAY, _START, _END, _KIND),
)
ROSTER = Sheet(
    "roster",
    Phrase("Roster", "Jadwal piket"),
    "piket, jadwal jaga, duty roster",
    (
        _DAY,
        _START,
        _END,
        _NAME,
        _PLACE,
        Column("pinned", Phrase("Pinned", "Dikunci"), "pin, kunci", extra=True),
        Column("twin", Phrase("Shift number", "Nomor sif"), extra=True),
    ),
)
OPTIONS = Sheet(
    "duty_options",
    Phrase("Duty options", "Pengaturan piket"),
    "duty settings",
    (
        Column("all_teachers", Phrase("All teachers", "Semua guru")),
        Column("ignore", Phrase("Ignore", "Abaikan")),
        *_CAPS,
        Column("other_days", Phrase("Other days", "Hari lain"), extra=True),
    ),
)
ABSENCES = Sheet(
    "absences",
    Phrase("Absences", "Guru tidak hadir"),
    "ketidakhadiran",
    (
        _DATE,
        Column("day", Phrase("Day", "Hari")),
        Column("teacher", Phrase("Teacher", "Guru"), "nama guru, name, nama", required=True),
        Column("periods", Phrase("Periods", "Jam"), "jam ke, period"),
    ),
)
COVERS = Sheet(
    "covers",
    Phrase("Covers", "Guru pengganti"),
    "inval",
    (
        _DATE,
        Column("period", Phrase("Period", "Jam"), "jam ke", required=True),
        Column("absent", Phrase("Absent", "Tidak hadir")),
        Column("substitute", Phrase("Substitute", "Pengganti"), "guru pengganti, cover", required=True),
        Column("lesson", Phrase("Lesson", "Pelajaran")),
    ),
)
