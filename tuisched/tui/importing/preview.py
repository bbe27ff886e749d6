"""The dialog that shows what an import would do, before anything is changed."""

from __future__ import annotations

import asyncio
import re
from dataclasses import replace
from itertools import islice
from pathlib import Path

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Static

from tuisched.errors import Problem
from tuisched.formats.workbook.choices import Choices
from tuisched.language import Noun, Phrase, tr
from tuisched.model.naming import class_names
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.project.importing.changes import contents
from tuisched.project.importing.preview import Outcome, Preview
from tuisched.tui.importing.assigning import Spot, assigned, assignment_picker, blanks_picker, hours_picker, layout_rows
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.page import toned
from tuisched.tui.text import one_line
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.table import Column, Row, Table
from tuisched.tui.widgets.tabs import tab_line

_ERRORS = Noun("error", "errors", "kesalahan")
_TITLES = {
    "changes": Phrase("Changes", "Perubahan"),
    "problems": Phrase("Problems", "Masalah"),
    "lessons": Phrase("Lessons", "Pelajaran"),
    "sheets": Phrase("Sheets and columns", "Lembar dan kolom"),
}
_MOST_LESSONS = 3000
_PLACE_AND_CAUSE = re.compile(r"(.*?, (?:rows?|baris) \d[^:]*): (.*)")


class PreviewDialog(Dialog[Outcome]):
    WIDTH = 130
    TALL = True
    DEFAULT_CSS = """
    PreviewDialog #verdict { height: auto; max-height: 3; margin-bottom: 1; }
    PreviewDialog #detail { height: 5; padding: 1 1 0 1; }
    """
    HELP_TEXT = Phrase(
        "Nothing changes until you press Enter. Correct errors in the file itself, save it, and press r. "
        "If a sheet or column was not recognised, press a and say what it is.",
        "Tidak ada yang berubah sebelum Anda menekan Enter. Perbaiki kesalahan di berkasnya, simpan, lalu tekan r. "
        "Jika ada lembar atau kolom yang tidak dikenali, tekan a dan sebutkan isinya.",
    )
    BINDINGS = keymap(
        Key("enter", "accept", Phrase("import", "impor"), footer=True),
        Key("right,right_square_bracket,tab", "turn(1)", Phrase("page", "halaman"), footer=True, shown_as="←→"),
        Binding("left,left_square_bracket,shift+tab", "turn(-1)"),
        Key(
            "a",
            "assign",
            Phrase("assign", "tentukan"),
            Phrase("Say what a sheet or column is", "Tentukan isi lembar atau kolom"),
            footer=True,
        ),
        Key(
            "h",
            "hours",
            Phrase("hours", "jam"),
            Phrase("Hours per class or in total", "Jam per kelas atau jumlahnya"),
            footer=True,
        ),
        Key(
            "b",
            "blanks",
            Phrase("blanks", "sel kosong"),
            Phrase("What empty cells mean", "Arti sel yang kosong"),
            footer=True,
        ),
        Key(
            "r",
            "reread",
            Phrase("read again", "baca ulang"),
            Phrase("Read the file again", "Baca ulang berkasnya"),
            footer=True,
        ),
    )

    def __init__(self, path: Path) -> None:
        self._preview = Preview(path)
        super().__init__(tr(f"Import {self._preview.name}", f"Impor {self._preview.name}"))
        self._choices = Choices(in_app=True)
        self._outcome: Outcome | None = None
        self._page = ""
        self._in_full: list[Text] = []  # each line of the page, for under the list
        self._table: Table[object] = Table()
        self._tabs = Lines(self._draw_tabs)
        self._verdict, self._detail = Static(id="verdict"), Static(id="detail")

    def body(self) -> ComposeResult:
        yield from (self._verdict, self._tabs, self._table, self._detail)

    def on_mount(self) -> None:
        self._read(self._choices)

    def on_table_highlighted(self) -> None:
        in_full = self._in_full[self._table.cursor : self._table.cursor + 1]
        self._detail.update(in_full[0] if in_full else "", layout=False)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        outcome = self._outcome
        if action in ("hours", "blanks"):
            return bool(outcome and outcome.reading and action in outcome.reading.questions)
        if action == "assign":
            return "sheets" in self._pages()
        return bool(outcome and outcome.plan) if action == "accept" else True

    def action_accept(self) -> None:
        self.dismiss(self._outcome)

    def action_turn(self, step: int) -> None:
        if pages := self._pages():
            self._show(pages[(pages.index(self._page) + step) % len(pages)])

    def action_reread(self) -> None:
        self._preview, self._page = Preview(self._preview.path), ""
        self._read(self._choices)

    def action_hours(self) -> None:
        assert self._outcome and self._outcome.reading
        picker = hours_picker(self._outcome.reading.unanswered, self._choices.hours)
        self.shell.ask(picker, lambda answer: self._read(replace(self._choices, hours=answer), "lessons"))

    def action_blanks(self) -> None:
        picker = blanks_picker(self._choices.blanks)
        self.shell.ask(picker, lambda answer: self._read(replace(self._choices, blanks=answer), "lessons"))

    def action_assign(self) -> None:
        spot = self._table.current
        if not isinstance(spot, Spot):
            self._show("sheets")
            return
        assert self._outcome and self._outcome.reading
        layout = next(layout for layout in self._outcome.reading.layouts if layout.grid.name == spot.sheet)
        picker = assignment_picker(layout, spot.column)
        self.shell.ask(picker, lambda wanted: self._read(assigned(self._choices, layout, spot.column, wanted)))

    def _read(self, choices: Choices, page: str = "") -> None:
        before = self.shell.project.plan if self.shell.project else Plan()

        async def read() -> None:
            outcome = self._outcome = await asyncio.to_thread(self._preview.outcome, before, choices)
            self._verdict.update(_verdict(outcome))
            pages = self._pages()
            self._show(next((each for each in (page, self._page) if each in pages), pages[0]))
            self.refresh_bindings()
            if outcome.reading and outcome.reading.unanswered and self.is_current:
                self.action_hours()

        self._choices, self._outcome = choices, None
        self._verdict.update(toned(tr("Reading…", "Membaca…"), "plain"))
        self.refresh_bindings()
        self.run_worker(read(), exclusive=True)

    def _pages(self) -> list[str]:
        outcome = self._outcome
        if outcome is None:
            return []
        present = (
            outcome.changes,
            outcome.problems,
            outcome.plan and outcome.plan.school.lessons,
            outcome.reading and outcome.reading.layouts,
        )
        return [page for page, content in zip(_TITLES, present, strict=True) if content] or ["problems"]

    def _draw_tabs(self, width: int) -> list[Text]:
        pages, outcome = self._pages(), self._outcome
        if outcome is None or self._page not in pages:
            return []
        counts = {"problems": len(outcome.problems)}
        names = [f"{_TITLES[page]} ({counts[page]})" if page in counts else str(_TITLES[page]) for page in pages]
        return [tab_line(names, pages.index(self._page), width)]

    def _show(self, page: str) -> None:
        outcome, turned = self._outcome, page != self._page
        assert outcome
        self._page, self._detail.display = page, page in ("changes", "problems")
        self._in_full = []
        if page == "sheets" and outcome.reading:
            titles = tr("In the file", "Di berkas"), tr("Read as", "Dibaca sebagai"), tr("For example", "Contoh isi")
            self._table.show([Column(title) for title in titles], layout_rows(outcome.reading.layouts))
        elif page == "lessons" and outcome.plan:
            self._table.show(*_lessons(outcome.plan.school))
        elif page == "changes":
            styles = {"+": look().good, "-": look().warning}
            lines = self._in_full = [Text(one_line(line), styles.get(line[0], "")) for line in outcome.changes]
            self._table.show([Column()], [Row((page, at), [line]) for at, line in enumerate(lines)])
        else:
            name = self._preview.name
            problems = sorted(outcome.problems, key=lambda problem: problem.severity)
            self._in_full = [toned(one_line(each.message), each.severity) for each in problems]
            rows: list[Row[object]] = [Row((page, at), [_cause_first(each, name)]) for at, each in enumerate(problems)]
            self._table.show([Column()], rows, tr("None.", "Tidak ada."))
        if turned:
            self._table.move_to(0)
        self.on_table_highlighted()
        self._tabs.refresh()


