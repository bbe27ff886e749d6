"""A first pass over an .xlsx or .ods file.

The library that reads the values fills a whole rectangle in memory, and is silent about failed formulas and about
the merged cells of an .ods file. This pass streams, refuses what is too large, and notes the rest.
"""

from __future__ import annotations

import posixpath
import re
from dataclasses import dataclass, field
from xml.parsers import expat
from zipfile import ZipFile

from tuisched.errors import TuischedError
from tuisched.formats.output import is_printed_sheet
from tuisched.formats.tables.grid import (
    CELLS,
    MAX_CELLS,
    MAX_SHEETS,
    SHEETS,
    UNCALCULATED,
    Merge,
    megabytes,
    require_size,
    sheet_place,
)
from tuisched.language import Noun, tr
from tuisched.limits import MAX_UNPACKED_BYTES, require_within
from tuisched.model.text import clean_name

_UNPACKED = Noun("MB once unpacked", "MB once unpacked", "MB setelah dibongkar")
_MOST_ELEMENTS = 3 * MAX_CELLS
_ADDRESS = re.compile(r"\$?([A-Za-z]+)\$?(\d+)")


@dataclass
class Notes:
    """What a sheet's values do not tell."""

    place: str
    rows: int = 0
    columns: int = 0
    merges: list[Merge] = field(default_factory=list)
    failed: dict[tuple[int, int], str] = field(default_factory=dict)


def survey(archive: ZipFile, file: str) -> dict[str, Notes]:
    require_within(
        megabytes(sum(part.file_size for part in archive.infolist())), MAX_UNPACKED_BYTES / 1e6, _UNPACKED, file
    )
    walker = _OpenDocument(archive, file) if "content.xml" in archive.namelist() else _OfficeOpen(archive, file)
    walker.run()
    return walker.sheets


class _Walker:
    def __init__(self, archive: ZipFile, file: str) -> None:
        self.archive, self.file = archive, file
        self.sheets: dict[str, Notes] = {}
        self.notes = Notes(file)
        self.row = self.column = self.characters = self._elements = self._values = self._all_characters = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None: ...

    def end(self, tag: str) -> None: ...

    def text(self, text: str) -> None:
        self.characters += len(text)

    def walk(self, part: str) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = self._refuse_entities
        parser.StartElementHandler = lambda tag, attributes: self.start(tag[tag.find(":") + 1 :], attributes)
        parser.EndElementHandler = lambda tag: self.end(tag[tag.find(":") + 1 :])
        parser.CharacterDataHandler = self.text
        self._count(part)
        with self.archive.open(part) as stream:
            while chunk := stream.read(1 << 20):
                parser.Parse(chunk, False)
        parser.Parse(b"", True)

    def _count(self, part: str) -> None:
        """Counting bytes is many times quicker than parsing them, so a refusal comes soon."""
        with self.archive.open(part) as stream:
            while chunk := stream.read(1 << 20):
                self._elements += chunk.count(b"<") - chunk.count(b"</")
                self._values += chunk.count(b"<v>")
        require_within(self._values, MAX_CELLS, CELLS, self.file)
        if self._elements > _MOST_ELEMENTS:  # empty cells, which cost as much to walk through
            require_within(self._elements, MAX_CELLS, CELLS, self.file)

    def open_sheet(self, name: str) -> None:
        self.notes = self.sheets[name] = Notes(sheet_place(self.file, clean_name(name)))
        self.row = self.column = 0
        require_within(len(self.sheets), MAX_SHEETS, SHEETS, self.file)

    def reach(self, row: int, columns: int, characters: int) -> None:
        notes = self.notes
        self._all_characters += characters
        if self._all_characters > MAX_UNPACKED_BYTES / 4:
            require_within(megabytes(4 * self._all_characters), MAX_UNPACKED_BYTES / 1e6, _UNPACKED, self.file)
        if row > notes.rows or columns > notes.columns:
            notes.rows, notes.columns = max(row, notes.rows), max(columns, notes.columns)
            require_size(notes.place, notes.rows, notes.columns)

    def _refuse_entities(self, *_: object) -> None:
        raise TuischedError(
            tr(
                f"{self.file} declares XML entities, which no spreadsheet program writes, so it is not read.",
                f"{self.file} memuat deklarasi entitas XML yang tidak lazim pada lembar kerja, jadi tidak dibaca.",
            )
        )


