"""The place for the head's signature."""

from __future__ import annotations

from datetime import date

from tuisched.formats.printing.content import Line, line, one_line
from tuisched.language import tr
from tuisched.model.settings import Settings

_TO_FILL_IN = "." * 24


def signature(settings: Settings) -> tuple[Line, ...]:
    """What the project does not say is left as dots, to be written in."""
    when = date_in_words(settings.signed_on) or _TO_FILL_IN
    name, number = one_line(settings.head_name), one_line(settings.head_nip)
    if not number.upper().startswith(("NIP", "NIY", "NIDN", "NBM", "NUPTK")):
        # A head without a number, as in many private schools, gets no line for it.
        number = f"NIP. {number or _TO_FILL_IN}" if number or not name else ""
    return (
        line(f"{settings.place or _TO_FILL_IN}, {when}"),
        line(settings.head_title or tr("Head of School", "Kepala Sekolah")),
        *[Line("")] * 3,
        Line(name, bold=True, underline=True) if name else Line(_TO_FILL_IN * 2),
        Line(number),
    )


def date_in_words(text: str) -> str:
    """Text that is no ISO date stays as it is."""
    try:
        day = date.fromisoformat(text.strip())
    except ValueError:
        return text.strip()
    months = tr(
        "January February March April May June July August September October November December",
        "Januari Februari Maret April Mei Juni Juli Agustus September Oktober November Desember",
    )
    return f"{day.day} {months.split()[day.month - 1]} {day.year}"
