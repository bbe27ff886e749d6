"""One date's absent teachers, and who takes their lessons."""

from __future__ import annotations

from dataclasses import replace
from datetime import date, timedelta

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding

from tuisched.duties.cover import CoverDay, Opening
from tuisched.duties.dates import date_name, days_on, no_lessons_on, parse_date, recorded_day
from tuisched.errors import TuischedError
from tuisched.formats.cover_sheet import COVER_ENDINGS, absent_line, lesson_cells, write_cover_sheet
from tuisched.language import LESSONS, TEACHERS, Phrase, tr
from tuisched.model.lookup import Lookup
from tuisched.project.duties.absences import accept, parse_periods, set_absence
from tuisched.tui.duties.cover_choices import substitute_choices
from tuisched.tui.duties.monthly import MonthlyCount
from tuisched.tui.duties.saving import ask_to_save
from tuisched.tui.duties.section import Section
from tuisched.tui.forms.field import Field, Suggestion, Values
from tuisched.tui.forms.form import Form
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.page import toned
from tuisched.tui.text import one_line
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.picker import Choice, Picker
from tuisched.tui.widgets.prompt import Prompt
from tuisched.tui.widgets.table import Column, Row, Table


class CoverSection(Section):
    TITLE = Phrase("Cover", "Pengganti")
    HELP_TEXT = Phrase(
        "? marks a proposal, which counts once you accept it. The weekly timetable never changes here.",
        "? menandai usulan, yang baru dihitung setelah diterima. Jadwal mingguan tidak berubah di sini.",
    )
    DEFAULT_CSS = "CoverSection #head { height: 3; } CoverSection #detail { height: 3; }"
    BINDINGS = keymap(
        Key(
            "a",
            "absent",
            Phrase("absent", "tak hadir"),
            Phrase("Mark a teacher absent", "Tandai guru yang tidak hadir"),
            footer=True,
        ),
        Key(
            "y,space",
            "accept",
            Phrase("accept", "terima"),
            Phrase("Accept this proposal", "Terima usulan ini"),
            footer=True,
        ),
        Key("A", "accept_all", Phrase("accept all", "terima semua"), footer=True),
        Key(
            "enter",
            "choose",
            Phrase("change", "ganti"),
            Phrase("Choose who takes this lesson", "Pilih pengganti pelajaran ini"),
            footer=True,
        ),
        Key(
            "P",
            "print",
            Phrase("print", "cetak"),
            Phrase("Print the day's sheet", "Cetak lembar hari itu"),
            footer=True,
        ),
        Key("d", "date", Phrase("date", "tanggal"), Phrase("Go to a date", "Buka tanggal lain"), footer=True),
        Key(
            "m",
            "month",
            Phrase("month", "bulanan"),
            Phrase("The monthly count per teacher", "Rekap bulanan tiap guru"),
            footer=True,
        ),
        Key(
            "right",
            "turn(1)",
            Phrase("other day", "hari lain"),
            Phrase("The next or the previous school day", "Hari sekolah berikutnya atau sebelumnya"),
            shown_as="←→",
        ),
        Binding("left", "turn(-1)"),
        Key("x,delete", "remove", Phrase("remove", "hapus"), Phrase("Take this cover off", "Batalkan pengganti ini")),
        Key(
            "b", "back", Phrase("is back", "hadir"), Phrase("A teacher is not absent after all", "Guru ternyata hadir")
        ),
        Key(
            "D",
            "which_day",
            Phrase("day", "hari"),
            Phrase(
                "Choose which day of the timetable runs on this date",
                "Pilih jadwal hari apa yang berlaku pada tanggal ini",
            ),
        ),
    )

    def compose(self) -> ComposeResult:
        self._table: Table[int] = Table()
        self._date = self._school_day(date.today(), 1)
        self._chosen_days: dict[date, int] = {}
        self._day: CoverDay | None = None
        self._sheet: list[Opening] = []
        yield Lines(self._head, id="head")
        yield self._table
        yield Lines(self._detail, id="detail")

    def fill(self) -> None:
        week = self.plan.school.week
        days = (recorded_day(self.plan, self._date), self._chosen_days.get(self._date), *days_on(week, self._date))
        number = next((day for day in days if day in week.teaching_days), None)
        self._day = day = (
            None if number is None or not self.plan.timetable else CoverDay(self.plan, self._date.isoformat(), number)
        )
        self._sheet = day.suggested() if day else []
        rows = [
            Row(at, (day.periods(each.slots), *lesson_cells(day, each), self._verdict(day, each)))
            for at, each in enumerate(self._sheet)
            if day
        ]
        titles = tr("Period|Class|Subject|Absent|Cover", "Jam|Kelas|Mapel|Tidak hadir|Pengganti").split("|")
        if not self.plan.timetable:
            empty = tr(
                "Cover needs a timetable. Make one on tab 1 first.",
                "Guru pengganti memerlukan jadwal. Susun dulu di tab 1.",
            )
        elif day is None:
            empty = no_lessons_on(self._date)
        elif day.away:
            empty = tr("No lesson is left open.", "Tidak ada pelajaran yang kosong.")
        else:
            empty = tr(
                "Press a to mark a teacher absent, or d for another date.",
                "Tekan a untuk menandai guru yang tidak hadir, atau d untuk tanggal lain.",
            )
        self._table.show(list(map(Column, titles)), rows, empty)

    def on_table_highlighted(self) -> None:
        for lines in self.query(Lines):
            lines.refresh()
        self.refresh_bindings()

    @property
    def _opening(self) -> Opening | None:
        return None if self._table.current is None else self._sheet[self._table.current]

    @property
    def _proposals(self) -> list[Opening]:
        return [
            each for each in self._sheet if self._day and each.substitute is not None and each not in self._day.openings
        ]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        opening, day = self._opening, self._day
        return {
            "absent": bool(day),
            "accept": opening in self._proposals,
            "accept_all": bool(self._proposals),
            "choose": bool(opening),
            "remove": bool(day and opening and opening.substitute is not None and opening in day.openings),
            "back": bool(day and day.away),
            "print": bool(day),
            "which_day": bool(self.plan.timetable) and not (day and day.away),
        }.get(action, True)

    def action_turn(self, step: int) -> None:
        self._go(self._school_day(self._date + timedelta(step), step))

    def action_date(self) -> None:
        question = tr(
            "As in 2027-01-18, 18/01/2027, today or tomorrow:", "Misalnya 2027-01-18, 18/01/2027, hari ini atau besok:"
        )
        self.shell.ask(Prompt(tr("Date", "Tanggal"), question, parse_date, self._date.isoformat()), self._go)

    def action_which_day(self) -> None:
        def chosen(day: int) -> None:
            self._chosen_days[self._date] = day
            self.fill()

        week = self.plan.school.week
        choices = [Choice(day, week.days[day].name) for day in week.teaching_days]
        self.shell.ask(Picker(date_name(self._date), choices, current=self._day.day if self._day else None), chosen)

    def action_absent(self) -> None:
        day, teachers = self._day, self.plan.school.teachers
        assert day
        lookup = Lookup(TEACHERS, teachers.values())
        names = [Suggestion(lookup.text(number), code=each.code) for number, each in teachers.items()]
        hint = Phrase(
            "Empty: the whole day. Or 1-4, or 1, 5-6, or 09:00-11:00.",
            "Kosong: seharian. Atau 1-4, atau 1, 5-6, atau 09:00-11:00.",
        )
        fields = [
            Field("teacher", Phrase("Teacher", "Guru"), parse=lookup.find, required=True, suggest=lambda: names),
            Field("slots", Phrase("Periods", "Jam"), hint=hint, parse=lambda text: parse_periods(day, text)),
        ]

        def submit(values: Values) -> None:
            name = teachers[values["teacher"]].name
            plan = set_absence(CoverDay(self.plan, day.date, day.day), values["teacher"], values["slots"])
            self.pane.change(plan, tr(f"{name} is absent on {day.date}", f"{name} tidak hadir pada {day.date}"))

        self.shell.ask(
            Form(tr(f"Absent on {date_name(self._date)}", f"Tidak hadir pada {date_name(self._date)}"), fields, submit)
        )

    def action_back(self) -> None:
        day, teachers = self._day, self.plan.school.teachers
        assert day

        def present(teacher: int) -> None:
            name = teachers[teacher].name
            self.pane.change(
                set_absence(day, teacher, ()), tr(f"{name} is present on {day.date}", f"{name} hadir pada {day.date}")
            )

        choices = [
            Choice(teacher, teachers[teacher].name, (day.periods(slots),)) for teacher, slots in day.away.items()
        ]
        self.shell.ask(Picker(tr("Who is present after all?", "Siapa yang ternyata hadir?"), choices), present)

    def action_accept(self) -> None:
        assert self._opening
        self._record(self._opening)
        self._table.action_step(1)

    def action_accept_all(self) -> None:
        assert self._day
        count = LESSONS(len(self._proposals))
        self.pane.change(
            accept(self._day, self._proposals), tr(f"Accept cover for {count}", f"Terima pengganti untuk {count}")
        )

    def action_choose(self) -> None:
        day, opening = self._day, self._opening
        assert day and opening
        choices = substitute_choices(day, opening)
        self.shell.ask(Picker(day.name(opening), choices, current=opening), self._record)

    def action_remove(self) -> None:
        assert self._opening
        self._record(replace(self._opening, substitute=None))

    def action_month(self) -> None:
        self.shell.ask(MonthlyCount(self.plan, self._date))

    def action_print(self) -> None:
        day, sheet, proposals = self._day, self._sheet, self._proposals
        assert day
        if not day.away:
            raise TuischedError(tr("Nobody is absent on this date.", "Tidak ada guru yang absen pada tanggal ini."))
        title = tr(f"Cover {day.date}", f"Guru pengganti {day.date}")
        ask_to_save(
            self.shell,
            title,
            COVER_ENDINGS,
            lambda path, _: write_cover_sheet(day, sheet, path, proposals, for_excel=True),
        )

    def _record(self, opening: Opening) -> None:
        assert self._day
        name = self._day.name(opening)
        if opening.substitute is None:
            label = tr(f"Take the cover off {name}", f"Batalkan pengganti {name}")
        else:
            who = self.plan.school.teachers[opening.substitute].name
            label = tr(f"{who} covers {name}", f"{who} menggantikan {name}")
        self.pane.change(accept(self._day, [opening]), label)

    def _go(self, when: date) -> None:
        self._date = when
        self.fill()
        self._table.move_to(0)

    def _school_day(self, first: date, step: int) -> date:
        dates = (first + timedelta(step * days) for days in range(7))
        return next((when for when in dates if days_on(self.plan.school.week, when)), first)

    def _verdict(self, day: CoverDay, opening: Opening) -> Text:
        if opening.substitute is None:
            return toned(tr("nobody is free", "tidak ada yang bisa"), "error")
        name = day.school.teachers[opening.substitute].name
        if opening not in day.openings:
            return Text(f"? {one_line(name)}", look().accent)
        return toned(name, "error" if day.obstacle(opening.substitute, opening, day.openings) else "good")

    def _head(self, width: int) -> list[Text]:
        day, week = self._day, self.plan.school.week
        title = Text(f"‹ {date_name(self._date)} ›", look().heading)
        if day and days_on(week, self._date) != [day.day]:
            name = one_line(week.days[day.day].name)
            title.append(
                tr(f"  with the lessons of {name} (D changes that)", f"  memakai jadwal {name} (D untuk mengubah)"),
                look().warning,
            )
        absent = [Text(one_line(f"{tr('Absent', 'Tidak hadir')}: {absent_line(day)}"))] if day and day.away else []
        return [title, *self.wrapped(absent, width, 2)]

    def _detail(self, width: int) -> list[Text]:
        day, opening = self._day, self._opening
        lines = [Text(one_line(" ".join(day.carried_on())), look().muted)] if day else []
        if day and opening and opening.substitute is not None:
            name = day.school.teachers[opening.substitute].name
            trouble = day.obstacle(opening.substitute, opening, self._sheet)
            why = day.offer(opening.substitute, opening, self._sheet).why
            lines.insert(0, toned(f"{name} {trouble}.", "error") if trouble else Text(one_line(f"{name}: {why}")))
        return self.wrapped(lines, width, 3)
