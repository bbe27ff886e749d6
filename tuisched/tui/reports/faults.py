"""The reports on what is broken, and what is not placed."""

from __future__ import annotations

from rich.text import Text

from tuisched.language import BLOCKS, LESSONS, MUSTS, PERIODS, WISHES, number, tr
from tuisched.model.naming import class_names
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.project.occupancy import OwnerKind, Spot, spot_of
from tuisched.rules.report import Report
from tuisched.rules.violation import Violation
from tuisched.tui.look import look
from tuisched.tui.reports.listing import Entry, Listing, Unplaced
from tuisched.tui.timetable.painter import MUST, WISH
from tuisched.tui.timetable.summary import score, teachers_text
from tuisched.tui.widgets.table import Column, Row


def broken_rules(plan: Plan, report: Report, width: int) -> Listing:
    rows = []
    for violation in sorted(report.violations, key=lambda each: (not each.must, -each.cost)):
        sign = Text(f"{MUST} {tr('must', 'wajib')}", look().error)
        if not violation.must:
            sign = Text(f"{WISH} {number(violation.cost)}", look().warning)
        rows.append(Row(Entry(_spot(plan.school, violation), violation.message), (sign, violation.message)))
    musts, wishes, cost = MUSTS(report.hard_violations), WISHES(len(report.broken_wishes)), number(report.soft_cost)
    summary = tr(f"{musts} and {wishes} broken · wish cost {cost}", f"{musts} dan {wishes} dilanggar · nilai {cost}")
    if report.ignored_musts:
        summary += tr(
            f" · {MUSTS(report.ignored_musts)} not understood", f" · {MUSTS(report.ignored_musts)} tidak dikenali"
        )
    singles, across = BLOCKS(report.single_periods), BLOCKS(report.blocks_across_breaks)
    summary += tr(
        f" · {singles} of one period, {across} across a break", f" · {singles} satu jam, {across} terpotong istirahat"
    )
    columns = [Column(tr("Cost", "Nilai")), Column(tr("What is broken", "Yang dilanggar"))]
    return Listing(
        summary,
        columns,
        rows,
        tr("✓ No must and no wish is broken.", "✓ Tidak ada keharusan atau keinginan yang dilanggar."),
    )


def not_placed(plan: Plan, report: Report, width: int) -> Listing:
    school = plan.school
    rows = []
    for each, left in report.unplaced.items():
        lesson = school.lessons[each]
        names = (class_names(school, each), school.subjects[lesson.subject].name, teachers_text(school, each))
        rows.append(Row(Entry(Unplaced(each), " · ".join(filter(None, names))), (*names, str(lesson.hours), str(left))))
    columns = [Column(tr("Class", "Kelas")), Column(tr("Subject", "Mapel")), Column(tr("Teacher", "Guru"))]
    columns += [Column(tr("Hours", "Jam"), align="right"), Column(tr("Left", "Sisa"), align="right")]
    hours, lessons = PERIODS(sum(report.unplaced.values())), LESSONS(len(rows))
    summary = f"{score(report)} · " + tr(f"{hours} of {lessons} not placed", f"{hours} dari {lessons} belum terjadwal")
    return Listing(summary, columns, rows, tr("✓ Every lesson is placed.", "✓ Semua pelajaran sudah terjadwal."))


def _spot(school: School, violation: Violation) -> Spot | None:
    """In the grid of whoever the rule is for."""
    kinds = {target.kind for selector in (violation.rule.scope if violation.rule else ()) for target in selector}
    kind: OwnerKind = "class"
    if violation.kind == "teacher-clash" or kinds & {"teacher", "teachers"}:
        kind = "teacher"
    elif violation.kind == "room-clash" or kinds & {"room", "rooms"}:
        kind = "room"
    blocks = [block for block in violation.blocks if block.start in school.week.position]
    return spot_of(school, blocks[0], kind) if blocks else None
