"""What is done and what is still missing. Enter goes to where it is put right."""

from __future__ import annotations

from rich.text import Text
from textual import events
from textual.app import ComposeResult

from tuisched.language import Phrase, tr
from tuisched.project.editing.checklist import State, Step, Topic, checklist
from tuisched.tui.data.listing import Listing
from tuisched.tui.data.section import Section
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.text import one_line
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.table import Column, Row, Table

_SIGNS: dict[State, str] = {"done": "✓", "missing": "▸", "wrong": "✗", "doubtful": "!", "optional": "○"}

# The section for each topic, and what to start there while the step is not done.
_PLACES: dict[Topic, tuple[str, str]] = {
    "week": ("week", "week"),
    "classes": ("classes", "add"),
    "lessons": ("lessons", "add"),
    "class hours": ("classes", ""),
    "teachers": ("teachers", ""),
    "availability": ("teachers", ""),
    "settings": ("settings", ""),
}


class Checklist(Section):
    DEFAULT_CSS = "Checklist > Table { margin-top: 1; } Checklist > Lines { height: 5; padding: 0 1; }"
    BINDINGS = keymap(Key("enter", "go", Phrase("go there", "buka"), footer=True))

    def __init__(self) -> None:
        super().__init__()
        self._table: Table[Topic] = Table()
        self._below = Lines(self._draw_below)
        self._steps: dict[Topic, Step] = {}

    def compose(self) -> ComposeResult:
        yield self._table
        yield self._below

    def refresh_content(self) -> None:
        self._steps = {step.topic: step for step in checklist(self.plan)}
        ink = look()
        styles = {"done": ink.good, "missing": ink.accent, "wrong": ink.error, "doubtful": ink.warning}
        rows = [
            Row(topic, (Text(f"{_SIGNS[state]} {title}", styles.get(state, ink.muted)), detail), state == "optional")
            for topic, state, title, detail in self._steps.values()
        ]
        self._table.show([Column(width=max(len(str(row.cells[0])) for row in rows)), Column()], rows)

    def take_focus(self) -> None:
        super().take_focus()
        self._table.select(
            next((each.topic for each in self._steps.values() if each.state in ("missing", "wrong")), None)
        )

    def on_table_highlighted(self) -> None:
        self._below.refresh()

    async def on_paste(self, event: events.Paste) -> None:
        event.stop()
        lessons = await self.data.show_section("lessons")
        assert isinstance(lessons, Listing)
        with self.shell.guarded():
            lessons.take_pasted(event.text)

    async def action_go(self) -> None:
        step = self._steps[self._table.rows[self._table.cursor].key]
        if step.topic == "rules":
            await self.shell.workspace.show_tab("rules")
        elif step.topic == "solve":
            await self.shell.run_action("solve" if step.state == "missing" else "show_tab('timetable')", self.screen)
        else:
            name, action = _PLACES[step.topic]
            section = await self.data.show_section(name)
            if action and step.state == "missing":
                await self.shell.run_action(action, section)
            elif step.topic == "availability":
                self.shell.say(tr("Choose a teacher and press v.", "Pilih guru, lalu tekan v."))

    def _draw_below(self, width: int) -> list[Text]:
        step = self._steps.get(self._table.current or "week")
        hint = tr(
            "Enter opens a step; esc comes back here. Already in Excel? Press I.",
            "Enter membuka langkah, esc kembali ke sini. Datanya sudah ada di Excel? Tekan I.",
        )
        lines = [Text(one_line(step.detail if step else "")), Text(hint, look().muted)]
        return [part for line in lines for part in line.wrap(self.app.console, width)]
