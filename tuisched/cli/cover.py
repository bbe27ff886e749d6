"""`tuisched cover SOURCE --absent TEACHER --day DAY`."""

from __future__ import annotations

import argparse
import sys
import time
from dataclasses import replace
from datetime import date

from tuisched.cli import output
from tuisched.cli.source import add_source, opened, path_argument, refuse_to_overwrite
from tuisched.duties.cover import CoverDay, Opening
from tuisched.duties.dates import date_name, days_on, find_date, no_lessons_on, parse_date, parse_month, recorded_day
from tuisched.duties.tally import monthly_count
from tuisched.errors import Problem, TuischedError
from tuisched.formats.cover_sheet import COVER_ENDINGS, lesson_cells, write_cover_sheet, write_monthly_count
from tuisched.formats.output import ending_among, require_writable
from tuisched.formats.owner_names import owner_named
from tuisched.language import DAYS, PERIODS, TEACHERS, listing, tr
from tuisched.model.lookup import Lookup
from tuisched.model.plan import Plan
from tuisched.model.text import clean_name, shown
from tuisched.model.times import day_named, find_day
from tuisched.model.week import Slot
from tuisched.project.duties.absences import accept, parse_periods, set_absence
from tuisched.project.duties.batch import save_duties
from tuisched.project.sources import is_project

RUNNERS_UP = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    text = tr(
        "a name or a code; NAME@1-4 for some periods; may repeat",
        "nama atau kode; NAMA@1-4 untuk sebagian jam; boleh diulang",
    )
    parser.add_argument("--absent", metavar="TEACHER", action="append", default=[], help=text)
    text = tr("a day's name, or a date, which a project records", "nama hari, atau tanggal, yang dicatat di proyek")
    parser.add_argument("--day", metavar="DAY", help=text)
    text = tr("the date on which a day given by name runs", "tanggal berlakunya hari yang disebut namanya")
    parser.add_argument("--date", metavar="DATE", help=text)
    text = tr(
        "of all the absent teachers, as in 1-4 (default: all day)",
        "untuk semua yang tidak hadir, misalnya 1-4 (bawaan: seharian)",
    )
    parser.add_argument("--periods", metavar="PERIODS", default="", help=text)
    text = tr("take back a recorded absence; may repeat", "batalkan catatan tidak hadir; boleh diulang")
    parser.add_argument("--present", metavar="TEACHER", action="append", default=[], help=text)
    text = tr(
        "choose the cover yourself, as in 7A@1-2=Sari; may repeat",
        "pilih sendiri penggantinya, misalnya 7A@1-2=Sari; boleh diulang",
    )
    parser.add_argument("--assign", metavar="CLASS[@PERIODS]=TEACHER", action="append", default=[], help=text)
    text = tr("only list each teacher's cover in a month, as in 2027-01", "hanya rekap sebulan, misalnya 2027-01")
    parser.add_argument("--month", metavar="MONTH", help=text)
    text = tr(
        "also write the day's sheet; the ending picks the format", "tulis juga lembarnya; format menurut akhirannya"
    )
    parser.add_argument("--out", metavar="PATH", type=path_argument, help=text)


