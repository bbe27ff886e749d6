"""Whole copies of a project in a folder beside it, of which the newest few are kept."""

from __future__ import annotations

import re
import shutil
import stat
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path
from typing import Literal, NamedTuple

from tuisched.language import Phrase
from tuisched.store import failures
from tuisched.store.connection import appearing_whole, connect, transaction

KEPT = 10

Reason = Literal["import", "upgrade", "restore", "request"]
_REASONS = {
    "import": Phrase("before an import", "sebelum impor"),
    "upgrade": Phrase("before a format upgrade", "sebelum pembaruan format"),
    "restore": Phrase("before a backup was restored", "sebelum cadangan dipulihkan"),
    "request": Phrase("made on request", "dibuat atas permintaan"),
}
_TIME = "%Y-%m-%d-%H%M%S"
_NAME = re.compile(rf"([0-9]+)_([0-9-]{{17}})_({'|'.join(_REASONS)})\.tuisched")


class Backup(NamedTuple):
    number: int  # orders the backups, whatever the clock did
    path: Path
    made_at: datetime
    reason: Phrase


def folder(project: Path) -> Path:
    return project.with_name(f"{project.name}.backups")


def listed(project: Path) -> list[Backup]:
    """Newest first."""
    found = []
    with suppress(OSError):
        for path in folder(project).iterdir():
            if match := _NAME.fullmatch(path.name):
                with suppress(ValueError):
                    found.append(Backup(int(match[1]), path, datetime.strptime(match[2], _TIME), _REASONS[match[3]]))
    return sorted(found, reverse=True)


def make(project: Path, reason: Reason) -> Backup:
    earlier = listed(project)
    number, now = earlier[0].number + 1 if earlier else 1, datetime.now().replace(microsecond=0)
    path = folder(project) / f"{number:04d}_{now.strftime(_TIME)}_{reason}.tuisched"
    with suppress(OSError):  # If this fails, making the copy says why.
        folder(project).mkdir()
        _share_like(project.parent, folder(project))
    with (
        failures.explained(folder(project), saving=True),
        appearing_whole(path, replace=True) as draft,
        transaction(project) as source,
        closing(connect(draft)) as target,
    ):
        _share_like(project, draft)
        # Take the read lock first: `backup` would wait for a busy file without end.
        source.execute("PRAGMA schema_version")
        source.backup(target)
    for old in earlier[KEPT - 1 :]:
        with suppress(OSError):
            old.path.unlink()
    return Backup(number, path, now, _REASONS[reason])


def put_back(project: Path, backup: Backup) -> None:
    """Replace a project that no longer opens. The damaged file is kept among the backups."""
    with failures.explained(project, saving=True), appearing_whole(project, replace=True) as draft:
        shutil.copyfile(backup.path, draft)
        if project.exists():
            damaged = folder(project) / f"{datetime.now().strftime(_TIME)}.damaged"
            shutil.copyfile(project, damaged)
            for copy in (draft, damaged):
                _share_like(project, copy)


def _share_like(original: Path, copy: Path) -> None:
    """Colleagues who share a project can all back it up, and a private project's copies stay private."""
    with suppress(OSError):
        copy.chmod(stat.S_IMODE(original.stat().st_mode) | stat.S_IWUSR)
