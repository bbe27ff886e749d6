"""What stands in the way of the lessons that could fill a slot, and of those not placed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from tuisched.language import LESSONS, Phrase, tr
from tuisched.model.naming import span_name
from tuisched.project.obstacles import Why, no_candidates, why_empty, why_unplaced
from tuisched.project.occupancy import Occupancy, Spot, away_times, lessons_of, owner_name
from tuisched.project.proposal import Bench
from tuisched.rules.report import Report
from tuisched.tui.explaining.paragraphs import Paragraph, hanging, paragraph
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.widgets.dialog import Dialog

MOST_LESSONS = 30


class WhyDialog(Dialog[bool]):
    """Answers True where the fixes are wanted."""

    WIDTH = 100
    DEFAULT_CSS = "WhyDialog VerticalScroll { height: auto; max-height: 75vh; }"
    BINDINGS = keymap(
        Key("F,f", "fixes", Phrase("causes and fixes", "penyebab dan perbaikan"), footer=True),
        Key("enter", "cancel", Phrase("close", "tutup")),
    )

    def __init__(self, bench: Bench, figures: Report, spot: Spot) -> None:
        school, occupancy = bench.school, Occupancy(bench.plan)
        name, time = owner_name(school, spot.owner), span_name(school.week, [spot.slot])
        own = [lesson.id for lesson in lessons_of(school, spot.owner) if lesson.id in figures.unplaced]
        if not occupancy.at(spot) or (spot.owner.kind == "class" and occupancy.idle_parts(spot)):
            title = tr(f"Why is {time} empty for {name}?", f"Mengapa {time} kosong untuk {name}?")
            here = [] if spot.slot in away_times(school, spot.owner) else why_empty(bench, spot)
            self._words = list(_listed(here)) or [paragraph("", no_candidates(school, spot))]
            if own:
                rest = tr("In the whole week", "Sepanjang minggu")
                self._words += [paragraph("", ""), paragraph("", rest, style=look().muted), *_unplaced(bench, own)]
        else:
            title = tr("Why are these not placed?", "Mengapa ini belum terjadwal?")
            everything = paragraph("✓", tr("Every lesson is placed.", "Semua pelajaran sudah terjadwal."), look().good)
            self._words = list(_unplaced(bench, own or list(figures.unplaced))) or [everything]
        super().__init__(title)

    def body(self) -> ComposeResult:
        with VerticalScroll():
            yield Static(hanging(self._words))

    def action_fixes(self) -> None:
        self.dismiss(True)


def _listed(whys: Iterable[Why]) -> Iterator[Paragraph]:
    for why in whys:
        yield paragraph("○", why.title, look().warning, look().heading)
        yield from (paragraph("", reason) for reason in why.reasons)


def _unplaced(bench: Bench, lessons: list[int]) -> Iterator[Paragraph]:
    yield from _listed(why_unplaced(bench, lesson) for lesson in lessons[:MOST_LESSONS])
    if (count := len(lessons) - MOST_LESSONS) > 0:
        more = LESSONS(count)
        words = tr(f"And {more} more: press w in their classes.", f"Dan {more} lagi: tekan w di kelasnya.")
        yield paragraph("…", words, style=look().muted)
