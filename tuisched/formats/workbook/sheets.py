"""The school's sheets, with every heading that each column is known by."""

from __future__ import annotations

from tuisched.formats.workbook.schema import Column, Sheet
from tuisched.language import Phrase

_TEACHER = (
    "nama guru, guru pengampu, pengampu, pengajar, nama pengajar, guru mapel, guru mata pelajaran, dosen, nama dosen, "
    "dosen pengampu, teachers, teacher name, lecturer, instructor, nama ptk, ptk, pendidik, ustadz, nama guru nip"
)
_TEACHER_CODE = "kode guru, id guru, kd guru, kode dosen, id dosen, teacher code, teacher id"
_SUBJECT = (
    "mata pelajaran, nama mapel, nama mata pelajaran, matpel, bidang studi, mata kuliah, nama mata kuliah, matkul, "
    "mata pelajaran yang diampu, mapel yang diampu, mata pelajaran diampu, mapel diampu, mengajar mata pelajaran, "
    "mata diklat, subjects, subject name, course, course name"
)
_SUBJECT_CODE = "kode mapel, id mapel, kode mata pelajaran, kode mata kuliah, kode mk, subject code, subject id"
_CLASS = (
    "rombel, nama kelas, nama rombel, rombongan belajar, kelas rombel, kelas yang diampu, kelas yang diajar, "
    "kelas diampu, kelas mengajar, mengajar kelas, mengajar di kelas, classes, class name, group, student group"
)
_ROOM = "ruangan, nama ruang, nama ruangan, ruang kelas, rooms, room name, tempat"
_CODE = "id, kd, singkatan, inisial, abbreviation, initials, short name"
_PERIOD = "jam ke, jam pelajaran ke, jp ke, ke, periods, sesi, session, periode, slot, jam"

TOTAL_HEADINGS = (
    "total, jumlah, jml, jumlah jam, jml jam, jumlah jp, jml jp, total jam, total jp, total hours, jumlah jtm, "
    "jumlah jam mengajar, jumlah jam pelajaran, jumlah jam per minggu, jumlah jam minggu, beban mengajar, jjm"
)

_REF = Column("ref", Phrase("Ref", "Ref"), extra=True)
_TAGS = Column("tags", Phrase("Tags", "Label"), "tag, labels")
_UNAVAILABLE = Column(
    "unavailable",
    Phrase("Unavailable", "Berhalangan"),
    "tidak tersedia, tidak bisa, tidak bisa mengajar, tidak dapat mengajar, not available, halangan",
)
_RATHER_NOT = Column("rather_not", Phrase("Rather not", "Sebaiknya tidak"), "dihindari, prefer not", extra=True)
_SIZE = "jumlah siswa, jumlah murid, jumlah mahasiswa, jumlah peserta didik, jml siswa, students, ukuran, peserta"
_ACTIVE = Column("active", Phrase("Active", "Aktif"), "enabled", extra=True)
_DAY = Column("day", Phrase("Day", "Hari"), "days, nama hari", required=True)
_START = Column("start", Phrase("Start", "Mulai"), "jam mulai, waktu mulai, dari, from, begin, start time, awal")
_END = Column("end", Phrase("End", "Selesai"), "jam selesai, waktu selesai, sampai, to, until, end time, akhir")
_TIME = Column("time", Phrase("Time", "Waktu"), "pukul, bell times, jam", extra=True)
_PLACED = (
    Column("lesson", Phrase("Lesson", "Id pelajaran"), "lesson id", extra=True),
    Column("room_parts", Phrase("Room parts", "Bagian ruang"), extra=True),
)

