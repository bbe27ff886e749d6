"""Colours. Meaning never rests on colour alone: each state has a symbol too."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace

from rich.style import Style
from textual.color import Color
from textual.theme import BUILTIN_THEMES, Theme

from tuisched.language import Phrase

NAMES = {
    "dark": Phrase("Dark", "Gelap"),
    "light": Phrase("Light", "Terang"),
    "terminal": Phrase("The terminal's own colours", "Warna bawaan terminal"),
}

_HUES = "#4f9cf0 #4cb782 #e0a030 #b07ce8 #35b8c4 #e8798f #93b540 #e88850 #7b8cf0 #d878c8 #b09878 #58c0a0"
_PLAIN_HUES = ("blue", "green", "magenta", "cyan")


@dataclass(frozen=True)
class Look:
    theme: Theme
    heading: Style
    muted: Style
    faint: Style  # rules and filler, never words that matter
    accent: Style
    good: Style
    warning: Style
    error: Style
    lit: Style  # a background that makes a cell stand out
    cursor: Style
    resting_cursor: Style  # in a widget that lacks the focus
    tiles: tuple[tuple[Style, Style], ...]  # the edge and the face of a lesson, by subject


def _painted(name: str, paper: str, panel: str, inks: tuple[str, ...], true_colour: bool) -> Look:
    text, muted, faint, accent, good, warning, error = inks
    dark = name == "dark"
    theme = Theme(
        f"tuisched-{name}", accent, accent, warning, error, good, accent, text, paper, paper, panel, dark=dark,
        variables={"muted": muted, "faint": faint},
    )  # fmt: skip
    tiles = []
    for hue in _HUES.split():
        # Of 256 colours none is a soft tint, so there the edge alone carries the hue.
        face = Color.parse(paper).blend(Color.parse(hue), 0.2).hex if true_colour else panel
        tiles.append((Style(color=hue, bgcolor=face), Style(color=text, bgcolor=face)))
    return Look(
        theme,
        heading=Style(bold=True),
        muted=Style(color=muted),
        faint=Style(color=faint),
        accent=Style(color=accent),
        good=Style(color=good),
        warning=Style(color=warning),
        error=Style(color=error),
        lit=Style(bgcolor=panel),
        cursor=Style(color=paper, bgcolor=accent, bold=True, dim=False),
        resting_cursor=Style(bgcolor=panel, bold=True),
        tiles=tuple(tiles),
    )


def _terminal() -> Look:
    base = BUILTIN_THEMES["ansi-dark"]
    variables = {
        **base.variables,
        "muted": "ansi_default",
        "faint": "ansi_default",
        "block-cursor-foreground": "ansi_default",
        "block-cursor-background": "ansi_default",
        "block-cursor-text-style": "reverse",
        "input-cursor-foreground": "ansi_default",
        "input-cursor-background": "ansi_default",
        "input-cursor-text-style": "reverse",
    }
    return Look(
        replace(base, name="tuisched-terminal", primary="ansi_cyan", accent="ansi_cyan", variables=variables),
        heading=Style(bold=True),
        muted=Style(),
        faint=Style(dim=True),
        accent=Style(color="cyan"),
        good=Style(color="green"),
        warning=Style(color="magenta"),  # yellow cannot be read on white
        error=Style(color="red"),
        lit=Style(),
        cursor=Style(color="default", bgcolor="default", reverse=True, bold=True, dim=False),
        resting_cursor=Style(underline=True, bold=True),
        tiles=tuple((Style(color=hue), Style()) for hue in _PLAIN_HUES),
    )


def _make(name: str, true_colour: bool) -> Look:
    if name == "dark":
        inks = ("#e2e5ea", "#9aa3b0", "#565d68", "#6cb6ff", "#62cc8c", "#f0bc50", "#ff8078")
        return _painted(name, "#17191d", "#2a2d33", inks, true_colour)
    if name == "light":
        inks = ("#1d2228", "#59626e", "#aab0b8", "#0b62c4", "#17753a", "#9a5b00", "#c4232b")
        return _painted(name, "#fcfcfc", "#e6e8eb", inks, true_colour)
    return _terminal()


_current = _make("dark", True)


def look() -> Look:
    return _current


def choose_look(wanted: str, colour_system: str | None) -> str:
    """Takes the nearest look that the terminal can show, and returns its name."""
    global _current
    if "NO_COLOR" in os.environ or colour_system not in ("truecolor", "256"):
        wanted = "terminal"
    elif wanted not in NAMES:
        wanted = "light" if os.environ.get("COLORFGBG", "").rpartition(";")[2] in ("7", "15") else "dark"
    _current = _make(wanted, colour_system == "truecolor")
    return wanted
