import pytest

from tuisched.folders import data_folder
from tuisched.project import preferences


@pytest.mark.parametrize("content", [b"", b"[1]", b'{"recent": 3}', b"\xff\xfe"])
def test_a_damaged_file_means_the_defaults(content):
    data_folder().mkdir()
    (data_folder() / "preferences.json").write_bytes(content)
    assert preferences.load() == preferences.Preferences()


def test_recent_projects_are_the_newest_first_and_still_exist(tmp_path):
    for name in "abca":
        (tmp_path / name).touch()
        preferences.remember_project(tmp_path / name)
    (tmp_path / "b").unlink()
    assert [path.name for path in preferences.recent_projects()] == ["a", "c"]


@pytest.mark.parametrize(
    ("name", "stem"), [("SMP 1/2: Baru?", "SMP-1-2-Baru"), ("Aux", "Aux-school"), ("..", "school")]
)
def test_a_new_projects_name_is_one_that_windows_takes(name, stem):
    assert preferences.new_project_path(name) == data_folder() / f"{stem}.tuisched"
