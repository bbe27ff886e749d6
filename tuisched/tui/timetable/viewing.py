"""The Timetable tab's views and cursor."""

from __future__ import annotations

from typing import Literal

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal

from tuisched.language import PERIODS, Phrase, tr
from tuisched.model.naming import lesson_name
from tuisched.model.timetable import Block
from tuisched.project.moves import Hand
from tuisched.project.occupancy import Occupancy, Owner, OwnerKind, Spot, owner_name, owners, owners_of, things_of
from tuisched.rules.report import Report
from tuisched.tui.look import look
from tuisched.tui.pane import Pane
from tuisched.tui.solving.progress import PLOT_LINES, fitness_plot, progress_lines
from tuisched.tui.text import fit_text, one_line
from tuisched.tui.timetable import summary
from tuisched.tui.timetable.grid import Grid
from tuisched.tui.timetable.painter import Names, Painter
from tuisched.tui.timetable.sheet import Sheet, school_sheet, week_sheet
from tuisched.tui.timetable.side import side_lines
from tuisched.tui.widgets.lines import Lines

View = Literal["class", "teacher", "room", "school"]
VIEWS: dict[View, Phrase] = {
    "class": Phrase("Class", "Kelas"),
    "teacher": Phrase("Teacher", "Guru"),
    "room": Phrase("Room", "Ruang"),
    "school": Phrase("Whole school", "Seluruh sekolah"),
}
SIDE_FROM_WIDTH = 120
DETAIL_LINES = 3


def kind_of(view: View) -> OwnerKind:
    return "class" if view == "school" else view


