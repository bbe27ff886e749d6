"""The ordinary solver on ITC-2007 track 3, scored by the competition's rules.

FOLDER holds the .ctt instances. If it has a records.csv, that file's columns are printed beside our costs.
"""

from __future__ import annotations

import argparse
import csv
import sys
import tempfile
from pathlib import Path

from benchmarks.ctt_score import score
from benchmarks.runs import Record, Results, add_run_arguments, print_table, share, solve, warm_up


def measure(instance: Path, key: Record) -> Record:
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "solved.sol"
        answer, run = solve(instance, out, key["limit"], "--workers", str(key["workers"]), "--seed", str(key["seed"]))
        scored = score(instance, out) if out.exists() else {"hard": None, "soft": None}
    return key | scored | {"own_cost": answer.get("soft_cost"), "seconds": run.seconds}


def published(folder: Path) -> tuple[list[str], dict[str, list[str]]]:
    path = folder / "records.csv"
    if not path.exists():
        return [], {}
    headings, *rows = csv.reader(path.read_text("utf-8").splitlines())
    return headings[1:], {row[0]: row[1:] for row in rows if row}


def print_results(folder: Path, records: list[Record]) -> None:
    headings, known = published(folder)
    rows = [
        [
            record["instance"],
            record["soft"] if record["hard"] == 0 else "infeasible",
            *known.get(record["instance"], [""] * len(headings)),
        ]
        for record in records
    ]
    columns = list(zip(*rows, strict=True))[1:]
    totals = [sum(map(int, column)) if all(str(cell).isdecimal() for cell in column) else "" for column in columns]
    print_table(("Instance", "tuisched", *headings), [*rows, ("Total", *totals)])
    for record in records:
        if record["hard"] == 0 and record["own_cost"] != record["soft"]:
            print(f"{record['instance']}: tuisched reported {record['own_cost']}, and the scorer {record['soft']}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--limit", type=int, default=60, metavar="SECONDS")
    parser.add_argument("--workers", type=int, default=2)
    add_run_arguments(parser)
    arguments = parser.parse_args()
    settings = {name: getattr(arguments, name) for name in ("limit", "workers", "seed")}
    paths = sorted(path for path in arguments.folder.glob("*.ctt") if any(text in path.name for text in arguments.only))
    if not paths:
        sys.exit(f"There are no matching .ctt files in {arguments.folder}.")
    results, keys = Results(arguments.results), {path: {"instance": path.stem} | settings for path in paths}
    if not arguments.table:
        warm_up()
        for path in share(paths, arguments.part):
            if results.find(keys[path]) is None:
                results.add(measure(path, keys[path]))
    print_results(arguments.folder, [record for key in keys.values() if (record := results.find(key))])


if __name__ == "__main__":
    main()
