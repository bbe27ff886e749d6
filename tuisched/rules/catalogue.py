"""Every rule kind by name; a rule's sentence; and what makes a rule valid."""

from __future__ import annotations

from tuisched.language import listing, number, tr
from tuisched.limits import MAX_WEIGHT
from tuisched.model.naming import times_name
from tuisched.model.rule import Rule
from tuisched.model.school import School
from tuisched.rules.kind import Kind, Use
from tuisched.rules.kinds import amounts, apart, day_shape, places, times, together, unsupported
from tuisched.rules.scope import Grouping
from tuisched.rules.wording import selector_name

OFFERED: tuple[Kind, ...] = (
    times.OnlyIn(),
    times.NotIn(),
    times.StartsIn(),
    amounts.MaxPeriodsPerDay(),
    amounts.MinPeriodsPerDay(),
    amounts.MaxMeetingsPerDay(),
    amounts.MaxPeriodsPerWeek(),
    amounts.MaxDaysPerWeek(),
    amounts.MinDaysPerWeek(),
    day_shape.MaxGapsPerDay(),
    day_shape.MaxGapsPerWeek(),
    day_shape.LeastWaiting(),
    day_shape.MaxPeriodsInARow(),
    day_shape.MaxSpanPerDay(),
    day_shape.StartEarly(),
    day_shape.MinRest(),
    day_shape.NoIsolated(),
    apart.NotBackToBack(),
    amounts.Spread(),
    apart.MinDaysApart(),
    apart.MaxDaysApart(),
    apart.MinGapBetween(),
    apart.MinGapAfter(),
    apart.NotAtSameTime(),
    apart.Ordered(),
    apart.EndsDay(),
    together.SameStart(),
    together.SameDay(),
    together.SamePeriod(),
    together.Consecutive(),
    together.Grouped(),
    amounts.MaxAtOnce(),
    amounts.MaxSlotsUsed(),
    together.SectionsSameDay(),
    apart.SemestersApart(),
    places.InRooms(),
    places.HomeRoom(),
    places.RoomCapacity(),
    places.MaxRooms(),
    places.SameRoomIfConsecutive(),
    places.MaxBuildingChangesPerDay(),
    places.MaxBuildingChangesPerWeek(),
    places.MinGapBetweenBuildings(),
)
"""The kinds that users choose from, in the order in which lists show them."""

KINDS: dict[str, Kind] = {kind.name: kind for kind in (*OFFERED, times.Unavailable(), unsupported.Unsupported())}


def sentence(school: School, rule: Rule) -> str:
    kind = KINDS[rule.kind]
    names = [selector_name(school, selector) for selector in rule.scope or ((),)]
    if not rule.scope and kind.grouping is Grouping.EACH_OWNER:
        names = [tr("each class", "setiap kelas")]
    when = times_name(school.week, rule.when)
    text = str(kind.sentence).format(
        who=listing(dict.fromkeys(names), 4),
        first=names[0],
        second=names[-1],
        value=kind.value.unit(rule.value or 0) if kind.value else "",
        when=tr(f", counting only {when}", f", hanya menghitung {when}")
        if when and kind.when is Use.OPTIONAL
        else when,
        rooms=listing((school.rooms[room].name for room in rule.rooms), either=True),
        note=rule.note,
    )
    extras = "".join(f"; {option.sentence}" for option in kind.options if option.name in rule.options)
    # Only our own words get a capital: a user's name stays as typed.
    if text.startswith(("each ", "any lesson ", "setiap ", "pelajaran berlabel ")):
        text = text[0].upper() + text[1:]
    return f"{text}{extras}."


def faults(rule: Rule) -> dict[str, str]:
    """What is wrong with a rule, as a sentence for each field of `Rule` at fault."""
    kind, found = KINDS[rule.kind], {}
    name = kind.name
    targets = [target for selector in rule.scope for target in selector]
    if kind.grouping is Grouping.FIRST_AND_SECOND and len(rule.scope) != 2:
        found["scope"] = tr(
            f"The rule {name} needs two things, the first and the second, joined by ';'.",
            f"Aturan {name} memerlukan dua hal, yang pertama dan yang kedua, dipisah dengan ';'.",
        )
    elif not kind.for_rooms and any(target.kind in ("room", "rooms") for target in targets):
        found["scope"] = tr(f"The rule {name} cannot be for a room.", f"Aturan {name} tidak bisa untuk ruang.")
    if kind.value and (rule.value is None or not kind.value.least <= rule.value <= MAX_WEIGHT):
        least = kind.value.least
        found["value"] = tr(
            f"The rule {name} needs a whole number, {least} or more.",
            f"Aturan {name} memerlukan bilangan bulat, {least} atau lebih.",
        )
    elif not kind.value and rule.value is not None:
        found["value"] = tr(f"The rule {name} takes no number.", f"Aturan {name} tidak memakai angka.")
    if kind.when is Use.REQUIRED and not rule.when:
        found["when"] = tr(f"The rule {name} needs a time.", f"Aturan {name} memerlukan waktu.")
    elif kind.when is Use.NO and rule.when:
        found["when"] = tr(f"The rule {name} takes no time.", f"Aturan {name} tidak memakai waktu.")
    if kind.rooms is Use.REQUIRED and not rule.rooms:
        found["rooms"] = tr(f"The rule {name} needs a room.", f"Aturan {name} memerlukan ruang.")
    elif kind.rooms is Use.NO and rule.rooms:
        found["rooms"] = tr(f"The rule {name} takes no rooms.", f"Aturan {name} tidak memakai ruang.")
    if unknown := listing(sorted(rule.options - {option.name for option in kind.options})):
        found["options"] = tr(f"The rule {name} has no option {unknown}.", f"Aturan {name} tidak punya opsi {unknown}.")
    if rule.weight is not None and not 0 <= rule.weight <= MAX_WEIGHT:
        most = number(MAX_WEIGHT)
        found["weight"] = tr(
            f"A wish's weight is a number up to {most}.", f"Bobot keinginan adalah angka sampai {most}."
        )
    return found
