"""Makes docs/screenshot.svg by running the app on the MTs sample: `python docs/make_screenshot.py`."""

from __future__ import annotations

import asyncio
import os
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import replace
from html import escape
from pathlib import Path

from rich.segment import Segment
from rich.style import Style

from tuisched.language import set_language
from tuisched.project.samples import open_sample
from tuisched.solve.options import Options
from tuisched.solve.run import solve
from tuisched.tui.app import Shell

COLUMNS, LINES = 118, 25
WIDTH, HEIGHT, MARGIN = 9, 20, 10
# Drawn as shapes, since fonts leave gaps between these. Each is left, top, width and height within its cell.
SHAPES = {"▌": (0, 0, 4, HEIGHT), "│": (0, 0, 1, HEIGHT), "━": (0, 9, WIDTH, 3), "░": (0, 9, WIDTH, 1)}


async def screen() -> list[list[Segment]]:
    with open_sample() as project:
        school = project.plan.school
        solved = solve(school, (), Options(seed=1, workers=1)).timetable
        wished = {number for number, subject in school.subjects.items() if subject.code in ("PJOK", "QH")}
        pinned = tuple(replace(block, pinned=school.lessons[block.lesson].subject in wished) for block in solved)
        project.apply(replace(project.plan, timetable=pinned), "Solve")
    shell = Shell(project.path)
    async with shell.run_test(size=(COLUMNS, LINES)) as pilot:
        await pilot.press("right", "right", "down", "down")
        await shell.type_ahead.drained()
        await pilot.pause()
        return [list(strip) for strip in shell.screen._compositor.render_strips()]


def shapes(line: Iterable[Segment], top: int) -> Iterator[str]:
    left = 0
    for segment in line:
        style, width = segment.style or Style(), segment.cell_length * WIDTH
        ink, paper = (colour.get_truecolor().hex if colour else "none" for colour in (style.color, style.bgcolor))
        yield f'<rect x="{left}" y="{top}" width="{width}" height="{HEIGHT}" fill="{paper}"/>'
        letters = {}
        for at, letter in enumerate(segment.text):
            if letter in SHAPES:
                x, y, wide, high = SHAPES[letter]
                yield f'<rect x="{left + at * WIDTH + x}" y="{top + y}" width="{wide}" height="{high}" fill="{ink}"/>'
            elif letter != " ":
                letters[left + at * WIDTH] = letter
        weight = ' font-weight="bold"' if style.bold else ""
        if letters:
            spans = "".join(f'<tspan x="{x}">{escape(letter)}</tspan>' for x, letter in letters.items())
            yield f'<text y="{top + 15}" fill="{ink}"{weight}>{spans}</text>'
        left += width


def picture(lines: list[list[Segment]]) -> str:
    """Textual's own export fetches a font from the web, which a README's picture may not do."""
    width, height = COLUMNS * WIDTH + 2 * MARGIN, LINES * HEIGHT + 2 * MARGIN
    body = "\n".join("".join(shapes(line, at * HEIGHT)) for at, line in enumerate(lines))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" height="{height}">\n'
        "<title>tuisched: one class's week, solved</title>\n"
        f'<rect width="{width}" height="{height}" rx="8" fill="#17191d"/>\n'
        f'<g transform="translate({MARGIN} {MARGIN})" font-size="15" shape-rendering="crispEdges"'
        f' font-family="DejaVu Sans Mono, Menlo, Consolas, monospace">\n{body}\n</g></svg>\n'
    )


def main() -> None:
    for name in ("NO_COLOR", "COLORFGBG", "LC_ALL", "LANG"):
        os.environ.pop(name, None)
    set_language("en")
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(TUISCHED_DATA_DIR=folder, TERM="xterm-256color", COLORTERM="truecolor")
        Path(__file__).with_name("screenshot.svg").write_text(picture(asyncio.run(screen())), encoding="utf-8")


if __name__ == "__main__":
    main()
