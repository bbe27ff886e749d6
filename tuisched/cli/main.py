"""The `tuisched` command. A command's module loads only when it is the one asked for."""

from __future__ import annotations

import argparse
import gc
import importlib
import sys
import time
from collections.abc import Sequence
from typing import NamedTuple

from tuisched import __version__
from tuisched.cli import output
from tuisched.cli.parser import Parser
from tuisched.errors import Problem, TuischedError
from tuisched.language import LANGUAGES, Phrase, set_language, tr

BAD_INPUT = 2
INTERRUPTED = 130


class Command(NamedTuple):
    module: str  # in this package, with `add_arguments(parser)` and `run(arguments) -> int`
    summary: Phrase
    batch: bool = True


COMMANDS = {
    "demo": Command("demo", Phrase("open a fresh copy of a sample", "buka salinan baru dari sebuah contoh"), False),
    "template": Command("template", Phrase("write a workbook to fill in", "buat buku kerja untuk diisi")),
    "import": Command("importing", Phrase("read a source into a project", "impor sumber ke dalam proyek")),
    "check": Command("check", Phrase("say what is wrong with the data and timetable", "periksa data dan jadwalnya")),
    "solve": Command("solve", Phrase("make the timetable", "susun jadwal")),
    "export": Command("export", Phrase("write the timetable for print or other programs", "ekspor atau cetak jadwal")),
    "roster": Command("roster", Phrase("make a duty roster", "susun jadwal piket")),
    "cover": Command("cover", Phrase("find cover for an absent teacher", "cari guru pengganti")),
}
_APP = Command("launch", Phrase("School timetables and duty rosters.", "Jadwal pelajaran dan jadwal piket."), False)


def main(argv: Sequence[str] | None = None) -> int:
    started = time.monotonic()
    words = list(sys.argv[1:] if argv is None else argv)
    if argv is None:
        # A large school makes a million lasting objects, and the collector would walk them again and again.
        gc.set_threshold(100_000, 20, 100)
    output.forgive_encoding_errors()
    try:
        return _run(words, started)
    except TuischedError as error:
        return _fail(words, error.problems, BAD_INPUT)
    except KeyboardInterrupt:
        return _fail(words, [Problem("error", tr("Stopped.", "Dihentikan."))], INTERRUPTED)
    except SystemExit as end:  # how argparse leaves after --help and --version
        return end.code if isinstance(end.code, int) else 0
    except Exception as error:
        from tuisched.tui.failures import record_failure

        return _fail(words, [Problem("error", record_failure(error))], BAD_INPUT)
    finally:
        if argv is None:
            gc.freeze()


def parser_for(name: str | None) -> Parser:
    command = COMMANDS[name] if name else _APP
    summary = str(command.summary)
    if name:
        parser = Parser(f"tuisched {name}", f"{summary[0].upper()}{summary[1:]}.")
    else:
        parser = Parser("tuisched", summary, _command_list())
        parser.usage = tr(
            "%(prog)s [FILE]\n       %(prog)s COMMAND ...", "%(prog)s [FILE]\n           %(prog)s PERINTAH ..."
        )
        version = tr("show the version", "tampilkan versi")
        parser.add_argument("--version", action="version", version=f"tuisched {__version__}", help=version)
    module = importlib.import_module(f"tuisched.cli.{command.module}")
    module.add_arguments(parser)
    if command.batch:
        text = tr("print one JSON object to standard output", "cetak satu objek JSON ke keluaran standar")
        parser.add_argument("--json", action="store_true", help=text)
    text = tr("English or Indonesian (default: the system's)", "bahasa Inggris atau Indonesia (bawaan: ikut sistem)")
    parser.add_argument("--language", choices=LANGUAGES, help=text)
    parser.set_defaults(run=module.run)
    return parser


def _run(words: list[str], started: float) -> int:
    language = _language_in(words)
    if language in LANGUAGES:
        set_language(language)
    before = ["", *words]
    first = next((at for at, word in enumerate(words) if word[:1] != "-" and before[at] != "--language"), None)
    name = words[first] if first is not None and words[first] in COMMANDS else None
    rest = [word for at, word in enumerate(words) if not (name and at == first)]
    parser = parser_for(name)
    if first is not None and not name:
        _refuse_mistyped_command(parser, words[first])
    arguments = parser.parse_args(rest, argparse.Namespace(started=started))
    status: int = arguments.run(arguments)
    return status


def _language_in(words: list[str]) -> str:
    """Needed before the parser is built, since its help and errors are in that language."""
    for word, following in zip(words, [*words[1:], ""], strict=False):
        if word == "--language" or word.startswith("--language="):
            return word.partition("=")[2] or following
    return ""


def _refuse_mistyped_command(parser: Parser, word: str) -> None:
    from os.path import lexists

    from tuisched.model.text import shown, suggestion

    if word.isalpha() and not lexists(word):
        name, hint = shown(word), suggestion(word, COMMANDS)
        parser.refuse(tr(f"There is no command or file {name}.{hint}", f"Tidak ada perintah atau berkas {name}.{hint}"))


def _command_list() -> str:
    lines = [f"  {name:<10}{command.summary}" for name, command in COMMANDS.items()]
    more = tr("'tuisched COMMAND --help' explains a command.", "'tuisched PERINTAH --help' menjelaskan tiap perintah.")
    return "\n".join((tr("commands:", "perintah:"), *lines, "", more))


def _fail(words: list[str], problems: Sequence[Problem], status: int) -> int:
    output.say_problems(problems)
    if "--json" in words:
        output.print_json({"status": "error", "problems": output.problems_json(problems)})
    return status
