"""The Duties tab: its parts, and the keys that they share."""

from __future__ import annotations

from pathlib import Path

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widget import Widget

from tuisched.duties.check import RosterReport, check_roster
from tuisched.duties.making import RosterOptions, require_data
from tuisched.duties.situation import Situation
from tuisched.errors import TuischedError
from tuisched.formats.roster_matching import staff_lookup
from tuisched.formats.roster_writing import (
    REMINDER_MINUTES,
    ROSTER_ENDINGS,
    calendar_paths,
    reminder_minutes,
    write_roster,
)
from tuisched.language import Phrase, tr
from tuisched.project.duties.records import add_all_teachers, staffed, with_duties
from tuisched.tui.duties import forms
from tuisched.tui.duties.candidates import CandidatesSection
from tuisched.tui.duties.cover import CoverSection
from tuisched.tui.duties.lists import CommitmentsSection, CoursesSection, ShiftsSection, StaffSection
from tuisched.tui.duties.roster import RosterSection
from tuisched.tui.duties.run_dialog import Run, RunDialog
from tuisched.tui.duties.saving import ask_to_save
from tuisched.tui.duties.section import Section
from tuisched.tui.forms.field import Field, Values
from tuisched.tui.keys import Key, keymap
from tuisched.tui.pane import Pane
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.tabs import tab_line


