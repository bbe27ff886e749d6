"""The Reports tab. A new report is one more line in `PAGES`."""

from __future__ import annotations

from textual.app import ComposeResult

from tuisched.language import Phrase, tr
from tuisched.model.timetable import by_lesson
from tuisched.project.occupancy import Owner, Spot, spot_of
from tuisched.project.placing import lengths_left
from tuisched.tui.keys import Key, keymap
from tuisched.tui.pane import Pane
from tuisched.tui.reports import faults, loads
from tuisched.tui.reports.listing import Entry, Listing, ReportPage, Unplaced
from tuisched.tui.widgets.lines import Lines, muted_lines
from tuisched.tui.widgets.table import Table
from tuisched.tui.widgets.tabs import tab_line

PAGES = [
    ReportPage(Phrase("Broken rules", "Pelanggaran"), faults.broken_rules),
    ReportPage(Phrase("Not placed", "Belum terjadwal"), faults.not_placed),
    ReportPage(Phrase("Teachers", "Guru"), loads.teachers),
    ReportPage(Phrase("Rooms", "Ruang"), loads.rooms),
    ReportPage(Phrase("Waiting", "Waktu tunggu"), loads.waiting),
]


class ReportsPane(Pane):
    DEFAULT_CSS = """
    ReportsPane #pages { margin-top: 1; }
    ReportsPane #summary, ReportsPane #note { height: 2; padding: 0 1; }
    """
    BINDINGS = keymap(
        Key(
            "enter",
            "go",
            Phrase("show", "lihat"),
            Phrase("Show this in the timetable", "Lihat ini di jadwal"),
            footer=True,
        ),
        Key("],right,tab", "turn(1)", Phrase("next report", "laporan berikut"), footer=True),
        Key("[,left,shift+tab", "turn(-1)", Phrase("previous report", "laporan sebelumnya"), footer=True),
    )

    def __init__(self) -> None:
        super().__init__()
        self.page = 0
        self.table: Table[Entry] = Table()
        self._summary = ""
        self._note = Lines(lambda width: muted_lines(self, self.entry.note, width), id="note")

    @property
    def entry(self) -> Entry:
        return self.table.current or Entry(None)

    def compose(self) -> ComposeResult:
        yield Lines(lambda width: [tab_line([str(page.title) for page in PAGES], self.page, width)], id="pages")
        yield Lines(lambda width: muted_lines(self, self._summary, width), id="summary")
        yield self.table
        yield self._note

    def on_resize(self) -> None:
        if self.shell.project:
            self.refresh_content()

    def on_table_highlighted(self) -> None:
        self._note.refresh()
        self.refresh_bindings()

    def refresh_content(self) -> None:
        workspace = self.shell.workspace
        listing = Listing(tr("checking…", "memeriksa…"), (), ())
        if report := workspace.figures.soon(workspace.shown_plan):
            listing = PAGES[self.page].build(workspace.shown_plan, report, self.app.size.width)
        self._summary = listing.summary
        self.table.show(listing.columns, listing.rows, listing.empty)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "go" or self.entry.goal is not None

    def action_turn(self, direction: int) -> None:
        self.page = (self.page + direction) % len(PAGES)
        self.shell.workspace.redraw()
        self.table.move_to(0)

    async def action_go(self) -> None:
        goal = self.entry.goal
        timetable = await self.shell.workspace.show_timetable()
        if isinstance(goal, Spot):
            timetable.go_to(goal)
        elif isinstance(goal, Owner):
            timetable.look_at(goal)
        elif isinstance(goal, Unplaced) and timetable.spot and not self.shell.workspace.solver.run:
            placed = by_lesson(self.plan.timetable).get(goal.lesson, [])
            if lengths := lengths_left(self.school.lessons[goal.lesson], placed):
                timetable.hold_unplaced(goal.lesson, lengths[0])
            elif placed and (spot := spot_of(self.school, placed[0])):  # It waits for a room or a teacher.
                timetable.go_to(spot)
