"""Short-lived connections. None is held between edits, so the file can be copied, and is always the only file."""

from __future__ import annotations

import os
import secrets
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from tuisched.renaming import rename_when_free
from tuisched.store import failures
from tuisched.store.schema import APPLICATION_ID

PATIENCE = 5.0
"""Seconds to wait while another process writes."""

_ABANDONED_SECONDS = 3600
_DRAFTS = f".{'[0-9a-f]' * 12}.tuisched-part*"


@contextmanager
def transaction(
    path: Path, *, write: bool = False, foreign_keys: bool = True, patience: float | None = None
) -> Iterator[sqlite3.Connection]:
    """Committed where the block ends without an error; otherwise closing the connection rolls it back."""
    with closing(connect(path, patience)) as connection:
        connection.execute(f"PRAGMA foreign_keys = {int(foreign_keys)}")
        connection.execute("PRAGMA page_size = 1024")  # Holds for new files only. Most of their many tables are small.
        connection.execute(f"PRAGMA query_only = {int(not write)}")
        connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
        yield connection
        connection.execute("COMMIT")


def connect(path: Path, patience: float | None = None) -> sqlite3.Connection:
    path.stat()
    # Readers too ask for "rw": it lets SQLite roll back what a killed writer left, and falls back to read-only.
    # A share's host must be part of the path, as SQLite takes no authority in a URI.
    uri = path.absolute().as_uri()
    uri = uri if uri.startswith("file:///") else uri.replace("file://", "file:////", 1)
    timeout = PATIENCE if patience is None else patience
    return sqlite3.connect(f"{uri}?mode=rw", uri=True, isolation_level=None, timeout=timeout)


def require_project(path: Path) -> None:
    """Judged by the first bytes alone, so that SQLite never touches another program's database."""
    if path.is_dir():  # Windows would call this a matter of permission.
        raise IsADirectoryError(path)
    with path.open("rb") as file:
        header = file.read(100)
    if len(header) < 100 and b"SQLite format 3\0".startswith(header[:16]):
        raise failures.Damaged(path)
    if not header.startswith(b"SQLite format 3\0") or int.from_bytes(header[68:72]) != APPLICATION_ID:
        raise failures.foreign(path)


@contextmanager
def appearing_whole(path: Path, *, replace: bool = False) -> Iterator[Path]:
    """An empty file to fill, which takes the name `path` only once the block has ended well."""
    path.parent.mkdir(parents=True, exist_ok=True)
    _clear_abandoned_drafts(path.parent)
    draft = path.with_name(f".{secrets.token_hex(6)}.tuisched-part")
    draft.touch(exist_ok=False)
    try:
        yield draft
        with draft.open("r+b") as written:
            os.fsync(written.fileno())
        if path.exists() and not replace:
            raise failures.taken(path)
        # A journal left by an earlier file of this name would be played back into the new one.
        Path(f"{path}-journal").unlink(missing_ok=True)
        rename_when_free(draft, path, PATIENCE)
    finally:
        for leftover in (draft, Path(f"{draft}-journal")):
            with suppress(OSError):
                leftover.unlink()


def _clear_abandoned_drafts(folder: Path) -> None:
    """Those of a process that was killed."""
    with suppress(OSError):
        for draft in folder.glob(_DRAFTS):
            if time.time() - draft.stat().st_mtime > _ABANDONED_SECONDS:
                draft.unlink()
