"""What commands print: words to standard error, and with --json one object to standard output."""

from __future__ import annotations

import contextlib
import io
import os
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import TextIO

from tuisched.errors import Problem
from tuisched.language import tr

MOST_SHOWN = 60
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def forgive_encoding_errors() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


def say(text: str) -> None:
    write(sys.stderr, _CONTROL.sub(" ", text) + "\n")


def say_problems(problems: Sequence[Problem]) -> None:
    """Errors come last, where the eye is."""
    for severity, word in (("warning", tr("Warning", "Peringatan")), ("error", tr("Error", "Kesalahan"))):
        say_lines([f"{word}: {problem.message}" for problem in problems if problem.severity == severity])


def say_lines(lines: Sequence[str]) -> None:
    for line in lines[:MOST_SHOWN]:
        say(line)
    if (rest := len(lines) - MOST_SHOWN) > 0:
        say(tr(f"... and {rest} more; --json lists them all.", f"... dan {rest} lagi; --json memuat semuanya."))


def problems_json(problems: Iterable[Problem]) -> list[dict[str, str]]:
    return [{"severity": problem.severity, "message": problem.message} for problem in problems]


def print_json(answer: Mapping[str, object]) -> None:
    import json

    write(sys.stdout, json.dumps(answer, indent=2) + "\n")


def write(stream: TextIO | None, text: str) -> None:
    """A reader that has gone away, such as `head`, must not stop a solve from being saved."""
    if stream is None:
        return
    try:
        stream.write(text)
        stream.flush()
    except (OSError, ValueError):
        # Or Python would try again as it exits, and complain.
        with contextlib.suppress(OSError, ValueError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
