"""Adding and changing lessons."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from tuisched.errors import TuischedError
from tuisched.formats.workbook.values import block_lengths
from tuisched.language import LESSONS, PERIODS, Phrase, listing, tr
from tuisched.limits import MAX_HOURS_PER_LESSON
from tuisched.model.entities import Lesson
from tuisched.model.naming import lesson_name
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.text import quote, shown, split_at, unquote
from tuisched.project.editing import entry
from tuisched.project.editing.class_lists import class_sets
from tuisched.project.editing.draft import Draft, Edit
from tuisched.project.editing.entry import Changes, Entry, counted, found, joined, plain, read_all
from tuisched.project.editing.faults import FieldError, existing, must_be_filled

BLANK = Lesson(0, subject=0, hours=0)

_TAGGED = re.compile(r"(?:tag|label)\s*:\s*(.+)", re.IGNORECASE)


def _teacher_text(draft: Draft, lesson: Lesson) -> str:
    parts = joined(draft, "teachers", lesson.teachers, " + "), joined(draft, "teachers", lesson.teacher_options, " | ")
    return " + ".join(filter(None, parts))


def _read_teachers(draft: Draft, text: str) -> Changes:
    if len(split_at(text, ";")) > 1:
        raise TuischedError(
            tr(
                "Write A + B for teachers who teach together, or A | B for one of them.",
                "Tulis A + B untuk guru yang mengajar bersama, atau A | B untuk salah satunya.",
            )
        )
    parts = [found(draft, "teachers", split_at(part, r"[|;]")) for part in split_at(text, r"\+")]
    teachers = tuple(dict.fromkeys(part[0] for part in parts if len(part) == 1))
    choices = [part for part in parts if len(part) > 1]
    if len(choices) > 1 or (choices and set(choices[0]) & set(teachers)):
        raise TuischedError(
            tr(
                "A lesson can have one choice of teachers, A | B, and none of them can also be fixed.",
                "Pelajaran hanya bisa punya satu pilihan guru, A | B, dan mereka tidak bisa sekaligus guru tetapnya.",
            )
        )
    return {"teachers": teachers, "teacher_options": choices[0] if choices else ()}


def room_text(draft: Draft, lesson: Lesson) -> str:
    tag = quote(lesson.room_tag) if set(lesson.room_tag) & set('|;"') else lesson.room_tag
    return " | ".join(filter(None, (joined(draft, "rooms", lesson.rooms, " | "), tag and tr("tag:", "label:") + tag)))


def _read_rooms(draft: Draft, text: str) -> Changes:
    parts = split_at(text, r"[|;]")
    tags = [unquote(tagged[1]) for part in parts if (tagged := _TAGGED.fullmatch(part))]
    known = {tag.casefold(): tag for room in draft.things("rooms").values() for tag in room.tags}
    if len(tags) > 1:
        raise TuischedError(tr("A lesson can ask for one tag only.", "Pelajaran hanya bisa meminta satu label."))
    if tags and tags[0].casefold() not in known:
        tag = shown(tags[0])
        raise TuischedError(
            tr(
                f"No room has the tag {tag}. Give it to a room first, under Rooms.",
                f"Tidak ada ruang berlabel {tag}. Beri label itu pada suatu ruang dulu, di bagian Ruang.",
            )
        )
    rooms = found(draft, "rooms", (part for part in parts if not _TAGGED.fullmatch(part)))
    return {"rooms": rooms, "room_tag": known[tags[0].casefold()] if tags else ""}


def blocks_text(blocks: Iterable[int]) -> str:
    return "+".join(map(str, blocks))


ENTRIES = (
    Entry(
        "teacher",
        Phrase("Teacher", "Guru"),
        _teacher_text,
        _read_teachers,
        Phrase(
            "A few letters find a teacher; a new name adds one. A + B teach together; A | B lets the solver choose.",
            "Beberapa huruf cukup untuk mencari guru; nama baru langsung ditambahkan. A + B mengajar bersama; "
            "A | B dipilih saat menyusun.",
        ),
        sticky=True,
        offers="teachers",
        separators="+|",
    ),
    Entry(
        "subject",
        Phrase("Subject", "Mapel"),
        lambda draft, lesson: draft.lookup("subjects").text(lesson.subject) if lesson.subject else "",
        lambda draft, text: {"subject": draft.find_or_make("subjects", text)},
        Phrase(
            "A few letters find a subject, and a new name adds one.",
            "Beberapa huruf cukup untuk mencari mapel; nama baru langsung ditambahkan.",
        ),
        required=True,
        offers="subjects",
    ),
    Entry(
        "class",
        Phrase("Classes", "Kelas"),
        lambda draft, lesson: joined(draft, "classes", lesson.classes, " + "),
        lambda draft, text: {"class": class_sets(draft, text)},
        Phrase(
            "7A; 7B or 7A-7D makes one lesson for each class, and 7* for each that starts with 7. "
            "7A + 7B is one lesson that both attend.",
            "7A; 7B atau 7A-7D membuat satu pelajaran per kelas, dan 7* untuk semua yang berawalan 7. "
            "7A + 7B adalah satu pelajaran gabungan.",
        ),
        sticky=True,
        offers="classes",
        separators=";,+",
    ),
    counted(
        "hours",
        Phrase("Hours a week", "JP seminggu"),
        0,
        MAX_HOURS_PER_LESSON,
        sticky=True,
        hint=Phrase("Periods a week, for each class.", "Jam pelajaran seminggu, untuk setiap kelas."),
    ),
    plain(
        "blocks",
        Phrase("Blocks", "Blok"),
        lambda text: block_lengths(text) if text else (),
        blocks_text,
        hint=Phrase(
            "How the hours are split, such as 2+2+1. Left empty, the solver makes as many doubles as it can.",
            "Pembagian jamnya, misalnya 2+2+1. Bila kosong, sebisanya dibuat blok dua jam.",
        ),
    ),
    Entry(
        "room",
        Phrase("Room", "Ruang"),
        room_text,
        _read_rooms,
        Phrase(
            "Empty if the class stays in its room. Lab 1 | Lab 2 is either one; tag:lab is any room with that tag.",
            "Kosongkan bila di kelas sendiri. Lab 1 | Lab 2 berarti salah satunya; label:lab berarti ruang "
            "yang berlabel itu.",
        ),
        more=True,
        offers="room choices",
        separators="|",
    ),
    entry.tags(
        "tags",
        Phrase(
            "Words of your own, by which rules can name this lesson.",
            "Kata buatan sendiri, agar aturan bisa menyebut pelajaran ini.",
        ),
        more=True,
    ),
    counted(
        "size",
        Phrase("Students", "Siswa"),
        None,
        more=True,
        hint=Phrase(
            "Only where not all students of the classes attend.", "Hanya bila tidak semua siswa kelas itu ikut."
        ),
    ),
    entry.switch(
        "active",
        Phrase("In use", "Dipakai"),
        more=True,
        hint=Phrase(
            "A lesson that is not in use is kept, but left out of the timetable.",
            "Pelajaran yang tidak dipakai tetap disimpan, tetapi tidak dijadwalkan.",
        ),
    ),
    counted(
        "family",
        Phrase("Family", "Rumpun"),
        None,
        more=True,
        hint=Phrase(
            "Lessons with the same number are exported to FET as parts of one activity.",
            "Pelajaran bernomor sama diekspor ke FET sebagai bagian dari satu aktivitas.",
        ),
    ),
)


def add_lessons(plan: Plan, typed: Mapping[str, str], like: Lesson = BLANK) -> Edit:
    """One for each of the classes typed. `like` gives the fields that are not in `typed`."""
    draft = Draft(plan)
    lessons = variants(draft, replace(like, family=None), read_all(draft, ENTRIES, typed))
    numbers = tuple(put_as_new(draft, lesson) for lesson in lessons)
    edit = draft.finish("", numbers, _twins(plan.school, lessons))
    names = lessons_title(edit.plan.school, numbers)
    return edit._replace(label=tr(f"Added {names}", f"{names} ditambahkan"))


def change_lessons(plan: Plan, numbers: Sequence[int], typed: Mapping[str, str]) -> Edit:
    """Further classes, as in `7A; 7B`, each get a lesson of their own."""
    draft = Draft(plan)
    changes, touched, added = read_all(draft, ENTRIES, typed), list(numbers), []
    for number in numbers:
        old = existing(plan.school.lessons, number)
        own, *others = sorted(variants(draft, old, changes), key=lambda lesson: lesson.classes != old.classes)
        draft.put("lessons", own)
        touched += [put_as_new(draft, replace(lesson, family=None)) for lesson in others]
        added += others
    edit = draft.finish("", tuple(touched), _twins(plan.school, added))
    names = lessons_title(edit.plan.school, touched)
    return edit._replace(label=tr(f"Changed {names}", f"{names} diubah"))


def put_as_new(draft: Draft, lesson: Lesson) -> int:
    number = draft.new_id("lessons")
    draft.put("lessons", replace(lesson, id=number))
    return number


def variants(draft: Draft, old: Lesson, changes: Changes) -> list[Lesson]:
    """`old` with the changes, checked, once for each set of classes."""
    lesson = replace(old, **{name: value for name, value in changes.items() if name != "class"})
    if changes.get("blocks") and not lesson.hours:
        lesson = replace(lesson, hours=sum(lesson.blocks))
    sets = changes.get("class", [old.classes]) or [()]
    faults = _hour_faults(draft.school, lesson) if old.id == 0 or changes.keys() & {"hours", "blocks"} else {}
    if not lesson.subject:
        faults["subject"] = must_be_filled()
    if sets == [()] and not (lesson.teachers or lesson.teacher_options):
        faults["class"] = tr("A lesson needs a class or a teacher.", "Pelajaran memerlukan kelas atau guru.")
    if faults:
        raise FieldError(**faults)
    return [replace(lesson, classes=classes) for classes in sets]


def identity(lesson: Lesson) -> tuple[object, ...]:
    """Equal for two lessons that are most likely one lesson entered twice."""
    return lesson.subject, frozenset(lesson.classes), frozenset(lesson.teachers), frozenset(lesson.teacher_options)


def lessons_title(school: School, numbers: Sequence[int]) -> str:
    lessons = [school.lessons[number] for number in numbers]
    if len(lessons) == 1:
        return lesson_name(school, numbers[0])
    if len({lesson.subject for lesson in lessons}) > 1 or not all(len(lesson.classes) == 1 for lesson in lessons):
        return LESSONS(len(lessons))
    subject = school.subjects[lessons[0].subject].name
    classes = listing(dict.fromkeys(school.classes[lesson.classes[0]].name for lesson in lessons), 4)
    return tr(f"{subject} in {classes}", f"{subject} di {classes}")


def _hour_faults(school: School, lesson: Lesson) -> dict[str, str]:
    if lesson.hours < 1:
        return {"hours": tr("A lesson needs at least 1 period.", "Pelajaran memerlukan paling sedikit 1 jam.")}
    if lesson.blocks and sum(lesson.blocks) != lesson.hours:
        pattern, total = blocks_text(lesson.blocks), sum(lesson.blocks)
        return {
            "blocks": tr(
                f"{pattern} makes {total}, not {lesson.hours}. Change it, or leave it empty.",
                f"{pattern} berjumlah {total}, bukan {lesson.hours}. Ubah, atau kosongkan.",
            )
        }
    longest = max((len(day.teaching_rows) for day in school.week.days), default=0)
    if longest and max(lesson.blocks, default=0) > longest:
        most = PERIODS(longest)
        return {"blocks": tr(f"The longest day has only {most}.", f"Hari terpanjang hanya {most}.")}
    return {}


def _twins(school: School, lessons: Sequence[Lesson]) -> tuple[str, ...]:
    wanted = {(lesson.subject, lesson.classes) for lesson in lessons if lesson.classes}
    twins = [lesson.id for lesson in school.active_lessons if (lesson.subject, lesson.classes) in wanted]
    if not twins:
        return ()
    names = lessons_title(school, twins)
    return (
        tr(
            f"There is {names} already. These hours come on top of it.",
            f"{names} sudah ada. Jam ini akan menjadi tambahannya.",
        ),
    )
