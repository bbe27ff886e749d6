"""Whole-process time to the first timetable of schools with every slot taken, beside FET on the same data."""

from __future__ import annotations

import argparse
import tempfile
from dataclasses import replace
from pathlib import Path
from statistics import median

from benchmarks.fet_judge import run_fet
from benchmarks.runs import print_table, solve, warm_up
from benchmarks.schools import full_school
from tuisched.formats.exports import export
from tuisched.formats.sources import read_source

LIMIT = 30


def cells(times: list[float | None]) -> list[str]:
    done = [each for each in times if each is not None]
    return [f"{len(done)} of {len(times)}", *((f"{median(done):.1f}", f"{max(done):.1f}") if done else ("", ""))]


def ours(source: Path, folder: Path, seed: int) -> float | None:
    answer, run = solve(source, folder / "out.csv", LIMIT, "--first", "--workers", "1", "--seed", str(seed))
    return run.seconds if answer.get("status") == "complete" else None


def theirs(source: Path, folder: Path, seed: int) -> float | None:
    export(read_source(source).plan, folder / "school.fet")
    with tempfile.TemporaryDirectory() as output:
        verdict = run_fet(folder / "school.fet", Path(output), LIMIT, seed)
    return verdict.seconds if verdict.accepted else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sources", nargs="*", type=Path, help="more schools, each run with every seed")
    parser.add_argument("--runs", type=int, default=10)
    parser.add_argument("--fet-runs", type=int, default=3)
    arguments = parser.parse_args()
    warm_up()
    seeds = range(1, arguments.runs + 1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        sets = {"generated, one for each seed": [folder / f"{seed}.xlsx" for seed in seeds]}
        for seed in seeds:
            export(replace(full_school(30, seed), timetable=()), folder / f"{seed}.xlsx")
        sets |= {source.name: [source] * len(seeds) for source in arguments.sources}
        rows = []
        for title, sources in sets.items():
            runs = list(zip(sources, seeds, strict=True))
            rows.append([title, "tuisched", *cells([ours(source, folder, seed) for source, seed in runs])])
            few = runs[: arguments.fet_runs]
            rows.append([title, "FET", *cells([theirs(source, folder, seed) for source, seed in few])])
    print_table(("School", "Program", f"Complete in {LIMIT} s", "Seconds, median", "Seconds, most"), rows)


if __name__ == "__main__":
    main()
