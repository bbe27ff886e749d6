import os
import threading

import pytest

from benchmarks.schools import full_school
from tuisched.errors import TuischedError
from tuisched.rules.report import report
from tuisched.solve.checked_files import read_checked, write_checked
from tuisched.solve.native import compiled_kernel
from tuisched.solve.options import Options
from tuisched.solve.process import Job
from tuisched.solve.run import solve


def job_for(classes, **options):
    plan = full_school(classes)
    return plan.school, Job(solve, plan.school, (), Options(**options))


def test_a_solve_in_a_child_reports_and_returns():
    (school, job), phases = job_for(3, first=True), []
    result = job.run(lambda news: phases.append(news.phase))
    assert report(school, result.timetable).complete
    assert phases[:2] == ["preparing", "forward"]


def test_a_child_that_is_killed_leaves_a_message():
    _, job = job_for(60)
    with pytest.raises(TuischedError, match="stopped unexpectedly"):
        job.run(lambda _: job._child.kill())


def test_a_job_stopped_from_another_thread_ends_unfinished():
    _, job = job_for(120)
    result = job.run(lambda _: threading.Thread(target=job.stop).start())
    assert result is None or result.ending == "stopped"


def test_a_fault_in_the_child_becomes_a_sentence():
    with pytest.raises(TuischedError, match=r"The solver failed \(TypeError"):
        Job(os.getcwd).run(lambda _: None)


def test_the_kernel_compiles_here():
    assert compiled_kernel() is not None


def test_a_damaged_cache_file_is_not_used(tmp_path):
    path = tmp_path / "cache" / "kernel.bin"
    write_checked(path, b"code")
    assert read_checked(path) == b"code"
    path.write_bytes(path.read_bytes()[:-1])
    assert read_checked(path) is None