class _OfficeOpen(_Walker):
    def run(self) -> None:
        self._parts: dict[str, str] = {}
        self._listed: dict[str, str] = {}
        self._string_lengths: list[int] = []
        self._type = self._value = ""
        self._seen: set[str] = set()
        names = {name.lower().replace("\\", "/"): name for name in self.archive.namelist()}
        self.walk(names["xl/_rels/workbook.xml.rels"])
        self.walk(names["xl/workbook.xml"])
        for part in ("xl/sharedstrings.xml", "xl/styles.xml"):
            if part in names:
                self.walk(names[part])
        for name, relation in list(self._listed.items()):
            self.open_sheet(name)
            target = posixpath.normpath(posixpath.join("/xl", self._parts.get(relation, ""))).lower()
            part = names.get(target[1:]) or names.get(target[4:], "")
            if part and not is_printed_sheet(name):
                self.walk(part)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "c":
            if "r" in attributes:
                self.row, self.column = _position(attributes["r"])
            self._type, self._value, self.characters, self._seen = attributes.get("t", ""), "", 0, set()
        elif tag in ("v", "f", "is"):
            self._seen.add(tag)
            self._value = ""
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif tag == "si":
            self.characters = 0
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self.notes.merges.append(Merge(*_position(first), *_position(last or first)))
        elif tag == "Relationship":
            self._parts[attributes["Id"]] = attributes["Target"]
        elif tag == "sheet":
            self._listed[attributes["name"]] = next((to for key, to in attributes.items() if key.endswith(":id")), "")

    def text(self, text: str) -> None:
        self.characters += len(text)
        self._value = text

    def end(self, tag: str) -> None:
        if tag == "v":
            if self._type == "s" and self._value.strip():
                self.characters = self._string_lengths[int(self._value)]
            elif self._type == "e":
                self.notes.failed[self.row, self.column] = self._value
            elif not self._value and self._type != "str":
                self._seen.discard("v")
        elif tag == "c":
            if self._seen:
                self.reach(self.row, self.column + 1, self.characters)
                if self._seen == {"f"}:
                    self.notes.failed[self.row, self.column] = UNCALCULATED
            self.column += 1
        elif tag == "si":
            self._string_lengths.append(self.characters)


class _OpenDocument(_Walker):
    def run(self) -> None:
        self._height = 1
        self._cell: dict[str, str] = {}
        self.walk("content.xml")

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table":
            self.open_sheet(attributes.get("table:name", ""))
        elif tag == "table-row":
            self._height, self.column = _count(attributes, "table:number-rows-repeated"), 0
        elif tag in ("table-cell", "covered-table-cell"):
            self._cell, self.characters = attributes, 0
        elif tag == "s":
            self.characters += _count(attributes, "text:c")

    def end(self, tag: str) -> None:
        if tag == "table-row":
            self.row += self._height
        elif tag in ("table-cell", "covered-table-cell"):
            cell, row, width = self._cell, self.row + 1, _count(self._cell, "table:number-columns-repeated")
            if self.characters or any(key.startswith("office:") or key == "table:formula" for key in cell):
                self.reach(self.row + self._height, self.column + width, self.characters * width * self._height)
                down, across = _count(cell, "table:number-rows-spanned"), _count(cell, "table:number-columns-spanned")
                if down > 1 or across > 1:
                    self.notes.merges.append(Merge(row, self.column, row + down - 1, self.column + across - 1))
                if cell.get("calcext:value-type") == "error":
                    self.notes.failed[row, self.column] = "#VALUE!"
            self.column += width


def _count(attributes: dict[str, str], key: str) -> int:
    count = int(attributes.get(key, 1))
    if count < 0:
        raise ValueError(key)
    return count


def _position(address: str) -> tuple[int, int]:
    found = _ADDRESS.fullmatch(address)
    if not found:
        raise ValueError(address)
    column = 0
    for letter in found[1][:8].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(found[2]), column - 1
