"""A roster as CSV, as printed sheets, and as calendars."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path

from tuisched.duties.check import check_roster
from tuisched.duties.situation import Situation
from tuisched.duties.words import clock_range
from tuisched.errors import Problem, TuischedError
from tuisched.formats.exports import file_stem
from tuisched.formats.output import ending_among, write_book, write_csv
from tuisched.formats.workbook.values import whole_number
from tuisched.language import listing, tr
from tuisched.model.duties import DAY_MINUTES, Person, Roster, Shift
from tuisched.model.naming import clock
from tuisched.model.plan import Plan

ROSTER_ENDINGS = (".pdf", ".xlsx", ".html", ".csv", ".ics")
REMINDER_MINUTES = 30


def reminder_minutes(text: str) -> int:
    minutes = whole_number(text)
    if minutes > 7 * DAY_MINUTES:
        raise TuischedError(tr("A reminder comes at most a week before.", "Pengingat paling awal seminggu sebelumnya."))
    return minutes


def write_roster(
    plan: Plan, path: Path, person: int | None = None, reminder: int = REMINDER_MINUTES, *, for_excel: bool = False
) -> list[Problem]:
    """Returns warnings. Without a `person`, a calendar holds everyone, and each one's own goes beside it."""
    situation = Situation(plan)
    match ending_among(path, ROSTER_ENDINGS):
        case ".csv":
            placed = any(shift.place for shift in situation.shifts)
            header = ["Day", "Start", "End", "Name", *["Place"] * placed]
            write_csv(path, [header, *_listed(situation, person)], byte_order_mark=for_excel)
            return []
        case ".ics":
            own = calendar_paths(plan, path) if person is None else {}
            warnings = _write_calendar(situation, path, person, reminder)
            for number, each in own.items():
                warnings += _write_calendar(situation, each, number, reminder)
            return list(dict.fromkeys(warnings))
        case _:
            return _print(situation, path, person)


def calendar_paths(plan: Plan, path: Path) -> dict[int, Path]:
    """For each person on duty, a file beside `path` whose name every system accepts."""
    on_duty = {post.person for post in plan.duties.roster}
    paths: dict[int, Path] = {}
    used: set[str] = set()
    for person in plan.duties.staff.values():
        if person.id in on_duty:
            name = file_stem(person.name) or str(person.id)
            while name.casefold() in used:
                name += f"-{person.id}"
            used.add(name.casefold())
            paths[person.id] = path.with_name(f"{path.stem}-{name}{path.suffix}")
    return paths


def crews(situation: Situation, roster: Roster) -> list[tuple[Shift, list[Person]]]:
    people = defaultdict(list)
    for post in roster:
        people[post.shift].append(situation.duties.staff[post.person])
    return [(shift, people[shift.id]) for shift in situation.shifts]


def crew_names(shift: Shift, crew: list[Person]) -> list[str]:
    """With a dash for each post that is not filled."""
    return [each.name for each in crew] + ["—"] * (shift.people - len(crew))


def _listed(situation: Situation, only: int | None) -> list[list[str]]:
    placed = any(shift.place for shift in situation.shifts)
    return [
        [shift.span.day, clock(shift.span.start), clock(shift.span.end), person.name, *[shift.place] * placed]
        for shift, crew in crews(situation, situation.duties.roster)
        for person in crew
        if only in (None, person.id)
    ]


def _print(situation: Situation, path: Path, person: int | None) -> list[Problem]:
    from tuisched.formats.printing.tables import TitledTable, table_sections, write_tables

    duties, settings, title = situation.duties, situation.plan.school.settings, tr("Duty Roster", "Jadwal Piket")
    report, days = check_roster(situation, duties.roster), situation.days
    header = [tr("Day", "Hari"), tr("Start", "Mulai"), tr("End", "Selesai"), tr("Name", "Nama")]
    header += [tr("Place", "Tempat")] * any(shift.place for shift in situation.shifts)
    if person is not None:
        own = TitledTable(title, header, _listed(situation, person), duties.staff[person].name)
        return write_tables(path, [own], settings)
    bands: dict[tuple[int, int, str], dict[int, list[str]]] = defaultdict(lambda: defaultdict(list))
    labels = {}
    for shift, crew in crews(situation, situation.duties.roster):
        band = (shift.span.start, shift.span.minutes, shift.place)
        labels[band] = f"{clock_range(shift.span)}\n{shift.place}"
        bands[band][situation.cycle.index(shift.span.day)] += crew_names(shift, crew)
    grid = [[labels[band], *("\n".join(bands[band][day]) for day in days)] for band in sorted(bands)]
    notes = [fault.message for fault in report.faults if fault.must]
    notes += [tr("— marks a post that is not filled.", "— menandai pos yang belum terisi.")] * bool(report.open_posts)
    held = situation.held(duties.roster)
    shares: list[list[str | int | float]] = [
        [
            each.name,
            report.shifts[number],
            report.minutes[number] / 60,
            "\n".join(
                f"{shift.span.day} {clock_range(shift.span)} {shift.place}"
                for shift in situation.shifts
                if shift in held[number]
            ),
        ]
        for number, each in duties.staff.items()
    ]
    share_header = [tr("Name", "Nama"), tr("Shifts", "Sif"), tr("Hours", "Jam"), tr("When", "Kapan")]
    tables = [
        TitledTable(
            title,
            [tr("Time", "Waktu"), *days.values()],
            grid,
            notes=notes,
            signed=duties.all_teachers or bool(settings.head_name),
        ),
        TitledTable(tr("Duties by Person", "Piket per Orang"), share_header, shares),
    ]
    if path.suffix.lower() != ".xlsx":
        return write_tables(path, tables, settings)
    from tuisched.formats.printing.content import Document
    from tuisched.formats.printing.xlsx import printed_book
    from tuisched.formats.workbook.duty_rows import roster_sheets
    from tuisched.formats.workbook.writer import add_sheet

    # The data goes with the printed sheets, so that the file can be edited, then imported or compared.
    sections = tuple(section for table in tables for section in table_sections(table, settings, "A4"))
    book = printed_book(Document(title, sections, "A4"))
    for written in roster_sheets(situation.plan):
        add_sheet(book, written)
    write_book(path, book)
    return []


def _write_calendar(situation: Situation, path: Path, only: int | None, reminder: int) -> list[Problem]:
    from tuisched.formats.ics.weekly import WeeklyEvent, write_calendar

    duty, days = tr("Duty", "Piket"), situation.days
    events = []
    for shift, crew in crews(situation, situation.duties.roster):
        for person in crew:
            if only in (None, person.id):
                others = listing(each.name for each in crew if each is not person)
                events.append(
                    WeeklyEvent(
                        ("duty" if only else "all duties", person.name),
                        list(days).index(situation.cycle.index(shift.span.day)),
                        shift.span.start,
                        shift.span.start + shift.span.minutes,
                        f"{duty}: {person.name}",
                        shift.place,
                        tr(f"With {others}", f"Bersama {others}") if others else "",
                    )
                )
    name = duty if only is None else f"{duty}: {situation.duties.staff[only].name}"
    return write_calendar(path, name, list(days.values()), events, situation.plan.school.settings, reminder=reminder)
