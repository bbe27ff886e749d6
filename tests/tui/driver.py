"""Drives the app by key presses, and reads the screen as text."""

import asyncio
from contextlib import asynccontextmanager

from textual import events
from textual.keys import REPLACED_KEYS, _character_to_key, key_to_character

from tuisched.project.project import Project
from tuisched.tui.app import Shell

PATIENCE_SECONDS = 120


class Driver:
    def __init__(self, shell, pilot):
        self.shell, self.pilot = shell, pilot
        self.presses = 0

    @property
    def plan(self):
        return self.shell.project.plan

    @property
    def lines(self):
        return [strip.text.rstrip() for strip in self.shell.screen._compositor.render_strips()]

    @property
    def text(self):
        return "\n".join(self.lines)

    def shows(self, words):
        """Whether the words are on the screen, even if wrapped inside a frame."""
        return " ".join(words.split()) in " ".join(self.text.replace("│", " ").split())

    async def press(self, *keys, wait=True):
        """All at once, as a fast typist would. With `wait`, workers are finished afterwards."""
        for key in keys:
            name = _character_to_key(key) if len(key) == 1 and not key.isalnum() else key
            character = key if len(key) == 1 else key_to_character(REPLACED_KEYS.get(key, key))
            event = events.Key(name, character)
            event.set_sender(self.shell)
            self.shell.post_message(event)
        self.presses += len(keys)
        await self.settle(wait)

    async def type(self, text):
        await self.press(*({"\n": "enter", "\t": "tab"}.get(letter, letter) for letter in text))

    async def paste(self, text):
        self.shell.post_message(events.Paste(text))
        await self.settle()

    async def resize(self, width, height):
        await self.pilot.resize_terminal(width, height)
        await self.settle()

    async def settle(self, wait=True):
        async with asyncio.timeout(PATIENCE_SECONDS):
            while self.shell.is_running and not self.shell._exit:
                await self.pilot._wait_for_screen()
                await self.shell.type_ahead.drained()
                if self.shell._exit:
                    break
                await self.pilot.pause()
                if not (wait and any(not worker.is_finished for worker in self.shell.workers)):
                    break
                await asyncio.wait([worker._task for worker in self.shell.workers if worker._task])
        if self.shell.failures:
            raise self.shell.failures.pop()

    async def until(self, condition):
        """For what a worker shows on its way."""
        async with asyncio.timeout(PATIENCE_SECONDS):
            while not condition():
                await self.settle(wait=False)


@asynccontextmanager
async def running(path=None, size=(80, 24)):
    """The app as `tuisched [PATH]` starts it. A fault inside it fails the test."""
    shell = Shell(path)
    async with shell.run_test(size=size) as pilot:
        driver = Driver(shell, pilot)
        await driver.settle()
        yield driver
        await driver.settle(wait=False)


@asynccontextmanager
async def opened(plan, folder, size=(80, 24)):
    """The app on a new project that holds `plan`."""
    path = folder / "school.tuisched"
    Project.create(path, plan).close()
    async with running(path, size) as driver:
        yield driver
