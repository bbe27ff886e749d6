import os
import random
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from tests.store.plans import full_plan
from tuisched.errors import TuischedError
from tuisched.model.entities import Teacher
from tuisched.project.project import Project
from tuisched.store import backups, connection, file
from tuisched.store.failures import Damaged

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and limits")


@pytest.fixture
def project(tmp_path):
    return Project.create(tmp_path / "school.tuisched", full_plan())


def run_sql(path, *statements):
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        return [database.execute(statement).fetchall() for statement in statements]


def with_teachers(plan, count, name="x"):
    teachers = {**plan.school.teachers, **{100 + at: Teacher(100 + at, f"{name}{at}") for at in range(count)}}
    return replace(plan, school=replace(plan.school, teachers=teachers))


@contextmanager
def refused_untouched(folder, words):
    def contents():
        return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}

    before = contents()
    with pytest.raises(TuischedError, match=words):
        yield
    assert contents() == before


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("PRAGMA user_version = 999", "newer tuisched"),
        ("UPDATE rules SET kind = 'from-the-future'", "newer tuisched"),
        ("PRAGMA application_id = 7", "not a tuisched project"),
        ("DROP TABLE blocks", "damaged"),
        ("DELETE FROM subjects", "damaged"),
        ("DELETE FROM state", "damaged"),
        ("UPDATE lessons SET hours = 'many'", "damaged"),
    ],
)
def test_a_file_that_is_not_ours_to_read_is_refused(project, tmp_path, statement, words):
    run_sql(project.path, statement)
    with refused_untouched(tmp_path, words):
        Project.open(project.path)


def test_other_files_and_missing_ones_are_refused(tmp_path):
    (tmp_path / "letter").write_text("Dear parents, " * 20, encoding="utf-8")
    run_sql(tmp_path / "other", "PRAGMA journal_mode = WAL", "CREATE TABLE notes (text)")
    cases = {"letter": "not a tuisched", "other": "not a tuisched", "absent": "no such file", ".": "not be opened"}
    for name, words in cases.items():
        with refused_untouched(tmp_path, words):
            Project.open(tmp_path / name)


def test_a_file_cut_short_anywhere_is_refused(project, tmp_path):
    whole = project.path.read_bytes()
    for length in (0, 10, 99, 100, 1024, len(whole) - 1024, len(whole) - 1, *range(3000, len(whole), 9973)):
        project.path.write_bytes(whole[:length])
        with refused_untouched(tmp_path, "damaged or was not copied whole"):
            Project.open(project.path)


def test_a_project_is_never_made_over_a_file(project, tmp_path):
    with refused_untouched(tmp_path, "already exists"):
        Project.create(project.path)


def test_foreign_keys_refuse_a_plan_that_refers_to_nothing(project, tmp_path):
    with refused_untouched(tmp_path, "no longer has"):
        project.apply(replace(project.plan, school=replace(project.plan.school, subjects={})), "break")
    assert project.plan == full_plan() and project.undo() is None


def test_a_file_that_another_program_holds_is_reported(project, monkeypatch):
    monkeypatch.setattr(connection, "PATIENCE", 0.01)
    with closing(sqlite3.connect(project.path, isolation_level=None)) as other:
        other.execute("BEGIN EXCLUSIVE")
        assert not project.changed_elsewhere()
        for action in (lambda: project.apply(with_teachers(project.plan, 1), "add"), project.backup):
            with pytest.raises(TuischedError, match="another program"):
                action()


