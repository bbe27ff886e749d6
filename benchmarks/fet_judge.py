"""Let FET itself judge a timetable: python -m benchmarks.fet_judge ORIGINAL.fet SOLVED.fet

Only the placements (each activity's locked start and room) are read from SOLVED. They
are locked into ORIGINAL, so a rule lost on import or export is still enforced. Prints
one JSON line; exits 0 when FET accepts. Needs Debian's `fet` package.
"""

from __future__ import annotations

import json
import re
import subprocess
import sys
import tempfile
import time
import xml.etree.ElementTree as ET
from dataclasses import asdict, dataclass
from pathlib import Path

REPORTS = [
    "statistics",
    "dayshorizontal",
    "daysvertical",
    "timehorizontal",
    "timevertical",
    "subgroups",
    "groups",
    "years",
    "teachers",
    "teachersfreeperiods",
    "rooms",
    "subjects",
    "activitytags",
    "activities",
]
SEED_FLAGS = ("10", "11", "12", "20", "21", "22")


@dataclass
class Verdict:
    accepted: bool
    soft_conflicts: float | None = None  # FET's "Total soft conflicts"
    seconds: float = 0.0
    reason: str = ""


def run_fet(source: Path, folder: Path, limit: int, seed: int = 1) -> Verdict:
    """Run fet-cl once. It can overrun its own limit, so it is also killed from outside."""
    command = ["fet-cl", f"--inputfile={source}", f"--outputdir={folder}", "--htmllevel=0"]
    command += [f"--timelimitseconds={limit}"]
    command += [f"--writetimetables{report}=false" for report in REPORTS]
    command += [f"--randomseeds{flag}={seed + n}" for n, flag in enumerate(SEED_FLAGS)]
    began = time.perf_counter()
    try:
        done = subprocess.run(command, capture_output=True, timeout=limit + 2, stdin=subprocess.DEVNULL)
        output = done.stdout.decode(errors="replace")
    except subprocess.TimeoutExpired:
        output = "Time exceeded"
    seconds = round(time.perf_counter() - began, 2)
    if "Simulation successful" not in output:
        return Verdict(False, None, seconds, " ".join(output.split())[-300:])
    report = next(folder.glob("timetables/*/*soft_conflicts.txt")).read_text("utf-8", errors="replace")
    total = re.search(r"Total soft conflicts: *([\d.,]+)", report)
    assert total, report
    return Verdict(True, float(total[1].replace(",", "")), seconds)


def active(root: ET.Element, list_name: str) -> list[ET.Element]:
    return [item for item in root.iterfind(f"{list_name}/*") if item.findtext("Active") != "false"]


def is_hard(rule: ET.Element) -> bool:
    return float(rule.findtext("Weight_Percentage") or 100) == 100


def locks(root: ET.Element, list_name: str, tag: str) -> dict[str | None, ET.Element]:
    rules = active(root, list_name)
    return {rule.findtext("Activity_Id"): rule for rule in rules if rule.tag == tag and is_hard(rule)}


def has_room_preference(activity: ET.Element, rules: list[ET.Element]) -> bool:
    own = {
        "Activity_Id": [activity.findtext("Id")],
        "Subject": [activity.findtext("Subject")],
        "Activity_Tag": [tag.text for tag in activity.iterfind("Activity_Tag")],
    }
    return any(all(part.text in own[part.tag] for part in rule if part.tag in own) for rule in rules)


def home_room_fault(root: ET.Element, rooms: dict[str | None, str | None]) -> str:
    """A locked room makes FET skip home rooms, so those are checked here."""
    rules = active(root, "Space_Constraints_List")
    preferences = [rule for rule in rules if "PreferredRoom" in rule.tag]
    homes = [rule for rule in rules if "HomeRoom" in rule.tag and is_hard(rule)]
    for activity in active(root, "Activities_List"):
        for rule in homes:
            owner = "Teacher" if rule.tag.startswith("ConstraintTeacher") else "Students"
            if [part.text for part in activity.iterfind(owner)] != [rule.findtext(owner)]:
                continue
            allowed = {part.text for part in rule if part.tag in ("Room", "Preferred_Room")}
            if rooms.get(activity.findtext("Id")) not in allowed and not has_room_preference(activity, preferences):
                return f"activity {activity.findtext('Id')} is not in its home room"
    return ""


def judge(original: Path, solved: Path) -> Verdict:
    tree = ET.parse(original)
    root, answer = tree.getroot(), ET.parse(solved).getroot()
    starts = locks(answer, "Time_Constraints_List", "ConstraintActivityPreferredStartingTime")
    room_locks = locks(answer, "Space_Constraints_List", "ConstraintActivityPreferredRoom")
    rooms = {number: rule.findtext("Room") for number, rule in room_locks.items()}
    wanted = [activity.findtext("Id") for activity in active(root, "Activities_List")]
    missing = [number for number in wanted if number not in starts]
    if missing:
        return Verdict(False, reason=f"{len(missing)} activities have no start, first {missing[0]}")
    if fault := home_room_fault(root, rooms):
        return Verdict(False, reason=fault)
    times, spaces = root.find("Time_Constraints_List"), root.find("Space_Constraints_List")
    assert times is not None and spaces is not None
    times.extend([starts[number] for number in wanted])
    spaces.extend([room_locks[number] for number in wanted if number in room_locks])
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        tree.write(folder / "locked.fet", encoding="UTF-8", xml_declaration=True)
        verdict = run_fet(folder / "locked.fet", folder, limit=10)
        if not verdict.accepted:
            return verdict
        hard = [r for r in active(root, "Space_Constraints_List") if "PreferredRoom" in r.tag and is_hard(r)]
        for activity in active(root, "Activities_List"):
            if activity.findtext("Id") not in rooms and has_room_preference(activity, hard):
                return Verdict(False, reason=f"activity {activity.findtext('Id')} needs a room and has none")
        return verdict


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    result = judge(Path(sys.argv[1]), Path(sys.argv[2]))
    print(json.dumps(asdict(result)))
    sys.exit(0 if result.accepted else 1)
