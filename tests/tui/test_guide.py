from pathlib import Path

import pytest

from tuisched.tui.app import Shell
from tuisched.tui.keys import declared_keys
from tuisched.tui.timetable.pane import TimetablePane
from tuisched.tui.welcome import Welcome
from tuisched.tui.workspace import Workspace


@pytest.mark.parametrize("page", ["guide.md", "guide.id.md"])
def test_the_guide_names_every_key_of_the_main_screens(page):
    text = (Path(__file__).parents[2] / "docs" / page).read_text(encoding="utf-8")
    keys = {key.display for owner in (Shell, Welcome, Workspace, TimetablePane) for key in declared_keys(owner)}
    assert sorted(key for key in keys if len(key) == 1 and f"`{key}`" not in text) == []
