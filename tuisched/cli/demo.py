"""`tuisched demo [NAME]`."""

from __future__ import annotations

import argparse

from tuisched.cli.launch import open_app, require_terminal
from tuisched.language import tr
from tuisched.project.samples import DEFAULT_SAMPLE, open_sample, sample_named, samples


def add_arguments(parser: argparse.ArgumentParser) -> None:
    names = ", ".join(sample.name for sample in samples())
    text = tr(f"one of {names} (default: {DEFAULT_SAMPLE})", f"salah satu dari {names} (bawaan: {DEFAULT_SAMPLE})")
    parser.add_argument("name", metavar="NAME", nargs="?", default=DEFAULT_SAMPLE, help=text)


def run(arguments: argparse.Namespace) -> int:
    sample = sample_named(arguments.name)
    require_terminal()  # before a copy is made that nobody would see
    return open_app(open_sample(sample.name).path, arguments.language)
