"""docs/limits.md states each limit, and a workbook past one is refused by its name."""

import importlib
import re
from pathlib import Path

import pytest

from tests.formats.workbook.books import HEADER, errors, folder, read
from tuisched.limits import MAX_DAYS, MAX_HOURS_PER_LESSON, MAX_LESSONS, MAX_PERIODS_PER_DAY

ROOT = Path(__file__).parents[1]
ONE = HEADER + "Sari,IPA,7A,2\n"


def lines(pattern, count):
    return "".join(pattern.format(number) for number in range(count))


def test_every_limit_is_stated():
    page = (ROOT / "docs/limits.md").read_text(encoding="utf-8")
    stated = {}
    for path in (ROOT / "tuisched").rglob("*.py"):
        for name in re.findall(r"^(MAX_\w+) =", path.read_text(encoding="utf-8"), re.MULTILINE):
            value = getattr(importlib.import_module(".".join(path.relative_to(ROOT).with_suffix("").parts)), name)
            stated[name] = (f"| {value // 10**6} MB |" if name.endswith("BYTES") else f"| {value:,} |") in page
    assert len(stated) > 10 and [name for name, found in stated.items() if not found] == []


@pytest.mark.parametrize(
    ("limit", "sheets"),
    [
        (MAX_DAYS, lambda count: {"Periods": "Day,Period\n" + lines("D{},1\n", count)}),
        (MAX_PERIODS_PER_DAY, lambda count: {"Periods": "Day,Period\n" + lines("Mon,{}\n", count)}),
        (MAX_PERIODS_PER_DAY, lambda count: {"Periods": f"Hari,Jumlah jam\nSenin,{count}"}),
        (MAX_HOURS_PER_LESSON, lambda count: {"Lessons": HEADER + f"Sari,IPA,7A,{count}"}),
    ],
)
def test_the_limit_itself_passes_and_one_more_does_not(tmp_path, limit, sheets):
    assert read(folder(tmp_path, **{"Lessons": ONE} | sheets(limit))).plan.school.lessons
    (message,) = errors(folder(tmp_path, **{"Lessons": ONE} | sheets(limit + 1)))
    assert "limit" in message and f" {limit} " in message


@pytest.mark.parametrize(
    "sheet",
    [
        HEADER + lines("Sari,S{},X 1-99,2\n", 203),
        "Teacher,Subject" + lines(",7-{}", 200) + lines("\nSari,S{}" + ",2" * 200, 101),
    ],
    ids=["lists", "matrix"],
)
def test_a_few_rows_cannot_make_too_many_lessons(tmp_path, sheet):
    assert f"the limit is {MAX_LESSONS} lessons" in errors(folder(tmp_path, Lessons=sheet))[-1]


def test_a_long_chain_of_parts_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("tuisched.formats.workbook.entities.MAX_PART_OF_PAIRS", 5)
    path = folder(tmp_path, Lessons=ONE, Classes="Name,Part of\n7A,B\nB,C\nC,D\nD,")
    assert "has 6 pairs of a class and its part, and the limit is 5" in errors(path)[0]
