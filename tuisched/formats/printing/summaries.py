"""The summary of teachers' hours, and the reports with their bar charts."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from tuisched.formats.export_options import PARTS, Owner
from tuisched.formats.printing.content import Bar, Cell, Look, line
from tuisched.formats.printing.material import Material
from tuisched.formats.printing.tables import TitledTable, Value
from tuisched.language import listing, number, tr
from tuisched.model.abbreviations import teacher_codes
from tuisched.model.naming import class_names
from tuisched.rules.statistics import (
    TeacherLoad,
    programme_of,
    room_uses,
    teacher_loads,
    waiting_by_programme,
    waiting_times,
)

_MOST_DAY_COLUMNS = 7
_MOST_NAMED = 12


def hours_tables(material: Material, owners: Collection[Owner]) -> Iterator[TitledTable]:
    school, codes, loads = material.school, teacher_codes(material.school), _loads(material, owners)
    days = school.week.teaching_days if len(school.week.teaching_days) <= _MOST_DAY_COLUMNS else ()
    figures = {school.week.days[day].name: [load.by_day[day] for load in loads] for day in days}
    columns = [*figures.items(), (tr("Total", "Jumlah"), [load.placed for load in loads])]
    if any(load.assigned > load.placed for load in loads):
        left = [max(0, load.assigned - load.placed) for load in loads]
        columns.append((tr("Not placed", "Belum ada jadwal"), left))
    rows: list[list[Value]] = [
        [
            school.teachers[load.teacher].name,
            Cell((line(codes[load.teacher], bold=True),), fill=material.teacher_fill([load.teacher]), wrap=False),
            _taught(material, load.teacher),
            *(values[position] or "" for _, values in columns),
        ]
        for position, load in enumerate(loads)
    ]
    if rows:
        label = Cell((line(tr("Total", "Jumlah"), bold=True),), Look.HEAD, "left")
        totals = [sum(values) for _, values in columns]
        sums = [Cell((line(str(total), bold=True),), Look.HEAD, number=total) for total in totals]
        rows.append([label, Cell(look=Look.HEAD), Cell(look=Look.HEAD), *sums])
        header = [tr("Teacher", "Guru"), tr("Code", "Kode"), tr("Subjects and classes", "Mapel dan kelas")]
        header += [title for title, _ in columns]
        yield TitledTable(str(PARTS["hours"]), header, rows, notes=material.notes, signed=True)


def report_tables(material: Material, owners: Collection[Owner]) -> Iterator[TitledTable]:
    tables = (_load_table(material, owners), _room_table(material, owners), _waiting_table(material, owners))
    return (table for table in tables if table.rows)


def _loads(material: Material, owners: Collection[Owner]) -> list[TeacherLoad]:
    loads = teacher_loads(material.school, material.timetable)
    return [load for load in loads if not owners or Owner("teacher", load.teacher) in owners]


def _taught(material: Material, teacher: int) -> str:
    school = material.school
    placed = {
        block.lesson for running in material.blocks.get(Owner("teacher", teacher), {}).values() for block in running
    }
    classes: dict[str, dict[str, None]] = {}
    for lesson in school.lessons_of_teacher[teacher]:
        if teacher in lesson.teachers or lesson.id in placed:
            classes.setdefault(school.subjects[lesson.subject].name, {})[class_names(school, lesson.id)] = None
    named = (
        ": ".join(filter(None, (subject, listing(filter(None, own), _MOST_NAMED)))) for subject, own in classes.items()
    )
    return "\n".join(line(text).text for text in named)


def _load_table(material: Material, owners: Collection[Owner]) -> TitledTable:
    loads = _loads(material, owners)
    # A cap far above every load would shrink all bars.
    most = max((load.assigned for load in loads), default=0) or 1
    scale = max((most, *(load.cap for load in loads if load.cap and load.cap <= 2 * most)))
    rows: list[list[Value]] = [
        [
            material.school.teachers[load.teacher].name,
            load.assigned,
            "" if load.cap is None else load.cap,
            load.over_cap or "",
            load.days,
            load.gaps,
            Cell(bar=Bar(load.assigned / scale, None if load.cap is None or load.cap > scale else load.cap / scale)),
        ]
        for load in loads
    ]
    header = tr("Teacher|Load|Cap|Over|Days|Gaps|Periods a week", "Guru|Beban|Batas|Lebih|Hari|Jam kosong|Jam seminggu")
    title, titles = tr("Teachers' load against cap", "Beban dan batas jam guru"), header.split("|")
    if any(load.cap is not None for load in loads):
        note = tr("The black line on a bar is the cap.", "Garis hitam pada batang menandai batas.")
    else:
        note = tr("No teacher has a cap.", "Belum ada guru yang diberi batas jam.")
        del titles[2:4]
        for row in rows:
            del row[2:4]
    return TitledTable(title, titles, rows, notes=(note, *material.notes))


def _room_table(material: Material, owners: Collection[Owner]) -> TitledTable:
    rows: list[list[Value]] = [
        [
            material.school.rooms[use.room].name,
            use.used,
            use.open,
            Cell((line(f"{use.share:.0%}"),), number=round(use.share, 4)),
            Cell(bar=Bar(min(1.0, use.share))),
        ]
        for use in room_uses(material.school, material.timetable)
        if not owners or Owner("room", use.room) in owners
    ]
    header = tr(
        "Room|Periods used|Periods open|Use|From 0 to 100%",
        "Ruang|Jam terpakai|Jam tersedia|Pemakaian|Dari 0 sampai 100%",
    )
    title = tr("Room use per week", "Pemakaian ruang per minggu")
    return TitledTable(title, header.split("|"), rows, notes=material.notes)


def _waiting_table(material: Material, owners: Collection[Owner]) -> TitledTable:
    school = material.school
    wanted = {part for owner in owners if owner.kind == "class" for part in school.smallest_parts[owner.id]}
    waits = [wait for wait in waiting_times(school, material.timetable) if not owners or wait.group in wanted]
    longest = max((wait.per_day for wait in waits), default=0) or 1
    rows: list[list[Value]] = []
    for wait in waits:
        name, programme = school.classes[wait.group].name, programme_of(school, wait.group)
        figures = [wait.lesson_periods, wait.days, wait.periods, wait.per_day]
        rows.append([f"{name} ({programme})" if programme else name, *figures, Cell(bar=Bar(wait.per_day / longest))])
    notes = [
        tr(
            "Waiting is the free periods between a day's first lesson and its last. Breaks do not count.",
            "Waktu tunggu adalah jam kosong antara pelajaran pertama dan terakhir sehari. Istirahat tidak dihitung.",
        )
    ]
    for programme, mean in waiting_by_programme(school, waits).items():
        whose, shown = f" ({programme})" if programme else "", number(mean)
        notes.append(tr(f"Mean per day{whose}: {shown}.", f"Rata-rata per hari{whose}: {shown}."))
    header = tr(
        "Class|Lesson periods|Days|Periods waiting|Per day|Waiting per day",
        "Kelas|Jam pelajaran|Hari|Jam menunggu|Per hari|Waktu tunggu per hari",
    )
    title = tr("Waiting time per class", "Waktu tunggu per kelas")
    return TitledTable(title, header.split("|"), rows, notes=(*notes, *material.notes))
