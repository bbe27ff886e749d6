"""The forms that shape the week: all days at once, one day, one period."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from rich.text import Text

from tuisched.language import DAYS, PERIODS, Phrase, listing, tr
from tuisched.model.naming import clock
from tuisched.model.plan import Plan
from tuisched.model.times import WEEKDAYS, find_day, parse_clock
from tuisched.model.week import Day, Period, Slot, Week
from tuisched.project.editing import bells, days, periods
from tuisched.project.editing.draft import Edit
from tuisched.tui.data.editing import Preview, ask_edit
from tuisched.tui.data.section import plan_of
from tuisched.tui.forms.field import YES_NO, Field, Values
from tuisched.tui.look import look
from tuisched.tui.text import one_line

if TYPE_CHECKING:
    from tuisched.tui.app import Shell

_NAME = Phrase("Name", "Nama")


def days_field(text: str) -> Field:
    hint = Phrase(
        "Such as Mon-Fri or Mon-Sat; or names of your own, with ; between them. Days can be made to differ afterwards.",
        "Misalnya Senin-Jumat atau Senin-Sabtu; atau nama sendiri, dipisah dengan ;. Tiap hari bisa dibedakan nanti.",
    )
    return Field("days", Phrase("Days", "Hari"), text, hint, days.day_names, required=True)


def pattern_fields(texts: Mapping[str, str]) -> list[Field]:
    return [
        Field(
            "periods",
            Phrase("Periods a day", "Jam pelajaran sehari"),
            texts["periods"],
            Phrase("Lesson periods only. Breaks are not counted.", "Hanya jam pelajaran. Istirahat tidak dihitung."),
            required=True,
        ),
        Field(
            "first_bell",
            Phrase("First bell", "Bel pertama"),
            texts["first_bell"],
            Phrase(
                "Such as 07:15. Leave it empty to do without clock times.",
                "Misalnya 07:15. Kosongkan bila tanpa waktu.",
            ),
        ),
        Field("minutes", Phrase("Minutes a period", "Menit per jam pelajaran"), texts["minutes"]),
        Field(
            "breaks",
            Phrase("Break after period", "Istirahat setelah jam ke"),
            texts["breaks"],
            Phrase(
                "Such as 4, or 3; 6 for two breaks. 0 is before the first period, for an assembly.",
                "Misalnya 4, atau 3; 6 untuk dua istirahat. 0 berarti sebelum jam pertama, untuk upacara.",
            ),
        ),
        Field(
            "break_minutes",
            Phrase("Minutes a break", "Menit istirahat"),
            texts["break_minutes"],
            Phrase(
                "One number for all breaks, or one for each: 15; 40",
                "Satu angka untuk semua, atau masing-masing: 15; 40",
            ),
        ),
        Field(
            "break_names",
            Phrase("Names of the breaks", "Nama istirahat"),
            texts["break_names"],
            Phrase("Such as Break; Lunch", "Misalnya Istirahat; Salat Zuhur"),
            more=True,
        ),
    ]


def bells_line(day: Day) -> Text:
    """Each period with its first bell, and the day's last bell."""
    parts = [
        Text.assemble(
            (one_line(period.pause or period.label), look().accent if period.teaches else look().warning),
            "" if period.start is None else f"({clock(period.start)})",
        )
        for period in day.periods
    ]
    if day.periods and (end := day.periods[-1].end) is not None:
        parts.append(Text(tr("ends ", "selesai ") + clock(end), look().muted))
    return Text("  ").join(parts)


def week_preview(edit: Edit) -> list[Text]:
    week = edit.plan.school.week
    total = f"{DAYS(len(week.days))}, {PERIODS(len(week.slots))}: {listing((day.name for day in week.days), 7)}"
    return [Text(one_line(total), look().heading), bells_line(week.days[0])]


def usual_days() -> str:
    return f"{WEEKDAYS[0]}-{WEEKDAYS[4]}"


def ask_week(shell: Shell) -> None:
    week = plan_of(shell).school.week
    before = bells.pattern_of(week.days[0]) if week.slots else bells.USUAL
    differing = len({day.periods for day in week.days}) > 1

    def edit(plan: Plan, typed: Values) -> Edit:
        pattern = _changed_pattern(typed, before if week.slots else {})
        caution = tr("Days that differ now will all get these bells.", "Hari yang kini berbeda akan disamakan belnya.")
        return days.set_week(plan, typed["days"], pattern)._replace(cautions=(caution,) * bool(pattern and differing))

    fields = [days_field(days.days_text(week) or usual_days()), *pattern_fields(before)]
    ask_edit(shell, Phrase("The whole week", "Seluruh minggu"), fields, edit, preview=week_preview, preview_lines=4)


def ask_day(shell: Shell, number: int) -> None:
    day = plan_of(shell).school.week.days[number]
    before = bells.pattern_of(day)
    ask_edit(
        shell,
        day.name,
        [Field("name", _NAME, day.name, required=True), *pattern_fields(before)],
        lambda plan, typed: days.change_day(plan, number, typed["name"], _changed_pattern(typed, before)),
        preview=_bells_of(number),
        preview_lines=3,
        focus="periods",
    )


