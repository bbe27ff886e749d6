"""One line of a form: its label, its text or choices, and its error."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, VerticalGroup
from textual.geometry import Size
from textual.message import Message
from textual.reactive import Reactive
from textual.widget import Widget
from textual.widgets import Input, Static

from tuisched.language import Phrase
from tuisched.model.text import clean_name
from tuisched.tui.forms.field import Field
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.page import toned
from tuisched.tui.text import one_line


class TextField(Input):
    DEFAULT_CSS = "TextField { overflow: hidden hidden; }"

    # `Input` has the whole screen laid out anew for each letter, though its own size never changes.
    virtual_size = Reactive(Size(0, 0))

    def __init__(self, text: str = "") -> None:
        super().__init__(text, compact=True, select_on_focus=False)
        self.cursor_blink = False

    @dataclass
    class CellsPasted(Message):
        text: str

    def on_paste(self, event: events.Paste) -> None:
        """`Input` itself would keep only the first line, and let control characters in."""
        event.prevent_default()
        event.stop()
        if any(separator in event.text.strip() for separator in "\t\r\n"):
            self.post_message(self.CellsPasted(event.text))
        else:
            self.put(event.text)

    def put(self, text: str) -> None:
        self.replace(clean_name(text), *self.selection)


class Choices(Widget, can_focus=True):
    DEFAULT_CSS = "Choices { height: auto; width: 1fr; }"
    BINDINGS = keymap(
        Key("right,space", "step(1)", Phrase("choose", "pilih"), footer=True, shown_as="←→"),
        Binding("left", "step(-1)"),
    )

    class Changed(Message):
        pass

    def __init__(self, choices: Mapping[str, str | Phrase], value: str) -> None:
        super().__init__()
        self._choices = choices
        self.value = value if value in choices else next(iter(choices))

    def render(self) -> Text:
        return Text("\n").join(self._lines(self.size.width))

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return sum(len(line.wrap(self.app.console, max(width, 1))) for line in self._lines(width))

    def _lines(self, width: int) -> list[Text]:
        """Wrapped between choices, so that a mark stays beside its label."""
        chosen = look().cursor if self.has_focus else look().heading
        lines: list[Text] = []
        for key, label in self._choices.items():
            choice = Text(f" ● {label} ", chosen) if key == self.value else Text(f" ○ {label} ", look().muted)
            if lines and lines[-1].cell_len + 1 + choice.cell_len <= width:
                lines[-1] = Text.assemble(lines[-1], " ", choice)
            else:
                lines.append(choice)
        return lines

    def action_step(self, step: int) -> None:
        keys = list(self._choices)
        self._choose(keys[(keys.index(self.value) + step) % len(keys)])

    def on_key(self, event: events.Key) -> None:
        letter = event.character or ""
        if letter.isalnum():
            starting = (key for key, label in self._choices.items() if str(label).lower().startswith(letter.lower()))
            self._choose(next(starting, self.value))

    def _choose(self, key: str) -> None:
        self.value = key
        self.refresh()
        self.post_message(self.Changed())


class FieldRow(VerticalGroup):
    DEFAULT_CSS = """
    FieldRow > Horizontal { height: auto; }
    FieldRow .label { color: $muted; padding-right: 1; }
    FieldRow Input { width: 1fr; }
    FieldRow .error { display: none; }
    """

    def __init__(self, field: Field, label_width: int) -> None:
        super().__init__()
        self.field = field
        self.control = Choices(field.choices, field.text) if field.choices else TextField(field.text)
        self._label = Static(Text(one_line(str(field.label))), classes="label")
        self._label.styles.width = label_width
        self._error = Static(classes="error")
        self._error.styles.padding = (0, 0, 0, label_width + 1)

    def compose(self) -> ComposeResult:
        with Horizontal():
            yield self._label
            yield self.control
        yield self._error

    def on_descendant_focus(self) -> None:
        self._label.update(Text(one_line(str(self.field.label)), look().accent + look().heading), layout=False)

    def on_descendant_blur(self) -> None:
        self._label.update(Text(one_line(str(self.field.label))), layout=False)

    @property
    def text(self) -> str:
        return self.control.value

    def set_text(self, text: str) -> None:
        """As the program's doing, which starts no completion."""
        with self.control.prevent(Input.Changed):
            self.control.value = text
        if isinstance(self.control, Input):
            self.control.cursor_position = len(text)
        self.control.refresh()

    def deselect(self) -> None:
        if isinstance(self.control, Input):
            self.control.cursor_position = len(self.text)

    def show_error(self, message: str) -> None:
        if message or self._error.display:
            self._error.update(toned(message, "error"))
            self._error.display = bool(message)
