"""Write rules.md from the rule catalogue: python -m docs.make_rules"""

from __future__ import annotations

from pathlib import Path

from tuisched.rules.catalogue import OFFERED
from tuisched.rules.conditions import RATHER_NOT_WEIGHT
from tuisched.rules.kind import Kind, Use
from tuisched.rules.scope import Grouping

PAGE = Path(__file__).with_name("rules.md")

OPENING = f"""\
# Rules

<!-- Made from the rule catalogue by `python -m docs.make_rules`. Edit that script or the catalogue, not this page. -->

A rule is a **must** or a **wish**. A timetable that breaks a must is never complete. A broken wish costs its weight
for each unit that its kind counts, and the solver makes the total as low as it can. Enter rules on the Rules tab, or
in the workbook's `Rules` sheet:

| Rule | For | Value | When | Weight |
|---|---|---|---|---|
| max-periods-per-day | teachers | 6 | | must |
| only-in | subject:PJOK | | 1-4 | 10 |
| ordered | subject:Teori; subject:Praktikum | | | |

## Always in force

- No teacher, student or room is in two places at once.
- A block fits its day, and a lesson keeps to its hours, blocks, rooms and one choice of teacher.
- Unavailable times and a teacher's weekly cap are musts.
- A period that someone would rather not have costs {RATHER_NOT_WEIGHT}.
- A room has enough seats, unless a `room-capacity` rule makes that a wish.
- With the setting that spreads blocks, `spread` is a must for every lesson.

While hours are still unplaced, a shortfall that they could make up, such as a gap, is not counted.

## Whom a rule is for

| `For` | Picks |
|---|---|
| `teacher:Sari`, `class:7A`, `subject:IPA`, `room:Lab`, `tag:exam`, `lesson:12` | The lessons of that one |
| `teachers`, `classes`, `rooms`, `lessons` | The rule holds for each of them separately |
| `class:7A & subject:IPA` | The lessons that match both |
| `subject:IPA; subject:IPS` | The lessons of either |

Each kind takes the lessons picked in one of four ways:

| Judges | Meaning |
|---|---|
| Each lesson | Every lesson picked, on its own |
| Each owner | Each teacher, smallest class, room or lesson named. A bare subject or tag counts within each class |
| Together | All the lessons picked, as one set |
| First and second | Exactly two parts joined by `;`, in that order |

## The kinds
"""

JUDGES = {
    Grouping.EACH_LESSON: "Each lesson",
    Grouping.EACH_OWNER: "Each owner",
    Grouping.TOGETHER: "Together",
    Grouping.FIRST_AND_SECOND: "First and second",
}


def section(kind: Kind) -> str:
    sentence = kind.sentence.en.format(
        who="*For*",
        first="*first*",
        second="*second*",
        value=f"*Value* {kind.value.unit.many}" if kind.value else "",
        when="*When*" if kind.when is Use.REQUIRED else "",
        rooms="*Rooms*",
    )
    facts = [f"Judges: {JUDGES[kind.grouping].lower()}."] if type(kind).groups is Kind.groups else []
    facts += ["`For` may name rooms."] if kind.for_rooms else []
    facts += [f"`Value` is {kind.value.least} or more."] if kind.value else []
    facts += ["With `When`, only those times count."] if kind.when is Use.OPTIONAL else []
    facts += [f"Option `{option.name}`: {option.sentence.en}." for option in kind.options]
    facts += [f"As a wish, it counts {kind.counts.en}."]
    return "\n".join([f"### {kind.name}", "", f"{sentence}.", "", *(f"- {fact}" for fact in facts), ""])


def page() -> str:
    rows = [f"| [{kind.name}](#{kind.name}) | {kind.title.en} | {kind.title.id} |" for kind in OFFERED]
    return "\n".join([OPENING, "| Kind | Title | In Indonesian |", "|---|---|---|", *rows, "", *map(section, OFFERED)])


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