def _cause_first(problem: Problem, file: str) -> Text:
    """A narrow list would otherwise show only places."""
    found = _PLACE_AND_CAUSE.fullmatch(message := one_line(problem.message).removeprefix(f"{file}, "))
    if not found:
        return toned(message, problem.severity)
    cause = toned(found[2][:1].upper() + found[2][1:], problem.severity)
    return Text.assemble(cause, "  ", (found[1], look().muted))


def _verdict(outcome: Outcome) -> Text:
    if outcome.reading and outcome.reading.unanswered:
        text = tr(
            "It cannot be imported yet. Press h to say whether the hours are per class or in total.",
            "Belum bisa diimpor. Tekan h untuk menentukan apakah jamnya per kelas atau jumlah semuanya.",
        )
        return toned(text, "warning")
    if outcome.plan is None:
        count = _ERRORS(sum(problem.severity == "error" for problem in outcome.problems))
        text = tr(
            f"It cannot be imported yet: {count}. Correct the file, save it and press r.",
            f"Belum bisa diimpor: ada {count}. Perbaiki berkasnya, simpan, lalu tekan r.",
        )
        if outcome.reading and any(layout.missing or not layout.sheet for layout in outcome.reading.layouts):
            text += tr(
                " Or press a to say what a sheet or column is.", " Atau tekan a untuk menentukan isi lembar atau kolom."
            )
        return toned(text, "error")
    if outcome.plan == outcome.before:
        return toned(tr("The project has all of this already.", "Semua ini sudah ada di proyek."), "good")
    return toned(tr("Ready to import. ", "Siap diimpor. ") + contents(outcome.plan), "good")


def _lessons(school: School) -> tuple[list[Column], list[Row[object]]]:
    titles = tr("Teacher", "Guru"), tr("Subject", "Mapel"), tr("Class", "Kelas")
    columns = [*map(Column, titles), Column(tr("Hours", "JP"), 5, "right"), Column(tr("Blocks", "Blok"))]
    rows: list[Row[object]] = []
    for lesson in islice(school.lessons.values(), _MOST_LESSONS):
        options = " | ".join(school.teachers[number].name for number in lesson.teacher_options)
        teachers = " + ".join(filter(None, (*(school.teachers[number].name for number in lesson.teachers), options)))
        subject, blocks = school.subjects[lesson.subject].name, "+".join(map(str, lesson.blocks))
        cells = (teachers, subject, class_names(school, lesson.id), str(lesson.hours), blocks)
        rows.append(Row(lesson.id, cells, muted=not (lesson.active and lesson.hours)))
    return columns, rows
