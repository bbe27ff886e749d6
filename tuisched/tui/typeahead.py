"""Hands keys to the app one at a time.

Textual passes a key through several message queues, so a fast typist, or a slow link that delivers keys in
bursts, could send letters to a dialog that is not open yet. Here each key waits for the one before it.
"""

from __future__ import annotations

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable
from typing import Any

from textual.app import App
from textual.dom import DOMNode
from textual.events import Event

PATIENCE_SECONDS = 5.0
_MOST_ROUNDS = 8


class TypeAhead:
    def __init__(self, app: App[Any], deliver: Callable[[Event], Awaitable[None]]) -> None:
        self._app, self._deliver = app, deliver
        self._waiting: deque[Event] = deque()
        self._feeder: asyncio.Task[None] | None = None

    def add(self, event: Event) -> None:
        self._waiting.append(event)
        if self._feeder is None or self._feeder.done():
            self._feeder = asyncio.create_task(self._feed())

    async def drained(self) -> None:
        while self._feeder and not self._feeder.done():
            await asyncio.wait([self._feeder])

    async def _feed(self) -> None:
        for node in self._chain():  # A screen that no key asked for may still be opening.
            await self._handled_by(node)
        while self._waiting and self._app.is_running:
            self._app.call_later(self._deliver, self._waiting.popleft())
            await self._handled_by(self._app)
            await self._settle()

    async def _settle(self) -> None:
        """Follows the key up from the focused widget, until two rounds in a row have moved no focus."""
        quiet = 0
        for _ in range(_MOST_ROUNDS):
            chain = self._chain()
            for node in chain:
                await self._handled_by(node)
            quiet = quiet + 1 if chain == self._chain() else 0
            if quiet == 2:
                return

    def _chain(self) -> list[DOMNode]:
        if not self._app.screen_stack:
            return []
        screen = self._app.screen
        return (screen.focused or screen).ancestors_with_self

    async def _handled_by(self, node: DOMNode) -> None:
        reached: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        if node.call_later(lambda: reached.set_result(None)):
            # A widget that is being removed never gets to the callback, but its task ends.
            ends = [node.task] if node.is_running and node is not self._app else []
            await asyncio.wait([reached, *ends], timeout=PATIENCE_SECONDS, return_when=asyncio.FIRST_COMPLETED)
