import shutil
import tempfile
from pathlib import Path

import pytest

from benchmarks.fet_judge import run_fet
from tuisched.formats.fet.reader import read_fet


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "school.fet"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_fet(path)

    return read


@pytest.fixture
def fet_verdict(tmp_path):
    if not shutil.which("fet-cl"):
        pytest.skip("needs FET's fet-cl")
    return lambda path: run_fet(path, Path(tempfile.mkdtemp(dir=tmp_path)), limit=30)
