"""Writes the two college samples into sample_data. Every name in them is invented."""

from __future__ import annotations

import random
from collections import Counter
from dataclasses import replace
from itertools import product

from tuisched.folders import samples_folder
from tuisched.formats.workbook.writer import write_workbook
from tuisched.language import Phrase, set_language
from tuisched.model.entities import Lesson, Room, SchoolClass, Subject, Teacher
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule, Target
from tuisched.model.school import School
from tuisched.model.settings import Settings
from tuisched.model.timetable import Block, in_order
from tuisched.model.week import Day, Period, Slot, Times, Week

DAYS = ("Senin", "Selasa", "Rabu", "Kamis", "Jumat", "Sabtu")
FRIDAY = 4
GIVEN_NAMES = (
    "Adi Bunga Cahyo Dewi Eko Fitri Galih Hana Imam Juwita Kurnia Lukman Maya Nanda Oki Putri Rizal Sinta Teguh"
)
FAMILY_NAMES = "Anggraha Baskara Candrika Dirgantara Erlangga Kencana Lazuardi Mahardika Nirwana Purnama Samudra"

COURSES = {
    1: ("Dasar Pemrograman", "Kalkulus", "Matematika Diskret", "Sistem Digital", "Fisika", "Bahasa Inggris"),
    3: ("Struktur Data", "Basis Data", "Aljabar Linear", "Organisasi Komputer", "Statistika", "Pemrograman Objek"),
    5: ("Jaringan Komputer", "Sistem Operasi", "Kecerdasan Buatan", "Pemrograman Web", "Grafika Komputer"),
    7: ("Keamanan Informasi", "Penambangan Data", "Metode Penelitian", "Manajemen Proyek", "Etika Profesi"),
}
IN_THE_LABORATORY = ("Dasar Pemrograman", "Basis Data", "Jaringan Komputer", "Pemrograman Web")

PROGRAMMES = {
    "TM": ("Teknik Mesin", "Mekanika;Termodinamika;Gambar Mesin;Pengelasan;Pemesinan"),
    "TE": ("Teknik Elektro", "Rangkaian Listrik;Elektronika;Instalasi;Kendali;Mesin Listrik"),
    "TS": ("Teknik Sipil", "Struktur;Hidrolika;Ukur Tanah;Uji Bahan;Gambar Bangunan"),
    "TI": ("Teknik Informatika", "Algoritma;Sistem Informasi;Pemrograman;Jaringan;Basis Data"),
    "TP": ("Teknik Perkapalan", "Teori Kapal;Konstruksi Kapal;Gambar Kapal;Fabrikasi;Permesinan Kapal"),
    "AB": ("Administrasi Bisnis", "Manajemen;Pemasaran;Akuntansi;Aplikasi Kantor;Kearsipan"),
    "BI": ("Bahasa Inggris", "Tata Bahasa;Membaca;Menyimak;Berbicara;Penerjemahan"),
}
COMMON_COURSES = ("Matematika Terapan", "Kewirausahaan")
THEORY_COURSES = 2  # of each programme's own; the rest are practicals
COURSE_COUNT, LECTURER_COUNT, CLASSROOM_COUNT, LABORATORY_COUNT, BUILDINGS = 215, 73, 20, 34, "ABCDEF"
CLASS_DAILY_MOST, LECTURER_DAILY_MOST = 8, 7


def _lecturers(count: int, chance: random.Random) -> dict[int, Teacher]:
    names = chance.sample(list(product(GIVEN_NAMES.split(), FAMILY_NAMES.split())), count)
    return {
        number: Teacher(number, f"{given} {family}, {chance.choice(('M.T.', 'M.Kom.', 'M.Sc.'))}")
        for number, (given, family) in enumerate(names, 1)
    }


