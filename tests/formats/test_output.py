import errno
import os
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tuisched.errors import TuischedError
from tuisched.formats.output import guard_text, unguard_text, write_whole


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "out" / "jadwal.xlsx"
    path.parent.mkdir()
    path.write_bytes(b"old")
    return path


@pytest.mark.parametrize(
    ("owner", "step", "error", "words"),
    [
        (os, "fsync", OSError(errno.ENOSPC, "No space"), "the disk is full"),
        (Path, "replace", PermissionError(errno.EACCES, "In use"), "open in Excel"),
    ],
)
def test_a_failed_write_leaves_the_old_file_and_nothing_else(old, monkeypatch, owner, step, error, words):
    def fail(*_):
        raise error

    monkeypatch.setattr(owner, step, fail)
    with pytest.raises(TuischedError, match=f"jadwal.xlsx.*{words}"):
        write_whole(old, b"new")
    assert [(path.name, path.read_bytes()) for path in old.parent.iterdir()] == [("jadwal.xlsx", b"old")]


def test_a_write_waits_for_a_file_that_windows_holds_for_a_moment(old, monkeypatch):
    held = PermissionError(errno.EACCES, "In use")
    held.winerror, rename, refusals = 32, Path.replace, [held]

    def refusing(draft, path):
        if refusals:
            raise refusals.pop()
        return rename(draft, path)

    monkeypatch.setattr(Path, "replace", refusing)
    write_whole(old, b"new")
    assert (old.read_bytes(), refusals) == (b"new", [])


@pytest.mark.skipif(sys.platform == "win32", reason="Windows locks the file itself")
@pytest.mark.parametrize("lock", ["~$jadwal.xlsx", ".~lock.jadwal.xlsx#"])
def test_a_lock_file_means_that_the_file_is_open(old, lock):
    old.with_name(lock).touch()
    with pytest.raises(TuischedError, match="open in Excel"):
        write_whole(old, b"new")
    assert old.read_bytes() == b"old"


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX links and modes")
def test_replacing_keeps_a_link_and_the_mode(old):
    old.chmod(0o640)
    link = old.with_name("link.xlsx")
    link.symlink_to(old)
    write_whole(link, b"new")
    assert (link.is_symlink(), old.read_bytes(), old.stat().st_mode & 0o777) == (True, b"new", 0o640)


def test_a_missing_folder_and_a_folder_in_the_way_are_named(tmp_path):
    with pytest.raises(TuischedError, match="there is no folder"):
        write_whole(tmp_path / "none" / "a.csv", b"")
    with pytest.raises(TuischedError, match="a folder or device has that name"):
        write_whole(tmp_path, b"")


@given(st.text("'=+-@\ta ", max_size=5))
def test_guarded_text_is_no_formula_and_comes_back(text):
    guarded = guard_text(text)
    assert len(guarded) < 2 or guarded[0] not in "=+-@\t"
    assert unguard_text(guarded) == text
