"""The largest roster accepted, well above real use."""

from __future__ import annotations

from tuisched.duties.words import PEOPLE, SHIFTS
from tuisched.language import tr
from tuisched.limits import require_within
from tuisched.model.duties import Duties

MAX_STAFF = 2_000
MAX_SHIFTS = 2_000
MAX_PEOPLE_PER_SHIFT = 1_000


def require_size(duties: Duties) -> None:
    place = tr("The roster", "Jadwal piket")
    require_within(len(duties.staff), MAX_STAFF, PEOPLE, place)
    require_within(len(duties.shifts), MAX_SHIFTS, SHIFTS, place)
