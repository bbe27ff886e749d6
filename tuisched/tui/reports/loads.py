"""The reports on teachers' loads, room use and students' waiting time."""

from __future__ import annotations

from rich.text import Text

from tuisched.language import GAPS, PERIODS, ROOMS, TEACHERS, number, tr
from tuisched.model.plan import Plan
from tuisched.project.occupancy import Owner
from tuisched.rules import statistics
from tuisched.rules.report import Report
from tuisched.tui.look import look
from tuisched.tui.reports.listing import Entry, Listing
from tuisched.tui.text import bar
from tuisched.tui.widgets.table import Column, Row


def _counted(value: float, most: float, width: int, shown: str, *, bad: bool = False) -> Text:
    style = look().warning if bad else None
    return Text.assemble((f"{shown} ", style or ""), bar(value, most, width, style))


def _against_cap(load: statistics.TeacherLoad, width: int) -> Text:
    if load.cap is None:
        return Text()
    if load.over_cap:
        return Text(f"{load.cap:2} ! +{load.over_cap}", look().error)
    return _counted(load.assigned, load.cap, width, f"{load.cap:2}")


def teachers(plan: Plan, report: Report, width: int) -> Listing:
    school, loads = plan.school, statistics.teacher_loads(plan.school, plan.timetable)
    most = max((max(load.assigned, load.placed) for load in loads), default=0)
    most_gaps, days = max((load.gaps for load in loads), default=0), school.week.teaching_days
    size = max(6, width // 8)
    rows = []
    for load in loads:
        name = school.teachers[load.teacher].name
        note = f"{name} · " + ", ".join(f"{school.week.days[day].name} {load.by_day[day]}" for day in days)
        if load.over_cap:
            note += tr(f" · {PERIODS(load.over_cap)} over the limit", f" · lebih {PERIODS(load.over_cap)} dari batas")
        hours = f"{load.placed}/{load.assigned}".rjust(2 * len(str(most)) + 1)
        cells = (
            name,
            _counted(load.placed, most, size, hours, bad=load.placed < load.assigned),
            _against_cap(load, size // 2),
            _counted(load.gaps, most_gaps, size // 2, f"{load.gaps:2}"),
            _counted(load.days, len(days), min(len(days), 7), f"{load.days:{len(str(len(days)))}}"),
        )
        rows.append(Row(Entry(Owner("teacher", load.teacher), note), cells))
    titles = [tr("Teacher", "Guru"), tr("Hours placed", "Jam terjadwal")]
    columns = [*map(Column, titles), Column(tr("Max", "Maks"))]
    columns += [Column(tr("Gaps", "Jam kosong")), Column(tr("Days", "Hari"))]
    summary = f"{TEACHERS(len(loads))} · {GAPS(sum(load.gaps for load in loads))}"
    if over := sum(bool(load.over_cap) for load in loads):
        summary += tr(f" · {TEACHERS(over)} over the limit", f" · {TEACHERS(over)} melebihi batas")
    return Listing(summary, columns, rows, tr("There are no teachers yet.", "Belum ada guru."))


def rooms(plan: Plan, report: Report, width: int) -> Listing:
    uses = statistics.room_uses(plan.school, plan.timetable)
    rows = []
    for use in uses:
        room = plan.school.rooms[use.room]
        share = _counted(use.used, use.open, width // 3, f"{number(100 * use.share, 0):>3}%")
        cells = (room.name, room.building, f"{use.used}/{use.open}", share)
        rows.append(Row(Entry(Owner("room", use.room), room.name), cells))
    columns = [Column(tr("Room", "Ruang")), Column(tr("Building", "Gedung"))]
    columns += [Column(tr("Periods", "Jam"), align="right"), Column(tr("In use", "Terpakai"))]
    used = PERIODS(sum(use.used for use in uses))
    summary = f"{ROOMS(len(uses))} · " + tr(f"{used} of use in the week", f"terpakai {used} seminggu")
    return Listing(summary, columns, rows, tr("This school lists no rooms.", "Sekolah ini tidak mencatat ruang."))


def waiting(plan: Plan, report: Report, width: int) -> Listing:
    school, waits = plan.school, statistics.waiting_times(plan.school, plan.timetable)
    most = max((wait.per_day for wait in waits), default=0)
    rows = [
        Row(
            Entry(Owner("class", wait.group), school.classes[wait.group].name),
            (
                school.classes[wait.group].name,
                *map(str, (wait.lesson_periods, wait.days, wait.periods)),
                _counted(wait.per_day, most, width // 4, f"{number(wait.per_day):4}"),
            ),
        )
        for wait in waits
    ]
    counts = (tr("Periods", "Jam"), tr("Days", "Hari"), tr("Gaps", "Jam kosong"))
    columns = [Column(tr("Class", "Kelas")), *(Column(title, align="right") for title in counts)]
    columns.append(Column(tr("Waiting a day", "Menunggu per hari")))
    mean = PERIODS(statistics.mean_waiting(school, plan.timetable))
    summary = tr(f"Students wait {mean} a day between lessons", f"Siswa menunggu {mean} per hari di antara pelajaran")
    by_programme = statistics.waiting_by_programme(school, waits)
    summary += "".join(f" · {name} {number(value)}" for name, value in by_programme.items() if name)
    return Listing(summary, columns, rows, tr("There are no classes yet.", "Belum ada kelas."))
