"""Schools with timetables, for the tests of exports."""

from tests.builder import Builder

AWKWARD_NAMES = ("=1+1", "+62 Sari", "-Dewi", "@Rina", "<b>A/B</b> & C", "Dua\nBaris")

SIGNED = {
    "title": "Jadwal KBM",
    "school_name": "MTs Contoh",
    "term": "Genap 2026/2027",
    "place": "Bandung",
    "signed_on": "2027-01-04",
    "head_title": "Kepala Madrasah",
    "head_name": "Siti Aminah, M.Pd.",
    "head_nip": "19700101 199503 2 001",
    "term_start": "2027-01-06",
    "term_end": "2027-06-18",
}


def small_school():
    """Two days of periods 1, 2, a break, 3 and 4, from 07:00."""
    school = Builder(days=2, periods=4, break_after=2, **SIGNED)
    lab = school.room("Lab IPA")
    school.teacher("Arif Wibowo, S.Pd.", max_hours=2)
    school.place(school.lesson("Arif Wibowo, S.Pd.", "Matematika", "7A", 2, (2,)), 0, 1, 2)
    school.place(school.lesson("Bunga Lestari + Cahyo", "IPA", "7A + 7B", 1, rooms=(lab,)), 1, 0, room=lab)
    school.place(school.lesson("Bunga Lestari", "Seni", "7B", 1), 1, 4)
    school.place(school.lesson("Arif Wibowo, S.Pd.", "Rapat", "", 1), 1, 1)
    return school


def awkward_school():
    school = Builder(days=1, periods=len(AWKWARD_NAMES), school_name="=SUM(A1)", head_name="=2+2")
    for row, name in enumerate(AWKWARD_NAMES):
        room = school.room(name)
        school.place(school.lesson(name, name, name, 1, rooms=(room,)), 0, row, room=room)
    return school
