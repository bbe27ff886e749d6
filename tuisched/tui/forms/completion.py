"""Which names to offer for what has been typed, and which of them Enter takes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from tuisched.tui.forms.field import Field, Suggestion
from tuisched.tui.text import match_rank, searchable

_EXACT = -1
_SCATTERED = 4


class Offer(NamedTuple):
    before: str  # the field's text up to the name being typed
    items: list[Suggestion]
    cursor: int

    @property
    def completed(self) -> str:
        return self.before + self.items[self.cursor].text


def offer_for(field: Field, known: Sequence[Suggestion], text: str, as_typed: str) -> Offer | None:
    """`as_typed` describes the line that keeps the text as it is."""
    start = _last_name_at(text, field.separators)
    typed = text[start:].strip()
    if not typed:
        return None
    ranked = sorted((rank, at) for at, each in enumerate(known) if (rank := _rank(typed, each)) is not None)
    items = [known[at] for _, at in ranked]
    if not items:
        return None
    before = f"{text[:start]} " if start else ""
    best = ranked[0][0]
    if not field.creates or best == _EXACT:
        return Offer(before, items, 0)
    own = Suggestion(typed, detail=as_typed)
    if best < _SCATTERED and _is_unfinished(typed, items[0].label or items[0].text):
        return Offer(before, [items[0], own, *items[1:]], 0)
    return Offer(before, [own, *items], 0)


def _last_name_at(text: str, separators: str) -> int:
    start, quoted = 0, False
    for at, letter in enumerate(text):
        quoted ^= letter == '"'
        if letter in separators and not quoted:
            start = at + 1
    return start


def _rank(typed: str, each: Suggestion) -> int | None:
    names = [name for name in (each.label, each.text, each.code) if name]
    if searchable(typed) in map(searchable, names):
        return _EXACT
    return min((rank for name in names if (rank := match_rank(typed, name)) is not None), default=None)


def _is_unfinished(typed: str, name: str) -> bool:
    """Whether `typed` is more likely the start of `name` than a name of its own.

    X-1 beside X-10 is not, nor XI beside XII, nor Bahasa Inggris, with its capitals, beside Praktek Bahasa Inggris.
    """
    if typed[-1].isdigit() or (typed.isupper() and name.isupper()):
        return False
    words, own = searchable(typed).split(), searchable(name).replace(",", " ").split()
    if searchable(name).startswith(searchable(typed)):
        return True
    starts = all(any(each.startswith(word) for each in own) for word in words)
    return bool(words) and starts and (typed.islower() or words[-1] not in own)
