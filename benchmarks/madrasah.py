"""The forward allocation paper's five trials on the MTs school, by its method and by ours, with default settings.

The last row is a first solve after installing: the search is not compiled yet.
"""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.runs import print_table, solve, warm_up

CASES = Path(__file__).parents[1] / "tests" / "cases"
LIMIT = 60


def trials(folder: Path) -> Iterator[tuple[str, Path]]:
    for pins in (None, *sorted((CASES / "mts-pins").glob("*.csv"))):
        name = f"Pins: {pins.stem}" if pins else "No pins"
        school = folder / (pins.stem if pins else "none")
        shutil.copytree(CASES / "mts", school, ignore=shutil.ignore_patterns("Rules.csv"))
        if pins:
            shutil.copy(pins, school / "Pins.csv")
        yield name, school
    yield "Three wishes", CASES / "mts"


def row(name: str, school: Path, folder: Path) -> list[object]:
    answer, run = solve(school, folder / "out.csv", LIMIT)
    forward, _ = solve(school, folder / "out.csv", LIMIT, "--method", "forward")
    figures = (answer[key] for key in ("filled_slots", "soft_cost", "single_periods"))
    return [name, forward["filled_slots"], *figures, run.seconds]


def main() -> None:
    warm_up()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rows = [row(title, school, folder) for title, school in trials(folder)]
        os.environ["TUISCHED_CACHE_DIR"] = str(folder / "empty cache")
        rows.append(row("Three wishes, first solve", CASES / "mts", folder))
    print_table(("Trial", "Slots, forward", "Slots, auto", "Wishes' cost", "Single periods", "Seconds"), rows)


if __name__ == "__main__":
    main()
