import json
from typing import NamedTuple

import pytest

from tuisched.cli.main import main


class Ended(NamedTuple):
    status: int
    out: str
    said: str

    @property
    def answer(self):
        return json.loads(self.out)


@pytest.fixture
def tuisched(tmp_path, monkeypatch, capsys):
    """Runs the command in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return lambda *words: Ended(main(list(map(str, words))), *capsys.readouterr())
