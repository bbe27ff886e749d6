"""Rosters to choose from: those that a run finds, the present one, and any made by hand."""

from __future__ import annotations

import asyncio
import os
from pathlib import Path

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding

from tuisched.duties.check import RosterReport, check_roster
from tuisched.duties.making import Candidate, RosterOptions, make_rosters
from tuisched.language import Phrase, number, tr
from tuisched.model.duties import Post
from tuisched.model.plan import Plan
from tuisched.project.duties.posts import with_roster
from tuisched.solve.process import Job
from tuisched.tui.duties.cells import roster_columns, verdict_of
from tuisched.tui.duties.comparing import ComparisonDialog, Entry
from tuisched.tui.duties.grid import DayGrid
from tuisched.tui.duties.section import Section
from tuisched.tui.keys import Key, keymap
from tuisched.tui.page import toned
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.picker import Choice, Picker
from tuisched.tui.widgets.prompt import Prompt
from tuisched.tui.widgets.table import Column, Row, Table

PRESENT = Phrase("Present roster", "Jadwal sekarang")


class CandidatesSection(Section):
    TITLE = Phrase("Candidates", "Calon")
    DEFAULT_CSS = "CandidatesSection Table { height: auto; max-height: 7; margin-bottom: 1; }"
    BINDINGS = keymap(
        Key(
            "escape",
            "stop",
            Phrase("stop", "berhenti"),
            Phrase("Stop looking for candidates", "Berhenti mencari calon"),
            footer=True,
        ),
        Key(
            "enter",
            "keep",
            Phrase("keep", "pakai"),
            Phrase("Make this the roster", "Pakai ini sebagai jadwal piket"),
            footer=True,
        ),
        Key(
            "c",
            "compare",
            Phrase("compare", "bandingkan"),
            Phrase("Compare this one with another", "Bandingkan dengan yang lain"),
            footer=True,
        ),
        Key(
            "right",
            "look(1)",
            Phrase("scroll", "gulir"),
            Phrase("Scroll the preview", "Gulir pratinjau"),
            shown_as="←→",
        ),
        Binding("left", "look(-1)"),
    )

    def compose(self) -> ComposeResult:
        self._table: Table[Entry] = Table()
        self._preview = DayGrid(can_focus=False)
        self._entries: list[Entry] = []
        self._present = Entry(PRESENT, ())
        self._basis = self.plan
        self._reports: dict[Entry, RosterReport] = {}
        self._job: Job[list[Candidate]] | None = None
        self._found: dict[Entry, Candidate] = {}
        self._wanted = 0
        yield Lines(self._status)
        yield self._table
        yield self._preview

    def fill(self) -> None:
        duties, basis = self.duties, self._basis.duties
        if duties.shifts != basis.shifts or duties.staff.keys() != basis.staff.keys():
            # They were made for other shifts or people.
            self.action_stop()
            self._job, self._entries = None, []
        if self._basis is not self.plan or self._present.roster != duties.roster:
            if _without_posts(self._basis) != _without_posts(self.plan):
                self._found = {}
            self._basis, self._reports, self._present = self.plan, {}, Entry(PRESENT, duties.roster)
        rows = []
        for entry in [*self._entries, *[self._present] * bool(duties.roster)]:
            report = self._report(entry)
            shared = duties.roster and entry is not self._present
            agrees = f"{number(entry.against(self._present, duties).share, 0)}%" if shared else ""
            best = tr("best", "terbaik") if entry in self._found and self._found[entry].proved else ""
            rows.append(Row(entry, (str(entry.name), verdict_of(report), best, agrees)))
        columns = [
            Column(" "),
            Column(),
            Column(),
            Column(tr("As present", "Sama") * bool(duties.roster), align="right"),
        ]
        self._table.show(columns, rows)

    def on_table_highlighted(self) -> None:
        entry = self._table.current
        if entry in self._entries or (entry is self._present and entry.roster == self.duties.roster):
            self._preview.show(roster_columns(self.pane.situation, entry.roster, self._report(entry)))
        else:
            self._preview.show([])
        self.refresh_bindings()

    def on_unmount(self) -> None:
        self.action_stop()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "stop":
            return self._job is not None
        return len(self._table.rows) > (action == "compare")

    def start(self, options: RosterOptions) -> None:
        self.action_stop()
        self._job = job = Job(make_rosters, self.plan, options)
        self._entries = [entry for entry in self._entries if entry.hand_made]
        self._found, self._wanted = {}, options.candidates
        self._redraw()
        self.run_worker(self._run(job))

    async def _run(self, job: Job[list[Candidate]]) -> None:
        loop = asyncio.get_running_loop()

        def on_progress(candidate: Candidate) -> None:
            loop.call_soon_threadsafe(self._arrived, job, candidate)

        try:
            await asyncio.to_thread(job.run, on_progress)
        finally:
            job.stop()
            if self._job is job:
                self._job = None
                self._redraw()

    def _arrived(self, job: Job[list[Candidate]], candidate: Candidate) -> None:
        if job is self._job:
            count = sum(not entry.hand_made for entry in self._entries) + 1
            entry = Entry(Phrase(f"Candidate {count}", f"Calon {count}"), candidate.roster)
            self._entries.insert(count - 1, entry)
            self._found[entry] = candidate
            self._redraw()
            if count == 1:
                self._table.select(entry)

    def _redraw(self) -> None:
        if self.is_attached and self.pane.is_current:
            self.pane.refresh_content()
            self.query_one(Lines).refresh()

    def action_stop(self) -> None:
        if self._job:
            self._job.stop()

    def action_look(self, step: int) -> None:
        self._preview.turn_page(step)

    def action_keep(self) -> None:
        entry = self._table.current
        assert entry
        self.action_stop()
        pins = {post[:2] for post in self.duties.roster if post.pinned}
        plan = with_roster(
            self.plan, (Post(shift, person, (shift, person) in pins) for shift, person, _ in entry.roster)
        )
        self.pane.change(plan, tr(f"Keep {entry.name}", f"Pakai {entry.name}"))
        self.pane.action_show("roster")

    def action_compare(self) -> None:
        one = self._table.current
        assert one
        others = [row.key for row in self._table.rows if row.key is not one]

        def show(other: Entry) -> None:
            self.shell.ask(ComparisonDialog(self.pane.situation, one, other))

        if len(others) == 1:
            show(others[0])
        else:
            choices = [Choice(other, str(other.name), (one.against(other, self.duties).sentence,)) for other in others]
            self.shell.ask(Picker(tr(f"Compare {one.name} with", f"Bandingkan {one.name} dengan"), choices), show)

    def ask_for_hand_made(self) -> None:
        question = tr(
            "The path of an Excel or CSV file with Day, Start, End and Name, or with a grid of days and times:",
            "Letak berkas Excel atau CSV berisi Hari, Mulai, Selesai dan Nama, atau tabel hari dan waktu:",
        )
        self.shell.ask(Prompt(tr("A hand-made roster", "Jadwal piket buatan tangan"), question, self._read), self._add)

    def _read(self, text: str) -> Entry:
        from tuisched.formats.roster_reading import read_roster

        path = Path(os.path.expanduser(text.strip("\"'")))  # noqa: PTH111 - never raises
        found = read_roster(self.plan, path)
        return Entry(Phrase(path.name, path.name), found.roster, True, found.unmatched, tuple(found.problems))

    def _add(self, entry: Entry) -> None:
        self.pane.action_show("candidates")
        self._entries.append(entry)
        self._redraw()
        others = [row.key for row in self._table.rows if not row.key.hand_made]
        self._table.select(entry)
        other = self._present if self._present in others or not others else others[0]
        self.shell.ask(ComparisonDialog(self.pane.situation, entry, other))

    def _report(self, entry: Entry) -> RosterReport:
        if entry not in self._reports:
            self._reports[entry] = check_roster(self.pane.situation, entry.roster)
        return self._reports[entry]

    def _status(self, width: int) -> list[Text]:
        found = sum(not entry.hand_made for entry in self._entries)
        if self._job:
            text = tr(f"Looking… {found} of {self._wanted} found.", f"Mencari… {found} dari {self._wanted} ditemukan.")
        elif not self._entries:
            text = tr(
                "Press s to find candidates, or h to bring in a hand-made roster.",
                "Tekan s untuk mencari calon, atau h untuk membuka jadwal buatan tangan.",
            )
        else:
            text = tr(
                "Nothing changes until you keep one with enter.",
                "Belum ada yang berubah sampai satu dipakai dengan enter.",
            )
        return [toned(text, "plain")]


def _without_posts(plan: Plan) -> Plan:
    """A proof holds only for the data and the pins that it was made with."""
    return with_roster(plan, (post for post in plan.duties.roster if post.pinned))
