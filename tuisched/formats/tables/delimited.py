"""CSV files, in the encodings and with the separators that spreadsheets save."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

from tuisched.errors import Problem, TuischedError
from tuisched.formats.output import unguard_text
from tuisched.formats.tables.grid import CELLS, MAX_CELLS, Grid, require_size
from tuisched.language import tr
from tuisched.limits import require_within
from tuisched.model.text import shown

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_CHARACTERS = 20_000
_LONGEST_ROW = 100_000
_END = "\ufffe"


def read_delimited(content: bytes, name: str, place: str, encoding: str = "") -> tuple[Grid, list[Problem]]:
    text, problems = _decode(content, place, encoding)
    text = re.sub(r"\r+\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a\x00"))
    if "\x00" in text:
        raise TuischedError(tr(f"{place} is not a text file.", f"{place} bukan berkas teks."))
    text = re.sub(r"\A```\w*(?=\n)|^```\s*\Z", "", text, flags=re.MULTILINE)  # as pasted from a chat
    declared = re.match(r'"?sep=(.)"?(?=\n)', text, re.IGNORECASE)
    text = text[declared.end() :] if declared else text
    grid = Grid(name, place, delimiter=declared[1] if declared else _delimiter(text[:_SAMPLE_CHARACTERS]))
    # Excel pads with empty cells, so the count may be well above the limit before the file is too large.
    if (cells := text.count(grid.delimiter) + text.count("\n")) > 4 * MAX_CELLS:
        require_within(cells, MAX_CELLS, CELLS, place)
    number = 0
    try:
        # A quotation that is never closed swallows the end mark.
        rows = csv.reader(chain(_lines(text, grid), [_END]), delimiter=grid.delimiter, skipinitialspace=True)
        for row in rows:
            if row == [_END]:
                return grid, problems
            if row and row[-1].endswith(_END):
                break
            number += 1
            if any(row):
                grid.add_row(number, [unguard_text(cell) for cell in row])
    except (csv.Error, ValueError, TypeError):
        pass
    raise TuischedError(
        tr(
            f"{place}, row {number + 1}: a quotation mark is never closed, or a cell is far too long.",
            f"{place}, baris {number + 1}: ada tanda petik yang tidak ditutup, atau sel yang terlalu panjang.",
        )
    )


def _lines(text: str, grid: Grid) -> Iterator[str]:
    for line in io.StringIO(text):
        # Excel pads a row to 16,384 cells at most. A far longer one is refused before it is taken apart.
        if len(line) > _LONGEST_ROW and (separators := line.count(grid.delimiter)) > _LONGEST_ROW:
            require_size(grid.place, 1, separators + 1)
        yield line


def _decode(content: bytes, place: str, encoding: str) -> tuple[str, list[Problem]]:
    known = next((name for mark, name in _MARKS if content.startswith(mark)), encoding) or _unmarked_utf16(content)
    try:
        return content.decode(known or "utf-8"), []
    except (UnicodeError, LookupError):
        pass
    patched = content.decode("utf-8", "replace")
    if not known and len(re.findall("[^\x00-\x7f]", patched[:_SAMPLE_CHARACTERS])) > 2 * patched.count("\ufffd"):
        row = patched.count("\n", 0, patched.index("\ufffd")) + 1
        raise TuischedError(
            tr(
                f"{place}, row {row}: a character is not UTF-8, though the rest is. Type it again, and save the file.",
                f"{place}, baris {row}: ada huruf yang bukan UTF-8, padahal sisanya UTF-8. Ketik ulang, lalu simpan.",
            )
        )
    if not known:
        with suppress(UnicodeError):
            text = content.decode("cp1252")
            odd = re.search(r"[^\x00-\x7f]", text)
            start = odd.start() if odd else 0
            word, row = shown(text[max(0, start - 10) : start + 10]), text.count("\n", 0, start) + 1
            message = tr(
                f"{place} is not UTF-8, so it was read as Windows-1252. Check that {word} in row {row} looks right; "
                "if not, save the file as CSV UTF-8.",
                f"{place} bukan UTF-8, jadi dibaca sebagai Windows-1252. Periksa apakah {word} di baris {row} benar; "
                "jika tidak, simpan berkas sebagai CSV UTF-8.",
            )
            return text, [Problem("warning", message)]
    name = known or "UTF-8"
    raise TuischedError(
        tr(
            f"{place} cannot be read as {name} text. Save it as CSV UTF-8 or as .xlsx.",
            f"{place} tidak terbaca sebagai teks {name}. Simpan sebagai CSV UTF-8 atau .xlsx.",
        )
    )


def _unmarked_utf16(content: bytes) -> str:
    start = content[:200]
    for name, halves in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if halves.count(0) > len(start) / 4:
            return name
    return ""


def _delimiter(sample: str) -> str:
    """The one that gives most rows the same number of cells. Names hold commas, so counting would mislead."""

    def regularity(delimiter: str) -> tuple[int, int]:
        with suppress(csv.Error):
            rows = csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True)
            widths = Counter(len(row) for row in rows if len(row) > 1)
            return max(((count * min(width - 1, 2), width) for width, count in widths.items()), default=(0, 0))
        return 0, 0

    return max(",;\t|", key=regularity)
