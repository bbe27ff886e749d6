"""tuisched beside FET on FET's own example schools. Needs Debian's `fet` and `fet-data` packages.

Times are of whole processes. One of our timetables counts only if FET accepts it.
Modes: `first` is the time to a first complete timetable; `soft` is FET's own soft-conflict total after our 10 s;
`workers` tries again on every core where `first` failed; `memory` is the peak on the largest file.
"""

from __future__ import annotations

import argparse
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from benchmarks.fet_judge import judge, run_fet
from benchmarks.runs import Record, Results, add_run_arguments, print_table, share, solve, warm_up
from tuisched.formats.fet.reader import read_fet
from tuisched.rules.report import report

EXAMPLES = Path("/usr/share/doc/fet-data/examples")
MODES = ("first", "soft", "workers", "memory")
QUICK_STEP = 10
SOFT_SECONDS = 10
FET_IS_QUICK = 2
WE_ARE_QUICK = 3

Pairs = list[tuple[Record, Record]]


class Benchmark:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.arguments, self.results = arguments, Results(arguments.results)
        self.fet_results = Results(arguments.fet_results) if arguments.fet_results else self.results
        files = sorted(arguments.examples.glob("FET-[56]-official/**/*.fet"))
        files = files[::QUICK_STEP] if arguments.quick else files
        self.files = [path for path in files if any(text in str(path) for text in arguments.only)]

    def files_for(self, mode: str) -> list[Path]:
        if mode != "memory":
            return self.files
        return [max(self.files, key=lambda path: path.read_bytes().count(b"<Activity>"))]

    def key(self, mode: str, path: Path) -> Record:
        limit = SOFT_SECONDS if mode == "soft" else self.arguments.limit
        workers = self.arguments.workers if mode == "workers" else 1
        name = path.relative_to(self.arguments.examples).as_posix()
        return {"file": name, "mode": mode, "limit": limit, "workers": workers, "seed": self.arguments.seed}

    def run(self) -> None:
        side, asked = self.arguments.side, set(self.arguments.modes)
        modes = [] if side == "tuisched" else ["fet"]
        if side != "fet":
            warm_up()
            modes += [mode for mode in MODES if mode in asked or (mode == "first" and "workers" in asked)]
        mine = set(share(self.files, self.arguments.part))
        for mode in modes:
            files = [path for path in self.files_for(mode) if path in mine and self.is_due(mode, path)]
            with ThreadPoolExecutor(1 if mode == "workers" else self.arguments.jobs) as pool:
                list(pool.map(partial(self.measure, mode), files))

    def is_due(self, mode: str, path: Path) -> bool:
        if self.recorded(mode, path):
            return False
        if mode == "soft":
            theirs = self.recorded("fet", path)
            return theirs is None or theirs["complete"]
        return mode != "workers" or not self.recorded("first", path)["complete"]

    def measure(self, mode: str, path: Path) -> None:
        key = self.key(mode, path)
        with tempfile.TemporaryDirectory() as folder:
            self.results_of(mode).add(key | (_fet if mode == "fet" else _ours)(path, Path(folder), key))

    def results_of(self, mode: str) -> Results:
        return self.fet_results if mode == "fet" else self.results

    def recorded(self, mode: str, path: Path) -> Record | None:
        key = self.key(mode, path)
        if mode == "workers" and (alone := self.recorded("first", path)) and alone["complete"]:
            return alone | key
        return self.results_of(mode).find(key)

    def pairs(self, mode: str) -> Pairs:
        found = ((self.recorded("fet", path), self.recorded(mode, path)) for path in self.files_for(mode))
        return [(theirs, ours) for theirs, ours in found if theirs and ours]


def _fet(path: Path, folder: Path, key: Record) -> Record:
    verdict = run_fet(path, folder, key["limit"], key["seed"])
    complete = verdict.accepted and verdict.seconds <= key["limit"]
    record = {"complete": complete, "seconds": verdict.seconds, "soft": verdict.soft_conflicts}
    if verdict.accepted:
        # A rule that is stricter here than in FET would cost us files unnoticed.
        plan, _ = read_fet(next(folder.rglob("*_data_and_timetable.fet")))
        record["passes_our_check"] = report(plan.school, plan.timetable).complete
    return record


def _ours(path: Path, folder: Path, key: Record) -> Record:
    options = ["--workers", str(key["workers"]), "--seed", str(key["seed"])]
    options += ["--first"] if key["mode"] in ("first", "workers") else []
    answer, run = solve(path, folder / "solved.fet", key["limit"], *options)
    verdict = judge(path, folder / "solved.fet") if answer.get("status") == "complete" else None
    left = answer["required_periods"] - answer["placed_periods"] if "placed_periods" in answer else None
    in_time = key["mode"] not in ("first", "workers") or run.seconds <= key["limit"]
    return {
        "complete": bool(verdict and verdict.accepted and in_time),
        "rejected": verdict.reason if verdict and not verdict.accepted else None,
        "seconds": run.seconds,
        "soft": verdict and verdict.soft_conflicts,
        "soft_cost": answer.get("soft_cost"),
        "periods_left": left,
        "megabytes": run.megabytes,
    }