class Viewing(Pane):
    DEFAULT_CSS = f"""
    Viewing > Horizontal {{ height: 1fr; }}
    Viewing #headline, Viewing #detail, Viewing #plot {{ padding: 0 1; }}
    Viewing #detail {{ height: {DETAIL_LINES}; }}
    Viewing #plot {{ height: {PLOT_LINES}; }}
    Viewing #side {{ width: 34; height: 100%; padding: 0 1; border-left: solid $faint; }}
    """

    def __init__(self) -> None:
        super().__init__()
        self.view: View = "class"
        self.spot: Spot | None = None  # the cursor; None while the school has nothing to draw
        self.hand: Hand | None = None
        self.report: Report | None = None
        self.occupancy = Occupancy(self.plan)
        self._names = Names(self.school)
        self._sheet: Sheet | None = None
        self._last_seen: dict[OwnerKind, Owner] = {}
        self.grid = Grid()
        self._headline, self._detail = Lines(self._draw_headline, id="headline"), Lines(self._draw_detail, id="detail")
        self._side, self._plot = Lines(self._draw_side, id="side"), Lines(self._draw_plot, id="plot")

    def compose(self) -> ComposeResult:
        yield self._headline
        with Horizontal():
            yield self.grid
            yield self._side
        yield self._plot
        yield self._detail

    def on_resize(self, event: events.Resize) -> None:
        self._arrange()

    def on_grid_clicked(self, event: Grid.Clicked) -> None:
        self.point_at(event.spot)

    @property
    def blocks(self) -> list[Block]:
        """Those under the cursor."""
        return self.occupancy.at(self.spot) if self.spot else []

    def refresh_content(self) -> None:
        workspace = self.shell.workspace
        self.report = workspace.figures.soon(workspace.shown_plan)
        plan = self.hand.bench.plan if self.hand else workspace.shown_plan
        if self.occupancy.plan is not plan:
            self.occupancy = Occupancy(plan)
        if self._names.school is not plan.school:
            self._names = Names(plan.school)
        self.spot = self._valid_spot()
        self._painter = Painter(self.occupancy, self._names, self.report, self.hand)
        self._sheet = None
        self._arrange()
        if self.spot:
            self.point_at(self.spot)
        else:
            self.grid.show_hint(str(_NOTHING_YET))
        self._refresh_words()

    def point_at(self, spot: Spot) -> None:
        """Within the present view."""
        if self.spot and spot.owner != self.spot.owner:
            self._refresh_words()
        self.spot = spot
        self._last_seen[spot.owner.kind] = spot.owner
        if not self._sheet or spot.owner not in self._sheet.owners:
            school = self.occupancy.school
            whole = self.view == "school"
            self._sheet = school_sheet(school, self.neighbours()) if whole else week_sheet(school.week, spot.owner)
            self.grid.show(self._sheet, self._painter)
        landing = self.hand and self.school.week.covered(self.hand.landing(spot.slot).start, self.hand.block.length)
        self.grid.point_at(spot, landing or ())
        self._detail.refresh()
        self.refresh_bindings()

    def go_to(self, spot: Spot) -> None:
        """Changes the view if this one cannot show the cell."""
        if spot.owner.kind != kind_of(self.view) or spot.owner not in self.neighbours():
            self.view = spot.owner.kind
        self.spot = spot
        self.refresh_content()

    def neighbours(self) -> list[Owner]:
        return owners(self.school, kind_of(self.view))

    def action_step(self, across: int, down: int) -> None:
        if self.spot and self._sheet:
            self.point_at(self._sheet.stepped(self.spot, across, down))

    def action_page(self, direction: int) -> None:
        self.action_step(0, direction * self.grid.page_rows)

    def action_neighbour(self, direction: int) -> None:
        assert self.spot
        ring = self.neighbours()
        wholes = self.school.wholes[self.spot.owner.id] if self.spot.owner.kind == "class" else {self.spot.owner.id}
        at = next((at for at, owner in enumerate(ring) if owner == self.spot.owner), None)
        if at is None:  # A group was being looked at by itself.
            at = next((at for at, owner in enumerate(ring) if owner.id in wholes), 0)
        self.point_at(self.spot._replace(owner=ring[(at + direction) % len(ring)]))

    def action_next_view(self) -> None:
        """Follows the block under the cursor to its teacher, room or class."""
        assert self.spot
        views = [view for view in VIEWS if owners(self.school, kind_of(view))]
        blocks = [self.hand.block] if self.hand else self.blocks
        self.view = views[(views.index(self.view) + 1) % len(views)]
        kind = kind_of(self.view)
        related = [owner for block in blocks for owner in owners_of(self.school, block, kind)]
        last = self._last_seen.get(kind, Owner(kind, -1))
        self.spot = self.spot._replace(owner=related[0] if related and last not in related else last)
        self.refresh_content()

    def _valid_spot(self) -> Spot | None:
        """The cursor, or the nearest thing to it that the data still have."""
        school = self.school
        views = [view for view in (self.view, *VIEWS) if owners(school, kind_of(view))]
        if not (views and school.week.slots):
            return None
        self.view = views[0]
        ring = self.neighbours()
        owner, slot = self.spot or (ring[0], school.week.slots[0])
        known = owner.kind == kind_of(self.view) and owner.id in things_of(school, owner.kind)
        if not known or (self.view == "school" and owner not in ring):
            owner = ring[0]
        if slot not in school.week.position:
            slot = min(school.week.slots, key=lambda other: (abs(other.day - slot.day), abs(other.row - slot.row)))
        return Spot(owner, slot)

    def _arrange(self) -> None:
        self._side.display = bool(self.spot) and self.view != "school" and self.size.width >= SIDE_FROM_WIDTH
        self._plot.display = bool(self.shell.project and self.shell.workspace.solver.generations)

    def _refresh_words(self) -> None:
        for lines in (self._headline, self._detail, self._side):
            lines.refresh()
        self.refresh_bindings()

    def _draw_headline(self, width: int) -> list[Text]:
        if not self.spot:
            return []
        school = self.occupancy.school
        title = Text(f"{VIEWS[self.view]}{' · ' if self.view == 'school' else ' '}", look().muted)
        title.append(one_line(owner_name(school, self.spot.owner)), look().heading)
        if self.spot.owner in (ring := self.neighbours()):
            title.append(f"  [{ring.index(self.spot.owner) + 1}/{len(ring)}]", look().muted)
        right = summary.headline(self.report, width - min(title.cell_len, width // 2) - 2)
        if self.hand:
            held = f"{lesson_name(school, self.hand.block.lesson)}, {PERIODS(self.hand.block.length)}"
            right = Text(one_line(tr(f"◆ Moving {held}", f"◆ Memindah {held}")), look().accent + look().heading)
        room = max(min(title.cell_len, width // 4), width - right.cell_len - 1)
        return [Text.assemble(fit_text(title, room), " ", right)]

    def _draw_detail(self, width: int) -> list[Text]:
        if not (self.spot and self.shell.project):
            return []
        if run := self.shell.workspace.solver.run:
            return [summary.cell_detail(self.occupancy, self.spot), *progress_lines(run, self.report, width)]
        if self.hand:
            words, last = (
                [summary.landing_detail(self.hand, self.hand.landing(self.spot.slot))],
                summary.landing_legend(),
            )
        else:
            words = [summary.cell_detail(self.occupancy, self.spot)]
            words += map(summary.fault_line, summary.faults_of(self.report, self.blocks)[:DETAIL_LINES])
            last = summary.unplaced_line(self.occupancy.school, self.report, self.spot.owner)
        lines = [line for text in words for line in text.wrap(self.app.console, max(10, width))]
        if len(lines) < DETAIL_LINES:
            return [*lines, *[Text()] * (DETAIL_LINES - 1 - len(lines)), last]
        return lines

    def _draw_side(self, width: int) -> list[Text]:
        if not (self.spot and self.report):
            return []
        return side_lines(self.occupancy, self.report, self.spot.owner, self.app.console, width, self._side.size.height)

    def _draw_plot(self, width: int) -> list[Text]:
        return fitness_plot(self.shell.workspace.solver.generations, width) if self.shell.project else []


_NOTHING_YET = Phrase(
    "There is no timetable to show yet: it needs a week and some lessons.\n\n"
    "Press 2 to enter them, or I (capital i) to import a workbook.",
    "Belum ada jadwal yang bisa ditampilkan: isi dulu hari, jam, dan pelajarannya.\n\n"
    "Tekan 2 untuk mengisinya, atau I (huruf besar i) untuk mengimpor buku kerja.",
)
