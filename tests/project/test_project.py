import shutil
from dataclasses import replace

import pytest

from tests.store.plans import full_plan
from tuisched.errors import TuischedError
from tuisched.project.editing.bulk import in_order
from tuisched.project.editing.named import change_named
from tuisched.project.editing.removal import remove
from tuisched.project.project import Project
from tuisched.store import backups
from tuisched.store.failures import ChangedElsewhere


@pytest.fixture
def project(tmp_path):
    return Project.create(tmp_path / "school.tuisched", full_plan())


def titled(plan, title):
    return replace(plan, school=replace(plan.school, settings=replace(plan.school.settings, title=title)))


def saved(project):
    return Project.open(project.path).plan


def test_undo_and_redo_are_saved_at_once_and_a_new_change_ends_the_redos(project):
    seen = []
    project.watch(lambda: seen.append(project.plan.school.settings.title))
    for title in "ab":
        project.apply(titled(project.plan, title), f"title {title}")
    assert (project.undo(), project.undo(), project.undo()) == ("title b", "title a", None)
    assert saved(project) == full_plan()
    assert project.redo() == "title a" and saved(project).school.settings.title == "a"
    project.apply(titled(project.plan, "c"), "title c")
    assert project.redo() is None
    assert seen == ["a", "b", "a", "", "a", "c"]


def test_the_saves_of_one_solve_are_one_step(project):
    for title, solve in (("a", 1), ("b", 1), ("c", 2), ("d", 2)):
        project.apply(titled(project.plan, title), "solve", merge=solve)
    project.undo()
    assert project.plan.school.settings.title == "b"
    project.undo()
    assert project.plan == full_plan()


def test_a_change_of_order_alone_is_saved(project):
    project.apply(in_order(project.plan, "teachers", [3, 1]), "order")
    assert list(saved(project).school.teachers) == [3, 2, 1]


def test_the_later_of_two_writers_is_told_and_gets_the_other_ones_work(project):
    project.apply(titled(project.plan, "mine"), "mine")
    other = Project.open(project.path)
    assert not project.changed_elsewhere()
    other.apply(titled(other.plan, "theirs"), "theirs")
    assert project.changed_elsewhere() and not other.changed_elsewhere()
    with pytest.raises(ChangedElsewhere, match="Someone else changed"):
        project.apply(replace(project.plan, timetable=()), "clear")
    assert project.plan == saved(project) == other.plan
    assert project.undo() is None
    project.apply(replace(project.plan, timetable=()), "clear")
    with pytest.raises(ChangedElsewhere):
        other.undo()
    assert saved(project) == replace(titled(full_plan(), "theirs"), timetable=())


def test_a_copy_put_over_the_file_is_noticed_even_at_the_same_revision(project, tmp_path):
    copy = Project.open(shutil.copy(project.path, tmp_path / "copy.tuisched"))
    copy.apply(titled(copy.plan, "at home"), "title")
    project.apply(titled(project.plan, "at school"), "title")
    copy.path.replace(project.path)
    assert project.changed_elsewhere()


def test_duties_follow_a_teacher_who_is_renamed_or_deleted(project):
    project.apply(change_named(project.plan, "teachers", [1], {"name": "Sari Dewi"}).plan, "rename")
    assert saved(project).duties.staff[1].name == "Sari Dewi"
    project.apply(remove(project.plan, "teachers", [1]), "delete")
    duties = saved(project).duties
    assert not (duties.staff or duties.roster or duties.absences) and duties.covers[0].absent is None


def test_a_version_brings_back_data_that_was_deleted_since(project):
    version = project.keep_version("  First   draft ")
    project.apply(remove(project.plan, "subjects", [1]), "delete")
    assert Project.open(project.path).versions() == [version]
    assert (version.name, version.placed_periods) == ("First draft", 2)
    project.restore_version(version)
    assert saved(project) == full_plan()
    assert project.undo() == "Restore First draft" and not project.plan.timetable


def test_versions_have_distinct_names_and_can_be_renamed_and_deleted(project):
    first, second = project.keep_version("a"), project.keep_version("b")
    for name in ("A", " "):
        with pytest.raises(TuischedError):
            project.rename_version(second, name)
    project.rename_version(second, "c")
    project.delete_version(first)
    assert [version.name for version in project.versions()] == ["c"]
    with pytest.raises(TuischedError, match="has been deleted"):
        project.version_plan(first)


def test_backups_rotate_and_the_oldest_can_still_be_restored_and_undone(project):
    for number in range(backups.KEPT + 2):
        project.apply(titled(project.plan, str(number)), "title")
        project.backup()
    assert len(project.backups()) == backups.KEPT
    project.restore_backup(project.backups()[-1])
    assert saved(project).school.settings.title == "2"
    project.undo()
    assert saved(project).school.settings.title == str(backups.KEPT + 1)


def test_next_term_has_the_data_without_last_terms_records(project, tmp_path):
    project.keep_version("final")
    following = project.start_next_term(tmp_path / "next.tuisched", keep_timetable=False)
    plan = saved(following)
    assert plan.school.lessons == full_plan().school.lessons and plan.duties.shifts
    assert not (plan.timetable or plan.duties.absences or plan.duties.covers or following.versions())
    assert saved(project) == full_plan()
