"""Backups: list, make and restore."""

from __future__ import annotations

from textual.app import ComposeResult

from tuisched.language import Phrase, tr
from tuisched.project.project import Project
from tuisched.store.backups import Backup
from tuisched.tui.keys import Key, keymap
from tuisched.tui.text import moment
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.message import Confirm
from tuisched.tui.widgets.table import Column, Row, Table


class BackupsDialog(Dialog[None]):
    DEFAULT_CSS = "BackupsDialog Table { height: 11; margin-top: 1; }"
    BINDINGS = keymap(
        Key("enter,r", "restore", Phrase("restore", "pulihkan"), footer=True),
        Key("a", "back_up", Phrase("back up now", "cadangkan sekarang"), footer=True),
    )

    def __init__(self, project: Project) -> None:
        super().__init__(tr("Backups", "Cadangan"))
        self._project = project
        self._table: Table[Backup] = Table()

    def body(self) -> ComposeResult:
        yield self._table

    def on_mount(self) -> None:
        self._fill()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "restore" or bool(self._table.rows)

    def action_back_up(self) -> None:
        folder = self._project.backup("request").path.parent.name
        self.shell.say(
            tr(f"Backed up to {folder}, beside the project.", f"Dicadangkan ke {folder}, di samping proyek."), "good"
        )
        self._fill()
        self._table.move_to(0)

    def action_restore(self) -> None:
        backup = self._table.current
        assert backup
        made = moment(backup.made_at)

        def restore(_: bool) -> None:
            self._project.restore_backup(backup)
            self.shell.say(tr(f"Restored the backup of {made}.", f"Cadangan {made} dipulihkan."), "good")
            self.dismiss(None)

        question = tr(
            f"Go back to the project as it was on {made}? The present state is backed up first, and u undoes this.",
            f"Kembali ke keadaan proyek pada {made}? Keadaan sekarang dicadangkan dulu, dan u mengurungkannya.",
        )
        self.shell.ask(Confirm(tr("Restore a backup", "Pulihkan cadangan"), question), restore)

    def _fill(self) -> None:
        rows = [Row(each, (moment(each.made_at), str(each.reason))) for each in self._project.backups()]
        empty = tr(
            "No backups yet. One is made before each import; a makes one now.",
            "Belum ada cadangan. Cadangan dibuat sebelum setiap impor; tekan a untuk membuatnya sekarang.",
        )
        self._table.show([Column(tr("Made on", "Dibuat")), Column(tr("Why", "Alasan"))], rows, empty)
        self.refresh_bindings()
