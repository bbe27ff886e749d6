"""What every screen and pane can reach."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from textual.dom import DOMNode

if TYPE_CHECKING:
    from tuisched.tui.app import Shell


class Part:
    """A mixin for widgets and screens."""

    @property
    def shell(self) -> Shell:
        return cast("Shell", cast(DOMNode, self).app)
