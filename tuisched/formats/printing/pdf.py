"""Pages as PDF."""

from __future__ import annotations

import logging
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

from fpdf import FPDF

from tuisched.errors import Problem
from tuisched.formats.output import write_whole
from tuisched.formats.printing.content import BAR_SHADE, Bar, Cell, Document, Line, Look, line, one_line
from tuisched.formats.printing.fonts import main_font, spare_fonts
from tuisched.formats.printing.layout import FOOT, MARGIN, Box, paginate, paper_size, usable_size
from tuisched.formats.printing.measure import LEADING, SIDE_PADDING, lines_height, wrapped
from tuisched.language import language, listing, tr

_BASELINE = 0.32  # below the middle of a line, in ems
_LAST_SIMPLE_LETTER = "\u02ff"

# Missing characters are reported to the user, by name.
for _library in ("fpdf", "fontTools"):
    logging.getLogger(_library).setLevel(logging.ERROR)


def write_pdf(document: Document, path: Path) -> list[Problem]:
    pages = [(section, page) for section in document.sections for page in paginate(section, document.paper)]
    texts = {each.text for _, page in pages for box in page.boxes for each in box.cell.lines}
    texts.add(one_line(document.title))
    spares, missing = spare_fonts(set("".join(texts)))
    pen = _Pen(spares, missing)
    pen.pdf.set_title(one_line(document.title))
    previous = None
    for _, sheet in groupby(pages, lambda each: each[0].titles):
        together = list(sheet)
        for number, (section, page) in enumerate(together, 1):
            pen.pdf.add_page(format=paper_size(document.paper, section.landscape))
            if previous is None or previous.part != section.part:
                pen.pdf.start_section(one_line(section.part))
            if previous is not section and section.name != section.part:
                pen.pdf.start_section(one_line(section.name), level=1)
            previous = section
            pen.draw(page.boxes)
            if len(together) > 1:
                width, height = usable_size(document.paper, section.landscape)
                count = Cell((line(f"{number} / {len(together)}"),), Look.BARE, "right")
                pen.draw([Box(0, height + 3, width, height + FOOT + 3, count, 7)])
    write_whole(path, bytes(pen.pdf.output()))
    return list(_missing_warnings(missing, texts))


def _missing_warnings(missing: set[str], texts: set[str]) -> Iterator[Problem]:
    """One for each name: the shortest text that shows all of its missing characters."""
    lacking = sorted((-len(own), len(text), text) for text in texts if (own := missing.intersection(text)))
    told: set[str] = set()
    for _, _, text in lacking:
        if chars := [char for char in dict.fromkeys(text) if char in missing and char not in told]:
            told.update(chars)
            what = listing((f"U+{ord(char):04X} {unicodedata.name(char, '')}".strip() for char in chars), 4)
            message = tr(
                f'The PDF shows "?" in "{text}", because no font on this computer has {what}. '
                "Install such a font, or export to .xlsx or .html.",
                f'PDF menampilkan "?" pada "{text}", karena tidak ada huruf di komputer ini yang memuat {what}. '
                "Pasang huruf yang memuatnya, atau ekspor ke .xlsx atau .html.",
            )
            yield Problem("warning", message)


