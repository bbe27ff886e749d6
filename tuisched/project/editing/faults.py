"""Errors that belong beside a form's fields."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TypeVar

from tuisched.errors import Problem, TuischedError
from tuisched.language import tr

Thing = TypeVar("Thing")


class FieldError(TuischedError):
    def __init__(self, **faults: str) -> None:
        self.faults = faults
        super().__init__(Problem("error", message) for message in faults.values())


@contextmanager
def in_field(name: str) -> Iterator[None]:
    try:
        yield
    except FieldError:
        raise
    except TuischedError as error:
        raise FieldError(**{name: str(error)}) from error


def must_be_filled() -> str:
    return tr("This must be filled in.", "Ini harus diisi.")


def gone() -> TuischedError:
    return TuischedError(tr("Someone else has just deleted this.", "Orang lain baru saja menghapus ini."))


def existing(things: Mapping[int, Thing], number: int) -> Thing:
    if number not in things:
        raise gone()
    return things[number]
