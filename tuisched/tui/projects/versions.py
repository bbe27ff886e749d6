"""Named versions: keep, compare, restore, rename and delete."""

from __future__ import annotations

from textual.app import ComposeResult

from tuisched.language import PERIODS, Phrase, tr
from tuisched.project.occupancy import Spot
from tuisched.project.project import Project
from tuisched.store.versions import Version
from tuisched.tui.keys import Key, keymap
from tuisched.tui.projects.comparison import ComparisonDialog
from tuisched.tui.text import moment
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.message import Confirm
from tuisched.tui.widgets.picker import Choice, Picker
from tuisched.tui.widgets.prompt import Prompt
from tuisched.tui.widgets.table import Column, Row, Table


class VersionsDialog(Dialog[Spot]):
    """Answers a cell to go to, if one was chosen in a comparison."""

    WIDTH = 80
    DEFAULT_CSS = "VersionsDialog Table { height: 12; margin-top: 1; }"
    BINDINGS = keymap(
        Key(
            "a,k",
            "keep",
            Phrase("keep", "simpan"),
            Phrase("Keep the present state under a name", "Simpan keadaan sekarang dengan nama"),
            footer=True,
        ),
        Key(
            "enter,c",
            "compare",
            Phrase("compare", "bandingkan"),
            Phrase("Compare with the present timetable", "Bandingkan dengan jadwal sekarang"),
            footer=True,
        ),
        Key(
            "r",
            "restore",
            Phrase("restore", "pulihkan"),
            Phrase("Restore this version", "Pulihkan versi ini"),
            footer=True,
        ),
        Key("x,delete", "delete", Phrase("delete", "hapus"), footer=True),
        Key("e", "rename", Phrase("rename", "ganti nama"), footer=True),
        Key("C", "compare_two", Phrase("compare with another version", "bandingkan dengan versi lain")),
    )

    def __init__(self, project: Project) -> None:
        super().__init__(tr("Versions", "Versi"))
        self._project, self._versions = project, project.versions()
        self._table: Table[Version] = Table()

    @property
    def _version(self) -> Version:
        assert self._table.current
        return self._table.current

    def body(self) -> ComposeResult:
        yield self._table

    def on_mount(self) -> None:
        self._fill()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        needed = {"compare": 1, "restore": 1, "delete": 1, "rename": 1, "compare_two": 2}
        return len(self._versions) >= needed.get(action, 0)

    def action_keep(self) -> None:
        question = tr("A name for this version, such as Draft 1:", "Nama untuk versi ini, misalnya Draf 1:")
        prompt = Prompt(tr("Keep a version", "Simpan versi"), question, self._project.keep_version)
        self.shell.ask(prompt, self._reload)

    def action_rename(self) -> None:
        def rename(name: str) -> bool:
            self._project.rename_version(self._version, name)
            return True

        prompt = Prompt(tr("Rename", "Ganti nama"), tr("New name:", "Nama baru:"), rename, self._version.name)
        self.shell.ask(prompt, lambda _: self._reload())

    def action_delete(self) -> None:
        def delete(_: bool) -> None:
            self._project.delete_version(self._version)
            self._reload()

        name = self._version.name
        question = tr(
            f"Delete the version {name}? This cannot be undone.", f"Hapus versi {name}? Ini tidak bisa diurungkan."
        )
        self.shell.ask(Confirm(tr("Delete", "Hapus"), question), delete)

    def action_restore(self) -> None:
        name = self._version.name
        self._project.restore_version(self._version)
        self.shell.say(
            tr(f"Restored {name}. Press u to undo.", f"{name} dipulihkan. Tekan u untuk mengurungkan."), "good"
        )
        self.dismiss(None)

    def action_compare(self) -> None:
        name, plan = self._version.name, self._project.version_plan(self._version)
        names = (name, tr("Now", "Sekarang"))
        self.shell.ask(ComparisonDialog(" → ".join(names), plan, self._project.plan, names), self._go_to)

    def _go_to(self, spot: Spot) -> None:
        self.dismiss(spot)

    def action_compare_two(self) -> None:
        def compare(other: Version) -> None:
            pair = sorted((self._version, other))
            names = (pair[0].name, pair[1].name)
            before, after = map(self._project.version_plan, pair)
            self.shell.ask(ComparisonDialog(" → ".join(names), before, after, names))

        others = [Choice(each, each.name, [moment(each.kept_at)]) for each in self._versions if each != self._version]
        self.shell.ask(Picker(tr("Compare with", "Bandingkan dengan"), others), compare)

    def _reload(self, current: Version | None = None) -> None:
        self._versions = self._project.versions()
        self._fill()
        self._table.select(current)

    def _fill(self) -> None:
        columns = [
            Column(tr("Name", "Nama")),
            Column(tr("Kept on", "Disimpan")),
            Column(tr("Placed", "Terjadwal"), align="right"),
        ]
        rows = [Row(each, (each.name, moment(each.kept_at), PERIODS(each.placed_periods))) for each in self._versions]
        empty = tr(
            "No versions yet. Press a to keep the data and the timetable as they are now, under a name.",
            "Belum ada versi. Tekan a untuk menyimpan data dan jadwal sekarang dengan sebuah nama.",
        )
        self._table.show(columns, rows, empty)
        self.refresh_bindings()
