"""Whole-process time, memory and quality of `tuisched roster`: the exact method beside the priority method.

python -m benchmarks.roster [--runs N]
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

from benchmarks.staffs import laboratories
from tuisched.formats.workbook.writer import write_workbook
from tuisched.project.samples import sample_named

RUN = Path(__file__).parents[1] / "run.py"
GENERATED = {
    "10x, ten laboratories": (10, {}),
    "10x, one large laboratory": (10, {"pooled": True}),
    "1x, shifts of 2 to 4 h": (1, {"uneven": True}),
    "10x, shifts of 2 to 4 h": (10, {"uneven": True}),
}


def measure(source: Path, method: str, seed: int) -> tuple[float, float, dict]:
    """Seconds, peak megabytes (0 where the system does not tell) and the command's answer."""
    command = [sys.executable, RUN, "roster", source, "--method", method, "--seed", str(seed), "--json"]
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
        answer = json.load(child.stdout)
        peak = os.wait4(child.pid, 0)[2].ru_maxrss if hasattr(os, "wait4") else 0
    if answer["status"] == "error":
        sys.exit(answer["problems"][0]["message"])
    return time.perf_counter() - started, peak / (2**20 if sys.platform == "darwin" else 2**10), answer


def row(name: str, source: Path, method: str, runs: int) -> str:
    seconds, peaks, answers = zip(*(measure(source, method, seed) for seed in range(1, runs + 1)), strict=True)
    shifts = [count for answer in answers for count in answer["shifts_per_person"].values()]
    deviation = statistics.mean(statistics.pstdev(answer["hours_per_person"].values()) for answer in answers)
    cells = (
        name,
        method,
        f"{min(answer['filled_posts'] for answer in answers)}/{answers[0]['required_posts']}",
        f"{min(shifts)}-{max(shifts)}",
        f"{deviation:.2f}",
        max(answer["hard_violations"] for answer in answers),
        max(answer["soft_cost"] for answer in answers),
        f"{sum(answer['proved'] for answer in answers)}/{runs}",
        f"{statistics.median(seconds):.2f}",
        f"{max(peaks):.0f}",
    )
    return "| " + " | ".join(map(str, cells)) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="seeds for each case and method")
    runs = parser.parse_args().runs
    print("| Case | Method | Posts | Shifts each | Deviation (h) | Clashes | Wishes broken | Proved | Median s | MB |")
    print("|---" * 10 + "|")
    with tempfile.TemporaryDirectory() as folder:
        sources = {"lab-roster": sample_named("lab-roster").path}
        for number, (name, (count, shape)) in enumerate(GENERATED.items()):
            plan, sources[name] = laboratories(count, seed=1, **shape), Path(folder, f"{number}.xlsx")
            write_workbook(replace(plan, duties=replace(plan.duties, roster=())), sources[name])
        for name, source in sources.items():
            for method in ("exact", "priority"):
                print(row(name, source, method, runs), flush=True)


if __name__ == "__main__":
    main()
