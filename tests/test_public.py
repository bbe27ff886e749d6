import json

import tuisched
from tuisched.folders import samples_folder


def test_the_public_names_run_a_command(capsys):
    assert tuisched.__all__ == ["__version__", "main"]
    assert tuisched.main(["check", str(samples_folder() / "mts.xlsx"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["required_periods"] == 164
