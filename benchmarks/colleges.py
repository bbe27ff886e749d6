"""The five methods side by side on the department and the polytechnic, each run as a whole process.

"First complete" is a run with --first. The other figures are of a run that goes on to its own end or the limit.
"""

from __future__ import annotations

import argparse
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.runs import Record, print_table, solve, warm_up
from tuisched.formats.sources import read_source
from tuisched.project.samples import sample_named
from tuisched.rules.report import report
from tuisched.rules.statistics import mean_waiting
from tuisched.solve.options import METHODS, Options
from tuisched.solve.run import solve as solve_here

SAMPLES = ("department", "polytechnic")


def measure(source: Path, method: str, seed: int, limit: float) -> Record:
    """The checker judges the workbook that the command wrote."""
    flags = ("--method", method, "--seed", str(seed))
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "solved.xlsx"
        first, first_run = solve(source, Path(folder) / "first.csv", limit, *flags, "--first")
        answer, run = solve(source, out, limit, *flags)
        plan = read_source(out if out.exists() else source).plan
    figures = report(plan.school, plan.timetable)
    return {
        "first": first_run.seconds if first.get("status") == "complete" else None,
        "complete": figures.complete,
        "placed": 100 * figures.placed_periods / figures.required_periods,
        "wishes": len(figures.broken_wishes),
        "waiting": mean_waiting(plan.school, plan.timetable),
        "proved": bool(answer.get("proved")),
        "seconds": answer.get("seconds", run.seconds),
        "megabytes": run.megabytes,
    }


def summary(method: str, records: list[Record]) -> list[object]:
    def middle(key: str, decimals: int) -> str:
        return f"{median(record[key] for record in records):.{decimals}f}"

    def count(key: str) -> str:
        return f"{sum(record[key] for record in records)}/{len(records)}"

    firsts = [record["first"] for record in records]
    first = "–" if None in firsts else f"{median(firsts):.1f} ({max(firsts):.1f})"
    figures = (middle("placed", 1), middle("wishes", 0), middle("waiting", 3))
    return [method, count("complete"), first, *figures, count("proved"), middle("seconds", 1), middle("megabytes", 0)]


def evolution(seed: int, limit: float) -> list[object]:
    school = sample_named("department").read().school
    generations = solve_here(school, (), Options("genetic", limit, seed=seed)).generations
    first, last = generations[0], generations[-1]
    return [seed, last.number, *(f"{value:.3f}" for value in (first.mean, first.best, last.best))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=10, metavar="SECONDS")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--quick", action="store_true", help="the department only, one seed, 3 seconds")
    arguments = parser.parse_args()
    samples, limit = (SAMPLES[:1], 3) if arguments.quick else (SAMPLES, arguments.limit)
    seeds = range(1, 1 + (1 if arguments.quick else arguments.seeds))
    warm_up()
    headings = ("Method", "Complete", "First complete, s (slowest)", "Placed, %", "Wishes broken", "Waiting")
    for name in samples:
        print(f"The {name}: medians of {len(seeds)} seeds, at most {limit:g} s each.\n")
        path = sample_named(name).path
        rows = [summary(method, [measure(path, method, seed, limit) for seed in seeds]) for method in METHODS]
        print_table((*headings, "Proved", "Seconds", "MB"), rows)
    print("Waiting in the department over the genetic method's generations.\n")
    print_table(("Seed", "Generations", "First mean", "First best", "Last best"), [evolution(s, limit) for s in seeds])


if __name__ == "__main__":
    main()
