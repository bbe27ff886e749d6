"""The shape of a day: gaps, runs, early starts and rest."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from itertools import groupby

from tuisched.language import DAYS, GAPS, PERIODS, Noun, Phrase, tr
from tuisched.model.naming import span_name
from tuisched.model.week import Slot
from tuisched.rules.kind import Breach, Option, Value, View
from tuisched.rules.kinds.amounts import EACH_PERIOD_OVER
from tuisched.rules.kinds.load import ExcessKind, LoadKind, too_many
from tuisched.rules.primitives import Measure

EACH_GAP_OVER = Phrase(
    "each gap too many; breaks and unavailable times are not gaps",
    "setiap kelebihan satu jam kosong; istirahat dan waktu berhalangan bukan jam kosong",
)


def gaps_on(view: View, day: int) -> int:
    rows = view.rows[day]
    if rows[-1] - rows[0] < len(rows):
        return 0
    return sum(rows[0] < row < rows[-1] and row not in rows for row in view.open_rows(day))


class MaxGapsPerDay(LoadKind):
    name = "max-gaps-per-day"
    title = Phrase("Most gaps a day", "Maksimal jam kosong sehari")
    sentence = Phrase("{who}: at most {value} a day", "{who}: paling banyak {value} sehari")
    counts = EACH_GAP_OVER
    value = Value(GAPS, 1)
    measure = Measure.MAX_DAILY_GAPS

    def check(self, view: View) -> Iterator[Breach]:
        return view.beyond_repair(
            breach for day in view.rows for breach in too_many(view, gaps_on(view, day), GAPS, day)
        )


class MaxGapsPerWeek(LoadKind):
    name = "max-gaps-per-week"
    title = Phrase("Most gaps a week", "Maksimal jam kosong seminggu")
    sentence = Phrase("{who}: at most {value} a week", "{who}: paling banyak {value} seminggu")
    counts = EACH_GAP_OVER
    value = Value(GAPS, 3)
    measure = Measure.MAX_WEEKLY_GAPS

    def check(self, view: View) -> Iterator[Breach]:
        return view.beyond_repair(too_many(view, sum(gaps_on(view, day) for day in view.rows), GAPS))


class LeastWaiting(LoadKind):
    name = "least-waiting"
    title = Phrase("Little waiting between lectures", "Sedikit waktu tunggu antarkuliah")
    sentence = Phrase("{who}: no waiting between lessons", "{who}: tanpa waktu tunggu antarpelajaran")
    counts = Phrase("each period spent waiting", "setiap jam menunggu")
    measure = Measure.MAX_WEEKLY_GAPS

    def check(self, view: View) -> Iterator[Breach]:
        return view.beyond_repair(self._waits(view))

    def _waits(self, view: View) -> Iterator[Breach]:
        for day in view.rows:
            if gaps := gaps_on(view, day):
                wait, name = PERIODS(gaps), view.day_name(day)
                message = tr(f"{view.who} waits {wait} on {name}.", f"{view.who} menunggu {wait} pada hari {name}.")
                yield Breach(gaps, view.days[day], message)


class MaxPeriodsInARow(ExcessKind):
    name = "max-periods-in-a-row"
    title = Phrase("Most periods in a row", "Maksimal jam berturut-turut")
    sentence = Phrase("{who}: at most {value} in a row", "{who}: paling banyak {value} berturut-turut")
    counts = Phrase(
        "each period too many; a break ends a run", "setiap kelebihan satu jam; istirahat memutus rangkaian"
    )
    value = Value(PERIODS, 4, least=1)
    measure = Measure.MAX_RUN

    def check(self, view: View) -> Iterator[Breach]:
        in_a_row = Noun("period in a row", "periods in a row", "jam berturut-turut")
        for day, rows in view.rows.items():
            for _, run in groupby(enumerate(rows), key=lambda numbered: numbered[1] - numbered[0]):
                yield from self.excess(view, len(list(run)), in_a_row, day)


class MaxSpanPerDay(LoadKind):
    name = "max-span-per-day"
    title = Phrase("Longest day, first lesson to last", "Maksimal rentang jam sehari")
    sentence = Phrase(
        "{who}: at most {value} from a day's first lesson to its last, breaks included",
        "{who}: paling lama {value} dari pelajaran pertama sampai terakhir, termasuk istirahat",
    )
    counts = EACH_PERIOD_OVER
    value = Value(PERIODS, 8, least=1)
    options = (Option("one-longer-day", Phrase("one day may be a period longer", "satu hari boleh lebih satu jam")),)
    measure = Measure.MAX_SPAN

    def check(self, view: View) -> Iterator[Breach]:
        span = Noun("period from first to last", "periods from first to last", "jam dari awal sampai akhir")
        allowance = 1 if view.rule.options else 0
        for day, rows in view.rows.items():
            for breach in too_many(view, rows[-1] - rows[0] + 1, span, day):
                if breach.amount > allowance:
                    yield breach._replace(amount=breach.amount - allowance)
                allowance = 0


class StartEarly(LoadKind):
    name = "start-early"
    title = Phrase("The day starts at the first period", "Hari dimulai pada jam pertama")
    sentence = Phrase(
        "{who}: starts at the first period, with {value} a week allowed to start at the second",
        "{who}: mulai pada jam pertama, dengan {value} seminggu yang boleh mulai pada jam kedua",
    )
    counts = Phrase("each period of lateness not allowed", "setiap jam keterlambatan yang tidak diizinkan")
    value = Value(DAYS, 0)
    measure = Measure.MAX_LATE_STARTS

    def check(self, view: View) -> Iterator[Breach]:
        return view.beyond_repair(self._late_days(view))

    def _late_days(self, view: View) -> Iterator[Breach]:
        allowed = view.limit
        for day, rows in view.rows.items():
            late = bisect_left(view.open_rows(day), rows[0])
            excused = 1 if late and allowed else 0
            allowed -= excused
            if late > excused:
                by, name = PERIODS(late), view.day_name(day)
                message = tr(
                    f"{view.who} starts {by} late on {name}.", f"{view.who} mulai terlambat {by} pada hari {name}."
                )
                yield Breach(late - excused, view.days[day], message)


class MinRest(LoadKind):
    name = "min-rest"
    title = Phrase("Rest between one day and the next", "Jeda antara satu hari dan berikutnya")
    sentence = Phrase(
        "{who}: at least {value} free between a day's last lesson and the next day's first",
        "{who}: paling sedikit {value} bebas antara pelajaran terakhir dan pelajaran pertama esoknya",
    )
    counts = Phrase("each period of rest too few", "setiap jam jeda yang kurang")
    value = Value(PERIODS, 2, least=1)
    options = (
        Option(
            "round-the-week", Phrase("also from the last day to the first", "juga dari hari terakhir ke hari pertama")
        ),
    )
    measure = Measure.MIN_REST

    def check(self, view: View) -> Iterator[Breach]:
        for day, rows in view.rows.items():
            following = (day + 1) % len(view.week.days) if view.rule.options else day + 1
            if following in view.rows:
                rest = len(view.week.days[day].periods) - 1 - rows[-1] + view.rows[following][0]
                if rest < view.limit:
                    has, name = PERIODS(rest), view.day_name(day)
                    message = tr(
                        f"{view.who} has {has} of rest after {name}, and the least allowed is {view.limit}.",
                        f"{view.who} mendapat jeda {has} setelah hari {name}, padahal paling sedikit {view.limit}.",
                    )
                    yield Breach(view.limit - rest, [view.days[day][-1], view.days[following][0]], message)


class NoIsolated(LoadKind):
    name = "no-isolated"
    title = Phrase("No period on its own", "Tidak ada jam yang terpisah sendiri")
    sentence = Phrase(
        "{who}: every period has another just before or after it",
        "{who}: setiap jam berdampingan dengan jam lain",
    )
    counts = Phrase("each period on its own", "setiap jam yang terpisah sendiri")
    measure = Measure.ISOLATED

    def check(self, view: View) -> Iterator[Breach]:
        # One period put between two isolated ones mends both.
        return view.beyond_repair(self._isolated(view), per_hour=2)

    def _isolated(self, view: View) -> Iterator[Breach]:
        for day, rows in view.rows.items():
            for row in rows:
                if row - 1 not in rows and row + 1 not in rows:
                    slot = Slot(day, row)
                    time = span_name(view.week, [slot])
                    message = tr(
                        f"{view.who} has a period on its own on {time}.",
                        f"{view.who} mendapat satu jam yang terpisah sendiri pada {time}.",
                    )
                    yield Breach(1, [block for block in view.days[day] if slot in view.school.slots_of(block)], message)
