"""The lists of teachers, classes, subjects and rooms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import Any, ClassVar

from rich.text import Text

from tuisched.language import PERIODS, Phrase, listing, tr
from tuisched.model.abbreviations import subject_codes, teacher_codes
from tuisched.model.naming import class_names, times_name
from tuisched.model.week import Week
from tuisched.project.editing.availability import Bookable, Marks, repaint, shared_marks, taught_in
from tuisched.project.editing.bulk import divide_classes
from tuisched.project.editing.deletion import title_of
from tuisched.project.editing.draft import NAMED, Edit
from tuisched.project.editing.named import ENTRIES, add_named, change_named
from tuisched.project.editing.totals import class_totals, teacher_totals
from tuisched.tui.data.editing import ask_edit, fields_for, new_names, total_text
from tuisched.tui.data.lesson_list import ask_copy
from tuisched.tui.data.list_rows import Cells
from tuisched.tui.data.listing import Listing
from tuisched.tui.data.painter import Painter, require_week
from tuisched.tui.data.paste import PASTE_KEY, PasteDialog
from tuisched.tui.forms.field import Field
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.text import one_line
from tuisched.tui.widgets.table import Column


class NamedList(Listing):
    ADDING: ClassVar[Phrase]
    ROW_ACTIONS = ("lessons", "paint", "divide")
    BINDINGS = keymap(
        Key("l", "lessons", Phrase("lessons", "pelajaran"), Phrase("Show its lessons", "Tampilkan pelajarannya")),
        PASTE_KEY,
    )

    def action_add(self) -> None:
        self._ask_new(NAMED[self.LISTED](0, ""), again=self.LISTED != "classes")

    def action_duplicate(self) -> None:
        like = self.things[self.chosen[0]]
        self._ask_new(replace(like, name="", code="") if hasattr(like, "code") else replace(like, name=""), again=False)

    def action_edit(self) -> None:
        listed, numbers = self.LISTED, self.chosen
        entries = [entry for entry in ENTRIES[listed] if len(numbers) == 1 or entry.name not in ("name", "code")]
        fields = fields_for(self.shell, entries, [self.things[number] for number in numbers], NAMED[listed](0, ""))
        ask_edit(
            self.shell,
            title_of(self.school, listed, numbers),
            [replace(field, hint="") if field.name == "name" else field for field in fields],
            lambda plan, typed: change_named(plan, listed, numbers, typed),
            only_changed=True,
            preview=new_names,
        )

    async def action_lessons(self) -> None:
        name = self.things[self.chosen[0]].name
        lessons = await self.data.show_section("lessons")
        assert isinstance(lessons, Listing)
        lessons.find(f'"{name}"')

    def action_paste(self) -> None:
        self.take_pasted("")

    def take_pasted(self, text: str) -> None:
        self.shell.ask(PasteDialog(self.plan, self.LISTED, text, self.show_result))

    def _ask_new(self, like: Any, *, again: bool) -> None:
        def preview(edit: Edit) -> list[Text]:
            names = [getattr(edit.plan.school, self.LISTED)[number].name for number in edit.numbers]
            return [*new_names(edit), Text(one_line(listing(names, 30)) if len(names) > 1 else "")]

        ask_edit(
            self.shell,
            self.ADDING,
            fields_for(self.shell, ENTRIES[self.LISTED], [like], NAMED[self.LISTED](0, "")),
            lambda plan, typed: add_named(plan, self.LISTED, typed, like),
            only_changed=True,
            preview=preview,
            done=self.show_result,
            again=again,
            take_cells=self.take_pasted,
        )


class BookableList(NamedList):
    LISTED: ClassVar[Bookable]
    BINDINGS = keymap(
        Key(
            "v",
            "paint",
            Phrase("availability", "ketersediaan"),
            Phrase("Availability: mark when not free", "Ketersediaan: tandai kapan berhalangan"),
            footer=True,
        ),
    )

    def hours_needed(self, number: int) -> int:
        return len(taught_in(self.plan, self.LISTED, number))

    def action_paint(self) -> None:
        require_week(self.school.week)
        numbers = self.chosen
        names, marked = title_of(self.school, self.LISTED, numbers), shared_marks(self.plan, self.LISTED, numbers)

        def save(marks: Marks) -> bool:
            plan = repaint(self.plan, self.LISTED, numbers, marked, marks)
            self.change(plan, tr(f"Changed the availability of {names}", f"Ketersediaan {names} diubah"))
            return True

        painter = Painter(
            tr(f"Availability: {names}", f"Ketersediaan: {names}"),
            self.school.week,
            ("unavailable", "rather not"),
            marked,
            save,
            needed=max(map(self.hours_needed, numbers)),
            taught=frozenset().union(*(taught_in(self.plan, self.LISTED, number) for number in numbers)),
        )
        self.shell.ask(painter)


class Teachers(BookableList):
    LISTED = "teachers"
    ADDING = Phrase("Add teachers", "Tambah guru")
    EMPTY = Phrase(
        "No teachers yet. They are added as you type lessons. You can also press a, or paste a list from Excel.",
        "Belum ada guru. Guru bertambah saat Anda mengetik pelajaran. Bisa juga tekan a, atau tempel dari Excel.",
    )

    def columns(self) -> list[Column]:
        return [Column(tr("Name", "Nama")), Column(tr("Code", "Kode")), _hours(), _away()]

    def cell_maker(self) -> Callable[[Any], Cells]:
        totals, codes, week = teacher_totals(self.school), teacher_codes(self.school), self.school.week
        return lambda each: (each.name, _code(each, codes), total_text(totals[each.id]), _availability(week, each))

    def about(self, number: int) -> list[Text]:
        school, classes = self.school, dict[int, list[str]]()
        for lesson in school.lessons_of_teacher[number]:
            classes.setdefault(lesson.subject, []).append(class_names(school, lesson.id))
        parts = (f"{school.subjects[each].name} {', '.join(dict.fromkeys(names))}" for each, names in classes.items())
        return [Text(one_line(" · ".join(parts)))]

    def hours_needed(self, number: int) -> int:
        return teacher_totals(self.school)[number].hours


class Classes(BookableList):
    LISTED = "classes"
    ADDING = Phrase("Add classes", "Tambah kelas")
    EMPTY = Phrase(
        "No classes yet. Press a, and name them all at once: 7A-7D; 8A-8D",
        "Belum ada kelas. Tekan a, lalu tulis sekaligus: 7A-7D; 8A-8D",
    )
    BINDINGS = keymap(
        Key(
            "g",
            "divide",
            Phrase("groups", "kelompok"),
            Phrase("Divide into groups", "Bagi menjadi kelompok"),
            footer=True,
        ),
        Key(
            "c",
            "copy",
            Phrase("copy lessons", "salin pelajaran"),
            Phrase("Copy this class's lessons to others", "Salin pelajaran kelas ini ke kelas lain"),
        ),
    )

    def columns(self) -> list[Column]:
        size, whole = Column(tr("Students", "Siswa"), align="right"), Column(tr("Part of", "Bagian dari"))
        return [Column(tr("Name", "Nama")), _hours(), size, whole, _away()]

    def cell_maker(self) -> Callable[[Any], Cells]:
        school, totals = self.school, class_totals(self.school)
        return lambda each: (
            each.name,
            total_text(totals[each.id]),
            str(each.size or ""),
            "; ".join(school.classes[whole].name for whole in each.part_of),
            _availability(school.week, each),
        )

    def about(self, number: int) -> list[Text]:
        hours: Counter[int] = Counter()
        for lesson in self.school.lessons_of_class[number]:
            hours[lesson.subject] += lesson.hours
        codes = subject_codes(self.school)
        return [Text(one_line(" · ".join(f"{codes[subject]} {count}" for subject, count in hours.items())))]

    def hours_needed(self, number: int) -> int:
        return class_totals(self.school)[number].hours

    def action_copy(self) -> None:
        ask_copy(self.shell, self.table.current)

    def action_divide(self) -> None:
        numbers = self.chosen
        hint = Phrase(
            "Such as Boys; Girls. Groups can have lessons at the same time. Together they are the whole class.",
            "Misalnya Putra; Putri. Kelompok bisa belajar pada jam yang sama. Gabungannya adalah seluruh kelas.",
        )
        fields = [Field("groups", Phrase("Groups", "Kelompok"), hint=hint, required=True)]
        if any(number not in self.school.smallest_classes for number in numbers):
            choices = {
                "across": Phrase("are in the old groups too", "juga di kelompok lama"),
                "beside": Phrase("are in no other group", "tidak di kelompok lain"),
            }
            fields.append(Field("how", Phrase("Their students", "Siswanya"), choices=choices))
        names = title_of(self.school, "classes", numbers)
        ask_edit(
            self.shell,
            tr(f"Divide {names}", f"Bagi {names}"),
            fields,
            lambda plan, typed: divide_classes(plan, numbers, typed["groups"], across=typed.get("how") == "across"),
            preview=lambda edit: [listing((edit.plan.school.classes[each].name for each in edit.numbers), 12)],
            done=self.show_result,
        )


class Subjects(NamedList):
    LISTED = "subjects"
    ADDING = Phrase("Add subjects", "Tambah mapel")
    EMPTY = Phrase(
        "No subjects yet. They are added as you type lessons. You can also press a, or paste a list from Excel.",
        "Belum ada mapel. Mapel bertambah saat Anda mengetik pelajaran. Bisa juga tekan a, atau tempel dari Excel.",
    )

    def columns(self) -> list[Column]:
        return [Column(tr("Name", "Nama")), Column(tr("Code", "Kode")), _hours(), Column(tr("Tags", "Label"))]

    def cell_maker(self) -> Callable[[Any], Cells]:
        codes, hours = subject_codes(self.school), Counter[int]()
        for lesson in self.school.active_lessons:
            hours[lesson.subject] += lesson.hours
        return lambda each: (each.name, _code(each, codes), str(hours[each.id]), "; ".join(each.tags))


class Rooms(BookableList):
    LISTED = "rooms"
    ADDING = Phrase("Add rooms", "Tambah ruang")
    EMPTY = Phrase(
        "No rooms. None are needed where each class stays in its own. Press a for a shared one, such as a lab.",
        "Belum ada ruang. Tidak perlu bila tiap kelas tetap di ruangnya. Tekan a untuk ruang bersama, misalnya lab.",
    )

    def columns(self) -> list[Column]:
        seats, building = Column(tr("Seats", "Kapasitas"), align="right"), Column(tr("Building", "Gedung"))
        return [Column(tr("Name", "Nama")), seats, building, Column(tr("Tags", "Label")), _away()]

    def cell_maker(self) -> Callable[[Any], Cells]:
        week = self.school.week
        return lambda each: (
            each.name,
            str(each.capacity or ""),
            each.building,
            "; ".join(each.tags),
            _availability(week, each),
        )

    def about(self, number: int) -> list[Text]:
        used = PERIODS(self.hours_needed(number))
        return [Text(tr(f"In use for {used} a week", f"Terpakai {used} seminggu"))]


def _hours() -> Column:
    return Column(tr("Hours", "Jam"), align="right")


def _away() -> Column:
    return Column(tr("Unavailable (~ rather not)", "Berhalangan (~ hindari)"))


def _code(thing: Any, made: dict[int, str]) -> str | Text:
    return thing.code or Text(made[thing.id], look().muted)


def _availability(week: Week, thing: Any) -> str:
    rather_not = times_name(week, thing.rather_not)
    return "  ".join(filter(None, (times_name(week, thing.unavailable), rather_not and f"~ {rather_not}")))
