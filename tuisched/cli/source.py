"""The SOURCE argument, the flags that say how to read it, and the guard on where output may go."""

from __future__ import annotations

import argparse
import contextlib
from pathlib import Path

from tuisched.errors import TuischedError
from tuisched.formats.sources import Source
from tuisched.formats.workbook.choices import SKIP, Choices
from tuisched.language import tr
from tuisched.model.school import School
from tuisched.project.sources import load_source


def path_argument(text: str) -> Path:
    if not text or "\0" in text:
        raise argparse.ArgumentTypeError(tr("the name is empty.", "namanya kosong."))
    with contextlib.suppress(RuntimeError):
        return Path(text).expanduser()
    return Path(text)


def add_source(parser: argparse.ArgumentParser) -> None:
    what = tr(
        "a project, a workbook (.xlsx, .xls, .ods), a folder of CSV files, one CSV, or a .fet or .ctt file",
        "proyek, buku kerja (.xlsx, .xls, .ods), folder berisi CSV, satu CSV, atau berkas .fet atau .ctt",
    )
    parser.add_argument("source", metavar="SOURCE", type=path_argument, help=what)
    group = parser.add_argument_group(tr("reading a workbook", "membaca buku kerja"))
    group.add_argument(
        "--hours",
        choices=("per-class", "total"),
        default="",
        help=tr("what the hours beside '7A, 7B' are", "arti jam di samping '7A, 7B': per kelas atau jumlahnya"),
    )
    group.add_argument(
        "--blanks",
        choices=("above", "none"),
        default="",
        help=tr(
            "what an empty teacher or class cell means",
            "arti sel guru atau kelas yang kosong: sama dengan atasnya, atau tidak ada",
        ),
    )
    for flag, metavar, text in (
        ("--sheet", "NAME=SHEET", tr("read a sheet as one of ours", "baca sebuah lembar sebagai lembar kami")),
        (
            "--column",
            "[NAME!]HEADING=COLUMN",
            tr("read a column as one of ours", "baca sebuah kolom sebagai kolom kami"),
        ),
    ):
        text += tr(f", or pass over it with ={SKIP}", f", atau lewati dengan ={SKIP}")
        group.add_argument(flag, metavar=metavar, type=_assignment, action="append", default=[], help=text)
    text = tr("of CSV files that are not UTF-8, such as cp1256", "pengodean CSV yang bukan UTF-8, misalnya cp1256")
    group.add_argument("--encoding", metavar="NAME", default="", help=text)


def opened(arguments: argparse.Namespace, present: School | None = None) -> Source:
    columns = {}
    for name, wanted in arguments.column:
        sheet, _, heading = name.rpartition("!")
        columns[sheet, heading] = wanted
    choices = Choices(dict(arguments.sheet), columns, arguments.hours, arguments.blanks, arguments.encoding)
    return load_source(arguments.source, choices, present)


def refuse_to_overwrite(source: Path, out: Path) -> None:
    """A timetable may be written into a folder of CSV files, but not over one of its other sheets."""
    with contextlib.suppress(OSError):
        is_sheet = out.suffix.lower() == ".csv" and out.is_file() and out.resolve().parent.samefile(source)
        if out.samefile(source) or (is_sheet and not _is_our_output(out)):
            raise TuischedError(
                tr(
                    f"{out} is the source, which is never changed. Choose another name.",
                    f"{out} adalah sumbernya, yang tidak pernah diubah. Pilih nama lain.",
                )
            )


def _is_our_output(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(40).removeprefix(b"\xef\xbb\xbf").startswith((b"Day,Period,Class,", b"Day,Start,End,Name"))


def _assignment(text: str) -> tuple[str, str]:
    name, _, wanted = (part.strip() for part in text.rpartition("="))
    if not (name and wanted):
        raise argparse.ArgumentTypeError(tr(f"{text!r} is not of the form A=B.", f"{text!r} tidak berbentuk A=B."))
    return name, SKIP if wanted.lower() in (SKIP, "lewati") else wanted