PERIODS = Sheet(
    "periods",
    Phrase("Periods", "Jam"),
    "period, hari jam, hari dan jam, jam pelajaran, waktu, jam belajar, jam kbm, bel, jadwal bel, bells, week, sesi",
    (
        Column("day", _DAY.title, _DAY.aliases),
        Column("period", Phrase("Period", "Jam ke"), f"{_PERIOD}, jam pelajaran, jp"),
        _START,
        _END,
        Column("type", Phrase("Type", "Jenis"), "tipe, kind, kegiatan, jenis kegiatan, activity, keterangan, ket"),
        _TIME,
        Column("minutes", Phrase("Minutes", "Durasi"), "duration, menit, lama", extra=True),
        Column("count", Phrase("Number of periods", "Jumlah jam"), "jumlah jp, jml jam, jml jp", extra=True),
    ),
)
LESSONS = Sheet(
    "lessons",
    Phrase("Lessons", "Pelajaran"),
    "lesson, guru mengajar, mengajar, pembagian tugas, pembagian tugas mengajar, tugas mengajar, beban mengajar, "
    "pembagian jam, pengampu, pembelajaran, perkuliahan, teaching, teaching load, assignments",
    (
        Column("id", Phrase("Id", "Id"), "lesson id, id pelajaran", extra=True),
        Column("teacher", Phrase("Teacher", "Guru"), f"{_TEACHER}, nama, name, nama lengkap, nama nip"),
        Column("subject", Phrase("Subject", "Mapel"), f"{_SUBJECT}, pelajaran, lesson", required=True),
        Column("class", Phrase("Class", "Kelas"), _CLASS, required=True),
        Column(
            "hours",
            Phrase("Hours", "JP"),
            "jp per kelas, jam per kelas, hours per class, jp kelas, jam kelas, jp rombel, jam rombel, "
            "jam, jam pelajaran, jam per minggu, jp per minggu, "
            "jp minggu, jam minggu, alokasi waktu, alokasi, jtm, jam mengajar, sks, hours per week, hours week, "
            f"weekly hours, periods, periods per week, hrs, {TOTAL_HEADINGS}",
            required=True,
        ),
        Column("blocks", Phrase("Blocks", "Blok"), "block, pembagian, pembagian jam, pembagian jp, pola, split"),
        Column("room", Phrase("Room", "Ruang"), _ROOM),
        _TAGS,
        Column("size", Phrase("Size", "Siswa"), _SIZE, extra=True),
        _ACTIVE,
        Column("family", Phrase("Family", "Rumpun"), extra=True),
        Column("teacher_code", Phrase("Teacher code", "Kode guru"), f"{_TEACHER_CODE}, kode, code", extra=True),
        Column("subject_code", Phrase("Subject code", "Kode mapel"), _SUBJECT_CODE, extra=True),
        Column("total", Phrase("Total", "Jumlah"), TOTAL_HEADINGS, extra=True),
        Column("grade", Phrase("Grade", "Tingkat"), "tingkat kelas, tk, year, semester, smt, sem", extra=True),
    ),
)
TEACHERS = Sheet(
    "teachers",
    Phrase("Teachers", "Guru"),
    "teacher, dosen, lecturers, pengajar, ptk, kode guru",
    (
        Column("code", Phrase("Code", "Kode"), f"{_TEACHER_CODE}, {_CODE}"),
        Column("name", Phrase("Name", "Nama"), f"teacher, guru, nama lengkap, {_TEACHER}", required=True),
        _UNAVAILABLE,
        Column(
            "max_hours",
            Phrase("Max hours", "Jam maksimal"),
            "maks jam, max jam, jam maks, maksimal jam, maksimum jam, jam maksimum, maks jp, max jp, jp maks, "
            "maximum hours, batas jam",
        ),
        _RATHER_NOT,
        Column("day_off", Phrase("Day off", "Hari libur"), "hari mgmp, mgmp, libur, hari kosong, days off", extra=True),
        _REF,
    ),
)
CLASSES = Sheet(
    "classes",
    Phrase("Classes", "Kelas"),
    "class, rombel, rombongan belajar, groups",
    (
        Column("name", Phrase("Name", "Nama"), f"class, kelas, {_CLASS}", required=True),
        Column("size", Phrase("Size", "Siswa"), _SIZE),
        Column("part_of", Phrase("Part of", "Bagian dari"), "induk, kelas induk, parent"),
        _UNAVAILABLE,
        _RATHER_NOT,
        Column("semester", Phrase("Semester", "Semester"), "smt", extra=True),
        Column("programme", Phrase("Programme", "Program"), "prodi, program studi, jurusan", extra=True),
        _REF,
    ),
)
SUBJECTS = Sheet(
    "subjects",
    Phrase("Subjects", "Mapel"),
    "subject, mata pelajaran, mata kuliah, matkul, bidang studi",
    (
        Column("code", Phrase("Code", "Kode"), f"{_SUBJECT_CODE}, {_CODE}"),
        Column("name", Phrase("Name", "Nama"), f"subject, mapel, {_SUBJECT}", required=True),
        _TAGS,
        _REF,
    ),
)
ROOMS = Sheet(
    "rooms",
    Phrase("Rooms", "Ruang"),
    "room, ruangan",
    (
        Column("name", Phrase("Name", "Nama"), f"room, ruang, {_ROOM}", required=True),
        Column("capacity", Phrase("Capacity", "Kapasitas"), "daya tampung, seats, kursi, size"),
        Column("building", Phrase("Building", "Gedung"), "kampus, campus"),
        _TAGS,
        _UNAVAILABLE,
        _RATHER_NOT,
        Column("made_of", Phrase("Made of", "Gabungan dari"), extra=True),
        _REF,
    ),
)
RULES = Sheet(
    "rules",
    Phrase("Rules", "Aturan"),
    "rule, constraints, batasan, kendala",
    (
        Column("rule", Phrase("Rule", "Aturan"), "rules, jenis aturan, constraint", required=True),
        Column("for", Phrase("For", "Untuk"), "berlaku untuk, who"),
        Column("value", Phrase("Value", "Nilai"), "angka, limit, batas"),
        Column("when", Phrase("When", "Waktu"), "kapan, time"),
        Column("weight", Phrase("Weight", "Bobot")),
        Column("rooms", Phrase("Rooms", "Ruang"), "room, ruangan", extra=True),
        Column("options", Phrase("Options", "Opsi"), "option, pilihan", extra=True),
        _ACTIVE,
        Column("note", Phrase("Note", "Catatan"), "notes, keterangan, comment", extra=True),
        Column("foreign", Phrase("Original text", "Teks asli"), extra=True),
        _REF,
    ),
)
PINS = Sheet(
    "pins",
    Phrase("Pins", "Kunci"),
    "pin, pinned, dikunci, terkunci, kuncian, jadwal tetap, sematan",
    (
        Column("class", Phrase("Class", "Kelas"), _CLASS, required=True),
        Column("subject", Phrase("Subject", "Mapel"), f"{_SUBJECT}, pelajaran", required=True),
        _DAY,
        Column("periods", Phrase("Periods", "Jam ke"), f"period, {_PERIOD}, waktu, time", required=True),
        Column("teacher", Phrase("Teacher", "Guru"), _TEACHER, extra=True),
        Column("room", Phrase("Room", "Ruang"), _ROOM, extra=True),
        *_PLACED,
    ),
)
TIMETABLE = Sheet(
    "timetable",
    Phrase("Timetable", "Jadwal"),
    "jadwal pelajaran, schedule, jadwal kuliah",
    (
        _DAY,
        Column("period", Phrase("Period", "Jam ke"), _PERIOD, required=True),
        Column("class", Phrase("Class", "Kelas"), _CLASS, required=True),
        Column("subject", Phrase("Subject", "Mapel"), f"{_SUBJECT}, pelajaran", required=True),
        Column("teacher", Phrase("Teacher", "Guru"), _TEACHER),
        Column("room", Phrase("Room", "Ruang"), _ROOM),
        *_PLACED,
        Column("block", Phrase("Block", "Blok"), extra=True),
        Column("pinned", Phrase("Pinned", "Dikunci"), "pin, kunci, terkunci", extra=True),
        Column("start", _START.title, _START.aliases, extra=True),
        Column("end", _END.title, _END.aliases, extra=True),
        _TIME,
    ),
)
SETTINGS = Sheet(
    "settings",
    Phrase("Settings", "Pengaturan"),
    "setelan",
    (
        Column("setting", Phrase("Setting", "Pengaturan"), "name, nama, key, setelan", required=True),
        Column("value", Phrase("Value", "Nilai"), "isi", required=True),
    ),
)
SPELLINGS = Sheet(
    "spellings",
    Phrase("Spellings", "Ejaan"),
    "",
    (
        Column("kind", Phrase("Kind of name", "Jenis nama"), required=True),
        Column("tidy", Phrase("In this workbook", "Di buku kerja ini"), required=True),
        Column("exact", Phrase("Exact spelling", "Ejaan persis"), required=True),
    ),
)
ABOUT = Sheet("about", Phrase("About", "Petunjuk"), "tentang, read me, instructions, panduan", ())
"""Words for the reader of a sample or of the template; it holds no data."""

SCHOOL_SHEETS = (LESSONS, PERIODS, TEACHERS, CLASSES, SUBJECTS, ROOMS, RULES, PINS, TIMETABLE, SETTINGS)
