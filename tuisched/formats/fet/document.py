"""A FET file as XML elements, with the spellings of versions 5, 6 and 7 made one."""

from __future__ import annotations

import codecs
import re
from functools import lru_cache
from xml.etree.ElementTree import Element, ParseError, XMLParser
from xml.parsers import expat

from tuisched.errors import TuischedError
from tuisched.language import Noun, tr
from tuisched.limits import require_within
from tuisched.model.text import shown

MAX_ELEMENTS = 2_000_000

_ELEMENTS = Noun("XML element", "XML elements", "elemen XML")
_SAME_FIELD = {
    "Teacher_Name": "Teacher",
    "Students_Name": "Students",
    "Subject_Name": "Subject",
    "Activity_Tag_Name": "Activity_Tag",
    "Subject_Tag": "Activity_Tag",
    "Subject_Tag_Name": "Activity_Tag",
    "Preferred_Day": "Day",
    "Preferred_Hour": "Hour",
    "Preferred_Starting_Day": "Day",
    "Preferred_Starting_Hour": "Hour",
    "Selected_Day": "Day",
    "Selected_Hour": "Hour",
    "Preferred_Room": "Room",
    "Room_Name": "Room",
    "Break_Time": "Time",
    "Not_Available_Time": "Time",
    "Preferred_Time": "Time",
    "Preferred_Time_Slot": "Time",
    "Preferred_Starting_Time": "Time",
    "Selected_Time_Slot": "Time",
    "Adjacent_If_Broken": "Consecutive_If_Same_Day",
    "Number_Of_Students": "Number_of_Students",
}


class Fault(Exception):
    """What is wrong with one element. Whoever catches it adds the file and the place."""


class Fields:
    """An element's children by name."""

    __slots__ = ("children", "element")

    def __init__(self, element: Element) -> None:
        children: dict[str, list[Element]] = {}
        for child in element:
            name = child.tag
            if name in _SAME_FIELD:
                name = _SAME_FIELD[name]
            if name in children:
                children[name].append(child)
            else:
                children[name] = [child]
        self.element, self.children = element, children

    def each(self, name: str) -> list[Element]:
        return self.children.get(name, [])

    def texts(self, name: str) -> list[str]:
        return [child.text or "" for child in self.children.get(name, ())]

    def text(self, name: str) -> str:
        found = self.children.get(name)
        return (found[0].text or "") if found else ""

    def flag(self, name: str, default: bool = False) -> bool:
        text = self.text(name).strip().lower()
        if text not in ("", "true", "yes", "1", "false", "no", "0"):
            raise Fault(
                tr(
                    f"{name} is {shown(text)}, not true or false.",
                    f"{name} berisi {shown(text)}, bukan true atau false.",
                )
            )
        return text in ("true", "yes", "1") if text else default

    def whole(self, name: str, default: int | None = None, least: int = 0, most: int = 999_999_999) -> int:
        text = self.text(name)
        return default if default is not None and not text.strip() else whole_number(name, text, least, most)


def field_name(tag: str) -> str:
    return _SAME_FIELD.get(tag, tag)


def whole_number(name: str, text: str, least: int = 0, most: int = 999_999_999) -> int:
    text = text.strip()
    if text.isdecimal() and len(text) < 10 and least <= (number := int(text)) <= most:
        return number
    raise Fault(
        tr(
            f"{name} is {shown(text)}, and must be a whole number from {least} to {most}.",
            f"{name} berisi {shown(text)}, padahal harus bilangan bulat dari {least} sampai {most}.",
        )
    )


@lru_cache(maxsize=256)
def weight_of(text: str) -> float | None:
    """None for FET's 100%, which is a must."""
    text = text.strip().replace(",", ".") or "100"
    if not re.fullmatch(r"\d+(\.\d*)?([eE][-+]?\d+)?", text) or float(text) > 100:
        raise Fault(
            tr(
                f"The weight is {shown(text)}, and must be from 0 to 100.",
                f"Bobotnya {shown(text)}, padahal harus dari 0 sampai 100.",
            )
        )
    return None if float(text) == 100 else float(text)


class _RootReached(Exception):
    pass


def parse(content: bytes, name: str) -> Element:
    encoding = None
    # Notepad saves as UTF-16 and leaves the file's own word that it is UTF-8.
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        content, encoding = content.decode("utf-16", "replace").encode(), "utf-8"
    content = content.lstrip()
    if content.count(b"<") > MAX_ELEMENTS:
        require_within(content.count(b"<") - content.count(b"</"), MAX_ELEMENTS, _ELEMENTS, name)
    try:
        _refuse_declarations(content, encoding, name)
        parser = XMLParser(encoding=encoding)
        parser.feed(content)
        root = parser.close()
    except (ParseError, expat.ExpatError) as error:
        line = error.position[0] if isinstance(error, ParseError) else error.lineno
        raise TuischedError(_damage(content, line, name)) from None
    except (ValueError, LookupError):
        raise TuischedError(
            tr(
                f"{name} is in an encoding that cannot be read. Save it again in FET.",
                f"Pengodean {name} tidak bisa dibaca. Simpan ulang berkas itu di FET.",
            )
        ) from None
    if root.tag.lower() != "fet":
        raise TuischedError(tr(f"{name} is not a FET file.", f"{name} bukan berkas FET."))
    return root


def _damage(content: bytes, line: int, name: str) -> str:
    if not content:
        return tr(f"{name} is empty.", f"{name} kosong.")
    try:
        content.decode()
    except UnicodeDecodeError as error:
        if line > 1 and content.count(b"\n", 0, error.start) + 1 == line:
            return tr(
                f"{name} has a letter at line {line} that is not in UTF-8. Save the file again as UTF-8.",
                f"{name} memuat huruf yang bukan UTF-8 pada baris {line}. Simpan ulang berkasnya sebagai UTF-8.",
            )
    return tr(
        f"{name} is not a FET file, or is damaged at line {line}.",
        f"{name} bukan berkas FET, atau rusak pada baris {line}.",
    )


def _refuse_declarations(content: bytes, encoding: str | None, name: str) -> None:
    """Entities are declared before the root, so a look at that much lets the fast parser read the rest."""

    def refuse(*_: object) -> None:
        raise TuischedError(
            tr(
                f"{name} declares XML entities or attributes, which FET files never do.",
                f"{name} mendeklarasikan entitas atau atribut XML, yang tidak pernah ada dalam berkas FET.",
            )
        )

    def stop(*_: object) -> None:
        raise _RootReached

    parser = expat.ParserCreate(encoding)
    parser.EntityDeclHandler = parser.AttlistDeclHandler = refuse
    parser.StartElementHandler = stop
    try:
        parser.Parse(content, True)
    except _RootReached:
        return
