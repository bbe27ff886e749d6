"""One method's turn in a comparison, and how it is shown."""

from __future__ import annotations

import time
from dataclasses import dataclass
from typing import NamedTuple

from rich.text import Text

from tuisched.errors import TuischedError
from tuisched.language import MUSTS, PERIODS, number, tr
from tuisched.model.plan import Plan
from tuisched.model.timetable import Timetable, in_order
from tuisched.project.solving import shortfall
from tuisched.rules.report import Report, report
from tuisched.rules.statistics import mean_waiting
from tuisched.solve.options import Options, Result
from tuisched.solve.process import Job
from tuisched.tui.look import look
from tuisched.tui.solving.dialog import ABOUT
from tuisched.tui.timetable.summary import percent
from tuisched.tui.widgets.table import Column


class Found(NamedTuple):
    timetable: Timetable
    report: Report
    waiting: float
    result: Result

    @property
    def rank(self) -> tuple[int, float, float]:
        return *shortfall(self.report), self.waiting


@dataclass(eq=False)
class Attempt:
    options: Options
    began: float | None = None
    found: Found | None = None
    failure: str = ""

    @property
    def name(self) -> str:
        return str(ABOUT[self.options.method][0])

    def run(self, job: Job[Result], plan: Plan) -> None:
        """Blocks until the job ends. One method's failure is its own, and the others still get their turn."""
        self.began = time.monotonic()
        try:
            result = job.run(lambda progress: None)
        except TuischedError as error:
            self.failure = str(error)
            return
        if result:
            timetable = in_order(result.timetable)
            self.found = Found(timetable, report(plan.school, timetable), mean_waiting(plan.school, timetable), result)

    def cells(self, *, best: bool) -> tuple[str | Text, ...]:
        if self.failure:
            return Text("!", look().error), self.name, "–", "–", "–", "–", "–"
        if not self.found:
            seconds = "" if self.began is None else str(int(time.monotonic() - self.began))
            return Text("…" if seconds else "", look().accent), self.name, "", "", "", "", seconds
        figures = self.found.report
        return (
            Text("★" if best else "", look().good),
            self.name,
            Text(percent(figures), look().good if figures.complete else look().warning),
            str(len(figures.broken_wishes)),
            number(figures.soft_cost),
            number(self.found.waiting),
            number(self.found.result.seconds, 1),
        )

    def note(self) -> str:
        if not self.found:
            state = tr("Waiting its turn.", "Menunggu giliran.")
            return self.failure or (state if self.began is None else tr("Solving…", "Menyusun…"))
        figures, result = self.found.report, self.found.result
        words = [tr("Complete.", "Lengkap.")] if figures.complete else []
        if left := figures.required_periods - figures.placed_periods:
            words.append(tr(f"{PERIODS(left)} not placed.", f"{PERIODS(left)} belum terjadwal."))
        if count := figures.hard_violations:
            words.append(tr(f"{MUSTS(count)} broken.", f"{MUSTS(count)} dilanggar."))
        if result.impossible:
            words.append(tr("No complete timetable exists.", "Jadwal lengkap tidak mungkin dibuat."))
        if result.proved:
            words.append(tr("No better timetable exists.", "Tidak ada jadwal yang lebih baik."))
        elif result.ending == "time-limit":
            words.append(tr("It used all its time.", "Waktunya habis terpakai."))
        if result.bound and not result.proved:
            bound = number(result.bound)
            words.append(tr(f"The wish cost cannot go below {bound}.", f"Nilai pelanggaran paling rendah {bound}."))
        return " ".join(words)


def columns() -> list[Column]:
    figures = (
        tr("Accuracy", "Akurasi"),
        tr("Wishes broken", "Dilanggar"),
        tr("Cost", "Nilai"),
        tr("Waiting", "Menunggu"),
        tr("Seconds", "Detik"),
    )
    return [Column("", 1), Column(tr("Method", "Metode")), *(Column(title, align="right") for title in figures)]
