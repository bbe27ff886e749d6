"""`tuisched [FILE]`."""

from __future__ import annotations

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from tuisched.errors import TuischedError
from tuisched.language import tr


def add_arguments(parser: argparse.ArgumentParser) -> None:
    text = tr(
        "the project to open in the app (default: the last one, or a welcome screen)",
        "proyek yang dibuka di aplikasi (bawaan: yang terakhir, atau layar pembuka)",
    )
    parser.add_argument("file", metavar="FILE", type=Path, nargs="?", help=text)


def run(arguments: argparse.Namespace) -> int:
    from tuisched.formats.sources import require_readable

    if arguments.file:
        require_readable(arguments.file)
    require_terminal()
    return open_app(arguments.file, arguments.language)


def require_terminal() -> None:
    if not (sys.stdin and sys.stdin.isatty()):
        raise TuischedError(
            tr(
                "The app needs a terminal. For scripts, see tuisched --help.",
                "Aplikasi ini memerlukan terminal. Untuk skrip, lihat tuisched --help.",
            )
        )


def open_app(path: Path | None, language: str | None) -> int:
    from tuisched.project import preferences
    from tuisched.tui.app import run_app

    if language:
        preferences.save(replace(preferences.load(), language=language))
    return run_app(path)