def _count_row(title: str, pairs: Pairs) -> tuple[str, object, object]:
    missed = sum(theirs["complete"] and not ours["complete"] for theirs, ours in pairs)
    counts = [sum(record["complete"] for record in side) for side in zip(*pairs, strict=True)]
    title = f"Complete within {pairs[0][1]['limit']} s, of {len(pairs)}{title}"
    return title, counts[0], f"{counts[1]}, missing {missed} that FET solves"


def _finished(pairs: Pairs) -> Pairs:
    return [(theirs, ours) for theirs, ours in pairs if theirs["complete"] and ours["complete"]]


def _rows(pairs: dict[str, Pairs]) -> Iterator[tuple[str, object, object]]:
    if pairs["first"]:
        yield _count_row("", pairs["first"])
    if slow := [(theirs, ours) for theirs, ours in _finished(pairs["first"]) if theirs["seconds"] >= FET_IS_QUICK]:
        gain = geometric_mean(theirs["seconds"] / ours["seconds"] for theirs, ours in slow)
        title = f"Speed to the first complete timetable, on the {len(slow)} where FET needs {FET_IS_QUICK} s or more"
        yield title, "1×", f"{gain:.1f}×, geometric mean"
    if quick := [ours for theirs, ours in pairs["first"] if theirs["complete"] and theirs["seconds"] < FET_IS_QUICK]:
        within = sum(ours["complete"] and ours["seconds"] <= WE_ARE_QUICK for ours in quick)
        slowest = max(ours["seconds"] for ours in quick)
        yield (
            f"Where FET needs under {FET_IS_QUICK} s",
            len(quick),
            f"{within} within {WE_ARE_QUICK} s; slowest {slowest} s",
        )
    if soft := _finished(pairs["soft"]):
        sums = [sum(record["soft"] for record in side) for side in zip(*soft, strict=True)]
        worse = sum(ours["soft"] > theirs["soft"] for theirs, ours in soft)
        title = f"FET's soft-conflict total after our {SOFT_SECONDS} s, on the {len(soft)} that both finish"
        yield title, f"{sums[0]:.1f}", f"{sums[1]:.1f}; worse on {worse}"
    if pairs["workers"]:
        yield _count_row(f", with {pairs['workers'][0][1]['workers']} workers where one failed", pairs["workers"])
    rejected = sum(ours["rejected"] is not None for each in pairs.values() for _, ours in each)
    yield "Timetables that we call complete and FET rejects", "", rejected
    refused = {
        theirs["file"] for each in pairs.values() for theirs, _ in each if theirs.get("passes_our_check") is False
    }
    yield "FET's timetables that our checker refuses", len(refused), ""
    for _, ours in pairs["memory"]:
        yield f"Peak memory on the largest file ({Path(ours['file']).name})", "", f"{ours['megabytes']} MB"


def _losses(mode: str, pairs: Pairs) -> Iterator[tuple[str, str, str, str]]:
    for theirs, ours in pairs:
        name, took = ours["file"], f"{theirs['seconds']} s"
        if ours["rejected"] is not None:
            yield name, mode, "", f"rejected: {ours['rejected']}"
        elif not theirs["complete"] or mode == "memory":
            continue
        elif not ours["complete"]:
            left = ours["periods_left"]
            yield name, mode, took, "no answer" if left is None else f"{left} periods left after {ours['seconds']} s"
        elif mode == "soft" and ours["soft"] > theirs["soft"]:
            yield name, mode, f"total {theirs['soft']}", f"total {ours['soft']}"
        elif mode == "first" and ours["seconds"] > max(theirs["seconds"], WE_ARE_QUICK):
            yield name, mode, took, f"{ours['seconds']} s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--modes", nargs="+", choices=MODES, default=MODES)
    parser.add_argument("--quick", action="store_true", help=f"every {QUICK_STEP}th file")
    parser.add_argument("--limit", type=int, default=30, metavar="SECONDS")
    parser.add_argument("--workers", type=int, default=os.cpu_count(), help="for the mode `workers`")
    parser.add_argument("--side", choices=("both", "fet", "tuisched"), default="both", help="whose runs to make")
    parser.add_argument("--fet-results", type=Path, help="keep FET's runs apart, to use them beside later runs of ours")
    parser.add_argument("--jobs", type=int, default=1, help="files at a time, but for the mode `workers`")
    parser.add_argument("--examples", type=Path, default=EXAMPLES, metavar="FOLDER")
    add_run_arguments(parser)
    arguments = parser.parse_args()
    benchmark = Benchmark(arguments)
    if not benchmark.files or not (arguments.table or shutil.which("fet-cl")):
        sys.exit(f"This needs fet-cl, and matching example files under {arguments.examples}.")
    if not arguments.table:
        benchmark.run()
    if arguments.side == "fet":
        return
    pairs = {mode: benchmark.pairs(mode) if mode in arguments.modes else [] for mode in MODES}
    print_table(("", "FET", "tuisched"), _rows(pairs))
    if losses := [loss for mode in MODES for loss in _losses(mode, pairs[mode])]:
        print_table(("Where FET does better", "Mode", "FET", "tuisched"), losses)


if __name__ == "__main__":
    main()
