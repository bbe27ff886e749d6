"""The panel beside the grid on a wide terminal."""

from __future__ import annotations

from rich.console import Console
from rich.text import Text

from tuisched.language import DAYS, PERIODS, tr
from tuisched.project.occupancy import Occupancy, Owner, owner_name
from tuisched.rules.report import Report
from tuisched.tui.look import look
from tuisched.tui.text import fit
from tuisched.tui.timetable.painter import MUST, PIN, WISH
from tuisched.tui.timetable.summary import fault_line, faults_of, unplaced_of


def side_lines(
    occupancy: Occupancy, report: Report, owner: Owner, console: Console, width: int, height: int
) -> list[Text]:
    school, week = occupancy.school, occupancy.week_of(owner)
    load = f"{PERIODS(len(week))} · {DAYS(len({slot.day for slot in week}))}"
    lines = [Text(fit(owner_name(school, owner), width), look().heading), Text(load, look().muted), Text()]
    if unplaced := unplaced_of(school, report, owner):
        title = fit(tr("Not placed", "Belum terjadwal"), width - 10) + fit(tr("hours left", "sisa jam"), 10, "right")
        lines.append(Text(title, look().warning + look().heading))
        lines += [Text(fit(name, width - 4) + fit(str(left), 4, "right")) for name, left in unplaced]
    else:
        lines.append(Text(tr("✓ All lessons placed", "✓ Semua pelajaran terjadwal"), look().good))
    for violation in faults_of(report, occupancy.blocks_of(owner))[:height]:
        lines += [Text(), *fault_line(violation).wrap(console, width)]
    legend = [
        (PIN, look().accent, tr("pinned", "dikunci")),
        (MUST, look().error, tr("breaks a must", "melanggar keharusan")),
        (WISH, look().warning, tr("breaks a wish", "melanggar keinginan")),
    ]
    if len(lines) > height:
        return [*lines[: height - 1], Text("…", look().muted)]
    if (spare := height - len(lines) - len(legend)) > 0:
        lines += [Text()] * spare
        lines += [Text.assemble((sign, style), (f" {words}", look().muted)) for sign, style, words in legend]
    return lines
