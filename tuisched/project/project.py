"""An open project: its plan, every change saved at once, undo and redo, versions and backups."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, Self

from tuisched.duties.following import follow_school
from tuisched.errors import TuischedError
from tuisched.language import Phrase, tr
from tuisched.model.plan import Plan
from tuisched.model.timetable import in_order
from tuisched.store import backups, file, versions
from tuisched.store.backups import Backup, Reason
from tuisched.store.failures import ChangedElsewhere
from tuisched.store.versions import Version

UNDO_STEPS = 200

Label = str | Phrase


class _Step(NamedTuple):
    label: Label
    plan: Plan  # the one to go to


class Project:
    """Any method may raise `TuischedError`, and then neither the file nor `plan` has changed.

    The exception is `ChangedElsewhere`, after which `plan` is the other person's.
    """

    def __init__(self, path: Path, plan: Plan, revision: file.Revision) -> None:
        self.path, self._plan, self._revision = path, plan, revision
        self._undo: deque[_Step] = deque(maxlen=UNDO_STEPS)
        self._redo: deque[_Step] = deque()
        self._last_merge: object = None
        self._listeners: list[Callable[[], object]] = []

    @classmethod
    def create(cls, path: Path, plan: Plan | None = None) -> Self:
        """Refused where `path` exists."""
        plan = _tidy(plan or Plan())
        return cls(path.absolute(), plan, file.create(path, plan))

    @classmethod
    def open(cls, path: Path) -> Self:
        """Opening writes nothing, so a read-only project opens too, and refuses changes."""
        return cls(path.absolute(), *file.load(path))

    @classmethod
    def recover(cls, path: Path, backup: Backup) -> Self:
        """Put one of `store.backups.listed(path)` in the place of a file that no longer opens."""
        file.read_project(backup.path)
        backups.put_back(path, backup)
        return cls.open(path)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._listeners.clear()
        self._forget_history()

    @property
    def plan(self) -> Plan:
        return self._plan

    def watch(self, listener: Callable[[], object]) -> None:
        """Have `listener` called after each change of `plan`, in the thread that made it."""
        self._listeners.append(listener)

    def apply(self, plan: Plan, label: Label, *, merge: object = None) -> None:
        """Save `plan` as one undoable step. Changes in a row with the same `merge`, a solve's say, are one step."""
        before = self._plan
        plan = follow_school(before, _tidy(plan, before))
        if plan == before and _orders(plan) == _orders(before):
            return
        self._save(plan)
        if merge is None or merge != self._last_merge:
            self._undo.append(_Step(label, before))
        self._redo.clear()
        self._last_merge = merge
        self._announce()

    def undo(self) -> str | None:
        """Returns the label of what was undone, or None where nothing is left."""
        return self._step(self._undo, self._redo)

    def redo(self) -> str | None:
        return self._step(self._redo, self._undo)

    def changed_elsewhere(self) -> bool:
        """Cheap enough to ask every second."""
        return file.has_changed(self.path, self._revision)

    def reload(self) -> None:
        """Undo history goes, since undoing would take back the other person's work too."""
        self._plan, self._revision = file.load(self.path)
        self._forget_history()
        self._announce()

    def versions(self) -> list[Version]:
        return versions.listed(self.path)

    def keep_version(self, name: str) -> Version:
        return versions.keep(self.path, self._free_name(name), self._plan)

    def version_plan(self, version: Version) -> Plan:
        return versions.plan_of(self.path, version)

    def restore_version(self, version: Version) -> None:
        """Brings back the school's data with its timetable. Rosters and the record of cover stay as they are."""
        kept = replace(self.version_plan(version), duties=self._plan.duties)
        self.apply(kept, tr(f"Restore {version.name}", f"Pulihkan {version.name}"))

    def rename_version(self, version: Version, name: str) -> None:
        versions.rename(self.path, version, self._free_name(name, version))

    def delete_version(self, version: Version) -> None:
        versions.delete(self.path, version)

    def backup(self, reason: Reason = "import") -> Backup:
        return backups.make(self.path, reason)

    def backups(self) -> list[Backup]:
        return backups.listed(self.path)

    def restore_backup(self, backup: Backup) -> None:
        """One undoable step, itself backed up first. Named versions stay."""
        plan = file.read_project(backup.path)
        self.backup("restore")
        self.apply(plan, Phrase("Restore a backup", "Pulihkan cadangan"))

    def start_next_term(self, path: Path, *, keep_timetable: bool = True) -> Project:
        """A new project with this one's data, but not its dates, versions, absences and cover."""
        plan = self._plan
        settings = replace(plan.school.settings, term="", signed_on="", term_start="", term_end="")
        duties = replace(plan.duties, absences=(), covers=(), roster=plan.duties.roster if keep_timetable else ())
        timetable = plan.timetable if keep_timetable else ()
        return Project.create(path, Plan(replace(plan.school, settings=settings), timetable, duties))

    def _save(self, plan: Plan) -> None:
        try:
            self._revision = file.save(self.path, self._plan, plan, self._revision)
        except ChangedElsewhere:
            self.reload()
            raise
        self._plan = plan

    def _step(self, source: deque[_Step], target: deque[_Step]) -> str | None:
        if not source:
            return None
        step, before = source[-1], self._plan
        self._save(step.plan)
        source.pop()
        target.append(_Step(step.label, before))
        self._last_merge = None
        self._announce()
        return str(step.label)

    def _free_name(self, name: str, own: Version | None = None) -> str:
        name = " ".join(name.split())
        if not name:
            raise TuischedError(tr("A version needs a name.", "Versi harus diberi nama."))
        if any(other.name.casefold() == name.casefold() and other != own for other in self.versions()):
            raise TuischedError(tr(f"There is already a version called {name}.", f"Sudah ada versi bernama {name}."))
        return name

    def _forget_history(self) -> None:
        self._undo.clear()
        self._redo.clear()
        self._last_merge = None

    def _announce(self) -> None:
        for listener in self._listeners:
            listener()


def _tidy(plan: Plan, before: Plan | None = None) -> Plan:
    if before and plan.timetable is before.timetable:
        return plan
    timetable = in_order(plan.timetable)
    return plan if timetable == plan.timetable else replace(plan, timetable=timetable)


def _orders(plan: Plan) -> list[list[int]]:
    """Mappings compare equal whatever their order, and the user's order counts."""
    school, duties = plan.school, plan.duties
    things = (school.teachers, school.classes, school.subjects, school.rooms, school.lessons, school.rules)
    return [list(ids) for ids in (*things, duties.staff, duties.shifts, duties.commitments, duties.meetings)]
