"""The application: the open project, and what every screen needs of it."""

from __future__ import annotations

import asyncio
import contextlib
import gc
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from inspect import isawaitable
from pathlib import Path
from typing import TypeVar

from rich.text import Text
from textual import events
from textual.actions import ActionParseResult
from textual.app import App
from textual.binding import Binding
from textual.dom import DOMNode
from textual.filter import LineFilter
from textual.screen import Screen
from textual.worker import WorkerFailed

from tuisched.errors import TuischedError
from tuisched.language import LANGUAGES, Phrase, language, set_language, tr
from tuisched.model.plan import Plan
from tuisched.project import preferences
from tuisched.project.project import Label, Project
from tuisched.tui import terminal
from tuisched.tui.duty_warning import with_duty_warning
from tuisched.tui.failures import record_failure
from tuisched.tui.help import Help, palette
from tuisched.tui.keys import Key, LiveKey, keymap, listed_keys, obstacle_to
from tuisched.tui.look import NAMES, choose_look, look
from tuisched.tui.page import Page, Tone
from tuisched.tui.projects.opening import open_path
from tuisched.tui.typeahead import TypeAhead
from tuisched.tui.welcome import Welcome
from tuisched.tui.widgets.message import Message
from tuisched.tui.workspace import Workspace

T = TypeVar("T")

WARM_UP_SECONDS = 0.5
"""Compiling the search waits this long, so that it does not slow the first screen."""