def _week(days: int, bells: str) -> Week:
    """`bells` lists spans such as 07:00-09:30; one marked with * is a break."""
    periods: list[Period] = []
    for span in bells.split():
        start, end = (int(time[:2]) * 60 + int(time[3:]) for time in span.strip("*").split("-"))
        label = str(1 + sum(period.teaches for period in periods))
        periods.append(Period("", start, end, "Istirahat") if "*" in span else Period(label, start, end))
    return Week(tuple(Day(name, tuple(periods)) for name in DAYS[:days]))


def _times(week: Week, days: range | tuple[int, ...], rows: range | tuple[int, ...]) -> Times:
    return frozenset(Slot(day, row) for day in days for row in rows).intersection(week.slots)


def _rules(*rules: Rule) -> dict[int, Rule]:
    return {number: replace(rule, id=number) for number, rule in enumerate(rules, 1)}


def _each(kind: str) -> tuple[tuple[Target, ...], ...]:
    return ((Target(kind),),)  # type: ignore[arg-type]


def _subject(subjects: dict[int, Subject], name: str) -> int:
    known = next((each for each in subjects.values() if each.name == name), Subject(len(subjects) + 1, name))
    return subjects.setdefault(known.id, known).id


def department(seed: int = 1) -> Plan:
    """55 sections in 5 days of 5 sessions and 6 rooms, in a regular and an evening programme."""
    chance, week = random.Random(seed), _week(5, "07:00-09:30 09:30-12:00 13:00-15:30 15:30-18:00 18:30-21:00")
    teachers, classes, subjects, lessons = _lecturers(20, chance), {}, {}, {}
    load: Counter[int] = Counter()

    def add_class(name: str, size: int, **fields: object) -> int:
        classes[len(classes) + 1] = SchoolClass(len(classes) + 1, name, size, **fields)
        return len(classes)

    def add_section(course: str, groups: tuple[int, ...], programme: str, count: int = 1) -> Lesson:
        staff = tuple(sorted(teachers, key=lambda teacher: load[teacher] + chance.random())[:count])
        load.update(staff)
        tag = "lab" if course in IN_THE_LABORATORY else "kuliah"
        number = len(lessons) + 1
        lessons[number] = Lesson(
            number, _subject(subjects, course), 1, staff, groups, (1,), room_tag=tag, tags=(programme,)
        )
        return lessons[number]

    for semester, courses in COURSES.items():
        cohort = {"semester": semester, "programme": "Reguler", "unavailable": _times(week, range(5), (4,))}
        sections = tuple(add_class(f"Reguler {semester}{letter}", 35, **cohort) for letter in "AB")
        for position, course in enumerate(courses):
            if semester == 7 and position > 1:
                add_section(course, sections, "reguler", 2 if position == 2 else 1)
                continue
            first, second = (add_section(course, (section,), "reguler") for section in sections)
            if position == 1:
                lessons[second.id] = replace(second, teachers=first.teachers)
    for semester, count in ((1, 5), (3, 5), (5, 4)):
        away = _times(week, range(5), (0, 1))
        cohort = add_class(f"Malam {semester}", 30, semester=semester, programme="Malam", unavailable=away)
        for course in COURSES[semester][:count]:
            add_section(course, (cohort,), "malam")
    for number, teacher in teachers.items():
        away = frozenset((*week.slots_of(chance.randrange(5)), *chance.sample(week.slots, 6)))
        teachers[number] = replace(teacher, unavailable=away, max_hours=5)
    rooms = [
        *(Room(number, f"IF-10{number}", 45, tags=("kuliah",)) for number in range(1, 4)),
        Room(4, "IF-104", 45, tags=("kuliah",), unavailable=_times(week, (0, 2), (0, 1))),
        Room(5, "Aula", 90, tags=("kuliah",), unavailable=_times(week, (FRIDAY,), range(5))),
        Room(6, "Lab Komputer", 40, tags=("lab",)),
    ]
    rules = _rules(
        Rule(0, "not-in", _each("lessons"), when=_times(week, (2,), (2,)), note="Rapat jurusan"),
        Rule(0, "max-meetings-per-day", _each("classes"), 2),
        Rule(0, "max-meetings-per-day", _each("teachers"), 2),
        Rule(0, "sections-same-day", _each("lessons")),
        *(Rule(0, "semesters-apart", ((Target("tag", tag),),), 2) for tag in ("reguler", "malam")),
        Rule(0, "least-waiting", _each("classes"), weight=1),
    )
    settings = Settings("Jurusan Informatika Contoh", title="Jadwal Kuliah")
    return Plan(School(week, teachers, classes, subjects, {room.id: room for room in rooms}, lessons, rules, settings))


