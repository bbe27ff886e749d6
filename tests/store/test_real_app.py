"""The app as a process of its own on a pseudo-terminal. benchmarks/kills.py does the same 200 times."""

import os
import random
import shutil
import signal
from contextlib import suppress

import pytest

if os.name != "posix" or not shutil.which("ps"):
    pytest.skip("needs pseudo-terminals and ps", allow_module_level=True)


from benchmarks.kills import Edits, Import, Solve, interrupt
from benchmarks.terminal import CTRL_S, ENTER, F6, PATIENCE_SECONDS, Terminal
from tests.project.editing.schools import timetabled
from tuisched.project.editing.named import add_named
from tuisched.project.project import Project
from tuisched.project.samples import sample_named
from tuisched.store.file import read_project


def teachers(path):
    return [teacher.name for teacher in read_project(path).school.teachers.values()]


@pytest.fixture
def path(tmp_path):
    return Project.create(tmp_path / "school.tuisched", timetabled().plan).path


@pytest.mark.parametrize(("kind", "way"), [(Edits, "kill in a save"), (Import, "hang-up"), (Solve, "kill")])
def test_an_interrupted_app_leaves_a_sound_file_and_no_process(tmp_path, kind, way):
    work = kind(tmp_path)
    work.longest_wait = min(work.longest_wait, 1.5)
    assert interrupt(work, way, random.Random(0))


def test_the_later_of_two_people_is_told_and_keeps_what_they_typed(path):
    with Terminal(path) as first, Terminal(path) as second:
        for terminal, name in ((first, "Citra"), (second, "Dian")):
            terminal.expect("saved")
            terminal.type(f"2{F6}a{name}")
            terminal.expect(name)
        first.type(CTRL_S)
        first.expect("Added Citra")
        second.type(CTRL_S)
        second.expect("Someone else changed")
        assert teachers(path) == ["Sari", "Budi", "Citra"]
        second.type(ENTER + CTRL_S)
        second.expect("Added Dian")
    assert teachers(path) == ["Sari", "Budi", "Citra", "Dian"]


def test_a_dead_solver_is_reported_and_a_stale_solve_stores_nothing(tmp_path):
    other = Project.create(tmp_path / "school.tuisched", sample_named("mts").read())

    def signal_children(number):
        for child in (children := terminal.children()):
            with suppress(ProcessLookupError):
                os.kill(child, number)
        return children

    def death_is_reported():
        signal_children(signal.SIGKILL)  # The first child may be the compiler, and not the solver.
        return "stopped unexpectedly" in terminal.printed

    with Terminal(other.path) as terminal:
        terminal.expect("saved")
        terminal.type("s")
        assert terminal.wait(PATIENCE_SECONDS, death_is_reported, step=0.1)
        terminal.type(f"{ENTER}s")
        # Held still, so that it cannot finish before the other person saves.
        assert terminal.wait(PATIENCE_SECONDS, lambda: signal_children(signal.SIGSTOP), step=0.1)
        other.reload()
        other.apply(add_named(other.plan, "teachers", {"name": "Citra"}).plan, "add")
        signal_children(signal.SIGCONT)
        terminal.expect("The solve was stopped")
    assert read_project(other.path) == other.plan


def test_a_full_disk_is_reported_in_the_form_and_the_file_stays_as_it_was(path):
    import resource

    before = path.read_bytes()
    with Terminal(path, prepare=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))) as terminal:
        terminal.expect("saved")
        terminal.type(f"2{F6}aCitra{CTRL_S}")
        terminal.expect("Nothing was saved")
        assert terminal.app.poll() is None and "Added" not in terminal.printed
    assert teachers(path) == ["Sari", "Budi"] and path.read_bytes() == before
