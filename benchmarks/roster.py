"""Whole-process time, memory and quality of `tuisched roster`: the exact method beside the paper's priority method.

python -m benchmarks.roster [--quick] [--runs N]
"""

import argparse
import json
import statistics
import sys
import tempfile
from pathlib import Path

from benchmarks.runs import print_table, timed
from benchmarks.staffs import CASES
from tuisched.formats.workbook.writer import write_workbook
from tuisched.project.duties.records import with_duties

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
        source, rows = Path(folder, "roster.xlsx"), []
        for name in list(CASES)[: 2 if arguments.quick else None]:
            write_workbook(with_duties(CASES[name](), roster=()), source)
            rows += [(name, method, *row(source, method, seeds)) for method in METHODS]
    print_table(HEADINGS, rows)


if __name__ == "__main__":
    main()
