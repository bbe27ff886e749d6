"""The load terms that depend on time alone. `first` is where the watcher's days begin in the tables by day."""

from __future__ import annotations

from tuisched.rules.primitives import Measure
from tuisched.solve.kernel.bits import bit_length, lowest_row, popcount, spanned
from tuisched.solve.kernel.state import MUST, State


def time_amount(s: State, watcher: int, term: int) -> int:
    measure, limit, first = s.term_measure[term], s.term_limit[term], watcher * s.days
    amount = 0
    if measure == Measure.MAX_DAILY_PERIODS:
        for day in range(s.days):
            over = max(0, popcount(s.mask[first + day]) - limit)
            amount += min(1, over) if s.term_flag[term] else over
    elif measure == Measure.MAX_DAILY_MEETINGS:
        for day in range(s.days):
            amount += max(0, s.meetings[first + day] - limit)
    elif measure == Measure.ISOLATED:
        for day in range(s.days):
            mask = s.mask[first + day]
            amount += popcount(mask & ~(mask << 1) & ~(mask >> 1))
        amount = max(0, amount - 2 * s.open_hours[watcher])
    elif measure == Measure.MAX_DAYS:
        amount = _extra_days(s, first, term)
    elif measure == Measure.MAX_RUN:
        amount = _long_runs(s, first, limit, s.term_flag[term])
    elif measure == Measure.MAX_SPAN:
        for day in range(s.days):
            amount += max(0, popcount(spanned(s.mask[first + day])) - limit)
        amount = max(0, amount - s.term_flag[term])
    elif measure == Measure.MIN_REST:
        amount = _short_rest(s, first, term)
    elif measure == Measure.MAX_WEEKLY_PERIODS:
        for day in range(s.days):
            amount += popcount(s.mask[first + day] & s.time_masks[s.term_times[term] + day])
        amount = max(0, amount - limit)
    elif measure == Measure.MAX_SIMULTANEOUS:
        for slot in range(s.slots):
            if s.time_masks[s.term_times[term] + s.day_of[slot]] >> s.row_of[slot] & 1:
                amount += max(0, s.running[watcher * s.slots + slot] - limit)
    else:
        amount = max(0, _shortfall(s, first, term) - s.open_hours[watcher])
    return amount


def _shortfall(s: State, first: int, term: int) -> int:
    """For the measures that one more period in the right place brings down by one."""
    measure, limit = s.term_measure[term], s.term_limit[term]
    amount = count = 0
    if measure == Measure.MIN_DAYS:
        for day in range(s.days):
            count += s.mask[first + day] != 0
        return limit - count
    for day in range(s.days):
        mask = s.mask[first + day]
        idle = s.day_mask[day] & ~s.time_masks[s.term_times[term] + day] & ~mask
        if measure == Measure.MIN_DAILY_MEETINGS:
            if s.day_mask[day]:
                amount += max(0, limit - s.meetings[first + day])
        elif mask == 0:
            continue
        elif measure == Measure.MIN_DAILY_PERIODS:
            amount += max(0, limit - popcount(mask))
        elif measure == Measure.MAX_DAILY_GAPS:
            amount += max(0, popcount(idle & spanned(mask)) - limit)
        elif measure == Measure.MAX_WEEKLY_GAPS:
            count += popcount(idle & spanned(mask))
        elif measure == Measure.MAX_LATE_STARTS:
            late = popcount(idle & ((mask & -mask) - 1))
            amount += max(0, late - 1)
            count += late > 0
    return amount + max(0, count - limit)


def _extra_days(s: State, first: int, term: int) -> int:
    """A wish counts days. A must counts the periods of the lightest extra days, so that it can shrink by steps."""
    extra = -s.term_limit[term]
    for day in range(s.days):
        s.day_load[day] = popcount(s.mask[first + day] & s.time_masks[s.term_times[term] + day])
        extra += s.day_load[day] > 0
    if extra <= 0 or s.term_cost[term] != MUST:
        return max(0, extra)
    periods = 0
    for _ in range(extra):
        lightest = s.kept_day
        for day in range(s.days):
            if (
                s.day_load[day]
                and day != s.kept_day
                and (lightest == s.kept_day or s.day_load[day] < s.day_load[lightest])
            ):
                lightest = day
        periods += s.day_load[lightest]
        s.day_load[lightest] = 0
    return periods


def _long_runs(s: State, first: int, limit: int, once: int) -> int:
    amount = 0
    for day in range(s.days):
        mask = s.mask[first + day]
        if popcount(mask) > limit:
            for _ in range(limit):
                mask &= mask >> 1
            amount += popcount(mask & ~(mask << 1) if once else mask)
    return amount


def _short_rest(s: State, first: int, term: int) -> int:
    amount = 0
    for day in range(s.days - 1 + s.term_flag[term]):
        evening, morning = s.mask[first + day], s.mask[first + (day + 1 if day + 1 < s.days else 0)]
        if evening and morning:
            amount += max(0, s.term_limit[term] - (s.day_rows[day] - bit_length(evening)) - lowest_row(morning))
    return amount


def shape_excess(s: State, watcher: int) -> int:
    """The periods that gaps, early starts and daily minima together still call for, beyond those left to place."""
    first, away = watcher * s.days, s.shape_away[watcher]
    least, late_days = s.shape_least[watcher], s.shape_late_days[watcher]
    needed = overfull = gaps_left = days_used = late_count = 0
    for day in range(s.days):
        mask = s.mask[first + day]
        if mask == 0:
            continue
        days_used += 1
        idle = s.day_mask[day] & ~s.time_masks[away + day] & ~mask
        hours, gaps = popcount(mask), popcount(idle & spanned(mask))
        forced = max(0, gaps - s.shape_daily_gaps[watcher])
        gaps -= forced
        late = popcount(idle & ((mask & -mask) - 1)) if late_days >= 0 else 0
        excusable = int(late > 0 and late_days > 0)
        forced += late - excusable
        padding = max(0, least - hours - forced)
        needed += forced + padding
        overfull += max(0, hours + forced - s.shape_most[watcher])
        gaps_left += max(0, gaps - padding)
        late_count += excusable and padding == 0
    needed += max(0, gaps_left - s.shape_weekly_gaps[watcher]) + max(0, late_count - max(0, late_days))
    needed += max(0, s.shape_least_days[watcher] - days_used) * max(1, least)
    return overfull + max(0, needed - s.open_hours[watcher])
