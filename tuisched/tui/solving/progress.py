"""How a running solve is shown."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from rich.text import Text

from tuisched.language import Phrase, number, tr
from tuisched.rules.report import Report
from tuisched.solve.options import Generation
from tuisched.tui.look import look
from tuisched.tui.text import bar, fit
from tuisched.tui.timetable.summary import percent

if TYPE_CHECKING:
    from tuisched.tui.solving.solver import Run

PLOT_LINES = 7

_PHASES = {
    "preparing": Phrase("Getting ready", "Bersiap"),
    "forward": Phrase("Filling the slots in order", "Mengisi slot berurutan"),
    "repairing": Phrase("Fitting in the rest", "Menempatkan sisanya"),
    "improving": Phrase("Improving the wishes", "Memperbaiki keinginan"),
    "searching": Phrase("Searching", "Mencari"),
}


def progress_lines(run: Run, report: Report | None, width: int) -> list[Text]:
    phase = tr("Stopping", "Menghentikan") if run.stopping else str(_PHASES.get(run.phase, _PHASES["searching"]))
    limit = number(run.options.time_limit)
    time = tr(f"{int(run.seconds)} s of at most {limit}", f"{int(run.seconds)} dari paling lama {limit} detik")
    first = Text.assemble((f"{phase}…  ", look().accent + look().heading), time, "  ")
    first += bar(run.seconds, run.options.time_limit, max(0, min(30, width - first.cell_len)))
    facts = []
    if run.forward_report:
        facts.append(tr("first pass ", "isian awal ") + percent(run.forward_report))
    if report and run.best is not None:
        facts.append(tr("best so far ", "terbaik sejauh ini ") + percent(report))
        facts.append(tr("wish cost ", "nilai pelanggaran ") + number(report.soft_cost))
    if run.bound is not None:
        facts.append(tr("bound ", "batas bawah ") + number(run.bound))
    return [first, Text(" · ".join(facts), look().muted)]


def fitness_plot(generations: Sequence[Generation], width: int) -> list[Text]:
    """Best, mean and worst fitness from the first generation to the last. Lower is better."""
    if not generations:
        return []
    last, height, room = generations[-1], PLOT_LINES - 1, max(2, width - 8)
    series = [
        ("×", look().warning, tr("worst", "terburuk"), "worst"),
        ("○", look().accent, tr("mean", "rata-rata"), "mean"),
        ("●", look().good, tr("best", "terbaik"), "best"),
    ]
    count = min(room, len(generations))
    shown = [generations[round(at * (len(generations) - 1) / max(1, count - 1))] for at in range(count)]
    low, high = min(each.best for each in shown), max(each.worst for each in shown)
    step = min(4, room // count)
    canvas = [[Text(" ")] * count * step for _ in range(height)]
    for sign, style, _, field in series:
        for column, generation in enumerate(shown):
            share = (getattr(generation, field) - low) / (high - low) if high > low else 0
            canvas[round((1 - share) * (height - 1))][column * step] = Text(sign, style)
    title = Text(tr(f"Generation {last.number}, fitness:", f"Generasi {last.number}, fitness:"), look().heading)
    for sign, style, name, field in reversed(series):
        title += Text.assemble("  ", (sign, style), f" {name} {number(getattr(last, field), 3)}")
    scale = {0: number(high, 3), height - 1: number(low, 3)}
    return [
        title,
        *(
            Text.assemble((fit(scale.get(y, ""), 6, "right") + " │", look().muted), *row)
            for y, row in enumerate(canvas)
        ),
    ]
