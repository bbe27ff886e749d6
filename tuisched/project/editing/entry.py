"""One line of a form or one pasted column: how a field of the model is shown as text, and read back."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from tuisched.errors import TuischedError
from tuisched.formats.workbook.values import optional_number, word_list, word_list_text, yes_or_no
from tuisched.language import Phrase, number, tr
from tuisched.limits import MAX_WEIGHT
from tuisched.model.text import split_at
from tuisched.model.times import parse_times, times_text
from tuisched.project.editing.draft import Draft
from tuisched.project.editing.faults import FieldError, in_field, must_be_filled
from tuisched.project.editing.removal import Listed

Changes = dict[str, Any]
Offers = Listed | Literal["", "tags", "room tags", "room choices", "buildings", "programmes", "targets", "time zones"]

YES_NO = {"yes": Phrase("yes", "ya"), "no": Phrase("no", "tidak")}
TIMES_HINT = Phrase(
    "Such as Monday, or Tue 1-4, or 07:00-09:00, with ; between several. F2 marks them on a grid.",
    "Misalnya Senin, atau Selasa 1-4, atau 07:00-09:00, dipisah dengan ;. F2 menandainya di tabel.",
)


@dataclass(frozen=True)
class Entry:
    name: str
    label: Phrase
    show: Callable[[Draft, Any], str]
    read: Callable[[Draft, str], Changes]
    hint: Phrase | str = ""
    required: bool = False
    more: bool = False  # rarely used
    sticky: bool = False  # the next one entered often has the same
    offers: Offers = ""
    separators: str = ""
    choices: Mapping[str, Phrase] | None = None
    times: bool = False


def read_all(draft: Draft, entries: Sequence[Entry], typed: Mapping[str, str]) -> Changes:
    """Only what is in `typed` changes, so a field that was left alone cannot be spoilt by being read back."""
    changes: Changes = {}
    faults: dict[str, str] = {}
    for entry in entries:
        if entry.name in typed:
            try:
                with in_field(entry.name):
                    if entry.required and not typed[entry.name]:
                        raise TuischedError(must_be_filled())
                    changes |= entry.read(draft, typed[entry.name])
            except FieldError as error:
                faults |= error.faults
    if faults:
        raise FieldError(**faults)
    return changes


def plain(
    name: str, label: Phrase, read: Callable[[str], Any] = str, show: Callable[[Any], str] = str, **more: Any
) -> Entry:
    """For a field whose text does not depend on the school."""
    return Entry(name, label, lambda _, thing: show(getattr(thing, name)), lambda _, text: {name: read(text)}, **more)


def counted(name: str, label: Phrase, empty: int | None, most: int = MAX_WEIGHT, **more: Any) -> Entry:
    """A whole number. An empty field stands for `empty`."""

    def read(text: str) -> int | None:
        value = optional_number(text) if text else None
        if value is not None and value > most:
            raise TuischedError(tr(f"The most is {number(most)}.", f"Paling banyak {number(most)}."))
        return empty if value is None else value

    return plain(name, label, read, lambda value: "" if value == empty else str(value), **more)


def switch(name: str, label: Phrase, **more: Any) -> Entry:
    return plain(name, label, yes_or_no, lambda value: "yes" if value else "no", choices=YES_NO, **more)


def tags(offers: Offers, hint: Phrase, **more: Any) -> Entry:
    label = Phrase("Tags", "Label")
    return plain("tags", label, word_list, word_list_text, offers=offers, separators=";,", hint=hint, **more)


def times(name: str, label: Phrase, **more: Any) -> Entry:
    return Entry(
        name,
        label,
        lambda draft, thing: times_text(draft.school.week, getattr(thing, name)),
        lambda draft, text: {name: parse_times(draft.school.week, text)},
        TIMES_HINT,
        times=True,
        **more,
    )


def names(name: str, label: Phrase, listed: Listed, separator: str, **more: Any) -> Entry:
    """Several things by name. Any of `; | +` separates them."""
    return Entry(
        name,
        label,
        lambda draft, thing: joined(draft, listed, getattr(thing, name), separator),
        lambda draft, text: {name: found(draft, listed, split_at(text, "[;|+]"))},
        offers=listed,
        separators=";|+",
        **more,
    )


def joined(draft: Draft, listed: Listed, numbers: Iterable[int], separator: str) -> str:
    return separator.join(map(draft.lookup(listed).text, numbers))


def found(draft: Draft, listed: Listed, texts: Iterable[str]) -> tuple[int, ...]:
    return tuple(dict.fromkeys(draft.find_or_make(listed, text) for text in texts))
