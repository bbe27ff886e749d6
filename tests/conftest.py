from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tuisched.language import set_language
from tuisched.solve.native import wait_for_kernel

settings.register_profile(
    "quick", max_examples=50, deadline=None, derandomize=True, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")

SHARED = Path(__file__).parents[2] / "shared"


def pytest_sessionstart():
    """Compile once, before the tests that solve."""
    wait_for_kernel()


@pytest.fixture(autouse=True)
def own_folders_and_english(tmp_path, monkeypatch):
    monkeypatch.setenv("TUISCHED_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.setenv("TUISCHED_LANG", "en")
    set_language("en")


@pytest.fixture
def shared():
    if not SHARED.is_dir():
        pytest.skip("needs the outside data in ../shared, which is not part of the project")
    return SHARED
