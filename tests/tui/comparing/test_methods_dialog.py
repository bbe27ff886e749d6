import time

from tests.builder import Builder
from tests.tui.driver import opened
from tests.tui.schools import two_classes
from tuisched.errors import TuischedError
from tuisched.rules.report import report
from tuisched.solve.options import METHODS, Result
from tuisched.solve.run import solve
from tuisched.tui.comparing import dialog


class InThread:
    """A job without a process of its own, which would take longer to start than these solves take."""

    def __init__(self, work):
        self.work, self.stopped = work, False

    def run(self, on_progress):
        return self.work(self)

    def stop(self):
        self.stopped = True


def row(app, name):
    return next(line for line in app.lines if name in line).replace("│", "").replace(name, "").split()


async def test_one_key_runs_every_method_and_enter_takes_a_timetable(tmp_path, monkeypatch):
    asked = []

    def job(plan, options):
        asked.append(options.method)
        return InThread(lambda job: solve(plan.school, plan.timetable, options))

    monkeypatch.setattr(dialog, "solve_job", job)
    async with opened(two_classes(placed=False).plan, tmp_path) as app:
        await app.press("M")
        assert tuple(asked) == METHODS
        assert row(app, "Integer programming")[:5] == ["★", "100%", "0", "0", "0"]
        assert not app.plan.timetable
        await app.press("end", "enter")
        assert app.shows("Took the timetable of: Integer programming")
        assert report(app.plan.school, app.plan.timetable).complete
        await app.press("u")
        assert not app.plan.timetable


async def test_the_figures_are_the_checkers_and_one_failure_spoils_nothing(tmp_path, monkeypatch):
    b, limits = Builder(1, 4), []
    for teacher, row_number in (("A", 0), ("B", 3)):
        b.place(b.lesson(teacher, teacher, "1A", 1), 0, row_number)
    b.rule("least-waiting", "classes", weight=3)

    def job(plan, options):
        def work(job):
            limits.append(options.time_limit)
            if options.method == "backtrack":
                raise TuischedError("Too [/large].")
            return Result(b.timetable[: 1 if options.method == "forward" else 2], "time-limit", seconds=1.5)

        return InThread(work)

    monkeypatch.setattr(dialog, "solve_job", job)
    async with opened(b.plan, tmp_path) as app:
        await app.press("M")
        assert row(app, "Genetic algorithm") == ["★", "100%", "1", "6", "2", "1.5"]
        assert row(app, "Forward allocation") == ["50%", "0", "0", "0", "1.5"]
        await app.press("down")
        assert app.shows("1 period not placed. It used all its time.")
        await app.press("down", "enter")
        assert app.shows("Compare the methods")
        await app.press("+")
        assert limits == [10] * 5 + [30] * 5


async def test_esc_stops_the_running_method_and_starts_no_other(tmp_path, monkeypatch):
    jobs = []

    def until_stopped(job):
        while not job.stopped:
            time.sleep(0.01)

    monkeypatch.setattr(dialog, "solve_job", lambda plan, options: jobs.append(InThread(until_stopped)) or jobs[-1])
    async with opened(two_classes().plan, tmp_path) as app:
        before = app.plan
        await app.press("M", wait=False)
        await app.until(lambda: app.shows("Solving…"))
        await app.press("escape")
        assert [job.stopped for job in jobs] == [True]
        assert app.plan == before


async def test_an_empty_project_says_what_to_do_first(tmp_path):
    async with opened(Builder().plan, tmp_path) as app:
        await app.press("1", "M")
        assert app.shows("There is nothing to compare on yet.")
