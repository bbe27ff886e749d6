"""The screen of an open project: five tabs, and the keys that work on all of them."""

from __future__ import annotations

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Container

from tuisched.errors import TuischedError
from tuisched.language import Phrase, tr
from tuisched.project.project import Project
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.page import Page
from tuisched.tui.pane import Pane
from tuisched.tui.tabs import TABS
from tuisched.tui.text import fit
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.tabs import tab_line

WATCH_SECONDS = 1.5


class Workspace(Page):
    AUTO_FOCUS = None
    HELP_TEXT = Phrase("On every tab:", "Di semua tab:")
    DEFAULT_CSS = "Workspace > #title { background: $panel; } Workspace > #panes { height: 1fr; }"
    BINDINGS = keymap(
        Key(
            "u,ctrl+z",
            "undo",
            Phrase("undo", "urungkan"),
            Phrase("Undo the last change", "Urungkan perubahan terakhir"),
            footer=True,
        ),
        Key("U,ctrl+y", "redo", Phrase("redo", "ulangi"), Phrase("Redo what was undone", "Ulangi yang diurungkan")),
        *(
            Key(str(number), f"show_tab('{name}')", tab.title, Phrase(f"Go to {tab.title.en}", f"Buka {tab.title.id}"))
            for number, (name, tab) in enumerate(TABS.items(), 1)
        ),
    )

    def __init__(self, project: Project, tab: str) -> None:
        super().__init__()
        self.project, self.tab = project, tab
        self.panes: dict[str, Pane] = {}
        self._open = True
        project.watch(self.redraw)

    def body(self) -> ComposeResult:
        yield Lines(self._title_bar, id="title")
        yield Container(id="panes")

    async def on_mount(self) -> None:
        await self.show_tab(self.tab)
        self.set_interval(WATCH_SECONDS, self._notice_other_writers)

    async def show_tab(self, name: str) -> Pane:
        if name not in self.panes:
            pane = TABS[name].make()
            await self.query_one("#panes").mount(pane)
            self.panes[name] = pane
        self.tab = name
        for other, pane in self.panes.items():
            pane.display = other == name
        self.redraw()
        self.panes[name].take_focus()
        return self.panes[name]

    def redraw(self) -> None:
        if self._open and self.tab in self.panes:
            self.panes[self.tab].refresh_content()
            super().redraw()

    def leave(self) -> None:
        self._open = False

    async def action_show_tab(self, name: str) -> None:
        await self.show_tab(name)

    def action_undo(self) -> None:
        label = self.project.undo()
        nothing = tr("There is nothing to undo.", "Tidak ada yang bisa diurungkan.")
        self.say(nothing if label is None else tr(f"Undone: {label}", f"Diurungkan: {label}"))

    def action_redo(self) -> None:
        label = self.project.redo()
        nothing = tr("There is nothing to redo.", "Tidak ada yang bisa diulangi.")
        self.say(nothing if label is None else tr(f"Redone: {label}", f"Diulangi: {label}"))

    def _notice_other_writers(self) -> None:
        # Under a dialog the plan stays as the dialog saw it; saving then refuses, and says why.
        if not (self._open and self.is_active and self.app.screen is self):
            return
        try:
            if self.project.changed_elsewhere():
                self.project.reload()
                changed = tr(
                    "This project was changed in another window. You now see the newest state.",
                    "Proyek ini diubah di jendela lain. Yang tampil sekarang adalah keadaan terbaru.",
                )
                self.say(changed, "warning")
        except TuischedError as error:
            self.say(str(error), "error")

    def _title_bar(self, width: int) -> list[Text]:
        names = [f"{number} {tab.title}" for number, tab in enumerate(TABS.values(), 1)]
        tabs = tab_line(names, list(TABS).index(self.tab), width)
        state = Text(tr("✓ saved ", "✓ tersimpan "), look().muted)
        name = self.project.plan.school.settings.school_name or self.project.path.stem
        room = width - tabs.cell_len - state.cell_len - 3
        return [Text.assemble(tabs, " ", (fit(name, room, "right"), look().heading), "  ", state)]