class _Planting:
    """A timetable made first, so that the wishes can be drawn around it."""

    def __init__(self, week: Week, closed: Times, chance: random.Random) -> None:
        self.week, self.closed, self.chance = week, closed, chance
        self.busy: dict[tuple[str, int], set[Slot]] = {}
        self.blocks: list[Block] = []

    def of(self, kind: str, number: int) -> set[Slot]:
        return self.busy.setdefault((kind, number), set())

    def _has_time(self, kind: str, number: int, slots: tuple[Slot, ...], most: int) -> bool:
        busy = self.of(kind, number)
        return busy.isdisjoint(slots) and sum(slot.day == slots[0].day for slot in busy) + len(slots) <= most

    def place(self, lesson: Lesson, staff: list[int], rooms: list[int]) -> Block:
        """With the least loaded of the staff who is free."""
        week, hours = self.week, lesson.hours
        spans = [week.covered(start, hours) for start in week.slots if not week.crosses_break(start, hours)]
        spans = [slots for slots in spans if len(slots) == hours and self.closed.isdisjoint(slots)]
        self.chance.shuffle(spans)
        staff = sorted(staff, key=lambda teacher: len(self.of("teacher", teacher)) + 4 * self.chance.random())
        for teacher, slots, room in product(staff, spans, self.chance.sample(rooms, len(rooms))):
            users = {
                ("class", lesson.classes[0]): CLASS_DAILY_MOST,
                ("teacher", teacher): LECTURER_DAILY_MOST,
                ("room", room): len(week.slots),
            }
            if all(self._has_time(*user, slots, most) for user, most in users.items()):
                for user in users:
                    self.of(*user).update(slots)
                self.blocks.append(Block(lesson.id, slots[0], hours, room, teacher))
                return self.blocks[-1]
        raise ValueError("This seed leaves a course without a place.")

    def free_half_days(self, kind: str, number: int, count: int) -> Times:
        halves = [_times(self.week, (day,), rows) for day in range(len(DAYS)) for rows in (range(6), range(7, 11))]
        free = [half for half in halves if half.isdisjoint(self.of(kind, number))]
        return frozenset().union(*self.chance.sample(free, min(count, len(free))))


def _polytechnic_rooms() -> dict[int, Room]:
    rooms, codes = {}, list(PROGRAMMES)
    for at in range(CLASSROOM_COUNT):
        building = BUILDINGS[at % len(BUILDINGS)]
        name = f"{building}-{101 + at // len(BUILDINGS)}"
        rooms[at + 1] = Room(at + 1, name, 30 if at % 3 else 40, f"Gedung {building}", ("kuliah",))
    for at in range(LABORATORY_COUNT):
        number, code = CLASSROOM_COUNT + at + 1, codes[at % len(codes)]
        building = f"Gedung {BUILDINGS[at % len(codes) % len(BUILDINGS)]}"
        rooms[number] = Room(number, f"Lab {code} {1 + at // len(codes)}", 36, building, (f"lab-{code.lower()}",))
    return rooms


