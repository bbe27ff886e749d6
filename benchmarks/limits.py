"""Files past each limit, read under a memory cap: `python -m benchmarks.limits [CASE ...]`. Needs Linux.

Each must be refused with a message that names the limit. The exit status is 1 if any is not.
"""

from __future__ import annotations

import argparse
import io
import json
import sys
import tempfile
from collections.abc import Callable, Iterable
from itertools import repeat
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook

from benchmarks.runs import print_table, timed
from tuisched import limits
from tuisched.duties.sizes import MAX_SHIFTS, MAX_STAFF
from tuisched.formats.tables.grid import MAX_CELLS, MAX_SHEETS

CAP_BYTES = 1_000_000_000
CAPPED = (
    f"import resource, sys; resource.setrlimit(resource.RLIMIT_AS, ({CAP_BYTES}, {CAP_BYTES}));"
    "from tuisched.cli.main import main; sys.exit(main())"
)
HEADER = "Teacher,Subject,Class,Hours\n"
LESSON = HEADER + "Sari,IPA,7A,2\n"
SHEET = "xl/worksheets/sheet1.xml"
ENTITIES = '<!DOCTYPE x [<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9)) + "]>"

Make = Callable[[Path], Path]


def lines(pattern: str, count: int) -> str:
    return "".join(pattern.format(number) for number in range(count))


def text_file(name: str, text: Callable[[], str]) -> Make:
    def make(folder: Path) -> Path:
        (folder / name).write_text(text(), encoding="utf-8")
        return folder / name

    return make


def beside_a_lesson(sheet: str, text: Callable[[], str]) -> Make:
    def make(folder: Path) -> Path:
        (folder / "Lessons.csv").write_text(LESSON, encoding="utf-8")
        return text_file(f"{sheet}.csv", text)(folder).parent

    return make


