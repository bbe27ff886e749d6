"""What went wrong with a project file, in the user's words."""

from __future__ import annotations

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tuisched.errors import TuischedError
from tuisched.language import tr

_HELD_ON_WINDOWS = (32, 33)  # sharing and lock violations, which Python reports as a lack of permission


class ChangedElsewhere(TuischedError):
    """Someone else saved first. The change was not made, and `Project.plan` now holds their work."""

    def __init__(self, path: Path) -> None:
        super().__init__(
            tr(
                f"Someone else changed {path.name} just now, so your last change was not saved. "
                "Their work is loaded: look it over and make your change again.",
                f"Orang lain baru saja mengubah {path.name}, jadi perubahan terakhir Anda tidak disimpan. "
                "Pekerjaan mereka sudah dimuat: periksa, lalu ulangi perubahan Anda.",
            )
        )


class Damaged(TuischedError):
    def __init__(self, path: Path) -> None:
        super().__init__(
            tr(
                f"{path} is damaged or was not copied whole, and is left as it is. Use a backup or another copy.",
                f"{path} rusak atau tidak tersalin utuh, dan dibiarkan apa adanya. Pakai cadangan atau salinan lain.",
            )
        )


def foreign(path: Path) -> TuischedError:
    return TuischedError(tr(f"{path} is not a tuisched project.", f"{path} bukan proyek tuisched."))


def newer(path: Path) -> TuischedError:
    return TuischedError(
        tr(
            f"{path} was saved by a newer tuisched, and is left as it is. Update tuisched to open it.",
            f"{path} disimpan oleh tuisched yang lebih baru, dan dibiarkan apa adanya. "
            "Perbarui tuisched untuk membukanya.",
        )
    )


def taken(path: Path) -> TuischedError:
    return TuischedError(tr(f"{path} already exists. Choose another name.", f"{path} sudah ada. Pilih nama lain."))


@contextmanager
def explained(path: Path, *, saving: bool) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, OSError, OverflowError, UnicodeError) as error:
        if _code(error) in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR):
            raise Damaged(path) from error
        cause = _cause(error, saving)
        if saving:
            text = tr(f"Nothing was saved to {path}: {cause}", f"Tidak ada yang disimpan ke {path}: {cause}")
        else:
            text = tr(f"{path} could not be opened: {cause}", f"{path} tidak bisa dibuka: {cause}")
        raise TuischedError(text) from error


def _code(error: Exception) -> int | None:
    code: int | None = getattr(error, "sqlite_errorcode", None)
    return None if code is None else code & 0xFF


def _cause(error: Exception, saving: bool) -> str:
    code, number = _code(error), getattr(error, "errno", None)
    if code == sqlite3.SQLITE_FULL or number in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return tr("the disk is full. Free some space and try again.", "disk penuh. Kosongkan ruang, lalu coba lagi.")
    if code == sqlite3.SQLITE_IOERR:
        return tr(
            "the disk is full, faulty or disconnected. Check it and try again.",
            "disk penuh, rusak atau terputus. Periksa, lalu coba lagi.",
        )
    if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED) or getattr(error, "winerror", None) in _HELD_ON_WINDOWS:
        return tr(
            "another program is holding the file. Try again in a moment.",
            "program lain sedang memakai berkas ini. Coba lagi sebentar lagi.",
        )
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return tr("there is no such file or folder.", "berkas atau folder itu tidak ada.")
    if isinstance(error, IsADirectoryError):
        return tr("it is a folder.", "itu sebuah folder.")
    if code in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN) or number in (errno.EACCES, errno.EPERM, errno.EROFS):
        if not saving and getattr(error, "sqlite_errorname", "") == "SQLITE_READONLY_ROLLBACK":
            return tr(
                "a save was cut off, and only someone who may change the file can put that right, by opening it.",
                "ada penyimpanan yang terputus. Hanya yang boleh mengubah berkas ini dapat memulihkannya, dengan "
                "membukanya.",
            )
        if not saving:
            return tr("you may not read it.", "Anda tidak diizinkan membacanya.")
        return tr(
            "the file or its folder is read-only. Work on a copy in a folder of your own.",
            "berkas atau foldernya hanya bisa dibaca. Pakai salinan di folder Anda sendiri.",
        )
    if isinstance(error, sqlite3.IntegrityError):
        return tr(
            "the change refers to something that the project no longer has.",
            "perubahan itu merujuk sesuatu yang tidak ada lagi di proyek.",
        )
    if isinstance(error, OverflowError):
        return tr("a number is too large.", "ada angka yang terlalu besar.")
    if isinstance(error, UnicodeError):
        return tr("some text holds a broken character.", "ada teks yang berisi karakter rusak.")
    return f"{getattr(error, 'strerror', None) or error}."
