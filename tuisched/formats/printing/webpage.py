"""A document as one HTML file, with no script and nothing to fetch."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from html import escape
from importlib.resources import files
from itertools import groupby
from pathlib import Path

from tuisched.formats.export_options import PAPERS
from tuisched.formats.output import writable_text, write_whole
from tuisched.formats.printing.content import Cell, Document, Legend, Line, Look, Section, Table
from tuisched.language import language, tr

_WIDER = 1.2  # than the layout's estimate, a screen font may be
_PRINT_SCALE = 0.86
_MOST_OPEN_LINKS = 24
_MOST_DRAWN_AT_ONCE = 150


def write_webpage(document: Document, path: Path) -> None:
    write_whole(path, writable_text("\n".join(_page(document))).encode())


def _page(document: Document) -> Iterator[str]:
    short, long = PAPERS[document.paper]
    yield f'<!doctype html>\n<html lang="{language()}">\n<head>\n<meta charset="utf-8">'
    yield '<meta name="viewport" content="width=device-width, initial-scale=1">'
    yield f"<title>{escape(document.title)}</title>\n<style>"
    yield files("tuisched.formats.printing").joinpath("page.css").read_text(encoding="utf-8")
    yield f"@page {{ size: {short:g}mm {long:g}mm; margin: 10mm; }}"
    yield f"@page landscape {{ size: {long:g}mm {short:g}mm; }}\n</style>\n</head>"
    yield '<body class="long">' if len(document.sections) > _MOST_DRAWN_AT_ONCE else "<body>"
    if len(document.sections) > 1:
        yield f'<h1 id="top">{escape(document.title)}</h1>'
        yield from _contents(document.sections)
        yield f'<a class="top" href="#top">{tr("Contents", "Daftar isi")}</a>'
    for number, section in enumerate(document.sections):
        yield from _section(section, number)
    yield "</body>\n</html>\n"


def _contents(sections: Sequence[Section]) -> Iterator[str]:
    yield "<nav>"
    for part, numbered in groupby(enumerate(sections), lambda each: each[1].part):
        links = [f'<a href="#s{number}" dir="auto">{escape(section.name)}</a>' for number, section in numbered]
        state = " open" if len(links) <= _MOST_OPEN_LINKS else ""
        listed = f"<div>{''.join(links)}</div>"
        yield f"<details{state}><summary>{escape(part)}</summary>{listed}</details>" if len(links) > 1 else listed
    yield "</nav>"


def _section(section: Section, number: int) -> Iterator[str]:
    shape = "landscape" if section.landscape else "upright"
    yield f'<section id="s{number}" class="{shape}" style="--size:{section.size * _PRINT_SCALE:.1f}pt"><header>'
    for position, title in enumerate(section.titles):
        tag = "p" if position else "h2"
        yield f'<{tag} dir="auto">{escape(title)}</{tag}>'
    yield "</header>"
    if section.agenda:
        yield '<div class="agenda">'
        for day in section.agenda:
            rows = (f"<tr>{_cell(when, 'th')}{_cell(what, 'td')}</tr>" for when, what in day.entries)
            yield f"<h3>{escape(day.name)}</h3><table>{''.join(rows)}</table>"
        yield "</div>"
    yield '<div class="scroll">'
    yield from _table(section.table)
    yield "</div>"
    yield from (f'<p class="note">{escape(note)}</p>' for note in section.notes)
    if section.legends or section.signature:
        yield f'<footer><div class="legend">{"".join(map(_legend, section.legends))}</div>'
        yield f'<div class="signature">{"".join(map(_line, section.signature))}</div></footer>'
    yield "</section>"


def _table(table: Table) -> Iterator[str]:
    total = sum(table.widths)
    roomy = ' class="roomy"' if table.growth > 2 else ""
    yield f'<table{roomy} style="min-width:{total * _WIDER:.0f}em">'
    yield "".join(f'<col style="width:{100 * width / total:.2f}%">' for width in table.widths)
    yield "<thead>"
    for row in range(table.rows):
        if row == table.heads or row in table.starts:
            yield "</thead>" if row == table.heads else "</tbody>"
            yield '<tbody class="ruled">' if row in table.starts else "<tbody>"
        cells = []
        for column in range(len(table.widths)):
            if cell := table.cells.get((row, column)):
                frozen = column + cell.columns <= table.frozen
                left = sum(table.widths[:column]) * _WIDER if frozen else None
                cells.append(_cell(cell, "th" if cell.look is Look.HEAD else "td", left, column in table.dividers))
        yield f"{'<tr class=thin>' if row in table.thin else '<tr>'}{''.join(cells)}</tr>"
    yield "</tbody></table>" if table.rows > table.heads else "</thead></table>"


def _cell(cell: Cell, tag: str, frozen_at: float | None = None, divided: bool = False) -> str:
    classes = {
        cell.look.name.lower(): cell.look is not Look.PLAIN,
        cell.align: cell.align != "center",
        "whole": not cell.wrap,
        "turned": cell.turned,
        "divided": divided,
        "frozen": frozen_at is not None,
    }
    styles = [f"background:#{cell.fill}"] if cell.fill else []
    if frozen_at is not None:
        styles.append(f"left:{frozen_at:.1f}em")
    attributes = {
        "class": " ".join(name for name, holds in classes.items() if holds),
        "style": ";".join(styles),
        "rowspan": cell.rows if cell.rows > 1 else "",
        "colspan": cell.columns if cell.columns > 1 else "",
    }
    inner = "".join(map(_line, cell.lines))
    if cell.bar:
        mark = "" if cell.bar.mark is None else f'<i style="left:{cell.bar.mark:.1%}"></i>'
        inner = f'<div class="bar"><span style="width:{cell.bar.length:.1%}"></span>{mark}</div>'
    written = "".join(f' {name}="{value}"' for name, value in attributes.items() if value)
    return f"<{tag}{written}>{inner}</{tag}>"


def _line(line: Line) -> str:
    names = " ".join(name for name, holds in (("b", line.bold), ("s", line.scale < 1), ("u", line.underline)) if holds)
    classes = f' class="{names}"' if names else ""
    direction = "" if line.text.isascii() else ' dir="auto"'
    return f"<div{classes}{_fill(line.fill)}{direction}>{escape(line.text)}</div>"


def _legend(legend: Legend) -> str:
    keys = (f"<p><b{_fill(key.fill)}>{escape(key.code)}</b><bdi>{escape(key.meaning)}</bdi></p>" for key in legend.keys)
    return f"<h3>{escape(legend.title)}</h3>{''.join(keys)}"


def _fill(shade: str) -> str:
    return f' style="background:#{shade}"' if shade else ""