def run(arguments: argparse.Namespace) -> int:
    _require_one_task(arguments)
    if arguments.out:
        refuse_to_overwrite(arguments.source, arguments.out)
        ending_among(arguments.out, COVER_ENDINGS)
        require_writable(arguments.out)
    before, noted, _ = opened(arguments)
    if arguments.month:
        return _count(before, arguments, noted)
    if not before.timetable:
        raise TuischedError(
            tr(
                f"{arguments.source} has no timetable, so no lesson needs cover. Make one with 'tuisched solve'.",
                f"{arguments.source} belum punya jadwal, jadi tidak ada yang digantikan. Pakai 'tuisched solve'.",
            )
        )
    when, number = _day(before, arguments.day or arguments.date, arguments.date)
    day = _with_absences(CoverDay(before, when.isoformat() if when else "", number), arguments)
    # Cover that was recorded earlier stands, unless the timetable has since made it impossible.
    spoilt = [
        each
        for each in day.openings
        if each.substitute is not None and day.obstacle(each.substitute, each, day.openings)
    ]
    day = CoverDay(accept(day, [replace(each, substitute=None) for each in spoilt]), day.date, number)
    day = CoverDay(_with_choices(day, arguments.assign), day.date, number)
    sheet = day.suggested()
    plan = accept(day, sheet)
    problems = [*noted, *(_nobody(day, each) for each in sheet if each.substitute is None)]
    required = sum(len(each.slots) for each in sheet)
    covered = sum(len(each.slots) for each in sheet if each.substitute is not None)
    words = [
        tr(f"{covered} of {PERIODS(required)} covered.", f"{covered} dari {PERIODS(required)} mendapat pengganti.")
    ]
    words = [
        *(words if sheet else [tr("No lesson is left open.", "Tidak ada pelajaran yang kosong.")]),
        *day.carried_on(),
    ]
    if arguments.out:
        problems += write_cover_sheet(day, sheet, arguments.out)
        words.append(tr(f"Wrote {arguments.out}.", f"Ditulis ke {arguments.out}."))
    unsaved: list[Problem] = []
    if is_project(arguments.source) and when:
        unsaved = save_duties(arguments.source, before, plan.duties, tr("Cover", "Guru pengganti"))
        words += [] if unsaved else [tr(f"Recorded in {arguments.source}.", f"Dicatat di {arguments.source}.")]
    elif is_project(arguments.source):
        words.append(tr("Nothing was recorded; give a date for that.", "Tidak dicatat; berikan tanggal agar dicatat."))
    if not arguments.json:
        output.write(sys.stdout, "".join(_lines(day, opening, sheet) for opening in sheet))
    output.say_problems(problems + unsaved)
    output.say(f"{f'{before.school.week.days[number].name} {day.date}'.strip()}: {' '.join(words)}")
    if arguments.json:
        teachers = before.school.teachers
        output.print_json(
            {
                "status": "complete" if covered == required else "partial",
                "day": before.school.week.days[number].name,
                "date": day.date or None,
                "absent": [teachers[teacher].name for teacher in day.away],
                "required_periods": required,
                "covered_periods": covered,
                "hard_violations": sum(
                    bool(day.obstacle(each.substitute, each, sheet)) for each in sheet if each.substitute is not None
                ),
                "lessons": [_lesson(day, opening, sheet) for opening in sheet],
                "monthly_count": _monthly(plan, day.date[:7]) if when else {},
                "seconds": round(time.monotonic() - arguments.started, 3),
                "problems": output.problems_json(problems + unsaved),
            }
        )
    return 0 if covered == required and not unsaved else 1


def _require_one_task(arguments: argparse.Namespace) -> None:
    daily = (arguments.absent, arguments.day, arguments.date, arguments.periods, arguments.present, arguments.assign)
    if any(daily) if arguments.month else not (arguments.day or arguments.date):
        raise TuischedError(
            tr(
                "Give --absent TEACHER --day DAY for a day's cover, or --month alone for a month's count.",
                "Berikan --absent GURU --day HARI untuk pengganti sehari, atau --month saja untuk rekap sebulan.",
            )
        )


def _count(plan: Plan, arguments: argparse.Namespace, noted: list[Problem]) -> int:
    month = parse_month(arguments.month)
    problems = [*noted, *(write_monthly_count(plan, month, arguments.out) if arguments.out else ())]
    output.say_problems(problems)
    if arguments.out:
        output.say(tr(f"Wrote {arguments.out}.", f"Ditulis ke {arguments.out}."))
    if arguments.json:
        counts = {"month": month, "monthly_count": _monthly(plan, month)}
        output.print_json({"status": "complete", **counts, "problems": output.problems_json(problems)})
        return 0
    for each in monthly_count(plan, month):
        away = tr(f", absent {DAYS(each.days_absent)}", f", tidak hadir {DAYS(each.days_absent)}")
        name = plan.school.teachers[each.teacher].name
        output.write(sys.stdout, f"{name}: {PERIODS(each.covered)}{away if each.days_absent else ''}\n")
    return 0


def _monthly(plan: Plan, month: str) -> dict[str, int]:
    return {
        plan.school.teachers[each.teacher].name: each.covered for each in monthly_count(plan, month) if each.covered
    }


