import pytest

from tests.builder import Builder, slots
from tuisched.errors import TuischedError
from tuisched.model.rule import Target
from tuisched.rules.scope_text import ScopeText, parse_scope, parse_when


@pytest.fixture
def school():
    builder = Builder()
    builder.lesson("Sari, S.Pd.", "Art & Craft", "7A", 2, tags=("Lab",))
    builder.lesson("A; B", "R & classes", "7B", 2)
    return builder.school


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("teachers", [[("teachers", None)]]),
        ("Guru: sari s.pd", [[("teacher", 1)]]),
        ("subject:Art & Craft & class:7A", [[("subject", 1), ("class", 1)]]),
        ("tag:LAB; lesson:2", [[("tag", "Lab")], [("lesson", 2)]]),
        ("rooms & tag:lab", [[("rooms", None), ("tag", "Lab")]]),
        ("teacher:Sari, S.Pd. & 7A", [[("teacher", 1), ("class", 1)]]),
        ("7A & Lab", [[("class", 1), ("tag", "Lab")]]),
        ("Art & Craft", [[("subject", 1)]]),
        ("7B", [[("class", 2)]]),
    ],
)
def test_reading(school, text, expected):
    assert [list(selector) for selector in parse_scope(school, text)] == expected


def test_names_that_hold_separators_read_back(school):
    scope = ((Target("teacher", 2), Target("subject", 2)), (), (Target("tag", "a & b"),))
    assert parse_scope(school, ScopeText(school).write(scope)) == scope


@pytest.mark.parametrize(
    ("text", "cause"), [("class:7C", "no class '7C'"), ("lesson:9", "Id '9'"), ("techers", "Did you mean 'teachers'")]
)
def test_faults(school, text, cause):
    with pytest.raises(TuischedError, match=cause):
        parse_scope(school, text)


def test_a_half_covered_period_is_neither_permitted_nor_left_unbanned(school):
    assert parse_when(school.week, "only-in", "Senin 07:00-08:00") == slots(0, 0)
    assert parse_when(school.week, "not-in", "Senin 07:00-08:00") == slots(0, 0, 1)
