"""The five tabs. Each is imported when first shown, to keep the first screen quick."""

from __future__ import annotations

from importlib import import_module
from typing import NamedTuple

from tuisched.language import Phrase
from tuisched.tui.pane import Pane


class Tab(NamedTuple):
    title: Phrase
    module: str
    pane: str

    def make(self) -> Pane:
        pane: Pane = getattr(import_module(f"tuisched.tui.{self.module}.pane"), self.pane)()
        return pane


TABS = {
    "timetable": Tab(Phrase("Timetable", "Jadwal"), "timetable", "TimetablePane"),
    "data": Tab(Phrase("Data", "Data"), "data", "DataPane"),
    "rules": Tab(Phrase("Rules", "Aturan"), "rules", "RulesPane"),
    "duties": Tab(Phrase("Duties", "Piket"), "duties", "DutiesPane"),
    "reports": Tab(Phrase("Reports", "Laporan"), "reports", "ReportsPane"),
}
