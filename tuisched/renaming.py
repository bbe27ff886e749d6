"""Internal. Giving a finished draft its real name."""

from __future__ import annotations

import time
from pathlib import Path


def rename_when_free(draft: Path, path: Path, patience_seconds: float) -> None:
    """On Windows a virus scanner holds a new file for a moment, and a file that is held cannot be renamed."""
    deadline = time.monotonic() + patience_seconds
    while True:
        try:
            draft.replace(path)
            return
        except PermissionError as error:
            if not hasattr(error, "winerror") or time.monotonic() > deadline:
                raise
            time.sleep(0.05)
