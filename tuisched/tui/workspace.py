"""The screen of an open project: five tabs, and the keys that work on all of them."""

from __future__ import annotations

import random
from dataclasses import replace
from typing import cast

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Container

from tuisched.errors import TuischedError
from tuisched.language import Phrase, tr
from tuisched.model.plan import Plan
from tuisched.project.occupancy import Owner, Spot
from tuisched.project.project import Project
from tuisched.solve.options import Options
from tuisched.tui.explaining.banner import Banner
from tuisched.tui.explaining.fixes import offer_fixes
from tuisched.tui.figures import Figures
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.page import Page
from tuisched.tui.pane import Pane
from tuisched.tui.solving.solver import Solver
from tuisched.tui.tabs import TABS
from tuisched.tui.text import fit
from tuisched.tui.timetable.pane import TimetablePane
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.tabs import tab_line

WATCH_SECONDS = 1.5


class Workspace(Page):
    AUTO_FOCUS = None
    HELP_TEXT = Phrase("On every tab:", "Di semua tab:")
    DEFAULT_CSS = "Workspace > #title { background: $panel; } Workspace > #panes { height: 1fr; }"
    BINDINGS = keymap(
        Key("escape", "stop", Phrase("stop and keep the best", "berhenti, simpan yang terbaik"), footer=True),
        Key("escape", "hide_plot", Phrase("hide the plot", "tutup grafik"), footer=True),
        Key(
            "s",
            "solve",
            Phrase("solve", "susun"),
            Phrase("Solve: fill the timetable around the pins", "Susun jadwal; yang dikunci tidak berpindah"),
            footer=True,
        ),
        Key(
            "S",
            "solve_with_options",
            Phrase(
                "Solve with a method, a time limit, or as few moves as possible",
                "Susun dengan metode, batas waktu, atau pindahan sesedikit mungkin",
            ),
        ),
        Key(
            "u,ctrl+z",
            "undo",
            Phrase("undo", "urungkan"),
            Phrase("Undo the last change", "Urungkan perubahan terakhir"),
            footer=True,
        ),
        Key("F", "fixes", Phrase("Why it is not complete, and fixes", "Mengapa belum lengkap, dan perbaikannya")),
        Key("U,ctrl+y", "redo", Phrase("redo", "ulangi"), Phrase("Redo what was undone", "Ulangi yang diurungkan")),
        Key("P", "export", Phrase("print", "cetak"), Phrase("Print or export", "Cetak atau ekspor"), footer=True),
        Key("I", "import", Phrase("Import a workbook or another file", "Impor buku kerja atau berkas lain")),
        Key("M", "compare_methods", Phrase("Compare the methods side by side", "Bandingkan semua metode")),
        Key("V", "versions", Phrase("Versions: keep, compare, restore", "Versi: simpan, bandingkan, pulihkan")),
        Key("B", "backups", Phrase("Backups: list, make, restore", "Cadangan: lihat, buat, pulihkan")),
        Key("N", "next_term", Phrase("Start next term from a copy", "Mulai semester berikutnya dari salinan")),
        Key("O", "other_project", Phrase("Open or start another project", "Buka atau mulai proyek lain")),
        *(
            Key(str(number), f"show_tab('{name}')", tab.title, Phrase(f"Go to {tab.title.en}", f"Buka {tab.title.id}"))
            for number, (name, tab) in enumerate(TABS.items(), 1)
        ),
    )

    def __init__(self, project: Project, tab: str) -> None:
        super().__init__()
        self.project, self.tab = project, tab
        self.panes: dict[str, Pane] = {}
        self.figures = Figures(self, self.redraw)
        self.solver = Solver(self)
        self._banner = Banner()
        self._open = True
        project.watch(self._on_change)

    @property
    def shown_plan(self) -> Plan:
        """The project's plan, or during a solve the best that it has found."""
        return self.solver.live or self.project.plan

    @property
    def looking_at(self) -> Owner | None:
        pane = self.panes.get("timetable")
        return pane.spot.owner if isinstance(pane, TimetablePane) and pane.spot and pane.view != "school" else None

    def body(self) -> ComposeResult:
        yield Lines(self._title_bar, id="title")
        yield self._banner
        yield Container(id="panes")

    async def on_mount(self) -> None:
        await self.show_tab(self.tab)
        self.set_interval(WATCH_SECONDS, self._notice_other_writers)
        plan = self.project.plan
        if self.tab == "timetable" and plan.school.active_lessons and not (plan.timetable or self.said):
            self.say(
                tr(
                    "Press s to solve. To fix a lesson's time first, choose a cell and press enter.",
                    "Tekan s untuk menyusun. Untuk mengunci pelajaran dulu, pilih sel lalu enter.",
                )
            )

    async def show_tab(self, name: str) -> Pane:
        if name not in self.panes:
            pane = TABS[name].make()
            await self.query_one("#panes").mount(pane)
            self.panes[name] = pane
        self.tab = name
        for other, pane in self.panes.items():
            pane.display = other == name
        self.redraw()
        self.panes[name].take_focus()
        return self.panes[name]

    async def show_timetable(self) -> TimetablePane:
        return cast(TimetablePane, await self.show_tab("timetable"))

    async def show_spot(self, spot: Spot) -> None:
        (await self.show_timetable()).go_to(spot)

    def redraw(self) -> None:
        if self._open and self.tab in self.panes:
            self.panes[self.tab].refresh_content()
            self.call_after_refresh(self._banner.follow, self.project.plan)  # Its checks would slow the drawing.
            super().redraw()

    def redraw_words(self) -> None:
        super().redraw()

    def leave(self) -> None:
        self._open = False
        self.solver.finish_now()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("solve", "solve_with_options"):
            return not self.solver.run
        if action == "hide_plot":
            return bool(self.solver.generations) and not self.solver.run
        return action != "stop" or bool(self.solver.run)

    def why_not(self, action: str) -> str:
        solving = self.solver.run and action in ("solve", "solve_with_options")
        return (
            tr("A solve is running. Press esc to stop it.", "Penyusunan sedang berjalan. Hentikan dengan esc.")
            if solving
            else ""
        )

    async def action_show_tab(self, name: str) -> None:
        await self.show_tab(name)

    async def action_solve(self) -> None:
        await self._solve(replace(self.solver.options, method="auto", keep=False, first=False))

    def action_solve_with_options(self) -> None:
        from tuisched.tui.solving.dialog import method_picker, settings_form

        async def chosen(options: object) -> None:
            assert isinstance(options, Options)
            self.solver.options = options
            await self._solve(options)

        async def ask_settings(options: Options) -> None:
            if options.method == "forward":  # It has no settings, and takes no time.
                await chosen(options)
            else:
                self.shell.ask(settings_form(options), chosen)

        self.shell.ask(method_picker(self.solver.options), ask_settings)

    def action_stop(self) -> None:
        assert self.solver.run
        self.solver.run.stop()

    def action_hide_plot(self) -> None:
        self.solver.generations = []
        self.redraw()

    def action_undo(self) -> None:
        self._end_solve()
        label = self.project.undo()
        nothing = tr("There is nothing to undo.", "Tidak ada yang bisa diurungkan.")
        self.say(nothing if label is None else tr(f"Undone: {label}", f"Diurungkan: {label}"))

    def action_redo(self) -> None:
        label = self.project.redo()
        nothing = tr("There is nothing to redo.", "Tidak ada yang bisa diulangi.")
        self.say(nothing if label is None else tr(f"Redone: {label}", f"Diulangi: {label}"))

    def action_fixes(self) -> None:
        self._end_solve()
        offer_fixes(self)

    def action_export(self) -> None:
        from tuisched.tui.exporting.dialog import start_export

        self._end_solve()
        start_export(self.shell)

    def action_import(self) -> None:
        from tuisched.tui.importing.flow import start_import

        self._end_solve()
        start_import(self.shell)

    def action_compare_methods(self) -> None:
        from tuisched.tui.comparing.dialog import start_comparison

        self._end_solve()
        start_comparison(self)

    def action_versions(self) -> None:
        from tuisched.tui.projects.versions import VersionsDialog

        self._end_solve()
        self.shell.ask(VersionsDialog(self.project), self.show_spot)

    def action_backups(self) -> None:
        from tuisched.tui.projects.backups import BackupsDialog

        self._end_solve()
        self.shell.ask(BackupsDialog(self.project))

    def action_next_term(self) -> None:
        from tuisched.tui.projects.next_term import start_next_term

        self._end_solve()
        start_next_term(self.shell, self.project)

    def action_other_project(self) -> None:
        self.shell.close_project()

    async def _solve(self, options: Options) -> None:
        if self.project.plan.school.active_lessons:
            await self.show_timetable()
        # A new seed, so that solving again can give another timetable.
        self.solver.start(replace(options, seed=random.randrange(1, 1_000_000)))

    def _end_solve(self) -> None:
        """So that what is printed, kept or undone is what the screen shows."""
        self.solver.finish_now()

    def _on_change(self) -> None:
        self.solver.drop_if_stale()
        self.redraw()

    def _notice_other_writers(self) -> None:
        # Under a dialog the plan stays as the dialog saw it; saving then refuses, and says why.
        if not (self._open and self.app.screen is self):
            return
        try:
            if self.project.changed_elsewhere():
                self.project.reload()
                changed = tr(
                    "This project was changed in another window. You now see the newest state.",
                    "Proyek ini diubah di jendela lain. Yang tampil sekarang adalah keadaan terbaru.",
                )
                self.say(changed, "warning")
        except TuischedError as error:
            self.say(str(error), "error")

    def _title_bar(self, width: int) -> list[Text]:
        names = [f"{number} {tab.title}" for number, tab in enumerate(TABS.values(), 1)]
        tabs = tab_line(names, list(TABS).index(self.tab), width)
        state = Text(tr("✓ saved ", "✓ tersimpan "), look().muted)
        if self.solver.run:
            state = Text(tr("solving… ", "menyusun… "), look().accent)
        name = self.project.plan.school.settings.school_name or self.project.path.stem
        room = width - tabs.cell_len - state.cell_len - 3
        return [Text.assemble(tabs, " ", (fit(name, room, "right"), look().heading), "  ", state)]
