"""The week of shifts, changed by hand."""

from __future__ import annotations

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal

from tuisched.duties.check import Option, nobody_left, options_for, why_open
from tuisched.duties.words import SHIFTS, hours, shift_name
from tuisched.errors import TuischedError
from tuisched.language import Phrase, tr
from tuisched.model.duties import Post
from tuisched.project.duties import posts
from tuisched.tui.duties.cells import Seat, roster_columns, share_bars, verdict_of
from tuisched.tui.duties.grid import DayGrid
from tuisched.tui.duties.person import PersonWeek
from tuisched.tui.duties.section import Section
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.page import toned
from tuisched.tui.text import fit, fit_text, one_line
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.message import Message
from tuisched.tui.widgets.picker import Choice, Picker

ROOM_FOR_SHARES = 132


class RosterSection(Section):
    TITLE = Phrase("Roster", "Jadwal")
    HELP_TEXT = Phrase(
        "* is pinned, ! breaks a must, ~ breaks a wish. Whoever you put on a shift yourself is pinned.",
        "* dikunci, ! melanggar keharusan, ~ melanggar keinginan. Orang yang Anda tempatkan sendiri langsung dikunci.",
    )
    DEFAULT_CSS = """
    RosterSection > Horizontal { height: 1fr; }
    RosterSection #shares { width: 53; height: 100%; }
    RosterSection #detail { height: 3; }
    """
    BINDINGS = keymap(
        Key(
            "enter",
            "choose",
            Phrase("choose", "pilih"),
            Phrase("Choose who takes this post", "Pilih siapa yang mengisi pos ini"),
            footer=True,
        ),
        Key("enter,m", "drop", Phrase("swap with this", "tukar dengan ini"), footer=True),
        Key("escape", "put_back", Phrase("cancel", "batal"), footer=True),
        Key(
            "m",
            "lift",
            Phrase("swap", "tukar"),
            Phrase("Swap or move this person", "Tukar atau pindahkan orang ini"),
            footer=True,
        ),
        Key(
            "p",
            "pin",
            Phrase("pin", "kunci"),
            Phrase("Pin or unpin this person", "Kunci atau lepas kunci orang ini"),
            footer=True,
        ),
        Key(
            "x,delete",
            "remove",
            Phrase("remove", "hapus"),
            Phrase("Take this person off the shift", "Keluarkan orang ini dari sif"),
            footer=True,
        ),
        Key(
            "v",
            "person",
            Phrase("person", "orang"),
            Phrase("Show this person's week", "Lihat minggu orang ini"),
            footer=True,
        ),
        Key(
            "w",
            "why",
            Phrase("why?", "mengapa?"),
            Phrase("Who is ruled out for this shift, and why", "Siapa yang tidak bisa di sif ini, dan sebabnya"),
        ),
        Key(
            "n",
            "next_fault",
            Phrase("next problem", "masalah berikut"),
            Phrase("Go to the next empty post or clash", "Ke pos kosong atau bentrok berikutnya"),
        ),
        Key(
            "X",
            "clear",
            Phrase("clear", "kosongkan"),
            Phrase("Take off everyone who is not pinned", "Keluarkan semua yang tidak dikunci"),
        ),
    )

    def compose(self) -> ComposeResult:
        self._grid = DayGrid()
        self._lifted: Post | None = None
        self._seats: list[Seat] = []
        yield Lines(self._headline)
        with Horizontal():
            yield self._grid
            yield Lines(self._shares, id="shares")
        yield Lines(self._detail, id="detail")

    def fill(self) -> None:
        if self._lifted not in self.duties.roster:
            self._lifted = None
        columns = roster_columns(self.pane.situation, self.duties.roster, self.pane.report, self._lifted)
        self._seats = [cell.key for column in columns for cell in column.cells if isinstance(cell.key, Seat)]
        hint = tr(
            "No shifts yet.\n\ng  makes a week of shifts from opening hours or the school's periods\n"
            "s  then shares them among the staff, or the teachers (guru piket)\n"
            "I  imports staff, shifts and commitments from Excel\nC  finds cover for an absent teacher",
            "Belum ada sif.\n\ng  membuat sif seminggu dari jam buka atau jam pelajaran\n"
            "s  lalu membagikannya kepada petugas, atau para guru (guru piket)\n"
            "I  mengimpor petugas, sif dan kegiatan dari Excel\nC  mencari pengganti guru yang tidak hadir",
        )
        self._grid.show(columns, hint)

    def on_resize(self, event: events.Resize) -> None:
        self.query_one("#shares").display = event.size.width >= ROOM_FOR_SHARES

    def on_day_grid_moved(self) -> None:
        for lines in self.query(Lines):
            lines.refresh()
        self.refresh_bindings()

    @property
    def _seat(self) -> Seat | None:
        seat = self._grid.current
        return seat if isinstance(seat, Seat) and seat.shift in self.duties.shifts else None

    @property
    def _post(self) -> Post | None:
        return self._seat.post if self._seat and self._seat.post in self.duties.roster else None

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("drop", "put_back") or self._lifted:
            return bool(self._lifted) and action in ("drop", "put_back", "person", "why")
        return bool(self._post if action in ("lift", "pin", "remove", "person") else self._seat)

    def action_choose(self) -> None:
        assert self._seat
        shift, post = self.duties.shifts[self._seat.shift], self._post

        def chosen(person: int) -> None:
            name, when = self.duties.staff[person].name, shift_name(shift)
            label = tr(f"{name} takes {when}", f"{name} mengisi {when}")
            self.pane.change(posts.assign(self.plan, shift.id, person, post), label)
            self._follow(shift.id, person)

        choices = list(map(_choice, options_for(self.pane.situation, self.duties.roster, shift)))
        self.shell.ask(Picker(shift_name(shift), choices, empty=nobody_left(self.pane.situation)), chosen)

    def action_lift(self) -> None:
        self._lifted = self._post
        self.fill()

    def action_put_back(self) -> None:
        self._lifted = None
        self.fill()

    def action_drop(self) -> None:
        seat, lifted = self._seat, self._lifted
        if seat is None or lifted is None or seat.post == lifted:
            self.action_put_back()
            return
        name, when = self.duties.staff[lifted.person].name, shift_name(self.duties.shifts[seat.shift])
        plan = posts.swap(self.plan, lifted, seat.shift, seat.post)
        self.pane.change(plan, tr(f"{name} moves to {when}", f"{name} pindah ke {when}"))
        self._follow(seat.shift, lifted.person)

    def action_pin(self) -> None:
        assert self._post
        verb = tr("Unpin", "Lepas kunci") if self._post.pinned else tr("Pin", "Kunci")
        self.pane.change(posts.toggle_pin(self.plan, self._post), f"{verb} {self._post_name(self._post)}")

    def action_remove(self) -> None:
        assert self._post
        post = self._post
        self.pane.change(posts.remove(self.plan, post), f"{tr('Remove', 'Keluarkan')} {self._post_name(post)}")
        self._follow(post.shift, None)

    def action_clear(self) -> None:
        plan = posts.with_roster(self.plan, (post for post in self.duties.roster if post.pinned))
        self.pane.change(plan, tr("Clear the roster, except its pins", "Kosongkan jadwal piket, kecuali yang dikunci"))

    def action_person(self) -> None:
        if self._post:
            self.shell.ask(PersonWeek(self.pane.situation, self.pane.report, self._post.person))

    def action_why(self) -> None:
        if self._seat:
            shift = self.duties.shifts[self._seat.shift]
            faults = [fault.message for fault in self.pane.report.faults if fault.shift == shift.id]
            self.shell.ask(
                Message(shift_name(shift), "\n".join(faults + why_open(self.pane.situation, self.duties.roster, shift)))
            )

    def action_next_fault(self) -> None:
        assert self._seat
        faults = {(fault.shift, fault.person) for fault in self.pane.report.faults}
        after = self._seats.index(self._seat) + 1
        for seat in self._seats[after:] + self._seats[:after]:
            if seat.post is None or faults & {(seat.shift, seat.post.person), (seat.shift, None)}:
                self._grid.select(seat)
                return
        self.shell.say(
            tr("Every post is filled, and nothing is broken.", "Semua pos terisi, tanpa pelanggaran."), "good"
        )

    def _follow(self, shift: int, person: int | None) -> None:
        seats = (seat for seat in self._seats if seat.shift == shift and (seat.post and seat.post.person) == person)
        if seat := next(seats, None):
            self._grid.select(seat)

    def _post_name(self, post: Post) -> str:
        return f"{self.duties.staff[post.person].name} ({shift_name(self.duties.shifts[post.shift])})"

    def _headline(self, width: int) -> list[Text]:
        report = self.pane.report
        if not self.duties.shifts:
            return []
        if not self.duties.roster:
            advice = tr("Press s to make the roster.", "Tekan s untuk menyusun.")
            if not self.duties.staff and self.plan.school.teachers:
                advice = tr(
                    "Press s to share them among the teachers.", "Tekan s untuk membagikannya kepada para guru."
                )
            elif not self.duties.staff:
                advice = tr(
                    "Add the people under Staff: press ] twice.", "Tambahkan orangnya di Petugas: tekan ] dua kali."
                )
            return [Text(f"{report.headline} · {advice}")]
        return [verdict_of(report)]

    def _detail(self, width: int) -> list[Text]:
        seat, post, report = self._seat, self._post, self.pane.report
        if seat is None:
            return []
        shift = self.duties.shifts[seat.shift]
        parts, notes = [shift_name(shift)], []
        if post:
            share = f"{SHIFTS(report.shifts[post.person])}, {hours(report.minutes[post.person])}"
            parts += [self.duties.staff[post.person].name, share, *[tr("pinned", "dikunci")] * post.pinned]
            own = (fault for fault in report.faults if fault.shift == shift.id and fault.person in (None, post.person))
            notes = [
                toned(fault.message.removeprefix(f"{parts[0]}: "), "error" if fault.must else "warning")
                for fault in own
            ]
        else:
            parts.append(tr("not filled (w lists everyone)", "belum terisi (w menampilkan semua orang)"))
            notes = [
                Text(one_line(" ".join(why_open(self.pane.situation, self.duties.roster, shift, 6))), look().warning)
            ]
        if self._lifted:
            notes = [self._swap_outlook(self._lifted, seat)]
        return [Text(one_line(" · ".join(parts))), *self.wrapped(notes, width, 2)]

    def _swap_outlook(self, lifted: Post, seat: Seat) -> Text:
        name = self._post_name(lifted)
        if seat.post == lifted:
            return toned(tr(f"Go to the post that {name} should take.", f"Pilih pos tujuan untuk {name}."), "plain")
        try:
            posts.swap(self.plan, lifted, seat.shift, seat.post)
        except TuischedError as error:
            return toned(str(error), "error")
        return toned(tr(f"{name} can come here.", f"{name} bisa pindah ke sini."), "good")

    def _shares(self, width: int) -> list[Text]:
        staff, bars = list(self.duties.staff), share_bars(self.pane.report, 6)
        room, current = self.query_one("#shares").size.height - 1, self._post.person if self._post else None
        first = max(0, staff.index(current) - room + 1) if current else 0
        lines = [Text(fit("", 20) + fit(tr("Shifts", "Sif"), 10) + tr("Hours", "Jam"), look().heading)] * bool(staff)
        for person in staff[first : first + room]:
            name = Text(fit(self.duties.staff[person].name, 19), look().resting_cursor if person == current else "")
            lines.append(Text.assemble(name, " ", fit_text(bars[person][0], 10), bars[person][1]))
        return lines


def _choice(option: Option) -> Choice[int]:
    reasons = [reason.text for reason in option.obstacles + option.dislikes]
    verdict = (
        toned(reasons[0], "error" if option.obstacles else "warning") if reasons else toned(tr("free", "bisa"), "good")
    )
    note = f"{option.person.name} {'; '.join(reasons)}." if reasons else ""
    share = f"{SHIFTS(option.shifts)}, {hours(option.minutes)}"
    return Choice(option.person.id, option.person.name, (share, verdict), note, muted=bool(option.obstacles))
