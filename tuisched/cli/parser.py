"""argparse, with its help and its complaints in both languages."""

from __future__ import annotations

import argparse
import math
import re
from collections.abc import Callable
from typing import NoReturn, TypeVar

from tuisched.errors import TuischedError
from tuisched.language import Phrase, number, tr

N = TypeVar("N", int, float)

_COMPLAINTS = {
    r"the following arguments are required: (.*)": Phrase("Missing: {0}.", "Belum diberikan: {0}."),
    r"unrecognized arguments: (.*)": Phrase("Not understood: {0}.", "Tidak dikenal: {0}."),
    r"argument (\S+): invalid choice: (.*) \(choose from (.*)\)": Phrase(
        "{0} cannot be {1}. Choose from {2}.", "{0} tidak bisa {1}. Pilih dari {2}."
    ),
    r"argument (\S+): expected .*": Phrase("{0} needs a value.", "{0} memerlukan nilai."),
    r"argument (\S+): ignored explicit argument .*": Phrase("{0} takes no value.", "{0} tidak memakai nilai."),
    r"argument (\S+): invalid .* value: (.*)": Phrase("{0} cannot be {1}.", "{0} tidak bisa {1}."),
    r"argument (\S+): not allowed with argument (.*)": Phrase("{0} cannot go with {1}.", "{0} tidak bisa bersama {1}."),
    r"one of the arguments (.*) is required": Phrase("Give one of {0}.", "Berikan salah satu dari {0}."),
    r"argument (\S+): (.*)": Phrase("{0}: {1}", "{0}: {1}"),
}


class _Formatter(argparse.RawDescriptionHelpFormatter):
    def add_usage(self, usage, actions, groups, prefix=None):  # type: ignore[no-untyped-def]
        super().add_usage(usage, actions, groups, tr("usage: ", "pemakaian: ") if prefix is None else prefix)


class Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, description: str, epilog: str | None = None) -> None:
        super().__init__(
            prog, None, description, epilog, formatter_class=_Formatter, add_help=False, allow_abbrev=False
        )
        self._positionals.title, self._optionals.title = tr("arguments", "argumen"), tr("options", "pilihan")
        self.add_argument("-h", "--help", action="help", help=tr("show this help", "tampilkan bantuan ini"))

    def error(self, message: str) -> NoReturn:
        for pattern, phrase in _COMPLAINTS.items():
            if found := re.fullmatch(pattern, message, re.DOTALL):
                self.refuse(str(phrase).format(*found.groups()))
        self.refuse(message)

    def refuse(self, cause: str) -> NoReturn:
        see = tr(f"See '{self.prog} --help'.", f"Lihat '{self.prog} --help'.")
        raise TuischedError(f"{cause} {see}")


def between(kind: Callable[[str], N], least: float, most: float) -> Callable[[str], N]:
    """An argument's type: a number within these ends."""

    def parse(text: str) -> N:
        try:
            value = kind(text.replace(",", "."))
        except ValueError:
            pass
        else:
            if least <= value <= most and math.isfinite(value):
                return value
        what = tr("a whole number", "bilangan bulat") if kind is int else tr("a number", "angka")
        low, high = number(least), number(most)
        raise argparse.ArgumentTypeError(
            tr(f"{text!r} is not {what} from {low} to {high}.", f"{text!r} bukan {what} dari {low} sampai {high}.")
        )

    return parse
