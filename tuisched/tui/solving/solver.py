"""Runs a solve in its own process, shows it live, and keeps its best."""

from __future__ import annotations

import asyncio
import time
from dataclasses import replace
from typing import TYPE_CHECKING

from tuisched.explain.lookout import solve_in_job
from tuisched.language import tr
from tuisched.model.plan import Plan
from tuisched.model.timetable import Timetable, in_order
from tuisched.project.solving import SolveRecord, shortfall
from tuisched.rules.report import Report, report
from tuisched.solve.options import Generation, Options, Progress, Result
from tuisched.solve.process import Job
from tuisched.tui.duty_warning import with_duty_warning
from tuisched.tui.explaining.fixes import offer_fixes
from tuisched.tui.projects.comparison import ComparisonDialog
from tuisched.tui.solving.outcome import outcome

if TYPE_CHECKING:
    from tuisched.tui.workspace import Workspace

TICK_SECONDS = 0.2
SAVE_SECONDS = 5.0


def solve_job(plan: Plan, options: Options) -> Job[Result]:
    return Job(solve_in_job, plan.school, plan.timetable, options)


class Run:
    """One solve. `note` is called from the job's thread; the screen reads the fields at its own pace."""

    def __init__(self, job: Job[Result], options: Options, record: SolveRecord, before: Report) -> None:
        self.job, self.options, self.record, self.before = job, options, record, before
        self.phase = "preparing"
        self.best: Timetable | None = None
        self.bound: float | None = None
        self.generations: list[Generation] = []
        self.forward_report: Report | None = None
        self.stopping = False
        self.started = self.saved = time.monotonic()

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.started

    def note(self, progress: Progress) -> None:
        self.phase = progress.phase
        if progress.timetable is not None:
            self.best = in_order(progress.timetable)
            if progress.phase == "forward":
                self.forward_report = report(self.record.before.school, self.best)
        if progress.generation:
            self.generations.append(progress.generation)
        if progress.bound is not None:
            self.bound = progress.bound

    def stop(self) -> None:
        self.stopping = True
        self.job.stop()


class Solver:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self.options = Options()  # those last chosen
        self.run: Run | None = None
        self.live: Plan | None = None  # the running solve's best, which may not be saved yet
        self.result: Result | None = None  # the last solve's
        self.generations: list[Generation] = []  # plotted until Esc or the next solve

    def start(self, options: Options, first: tuple[Plan, str] | None = None) -> None:
        """`first` is a change, with its label, for the solve to start from."""
        workspace, plan = self._workspace, self._workspace.project.plan
        if not (plan.school.active_lessons and plan.school.week.slots):
            nothing = tr(
                "There is nothing to solve yet. Press 2 to enter the week and the lessons.",
                "Belum ada yang bisa disusun. Tekan 2 untuk mengisi jam dan pelajaran.",
            )
            workspace.say(nothing, "warning")
            return
        record = SolveRecord(workspace.project, first)
        run = Run(solve_job(record.before, options), options, record, workspace.figures.exact(record.before))
        self.run, self.generations, self.result = run, run.generations, None
        workspace.run_worker(self._supervise(run), group="solve")
        workspace.redraw()

    def finish_now(self) -> None:
        """Keeps the best so far without waiting for the process, as before an undo or on leaving."""
        if run := self.run:
            run.stop()
            self.run = self.live = None
            try:
                if run.best is not None and not run.record.stale:
                    self._keep_unless_worse(run, run.best)
            finally:
                self._workspace.redraw()

    def drop_if_stale(self) -> None:
        if self.run and self.run.record.stale:
            self.finish_now()
            # After whatever the change itself has to say.
            self._workspace.call_later(self._say_stale)

    async def _supervise(self, run: Run) -> None:
        job = asyncio.ensure_future(asyncio.to_thread(run.job.run, run.note))
        try:
            while not job.done():
                await asyncio.wait([job], timeout=TICK_SECONDS)
                if self.run is run:
                    self._tick(run)
            result = job.result()
            if self.run is run:
                self._conclude(run, result)
        finally:
            run.stop()
            if self.run is run:  # It died. What it had found still counts.
                self.finish_now()

    def _tick(self, run: Run) -> None:
        if run.best is not None and (self.live is None or self.live.timetable is not run.best):
            self.live = replace(run.record.before, timetable=run.best)
            self._workspace.redraw()
        else:
            self._workspace.redraw_words()
        if self.live and time.monotonic() - run.saved > SAVE_SECONDS:
            run.saved = time.monotonic()
            # A large school's check lags behind the search; what is saved is what has been checked.
            self._workspace.figures.soon(self.live)
            judged = self._workspace.figures.latest
            if judged and judged.plan.school is self.live.school and shortfall(judged.report) < shortfall(run.before):
                run.record.store(judged.plan.timetable)

    def _conclude(self, run: Run, result: Result | None) -> None:
        workspace = self._workspace
        self.run, self.live, self.result = None, None, result
        self.generations = list(result.generations) if result and result.generations else run.generations
        timetable = result.timetable if result else run.best
        # A method chosen by name gets to show its own result, however poor.
        chosen = result is not None and run.options.method != "auto" and not run.stopping
        try:
            kept = timetable is not None and (
                run.record.store(timetable) if chosen else self._keep_unless_worse(run, timetable)
            )
        finally:  # What could not be saved must not stay on the screen.
            workspace.redraw()
        if run.record.stale:
            self._say_stale()
            return
        after = workspace.project.plan
        has_rules = any(rule.active for rule in after.school.rules.values())
        said = outcome(workspace.figures.exact(after), result, run.forward_report, kept=kept, has_rules=has_rules)
        words, tone = with_duty_warning(run.record.earlier, after, *said)
        if after.timetable != run.record.earlier.timetable and any(
            not block.pinned for block in run.record.earlier.timetable
        ):
            words += tr(" Press u to undo.", " Tekan u untuk mengurungkan.")
        workspace.say(words, tone)
        figures, gave_up = workspace.figures.exact(after), run.options.method == "auto" and not run.stopping
        if gave_up and (figures.unplaced or figures.hard_violations) and workspace.app.screen is workspace:
            offer_fixes(workspace, result)
        elif kept and run.options.keep and after.timetable != run.record.earlier.timetable:
            title = tr("What the solve changed", "Yang diubah oleh penyusunan")
            workspace.shell.ask(ComparisonDialog(title, run.record.earlier, after), workspace.show_spot)

    def _keep_unless_worse(self, run: Run, timetable: Timetable) -> bool:
        found = self._workspace.figures.exact(replace(run.record.before, timetable=in_order(timetable)))
        return shortfall(found) <= shortfall(run.before) and run.record.store(timetable)

    def _say_stale(self) -> None:
        stale = tr(
            "The solve was stopped, because the project changed meanwhile. Press s to solve again.",
            "Penyusunan dihentikan karena proyek berubah. Tekan s untuk menyusun lagi.",
        )
        self._workspace.say(stale, "warning")
