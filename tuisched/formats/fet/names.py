"""The names in a FET file, which refers to everything but activities by name."""

from __future__ import annotations

from collections.abc import Callable

from tuisched.formats.fet.document import Fault
from tuisched.language import Phrase, tr
from tuisched.model.text import shown

# Rare spaces stand in for tabs and line ends, and private characters for the other controls that XML can hold.
_STAND_INS = {"\t": "\u2004", "\n": "\u2005", "\r": "\u2006", "\u2028": "\uf728", "\u2029": "\uf729"}
_STAND_INS |= {chr(code): chr(0xF700 + code) for code in range(0x7F, 0xA0)}
_HARMLESS = str.maketrans(_STAND_INS)
_RESTORED = str.maketrans({stand_in: f"&#{ord(control)};" for control, stand_in in _STAND_INS.items()})


def exact_name(raw: str) -> str:
    """As in the file, spaces and all, with stand-ins for the characters that would steer a terminal."""
    return raw.translate(_HARMLESS)


def with_controls(markup: str) -> str:
    """Undoes `exact_name` in XML."""
    return markup.translate(_RESTORED)


def unused(wanted: str, copies: dict[str, int]) -> str:
    """The name, numbered if it is taken. `copies` remembers the names given out."""
    name = wanted
    while name in copies:
        copies[wanted] += 1
        name = f"{wanted} ({copies[wanted]})"
    copies[name] = 1
    return name


class Names:
    """One list of names. Names that differ in the file still differ once cleaned."""

    def __init__(self, what: Phrase, clean: Callable[[str], str], first: int = 1) -> None:
        self.what, self._clean, self._first = what, clean, first
        self.ids: dict[str, int] = {}
        self.shown: dict[int, str] = {}
        self._copies: dict[str, int] = {}

    def add(self, raw: str) -> int:
        if raw in self.ids:
            raise self.twice(raw)
        number = self.ids[raw] = self._first + len(self.ids)
        self.shown[number] = unused(self._clean(raw) or "?", self._copies)
        return number

    def shown_for(self, raw: str) -> str:
        return self.shown[self.ids[raw] if raw in self.ids else self.add(raw)]

    def find(self, raw: str) -> int:
        try:
            return self.ids[raw]
        except KeyError:
            what, name = self.what, shown(raw)
            raise Fault(
                tr(f"The file lists no {what} named {name}.", f"Berkas tidak memuat {what} bernama {name}.")
            ) from None

    def find_all(self, raws: list[str]) -> tuple[int, ...]:
        if len(raws) == 1 and raws[0] in self.ids:
            return (self.ids[raws[0]],)
        return tuple(dict.fromkeys([self.find(raw) for raw in raws if raw or raw in self.ids]))

    def twice(self, raw: str) -> Fault:
        what, name = self.what, shown(raw)
        return Fault(tr(f"The {what} {name} is listed twice.", f"Nama {what} {name} tercantum dua kali."))