class _Pen:
    def __init__(self, spares: Sequence[Path], missing: set[str]) -> None:
        self.pdf = pdf = FPDF(unit="pt")
        pdf.set_auto_page_break(False)
        pdf.set_creator("tuisched")
        pdf.set_lang(language())
        pdf.c_margin = 0
        pdf.add_font("main", "", main_font(False))
        pdf.add_font("main", "B", main_font(True))
        for number, spare in enumerate(spares):
            pdf.add_font(f"spare{number}", "", spare)
        if spares:
            pdf.set_fallback_fonts([f"spare{number}" for number in range(len(spares))], exact_match=False)
        self._replacements = {ord(char): "?" for char in missing}
        self._widths: dict[tuple[str, bool], float] = {}
        self._shade = ""

    def draw(self, boxes: Sequence[Box]) -> None:
        boxes = [
            box._replace(
                left=box.left + MARGIN, right=box.right + MARGIN, top=box.top + MARGIN, bottom=box.bottom + MARGIN
            )
            for box in boxes
        ]
        for box in boxes:
            self._fill(box.cell.shade, box.left, box.top, box.right, box.bottom)
            if box.cell.bar:
                self._bar(box, box.cell.bar)
            if box.cell.turned:
                self._turned_text(box)
            elif box.cell.lines:
                self._text(box)
        self.pdf.set_line_width(0.35)
        self.pdf.set_draw_color(120)
        for box in boxes:
            if box.cell.look is not Look.BARE:
                self.pdf.rect(box.left, box.top, box.right - box.left, box.bottom - box.top)
        self.pdf.set_line_width(0.9)
        self.pdf.set_draw_color(0)
        for box in boxes:
            if box.ruled:
                self.pdf.line(box.left, box.top, box.right, box.top)
            if box.divided:
                self.pdf.line(box.left, box.top, box.left, box.bottom)

    def _fill(self, shade: str, left: float, top: float, right: float, bottom: float) -> None:
        if shade:
            if shade != self._shade:
                self.pdf.set_fill_color(*bytes.fromhex(shade))
                self._shade = shade
            self.pdf.rect(left, top, right - left, bottom - top, "F")

    def _bar(self, box: Box, bar: Bar) -> None:
        inset = 0.3 * box.size
        left, span = box.left + inset, box.right - box.left - 2 * inset
        self._fill(BAR_SHADE, left, box.top + inset, left + span * bar.length, box.bottom - inset)
        if bar.mark is not None:
            self._fill("000000", left + span * bar.mark - 0.8, box.top, left + span * bar.mark + 0.8, box.bottom)

    def _turned_text(self, box: Box) -> None:
        x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
        across, along = (box.right - box.left) / 2, (box.bottom - box.top) / 2
        with self.pdf.rotation(90, x, y):
            self._text(box._replace(left=x - along, right=x + along, top=y - across, bottom=y + across))

    def _text(self, box: Box) -> None:
        lines = wrapped(box.cell, (box.right - box.left) / box.size)
        size = min(box.size, (box.bottom - box.top) / lines_height(lines))
        top = (box.top + box.bottom - sum(each.scale for each in lines) * LEADING * size) / 2
        for position, each in enumerate(lines):
            bottom = top + each.scale * LEADING * size
            last = position == len(lines) - 1
            self._fill(each.fill, box.left, top if position else box.top, box.right, box.bottom if last else bottom)
            if each.text:
                self._line(box, each, size * each.scale, (top + bottom) / 2)
            top = bottom

    def _line(self, box: Box, shown: Line, size: float, middle: float) -> None:
        pdf, text, style = self.pdf, shown.text.translate(self._replacements), "B" if shown.bold else ""
        # Shaping is slow, and Latin letters do without.
        shaped = any(char > _LAST_SIMPLE_LETTER and char not in "–’" for char in text)
        pdf.set_text_shaping(shaped)
        if (text, shown.bold) not in self._widths:
            pdf.set_font("main", style, size)
            self._widths[text, shown.bold] = max(pdf.get_string_width(text) / size, 0.01)
        padding = SIDE_PADDING * box.size
        size = min(size, max(box.right - box.left - padding, 1) / self._widths[text, shown.bold])
        width = self._widths[text, shown.bold] * size
        spare = box.right - box.left - width
        side = min(padding, spare / 2)
        left = box.left + {"left": side, "center": spare / 2, "right": spare - side}[box.cell.align]
        pdf.set_font("main", style + "U" * shown.underline, size)
        if shaped:
            pdf.set_xy(left, middle - size / 2)
            pdf.cell(width, size, text)
        else:
            pdf.text(left, middle + _BASELINE * size, text)
