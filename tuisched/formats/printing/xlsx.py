"""Pages as worksheets that are set up for printing."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from itertools import groupby, pairwise
from typing import Any, cast

from openpyxl import Workbook
from openpyxl.cell.cell import Cell as SheetCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from tuisched.formats.output import PRINTED_SHEET_MARK, set_text, writable_text
from tuisched.formats.printing.content import BAR_SHADE, Cell, Document, Line, Look, Section, one_line
from tuisched.formats.printing.layout import MARGIN, Box, Page, paginate

MOST_TABS = 60  # beyond this, like sections follow each other on one sheet

_PAPER_CODES = {"Letter": 1, "A3": 8, "A4": 9, "F4": 14}  # 14 is Folio, which is what printers call F4
_FONT, _FONT_SCALE = "Arial", 0.88  # every spreadsheet has it or a twin, but it runs wider than the PDF's
_POINTS_PER_CHARACTER = 5.6  # of Arial 10, the unit of column widths
_ROW_SCALE = 0.97  # printers round row heights, and a page that overflows would leave a stray one
_MOST_BREAKS = 1000
_TALLEST_ROW = 400.0
_MOST_NAME = 31
_THIN, _DIVIDER, _HEAVY = (Side(style, color="FF000000") for style in ("hair", "thin", "medium"))


def printed_book(document: Document) -> Workbook:
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.title, book.properties.creator = writable_text(document.title), "tuisched"
    _set_default_font(book)
    styles: dict[object, Any] = {}
    many = len(document.sections) > MOST_TABS
    for _, like in groupby(document.sections, _shape if many else id):
        sections = list(like)
        pages = [page for section in sections for page in paginate(section, document.paper)]
        for first in range(0, len(pages), _MOST_BREAKS):
            name = sections[0].name if len(sections) == 1 else sections[0].part
            sheet = book.create_sheet(_sheet_name(name, book.sheetnames))
            _set_up(sheet, document.paper, sections[0].landscape)
            _Sheet(sheet, pages[first : first + _MOST_BREAKS], styles).draw()
    return book


def _set_default_font(book: Any) -> None:
    """Column widths count its digits, and a computer without Calibri would widen them by a third."""
    font = Font(name=_FONT, size=10)
    book._fonts = IndexedList([font])
    book._named_styles["Normal"].font = font


def _shape(section: Section) -> object:
    return section.part, section.landscape, section.table.widths


def _sheet_name(name: str, taken: Sequence[str]) -> str:
    base = PRINTED_SHEET_MARK + (re.sub(r"[/\\*?:\[\]]", "-", one_line(writable_text(name))) or "-")
    used, count = {each.casefold() for each in taken}, 1
    while True:
        ending = f" ({count})" if count > 1 else ""
        # Excel counts UTF-16 units, and refuses an apostrophe at the end.
        short = base.encode("utf-16-le")[: 2 * (_MOST_NAME - len(ending))].decode("utf-16-le", "ignore")
        if (found := short.rstrip("'") + ending).casefold() not in used:
            return found
        count += 1


def _set_up(sheet: Worksheet, paper: str, landscape: bool) -> None:
    sheet.sheet_view.showGridLines = False
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.page_setup.paperSize = _PAPER_CODES[paper]
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToWidth = 1
    sheet.print_options.horizontalCentered = True
    edge = MARGIN / 72
    sheet.page_margins = PageMargins(edge, edge, edge, edge, header=0.2, footer=0.2)


def _merged_edges(fixed: Iterable[float], others: Iterable[float], nearest: float) -> list[float]:
    """The fixed edges, and those of the others that are not within `nearest` of one already there."""
    edges = sorted(fixed)
    for edge in sorted(set(others)):
        if abs(edges[_closest(edges, edge)] - edge) > nearest:
            edges.insert(bisect_left(edges, edge), edge)
    return edges


def _closest(edges: Sequence[float], edge: float) -> int:
    after = min(bisect_left(edges, edge), len(edges) - 1)
    return after - 1 if after and edge - edges[after - 1] < edges[after] - edge else after


def _pieces(box: Box) -> Iterator[Box]:
    """A bar becomes shaded cells, which print solid in every spreadsheet program."""
    bar, width = box.cell.bar, box.right - box.left
    if bar is None:
        yield box
        return
    for start, end in pairwise(sorted({0.0, bar.length, bar.mark or 0.0, 1.0})):
        cell = Cell(fill=BAR_SHADE if end <= bar.length else "")
        yield Box(
            box.left + start * width,
            box.top,
            box.left + end * width,
            box.bottom,
            cell,
            box.size,
            divided=start == bar.mark,
        )


class _Sheet:
    """Every edge of a box becomes an edge of a row or column."""

    def __init__(self, sheet: Worksheet, pages: Sequence[Page], styles: dict[object, Any]) -> None:
        self.sheet, self.styles = sheet, styles
        self.pages = [[piece for box in page.boxes for piece in _pieces(box)] for page in pages]
        sides = (side for page in self.pages for box in page for side in (box.left, box.right))
        self.columns = _merged_edges(pages[0].columns, sides, 3.0)

    def draw(self) -> None:
        sheet, done = self.sheet, 0
        for number, (left, right) in enumerate(pairwise(self.columns), 1):
            sheet.column_dimensions[get_column_letter(number)].width = (right - left) / _POINTS_PER_CHARACTER
        for page in self.pages:
            if done:
                sheet.row_breaks.append(Break(id=done))
            rows = _merged_edges([0.0], (side for box in page for side in (box.top, box.bottom)), 1.0)
            rows = _merged_edges(rows, (rows[-1] * step / 4 for step in range(4)), _TALLEST_ROW / 5)
            for number, (top, bottom) in enumerate(pairwise(rows), done + 1):
                sheet.row_dimensions[number].height = round(min((bottom - top) * _ROW_SCALE, _TALLEST_ROW), 2)
            for box in page:
                first, last = _closest(self.columns, box.left) + 1, _closest(self.columns, box.right)
                top, bottom = done + _closest(rows, box.top) + 1, done + _closest(rows, box.bottom)
                if first <= last and top <= bottom:
                    self._box(box, first, top, last, bottom)
            done += len(rows) - 1
        sheet.print_area = f"A1:{get_column_letter(len(self.columns) - 1)}{done}"
        sheet.page_setup.fitToHeight = 1 if len(self.pages) == 1 else 0

    def _box(self, box: Box, first: int, top: int, last: int, bottom: int) -> None:
        cell, content = cast(SheetCell, self.sheet.cell(top, first)), box.cell
        self._style(cell, box)
        if (first, top) != (last, bottom):
            # `merge_cells` compares each range with all before it, which takes minutes for a large school.
            self.sheet.merged_cells.ranges.add(CellRange(min_col=first, min_row=top, max_col=last, max_row=bottom))
            if content.look is not Look.BARE:
                for row in range(top, bottom + 1):
                    for column in range(first + (row == top), last + 1):
                        self._style(
                            self.sheet.cell(row, column),
                            box._replace(ruled=box.ruled and row == top, divided=box.divided and column == first),
                        )
        if content.number is not None:
            cell.value = content.number
            if content.lines[0].text.endswith("%"):
                cell.number_format = "0%"
        elif len({each[1:3] for each in content.lines}) > 1:
            cell.value = _rich_text(content.lines, box.size)
        elif content.lines:
            set_text(cell, "\n".join(each.text for each in content.lines))

    def _style(self, cell: Any, box: Box) -> None:
        content = box.cell
        first = content.lines[0] if content.lines else Line("")
        fills = {each.fill for each in content.lines}
        shade = content.shade or (first.fill if len(fills) == 1 else "")
        wrap = (content.wrap and not content.turned) or len(content.lines) > 1
        key = (
            first.bold,
            box.size * first.scale,
            shade,
            content.look,
            content.align,
            wrap,
            content.turned,
            box.ruled,
            box.divided,
        )
        if key not in self.styles:
            cell.font = Font(name=_FONT, size=_font_size(box.size, first), bold=first.bold)
            turn = 90 if content.turned else 0
            cell.alignment = Alignment(content.align, "center", turn, wrap_text=wrap, shrink_to_fit=not wrap)
            if shade:
                cell.fill = PatternFill("solid", fgColor=f"FF{shade}")
            if content.look is not Look.BARE:
                cell.border = Border(_DIVIDER if box.divided else _THIN, _THIN, _HEAVY if box.ruled else _THIN, _THIN)
            self.styles[key] = copy(cell._style)
        # Assigning the parts again would hash each of them for every cell.
        cell._style = copy(self.styles[key])


def _font_size(size: float, line: Line) -> float:
    return round(size * line.scale * _FONT_SCALE, 1)


def _rich_text(lines: Sequence[Line], size: float) -> CellRichText:
    blocks, before = [], ""
    for each in lines:
        if each.text:  # Excel takes a run of nothing but white space for damage
            font = InlineFont(_FONT, sz=_font_size(size, each), b=each.bold, u="single" if each.underline else None)
            blocks.append(TextBlock(font, before + writable_text(each.text)))
            before = ""
        before += "\n"
    return CellRichText(blocks)