def _day(plan: Plan, text: str, date_text: str | None) -> tuple[date | None, int]:
    week = plan.school.week
    when = find_date(text) if find_day(week, clean_name(text)) is None else None
    if when is None:
        day, when = day_named(week, text), parse_date(date_text) if date_text else None
        if when and (earlier := recorded_day(plan, when)) is not None and earlier != day:
            name = week.days[earlier].name
            raise TuischedError(
                tr(f"{when} is already recorded as {name}.", f"{when} sudah dicatat sebagai hari {name}.")
            )
        return when, day
    recorded = recorded_day(plan, when)
    days = days_on(week, when) if recorded is None else [recorded]
    if len(days) > 1:
        names = listing((week.days[day].name for day in days), 12, either=True)
        raise TuischedError(
            tr(
                f"{date_name(when)} could be {names}. Say which, as in --day NAME --date {when}.",
                f"{date_name(when)} bisa berarti {names}. Sebutkan yang mana, misalnya --day NAMA --date {when}.",
            )
        )
    if not days:
        raise TuischedError(no_lessons_on(when))
    return when, days[0]


def _with_absences(day: CoverDay, arguments: argparse.Namespace) -> CoverDay:
    teachers = Lookup(TEACHERS, day.school.teachers.values())
    away: dict[int, set[Slot]] = {_teacher(day, text): set() for text in arguments.present}
    for text in map(clean_name, arguments.absent):
        name, periods = (text, "") if teachers.matches(text) or "@" not in text else text.rsplit("@", 1)
        away.setdefault(_teacher(day, name), set()).update(parse_periods(day, periods.strip() or arguments.periods))
    if not (away or day.away):
        raise TuischedError(
            tr(
                "Nobody is recorded as absent on that day. Say who is with --absent TEACHER.",
                "Belum ada guru yang tercatat tidak hadir pada hari itu. Sebutkan dengan --absent GURU.",
            )
        )
    for teacher, own in away.items():
        day = CoverDay(set_absence(day, teacher, own), day.date, day.day)
    return day


def _teacher(day: CoverDay, text: str) -> int:
    teachers, name = Lookup(TEACHERS, day.school.teachers.values()), clean_name(text)
    return teachers.find(name) if teachers.matches(name) else owner_named(day.school, name, "teacher").id


def _with_choices(day: CoverDay, texts: list[str]) -> Plan:
    chosen = []
    for text in texts:
        where, _, name = clean_name(text).rpartition("=")
        group, periods = where.rsplit("@", 1) if "@" in where else (where, "")
        if not (group and name):
            raise TuischedError(
                tr(f"{shown(text)} is not of the form 7A@1-2=Sari.", f"{shown(text)} tidak berbentuk 7A@1-2=Sari.")
            )
        number, wanted = owner_named(day.school, group.strip(), "class").id, parse_periods(day, periods.strip())
        own = [
            replace(each, slots=slots, substitute=_teacher(day, name))
            for each in day.openings
            if number in day.school.lessons[each.block.lesson].classes
            and (slots := tuple(slot for slot in each.slots if slot in wanted))
        ]
        if not own:
            raise TuischedError(
                tr(f"No lesson is left open at {shown(where)}.", f"Tidak ada pelajaran yang kosong di {shown(where)}.")
            )
        chosen += own
    # All come off first, so that two people can change places.
    return accept(day, [*(replace(each, substitute=None) for each in chosen), *chosen])


def _nobody(day: CoverDay, opening: Opening) -> Problem:
    name = day.name(opening)
    return Problem("error", tr(f"Nobody is free to take {name}.", f"Tidak ada guru yang bisa mengisi {name}."))


def _lines(day: CoverDay, opening: Opening, sheet: list[Opening]) -> str:
    teachers, (group, subject, absent) = day.school.teachers, lesson_cells(day, opening)
    lines = [f"{day.periods(opening.slots)}  {group}  {subject}  ({absent})"]
    if opening.substitute is not None:
        lines.append(f"  -> {teachers[opening.substitute].name}: {day.offer(opening.substitute, opening, sheet).why}")
    others = [offer for offer in day.offers(opening, sheet) if offer.teacher != opening.substitute]
    lines += [f"     {tr('or', 'atau')} {teachers[offer.teacher].name}: {offer.why}" for offer in others[:RUNNERS_UP]]
    return "".join(f"{line}\n" for line in lines)


def _lesson(day: CoverDay, opening: Opening, sheet: list[Opening]) -> dict[str, object]:
    teachers = day.school.teachers
    return {
        "periods": [day.label(slot) for slot in opening.slots],
        **dict(zip(("class", "subject", "absent"), lesson_cells(day, opening), strict=True)),
        "cover": None if opening.substitute is None else teachers[opening.substitute].name,
        "candidates": [
            {**offer._asdict(), "teacher": teachers[offer.teacher].name} for offer in day.offers(opening, sheet)
        ],
    }
