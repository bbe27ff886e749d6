"""Whole-process time, memory and quality of `tuisched roster`: the exact method beside the paper's priority method.

python -m benchmarks.roster [--quick] [--runs N]
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.runs import print_table, timed

HEADINGS = (
    "Case",
    "Method",
    "Posts",
    "Shifts each",
    "Deviation (h)",
    "Clashes",
    "Wishes broken",
    "Proved",
    "Median s",
    "Slowest s",
    "MB",
)
METHODS = ("exact", "priority")
KILLED_AFTER = 90


def row(source: Path, method: str, seeds: range) -> tuple[object, ...]:
    """The worst of the seeds, except for the mean deviation and the median time."""
    command = [sys.executable, "-m", "tuisched", "roster", str(source), "--method", method, "--json"]
    runs = [timed([*command, "--seed", str(seed)], KILLED_AFTER) for seed in seeds]
    answers = [json.loads(run.output or "{}") for run in runs]
    if failed := [answer for answer in answers if "roster" not in answer]:
        sys.exit(f"{source.name}, {method}: {failed[0].get('problems', 'no answer')}")
    shifts = [count for answer in answers for count in answer["shifts_per_person"].values()]
    deviation = statistics.mean(statistics.pstdev(answer["hours_per_person"].values()) for answer in answers)
    return (
        f"{min(answer['filled_posts'] for answer in answers)}/{answers[0]['required_posts']}",
        f"{min(shifts)}-{max(shifts)}",
        f"{deviation:.2f}",
        max(answer["hard_violations"] for answer in answers),
        max(answer["soft_cost"] for answer in answers),
        f"{sum(answer['proved'] for answer in answers)}/{len(seeds)}",
        f"{statistics.median(run.seconds for run in runs):.2f}",
        f"{max(run.seconds for run in runs):.2f}",
        max(run.megabytes for run in runs),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="seeds for each case and method")
    parser.add_argument("--quick", action="store_true", help="one seed, on the sample and on ten times it")
    arguments = parser.parse_args()
    seeds = range(1, 2 if arguments.quick else arguments.runs + 1)
    with tempfile.TemporaryDirectory() as folder:
        # A child's peak memory is never below this process's, which therefore leaves the cases to another.
        maker = [sys.executable, "-m", "benchmarks.staffs", folder, *["2"] * arguments.quick]
        names = subprocess.run(maker, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()
        rows = [
            (name, method, *row(Path(folder, f"{number}.xlsx"), method, seeds))
            for number, name in enumerate(names)
            for method in METHODS
        ]
    print_table(HEADINGS, rows)


if __name__ == "__main__":
    main()
