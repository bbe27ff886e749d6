import pytest

from tests.project.editing.schools import refused, timetabled
from tuisched.language import set_language
from tuisched.project.editing.draft import Draft
from tuisched.project.editing.rule_entries import blank_rule, entries_for
from tuisched.project.editing.rules import add_rule, change_rules, reach
from tuisched.rules.catalogue import KINDS, OFFERED

PLAN = timetabled().plan
TYPED = {"scope": "Maths; teacher:Budi & class:7B", "first": "Maths", "second": "Science", "when": "Senin 1-2"}
TYPED |= {"rooms": "Lab", "value": "2", "weight": "2,5"}


@pytest.mark.parametrize("language", ["en", "id"])
def test_the_form_of_every_kind_makes_a_rule_and_reads_its_own_text_back(language):
    set_language(language)
    for kind in OFFERED:
        entries = entries_for(kind.name)
        edit = add_rule(
            PLAN, TYPED | {entry.name: "yes" for entry in entries if "option" in entry.name}, blank_rule(kind)
        )
        rule = edit.plan.school.rules[3]
        assert rule.weight == 2.5 and len(rule.options) == len(kind.options)
        shown = {entry.name: entry.show(Draft(edit.plan), rule) for entry in entries}
        assert add_rule(PLAN, shown, blank_rule(kind)).plan == edit.plan


@pytest.mark.parametrize(
    ("field", "text", "words"),
    [("scope", "Sarri", "'Sarri'"), ("when", "Rabu", "Rabu"), ("weight", "0", "more than 0")],
)
def test_a_fault_names_its_field(field, text, words):
    with refused(field, words):
        add_rule(PLAN, TYPED | {field: text}, blank_rule(KINDS["only-in"]))


def test_a_rule_knows_its_lessons_and_where_it_is_broken():
    plan = change_rules(PLAN, [1], {"value": "3"}).plan
    assert reach(PLAN, PLAN.school.rules[1]) == (2, [])
    (breach,) = reach(plan, plan.school.rules[1]).breaches
    assert "Sari" in breach and "Senin" in breach
