import importlib
import pkgutil
import re

import pytest
from textual.actions import parse
from textual.dom import DOMNode

import tuisched.tui
from tests.tui.driver import opened
from tests.tui.schools import two_classes
from tuisched.language import set_language
from tuisched.tui.keys import declared_keys, listed_keys

LOST_IN_TMUX = re.compile(r"ctrl\+([him\[\d]|enter|tab)|shift\+enter|alt\+.*")
MOVEMENT = {"up", "down", "left", "right", "home", "end", "pageup", "pagedown", "tab", "shift+tab", "backspace"}


def screens_and_widgets():
    modules = [
        importlib.import_module(each.name) for each in pkgutil.walk_packages(tuisched.tui.__path__, "tuisched.tui.")
    ]
    return [
        each
        for module in modules
        for each in vars(module).values()
        if isinstance(each, type) and issubclass(each, DOMNode) and each.__module__ == module.__name__
    ]


def test_every_action_but_moving_and_typing_is_declared_on_a_key_that_tmux_passes():
    """Declared keys are what the footer, the help page and the palette are made from."""
    wrong = []
    for owner in screens_and_widgets():
        declared = {parse(key.action)[1] for key in declared_keys(owner)}
        for binding in vars(owner).get("BINDINGS", ()):
            keys = binding.key.split(",")
            wrong += [(owner.__name__, key) for key in keys if LOST_IN_TMUX.fullmatch(key)]
            if parse(binding.action)[1] not in declared and not MOVEMENT.issuperset(keys):
                wrong.append((owner.__name__, binding.action))
    assert wrong == []


@pytest.mark.parametrize("language", ["en", "id"])
async def test_help_and_palette_list_every_key_of_every_tab(tmp_path, language):
    set_language(language)
    async with opened(two_classes().plan, tmp_path) as app:
        for tab in "12345":
            await app.press(tab)
            keys = [live.key for live in listed_keys(app.shell.screen)]
            assert "? " in app.lines[-1] and "q " in app.lines[-1]
            await app.press(":")
            offered = {choice.value.key for choice in app.shell.screen._choices}
            assert offered == {key for key in keys if key.action != "palette"}
            await app.press("escape")
        await app.resize(120, 80)
        for tab in "12345":
            await app.press(tab)
            keys = [live.key for live in listed_keys(app.shell.screen)]
            await app.press("?")
            assert [key.description for key in keys if not app.shows(key.description)] == []
            await app.press("escape")


async def test_the_palette_runs_a_command_also_in_a_dialog(tmp_path):
    async with opened(two_classes().plan, tmp_path) as app:
        await app.type(":clear the\n")
        assert len(app.plan.timetable) == 7
        await app.type("B:back up now\n")
        assert len(app.shell.project.backups()) == 1


async def test_a_key_that_does_not_apply_is_still_listed_and_says_why(tmp_path):
    async with opened(two_classes(placed=False).plan, tmp_path) as app:
        for typed in ("p", ":unpin the\n"):
            await app.type(typed)
            assert app.shows("First move the cursor to a lesson.")
        await app.press("?")
        assert app.shows("p Pin or unpin the block")