class Shell(App[int], inherit_bindings=False):
    TITLE = "tuisched"
    ENABLE_COMMAND_PALETTE = False  # Ours reads the keymap, in both languages.
    CSS = """
    * { scrollbar-size: 1 1; }
    Input.-textual-compact { background: $panel; padding: 0 1; }
    """
    BINDINGS = keymap(
        Key(
            "L",
            "language",
            Phrase("Bahasa Indonesia", "English"),
            Phrase("Language: Bahasa Indonesia", "Bahasa: English"),
        ),
        Key(
            "T",
            "colours",
            Phrase("colours", "warna"),
            Phrase("Colours: dark, light or the terminal's own", "Warna: gelap, terang, atau bawaan terminal"),
        ),
        Key(
            ":,ctrl+p",
            "palette",
            Phrase("commands", "perintah"),
            Phrase("Find any command by name", "Cari perintah menurut namanya"),
            footer=True,
        ),
        Key(
            "?,f1",
            "help",
            Phrase("help", "bantuan"),
            Phrase("Help: the keys that work here", "Bantuan: tombol yang berlaku di sini"),
            footer=True,
        ),
        Key(
            "q",
            "quit",
            Phrase("quit", "keluar"),
            Phrase("Quit; everything is saved already", "Keluar; semuanya sudah tersimpan"),
            footer=True,
        ),
        Binding("ctrl+q,ctrl+c", "quit", priority=True),
    )

    def __init__(self, path: Path | None = None) -> None:
        """Without a path, the last project is opened, or else the welcome screen."""
        # Told nothing, Textual answers NO_COLOR with greys, and draws the terminal's own colours black on black.
        super().__init__(ansi_color=True if "NO_COLOR" in os.environ else None)
        self.project: Project | None = None
        self.failures: list[BaseException] = []
        self.type_ahead = TypeAhead(self, self._take_key)
        self.animation_level = "none"
        self._first_path = path
        self._own_filters: list[LineFilter] = terminal.symbol_filters()
        remembered = preferences.load()
        if remembered.language:
            set_language(remembered.language)
        self._use_colours(remembered.colours)

    async def on_mount(self) -> None:
        path = self._first_path or next(iter(preferences.recent_projects()), None)
        await self.push_screen(Welcome())
        if path:
            with self.guarded():
                open_path(self, path)

    @property
    def page(self) -> Page:
        """The screen under any dialogs."""
        return next(screen for screen in reversed(self.screen_stack) if isinstance(screen, Page))

    @property
    def workspace(self) -> Workspace:
        """Only while a project is open."""
        assert isinstance(self.page, Workspace)
        return self.page

    def open_project(self, project: Project, tab: str | None = None) -> None:
        """Show this project in the place of the present one. Open dialogs close."""
        self.close_project()
        self.project = project
        preferences.remember_project(project.path)
        only_duties = project.plan.duties.shifts and not project.plan.school.lessons
        self.push_screen(Workspace(project, tab or ("duties" if only_duties else "timetable")))

    def close_project(self) -> None:
        for screen in self.screen_stack:
            if isinstance(screen, Workspace):
                try:
                    screen.leave()
                except TuischedError as error:  # A running solve's best could not be saved.
                    self.call_later(self.show_error, error)
        while not isinstance(self.screen, Welcome):
            self.pop_screen()
        if self.project:
            self.project.close()
        self.project = None

    def change(self, plan: Plan, label: Label) -> None:
        """Save as one undoable step, and say what was done."""
        assert self.project
        before = self.project.plan
        self.project.apply(plan, label)
        self.say(*with_duty_warning(before, plan, str(label), "good"))

    def say(self, text: str, tone: Tone = "plain") -> None:
        """Shown above the footer until the next key."""
        self.page.say(text, tone)

    def ask(self, dialog: Screen[T | None], then: Callable[[T], object] | None = None) -> None:
        """Open a dialog, and pass its answer to `then` unless it was cancelled."""

        async def answered(answer: T | None) -> None:
            if answer is not None and then:
                with self.guarded():
                    if isawaitable(outcome := then(answer)):
                        await outcome

        # The answer goes through the app's own queue, since the widget that asked may be gone by then.
        with self._context():
            self.push_screen(dialog, answered)

    @contextlib.contextmanager
    def guarded(self) -> Iterator[None]:
        """Turns an error into a message. Actions and `ask` callbacks are guarded already."""
        try:
            yield
        except Exception as error:
            self.show_error(error)

    def show_error(self, error: BaseException) -> None:
        if isinstance(error, TuischedError):
            self.ask(Message(tr("That cannot be done", "Tidak dapat dilakukan"), str(error)))
        else:
            self.failures.append(error)
            self.ask(Message(tr("Sorry", "Maaf"), record_failure(error)))

    def action_help(self) -> None:
        self.ask(Help(listed_keys(self.screen)))

    def action_palette(self) -> None:
        async def run(live: LiveKey) -> None:
            if live.obstacle:
                self.say(live.obstacle, "warning")
            else:
                await self.run_action(live.key.action, live.owner)

        self.ask(palette(listed_keys(self.screen)), run)

    def action_language(self) -> None:
        set_language(next(code for code in LANGUAGES if code != language()))
        preferences.save(replace(preferences.load(), language=language()))
        self.page.redraw()

    def action_colours(self) -> None:
        names = list(NAMES)
        self._use_colours(names[(names.index(self._colours) + 1) % len(names)])
        preferences.save(replace(preferences.load(), colours=self._colours))
        self.page.redraw()
        self.say(str(NAMES[self._colours]))

    async def action_quit(self) -> None:
        if self.project:
            with contextlib.suppress(TuischedError):
                self.workspace.leave()
        self.exit(0)

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            # Enter arrives as a line feed from some terminals, and when typed before the app is up.
            is_line_feed = isinstance(event, events.Key) and event.key == "ctrl+j"
            self.type_ahead.add(events.Key("enter", "\r") if is_line_feed else event)
        else:
            await super().on_event(event)

    async def run_action(
        self,
        action: str | ActionParseResult,
        default_namespace: DOMNode | None = None,
        namespaces: Mapping[str, DOMNode] | None = None,
    ) -> bool:
        with self.guarded():
            return await super().run_action(action, default_namespace, namespaces)
        return True

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._own_filters]

    def get_theme_variable_defaults(self) -> dict[str, str]:
        return {"muted": "#888888", "faint": "#666666"}

    async def _take_key(self, event: events.Event) -> None:
        if isinstance(self.screen, Page):
            pressed = (event.character if event.is_printable else event.key) if isinstance(event, events.Key) else ""
            self.screen.say(obstacle_to(self.screen, pressed or ""), "warning")
        await super().on_event(event)

    def _use_colours(self, wanted: str) -> None:
        self._colours = choose_look(wanted, self.console.color_system)
        self.register_theme(look().theme)
        self.theme = look().theme.name

    def _handle_exception(self, error: Exception) -> None:
        """Textual's last resort. A failed worker harms nothing else; any other fault has killed a widget."""
        if isinstance(error, WorkerFailed) and self.is_running:
            self.call_later(self.show_error, error.error)
        else:
            self.failures.append(error)
            self._return_code = 1
            self.panic(Text(str(error) if isinstance(error, TuischedError) else record_failure(error)))


def run_app(path: Path | None) -> int:
    terminal.forgive_encoding_errors()
    shell = Shell(path)

    async def run() -> None:
        loop = asyncio.get_running_loop()
        terminal.on_hang_up(lambda: loop.call_soon_threadsafe(shell.call_later, shell.action_quit))
        loop.call_later(WARM_UP_SECONDS, _warm_up)
        # Once loaded, many short collections: a long one is felt as a key that sticks.
        loop.call_later(WARM_UP_SECONDS, gc.set_threshold, 5000, 4, 500)
        await shell.run_async()

    asyncio.run(run())
    return shell.return_code or 0


def _warm_up() -> None:
    from tuisched.solve.native import warm_up

    warm_up()
