"""How time and memory grow from 30 classes to 300: `python -m benchmarks.scale [--quick]`. Needs Linux or macOS.

Each step is a whole process, as a user starts it. "Start" is a process that does nothing but load the program.
"""

from __future__ import annotations

import argparse
import json
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from benchmarks.runs import Run, print_table, timed, warm_up
from benchmarks.schools import full_school
from tuisched.formats.workbook.writer import write_workbook

LONGEST_SECONDS = 900
OPEN = "import pathlib, sys, tuisched.project.project as p; p.Project.open(pathlib.Path(sys.argv[1]))"


def write_school(classes: int, folder: Path) -> None:
    """The data alone, and with a complete timetable, so that only the solve depends on the search."""

    plan = full_school(classes)
    write_workbook(replace(plan, timetable=()), folder / "data.xlsx")
    write_workbook(plan, folder / "solved.xlsx")
    lesson = plan.school.lessons[1]
    lessons = {**plan.school.lessons, 1: replace(lesson, teachers=(lesson.teachers[0] + 1,))}
    write_workbook(replace(plan, school=replace(plan.school, lessons=lessons), timetable=()), folder / "corrected.xlsx")


def steps(folder: Path, limit: float) -> Iterator[tuple[str, list[str]]]:
    def command(*words: object) -> list[str]:
        return [sys.executable, "-m", "tuisched", *map(str, words), "--json"]

    data, solved = folder / "data.tuisched", folder / "solved.tuisched"
    yield "start", [sys.executable, "-m", "tuisched", "import", "--help"]
    yield "import", command("import", folder / "data.xlsx", "--into", data)
    yield "import with timetable", command("import", folder / "solved.xlsx", "--into", solved)
    yield "import a correction", command("import", folder / "corrected.xlsx", "--into", solved, "--dry-run")
    yield "open", [sys.executable, "-c", OPEN, str(solved)]
    yield "check data", command("check", data)
    yield "check timetable", command("check", solved)
    for ending in ("csv", "xlsx", "pdf", "html", "ics", "fet"):
        yield f"export .{ending}", command("export", solved, folder / f"out.{ending}")
    yield "solve forward", command("solve", folder / "data.xlsx", "--method", "forward")
    yield "solve --first", command("solve", data, "--first", "--seed", 1, "--workers", 1, "--time-limit", limit)


def measure(classes: int, limit: float) -> dict[str, Run]:
    with tempfile.TemporaryDirectory() as folder:
        write_school(classes, Path(folder))
        runs = {name: timed(command, LONGEST_SECONDS) for name, command in steps(Path(folder), limit)}
    for name, run in runs.items():
        if name not in ("start", "open") and (not run.output or json.loads(run.output)["status"] == "error"):
            sys.exit(f"{name} failed with {classes} classes: {run.output}")
    return runs


def growth(small: float, large: float) -> tuple[float, float, str]:
    return small, large, f"{large / small:.1f}×"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="3 and 30 classes, to see that it runs")
    parser.add_argument("--time-limit", type=float, default=120, help="for the search")
    arguments = parser.parse_args()
    sizes = (3, 30) if arguments.quick else (30, 300)
    warm_up()
    small, large = (measure(classes, arguments.time_limit) for classes in sizes)
    print_table(
        ("Step", *(f"{size}: s" for size in sizes), "Growth", *(f"{size}: MB" for size in sizes), "Growth"),
        (
            (name, *growth(run.seconds, large[name].seconds), *growth(run.megabytes, large[name].megabytes))
            for name, run in small.items()
        ),
    )
    for size, runs in zip(sizes, (small, large), strict=True):
        answer = json.loads(runs["solve --first"].output)
        print(
            f"The search placed {answer['placed_periods']} of {answer['required_periods']} periods of {size} classes."
        )


if __name__ == "__main__":
    main()
