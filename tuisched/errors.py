"""Internal. Problems as users read them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Problem:
    severity: Literal["error", "warning"]
    message: str


class TuischedError(Exception):
    """Something the user can put right. Its text is whole sentences, fit to show as they are."""

    def __init__(self, cause: str | Iterable[Problem]) -> None:
        self.problems = (Problem("error", cause),) if isinstance(cause, str) else tuple(cause)
        super().__init__("\n".join(problem.message for problem in self.problems if problem.severity == "error"))
