import pytest

from tests.builder import Builder, slots
from tuisched.model.rule import Rule, Target
from tuisched.rules.catalogue import faults, sentence

TEACHERS = ((Target("teachers"),),)


@pytest.mark.parametrize(
    ("rule", "field"),
    [
        (Rule(1, "ordered", TEACHERS), "scope"),
        (Rule(1, "same-day", ((Target("room", 1),),)), "scope"),
        (Rule(1, "max-gaps-per-day", TEACHERS), "value"),
        (Rule(1, "min-days-apart", TEACHERS, 0), "value"),
        (Rule(1, "spread", TEACHERS, 2), "value"),
        (Rule(1, "only-in", TEACHERS), "when"),
        (Rule(1, "spread", TEACHERS, when=slots(0, 0)), "when"),
        (Rule(1, "in-rooms", TEACHERS), "rooms"),
        (Rule(1, "spread", TEACHERS, rooms=(1,)), "rooms"),
        (Rule(1, "spread", TEACHERS, options=frozenset({"touching"})), "options"),
        (Rule(1, "spread", TEACHERS, weight=-1), "weight"),
        (Rule(1, "spread", TEACHERS, weight=float("nan")), "weight"),
    ],
)
def test_a_fault_names_its_field(rule, field):
    assert list(faults(rule)) == [field]


def test_a_users_name_stays_as_typed_in_a_sentence():
    b = Builder()
    b.rule("max-gaps-per-day", "teacher:de {value} [b]", 1)
    b.rule("max-gaps-per-day", "", 1)
    assert [sentence(b.school, rule) for rule in b.rules.values()] == [
        "de {value} [b]: at most 1 gap a day.",
        "Each class: at most 1 gap a day.",
    ]
