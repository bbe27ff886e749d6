"""The keymap as data. One `Key` gives the binding, the footer, the help page and the palette entry."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from textual.actions import parse
from textual.binding import Binding, BindingType
from textual.dom import DOMNode
from textual.screen import Screen

from tuisched.language import Phrase, tr

_SHOWN = {"escape": "esc", "left": "←", "right": "→", "up": "↑", "down": "↓", "pageup": "pgup", "pagedown": "pgdn"}


@dataclass(frozen=True)
class Key:
    keys: str  # as in Textual: "x", "X", "enter", "x,delete". The first is the one shown
    action: str
    label: Phrase  # a word or two, for the footer
    help: Phrase | None = None  # a line for the help page and the palette; without it, the label
    footer: bool = False
    priority: bool = False  # taken before the focused widget sees it
    shown_as: str = ""

    @property
    def display(self) -> str:
        first = self.keys.split(",")[0]
        return self.shown_as or (tr("space", "spasi") if first == "space" else _SHOWN.get(first, first))

    @property
    def description(self) -> str:
        text = str(self.help or self.label)
        return text[:1].upper() + text[1:]


@dataclass(frozen=True)
class _Declared(Binding):
    declared: Key | None = None


def keymap(*keys: Key | Binding) -> list[BindingType]:
    """The value for a class's `BINDINGS`. A plain `Binding` works too, and is listed nowhere."""
    return [
        _Declared(key.keys, key.action, priority=key.priority, declared=key) if isinstance(key, Key) else key
        for key in keys
    ]


class LiveKey(NamedTuple):
    key: Key
    owner: DOMNode
    pressable: bool  # false where a text field, or a nearer key, would take the press
    obstacle: str = ""  # why it does nothing at the moment


def declared_keys(owner: type) -> Iterator[Key]:
    for base in owner.__mro__:
        for binding in vars(base).get("BINDINGS", ()):
            if isinstance(binding, _Declared) and binding.declared:
                yield binding.declared


def listed_keys(screen: Screen[Any]) -> list[LiveKey]:
    """The live keys, and in their places those for which the owner's `why_not(action)` gives a reason."""
    live = live_keys(screen)
    found, taken = [], {each.key.keys.split(",")[0] for each in live}
    for owner in dict.fromkeys(each.owner for each in live):
        own = {each.key: each for each in live if each.owner is owner}
        for key in declared_keys(type(owner)):
            if key in own:
                found.append(own.pop(key))
            elif hasattr(owner, "why_not") and (obstacle := owner.why_not(parse(key.action)[1])):
                found.append(LiveKey(key, owner, key.keys.split(",")[0] not in taken, obstacle))
    return found


def obstacle_to(screen: Screen[Any], pressed: str) -> str:
    """Why this key does nothing at the moment, where that needs saying."""
    focused = screen.focused
    if focused and focused.check_consume_key(pressed, pressed if len(pressed) == 1 else None):
        return ""
    obstacles = [each.obstacle for each in listed_keys(screen) if pressed in each.key.keys.split(",")]
    return obstacles[0] if obstacles and all(obstacles) else ""


def live_keys(screen: Screen[Any]) -> list[LiveKey]:
    """The keys that apply on this screen now, the focused widget's first."""
    focused = screen.focused
    found: list[LiveKey] = []
    taken: set[str] = set()
    for owner in (focused or screen).ancestors_with_self:
        own: set[str] = set()
        for key in declared_keys(type(owner)):
            first = key.keys.split(",")[0]
            _, action, parameters = parse(key.action)
            if first not in own and owner.check_action(action, parameters):
                character = first if len(first) == 1 else " " if first == "space" else None
                typed = focused is not None and focused is not owner and focused.check_consume_key(first, character)
                found.append(LiveKey(key, owner, first not in taken and not typed))
                own.add(first)
        taken |= own
        if owner.is_modal:
            break
    return found
