"""Score an ITC-2007 track 3 solution: python -m benchmarks.ctt_score INSTANCE.ctt SOLUTION.sol

A solution has one line per lecture: course, room, day, period (the last two from 0).
Prints one JSON line; exits 0 when no hard rule is broken.
"""

from __future__ import annotations

import json
import sys
from collections import Counter, defaultdict
from pathlib import Path

MISSING_DAY_COST = 5
ISOLATED_LECTURE_COST = 2


def sections(path: Path) -> dict[str, list[list[str]]]:
    found: dict[str, list[list[str]]] = defaultdict(list)
    current = "HEADER:"
    for words in map(str.split, path.read_text("utf-8").splitlines()):
        if len(words) == 1:
            current = words[0]
        elif words:
            found[current].append(words)
    return found


def score(instance: Path, solution: Path) -> dict[str, int]:
    data = sections(instance)
    header = {words[0]: words[1] for words in data["HEADER:"]}
    days, periods = int(header["Days:"]), int(header["Periods_per_day:"])
    seats = {room: int(capacity) for room, capacity in data["ROOMS:"]}
    banned = {(course, int(day), int(period)) for course, day, period in data["UNAVAILABILITY_CONSTRAINTS:"]}
    lectures: dict[str, list[tuple[str, int, int]]] = defaultdict(list)
    for course, room, day, period in filter(None, map(str.split, solution.read_text("utf-8").splitlines())):
        lectures[course].append((room, int(day), int(period)))

    hard = soft = 0
    uses: Counter[tuple[str, str, int, int]] = Counter()
    for course, teacher, wanted, min_days, students in data["COURSES:"]:
        own = lectures[course]
        hard += abs(len(own) - int(wanted))
        for room, d, p in own:
            hard += (course, d, p) in banned or room not in seats or not (0 <= d < days and 0 <= p < periods)
            uses.update([("room", room, d, p), ("teacher", teacher, d, p)])
            soft += max(0, int(students) - seats.get(room, 0))
        soft += MISSING_DAY_COST * max(0, int(min_days) - len({d for _, d, _ in own}))
        soft += max(0, len({room for room, _, _ in own}) - 1)
    for curriculum, _, *courses in data["CURRICULA:"]:
        busy = [(d, p) for course in courses for _, d, p in lectures[course]]
        uses.update(("curriculum", curriculum, d, p) for d, p in busy)
        soft += ISOLATED_LECTURE_COST * sum((d, p - 1) not in busy and (d, p + 1) not in busy for d, p in busy)
    return {"hard": hard + sum(count - 1 for count in uses.values()), "soft": soft}


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    result = score(Path(sys.argv[1]), Path(sys.argv[2]))
    print(json.dumps(result))
    sys.exit(1 if result["hard"] else 0)
