"""The project's settings, listed, each changed in a small form."""

from __future__ import annotations

from rich.text import Text
from textual.app import ComposeResult

from tuisched.language import Phrase, tr
from tuisched.project.editing.draft import Draft
from tuisched.project.editing.settings import ENTRIES, change_settings
from tuisched.tui.data.editing import ask_edit, fields_for
from tuisched.tui.data.section import Section
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.text import one_line
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.table import Column, Row, Table


class SettingsList(Section):
    DEFAULT_CSS = "SettingsList > Table { margin-top: 1; } SettingsList > Lines { height: 4; padding: 0 1; }"
    BINDINGS = keymap(
        Key("enter,e", "edit", Phrase("edit", "ubah"), Phrase("Edit this setting", "Ubah pengaturan ini"), footer=True)
    )

    def __init__(self) -> None:
        super().__init__()
        self._table: Table[int] = Table()
        self._below = Lines(self._draw_below)

    def compose(self) -> ComposeResult:
        yield self._table
        yield self._below

    def refresh_content(self) -> None:
        draft, rows = Draft(self.plan), []
        for at, entry in enumerate(ENTRIES):
            text = entry.show(draft, self.school.settings)
            rows.append(
                Row(at, (Text(str(entry.label), look().muted), str(entry.choices[text]) if entry.choices else text))
            )
        self._table.show([Column(), Column()], rows)

    def on_table_highlighted(self) -> None:
        self._below.refresh()

    def action_edit(self) -> None:
        entry = ENTRIES[self._table.cursor]
        fields = fields_for(self.shell, [entry], [self.school.settings])
        ask_edit(
            self.shell,
            tr("Settings", "Pengaturan"),
            fields,
            change_settings,
            done=lambda _: self._table.action_step(1),
            preview_lines=0,
        )

    def _draw_below(self, width: int) -> list[Text]:
        saved = tr(f"Saved in {self.project.path}", f"Tersimpan di {self.project.path}")
        lines = [Text(str(ENTRIES[self._table.cursor].hint)), Text(one_line(saved), look().muted)]
        return [part for line in lines for part in line.wrap(self.app.console, width)]
