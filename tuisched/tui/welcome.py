"""The first screen: try a sample, start a school, import a workbook, or reopen a project."""

from __future__ import annotations

from datetime import datetime
from pathlib import Path

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical

from tuisched import __version__
from tuisched.language import Phrase, tr
from tuisched.project.preferences import recent_projects
from tuisched.project.samples import open_sample, samples
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.page import Page
from tuisched.tui.projects.opening import ask_for_project, open_path
from tuisched.tui.text import moment
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.picker import Choice, Picker
from tuisched.tui.widgets.table import Column, Row, Table

_LOGO = ((0, 1, 2, 2), (0, 3, 3, 4), (5, 5, 1, 4))
_MENU = {
    Key("t", "sample", Phrase("Try a sample", "Coba contoh")): Phrase(
        "See a school solved in a minute", "Lihat jadwal tersusun dalam semenit"
    ),
    Key("n", "start", Phrase("Start a school", "Mulai sekolah baru")): Phrase(
        "Enter its week and lessons here", "Isi hari, jam, dan pelajaran di sini"
    ),
    Key("i,I", "import", Phrase("Import a workbook", "Impor buku kerja")): Phrase(
        "From Excel, CSV or FET", "Dari Excel, CSV, atau FET"
    ),
    Key("o,O", "open", Phrase("Open a project", "Buka proyek")): Phrase("A .tuisched file", "Berkas .tuisched"),
    Key("L", "language", Phrase("Bahasa Indonesia", "English")): Phrase("Ganti bahasa", "Switch language"),
}


class Welcome(Page):
    DEFAULT_CSS = """
    Welcome > Vertical { height: 1fr; align: center middle; }
    Welcome > Vertical > * { width: 76; max-width: 100%; }
    Welcome #logo { height: 4; padding: 0 1; }
    Welcome Table { height: auto; max-height: 17; }
    """
    BINDINGS = keymap(
        Key("enter", "choose", Phrase("choose", "pilih"), footer=True),
        *_MENU,
    )

    def __init__(self) -> None:
        super().__init__()
        self._menu: Table[Key | Path] = Table()

    def body(self) -> ComposeResult:
        with Vertical():
            yield Lines(self._draw_logo, id="logo")
            yield self._menu

    def on_screen_resume(self) -> None:
        self.redraw()

    def redraw(self) -> None:
        rows: list[Row[Key | Path]] = [
            Row(
                key, (Text(key.display, look().accent + look().heading), str(key.label), Text(str(about), look().muted))
            )
            for key, about in _MENU.items()
        ]
        rows += [
            Row(path, ("", tr("Reopen ", "Buka lagi ") + path.stem, Text(_about(path), look().muted)))
            for path in recent_projects()
        ]
        self._menu.show([Column(width=1), Column(), Column()], rows)
        super().redraw()

    async def action_choose(self) -> None:
        if isinstance(chosen := self._menu.current, Path):
            open_path(self.shell, chosen)
        elif chosen:
            await self.run_action(chosen.action)

    def action_sample(self) -> None:
        choices = [Choice(each.name, each.name, [str(each.description)]) for each in samples()]
        picker = Picker(tr("Try a sample", "Coba contoh"), choices)
        self.shell.ask(picker, lambda name: self.shell.open_project(open_sample(name)))

    def action_start(self) -> None:
        from tuisched.tui.data.start import start_school

        start_school(self.shell)

    def action_import(self) -> None:
        from tuisched.tui.importing.flow import start_import

        start_import(self.shell)

    def action_open(self) -> None:
        ask_for_project(self.shell)

    def action_language(self) -> None:
        self.shell.action_language()

    def _draw_logo(self, width: int) -> list[Text]:
        words = [
            Text.assemble(("tuisched", look().accent + look().heading), (f"  {__version__}", look().muted)),
            Text(
                tr(
                    "Timetables and duty rosters for schools and colleges",
                    "Jadwal pelajaran dan piket untuk sekolah dan kampus",
                )
            ),
            Text(tr("Every change is saved at once.", "Setiap perubahan langsung tersimpan."), look().muted),
        ]
        tiles = look().tiles
        return [
            Text.assemble(*(("██", tiles[hue % len(tiles)][0]) for hue in row), "   ", line)
            for row, line in zip(_LOGO, words, strict=True)
        ]


def _about(path: Path) -> str:
    try:
        return f"{moment(datetime.fromtimestamp(path.stat().st_mtime))}  {path.parent.name}"
    except OSError:
        return ""
