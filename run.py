"""Run tuisched from a checkout, with nothing but Python: `python run.py [ARGUMENTS]` or `python run.py test`."""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(extras: str) -> None:
    """Install once, and again whenever the dependencies or the checkout's place change."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed{extras}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text(encoding="ascii") == wanted:
        return
    print("Installing tuisched. This happens once, needs the internet and takes a few minutes.", file=sys.stderr)
    print("Memasang tuisched. Hanya sekali, perlu internet, dan berlangsung beberapa menit.", file=sys.stderr)
    # A first run that was cut short leaves a Python without pip.
    if not (PYTHON.exists() and shutil.which("pip", path=PYTHON.parent)):
        venv.create(ENVIRONMENT, with_pip=True)
    command = [
        str(PYTHON),
        "-m",
        "pip",
        "install",
        "--quiet",
        "--disable-pip-version-check",
        "--editable",
        f".{extras}",
    ]
    subprocess.run(command, cwd=ROOT, check=True, stdout=sys.stderr)
    subprocess.run([str(PYTHON), "-m", "compileall", "-q", "tuisched"], cwd=ROOT, check=False, stdout=sys.stderr)
    stamp.write_text(wanted, encoding="ascii")


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script meets whatever Python the machine has
        sys.exit("tuisched needs Python 3.11 or newer. / tuisched memerlukan Python 3.11 atau lebih baru.")
    testing = arguments[:1] == ["test"]
    try:
        install("[test]" if testing else "")
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"The installation failed. / Pemasangan gagal.\n{error}")
    if testing:
        return subprocess.call([str(PYTHON), "-m", "pytest", "-n", "auto", *arguments[1:]], cwd=ROOT)
    command = [str(PYTHON), "-m", "tuisched", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
