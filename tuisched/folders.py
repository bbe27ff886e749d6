"""Internal. Where the product keeps its own files."""

from __future__ import annotations

import os
from pathlib import Path

import platformdirs


def data_folder() -> Path:
    return Path(os.environ.get("TUISCHED_DATA_DIR") or platformdirs.user_data_dir("tuisched", appauthor=False))


def cache_folder() -> Path:
    return Path(os.environ.get("TUISCHED_CACHE_DIR") or platformdirs.user_cache_dir("tuisched", appauthor=False))


def samples_folder() -> Path:
    """Inside the package when installed from a wheel, beside it in a checkout."""
    package = Path(__file__).parent
    return package / "sample_data" if (package / "sample_data").is_dir() else package.parent / "sample_data"
