"""The Timetable tab and its keys."""

from __future__ import annotations

from textual.binding import Binding

from tuisched.language import Phrase, tr
from tuisched.project.occupancy import Owner, Spot, spot_of
from tuisched.tui.explaining.why import WhyDialog
from tuisched.tui.keys import Key, keymap
from tuisched.tui.timetable.adjusting import Adjusting
from tuisched.tui.timetable.choices import everyone
from tuisched.tui.timetable.viewing import kind_of
from tuisched.tui.widgets.picker import Picker

_FAR = 10_000
_WHILE_HOLDING = ("drop", "make_room", "put_back")
_ON_A_BLOCK = ("pick_up", "pin", "clear", "split", "join", "change_room")
_CHANGES = (*_ON_A_BLOCK, "why", "place_in_empty", "place", "list_unplaced", "bulk")
_JUMPS = ("neighbour", "find", "next_empty", "next_fault")


class TimetablePane(Adjusting):
    HELP_TEXT = Phrase(
        "Pin the lessons that matter, press s to solve, then adjust by hand. Arrow keys move the cursor.\n"
        "* pinned   ! breaks a must   ~ breaks a wish   ? needs a room or teacher\n"
        "○ left empty   × unavailable   ░ break   ▌ a block starts   │ it goes on",
        "Kunci pelajaran yang penting, tekan s untuk menyusun, lalu atur sendiri. Tombol panah menggeser kursor.\n"
        "* dikunci   ! melanggar keharusan   ~ melanggar keinginan   ? perlu ruang/guru\n"
        "○ masih kosong   × tidak tersedia   ░ istirahat   ▌ awal blok   │ lanjutannya",
    )
    KEPT_IN_FOOTER = ("solve", "undo")
    BINDINGS = keymap(
        Key("enter", "drop", Phrase("drop", "taruh"), Phrase("Drop the block here", "Taruh blok di sini"), footer=True),
        Key(
            "c",
            "make_room",
            Phrase("make room", "beri tempat"),
            Phrase("Find chains of moves that make room here", "Cari rangkaian pindahan agar ada tempat di sini"),
            footer=True,
        ),
        Key(
            "escape",
            "put_back",
            Phrase("cancel", "batal"),
            Phrase("Put the block back", "Kembalikan blok"),
            footer=True,
        ),
        Key(
            "enter",
            "place_in_empty",
            Phrase("place", "taruh"),
            Phrase("Place and pin a lesson here", "Taruh dan kunci pelajaran di sini"),
            footer=True,
        ),
        Key(
            "enter,m",
            "pick_up",
            Phrase("move", "pindah"),
            Phrase("Pick the block up, to move or swap it", "Angkat blok untuk dipindah atau ditukar"),
            footer=True,
        ),
        Key(
            "p",
            "pin",
            Phrase("pin", "kunci"),
            Phrase("Pin or unpin the block", "Kunci blok, atau buka kuncinya"),
            footer=True,
        ),
        Key(
            "x,delete,backspace",
            "clear",
            Phrase("clear", "kosongkan"),
            Phrase("Clear the block", "Kosongkan blok"),
            footer=True,
        ),
        Key(
            "v",
            "next_view",
            Phrase("view", "tampilan"),
            Phrase(
                "Next view: class, teacher, room, whole school", "Ganti tampilan: kelas, guru, ruang, seluruh sekolah"
            ),
            footer=True,
        ),
        Key(
            "],tab",
            "neighbour(1)",
            Phrase("next", "berikut"),
            Phrase("Next class, teacher or room", "Kelas, guru, atau ruang berikutnya"),
            footer=True,
        ),
        Key(
            "[,shift+tab",
            "neighbour(-1)",
            Phrase("previous", "sebelumnya"),
            Phrase("Previous class, teacher or room", "Kelas, guru, atau ruang sebelumnya"),
        ),
        Key(
            "n",
            "next_empty",
            Phrase("next empty", "yang kosong"),
            Phrase("Jump to the next empty slot", "Lompat ke slot kosong berikutnya"),
            footer=True,
        ),
        Key(
            "f,n",
            "next_fault",
            Phrase("next broken", "yang dilanggar"),
            Phrase("Jump to the next broken must or wish", "Lompat ke keharusan atau keinginan terlanggar berikutnya"),
            footer=True,
        ),
        Key(
            "w",
            "why",
            Phrase("why?", "mengapa?"),
            Phrase("Why is this slot empty, or a lesson not placed?", "Mengapa slot ini kosong, atau belum terjadwal?"),
            footer=True,
        ),
        Key(
            "/",
            "find",
            Phrase("find", "cari"),
            Phrase("Find a class, group, teacher or room", "Cari kelas, kelompok, guru, atau ruang"),
            footer=True,
        ),
        Key(
            "l",
            "list_unplaced",
            Phrase("not placed", "belum terjadwal"),
            Phrase("List the lessons not placed", "Daftar pelajaran yang belum terjadwal"),
            footer=True,
        ),
        Key(
            "a",
            "place",
            Phrase("add", "tambah"),
            Phrase("Add a lesson here, beside another group's", "Tambah pelajaran di sini, di samping kelompok lain"),
        ),
        Key(
            "-",
            "split",
            Phrase("split", "pecah"),
            Phrase("Split the block at the cursor", "Pecah blok pada kursor"),
            footer=True,
        ),
        Key(
            "+,=",
            "join",
            Phrase("join", "gabung"),
            Phrase("Join the block with another of its lesson", "Gabung blok dengan blok lain pelajarannya"),
            footer=True,
        ),
        Key(
            "r",
            "change_room",
            Phrase("room", "ruang"),
            Phrase("Change the block's room", "Ganti ruang blok"),
            footer=True,
        ),
        Key(
            "b",
            "bulk",
            Phrase("many", "sekaligus"),
            Phrase(
                "Pin or clear a whole class, teacher, subject or day",
                "Kunci atau kosongkan seluruh kelas, guru, mapel, atau hari",
            ),
            footer=True,
        ),
        Binding("left", "step(-1, 0)"),
        Binding("right", "step(1, 0)"),
        Binding("up", "step(0, -1)"),
        Binding("down", "step(0, 1)"),
        Binding("home", f"step(-{_FAR}, 0)"),
        Binding("end", f"step({_FAR}, 0)"),
        Binding("pageup", "page(-1)"),
        Binding("pagedown", "page(1)"),
    )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if not (self.spot and self.shell.project):
            return False
        if action in _WHILE_HOLDING:
            return bool(self.hand)
        return not (self.why_not(action) or (action == "place_in_empty" and self.blocks))

    def why_not(self, action: str) -> str:
        if not (self.spot and self.shell.project) or (action == "place_in_empty" and self.blocks):
            return ""
        if self.hand and action in (*_CHANGES, *_JUMPS):
            return tr(
                "First drop the block with enter, or put it back with esc.",
                "Taruh dulu bloknya dengan enter, atau kembalikan dengan esc.",
            )
        if self.shell.workspace.solver.run and action in _CHANGES:
            return tr(
                "Wait for the solve, or press esc to stop it.", "Tunggu penyusunan selesai, atau hentikan dengan esc."
            )
        if action == "change_room" and not self.school.rooms:
            return tr(
                "This school has no rooms. Press 2 to add some.",
                "Sekolah ini belum punya ruang. Tekan 2 untuk menambah.",
            )
        if action in _ON_A_BLOCK and not self.blocks:
            return tr("First move the cursor to a lesson.", "Geser dulu kursor ke sebuah pelajaran.")
        if action == "why" and self.blocks and self.report and not self.report.unplaced:
            return tr("Every lesson is placed.", "Semua pelajaran sudah terjadwal.")
        if action == "bulk" and not self.plan.timetable:
            return tr("Nothing is placed yet.", "Belum ada yang terjadwal.")
        if action == "next_empty" and not self._has_empty_slots:
            return tr("No slot is left to fill.", "Tidak ada slot yang perlu diisi.")
        if action == "next_fault" and not (self.report and self.report.violations):
            return tr("No rule is broken.", "Tidak ada aturan yang dilanggar.")
        return ""

    @property
    def _has_empty_slots(self) -> bool:
        return bool(self.report and self.report.meant_full and self.report.filled_slots < self.report.class_slots)

    def action_place_in_empty(self) -> None:
        self.action_place()

    def action_why(self) -> None:
        assert self.spot
        workspace = self.shell.workspace
        dialog = WhyDialog(self.bench, workspace.figures.exact(self.plan), self.spot)
        self.shell.ask(dialog, lambda _: workspace.action_fixes())

    def action_find(self) -> None:
        title = tr("Find a class, teacher or room", "Cari kelas, guru, atau ruang")
        self.shell.ask(Picker(title, everyone(self.school)), self.look_at)

    def look_at(self, owner: Owner) -> None:
        if self.spot:
            self.go_to(self.spot._replace(owner=owner))

    def action_next_empty(self) -> None:
        self._jump(list(self.occupancy.empty_spots()), tr("Empty slot", "Slot kosong"))

    def action_next_fault(self) -> None:
        report = self.shell.workspace.figures.exact(self.occupancy.plan)
        blocks = (block for violation in report.broken_musts or report.violations for block in violation.blocks[:1])
        spots = {spot_of(self.school, block, kind_of(self.view)) for block in blocks}
        what = (
            tr("Broken must", "Keharusan terlanggar")
            if report.broken_musts
            else tr("Broken wish", "Keinginan terlanggar")
        )
        self._jump(list(filter(None, spots)), what)

    def _jump(self, spots: list[Spot], what: str) -> None:
        assert self.spot
        if not spots:
            self.shell.say(tr("No cell shows it. Press 5 for the reports.", "Tidak tampak di sel mana pun. Tekan 5."))
            return
        spots.sort()
        at = next((at for at, spot in enumerate(spots) if spot > self.spot), 0)
        self.go_to(spots[at])
        self.shell.say(tr(f"{what} {at + 1} of {len(spots)}", f"{what} {at + 1} dari {len(spots)}"))
