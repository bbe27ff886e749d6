"""Writing events that recur through the term."""

from __future__ import annotations

import json
import uuid
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, time, timedelta
from pathlib import Path
from typing import NamedTuple

from icalendar import Alarm, Calendar, Event, Timezone

from tuisched.errors import Problem
from tuisched.formats.ics.term import cycle_of, first_date, term_of, zone_named
from tuisched.formats.output import writable_text, write_whole
from tuisched.language import tr
from tuisched.model.settings import Settings

_NAMESPACE = uuid.uuid5(uuid.NAMESPACE_OID, "tuisched")
_FIRST_REVISION = datetime(2025, 1, 1, tzinfo=UTC)


class WeeklyEvent(NamedTuple):
    key: tuple[str, ...]  # says which event this is from one export to the next; equal keys are told apart by order
    day: int
    start: int  # minutes after midnight
    end: int
    summary: str
    location: str = ""
    description: str = ""


def write_calendar(
    path: Path,
    name: str,
    day_names: Sequence[str],
    events: Iterable[WeeklyEvent],
    settings: Settings,
    *,
    reminder: int | None = None,
) -> list[Problem]:
    """`reminder` is in minutes before each event."""
    warnings: list[Problem] = []
    zone, term, cycle = zone_named(settings.time_zone), term_of(settings, warnings), cycle_of(day_names, warnings)
    now = datetime.now(UTC).replace(microsecond=0)
    calendar = Calendar()
    calendar.add("version", "2.0")
    calendar.add("prodid", "-//tuisched//timetable//EN")
    calendar.add("x-wr-calname", " ".join(writable_text(name).split()))
    calendar.add("x-wr-timezone", zone.key)
    margin = timedelta(days=366)
    calendar.add_component(Timezone.from_tzinfo(zone, zone.key, term.first - margin, term.last + margin))
    rule: dict[str, object] = {
        "freq": "weekly",
        "until": datetime.combine(term.last, time(23, 59, 59), zone).astimezone(UTC),
    }
    if cycle.weeks > 1:
        rule["interval"] = cycle.weeks
    seen: Counter[tuple[str, ...]] = Counter()
    for each in events:
        seen[each.key] += 1
        midnight = datetime.combine(first_date(term, cycle, each.day), time(), zone)
        if midnight.date() > term.last:
            continue
        event = Event()
        identity = json.dumps([settings.school_name, settings.term, *each.key, seen[each.key]])
        event.add("uid", f"{uuid.uuid5(_NAMESPACE, identity)}@tuisched")
        event.add("dtstamp", now)
        # A calendar takes an event in place of the one it has only if this number has risen.
        event.add("sequence", max(0, (now - _FIRST_REVISION) // timedelta(minutes=1)))
        event.add("dtstart", midnight + timedelta(minutes=each.start))
        event.add("dtend", midnight + timedelta(days=each.end < each.start, minutes=each.end))
        event.add("rrule", rule)
        for field in ("summary", "location", "description"):
            if text := getattr(each, field):
                event.add(field, "\n".join(writable_text(text).splitlines()))
        if reminder is not None:
            event.add_component(_alarm(each.summary, reminder))
        calendar.add_component(event)
    if not calendar.events:
        message = tr(f"The calendar of {name} has no events.", f"Kalender {name} tidak berisi acara.")
        warnings.append(Problem("warning", message))
    write_whole(path, calendar.to_ical())
    return warnings


def _alarm(summary: str, minutes: int) -> Alarm:
    alarm = Alarm()
    alarm.add("action", "DISPLAY")
    alarm.add("description", " ".join(writable_text(summary).split()))
    alarm.add("trigger", timedelta(minutes=-minutes))
    return alarm
