"""`tuisched template PATH`."""

from __future__ import annotations

import argparse

from tuisched.cli import output
from tuisched.cli.source import path_argument
from tuisched.language import tr


def add_arguments(parser: argparse.ArgumentParser) -> None:
    text = tr("the .xlsx file to make; it must not exist yet", "berkas .xlsx yang dibuat; belum boleh ada")
    parser.add_argument("path", metavar="PATH", type=path_argument, help=text)


def run(arguments: argparse.Namespace) -> int:
    from tuisched.formats.workbook.template import write_template

    path = arguments.path
    write_template(path)
    output.say(tr(f"Wrote {path}. Fill it in, then import it.", f"{path} dibuat. Isi, lalu impor."))
    if arguments.json:
        output.print_json({"status": "complete", "path": str(path), "problems": []})
    return 0
