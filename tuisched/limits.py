"""Internal. The largest input accepted, well above real use. docs/limits.md states them."""

from __future__ import annotations

from tuisched.errors import TuischedError
from tuisched.language import Noun, tr

MAX_FILE_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 200_000_000
MAX_ROWS = 200_000
MAX_COLUMNS = 1_000
MAX_DAYS = 100
# A day is one machine word in the search, and the week's words must add up without overflow.
MAX_PERIODS_PER_DAY = 56
MAX_LESSONS = 20_000
MAX_HOURS_PER_LESSON = 200
MAX_WEIGHT = 1_000_000


def require_within(count: float, limit: float, what: Noun, place: str) -> None:
    if count > limit:
        raise TuischedError(
            tr(
                f"{place} has {what(count)}, and the limit is {what(limit)}.",
                f"{place} berisi {what(count)}, sedangkan batasnya {what(limit)}.",
            )
        )
