"""A solve's clock, its stop signal and its way of reporting progress."""

from __future__ import annotations

import time
from copy import copy
from dataclasses import replace

from tuisched.model.timetable import Timetable
from tuisched.solve.options import Ending, Generation, OnProgress, Options, Phase, Progress, ShouldStop


class Control:
    def __init__(
        self, options: Options, on_progress: OnProgress | None = None, should_stop: ShouldStop | None = None
    ) -> None:
        self.options, self._on_progress, self._should_stop = options, on_progress, should_stop
        self._began, self._quiet = time.monotonic(), False

    def part(self, *, first: bool = False, share: float = 1.0, quiet: bool = False) -> Control:
        """For one stage of this solve, with a share of the time left. `quiet` shows only complete timetables."""
        limit = self.seconds + share * self.seconds_left
        part = copy(self)
        part.options = replace(self.options, first=first or self.options.first, time_limit=limit)
        part._quiet = quiet
        return part

    def mending(self, share: float, attempt: int) -> Control:
        """For a quiet stage that ends at the first complete timetable near a given one."""
        part = self.part(first=True, share=share, quiet=True)
        part.options = replace(part.options, keep=True, seed=self.options.seed + attempt)
        return part

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._began

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.options.time_limit - self.seconds)

    @property
    def watched(self) -> bool:
        return self._on_progress is not None

    def interruption(self) -> Ending | None:
        if self._should_stop and self._should_stop():
            return "stopped"
        return None if self.seconds_left else "time-limit"

    def report(
        self,
        phase: Phase,
        timetable: Timetable | None = None,
        *,
        generation: Generation | None = None,
        bound: float | None = None,
    ) -> None:
        if self._quiet and phase != "improving":
            phase, timetable = "improving", None
        if self._on_progress:
            self._on_progress(Progress(phase, self.seconds, timetable, generation, bound))
