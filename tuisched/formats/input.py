"""Reading a whole file, within the size limit."""

from __future__ import annotations

from pathlib import Path

from tuisched.errors import TuischedError
from tuisched.language import tr
from tuisched.limits import MAX_FILE_BYTES


def read_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise TuischedError(tr(f"There is no file {path}.", f"Berkas {path} tidak ada."))
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        cause = error.strerror or error
        raise TuischedError(tr(f"{path} could not be read: {cause}.", f"{path} tidak dapat dibaca: {cause}.")) from None
    if len(content) > MAX_FILE_BYTES:
        most = MAX_FILE_BYTES // 1_000_000
        raise TuischedError(
            tr(f"{path.name} is larger than the limit of {most} MB.", f"{path.name} melebihi batas {most} MB.")
        )
    return content
