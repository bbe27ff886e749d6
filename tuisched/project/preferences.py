"""What the app remembers between runs: the language, the colours and the recent projects."""

from __future__ import annotations

import contextlib
import json
import os
import re
from dataclasses import asdict, dataclass, replace
from itertools import count
from pathlib import Path

from tuisched.folders import data_folder

MOST_RECENT = 12


@dataclass(frozen=True)
class Preferences:
    language: str = ""  # empty: follow the system
    colours: str = ""
    recent: tuple[str, ...] = ()  # the newest first


def _file() -> Path:
    return data_folder() / "preferences.json"


def load() -> Preferences:
    """A missing or damaged file means the defaults."""
    try:
        stored = json.loads(_file().read_text(encoding="utf-8"))
        recent = tuple(path for path in stored.get("recent", ()) if isinstance(path, str))
        return Preferences(str(stored.get("language", "")), str(stored.get("colours", "")), recent)
    except (OSError, ValueError, AttributeError, TypeError, RecursionError):
        return Preferences()


def save(preferences: Preferences) -> None:
    """Failing to remember is never worth an interruption."""
    with contextlib.suppress(OSError):
        target = _file()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_suffix(f".{os.getpid()}.tmp")
        draft.write_text(json.dumps(asdict(preferences), indent=2), encoding="utf-8")
        draft.replace(target)


def remember_project(path: Path) -> None:
    preferences = load()
    recent = tuple(dict.fromkeys((str(path.absolute()), *preferences.recent)))
    save(replace(preferences, recent=recent[:MOST_RECENT]))


def recent_projects() -> list[Path]:
    """Those that still exist, the newest first."""
    return [Path(path) for path in load().recent if os.path.isfile(path)]  # noqa: PTH113 - never raises


def new_project_path(name: str) -> Path:
    """A path in the data folder that no file has, named after the school."""
    stem = "-".join(re.findall(r"\w+", name))[:50] or "school"
    if re.fullmatch(r"con|prn|aux|nul|com\d|lpt\d", stem, re.IGNORECASE):  # Windows keeps these for devices.
        stem += "-school"
    paths = (data_folder() / f"{stem}{f'-{number}' if number > 1 else ''}.tuisched" for number in count(1))
    return next(path for path in paths if not path.exists())