def polytechnic(seed: int = 1) -> Plan:
    """215 courses of 3 to 6 periods. The plan's timetable is the planted one, which breaks no wish."""
    chance = random.Random(seed)
    week = _week(
        6,
        "07:30-08:20 08:20-09:10 09:10-10:00 10:00-10:50 10:50-11:40 11:40-12:30 *12:30-13:30 "
        "13:30-14:20 14:20-15:10 15:10-16:00 16:00-16:50",
    )
    prayers = _times(week, (FRIDAY,), range(5, 8))
    teachers, rooms, codes = _lecturers(LECTURER_COUNT, chance), _polytechnic_rooms(), list(PROGRAMMES)
    planting, classes, subjects, lessons = _Planting(week, prayers, chance), {}, {}, {}
    for (semester, letter), code in product(((1, "A"), (3, "A"), (5, "A"), (1, "B"), (3, "B")), codes):
        if len(lessons) == COURSE_COUNT:
            break
        programme, own = PROGRAMMES[code]
        group = SchoolClass(len(classes) + 1, f"{code} {semester}{letter}", chance.randint(24, 34))
        classes[group.id] = replace(group, semester=semester, programme=programme)
        staff = [number for number in teachers if codes[number % len(codes)] == code]
        courses = list(enumerate((*COMMON_COURSES, *own.split(";")), -len(COMMON_COURSES)))
        for position, course in courses[::-1][: COURSE_COUNT - len(lessons)]:
            practical = position >= THEORY_COURSES
            hours, tag = (
                (chance.randint(4, 6), f"lab-{code.lower()}") if practical else (chance.randint(3, 4), "kuliah")
            )
            subject = _subject(subjects, f"{course} {(semester + 1) // 2}")
            lesson = Lesson(len(lessons) + 1, subject, hours, classes=(group.id,), blocks=(hours,), room_tag=tag)
            fitting = [room.id for room in rooms.values() if tag in room.tags and room.capacity >= group.size]
            block = planting.place(lesson, staff, fitting)
            if practical and chance.random() < 0.6:
                lesson = replace(lesson, rooms=block.rooms, room_tag="")
            if chance.random() < 0.3:
                choice = sorted([block.teacher, chance.choice([each for each in staff if each != block.teacher])])
                lessons[lesson.id] = replace(lesson, teacher_options=tuple(choice))
            else:
                lessons[lesson.id] = replace(lesson, teachers=(block.teacher,))
                planting.blocks[-1] = replace(block, teacher=None)
    for number, teacher in teachers.items():
        away, cap = planting.free_half_days("teacher", number, 1), max(16, len(planting.of("teacher", number)))
        disliked = planting.free_half_days("teacher", number, 5) - away
        teachers[number] = replace(teacher, unavailable=away, rather_not=disliked, max_hours=cap)
    for number in chance.sample(list(rooms), 18):
        rooms[number] = replace(rooms[number], rather_not=planting.free_half_days("room", number, 2))
    rules = _rules(
        Rule(0, "not-in", _each("lessons"), when=prayers, note="Salat Jumat"),
        Rule(0, "max-periods-per-day", _each("classes"), CLASS_DAILY_MOST),
        Rule(0, "max-periods-per-day", _each("teachers"), LECTURER_DAILY_MOST),
    )
    settings = Settings("Politeknik Contoh", cross_breaks=False, title="Jadwal Kuliah")
    return Plan(School(week, teachers, classes, subjects, rooms, lessons, rules, settings), in_order(planting.blocks))


INVENTED = Phrase(
    "The size and the rules follow {source}. The data is a reconstruction, and every name is invented.",
    "Ukuran dan aturannya mengikuti {source}. Datanya rekaan, dan semua nama adalah karangan.",
)
SAMPLES = {
    "department": (
        department,
        Phrase("A university department: 55 sections, 6 rooms", "Jurusan universitas: 55 kelas kuliah, 6 ruang"),
        "Buliali, Herumurti & Wiriapradja",
    ),
    "polytechnic": (
        polytechnic,
        Phrase("A polytechnic: 215 courses, lecturers to choose", "Politeknik: 215 mata kuliah, dosen dipilihkan"),
        "Mansur",
    ),
}


def main() -> None:
    set_language("en")
    for name, (make, heading, source) in SAMPLES.items():
        origin = Phrase(*(text.format(source=source) for text in INVENTED))
        write_workbook(Plan(make().school), samples_folder() / f"{name}.xlsx", (heading, origin))


if __name__ == "__main__":
    main()
