"""What an explanation consists of. Apart from the search for one, which is slow to import."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from tuisched.explain.cause import Cause, least_missing, sentences
from tuisched.explain.changes import Change
from tuisched.language import PERIODS, tr
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.timetable import Block, Timetable
from tuisched.rules.wording import lessons_name

MOST_SUSPECTS_NAMED = 4


@dataclass(frozen=True)
class Fix:
    """Changes, with the school after them and a complete timetable for it that the checker has passed."""

    changes: tuple[Change, ...]
    steps: tuple[str, ...]
    size: float
    school: School
    timetable: Timetable

    def __str__(self) -> str:
        return " ".join(self.steps)

    def applied(self, plan: Plan) -> Plan:
        return replace(plan, school=self.school, timetable=self.timetable)


class PinCost(NamedTuple):
    pin: Block
    slots: int
    message: str


@dataclass(frozen=True)
class Explanation:
    impossible: bool = False  # proved; otherwise a complete timetable was only not found in the time
    causes: tuple[str, ...] = ()  # each of them proved
    doubt: str = ""  # without a cause: where the search kept failing
    least_missing: int = 0  # no timetable leaves fewer periods out
    pin_costs: tuple[PinCost, ...] = ()
    fixes: tuple[Fix, ...] = ()  # the smallest first

    @property
    def solved(self) -> bool:
        """Whether a complete timetable turned up after all."""
        return any(not fix.changes for fix in self.fixes)

    @property
    def verdict(self) -> str:
        if not self.impossible:
            return tr(
                "No complete timetable was found in the time. It is not proved impossible.",
                "Jadwal lengkap belum ditemukan dalam waktu yang ada. Belum terbukti mustahil.",
            )
        text = tr("It is proved that no complete timetable exists.", "Terbukti tidak ada jadwal yang lengkap.")
        least = PERIODS(self.least_missing)
        more = tr(f" At least {least} must stay out.", f" Paling sedikit {least} tidak bisa dijadwalkan.")
        return text + more * bool(self.least_missing)


def proved(plan: Plan, causes: Sequence[Cause]) -> Explanation:
    return Explanation(bool(causes), tuple(sentences(plan.school, causes)), least_missing=least_missing(causes))


def kept_failing(school: School, suspects: Sequence[int]) -> str:
    names = lessons_name(school, list(dict.fromkeys(suspects))[:MOST_SUSPECTS_NAMED])
    return names and tr(f"The search kept failing at {names}.", f"Pencarian terus gagal pada {names}.")
