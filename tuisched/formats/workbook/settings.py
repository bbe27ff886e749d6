"""The Settings sheet, both ways."""

from __future__ import annotations

import datetime
import re
from dataclasses import replace
from typing import Any

from tuisched.errors import TuischedError
from tuisched.formats.workbook import sheets
from tuisched.formats.workbook.book import Book, Row
from tuisched.formats.workbook.schema import Column, Sheet, Written
from tuisched.formats.workbook.values import yes_no_text, yes_or_no
from tuisched.language import Phrase, tr
from tuisched.model.settings import Settings
from tuisched.model.text import shown, suggestion

_FIELDS = Sheet(
    "settings",
    sheets.SETTINGS.title,
    "",
    (
        Column("school_name", Phrase("School", "Sekolah"), "nama sekolah, madrasah, nama madrasah"),
        Column("spread_blocks", Phrase("Blocks on different days", "Blok di hari berbeda")),
        Column("cross_breaks", Phrase("Blocks may cross a break", "Blok boleh terpotong istirahat")),
        Column("title", Phrase("Title", "Judul")),
        Column("term", Phrase("Term", "Semester"), "tahun pelajaran, tahun ajaran"),
        Column("place", Phrase("Place", "Tempat"), "kota"),
        Column("signed_on", Phrase("Signed on", "Tanggal tanda tangan"), "date, tanggal"),
        Column("head_title", Phrase("Head's title", "Jabatan kepala"), "jabatan"),
        Column("head_name", Phrase("Head's name", "Nama kepala"), "kepala sekolah, kepala madrasah, head"),
        Column("head_nip", Phrase("Head's NIP", "NIP kepala"), "nip"),
        Column("term_start", Phrase("Term starts", "Awal semester")),
        Column("term_end", Phrase("Term ends", "Akhir semester")),
        Column("time_zone", Phrase("Time zone", "Zona waktu")),
    ),
)
_DATES = ("signed_on", "term_start", "term_end")
_ZONES = {"WIB": "Asia/Jakarta", "WITA": "Asia/Makassar", "WIT": "Asia/Jayapura"}


def read_settings(book: Book, settings: Settings) -> Settings:
    """Those that the sheet does not list stay as in `settings`."""
    values: dict[str, Any] = {}
    for row in book.rows(sheets.SETTINGS):
        name = row.require("setting")
        if field := _FIELDS.column_named(name):
            values[field.key] = _value(row, field.key)
        elif name:
            name, hint = shown(name), suggestion(name, (str(field.title) for field in _FIELDS.columns))
            row.warn("setting", tr(f"There is no setting {name}.{hint}", f"Tidak ada pengaturan {name}.{hint}"))
    return replace(settings, **values)


def settings_sheet(settings: Settings) -> Written:
    values = ((field.title, getattr(settings, field.key)) for field in _FIELDS.columns)
    rows = [
        {"setting": str(title), "value": yes_no_text(value) if isinstance(value, bool) else value}
        for title, value in values
    ]
    return Written(sheets.SETTINGS, rows)


def _value(row: Row, key: str) -> object:
    default = getattr(Settings(), key)
    if isinstance(default, bool):
        return row.read("value", yes_or_no, default)
    if key in _DATES:
        return row.read("value", _date, "")
    return row.read("value", _zone, default) if key == "time_zone" else row["value"]


def _date(text: str) -> str:
    """13/07/2026 is clear; 06/07/2026 is not."""
    numbers = [int(part) for part in re.split(r"[-/.]", text) if re.fullmatch(r"[0-9]{1,4}", part)]
    if len(numbers) == 3 and (numbers[0] > 12 or numbers[0] == numbers[1]) and max(numbers) > 1900:
        try:
            return datetime.date(*(numbers if numbers[0] > 1900 else reversed(numbers))).isoformat()
        except ValueError:
            pass
    name = shown(text)
    raise TuischedError(
        tr(
            f"{name} is not a clear date. Write it like 2026-07-13.",
            f"{name} bukan tanggal yang jelas. Tulis seperti 2026-07-13.",
        )
    )


def _zone(text: str) -> str:
    from zoneinfo import ZoneInfo

    name = _ZONES.get(text.upper(), text)
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        name = shown(text)
        raise TuischedError(
            tr(f"{name} is not a time zone such as Asia/Jakarta.", f"{name} bukan zona waktu seperti Asia/Jakarta.")
        ) from None
    return name
