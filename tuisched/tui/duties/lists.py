"""The lists of staff, shifts, commitments and courses."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from textual.app import ComposeResult

from tuisched.duties.words import (
    COMMITMENTS,
    POSTS,
    SHIFTS,
    caps_name,
    clock_range,
    hours,
    kind_name,
    kind_of,
    shift_name,
    span_name,
)
from tuisched.language import Phrase, listing, tr
from tuisched.model.plan import Plan
from tuisched.model.text import name_key
from tuisched.project.duties import records
from tuisched.tui.duties import forms
from tuisched.tui.duties.cells import share_bars
from tuisched.tui.duties.person import PersonWeek
from tuisched.tui.duties.section import Section
from tuisched.tui.forms.form import Form, confirmation
from tuisched.tui.keys import Key, keymap
from tuisched.tui.widgets.picker import Choice, Picker
from tuisched.tui.widgets.table import Column, Row, Table


class ListSection(Section):
    HEADINGS: ClassVar[Phrase]  # joined by |
    EMPTY: ClassVar[Phrase]
    BINDINGS = keymap(
        Key("a", "add", Phrase("add", "tambah"), footer=True),
        Key("enter", "edit", Phrase("edit", "ubah"), footer=True),
        Key("x,delete", "remove", Phrase("delete", "hapus"), footer=True),
        Key("/", "find", Phrase("find", "cari")),
    )

    def compose(self) -> ComposeResult:
        self.table: Table[int] = Table()
        yield self.table

    def rows(self) -> Iterator[Row[int]]:
        yield from ()

    def form(self, number: int | None) -> Form:
        raise NotImplementedError

    def without(self, number: int) -> tuple[Plan, str]:
        """The plan, and the name of what is gone."""
        raise NotImplementedError

    def fill(self) -> None:
        rows = list(self.rows())
        titles = str(self.HEADINGS).split("|")
        columns = [Column(title if any(row.cells[at] for row in rows) else "") for at, title in enumerate(titles)]
        self.table.show(columns, rows, str(self.EMPTY))

    def kind(self, kind: str) -> str:
        return kind_name(kind) + tr(" (switched off)", " (diabaikan)") * (kind_of(kind) in self.pane.situation.ignored)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action == "add" or self.table.current is not None

    def action_add(self) -> None:
        self.shell.ask(self.form(None))

    def action_edit(self) -> None:
        self.shell.ask(self.form(self.table.current))

    def action_remove(self) -> None:
        assert self.table.current is not None
        plan, name = self.without(self.table.current)
        label, before, after = f"{tr('Delete', 'Hapus')} {name}", self.duties, plan.duties
        lost = []
        if posts := len(before.roster) - len(after.roster):
            lost.append(tr(f"{POSTS(posts)} of the roster", f"{POSTS(posts)} di jadwal piket"))
        if before.staff != after.staff and (count := len(before.commitments) - len(after.commitments)):
            lost.append(COMMITMENTS(count))
        if lost:
            self.shell.ask(confirmation(lost), lambda _: self.pane.change(plan, label))
        else:
            self.pane.change(plan, label)

    def action_find(self) -> None:
        choices = [Choice(row.key, str(row.cells[0]), row.cells[1:3]) for row in self.table.rows]
        self.shell.ask(Picker(tr("Find", "Cari"), choices), self.table.select)


class StaffSection(ListSection):
    TITLE = Phrase("Staff", "Petugas")
    HEADINGS = Phrase("Name|Shifts|Hours|Tags|Courses|At most", "Nama|Sif|Jam|Label|Mata kuliah|Paling banyak")
    EMPTY = Phrase(
        "Nobody yet. Press a to add someone, or t to put all the teachers on the staff.",
        "Belum ada petugas. Tekan a untuk menambah, atau t untuk menjadikan semua guru petugas.",
    )
    BINDINGS = keymap(
        Key(
            "v",
            "person",
            Phrase("week", "minggu"),
            Phrase("Show this person's week", "Lihat minggu orang ini"),
            footer=True,
        )
    )

    def rows(self) -> Iterator[Row[int]]:
        bars = share_bars(self.pane.report, 8)
        for number, person in self.duties.staff.items():
            yield Row(
                number,
                (person.name, *bars[number], ", ".join(person.tags), ", ".join(person.courses), caps_name(person.caps)),
            )

    def form(self, number: int | None) -> Form:
        return forms.person_form(self.pane, None if number is None else self.duties.staff[number])

    def without(self, number: int) -> tuple[Plan, str]:
        return records.remove_person(self.plan, number), self.duties.staff[number].name

    def action_person(self) -> None:
        assert self.table.current is not None
        self.shell.ask(PersonWeek(self.pane.situation, self.pane.report, self.table.current))


class ShiftsSection(ListSection):
    TITLE = Phrase("Shifts", "Sif")
    HEADINGS = Phrase("Day|Time|Length|People|Avoid|Place", "Hari|Waktu|Lama|Orang|Hindari|Tempat")
    EMPTY = Phrase(
        "No shifts yet. Press g to make a week of them from opening hours, or a to add one.",
        "Belum ada sif. Tekan g untuk membuat sif seminggu dari jam buka, atau a untuk menambah satu.",
    )
    BINDINGS = keymap(
        Key("X", "remove_all", Phrase("delete all", "hapus semua"), Phrase("Delete all the shifts", "Hapus semua sif"))
    )

    def rows(self) -> Iterator[Row[int]]:
        for shift in self.pane.situation.shifts:
            span = shift.span
            yield Row(
                shift.id,
                (
                    span.day,
                    clock_range(span),
                    hours(span.minutes),
                    str(shift.people),
                    ", ".join(shift.avoid),
                    shift.place,
                ),
            )

    def form(self, number: int | None) -> Form:
        return forms.shift_form(self.pane, None if number is None else self.duties.shifts[number])

    def without(self, number: int) -> tuple[Plan, str]:
        return records.remove_shifts(self.plan, {number}), shift_name(self.duties.shifts[number])

    def action_remove_all(self) -> None:
        label = f"{tr('Delete', 'Hapus')} {SHIFTS(len(self.duties.shifts))}"
        plan = records.remove_shifts(self.plan, set(self.duties.shifts))
        self.shell.ask(confirmation([label]), lambda _: self.pane.change(plan, label))


class CommitmentsSection(ListSection):
    TITLE = Phrase("Commitments", "Kegiatan")
    HEADINGS = Phrase("Name|Day|Time|Kind", "Nama|Hari|Waktu|Jenis")
    EMPTY = Phrase(
        "Press a to add a time when someone cannot be on duty. Lessons and courses count by themselves.",
        "Tekan a untuk menambah waktu seseorang tidak bisa piket. Jam mengajar dan kuliah sudah terhitung.",
    )

    def rows(self) -> Iterator[Row[int]]:
        order, begins = (
            {person: place for place, person in enumerate(self.duties.staff)},
            self.pane.situation.cycle.begins,
        )
        for each in sorted(self.duties.commitments.values(), key=lambda each: (order[each.person], begins(each.span))):
            yield Row(
                each.id,
                (self.duties.staff[each.person].name, each.span.day, clock_range(each.span), self.kind(each.kind)),
            )

    def form(self, number: int | None) -> Form:
        return forms.commitment_form(self.pane, None if number is None else self.duties.commitments[number])

    def without(self, number: int) -> tuple[Plan, str]:
        gone = self.duties.commitments[number]
        return records.remove_commitment(
            self.plan, number
        ), f"{self.duties.staff[gone.person].name}, {span_name(gone.span)}"


class CoursesSection(ListSection):
    TITLE = Phrase("Courses", "Kuliah")
    HEADINGS = Phrase("Course|Day|Time|Kind|Taken by", "Mata kuliah|Hari|Waktu|Jenis|Diambil oleh")
    EMPTY = Phrase(
        "Press a to add a course's lecture or exam. It is a commitment of everyone who has that course, under Staff.",
        "Tekan a untuk menambah kuliah atau ujian. Itu menjadi kegiatan semua orang yang mengambilnya, di Petugas.",
    )

    def rows(self) -> Iterator[Row[int]]:
        takers: dict[str, list[str]] = {}
        for person in self.duties.staff.values():
            for course in person.courses:
                takers.setdefault(name_key(course), []).append(person.name)
        for each in self.duties.meetings.values():
            names = listing(takers.get(name_key(each.course), ()), 4)
            yield Row(each.id, (each.course, each.span.day, clock_range(each.span), self.kind(each.kind), names))

    def form(self, number: int | None) -> Form:
        return forms.meeting_form(self.pane, None if number is None else self.duties.meetings[number])

    def without(self, number: int) -> tuple[Plan, str]:
        gone = self.duties.meetings[number]
        return records.remove_meeting(self.plan, number), f"{gone.course}, {span_name(gone.span)}"
