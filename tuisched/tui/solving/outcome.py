"""What is said when a solve ends."""

from __future__ import annotations

from tuisched.language import MUSTS, PERIODS, WISHES, number, tr
from tuisched.rules.report import Report
from tuisched.solve.options import Result
from tuisched.tui.page import Tone
from tuisched.tui.timetable.summary import percent


def outcome(
    report: Report, result: Result | None, forward: Report | None, *, kept: bool, has_rules: bool
) -> tuple[str, Tone]:
    ending = result.ending if result else "stopped"
    opening = {"stopped": tr("Stopped", "Dihentikan"), "time-limit": tr("Time is up", "Waktu habis")}.get(
        ending, tr("Solved", "Tersusun") if report.complete else tr("Finished", "Selesai")
    )
    if not kept:
        nothing = tr(
            "nothing better was found, so the timetable is as it was.", "tidak ada yang lebih baik; jadwal tetap."
        )
        return f"{opening}: {nothing}", "plain"
    figure = percent(report)
    if forward and percent(forward) != figure:
        figure += tr(f" (first pass {percent(forward)})", f" (isian awal {percent(forward)})")
    words = [f"{opening}: {figure}.", *_faults(report)]
    if result and result.impossible:
        words.append(tr("No complete timetable exists.", "Jadwal lengkap tidak mungkin dibuat."))
    elif result and result.proved and (report.broken_wishes or not report.complete):
        words.append(tr("No better timetable exists.", "Tidak ada jadwal yang lebih baik."))
    elif result and result.bound and report.broken_wishes:
        cost, bound = number(report.soft_cost), number(result.bound)
        words.append(tr(f"Wish cost {cost}, bound {bound}.", f"Nilai pelanggaran {cost}, batas bawah {bound}."))
    if report.unplaced and report.meant_full and report.filled_slots < report.class_slots:
        words.append(tr("Press n to see an empty slot.", "Tekan n untuk melihat slot kosong."))
    elif report.violations:
        words.append(tr("Press 5 for the list.", "Tekan 5 untuk daftarnya."))
    elif report.complete and not has_rules and report.filled_slots < report.class_slots:
        # With room to spare and no rules, lessons lie anywhere in the day, which looks like a fault.
        words.append(
            tr(
                "For early starts and no gaps, add rules in tab 3.",
                "Agar mulai pagi tanpa jam kosong, tambah aturan di tab 3.",
            )
        )
    return " ".join(words), "good" if report.complete else "warning"


def _faults(report: Report) -> list[str]:
    found = []
    if left := report.required_periods - report.placed_periods:
        found.append(tr(f"{PERIODS(left)} not placed.", f"{PERIODS(left)} belum terjadwal."))
    for count, noun in ((report.hard_violations, MUSTS), (len(report.broken_wishes), WISHES)):
        if count:
            found.append(tr(f"{noun(count)} broken.", f"{noun(count)} dilanggar."))
    if count := report.ignored_musts:
        found.append(tr(f"{MUSTS(count)} not understood.", f"{MUSTS(count)} tidak dikenali."))
    return found or [tr("No rule is broken.", "Tidak ada aturan yang dilanggar.")]
