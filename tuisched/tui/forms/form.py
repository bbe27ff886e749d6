"""The dialog that every form is."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from rich.cells import cell_len
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.reactive import var
from textual.widget import Widget
from textual.widgets import Input, Static

from tuisched.errors import TuischedError
from tuisched.language import Phrase, tr
from tuisched.model.text import clean_name
from tuisched.project.editing.faults import FieldError, in_field, must_be_filled
from tuisched.tui.forms.completion import Offer, offer_for
from tuisched.tui.forms.field import Field, Suggestion, Values
from tuisched.tui.forms.note import Note
from tuisched.tui.forms.rows import FieldRow, TextField
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.page import toned
from tuisched.tui.text import one_line
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.message import Confirm

_HELP_LINES = 4
_WIDEST_LABEL = 28

_NEXT = Phrase("Take the suggestion and go to the next field", "Ambil saran dan pindah ke isian berikutnya")
_MOVE = Phrase("Move between fields, or between suggestions", "Pindah antarisian, atau antarsaran")


class Form(Dialog[object]):
    """Answers what `submit` returns, or True for None. A `TuischedError` from it shows, and what was typed stays."""

    WIDTH = 78
    AUTO_FOCUS = None
    DEFAULT_CSS = """
    Form #fields { height: auto; margin-top: 1; }
    Form #more { color: $muted; text-wrap: nowrap; text-overflow: ellipsis; }
    Form #help { margin-top: 1; }
    """
    BINDINGS = keymap(
        Key("enter", "next", Phrase("next", "lanjut"), _NEXT, footer=True, priority=True),
        Key("enter", "finish", Phrase("save", "simpan"), footer=True, priority=True),
        Key("ctrl+s,f10", "save", Phrase("save now", "simpan kini"), footer=True, priority=True),
        Key("f2,ctrl+g", "choose", Phrase("choose…", "pilih…"), footer=True, priority=True),
        Key("down", "arrow(1)", Phrase("move", "geser"), _MOVE, footer=True, priority=True, shown_as="↑↓"),
        Key("escape", "hide_offer", Phrase("keep as typed", "pakai ketikan"), footer=True),
        Key("escape", "cancel", Phrase("close", "tutup"), footer=True),
        Binding("up", "arrow(-1)", priority=True),
        Binding("tab", "tab(1)", priority=True),
        Binding("shift+tab", "tab(-1)", priority=True),
    )

    # A screen is otherwise redrawn whole at each move to another field.
    focused: var[Widget | None] = var(None)

    def __init__(
        self,
        title: str | Phrase,
        fields: Sequence[Field],
        submit: Callable[[Values], object],
        *,
        again: bool = False,
        preview: Callable[[Values], Sequence[str | Text]] | None = None,
        preview_lines: int = 2,
        warnings: Callable[[Values], Sequence[str]] | None = None,
        focus: str = "",
        take_cells: Callable[[str], object] | None = None,
    ) -> None:
        """With `again` the form stays open for the next entry. `warnings` must be agreed to before `submit`.

        `take_cells` takes over from the form when several cells of a spreadsheet are pasted into it.
        """
        super().__init__(title)
        self._submit, self._again, self._preview, self._warnings = submit, again, preview, warnings
        self._take_cells = take_cells
        width = min(_WIDEST_LABEL, max(cell_len(str(field.label)) for field in fields) + 1)
        self._rows = [FieldRow(field, width) for field in sorted(fields, key=lambda field: field.more)]
        self._first = next((row for row in self._rows if row.field.name == focus), self._rows[0])
        self._known: dict[str, list[Suggestion]] = {}
        self._seen: dict[Widget, str] = {row.control: row.text for row in self._rows}
        self._offer: Offer | None = None
        self._status: Text | None = None
        self._help = Note(_HELP_LINES if any(field.suggest for field in fields) else 2, id="help")
        self._outcome = Note(preview_lines if preview or again else 0)
        self._more = Static(id="more")
        self._list = VerticalScroll(id="fields", can_focus=False)

    def body(self) -> ComposeResult:
        with self._list:
            for row in self._rows:
                row.display = not row.field.more
                yield row
            folded = ", ".join(str(row.field.label) for row in self._rows if row.field.more)
            self._more.update(Text(tr(f"↓ More: {folded}", f"↓ Lainnya: {folded}")))
            self._more.display = bool(folded)
            yield self._more
        yield self._help
        yield self._outcome

    def on_mount(self) -> None:
        self.on_resize()
        self._focus(self._first)

    def on_resize(self) -> None:
        self._list.styles.max_height = max(3, self.app.size.height - 6 - self._help.lines - self._outcome.lines)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("next", "finish", "save"):
            last = self._row is [row for row in self._rows if row.display][-1]
            return action == "save" or last == (action == "finish")
        if action == "hide_offer":
            return self._offer is not None and self._offer.completed != self._row.text
        return action != "choose" or self._row.field.chooser is not None

    def on_descendant_focus(self) -> None:
        self._offer = None
        self._update_notes()

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()
        row, before = self._row, self._seen.get(event.input)
        if event.input is not row.control or row.text == before:
            return
        if self._offer and row.text[:-1] == before and row.text[-1] in row.field.separators:
            self._set(row, self._offer.completed + ("" if row.text[-1] in ";," else " ") + row.text[-1])
        self._seen[row.control] = row.text
        at_end = event.input.cursor_position >= len(row.text)
        as_typed = tr("new, as typed", "baru, sesuai ketikan")
        self._offer = offer_for(row.field, self._suggestions(row.field), row.text, as_typed) if at_end else None
        self._changed(row)

    def on_choices_changed(self) -> None:
        self._changed(self._row)

    def on_text_field_cells_pasted(self, event: TextField.CellsPasted) -> None:
        row = self._row
        if self._take_cells:
            self.dismiss(None)
            with self.shell.guarded():
                self._take_cells(event.text)
        elif isinstance(row.control, TextField):
            cells = filter(None, map(clean_name, re.split(r"[\t\r\n]", event.text)))
            row.control.put(f"{row.field.separators[:1]} ".join(cells))

    def action_hide_offer(self) -> None:
        self._offer = None
        self._update_notes()

    def action_next(self) -> None:
        self.action_tab(1)

    def action_finish(self) -> None:
        self.action_save()

    def action_tab(self, step: int) -> None:
        self._take_offer()
        self._move(step)

    def action_arrow(self, step: int) -> None:
        if self._offer and len(self._offer.items) > 1:
            self._offer = self._offer._replace(cursor=(self._offer.cursor + step) % len(self._offer.items))
            self._update_notes()
        else:
            self.action_tab(step)

    def action_choose(self) -> None:
        row = self._row
        if row.field.chooser:
            self.shell.ask(row.field.chooser(row.text), lambda text: self._set(row, str(text)))

    def action_save(self) -> None:
        self._take_offer()
        try:
            values = self._values()
            warnings = self._warnings(values) if self._warnings else ()
        except TuischedError as error:
            self._show(error)
            return
        if warnings:
            self.shell.ask(confirmation(warnings), lambda _: self._finish(values))
        else:
            self._finish(values)

    @property
    def _row(self) -> FieldRow:
        return next((row for row in self._rows if row.control is self.focused), self._rows[0])

    def _focus(self, row: FieldRow) -> None:
        if not row.display:
            self._more.display = False
            for each in self._rows:
                each.display = True
        self.set_focus(row.control, scroll_visible=False)
        if isinstance(row.control, Input):
            row.control.select_all()
        self.call_after_refresh(self._list.scroll_to_widget, row, animate=False)

    def _move(self, step: int) -> None:
        self._focus(self._rows[max(0, min(len(self._rows) - 1, self._rows.index(self._row) + step))])

    def _set(self, row: FieldRow, text: str) -> None:
        row.set_text(text)
        self._seen[row.control], self._offer = text, None
        self._changed(row)

    def _take_offer(self) -> None:
        if self._offer:
            self._set(self._row, self._offer.completed)

    def _changed(self, row: FieldRow) -> None:
        row.show_error("")
        self._status = None
        self._update_notes()

    def _suggestions(self, field: Field) -> list[Suggestion]:
        if field.name not in self._known:
            found = field.suggest() if field.suggest else ()
            self._known[field.name] = [Suggestion(each) if isinstance(each, str) else each for each in found]
        return self._known[field.name]

    def _values(self) -> Values:
        values: Values = {}
        faults: dict[str, str] = {}
        for row in self._rows:
            field, text = row.field, self._offer.completed if self._offer and row is self._row else row.text
            text = text if text == field.text else clean_name(text)
            if field.required and not text:
                faults[field.name] = must_be_filled()
                continue
            try:
                with in_field(field.name):
                    values[field.name] = field.parse(text)
            except FieldError as error:
                faults |= error.faults
        if faults:
            raise FieldError(**faults)
        return values

    def _finish(self, values: Values) -> None:
        try:
            answer = self._submit(values)
        except TuischedError as error:
            self._show(error)
            return
        if not self._again:
            if self.is_active:  # `submit` may have opened another project
                self.dismiss(True if answer is None else answer)
            return
        self._known.clear()
        for row in self._rows:
            row.set_text(row.text if row.field.sticky else row.field.text)
            self._seen[row.control] = row.text
        done = f"{answer}. " if isinstance(answer, str) else ""
        self._status = toned(done + tr("Type the next, or press esc.", "Ketik berikutnya, atau tekan esc."), "good")
        self._focus(self._rows[0])
        self._update_notes()

    def _show(self, error: TuischedError) -> None:
        faults = error.faults if isinstance(error, FieldError) else {}
        at_fault = [row for row in self._rows if row.field.name in faults]
        for row in self._rows:
            row.show_error(faults.get(row.field.name, ""))
        if at_fault:
            self._focus(at_fault[0])
            # Not selected, so that the next key mends the text and does not wipe it.
            at_fault[0].deselect()
        else:
            self.shell.show_error(error)

    def _update_notes(self) -> None:
        if self._offer or self._help.is_offering:
            self.refresh_bindings()
        self._help.show(self._offer or Text(str(self._row.field.hint), look().muted))
        try:
            lines = [self._status] if self._status else self._preview(self._values()) if self._preview else ()
        except TuischedError:
            lines = ()  # Half-typed text is no fault yet.
        self._outcome.show(Text("\n").join(Text(one_line(line)) if isinstance(line, str) else line for line in lines))


class DeletingForm(Form):
    """Its footer says that Enter deletes."""

    BINDINGS = keymap(
        Key("enter", "finish", Phrase("delete", "hapus"), footer=True, priority=True),
        Key("ctrl+s,f10", "save", Phrase("delete", "hapus"), priority=True),
    )


def confirmation(warnings: Sequence[str], title: str = "") -> Confirm:
    text = "\n".join(f"• {one_line(line)}" for line in warnings)
    question = tr("Go ahead? It can be undone with u.", "Lanjutkan? Ini bisa diurungkan dengan u.")
    return Confirm(title or tr("What goes with it", "Yang ikut berubah"), f"{text}\n\n{question}")
