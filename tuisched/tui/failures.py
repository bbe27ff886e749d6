"""Faults of our own: the details go to a log, and the user reads a plain message."""

from __future__ import annotations

import platform
import traceback
from datetime import datetime

import tuisched
from tuisched.folders import data_folder
from tuisched.language import tr

LONGEST_LOG_BYTES = 1_000_000


def record_failure(error: BaseException) -> str:
    """Writes the log and returns what to tell the user."""
    sorry = tr(
        "Something went wrong inside tuisched. Every change that you made before this is saved.",
        "Terjadi kesalahan di dalam tuisched. Semua perubahan Anda sebelum ini sudah tersimpan.",
    )
    log = data_folder() / "errors.log"
    heading = f"{datetime.now():%Y-%m-%d %H:%M:%S} tuisched {tuisched.__version__} Python {platform.python_version()}"
    try:
        log.parent.mkdir(parents=True, exist_ok=True)
        overgrown = log.exists() and log.stat().st_size > LONGEST_LOG_BYTES
        with log.open("w" if overgrown else "a", encoding="utf-8", errors="replace") as stream:
            stream.write(f"{heading}\n{''.join(traceback.format_exception(error))}\n")
    except OSError:
        return sorry
    return sorry + " " + tr(f"The details are in {log}", f"Rinciannya ada di {log}")
