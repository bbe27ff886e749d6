"""School timetables and duty rosters. Only the names in `__all__` are public; every submodule is internal."""

from collections.abc import Sequence

__version__ = "0.1.0"
__all__ = ["__version__", "main"]


def main(arguments: Sequence[str]) -> int:
    """Run a command as `tuisched ARGUMENTS...` does, and return its exit status."""
    from tuisched.cli.main import main as run

    return run(arguments)