@posix_only
def test_a_full_disk_leaves_the_file_as_it_was_and_the_change_can_be_made_later(project, tmp_path):
    import resource

    @contextmanager
    def disk_with_room_for(size):
        limits, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
        try:
            yield
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
            signal.signal(signal.SIGXFSZ, handler)

    larger, size = with_teachers(project.plan, 500, "x" * 500), project.path.stat().st_size
    with refused_untouched(tmp_path, "disk is full"), disk_with_room_for(size + 5000):
        project.apply(larger, "add")
    for action in (project.backup, lambda: Project.create(tmp_path / "new.tuisched")):
        with refused_untouched(tmp_path, "disk is full"), disk_with_room_for(size // 2):
            action()
    project.apply(larger, "add")
    assert file.read_project(project.path) == larger


@posix_only
@pytest.mark.parametrize(("folder_mode", "file_mode"), [(0o555, 0o666), (0o555, 0o444), (0o777, 0o444)])
def test_a_read_only_project_opens_and_refuses_changes(folder_mode, file_mode):
    with TemporaryDirectory() as name:
        folder, user = Path(name), os.geteuid()
        path = Project.create(folder / "school.tuisched", full_plan()).path
        path.chmod(file_mode)
        folder.chmod(folder_mode)
        os.seteuid(user or 65534)  # Permissions do not bind root.
        try:
            project = Project.open(path)
            assert project.plan == full_plan()
            with refused_untouched(folder, "read-only"):
                project.apply(with_teachers(project.plan, 1), "add")
        finally:
            os.seteuid(user)
            folder.chmod(0o700)


def test_a_damaged_project_is_recovered_from_a_backup_and_kept(project):
    project.backup()
    project.path.write_bytes(ruin := project.path.read_bytes()[:5000])
    with pytest.raises(Damaged):
        Project.open(project.path)
    assert Project.recover(project.path, backups.listed(project.path)[0]).plan == full_plan()
    assert [path.read_bytes() for path in backups.folder(project.path).glob("*.damaged")] == [ruin]


WRITER = """
import sys
from dataclasses import replace
from pathlib import Path
from tuisched.model.entities import Subject
from tuisched.project.project import Project

project = Project.open(Path(sys.argv[1]))
for step in range(int(sys.argv[2]), 10**9):
    school = project.plan.school
    subjects = {**school.subjects, **{at: Subject(at, str(step), "x" * 300) for at in range(100, 400)}}
    project.apply(replace(project.plan, school=replace(school, subjects=subjects)), "step")
    print(step, flush=True)
"""


def test_a_writer_that_is_killed_loses_no_confirmed_change_and_leaves_no_half_one(project):
    chance, step = random.Random(1), 0
    for _ in range(5):
        with subprocess.Popen([sys.executable, "-c", WRITER, project.path, str(step)], stdout=subprocess.PIPE) as child:
            first = child.stdout.readline()
            with pytest.raises(subprocess.TimeoutExpired):
                child.wait(chance.uniform(0.001, 0.05))
            child.kill()
            confirmed = int((first + child.stdout.read()).split()[-1])
        subjects = file.read_project(project.path).school.subjects
        (step,) = {int(subjects[at].name) for at in range(100, 400)}
        assert step in (confirmed, confirmed + 1)
        assert run_sql(project.path, "PRAGMA integrity_check") == [[("ok",)]]


def test_a_rename_waits_for_a_file_that_windows_holds_and_then_says_so(tmp_path, monkeypatch):
    held = PermissionError(13, "in use")
    held.winerror, rename, refusals = 32, Path.replace, [held]

    def refusing(draft, path):
        if refusals:
            raise refusals.pop()
        return rename(draft, path)

    monkeypatch.setattr(Path, "replace", refusing)
    assert Project.create(tmp_path / "a.tuisched").path.exists() and not refusals
    monkeypatch.setattr(connection, "PATIENCE", -1)
    refusals.append(held)
    with refused_untouched(tmp_path, "another program"):
        Project.create(tmp_path / "b.tuisched")


@posix_only
def test_backups_are_shared_as_the_project_is_and_abandoned_drafts_are_cleared(project, tmp_path):
    tmp_path.chmod(0o770)
    project.path.chmod(0o660)
    made = project.backup().path
    assert (made.parent.stat().st_mode & 0o777, made.stat().st_mode & 0o777) == (0o770, 0o660)
    old, in_use = (made.with_name(f".{digit * 12}.tuisched-part") for digit in "01")
    old.touch()
    in_use.touch()
    os.utime(old, (0, 0))
    project.backup()
    assert in_use.exists() and not old.exists()
