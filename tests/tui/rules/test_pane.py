from tests.builder import slots
from tests.project.editing.schools import timetabled
from tests.tui.driver import opened
from tuisched.model.rule import Target
from tuisched.rules.catalogue import sentence


async def test_a_rule_is_found_by_its_use_and_read_as_a_sentence(tmp_path):
    async with opened(timetabled().plan, tmp_path) as app:
        await app.press(*"3aday off", "enter", "tab", "1")
        assert app.shows("Broken 1× now: Sari")
        await app.press("ctrl+s")
        rule = app.plan.school.rules[3]
        assert (rule.kind, rule.scope, rule.value) == ("max-days-per-week", ((Target("teachers"),),), 1)
        assert app.shows(f"must {sentence(app.plan.school, rule)}")
        await app.press(*"aonly-in", "enter", *"mat", "enter", "f2", "r", "enter", "enter", "w", "enter")
        rule = app.plan.school.rules[4]
        assert (rule.scope, rule.when, rule.weight) == (((Target("subject", 1),),), slots(0, 0) | slots(1, 0), 10)


async def test_a_rule_is_made_a_wish_weighed_switched_off_and_deleted(tmp_path):
    async with opened(timetabled().plan, tmp_path) as app:
        await app.press(*"3m+")
        assert app.plan.school.rules[1].weight == 20 and app.shows("0 musts · 2 wishes")
        await app.press(*"mt")
        rule = app.plan.school.rules[1]
        assert rule.must and not rule.active and app.shows("1 wish · 1 off")
        await app.press("x")
        assert list(app.plan.school.rules) == [2]
