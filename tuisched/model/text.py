"""Names as people type them: cleaning, comparing, quoting and splitting."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from tuisched.language import listing, tr

# Controls, lone surrogates, direction overrides and invisible spaces. The joiners that some scripts need stay.
_UNSEEN = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069"
    "\ud800-\udfff\ufeff\ufffe\uffff]"
)
_PUNCTUATION = re.compile(r"[\s.,'‘’`´_\-‐‑–—]+")
_QUOTED = r'"(?:[^"]|"")*"'
_LONGEST_SHOWN = 60


def clean_name(text: str) -> str:
    """One line, single spaces, and nothing that a terminal or an XML file would take for a command."""
    return " ".join(unicodedata.normalize("NFC", _UNSEEN.sub("", text)).split())


@lru_cache(maxsize=8192)
def name_key(name: str) -> str:
    """Equal for spellings that differ only in case, spacing and dots. `1.11` and `11.1` stay apart."""
    key = ""
    for piece in _PUNCTUATION.split(clean_name(name).casefold()):
        key += f".{piece}" if key[-1:].isdigit() and piece[:1].isdigit() else piece
    return key or name.strip()


def key_without_degrees(name: str) -> str:
    return name_key(name.partition(",")[0][:200])


def names_alike(one: str, other: str) -> bool:
    """Whether two names could be spellings of one. A different number or last letter makes another name."""
    from difflib import SequenceMatcher

    first, second = key_without_degrees(one), key_without_degrees(other)
    if name_marks(one) != name_marks(other):
        return first == second
    return (
        min(first, second, key=len) in max(second, first, key=len)
        or SequenceMatcher(None, first, second).ratio() >= 0.85
    )


def name_marks(name: str) -> list[str]:
    """What tells "Lab 1" from "Lab 2", and "Kimia I" from "Kimia II"."""
    return re.findall(r"\d+|\b(?:[IVX]+|\w)$", name.partition(",")[0][:200])


def quote(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def is_quoted(text: str) -> bool:
    return text.startswith('"') and re.fullmatch(_QUOTED, text) is not None


def unquote(text: str) -> str:
    return text[1:-1].replace('""', '"') if is_quoted(text) else text


def split_at(text: str, separator: str) -> list[str]:
    """Split at a regular expression, except inside double quotes. Empty parts go; quotes stay."""
    parts, start = [], 0
    for found in re.finditer(f"{_QUOTED}|(?P<cut>{separator})", text, re.IGNORECASE):
        if found["cut"] is not None:
            parts.append(text[start : found.start()])
            start = found.end()
    return [part.strip() for part in (*parts, text[start:]) if part.strip()]


def shown(text: str) -> str:
    """A user's text inside a message."""
    text = clean_name(text[: 10 * _LONGEST_SHOWN])
    return f"'{text}'" if len(text) <= _LONGEST_SHOWN else f"'{text[:_LONGEST_SHOWN]}...'"


def near_names(name: str, known: Iterable[str], closeness: float = 0.6) -> list[str]:
    from difflib import get_close_matches

    key, by_key = name_key(name[:200]), {name_key(each): each for each in known}
    near = get_close_matches(key, by_key, 2, closeness)
    longer = [each for each in by_key if len(key) > 3 and each.startswith(key)]
    return [by_key[each] for each in dict.fromkeys(near + longer)][:2]


def suggestion(name: str, known: Iterable[str], closeness: float = 0.6) -> str:
    """A sentence to append to a message, with a space before it; empty when nothing is near."""
    near = listing(map(shown, near_names(name, known, closeness)), either=True)
    return tr(f" Did you mean {near}?", f" Mungkin maksudnya {near}?") if near else ""
