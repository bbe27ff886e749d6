"""The day's sheet of cover, and the month's count."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from tuisched.duties.cover import CoverDay, Opening
from tuisched.duties.tally import monthly_count
from tuisched.errors import Problem
from tuisched.formats.output import ending_among, write_csv
from tuisched.language import listing, tr
from tuisched.model.naming import class_names, clock
from tuisched.model.plan import Plan

COVER_ENDINGS = (".pdf", ".xlsx", ".html", ".csv")
_TO_SIGN_ON = "\n" + "." * 30


def lesson_cells(day: CoverDay, opening: Opening) -> tuple[str, str, str]:
    """The class, the subject and who is absent."""
    school, lesson = day.school, opening.block.lesson
    absent = " + ".join(school.teachers[number].name for number in school.teachers_of(opening.block))
    return class_names(school, lesson), school.subjects[school.lessons[lesson].subject].name, absent


def absent_line(day: CoverDay) -> str:
    """As in "Sari and Budi (1-4)"."""
    whole = set(day.school.week.slots_of(day.day))
    return listing(
        (
            day.school.teachers[teacher].name + ("" if slots == whole else f" ({day.periods(slots)})")
            for teacher, slots in day.away.items()
        ),
        len(day.away),
    )


def write_cover_sheet(
    day: CoverDay, sheet: Sequence[Opening], path: Path, proposed: Collection[Opening] = (), *, for_excel: bool = False
) -> list[Problem]:
    school, day_name = day.school, day.school.week.days[day.day].name

    def room(opening: Opening) -> str:
        return "" if opening.block.room is None else school.rooms[opening.block.room].name

    def substitute(opening: Opening) -> str:
        if opening.substitute is None:
            return ""
        return school.teachers[opening.substitute].name + (
            tr(" (proposed)", " (usulan)") if opening in proposed else ""
        )

    if ending_among(path, COVER_ENDINGS) == ".csv":
        periods = sorted(((slot, each) for each in sheet for slot in each.slots), key=lambda pair: pair[0])
        header = ["Day", "Period", "Class", "Subject", "Absent", "Cover", "Room", "Date"]
        lines = (
            [day_name, day.label(slot), *lesson_cells(day, each), substitute(each), room(each), day.date]
            for slot, each in periods
        )
        write_csv(path, [header, *lines], byte_order_mark=for_excel)
        return []
    from tuisched.formats.printing.signature import date_in_words
    from tuisched.formats.printing.tables import TitledTable, write_tables

    rows = []
    for opening in sheet:
        start, end = school.week.period(opening.slots[0]).start, school.week.period(opening.slots[-1]).end
        time = "" if start is None or end is None else f"\n{clock(start)}-{clock(end)}"
        group, subject, absent = lesson_cells(day, opening)
        rows.append(
            [
                day.periods(opening.slots) + time,
                f"{group}\n{room(opening)}",
                subject,
                absent,
                substitute(opening) or "—",
                _TO_SIGN_ON,
            ]
        )
    header = tr(
        "Period|Class|Subject|Absent|Cover|Signature", "Jam|Kelas|Mapel|Tidak hadir|Pengganti|Tanda tangan"
    ).split("|")
    notes = [tr(f"Absent: {absent_line(day)}", f"Tidak hadir: {absent_line(day)}"), *day.carried_on()]
    table = TitledTable(
        tr("Cover", "Guru Pengganti"),
        header,
        rows,
        f"{day_name}, {date_in_words(day.date)}".strip(", "),
        notes,
        signed=True,
    )
    return write_tables(path, [table], replace(school.settings, signed_on=day.date))


def count_header() -> list[str]:
    return tr(
        "Teacher|Periods covered|Days absent|Covered in all", "Guru|Jam menggantikan|Hari tidak hadir|Seluruhnya"
    ).split("|")


def write_monthly_count(plan: Plan, month: str, path: Path, *, for_excel: bool = False) -> list[Problem]:
    rows: list[list[str | int]] = [
        [plan.school.teachers[teacher].name, *counts] for teacher, *counts in monthly_count(plan, month)
    ]
    if ending_among(path, COVER_ENDINGS) == ".csv":
        write_csv(path, [count_header(), *rows], byte_order_mark=for_excel)
        return []
    from tuisched.formats.printing.signature import date_in_words
    from tuisched.formats.printing.tables import TitledTable, write_tables

    name = date_in_words(f"{month}-01").removeprefix("1 ")
    table = TitledTable(tr("Monthly Cover", "Rekap Guru Pengganti"), count_header(), rows, name, signed=True)
    return write_tables(path, [table], replace(plan.school.settings, signed_on=""))
