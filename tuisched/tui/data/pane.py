"""The Data tab and its sections."""

from __future__ import annotations

from collections.abc import Callable

from rich.text import Text
from textual.app import ComposeResult

from tuisched.language import Phrase
from tuisched.tui.data.checklist import Checklist
from tuisched.tui.data.lesson_list import Lessons
from tuisched.tui.data.named_lists import Classes, Rooms, Subjects, Teachers
from tuisched.tui.data.section import Section
from tuisched.tui.data.settings import SettingsList
from tuisched.tui.data.week import WeekEditor
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.pane import Pane
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.tabs import tab_line

SECTIONS: dict[str, tuple[Phrase, Callable[[], Section]]] = {
    "checklist": (Phrase("Checklist", "Langkah"), Checklist),
    "week": (Phrase("Week", "Hari & jam"), WeekEditor),
    "classes": (Phrase("Classes", "Kelas"), Classes),
    "lessons": (Phrase("Lessons", "Pelajaran"), Lessons),
    "teachers": (Phrase("Teachers", "Guru"), Teachers),
    "subjects": (Phrase("Subjects", "Mapel"), Subjects),
    "rooms": (Phrase("Rooms", "Ruang"), Rooms),
    "settings": (Phrase("Settings", "Pengaturan"), SettingsList),
}


class DataPane(Pane):
    KEPT_IN_FOOTER = ("show('checklist')",)
    BINDINGS = keymap(
        Key("tab,]", "turn(1)", Phrase("section", "bagian"), Phrase("Next section", "Bagian berikutnya"), footer=True),
        Key("shift+tab,[", "turn(-1)", Phrase("previous section", "bagian sebelumnya")),
        Key(
            "escape",
            "show('checklist')",
            Phrase("checklist", "langkah"),
            Phrase("Back to the checklist", "Kembali ke daftar langkah"),
            footer=True,
        ),
        *(
            Key(
                key,
                f"show('{name}')",
                SECTIONS[name][0],
                Phrase(f"Go to {SECTIONS[name][0].en}", f"Buka {SECTIONS[name][0].id}"),
            )
            for name, key in zip(list(SECTIONS)[1:], ("f3", "f4", "f5", "f6", "f7", "f8", "f9"), strict=True)
        ),
    )

    def __init__(self) -> None:
        super().__init__()
        self.section = "checklist"
        self._sections: dict[str, Section] = {"checklist": Checklist()}
        self._tabs = Lines(self._draw_tabs)

    def compose(self) -> ComposeResult:
        yield self._tabs
        yield self._sections[self.section]

    def refresh_content(self) -> None:
        self._sections[self.section].refresh_content()
        self._tabs.refresh()

    def take_focus(self) -> None:
        self._sections[self.section].take_focus()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "show" or parameters != (self.section,)

    async def show_section(self, name: str) -> Section:
        if name not in self._sections:
            section = SECTIONS[name][1]()
            await self.mount(section)
            self._sections[name] = section
        self.section = name
        for other, section in self._sections.items():
            section.display = other == name
        self.refresh_content()
        self.take_focus()
        return self._sections[name]

    async def action_show(self, name: str) -> None:
        await self.show_section(name)

    async def action_turn(self, step: int) -> None:
        names = list(SECTIONS)
        await self.show_section(names[(names.index(self.section) + step) % len(names)])

    def _draw_tabs(self, width: int) -> list[Text]:
        names = [str(title) for title, _ in SECTIONS.values()]
        return [tab_line(names, list(SECTIONS).index(self.section), width) + Text(" tab →", look().accent)]
