"""Marking times on a small week: someone's availability, or the times of a rule."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress

from rich.text import Text
from textual.app import ComposeResult
from textual.screen import Screen

from tuisched.errors import TuischedError
from tuisched.language import PERIODS, Phrase, tr
from tuisched.model.naming import span_name
from tuisched.model.times import parse_times, times_text
from tuisched.model.week import Slot, Times, Week
from tuisched.project.editing.availability import Mark, Marks
from tuisched.project.editing.bells import span_text
from tuisched.tui.data.grid import CellGrid, Cells
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.page import toned
from tuisched.tui.text import one_line
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.message import Confirm

_SIGNS: dict[Mark, tuple[str, Phrase]] = {
    "unavailable": ("✗ ", Phrase("away", "tak bisa")),
    "rather not": ("~", Phrase("rather not", "hindari")),
    "chosen": ("● ", Phrase("chosen", "dipilih")),
}


class Painter(Dialog[object]):
    """Each press takes a period, a day or a row on to the next of `marks`, and then back to free."""

    WIDTH = 80
    DEFAULT_CSS = "Painter CellGrid { max-height: 60vh; margin-top: 1; } Painter Lines { height: 2; margin-top: 1; }"
    BINDINGS = keymap(
        Key(
            "space",
            "paint('period')",
            Phrase("period", "jam"),
            Phrase("Mark this period; again for the next mark", "Tandai jam ini; tekan lagi untuk tanda berikutnya"),
            footer=True,
        ),
        Key(
            "d,h",
            "paint('day')",
            Phrase("day", "hari"),
            Phrase("Mark the whole day", "Tandai sehari penuh"),
            footer=True,
        ),
        Key(
            "r,b",
            "paint('row')",
            Phrase("row", "baris"),
            Phrase("Mark this period on every day", "Tandai jam ini pada semua hari"),
            footer=True,
        ),
        Key("enter", "save", Phrase("save", "simpan"), footer=True),
        Key(
            "a",
            "paint('week')",
            Phrase("all", "semua"),
            Phrase("Mark the whole week", "Tandai seminggu penuh"),
            footer=True,
        ),
        Key("x,delete", "clear", Phrase("clear all", "bersihkan"), footer=True),
        Key(
            "i",
            "invert",
            Phrase("invert", "balik"),
            Phrase("Swap marked and free periods", "Tukar jam bertanda dan yang bebas"),
        ),
    )

    def __init__(
        self,
        title: str | Phrase,
        week: Week,
        marks: tuple[Mark, ...],
        marked: Mapping[Slot, Mark],
        save: Callable[[Marks], object],
        *,
        needed: int = 0,
        taught: Times = frozenset(),
    ) -> None:
        """Answers what `save` returns. `needed` is the hours that must fit, and `taught` where they are now."""
        super().__init__(title)
        self._week, self._marks, self._save, self._needed, self._taught = week, marks, save, needed, taught
        self._before, self._marked = marked, dict(marked)
        self._whole_days = self._days_marked_throughout()
        self._grid, self._summary = CellGrid(), Lines(self._draw_summary)

    def body(self) -> ComposeResult:
        days = self._week.days
        longest = max(days, key=lambda day: len(day.teaching_rows))
        labels = [longest.periods[row].label for row in longest.teaching_rows]
        self._grid.styles.height = len(labels) + 1
        self._grid.show(
            Cells(
                len(labels),
                len(days),
                self._cell,
                lambda day: days[day].name,
                3,
                12,
                lambda row: Text(labels[row], look().muted),
                min(11, max(map(len, labels), default=0) + 1),
            )
        )
        yield self._grid
        yield self._summary

    def on_cell_grid_moved(self) -> None:
        self._summary.refresh()

    def action_paint(self, extent: str) -> None:
        row, column = self._grid.row, self._grid.column
        rows = range(self._grid.cells.rows) if extent in ("day", "week") else [row]
        days = range(self._grid.cells.columns) if extent in ("row", "week") else [column]
        slots = [slot for day in days for row in rows if (slot := self._slot(row, day))]
        if extent == "row":  # A day off stays a day off.
            slots = [slot for slot in slots if slot.day not in self._whole_days] or slots
        cycle = [*self._marks, None]
        present = {self._marked.get(slot) for slot in slots}
        mark = cycle[(cycle.index(present.pop()) + 1) % len(cycle)] if len(present) == 1 else cycle[0]
        self._paint(slots, mark, by_row=extent == "row")

    def action_clear(self) -> None:
        self._paint(list(self._marked), None)

    def action_invert(self) -> None:
        free = [slot for slot in self._week.slots if slot not in self._marked]
        self.action_clear()
        self._paint(free, self._marks[0])

    def action_save(self) -> None:
        self.dismiss(self._save(self._marked))

    def action_cancel(self) -> None:
        if self._marked == self._before:
            self.dismiss(None)
        else:
            question = tr("Leave without saving these marks?", "Tutup tanpa menyimpan tanda-tanda ini?")
            self.shell.ask(Confirm(tr("Not saved", "Belum disimpan"), question), lambda _: self._leave())

    def _leave(self) -> None:
        self.dismiss(None)

    def _paint(self, slots: Iterable[Slot], mark: Mark | None, *, by_row: bool = False) -> None:
        for slot in slots:
            if mark:
                self._marked[slot] = mark
            else:
                self._marked.pop(slot, None)
        whole = self._days_marked_throughout()
        self._whole_days = self._whole_days & whole if by_row else whole
        self._grid.refresh()
        self._summary.refresh()

    def _days_marked_throughout(self) -> set[int]:
        marks = {day: set(map(self._marked.get, self._week.slots_of(day))) for day in self._week.teaching_days}
        return {day for day, found in marks.items() if len(found) == 1 and None not in found}

    def _slot(self, row: int, day: int) -> Slot | None:
        rows = self._week.days[day].teaching_rows
        return Slot(day, rows[row]) if row < len(rows) else None

    def _cell(self, row: int, day: int) -> Text:
        slot = self._slot(row, day)
        if slot is None:
            return Text()
        mark = self._marked.get(slot)
        if mark is None:
            return Text(tr("○ lesson", "○ terisi"), look().muted) if slot in self._taught else Text("·", look().muted)
        style = {"unavailable": look().error, "rather not": look().warning, "chosen": look().good}[mark]
        sign, word = _SIGNS[mark]
        return Text(f"{sign}{word}", style)

    def _draw_summary(self, width: int) -> list[Text]:
        slot = self._slot(self._grid.row, self._grid.column)
        here = f"{span_name(self._week, [slot])} {span_text(self._week.period(slot))} · " if slot else ""
        if "unavailable" not in self._marks:
            return [Text(one_line(here + tr("chosen: ", "dipilih: ") + PERIODS(len(self._marked))))]
        away = {each for each in self._week.slots if self._marked.get(each) == "unavailable"}
        free, needed = PERIODS(len(self._week.slots) - len(away)), self._needed
        line = Text(
            one_line(here + tr(f"free for {free}, needed for {needed}", f"tersedia {free}, diperlukan {needed}"))
        )
        if len(self._week.slots) - len(away) < needed:
            return [line, toned(tr("The lessons no longer fit.", "Pelajarannya tidak muat lagi."), "error")]
        if clashing := len(away & self._taught):
            count = PERIODS(clashing)
            moving = tr(
                f"The timetable has {count} there. Solve again to move them.",
                f"Ada {count} di situ pada jadwal. Susun lagi untuk memindahkannya.",
            )
            return [line, toned(moving, "warning")]
        hint = tr("Press once for away, twice for rather not.", "Tekan sekali untuk tak bisa, dua kali untuk hindari.")
        return [line, Text(hint, look().muted)]


def require_week(week: Week) -> None:
    if not week.slots:
        raise TuischedError(tr("Set up the week first, under Data.", "Atur minggunya dulu, di tab Data."))


def times_chooser(week: Week, title: Phrase) -> Callable[[str], Screen[object]]:
    def chooser(text: str) -> Screen[object]:
        require_week(week)
        marked: Marks = {}
        with suppress(TuischedError):
            marked = dict.fromkeys(parse_times(week, text), "chosen")
        return Painter(title, week, ("chosen",), marked, lambda marks: times_text(week, frozenset(marks)))

    return chooser
