import re
from contextlib import suppress
from random import Random

import pytest

from benchmarks.ctt_score import score
from tests.builder import Builder
from tuisched.errors import TuischedError
from tuisched.formats.ctt import read_ctt, write_sol
from tuisched.model.plan import Plan
from tuisched.model.timetable import Block
from tuisched.model.week import Slot
from tuisched.rules.catalogue import faults
from tuisched.rules.report import report

INSTANCE = """\
Name: Contoh
Courses: 3
Rooms: 2
Days: 3
Periods_per_day: 4
Curricula: 3
Constraints: 2

COURSES:
Aljabar Sari 3 3 40
Biologi Budi 2 2 25
Citra Sari 2 1 10

ROOMS:
R1 30
R2 20

CURRICULA:
S1 2 Aljabar Biologi
S2 2 Aljabar Biologi
S3 1 Biologi

UNAVAILABILITY_CONSTRAINTS:
Citra 0 0
Citra 2 3

END.
"""


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "small.ctt").write_bytes(text.encode(encoding))
        return read_ctt(tmp_path / "small.ctt")[0]

    return read


def test_our_figures_are_the_scorers(read, tmp_path):
    school, feasible = read(INSTANCE).school, 0
    for seed in range(150):
        rng = Random(seed)
        blocks = tuple(
            Block(lesson.id, slot, 1, rng.choice(lesson.rooms))
            for lesson in school.lessons.values()
            for slot in rng.sample(school.week.slots, lesson.hours)
        )
        assert write_sol(Plan(school, blocks), tmp_path / "small.sol") == []
        ours, theirs = report(school, blocks), score(tmp_path / "small.ctt", tmp_path / "small.sol")
        assert ours.complete == (theirs["hard"] == 0), seed
        assert ours.soft_cost == theirs["soft"] or not ours.complete, seed
        feasible += ours.complete
    assert feasible > 10


@pytest.mark.parametrize(("instance", "cost"), [("comp01", 5), ("comp01", 57), ("comp05", 305)])
def test_published_solutions_have_their_published_cost(shared, instance, cost):
    folder = shared / "cases" / "itc2007"
    school = read_ctt(folder / f"{instance}.ctt")[0].school
    courses, rooms = ({one.name: one.id for one in things.values()} for things in (school.subjects, school.rooms))
    lines = filter(None, map(str.split, (folder / f"{instance}.cost{cost}.sol").read_text("utf-8").splitlines()))
    blocks = tuple(Block(courses[name], Slot(int(day), int(row)), 1, rooms[room]) for name, room, day, row in lines)
    assert (report(school, blocks).complete, report(school, blocks).soft_cost) == (True, cost)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_windows_files_read_the_same(read, encoding):
    text = INSTANCE.replace("Budi", "André")
    assert read(text.replace("\n", " \r\n").replace(" ", "\t"), encoding) == read(text)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("Days: 3", "", "no line 'Days:'"),
        ("Days: 3", "Days: 1000", "line 4: '1000' is not a whole number from 1 to 100"),
        ("Courses: 3", "Courses: 4", "line 2: It says 4, and the section COURSES has 3"),
        ("Budi 2 2 25", "Budi 2 2", "line 11: The line has 4 values, and needs 5"),
        ("R2 20", "R1 20", "line 16: 'R1' is listed twice"),
        ("S3 1 Biologi", "S3 1 Kimia", "line 21: There is no course 'Kimia'"),
        ("Citra 2 3", "Citra 2 4", "line 25: '4' is not a whole number from 0 to 3"),
    ],
)
def test_bad_files_are_refused_with_line_and_cause(read, old, new, words):
    with pytest.raises(TuischedError, match=f"^small.ctt.*{re.escape(words)}"):
        read(INSTANCE.replace(old, new))


def test_any_damage_gives_our_own_error_or_a_plan_that_works(read):
    plans = []
    for seed in range(400):
        rng, parts = Random(seed), re.split(r"(\s+)", INSTANCE)
        for _ in range(rng.randint(1, 2)):
            parts[rng.randrange(len(parts))] = rng.choice(
                ["", "\n", "0", "-1", "²", "9" * 5000, "\x1b", rng.choice(parts)]
            )
        with suppress(TuischedError):
            plans.append(read("".join(parts)))
    assert 10 < len(plans) < 390
    for plan in plans:
        assert not any(map(faults, plan.school.rules.values()))
        assert report(plan.school, ()).hard_violations == 0


def test_any_project_can_be_written_as_a_solution(tmp_path):
    b = Builder(break_after=1)
    b.place(b.lesson("Sari", "Bahasa Arab", "7A", 2), 1, 0, 2, room=b.room("Lab 1"))
    b.place(b.lesson("Sari", "Bahasa Arab", "7B", 1), 2, 2)
    (problem,) = write_sol(b.plan, tmp_path / "out.sol")
    lines = (tmp_path / "out.sol").read_text("utf-8").splitlines()
    assert lines == ["Bahasa_Arab#1 Lab_1 1 0", "Bahasa_Arab#1 Lab_1 1 1", "Bahasa_Arab#2 - 2 1"]
    assert "1 period" in problem.message