def ask_new_day(shell: Shell, like: int) -> None:
    week = plan_of(shell).school.week
    missing = [str(day) for day in WEEKDAYS if find_day(week, day.en) is None]
    hint = tr(f"It gets the periods of {week.days[like].name}.", f"Jamnya sama dengan {week.days[like].name}.")
    field = Field("name", _NAME, "".join(missing[:1]), hint, required=True, suggest=lambda: missing, creates=True)
    ask_edit(
        shell, Phrase("Add a day", "Tambah hari"), [field], lambda plan, typed: days.add_day(plan, typed["name"], like)
    )


def ask_copy_day(shell: Shell, source: int) -> None:
    week = plan_of(shell).school.week
    hint = Phrase("Such as Tue-Thu, or Mon; Sat", "Misalnya Selasa-Kamis, atau Senin; Sabtu")
    names = [day.name for day in week.days]
    field = Field(
        "days", Phrase("To", "Ke"), "", hint, required=True, suggest=lambda: names, separators=";,", creates=True
    )
    title = tr(f"Copy the bells of {names[source]}", f"Salin bel hari {names[source]}")
    ask_edit(shell, title, [field], lambda plan, typed: days.copy_day(plan, source, typed["days"]))


def ask_period(shell: Shell, slot: Slot) -> None:
    week = plan_of(shell).school.week
    period, alike = week.period(slot), periods.alike_days(week, slot)

    def bell(name: str, label: Phrase, minutes: int | None, hint: Phrase | str = "") -> Field:
        return Field(
            name,
            label,
            "" if minutes is None else clock(minutes),
            hint,
            lambda text: parse_clock(text) if text else None,
        )

    def edit(plan: Plan, typed: Values) -> Edit:
        start, end = typed["start"], typed["end"]
        if end == period.end and None not in (start, period.start, end) and typed["shift"] == "yes":
            end += start - period.start
        changed = Period(typed["label"], start, end, typed["pause"])
        chosen = alike if typed.get("days") == "all" else [slot.day]
        return periods.change_period(plan, slot, changed, chosen, shift=typed["shift"] == "yes")

    fields = [
        bell(
            "start",
            Phrase("Start", "Mulai"),
            period.start,
            Phrase("Change only this, and the period keeps its length.", "Bila hanya ini yang diubah, lamanya tetap."),
        ),
        bell("end", Phrase("End", "Selesai"), period.end),
        _pause_field(week, period.pause, Phrase("Break or assembly", "Istirahat atau upacara")),
        *_days_choice(week, slot.day, alike),
        Field("label", Phrase("Number", "Jam ke"), period.label, more=True),
        Field(
            "shift", Phrase("Later bells move too", "Bel berikutnya ikut bergeser"), "yes", choices=YES_NO, more=True
        ),
    ]
    title = f"{week.days[slot.day].name} {period.pause or period.label}"
    ask_edit(shell, title, fields, edit, preview=_bells_of(slot.day), preview_lines=3)


def ask_insert(shell: Shell, slot: Slot, *, pause: bool) -> None:
    week = plan_of(shell).school.week
    day = week.days[slot.day]
    row, usual = min(slot.row, len(day.periods) - 1), bells.pattern_of(day)["minutes"]
    here = day.periods[row].pause or day.periods[row].label if day.periods else ""
    places = {"after": tr(f"after {here}", f"setelah {here}"), "before": tr(f"before {here}", f"sebelum {here}")}
    everyday = range(len(week.days))

    def edit(plan: Plan, typed: Values) -> Edit:
        chosen = everyday if typed.get("days") == "all" else [slot.day]
        place = max(0, row + (typed["place"] == "after"))
        return periods.insert_period(
            plan, chosen, place, typed["minutes"], typed.get("pause", "") or pause * bells.break_name()
        )

    fields = [
        *[_pause_field(week, bells.break_name(), _NAME)] * pause,
        Field("minutes", Phrase("Minutes", "Menit"), "15" if pause else usual, parse=bells.minutes_from),
        Field("place", Phrase("Where", "Letaknya"), choices=places),
        *_days_choice(week, slot.day, everyday),
    ]
    title = Phrase("Add a break", "Tambah istirahat") if pause else Phrase("Add a period", "Tambah jam")
    ask_edit(shell, title, fields, edit, preview=_bells_of(slot.day), preview_lines=3)


def _bells_of(day: int) -> Preview:
    return lambda edit: [bells_line(edit.plan.school.week.days[day])]


def _pause_field(week: Week, text: str, label: Phrase) -> Field:
    own = [period.pause for day in week.days for period in day.periods if period.pause]
    names = list(dict.fromkeys((*own, bells.break_name(), tr("Assembly", "Upacara"))))
    hint = Phrase("Its name. No lessons are placed in it.", "Namanya. Pelajaran tidak ditempatkan di sini.")
    return Field("pause", label, text, hint, suggest=lambda: names, creates=True)


def _days_choice(week: Week, day: int, others: Sequence[int]) -> list[Field]:
    name, count = one_line(week.days[day].name), DAYS(len(others))
    many = (
        tr("every day", "setiap hari")
        if len(others) == len(week.days)
        else tr(f"the {count} that have it", f"{count} yang sama")
    )
    choices = {"one": tr(f"{name} only", f"{name} saja"), "all": many}
    return [Field("days", Phrase("On", "Pada"), choices=choices)] * (len(others) > 1)


def _changed_pattern(typed: Values, before: Mapping[str, str]) -> dict[str, str] | None:
    """None where no bell was touched, so that bells which fit no pattern stay."""
    pattern = {name: typed[name] for name in bells.USUAL}
    return None if pattern == before else bells.shortened(pattern, before or bells.USUAL)
