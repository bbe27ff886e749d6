"""What a form asks for."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from textual.screen import Screen

from tuisched.language import Phrase

Values = dict[str, Any]

YES_NO: Mapping[str, str | Phrase] = {"yes": Phrase("yes", "ya"), "no": Phrase("no", "tidak")}


class Suggestion(NamedTuple):
    text: str  # what goes into the field
    label: str = ""  # what the list shows, where that differs
    detail: str = ""
    code: str = ""  # typing this finds it too


@dataclass(frozen=True)
class Field:
    name: str
    label: str | Phrase
    text: str = ""
    hint: str | Phrase = ""
    parse: Callable[[str], Any] = str  # may raise `TuischedError`
    required: bool = False
    more: bool = False  # folded away until asked for
    choices: Mapping[str, str | Phrase] | None = None  # in place of typing; `text` is one of the keys
    suggest: Callable[[], Sequence[Suggestion | str]] | None = None
    separators: str = ""  # characters between several names, each of which completes
    creates: bool = False  # a name that is not suggested is welcome too
    chooser: Callable[[str], Screen[Any]] | None = None  # a dialog from the present text to the new one
    sticky: bool = False  # keeps its text for the next entry
