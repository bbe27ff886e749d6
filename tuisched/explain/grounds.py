"""Musts and pins as sentences, and finding the few of them that matter."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from tuisched.explain.cause import Ground
from tuisched.language import PERIODS, RULES, listing, tr
from tuisched.model.naming import block_name, block_time, lesson_name, times_name
from tuisched.model.rule import Rule, Target
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.model.week import Times, Week
from tuisched.rules.catalogue import sentence
from tuisched.rules.conditions import IMPLIED
from tuisched.rules.wording import target_name

T = TypeVar("T")

NO_CROSSING = Rule(IMPLIED, "no-crossing")
"""The setting that keeps blocks from running across a break."""
SPREAD = Rule(IMPLIED, "spread")
MOST_SPELLED_OUT = 4


def is_availability(ground: Ground) -> bool:
    return isinstance(ground, Rule) and ground.kind == "unavailable"


def needed(things: Sequence[T], holds: Callable[[list[T]], bool]) -> list[T]:
    """A part of `things` for which `holds` is still true, and from which nothing more can go. Early ones go first."""
    kept, size = list(things), len(things)
    while size:
        at = 0
        while at < len(kept):
            rest = kept[:at] + kept[at + size :]
            if holds(rest):
                kept = rest
            else:
                at += size
        size = min(len(kept), size // 2) if size > 1 else 0
    return kept


def deciding(grounds: Iterable[Ground], holds: Callable[[frozenset[Ground]], bool]) -> tuple[Ground, ...]:
    """The grounds without which `holds` fails. It is given the ones to set aside. Pins are blamed last."""
    every = sorted(dict.fromkeys(grounds), key=lambda ground: isinstance(ground, Rule))
    whole = frozenset(every)
    return tuple(needed(every, lambda kept: holds(whole.difference(kept))))


def time_list(week: Week, times: Times) -> str:
    """As `times_name`, but fit to follow "on"."""
    text = times_name(week, times).replace("; ", ", ")
    if text[:1].isdecimal() and ":" not in text and not any(text.startswith(day.name) for day in week.days):
        periods = tr("period" if text.isdecimal() else "periods", "jam")
        return tr(f"{periods} {text} of each day", f"{periods} ke-{text} setiap hari")
    return text


def because(school: School, grounds: Sequence[Ground], about: Target | None = None) -> str:
    """A sentence for each ground, while they are few. Those of `about` leave the name out."""
    rules = [ground for ground in grounds if isinstance(ground, Rule)]
    away = [rule for rule in rules if is_availability(rule)]
    said = [_availability(school, rule, about) for rule in away]
    if len(away) > MOST_SPELLED_OUT:
        names = listing(target_name(school, rule.scope[0][0]) for rule in away)
        said = [tr(f"This comes from the availability of {names}.", f"Penyebabnya adalah ketersediaan {names}.")]
    musts = list(dict.fromkeys(_must(school, rule, about) for rule in rules if not is_availability(rule)))
    said += musts[:MOST_SPELLED_OUT]
    if len(musts) > MOST_SPELLED_OUT:
        more = RULES(len(musts) - MOST_SPELLED_OUT)
        said.append(tr(f"Add to that {more} more.", f"Ditambah {more} lagi."))
    return " ".join([*said, _pins(school, [ground for ground in grounds if isinstance(ground, Block)])]).strip()


def _availability(school: School, rule: Rule, about: Target | None) -> str:
    owner, week = rule.scope[0][0], school.week
    closed, left = time_list(week, rule.when), time_list(week, frozenset(week.slots) - rule.when)
    who = target_name(school, owner)
    if not left:
        return tr(f"{who} is never available.", f"{who} tidak pernah tersedia.")
    if len(left) < len(closed):
        if owner == about:
            return tr(f"Available only on {left}.", f"Hanya tersedia pada {left}.")
        return tr(f"{who} is available only on {left}.", f"{who} hanya tersedia pada {left}.")
    if owner == about:
        return tr(f"Not available on {closed}.", f"Tidak tersedia pada {closed}.")
    return tr(f"{who} is not available on {closed}.", f"{who} tidak tersedia pada {closed}.")


def _must(school: School, rule: Rule, about: Target | None) -> str:
    if rule.id != IMPLIED:
        words = sentence(school, rule).removesuffix(".")
        return tr(f'A must says "{words}".', f'Ada keharusan "{words}".')
    if rule == NO_CROSSING:
        return tr("No block may run across a break.", "Blok tidak boleh terpotong istirahat.")
    if rule == SPREAD:
        return tr("A lesson's blocks must fall on different days.", "Blok suatu pelajaran harus berbeda hari.")
    if rule.kind == "room-capacity":
        return tr("Rooms must have enough seats.", "Kursi ruang harus mencukupi.")
    who, most = target_name(school, rule.scope[0][0]), PERIODS(rule.value or 0)
    if rule.scope[0][0] == about:
        return tr(f"Max hours is {rule.value}.", f"Jam maksimalnya {rule.value}.")
    return tr(f"{who} may teach at most {most}.", f"{who} boleh mengajar paling banyak {most}.")


def _pins(school: School, pins: Sequence[Block]) -> str:
    if len(pins) == 1:
        name, time = lesson_name(school, pins[0].lesson), block_time(school, pins[0])
        return tr(f"{name} is pinned on {time}.", f"{name} dikunci pada {time}.")
    names = listing((block_name(school, pin) for pin in pins), MOST_SPELLED_OUT + 1)
    return names and tr(f"{names} are pinned.", f"{names} dikunci.")
