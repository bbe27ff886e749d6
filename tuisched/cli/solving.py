"""A solve on the command line: progress, Ctrl+C, and saving into a project on the way."""

from __future__ import annotations

import contextlib
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from tuisched.cli import output
from tuisched.cli.figures import summary
from tuisched.errors import Problem, TuischedError
from tuisched.explain.cause import Cause
from tuisched.explain.lookout import Outcome, solve_with_lookout
from tuisched.formats.sources import require_readable
from tuisched.language import Phrase, tr
from tuisched.model.plan import Plan
from tuisched.model.timetable import Timetable
from tuisched.rules.report import Report, report
from tuisched.solve.options import Options, Progress, Result

NEWS_SECONDS = 5.0
_STALE = Phrase(
    "The project was changed during the solve, so the result is not saved in it. Solve again.",
    "Proyek diubah selama penyusunan, jadi hasilnya tidak disimpan di sana. Susun lagi.",
)


class Keeper:
    """Saves timetables into a project, unless someone else has changed it meanwhile."""

    def __init__(self, path: Path) -> None:
        from tuisched.project.project import Project
        from tuisched.project.solving import SolveRecord, shortfall

        require_readable(path)
        self._project = Project.open(path)
        if not os.access(path, os.W_OK):
            raise TuischedError(
                tr(
                    f"{path} is read-only, so the timetable could not be saved. Solve a copy of it.",
                    f"{path} hanya bisa dibaca, jadi jadwalnya tidak bisa disimpan. Susun salinannya.",
                )
            )
        self._record, self._shortfall = SolveRecord(self._project), shortfall
        self.before, self.saved = self._project.plan, False
        self._at_start = shortfall(report(self.before.school, self.before.timetable))

    def offer(self, timetable: Timetable, figures: Report) -> None:
        """A failure here is left for `finish` to meet again and report."""
        if self._shortfall(figures) < self._at_start:
            with contextlib.suppress(TuischedError):
                self._record.store(timetable)

    def finish(self, result: Result, options: Options) -> tuple[Result, list[Problem]]:
        """The result that stands, and what there is to say about saving it."""
        missing, cost = self._shortfall(report(self.before.school, result.timetable))
        less_complete, stopped = missing > self._at_start[0], result.ending == "stopped"
        if (less_complete and options.method == "auto") or (stopped and (missing, cost) > self._at_start):
            message = tr(
                "The project's timetable is better than the one found, so it stays.",
                "Jadwal di proyek lebih baik daripada yang ditemukan, jadi tetap dipakai.",
            )
            return replace(result, timetable=self.before.timetable, proved=False), [Problem("warning", message)]
        try:
            problems = [self._keep_earlier()] if less_complete else []
            self.saved = self._record.store(result.timetable)
        except TuischedError as error:
            return result, list(error.problems)
        return result, problems if self.saved else [Problem("error", str(_STALE))]

    def save_fix(self, fixed: Plan) -> list[Problem]:
        """The data as they were stay as a version, since a command cannot be undone."""
        name = tr("Before the fix", "Sebelum perbaikan") + time.strftime(" %Y-%m-%d %H:%M:%S")
        self.saved = False
        try:
            if self._record.stale or self._project.changed_elsewhere():
                return [Problem("error", str(_STALE))]
            self._project.keep_version(name)
            self._project.apply(fixed, name)
        except TuischedError as error:
            return list(error.problems)
        self.saved = True
        kept = tr(f"The earlier data are kept as the version '{name}'.", f"Data lama disimpan sebagai versi '{name}'.")
        return [Problem("warning", kept)]

    def _keep_earlier(self) -> Problem:
        name = tr("Before solving", "Sebelum disusun") + time.strftime(" %Y-%m-%d %H:%M:%S")
        self._project.keep_version(name)
        message = tr(
            f"The earlier timetable was more complete. It is kept as the version '{name}'.",
            f"Jadwal sebelumnya lebih lengkap. Jadwal itu disimpan sebagai versi '{name}'.",
        )
        return Problem("warning", message)


def watched_solve(plan: Plan, options: Options, causes: Sequence[Cause] | None, keeper: Keeper | None) -> Outcome:
    best: list[Timetable] = []
    stop, done, started = threading.Event(), threading.Event(), time.monotonic()

    def on_progress(progress: Progress) -> None:
        if progress.timetable is not None:
            best[:] = [progress.timetable]

    def tell_and_save() -> None:
        while not done.wait(NEWS_SECONDS):
            if best:
                timetable = best.pop()
                figures = report(plan.school, timetable)
                output.say(f"{time.monotonic() - started:.0f} s  {summary(figures)}")
                if keeper:
                    keeper.offer(timetable, figures)

    if sys.stderr and sys.stderr.isatty():
        output.say(
            tr("Solving. Ctrl+C stops and keeps the best.", "Menyusun. Ctrl+C berhenti dan menyimpan yang terbaik.")
        )
    watcher = threading.Thread(target=tell_and_save, daemon=True)
    watcher.start()
    try:
        with stopping_on_signals(stop):
            return solve_with_lookout(plan, options, causes, on_progress, stop.is_set)
    finally:
        done.set()
        watcher.join()


@contextlib.contextmanager
def stopping_on_signals(stop: threading.Event) -> Iterator[None]:
    """The first Ctrl+C asks for the best so far. A second one, a while later, gives up."""
    asked: list[float] = []

    def handle(*_: object) -> None:
        asked.append(time.monotonic())
        if asked[-1] - asked[0] > 2:
            raise KeyboardInterrupt
        stop.set()

    numbers = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
    # Under nohup the hang-up is ignored, and must stay so.
    wanted = [each for each in numbers if each == signal.SIGINT or signal.getsignal(each) != signal.SIG_IGN]
    in_main = threading.current_thread() is threading.main_thread()
    earlier = {each: signal.signal(each, handle) for each in wanted} if in_main else {}
    try:
        yield
    finally:
        for each, handler in earlier.items():
            signal.signal(each, handler)
