"""Time, memory and size of each export, for generated full schools: `python -m benchmarks.exports [CLASSES ...]`."""

from __future__ import annotations

import argparse
import multiprocessing
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.schools import full_school
from tuisched.formats.export_options import ExportOptions
from tuisched.formats.exports import export

CASES = {
    "wall.pdf": ExportOptions(parts=("wall",)),
    **{f"all{ending}": ExportOptions() for ending in (".pdf", ".xlsx", ".html", ".ics", ".csv")},
}


def measure(classes: int, name: str) -> str:
    """Loading the format's library counts too."""
    plan = full_school(classes, 1)
    with tempfile.TemporaryDirectory() as folder:
        path, started = Path(folder, name), time.perf_counter()
        export(plan, path, CASES[name])
        seconds, kilobytes = time.perf_counter() - started, path.stat().st_size / 1000
    return f"| {classes} | {name} | {seconds:.2f} | {peak_megabytes()} | {kilobytes:.0f} |"


def peak_megabytes() -> str:
    if sys.platform == "win32":
        return "-"
    import resource

    return f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == 'darwin' else 1e3):.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("classes", type=int, nargs="*", default=[4, 40, 300])
    sizes = parser.parse_args().classes
    print("| Classes | File | Seconds | Peak MB | File kB |\n|---|---|---|---|---|")
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for classes in sizes:
            for name in CASES:
                print(pool.apply(measure, (classes, name)), flush=True)


if __name__ == "__main__":
    main()