class DutiesPane(Pane):
    BINDINGS = keymap(
        Key(
            "s,S",
            "make",
            Phrase("make roster", "susun piket"),
            Phrase("Make a duty roster", "Susun jadwal piket"),
            footer=True,
        ),
        Key(
            "]",
            "turn(1)",
            Phrase("part", "bagian"),
            Phrase("The next or the previous part of this tab", "Bagian berikutnya atau sebelumnya"),
            footer=True,
            shown_as="[ ]",
        ),
        Binding("[", "turn(-1)"),
        Key(
            "g",
            "generate",
            Phrase("opening hours", "jam buka"),
            Phrase("Make shifts from opening hours", "Buat sif dari jam buka"),
        ),
        Key(
            "t",
            "teachers",
            Phrase("teachers", "guru"),
            Phrase("Put all the teachers on the staff (guru piket)", "Jadikan semua guru petugas (guru piket)"),
        ),
        Key(
            "l",
            "caps",
            Phrase("caps", "batas"),
            Phrase("Cap everyone's shifts and hours", "Batasi sif dan jam semua orang"),
        ),
        Key(
            "h",
            "hand_made",
            Phrase("hand-made", "buatan tangan"),
            Phrase("Compare with a hand-made roster", "Bandingkan dengan jadwal piket buatan tangan"),
        ),
        Key(
            "P",
            "print",
            Phrase("print", "cetak"),
            Phrase("Print or export the roster", "Cetak atau ekspor jadwal piket"),
            footer=True,
        ),
        Key(
            "C",
            "show('cover')",
            Phrase("cover", "pengganti"),
            Phrase("Find cover for an absent teacher", "Cari pengganti guru yang tidak hadir"),
            footer=True,
        ),
    )

    def __init__(self) -> None:
        super().__init__()
        self._candidates = CandidatesSection(self)
        self._sections: dict[str, Section] = {
            "roster": RosterSection(self),
            "candidates": self._candidates,
            "staff": StaffSection(self),
            "shifts": ShiftsSection(self),
            "commitments": CommitmentsSection(self),
            "courses": CoursesSection(self),
            "cover": CoverSection(self),
        }
        self._shown = "roster"
        self._judged: tuple[Situation, RosterReport] | None = None
        self._options = RosterOptions(candidates=3)

    def compose(self) -> ComposeResult:
        yield Lines(self._tabs, id="parts")
        yield from self._sections.values()

    @property
    def KEPT_IN_FOOTER(self) -> tuple[str, ...]:
        return () if self._shown == "cover" else ("make", "turn(1)")

    @property
    def is_current(self) -> bool:
        return self.shell.project is not None and self.is_attached and self.screen is self.shell.page

    @property
    def situation(self) -> Situation:
        return self._judgement()[0]

    @property
    def report(self) -> RosterReport:
        return self._judgement()[1]

    def _judgement(self) -> tuple[Situation, RosterReport]:
        if self._judged is None or self._judged[0].plan is not self.plan:
            situation = Situation(self.plan)
            self._judged = situation, check_roster(situation, self.plan.duties.roster)
        return self._judged

    def refresh_content(self) -> None:
        self._judged = None  # the faults are sentences, and the language may have changed
        for name, section in self._sections.items():
            section.display = name == self._shown
        self._sections[self._shown].fill()

    def take_focus(self) -> None:
        self.screen.set_focus(next(each for each in self._sections[self._shown].query(Widget) if each.can_focus))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return self._shown != "cover" or action in ("turn", "make")

    def action_turn(self, step: int) -> None:
        names = list(self._sections)
        self.action_show(names[(names.index(self._shown) + step) % len(names)])

    def action_show(self, name: str) -> None:
        self._shown = name
        self.refresh_content()
        self.query_one("#parts").refresh()
        self.take_focus()

    def action_make(self) -> None:
        self._require_data()
        self.shell.ask(RunDialog(self.situation, self._options), self._start)

    def _start(self, run: Run) -> None:
        self._options = run.options
        if run.ignored != self.situation.ignored:
            label = tr("Change the kinds of commitment that count", "Ubah jenis kegiatan yang dihitung")
            self.change(with_duties(self.plan, ignored=tuple(sorted(run.ignored))), label)
        self.action_show("candidates")
        self._candidates.start(run.options)

    def action_generate(self) -> None:
        self.shell.ask(forms.opening_hours_form(self))

    def action_teachers(self) -> None:
        self.change(add_all_teachers(self.plan), tr("Put all the teachers on the staff", "Jadikan semua guru petugas"))

    def action_caps(self) -> None:
        self.shell.ask(forms.caps_form(self))

    def action_hand_made(self) -> None:
        self._require_data()
        self._candidates.ask_for_hand_made()

    def _require_data(self) -> None:
        if staffed(self.plan) is not self.plan:
            self.action_teachers()
        require_data(self.plan)

    def action_print(self) -> None:
        plan, people = self.plan, staff_lookup(self.plan)
        if not plan.duties.shifts:
            raise TuischedError(tr("There is no roster to print yet.", "Belum ada jadwal piket untuk dicetak."))
        whose = Phrase(
            "Empty: everyone. A calendar then makes a file for each person too.",
            "Kosong: semua orang. Kalender juga dibuatkan berkas untuk tiap orang.",
        )
        reminder = Phrase("For a calendar: minutes before each shift.", "Untuk kalender: menit sebelum tiap sif.")
        fields = [
            Field(
                "person",
                Phrase("Whose", "Untuk"),
                "",
                whose,
                lambda text: people.find(text) if text else None,
                suggest=lambda: [people.text(each) for each in people.names],
            ),
            Field(
                "reminder",
                Phrase("Reminder", "Pengingat"),
                str(REMINDER_MINUTES),
                reminder,
                reminder_minutes,
                True,
                more=True,
            ),
        ]

        def beside(path: Path, values: Values) -> list[Path]:
            return (
                list(calendar_paths(plan, path).values())
                if path.suffix.lower() == ".ics" and values["person"] is None
                else []
            )

        ask_to_save(
            self.shell,
            tr("Duty roster", "Jadwal piket"),
            ROSTER_ENDINGS,
            lambda path, values: write_roster(plan, path, values["person"], values["reminder"], for_excel=True),
            fields,
            beside,
        )

    def _tabs(self, width: int) -> list[Text]:
        names = [str(section.TITLE) for section in self._sections.values()]
        return [tab_line(names, list(self._sections).index(self._shown), width)]
