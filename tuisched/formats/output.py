"""Writing files whole or not at all, and keeping users' text from being taken for formulas."""

from __future__ import annotations

import csv
import errno
import io
import os
import re
import shutil
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from tuisched.errors import TuischedError
from tuisched.language import listing, tr
from tuisched.renaming import rename_when_free

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.cell.cell import Cell

PRINTED_ENDINGS = (".pdf", ".xlsx", ".html")
PRINTED_SHEET_MARK = "» "
"""Starts the name of each worksheet that is for printing and holds no data to import."""

_FORMULA_LIKE = re.compile(r"'*[=+\-@\t\r].", re.DOTALL)
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def ending_among(path: Path, endings: tuple[str, ...]) -> str:
    ending = path.suffix.lower()
    if ending not in endings:
        known = listing(endings, len(endings), either=True)
        raise TuischedError(
            tr(
                f"The name {path} does not say which format to write. End it with {known}.",
                f"Nama {path} tidak menunjukkan format yang harus ditulis. Akhiri dengan {known}.",
            )
        )
    return ending


def write_whole(path: Path, content: bytes) -> None:
    """Whatever goes wrong, `path` holds either all of `content` or what it held before."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".tuisched-{os.urandom(6).hex()}.tmp")
    try:
        _require_writable(path, target)
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        try:
            rename_when_free(draft, target, patience_seconds=2)
        except PermissionError as error:
            raise TuischedError(_open_elsewhere(path)) from error
    except OSError as error:
        raise _cannot_write(path, _cause(error)) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def require_writable(path: Path) -> None:
    """For finding out before long work that its result could not be saved."""
    try:
        _require_writable(path, Path(os.path.realpath(path)))
    except OSError as error:
        raise _cannot_write(path, _cause(error)) from error


def write_csv(
    path: Path, rows: Iterable[Iterable[object]], *, exact: bool = False, byte_order_mark: bool = False
) -> None:
    """`exact` leaves out the apostrophe of `guard_text`. Excel needs the mark to read UTF-8; scripts trip on it."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [guard_text(value) if isinstance(value, str) and not exact else value for value in row] for row in rows
    )
    write_whole(path, text.getvalue().encode("utf-8-sig" if byte_order_mark else "utf-8", "replace"))


def write_book(path: Path, book: Workbook) -> None:
    content = io.BytesIO()
    try:
        book.save(content)
    except OSError as error:  # openpyxl goes through temporary files
        raise _cannot_write(path, _cause(error)) from error
    write_whole(path, content.getvalue())


def guard_text(text: str) -> str:
    """CSV has no types, so an apostrophe goes before what a spreadsheet would calculate."""
    return f"'{text}" if _FORMULA_LIKE.match(text) else text


def unguard_text(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA_LIKE.match(text) else text


def writable_text(text: str) -> str:
    """With a space for each control character that XML cannot hold."""
    return _UNWRITABLE.sub(" ", text)


def set_text(cell: Cell, text: str) -> None:
    cell.value = writable_text(text)
    cell.data_type = "s"
    if _FORMULA_LIKE.match(text):
        cell.quotePrefix = True  # it stays text after being edited, too


def is_printed_sheet(name: str) -> bool:
    return name.startswith(PRINTED_SHEET_MARK)


def _require_writable(path: Path, target: Path) -> None:
    if not target.parent.is_dir():
        raise _cannot_write(path, tr(f"there is no folder {path.parent}", f"folder {path.parent} tidak ada"))
    if not os.access(target.parent, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    if not target.exists():
        return
    if not target.is_file():
        raise _cannot_write(path, tr("a folder or device has that name", "nama itu dipakai folder atau perangkat"))
    if not os.access(target, os.W_OK):
        raise _cannot_write(path, tr("the file is read-only", "berkasnya hanya bisa dibaca"))
    # Windows itself refuses to replace an open file. Elsewhere the only sign is Excel's or LibreOffice's lock file.
    if sys.platform != "win32":
        for lock in (f"~${target.name}", f".~lock.{target.name}#"):
            if os.path.lexists(target.with_name(lock)):
                hint = tr(f"If it is not open, delete {lock} beside it.", f"Jika tidak, hapus {lock} di folder itu.")
                raise TuischedError(f"{_open_elsewhere(path)} {hint}")


def _open_elsewhere(path: Path) -> str:
    return tr(
        f"{path} is open in Excel or another program. Close it there and try again, or choose another name.",
        f"{path} sedang dibuka di Excel atau program lain. Tutup dulu lalu coba lagi, atau pilih nama lain.",
    )


def _cause(error: OSError) -> str:
    if error.errno in (errno.EACCES, errno.EPERM, errno.EROFS):
        return tr("you may not write in that folder", "Anda tidak boleh menulis di folder itu")
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return tr("the disk is full", "disk penuh")
    if error.errno in (errno.ENAMETOOLONG, errno.EINVAL):
        return tr("a file cannot have that name", "nama itu tidak bisa dipakai untuk berkas")
    return error.strerror or str(error)


def _cannot_write(path: Path, cause: str) -> TuischedError:
    return TuischedError(tr(f"{path} could not be written: {cause}.", f"{path} tidak dapat ditulis: {cause}."))
