import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from tests.store.plans import full_plan
from tuisched.errors import TuischedError
from tuisched.project.project import Project
from tuisched.store import file, schema

KEPT = Path(__file__).parent / "formats"


def shape(path):
    with closing(sqlite3.connect(path)) as database:
        tables = [name for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        return {
            name: [
                sorted(database.execute(query, (name,)))
                for query in (
                    'SELECT name, type, "notnull", pk FROM pragma_table_info(?)',
                    'SELECT "table", "from", "to" FROM pragma_foreign_key_list(?)',
                )
            ]
            for name in tables
        }


def format_of(path):
    with closing(sqlite3.connect(path)) as database:
        return database.execute("PRAGMA user_version").fetchone()[0]


@pytest.mark.parametrize("number", range(1, schema.format_version() + 1))
def test_a_file_of_each_released_format_opens_and_becomes_like_a_new_one(tmp_path, number):
    project = Project.open(Path(shutil.copy(KEPT / f"format-{number}.tuisched", tmp_path)))
    assert project.plan == full_plan()
    assert project.version_plan(project.versions()[0]) == full_plan()
    project.apply(replace(project.plan, timetable=()), "clear")
    assert shape(project.path) == shape(Project.create(tmp_path / "new.tuisched").path)


def test_the_file_of_todays_format_uses_every_table():
    uri = (KEPT / f"format-{schema.format_version()}.tuisched").as_uri()
    with closing(sqlite3.connect(f"{uri}?mode=ro", uri=True)) as database:
        assert [table.name for table in schema.TABLES if not table.read(database)] == []


@pytest.fixture
def older(tmp_path, monkeypatch):
    """A file in which `teachers.code` is still called `initials`, and the step that renames it."""
    path = Project.create(tmp_path / "old.tuisched", full_plan()).path
    with closing(sqlite3.connect(path)) as database:
        database.execute("ALTER TABLE teachers RENAME COLUMN code TO initials")

    def rename(database):
        database.table("teachers").transform(rename={"initials": "code"})

    monkeypatch.setattr(schema, "MIGRATIONS", [*schema.MIGRATIONS, rename])
    return path


def test_an_older_file_is_only_read_until_its_first_change_and_then_backed_up_and_upgraded(older):
    before = older.read_bytes()
    project = Project.open(older)
    assert project.plan == full_plan()
    assert older.read_bytes() == before and not project.backups()
    project.apply(replace(project.plan, timetable=()), "clear")
    (backup,) = project.backups()
    assert (format_of(backup.path), format_of(older)) == (schema.format_version() - 1, schema.format_version())
    assert file.read_project(backup.path) == full_plan()
    assert file.read_project(older) == replace(full_plan(), timetable=())


def test_a_migration_that_fails_leaves_the_file_as_it_was(older):
    project, before = Project.open(older), older.read_bytes()
    schema.MIGRATIONS.append(lambda database: database.execute("DELETE FROM teachers"))
    with pytest.raises(TuischedError):
        project.apply(replace(project.plan, timetable=()), "clear")
    assert older.read_bytes() == before
