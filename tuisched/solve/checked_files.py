"""Cache files that carry their own digest: a damaged one is made anew, never run."""

from __future__ import annotations

import contextlib
import hashlib
import os
from pathlib import Path

DIGEST_BYTES = 32


def read_checked(path: Path) -> bytes | None:
    try:
        saved = path.read_bytes()
    except OSError:
        return None
    digest, content = saved[:DIGEST_BYTES], saved[DIGEST_BYTES:]
    return content if hashlib.sha256(content).digest() == digest else None


def write_checked(path: Path, content: bytes) -> None:
    """A cache that cannot be written is done without."""
    with contextlib.suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = path.with_suffix(f".{os.getpid()}")
        partial.write_bytes(hashlib.sha256(content).digest() + content)
        partial.replace(path)