def zipped(name: str, part: str, pieces: Callable[[], Iterable[str]]) -> Make:
    """An empty workbook with one part replaced, or an .ods file of that part alone."""

    def make(folder: Path) -> Path:
        with ZipFile(folder / name, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            if name.endswith(".xlsx"):
                Workbook().save(empty := io.BytesIO())
                with ZipFile(empty) as usual:
                    for other in set(usual.namelist()) - {part}:
                        archive.writestr(other, usual.read(other))
            with archive.open(part, "w") as stream:
                for piece in pieces():
                    stream.write(piece.encode())
        return folder / name

    return make


def sheet(rows: Callable[[], Iterable[str]]) -> Make:
    return zipped("a.xlsx", SHEET, lambda: ("<worksheet><sheetData>", *rows(), "</sheetData></worksheet>"))


def ods(content: str) -> Make:
    return zipped("a.ods", "content.xml", lambda: [content])


def fet(days: int = 1, hours: int = 1, rest: Callable[[], str] = str) -> Make:
    def text() -> str:
        week = f"<Days_List>{lines('<Day><Name>{}</Name></Day>', days)}</Days_List>"
        week += f"<Hours_List>{lines('<Hour><Name>{}</Name></Hour>', hours)}</Hours_List>"
        return f"<fet>{week}<Subjects_List><Subject><Name>S</Name></Subject></Subjects_List>{rest()}</fet>"

    return text_file("a.fet", text)


ONE = "<c><v>1</v></c>"
REPEATED = (
    '<table:table table:name="L"><table:table-row table:number-rows-repeated="190000"><table:table-cell '
    'table:number-columns-repeated="900" office:value-type="float" office:value="1"/></table:table-row></table:table>'
)
ACTIVITY = "<Activity><Subject>S</Subject><Duration>1</Duration><Id>1{}</Id></Activity>"
CTT = "Name: a\nCourses: 0\nRooms: 0\nDays: {}\nPeriods_per_day: {}\nCurricula: 0\nConstraints: 0\n\nCOURSES:\nEND.\n"
BIG = limits.MAX_FILE_BYTES
CASES: dict[str, Make] = {
    "csv size": text_file("a.csv", lambda: "a" * (BIG + 1)),
    "csv rows": text_file("a.csv", lambda: "a,b\n" * (BIG // 5)),
    "csv columns": text_file("a.csv", lambda: "ab," * (MAX_CELLS * 3)),
    "csv cells": text_file("a.csv", lambda: ("ab," * 500 + "\n") * (MAX_CELLS // 150)),
    "xlsx unpacked size": sheet(lambda: repeat(" " * 1_000_000, 1000)),
    "xlsx rows": sheet(lambda: repeat(f"<row>{ONE}</row>" * 1000, 1000)),
    "xlsx cells": sheet(lambda: repeat(f"<row>{ONE * 500}</row>", MAX_CELLS // 150)),
    "xlsx empty cells": sheet(lambda: repeat(f"<row>{'<c/>' * 500}</row>", 90_000)),
    "xlsx far cell": sheet(lambda: ['<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>']),
    "xlsx entities": zipped("a.xlsx", SHEET, lambda: [ENTITIES, "<worksheet>&e9;</worksheet>"]),
    "ods repeated cells": ods(REPEATED),
    "ods sheets": ods("<x>" + lines('<table:table table:name="{}"/>', MAX_SHEETS * 100) + "</x>"),
    "ods entities": ods(f"{ENTITIES}<x>&e9;</x>"),
    "lessons": text_file("a.csv", lambda: HEADER + lines("T{0},S{0},C{0},2\n", limits.MAX_ROWS - 1)),
    "lessons by class lists": text_file("a.csv", lambda: HEADER + lines("T,S{},X 1-99,2\n", 5000)),
    "lessons in a matrix": text_file(
        "a.csv", lambda: "Teacher,Subject" + lines(",7-{}", 300) + lines("\nT{0},S{0}" + ",2" * 300, 3000)
    ),
    "hours": text_file("a.csv", lambda: HEADER + "Sari,IPA,7A,2000000000\n"),
    "teachers": beside_a_lesson("Teachers", lambda: "Name\n" + lines("T{}\n", limits.MAX_ROWS - 1)),
    "nested classes": beside_a_lesson(
        "Classes", lambda: "Name,Part of\nC0,\n" + "".join(f"C{number + 1},C{number}\n" for number in range(20_000))
    ),
    "days": beside_a_lesson("Periods", lambda: "Day,Period\n" + lines("D{},1\n", limits.MAX_ROWS - 1)),
    "periods": beside_a_lesson("Periods", lambda: "Day,Period\n" + lines("Mon,{}\n", limits.MAX_ROWS - 1)),
    "weight": beside_a_lesson("Rules", lambda: "Rule,For,When,Weight\nnot-in,teachers,Mon,999999999999\n"),
    "staff": beside_a_lesson("Staff", lambda: "Name\n" + lines("P{}\n", MAX_STAFF * 50)),
    "shifts": beside_a_lesson("Shifts", lambda: "Day,Start,End,People\n" + "Mon,07:00,08:00,1\n" * (MAX_SHIFTS * 50)),
    "fet size": fet(rest=lambda: " " * BIG),
    "fet elements": fet(rest=lambda: "<a/>" * (BIG // 5)),
    "fet days": fet(days=100_000),
    "fet periods": fet(hours=100_000),
    "fet lessons": fet(rest=lambda: f"<Activities_List>{lines(ACTIVITY, 300_000)}</Activities_List>"),
    "fet entities": text_file("a.fet", lambda: f"{ENTITIES}<fet>&e9;</fet>"),
    "ctt days": text_file("a.ctt", lambda: CTT.format(1_000_000, 5)),
    "ctt periods": text_file("a.ctt", lambda: CTT.format(5, 1_000_000)),
    "ctt lines": text_file("a.ctt", lambda: CTT.format(5, 5) + "ab\n" * (BIG // 4)),
}


def measure(name: str) -> tuple[str, str, float, float, str]:
    with tempfile.TemporaryDirectory() as folder:
        source, project = CASES[name](Path(folder)), Path(folder, "a.tuisched")
        arguments = ["import", str(source), "--into", str(project), "--json", "--language", "en"]
        run = timed([sys.executable, "-c", CAPPED, *arguments], 120)
        problems = json.loads(run.output or "{}").get("problems", [])
        message = next((each["message"] for each in problems if each["severity"] == "error"), "")
        named = any(word in message for word in ("limit", "entities", "at most", "up to", "from 1 to", "from 0 to"))
        verdict = "yes" if named and not project.exists() else "NO"
        return name, verdict, run.seconds, run.megabytes, message.replace(folder, "").replace("|", "/")[-110:]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=[""], help="only cases whose name has any of these")
    wanted = parser.parse_args().cases
    rows = [measure(name) for name in CASES if any(word in name for word in wanted)]
    print_table(("Case", "Refused", "Seconds", "Peak MB", "Message"), rows)
    return int(any(row[1] != "yes" for row in rows))


if __name__ == "__main__":
    sys.exit(main())
