"""Finding a teacher, class, subject or room by what someone typed, and the text that finds it again."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Protocol

from tuisched.errors import TuischedError
from tuisched.language import Noun, listing, tr
from tuisched.model.text import name_key, quote, shown, suggestion, unquote

_NEEDS_QUOTES = re.compile(r'[;|+"]|\s&\s|^(?:tag|label)\s*:|^\W*$', re.IGNORECASE)
_NUMBERED = re.compile(r"(.*) #(\d{1,9})")


class Named(Protocol):
    @property
    def id(self) -> int: ...

    @property
    def name(self) -> str: ...


class Lookup:
    """An exact name wins, then an exact code, then any spelling of either. `Name #ID` tells namesakes apart."""

    def __init__(self, noun: Noun, things: Iterable[Named] = ()) -> None:
        self.noun = noun
        self.names: dict[int, str] = {}
        self._by_name: dict[str, list[int]] = {}
        self._by_code: dict[str, list[int]] = {}
        self._by_key: dict[str, list[int]] = {}
        for thing in things:
            self.add(thing.id, thing.name, getattr(thing, "code", ""))

    def add(self, number: int, name: str, code: str = "") -> None:
        """Adding a number again gives it a further spelling."""
        self.names.setdefault(number, name)
        entries = [(self._by_name, name), (self._by_key, name_key(name))]
        if code:
            entries += [(self._by_code, code), (self._by_key, name_key(code))]
        for index, key in entries:
            if number not in index.setdefault(key, []):
                index[key].append(number)

    def matches(self, text: str) -> list[int]:
        name = unquote(text)
        if exact := self._by_name.get(name) or self._by_code.get(name) or self._by_name.get(text):
            return exact
        numbered = _NUMBERED.fullmatch(name)
        if numbered and self.names.get(int(numbered[2])) == numbered[1]:
            return [int(numbered[2])]
        return self._by_key.get(name_key(name), [])

    def find(self, text: str) -> int:
        found = self.matches(text)
        if len(found) == 1:
            return found[0]
        name, noun = shown(unquote(text)), self.noun
        if found:
            which = listing((shown(self._plain(number)) for number in found), either=True)
            raise TuischedError(
                tr(
                    f"More than one {noun.one} is called {name}. Write a code, or {which}.",
                    f"Ada lebih dari satu {noun.id} bernama {name}. Tulis kodenya, atau {which}.",
                )
            )
        hint = suggestion(unquote(text), self.names.values())
        raise TuischedError(tr(f"There is no {noun.one} {name}.{hint}", f"Tidak ada {noun.id} {name}.{hint}"))

    def text(self, number: int) -> str:
        """What to write in a cell that may hold several names."""
        name = self._plain(number)
        return quote(name) if _NEEDS_QUOTES.search(name) else name

    def _plain(self, number: int) -> str:
        name = self.names[number]
        return name if len(self._by_name[name]) == 1 else f"{name} #{number}"
