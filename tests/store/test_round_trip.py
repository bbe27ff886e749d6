import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import given, settings

from tests.builder import Builder
from tests.store.plans import full_plan, plans
from tuisched.model.plan import Plan
from tuisched.project.editing.removal import remove
from tuisched.project.project import Project
from tuisched.store import connection, file, schema


@pytest.fixture(scope="module")
def empty(tmp_path_factory):
    path = tmp_path_factory.mktemp("store") / "empty.tuisched"
    return path, file.create(path, Plan())


def orders(plan):
    holders = (*vars(plan.school).values(), *vars(plan.duties).values())
    return [list(things) for things in holders if isinstance(things, dict)]


@settings(max_examples=8)
@given(plans(), plans())
def test_any_plan_survives_being_saved_over_any_other(empty, first, second):
    with TemporaryDirectory() as folder:
        path, revision, old = Path(shutil.copy(empty[0], folder)), empty[1], Plan()
        for plan in (first, second, Plan()):
            revision, old = file.save(path, old, plan, revision), plan
            assert file.load(path) == (plan, revision)
            assert orders(file.read_project(path)) == orders(plan)


@pytest.mark.parametrize("name", ["plain", "a b?c#d%20e", "jadwal 数学"])
def test_a_project_is_one_file_whatever_its_name(tmp_path, name):
    path = tmp_path / "new folder" / f"{name}.tuisched"
    with Project.create(path) as project:
        project.apply(full_plan(), "fill")
    assert list(path.parent.iterdir()) == [path]
    assert file.read_project(path) == full_plan()


def test_the_full_plan_uses_every_table(tmp_path):
    project = Project.create(tmp_path / "a.tuisched", full_plan())
    project.keep_version("one")
    with closing(sqlite3.connect(project.path)) as database:
        assert [table.name for table in schema.TABLES if not table.read(database)] == []


def test_only_the_rows_that_differ_are_written(tmp_path, monkeypatch):
    school = Builder()
    for number in range(200):
        school.place(school.lesson(f"T{number}", "IPA", f"C{number}", 2), number % 5, 0, 2)
    project = Project.create(tmp_path / "a.tuisched", school.plan)
    statements, connect = [], connection.connect

    def traced(*arguments):
        made = connect(*arguments)
        made.set_trace_callback(statements.append)
        return made

    def tables_written(plan):
        statements.clear()
        project.apply(plan, "change")
        writes = (each for each in statements if each.startswith(("INSERT", "UPDATE", "DELETE")))
        return sorted(each.split('"')[1] for each in writes)

    monkeypatch.setattr(connection, "connect", traced)
    first, *others = project.plan.timetable
    moved = replace(first, start=first.start._replace(day=4))
    assert tables_written(replace(project.plan, timetable=(moved, *others))) == ["blocks", "state"]
    without_first = remove(project.plan, "lessons", [1])
    assert tables_written(without_first) == ["blocks", "lesson_classes", "lesson_teachers", "lessons", "state"]
    assert tables_written(project.plan) == []
