"""The forms for staff, shifts, commitments, courses and caps."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from tuisched.duties.words import CAPS, KINDS, PEOPLE, POSTS, SHIFTS, clock_range, kind_name, kind_of, span_name
from tuisched.errors import TuischedError
from tuisched.formats.roster_matching import people_named
from tuisched.formats.workbook.duty_values import DayNames, cap_parser, head_count, start_clock
from tuisched.formats.workbook.values import decimal, word_list, word_list_text
from tuisched.language import Phrase, listing, number, tr
from tuisched.model.duties import Caps, Commitment, Meeting, Person, Shift, Span
from tuisched.model.lookup import Lookup
from tuisched.model.naming import clock
from tuisched.model.plan import Plan
from tuisched.model.times import WEEKDAYS, parse_clock, weekday_of
from tuisched.project.duties import records
from tuisched.project.duties.records import NEW, known_days
from tuisched.project.editing.faults import FieldError, in_field, must_be_filled
from tuisched.tui.forms.field import Field, Values
from tuisched.tui.forms.form import Form

if TYPE_CHECKING:
    from tuisched.tui.duties.pane import DutiesPane

SHORTEST_SHIFT = 5
_IN_PERIODS = re.compile(r"([1-9]\d?)\s*(?:p|periods?|jp|jam pelajaran)", re.IGNORECASE)
_HOURS_WORD = re.compile(r"(?<=\d)\s*(?:h|hours?|jam)$", re.IGNORECASE)
_SEVERAL = Phrase("Put ; between several.", "Pisahkan dengan ; jika lebih dari satu.")


def _form(
    pane: DutiesPane, title: str, fields: list[Field], edit: Callable[[Values], tuple[Plan, str]], new: bool
) -> Form:
    def submit(values: Values) -> str:
        plan, name = edit(values)
        label = f"{tr('Add', 'Tambah') if new else tr('Change', 'Ubah')} {name}"
        pane.change(plan, label)
        return label

    return Form(title, fields, submit, again=new)


def _span_fields(plan: Plan, span: Span | None, start: str = "", end: str = "") -> list[Field]:
    def days(text: str) -> list[str]:
        if found := DayNames(known_days(plan)).parse(text):
            return found
        raise TuischedError(tr("This must name a day.", "Isi dengan nama hari."))

    own = {weekday_of(day) for day in known_days(plan)}
    names = known_days(plan) + [
        DayNames(known_days(plan)).weekday(day) for day in range(len(WEEKDAYS)) if day not in own
    ]
    day_hint = Phrase(
        "One day, or several: Monday-Friday, or Mon; Wed.", "Satu hari, atau beberapa: Senin-Jumat, atau Sen; Rab."
    )
    end_hint = Phrase(
        "An end before the start is on the next day.", "Jika lebih awal dari jam mulai, berarti keesokan harinya."
    )
    return [
        Field(
            "days",
            Phrase("Day", "Hari"),
            span.day if span else "",
            day_hint,
            days,
            True,
            suggest=lambda: names,
            separators=";",
            sticky=True,
        ),
        Field("start", Phrase("Start", "Mulai"), clock(span.start) if span else start, "07:00", start_clock, True),
        Field("end", Phrase("End", "Selesai"), clock(span.end) if span else end, end_hint, parse_clock, True),
    ]


def _spans(values: Values, first: int) -> list[tuple[int, Span]]:
    """The record that is being changed takes the first day; each further day gets a new one."""
    return [
        (NEW if place else first, Span(day, values["start"], values["end"])) for place, day in enumerate(values["days"])
    ]


def _words(
    name: str, label: Phrase, words: tuple[str, ...], known: list[str], hint: Phrase, more: bool = False
) -> Field:
    return Field(
        name,
        label,
        word_list_text(words),
        f"{hint} {_SEVERAL}",
        word_list,
        more=more,
        suggest=lambda: list(dict.fromkeys(known)),
        separators=";",
        creates=True,
    )


def _tags(plan: Plan) -> list[str]:
    duties = plan.duties
    return [tag for person in duties.staff.values() for tag in person.tags] + [
        tag for shift in duties.shifts.values() for tag in shift.avoid
    ]


def _cap_fields(caps: Caps, hint: Phrase, more: bool) -> list[Field]:
    return [
        Field(key, CAPS[key], "" if most is None else number(most), hint, cap_parser(key), more=more)
        for key, most in vars(caps).items()
    ]


def _caps(values: Values) -> Caps:
    return Caps(**{key: values[key] for key in CAPS})


def caps_form(pane: DutiesPane) -> Form:
    hint = Phrase(
        "For everyone; empty sets no limit. A person's own caps are in their form, under Staff.",
        "Untuk semua orang; kosong berarti tanpa batas. Batas perorangan ada di formulirnya, di Petugas.",
    )
    title = tr("Caps", "Batas")
    fields = _cap_fields(pane.plan.duties.caps, hint, False)
    return _form(
        pane, title, fields, lambda values: (records.with_duties(pane.plan, caps=_caps(values)), title.lower()), False
    )


def person_form(pane: DutiesPane, person: Person | None) -> Form:
    plan, old = pane.plan, person or Person(NEW, "")
    courses = [each.course for each in plan.duties.meetings.values()]
    courses += [each.name for each in plan.school.subjects.values()] + [
        each.name for each in plan.school.classes.values()
    ]
    teachers = [teacher.name for teacher in plan.school.teachers.values()]
    name = Field("name", Phrase("Name", "Nama"), old.name, required=True, suggest=lambda: teachers, creates=True)
    fields = [
        *([name] if old.teacher is None else []),
        _words(
            "tags",
            Phrase("Tags", "Label"),
            old.tags,
            _tags(plan),
            Phrase("A shift can avoid a tag.", "Sif dapat menghindari suatu label."),
        ),
        _words(
            "courses",
            Phrase("Courses", "Mata kuliah"),
            old.courses,
            courses,
            Phrase("Their lectures and exams are commitments.", "Kuliah dan ujiannya menjadi kegiatan."),
        ),
        *_cap_fields(
            old.caps,
            Phrase(
                "Empty: as for everyone. 0: never on duty.", "Kosong: sama dengan yang lain. 0: tidak pernah piket."
            ),
            True,
        ),
    ]

    def edit(values: Values) -> tuple[Plan, str]:
        new = replace(
            old, name=values.get("name", old.name), tags=values["tags"], courses=values["courses"], caps=_caps(values)
        )
        return records.save_person(pane.plan, new), new.name

    return _form(pane, old.name or tr("Add staff", "Tambah petugas"), fields, edit, person is None)


def _crew_fields(plan: Plan, shift: Shift | None) -> list[Field]:
    hint = Phrase("A wish: nobody with this tag.", "Keinginan: bukan orang berlabel ini.")
    return [
        Field(
            "people",
            Phrase("People", "Orang"),
            str(shift.people if shift else 1),
            parse=head_count,
            required=True,
            sticky=True,
        ),
        _words(
            "avoid",
            Phrase("Avoid", "Hindari"),
            shift.avoid if shift else (),
            _tags(plan),
            hint,
            more=not (shift and shift.avoid),
        ),
        Field("place", Phrase("Place", "Tempat"), shift.place if shift else "", more=not (shift and shift.place)),
    ]


def shift_form(pane: DutiesPane, shift: Shift | None) -> Form:
    def edit(values: Values) -> tuple[Plan, str]:
        spans = _spans(values, shift.id if shift else NEW)
        shifts = [Shift(own, span, values["people"], values["avoid"], values["place"]) for own, span in spans]
        return records.save_shifts(pane.plan, shifts), listing((span_name(span) for _, span in spans), 3)

    fields = _span_fields(pane.plan, shift.span if shift else None) + _crew_fields(pane.plan, shift)
    return _form(pane, tr("Shift", "Sif"), fields, edit, shift is None)


def opening_hours_form(pane: DutiesPane) -> Form:
    plan, week = pane.plan, pane.plan.school.week
    bells = [
        bell for slot in week.slots for bell in (week.period(slot).start, week.period(slot).end) if bell is not None
    ]
    days, *times = _span_fields(plan, None, clock(min(bells, default=7 * 60)), clock(max(bells, default=16 * 60)))
    usual = "; ".join(week.days[day].name for day in week.teaching_days) or f"{WEEKDAYS[0]}-{WEEKDAYS[4]}"
    length_hint = Phrase(
        "In hours (3, 1.5 or 1:30), or by the school's bells (2 periods). Empty: one shift a day.",
        "Dalam jam (3, 1,5 atau 1:30), atau menurut bel sekolah (2 JP). Kosong: satu sif sehari.",
    )
    from_hint = Phrase(
        "Only shifts that run past this time avoid the tag.",
        "Hanya sif yang melewati waktu ini yang menghindari label itu.",
    )
    people, avoid, place = _crew_fields(plan, None)
    fields = [
        replace(days, text=usual),
        *times,
        Field(
            "length",
            Phrase("Shift length", "Lama sif"),
            tr("2 periods", "2 JP") if bells else "3",
            length_hint,
            _length,
        ),
        people,
        avoid,
        Field(
            "from",
            Phrase("Avoid from", "Hindari mulai"),
            "",
            from_hint,
            lambda text: parse_clock(text) if text else None,
            more=True,
        ),
        place,
    ]

    def shifts(values: Values) -> list[Shift]:
        opens, there = values["start"], {(each.span, each.place) for each in pane.plan.duties.shifts.values()}
        late = 0 if values["from"] in (None, opens) else Span("", opens, values["from"]).minutes
        length, cut = values["length"]
        with in_field("days"):
            spans = list(cut(pane.plan, values["days"], opens, values["end"], length))
        if not spans:
            none = tr("No period has bell times within these hours.", "Tidak ada jam pelajaran pada rentang waktu ini.")
            raise FieldError(length=none)
        return [
            Shift(
                NEW,
                span,
                values["people"],
                values["avoid"] * (span._replace(start=opens).minutes > late),
                values["place"],
            )
            for span in spans
            if (span, values["place"]) not in there
        ]

    def preview(values: Values) -> list[str]:
        made = shifts(values)
        times = listing(dict.fromkeys(clock_range(shift.span) for shift in made))
        return [f"{SHIFTS(len(made))}, {POSTS(len(made) * values['people'])}: {times}"]

    def submit(values: Values) -> None:
        if not (made := shifts(values)):
            raise FieldError(days=tr("These shifts are there already.", "Sif-sif ini sudah ada."))
        pane.change(records.save_shifts(pane.plan, made), f"{tr('Add', 'Tambah')} {SHIFTS(len(made))}")

    return Form(tr("Shifts from opening hours", "Sif dari jam buka"), fields, submit, preview=preview)


def _length(text: str) -> tuple[int, Callable[[Plan, Sequence[str], int, int, int], Iterator[Span]]]:
    """A count of periods or of minutes, and what cuts the days by it."""
    if periods := _IN_PERIODS.fullmatch(text):
        return int(periods[1]), records.period_spans
    text = _HOURS_WORD.sub("", text)
    minutes = parse_clock(text) if ":" in text else round(60 * decimal(text or "24"))
    if minutes < SHORTEST_SHIFT:
        raise TuischedError(tr(f"That is under {SHORTEST_SHIFT} minutes.", f"Itu kurang dari {SHORTEST_SHIFT} menit."))
    return minutes, records.opening_hours


def _kind_field(pane: DutiesPane, kind: str) -> Field:
    hint = Phrase("Each kind can be switched off for a run.", "Tiap jenis dapat diabaikan saat menyusun.")
    known = list(map(kind_name, dict.fromkeys([*list(KINDS)[:3], *pane.situation.kinds])))
    return Field(
        "kind",
        Phrase("Kind", "Jenis"),
        kind_name(kind),
        hint,
        kind_of,
        suggest=lambda: known,
        creates=True,
        sticky=True,
    )


def commitment_form(pane: DutiesPane, old: Commitment | None) -> Form:
    people = Lookup(PEOPLE, pane.plan.duties.staff.values())
    if not people.names:
        raise TuischedError(tr("Add the staff first.", "Tambahkan petugas terlebih dahulu."))
    who = Field(
        "people",
        Phrase("Name", "Nama"),
        people.text(old.person) if old else "",
        _SEVERAL,
        lambda text: people_named(people, text),
        True,
        suggest=lambda: [people.text(each) for each in people.names],
        separators=";",
        sticky=True,
    )

    def edit(values: Values) -> tuple[Plan, str]:
        made = [
            Commitment(own, person, span, values["kind"])
            for place, person in enumerate(values["people"])
            for own, span in _spans(values, old.id if old and not place else NEW)
        ]
        if not made:
            raise FieldError(people=must_be_filled())
        return records.save_commitments(pane.plan, made), f"{people.names[made[0].person]}, {span_name(made[0].span)}"

    fields = [who, *_span_fields(pane.plan, old.span if old else None), _kind_field(pane, old.kind if old else "other")]
    return _form(pane, tr("Commitment", "Kegiatan"), fields, edit, old is None)


def meeting_form(pane: DutiesPane, old: Meeting | None) -> Form:
    duties = pane.plan.duties
    known = [each.course for each in duties.meetings.values()] + [
        course for each in duties.staff.values() for course in each.courses
    ]
    course = Field(
        "course",
        Phrase("Course", "Mata kuliah"),
        old.course if old else "",
        required=True,
        suggest=lambda: list(dict.fromkeys(known)),
        creates=True,
        sticky=True,
    )

    def edit(values: Values) -> tuple[Plan, str]:
        made = [
            Meeting(own, values["course"], span, values["kind"]) for own, span in _spans(values, old.id if old else NEW)
        ]
        return records.save_meetings(pane.plan, made), f"{values['course']}, {span_name(made[0].span)}"

    fields = [
        course,
        *_span_fields(pane.plan, old.span if old else None),
        _kind_field(pane, old.kind if old else "lecture"),
    ]
    return _form(pane, tr("Lecture or exam", "Kuliah atau ujian"), fields, edit, old is None)
