"""The app as a real process in a terminal, ended in the middle of a solve."""

import os
import select
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.tui.schools import two_classes
from tuisched.project.project import Project

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs a pseudo-terminal and /proc")

APP = """
import sys
from pathlib import Path
from tests.tui.schools import two_classes
from tests.tui.solving.stand_ins import Job, deaf, solver
from tuisched.tui import app
app.WARM_UP_SECONDS = 1000
solver.solve_job = lambda plan, options: Job(deaf, two_classes().timetable, sys.argv[2])
app.run_app(Path(sys.argv[1]))
"""


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def is_running(number):
    try:
        return Path(f"/proc/{number}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


@pytest.mark.parametrize("ending", ["quit", "hang up", "kill"])
def test_no_solver_outlives_the_app(tmp_path, ending):
    path, number_file, drawn = tmp_path / "school.tuisched", tmp_path / "solver", bytearray()
    Project.create(path, two_classes(placed=False).plan).close()
    ours, theirs = os.openpty()
    app = subprocess.Popen(
        [sys.executable, "-c", APP, path, number_file],
        stdin=theirs,
        stdout=theirs,
        stderr=theirs,
        cwd=Path(__file__).parents[3],
        env={**os.environ, "LC_ALL": "C", "TERM": "screen" if ending == "quit" else "xterm"},
    )

    def shows(words):
        while select.select([ours], [], [], 0)[0]:
            drawn.extend(os.read(ours, 1 << 16))
        return words in drawn

    try:
        wait_for(lambda: shows(b"0/12 slots"))
        os.write(ours, b"s")
        wait_for(lambda: shows(b"12/12 slots"))
        assert drawn.isascii() and is_running(number_file.read_text())
        if ending == "hang up":
            os.close(ours)
        elif ending == "kill":
            app.send_signal(signal.SIGKILL)
        else:
            os.write(ours, b"q")
            wait_for(lambda: shows(b"") and app.poll() is not None)
        app.wait(60)
        wait_for(lambda: not is_running(number_file.read_text()))
        assert ending == "kill" or Project.open(path).plan == two_classes().plan
    finally:
        app.kill()
        app.wait()
        for descriptor in (theirs,) if ending == "hang up" else (theirs, ours):
            os.close(descriptor)
