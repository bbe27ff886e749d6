"""Finding a font for each character: first those installed with the product, then the computer's own."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from fontTools.ttLib import TTFont

from tuisched.errors import TuischedError
from tuisched.language import tr

_SPARES = (
    ("fontpkg_ibm_plex_sans_arabic", "files/IBMPlexSansArabic-Regular.ttf"),
    ("pylopdf_fonts_zh_cn", "NotoSansSC-Regular.otf"),
)
_PICTURE_TABLES = ("CBDT", "sbix", "COLR", "SVG ")
_MAY_NOT_EMBED = 0x0002


def main_font(bold: bool) -> Path:
    path = _packaged("font_source_sans_pro", f"files/SourceSansPro-{'Bold' if bold else 'Regular'}.ttf")
    if path is None:
        raise TuischedError(
            tr(
                "The font for PDF files is missing. Install tuisched again.",
                "Huruf untuk berkas PDF tidak ditemukan. Pasang ulang tuisched.",
            )
        )
    return path


def spare_fonts(text: set[str]) -> tuple[list[Path], set[str]]:
    """The fonts for what the main one lacks, and the characters that no font has."""
    missing = {char for char in text if not char.isascii() and unicodedata.category(char) != "Cf"}
    if missing:
        missing -= _covered(main_font(False), missing)
    chosen = []
    candidates = _candidates()
    while missing and (path := next(candidates, None)):
        if found := _covered(path, missing):
            chosen.append(path)
            missing -= found
    return chosen, missing


def system_font_folders() -> list[Path]:
    windows = [Path(os.environ[name], below) for name, below in _WINDOWS_FOLDERS if name in os.environ]
    own = [Path.home() / below for below in (".fonts", ".local/share/fonts", "Library/Fonts")]
    shared = map(Path, ("/usr/share/fonts", "/usr/local/share/fonts", "/System/Library/Fonts", "/Library/Fonts"))
    return [*windows, *shared, *own]


_WINDOWS_FOLDERS = (("WINDIR", "Fonts"), ("LOCALAPPDATA", "Microsoft/Windows/Fonts"))


def _packaged(package: str, name: str) -> Path | None:
    spec = find_spec(package)
    path = Path(spec.origin).parent / name if spec and spec.origin else None
    return path if path and path.is_file() else None


def _candidates() -> Iterator[Path]:
    yield from filter(None, (_packaged(*spare) for spare in _SPARES))
    found = [
        Path(folder, name)
        for root in system_font_folders()
        for folder, _, names in os.walk(root)
        for name in names
        if name.lower().endswith((".ttf", ".otf", ".ttc"))
    ]
    yield from sorted(found, key=_plainest_first)


def _plainest_first(path: Path) -> tuple[int, int, str]:
    name = path.stem.lower()
    styles = ("bold", "italic", "oblique", "light", "thin", "black", "mono", "serif", "condensed", "lastresort")
    return sum(style in name for style in styles), len(name), name


def _covered(path: Path, chars: set[str]) -> set[str]:
    try:
        with path.open("rb") as file:
            font = TTFont(file, lazy=True, fontNumber=0)
            outlines = "glyf" in font or "CFF " in font
            if not outlines or any(table in font for table in _PICTURE_TABLES) or font["OS/2"].fsType & _MAY_NOT_EMBED:
                return set()
            known = font.getBestCmap() or {}
            return {char for char in chars if ord(char) in known}
    except Exception:  # a damaged font on this computer can fail in any way; the next one may do
        return set()
