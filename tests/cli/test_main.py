import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.formats.workbook.books import CASES
from tuisched.cli.main import COMMANDS, parser_for
from tuisched.project.project import Project
from tuisched.project.samples import samples
from tuisched.rules.report import report

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs/commands.md").read_text(encoding="utf-8")
SECTIONS = {part.partition("\n")[0]: part for part in MANUAL.split("\n## ")}
KEYS = (
    "status required_periods placed_periods class_slots filled_slots accuracy hard_violations soft_cost proved "
    "moved_periods problems method seed seconds"
)


def test_help_loads_no_heavy_library():
    code = (
        "import sys; from tuisched.cli.main import COMMANDS, main\n"
        "assert not any(main([*name, '--help']) for name in [[], *([each] for each in COMMANDS)])\n"
        "sys.exit(sorted({'numba', 'llvmlite', 'ortools', 'textual'} & set(sys.modules)) or 0)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    assert all(f"usage: tuisched {name}" in done.stdout for name in COMMANDS)


@pytest.mark.parametrize("name", [None, *COMMANDS])
def test_every_command_flag_and_choice_is_documented(name):
    shared = SECTIONS["Every command"] + SECTIONS["Sources"]
    text = SECTIONS[name or "The app"] + shared
    for action in parser_for(name)._actions:
        for word in (*action.option_strings, *map(str, action.choices or ())):
            assert re.search(rf"(?<![\w-]){re.escape(word)}(?![\w-])", text), f"{word} is not in docs/commands.md"


def test_every_documented_flag_exists():
    flags = {name: set(parser_for(name)._option_string_actions) for name in COMMANDS}
    for name, own in flags.items():
        assert set(re.findall(r"^\| `(--[\w-]+)", SECTIONS[name], re.MULTILINE)) <= own


@pytest.mark.parametrize(
    ("words", "status"),
    [(["check"], 0), (["import", "--into", "a.tuisched"], 0), (["solve", "--method", "forward"], None)],
)
def test_json_has_the_promised_keys_and_only_documented_ones(tuisched, words, status):
    ended = tuisched(words[0], CASES / "mts", *words[1:], "--json")
    answer = ended.answer
    assert set(KEYS.split()) <= answer.keys()
    assert [key for key in answer if f"`{key}`" not in MANUAL] == []
    assert (answer["required_periods"], answer["class_slots"]) == (164, 164)
    assert answer["status"] == ("complete" if answer["placed_periods"] == 164 else "partial")
    assert ended.status == (int(answer["status"] == "partial") if status is None else status)


def test_solve_saves_into_a_project_and_check_agrees(tuisched):
    tuisched("import", CASES / "mts", "--into", "a.tuisched")
    solved = tuisched("solve", "a.tuisched", "--first", "--workers", 1, "--out", "a.csv", "--json")
    checked = tuisched("check", "a.tuisched", "--json")
    for ended in (solved, checked):
        assert (ended.status, ended.answer["status"], ended.answer["accuracy"]) == (0, "complete", 100)
    assert len(Path("a.csv").read_text(encoding="utf-8").splitlines()) == 1 + 164


def test_a_school_that_cannot_be_completed_ends_with_1(tuisched):
    Path("a.csv").write_text("Teacher,Subject,Class,Hours\nSari,IPA,7A,30\nBudi,IPS,7A,30", encoding="utf-8")
    solved = tuisched("solve", "a.csv", "--method", "forward", "--json")
    assert (solved.status, solved.answer["status"], tuisched("check", "a.csv").status) == (1, "partial", 1)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["slove", "a.xlsx"], "Did you mean 'solve'"),
        (["check"], "Missing: SOURCE"),
        (["check", "nowhere.xlsx"], "There is no file or folder nowhere.xlsx"),
        (["check", "nowhere.tuisched"], "nowhere.tuisched"),
        (["check", __file__], "is not a kind of file that can be read"),
        (["check", "a.xlsx", "--sheet", "Guru"], "is not of the form A=B"),
        (["solve", "a.xlsx", "--method", "magic"], "--method cannot be"),
        (["solve", "a.xlsx", "--time-limit", "nan"], "--time-limit"),
        (["import", CASES / "mts"], "Missing: --into"),
        (["import", CASES / "mts", "--into", "a.xlsx"], "cannot be a project"),
        (["template", "a.csv"], "must end in .xlsx"),
        (["--language", "id", "check"], "Belum diberikan: SOURCE"),
    ],
)
def test_bad_usage_ends_with_2_and_its_cause(tuisched, tmp_path, words, cause):
    ended = tuisched(*words, "--json")
    assert (ended.status, ended.answer["status"], list(tmp_path.iterdir())) == (2, "error", [])
    assert cause in ended.said and cause in ended.answer["problems"][0]["message"]


def test_the_template_is_written_once_and_can_be_imported(tuisched):
    assert tuisched("template", "a.xlsx", "--json").answer["status"] == "complete"
    assert "exists already" in tuisched("template", "a.xlsx").said
    assert "The week has 5 days and 40 periods" in tuisched("import", "a.xlsx", "--into", "a.tuisched").said


@pytest.fixture
def opened_paths(monkeypatch):
    paths = []
    monkeypatch.setattr("tuisched.cli.demo.require_terminal", lambda: None)
    monkeypatch.setattr("tuisched.tui.app.run_app", lambda path: paths.append(path) or 0)
    return paths


def test_each_demo_opens_a_fresh_copy(tuisched, opened_paths):
    assert [tuisched("demo", *name).status for name in ([], ["MTS"], ["school-30"])] == [0, 0, 0]
    schools = [Project.open(path).plan.school for path in opened_paths]
    assert [(len(school.classes), report(school, ()).required_periods) for school in schools] == [
        (4, 164),
        (4, 164),
        (30, 1320),
    ]
    assert len(set(opened_paths)) == 3


def test_a_demo_that_cannot_start_leaves_no_copy(tuisched, tmp_path):
    unknown, piped = tuisched("demo", "smp"), tuisched("demo")
    assert (unknown.status, piped.status, list(tmp_path.rglob("*.tuisched"))) == (2, 2, [])
    assert "school-30" in unknown.said and "needs a terminal" in piped.said


@pytest.mark.parametrize("sample", samples(), ids=lambda sample: sample.name)
def test_each_sample_reads_without_a_warning_and_is_described(sample):
    from tuisched.formats.sources import read_source

    assert read_source(sample.path).problems == []
    assert sample.name not in sample.description
    assert f"`{sample.path.name}`" in (ROOT / "sample_data/README.md").read_text(encoding="utf-8")
