"""Numbers, blocks, yes or no, and tags, as cells hold them."""

from __future__ import annotations

import re

from tuisched.errors import TuischedError
from tuisched.language import PERIODS, tr
from tuisched.limits import MAX_HOURS_PER_LESSON
from tuisched.model.text import name_key, quote, shown, split_at, unquote

NOTHING = frozenset({"-", "–", "—", "--"})
"""What people write in a cell to say that it is empty on purpose."""

_UNIT = (
    r"(?:jp|jpl|jtm|jam(?: pelajaran)?|sks|j|h|hrs?|hours?|periods?|hari|days?|menit|min(?:utes?|s)?|"
    r"siswa|orang|mahasiswa|students?|kursi|seats?)\.?(?: ?(?:/|per|a) ?(?:minggu|pekan|mgg|week))?"
)
_NUMBER = re.compile(rf"'?\+?(\d{{1,12}}(?:[.,]\d{{0,20}})?|[.,]\d{{1,20}})(e[-+]?\d\d?)? ?(?:{_UNIT})?", re.IGNORECASE)
_DATE = re.compile(r"\d{4}-(\d\d)-(\d\d)")
_YES = frozenset({"yes", "y", "ya", "true", "benar", "1", "x", "v", "✓", "✔", "√", "on", "aktif", "active"})
_NO = frozenset({"no", "n", "tidak", "t", "false", "salah", "0", "off", "nonaktif", "tidakaktif", "inactive"})
_LARGEST = 2**31 - 1


def as_number(text: str) -> float | None:
    found = _NUMBER.fullmatch(text)
    return float(found[1].replace(",", ".") + (found[2] or "")) if found else None


def decimal(text: str) -> float:
    number = as_number(text)
    if number is None:
        name = shown(text)
        raise TuischedError(tr(f"{name} is not a number, 0 or more.", f"{name} bukan angka, 0 atau lebih."))
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d00", text):
        name, whole = shown(text), re.sub(r"\D", "", text)
        small = f"{number:g}"
        raise TuischedError(
            tr(
                f"{name} could be {small} or {whole}. Write one of those.",
                f"{name} bisa berarti {small} atau {whole}. Tulis salah satunya.",
            )
        )
    return number


def whole_number(text: str) -> int:
    """Also `4 JP` and `4,0`."""
    number, name = as_number(text), shown(text)
    if number is None or not number.is_integer():
        raise TuischedError(
            tr(f"{name} is not a whole number, 0 or more.", f"{name} bukan bilangan bulat, 0 atau lebih.")
        )
    if number > _LARGEST:
        raise TuischedError(tr(f"{name} is too large.", f"{name} terlalu besar."))
    return int(decimal(text))


def hours_in(text: str) -> int:
    """A counsellor's load is written as `150 siswa`, which is no number of hours."""
    if text in NOTHING:
        return 0
    if re.search(r"siswa|orang|student|menit|min|hari|day|kursi|seat", text, re.IGNORECASE):
        name = shown(text)
        raise TuischedError(tr(f"{name} is not a number of hours.", f"{name} bukan jumlah jam."))
    return whole_number(text)


def optional_number(text: str) -> int | None:
    return None if text in NOTHING else whole_number(text)


def block_lengths(text: str) -> tuple[int, ...]:
    """From `2+2+1`, `2,2,1`, `2-2-1` or `2x2+1`, and from `2.2`, which is what Excel makes of `2,2`."""
    if text in NOTHING or as_number(text) == 0:
        return ()
    name = shown(text)
    if _DATE.fullmatch(text):
        raise TuischedError(
            tr(
                f"Excel has turned these blocks into the date {name}. Write them with plus signs, like 2+2+1.",
                f"Excel mengubah blok ini menjadi tanggal {name}. Tulis dengan tanda tambah, seperti 2+2+1.",
            )
        )
    lengths: list[int] = []
    bare = re.sub(r" ?[x×*] ?", "x", re.sub(rf"[.,]0+$| ?{_UNIT}|^['(]|\)$", "", text.lower()))
    for part in re.split(r" ?[-+,.;/–] ?| ", bare.strip()):
        found = re.fullmatch(r"(?:([1-9]\d?)x)?([1-9]\d{0,2})", part)
        if not found:
            raise TuischedError(
                tr(f"{name} is not a list of blocks such as 2+2+1.", f"{name} bukan daftar blok seperti 2+2+1.")
            )
        lengths += [int(found[2])] * int(found[1] or 1)
        if sum(lengths) > MAX_HOURS_PER_LESSON:
            most = PERIODS(MAX_HOURS_PER_LESSON)
            raise TuischedError(tr(f"A lesson has at most {most}.", f"Satu pelajaran paling banyak {most}."))
    return tuple(lengths)


def range_behind_date(text: str) -> str | None:
    """Excel turns a typed `3-4` into 3 April or 4 March. Either way, the smaller number came first."""
    found = _DATE.fullmatch(text)
    return "-".join(map(str, sorted(map(int, found.groups())))) if found else None


def is_yes(text: str) -> bool:
    return name_key(text) in _YES


def yes_or_no(text: str) -> bool:
    if not is_yes(text) and name_key(text) not in _NO and text not in NOTHING:
        name = shown(text)
        raise TuischedError(tr(f"{name} is neither yes nor no.", f"{name} bukan ya atau tidak."))
    return is_yes(text)


def yes_no_text(value: bool) -> str:
    return tr("yes", "ya") if value else tr("no", "tidak")


def word_list(text: str) -> tuple[str, ...]:
    return () if text in NOTHING else tuple(dict.fromkeys(unquote(part) for part in split_at(text, "[;,]")))


def word_list_text(words: tuple[str, ...]) -> str:
    return "; ".join(quote(word) if set(word) & set(';,"|') or word in NOTHING else word for word in words)
