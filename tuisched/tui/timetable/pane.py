"""The Timetable tab."""

from __future__ import annotations

from tuisched.tui.pane import Pane


class TimetablePane(Pane):
    pass
