"""Changing what holds for the whole project."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from zoneinfo import available_timezones

from tuisched.duties.dates import parse_date
from tuisched.errors import TuischedError
from tuisched.language import Phrase, tr
from tuisched.model.plan import Plan
from tuisched.model.text import shown, suggestion
from tuisched.project.editing.draft import Draft, Edit
from tuisched.project.editing.entry import Entry, plain, read_all, switch
from tuisched.project.editing.faults import FieldError
from tuisched.project.editing.refit import with_school

_INDONESIAN_ZONES = {"wib": "Asia/Jakarta", "wita": "Asia/Makassar", "wit": "Asia/Jayapura"}


def _date(name: str, label: Phrase, english: str, indonesian: str) -> Entry:
    hint = Phrase(f"{english} Such as 2027-07-12 or 12/7/2027.", f"{indonesian} Misalnya 2027-07-12 atau 12/7/2027.")
    return plain(name, label, lambda text: text and parse_date(text).isoformat(), hint=hint)


def _time_zone(text: str) -> str:
    zones = {zone.casefold(): zone for zone in available_timezones()} | _INDONESIAN_ZONES
    if text.casefold() not in zones:
        name, hint = shown(text), suggestion(text, zones.values())
        raise TuischedError(tr(f"There is no time zone {name}.{hint}", f"Tidak ada zona waktu {name}.{hint}"))
    return zones[text.casefold()]


def _printed(name: str, label: Phrase, english: str, indonesian: str) -> Entry:
    return plain(name, label, hint=Phrase(english, indonesian))


ENTRIES = (
    _printed("school_name", Phrase("School", "Sekolah"), "Heads every printed sheet.", "Menjadi kop setiap cetakan."),
    switch(
        "spread_blocks",
        Phrase("Blocks on different days", "Blok pada hari berbeda"),
        hint=Phrase(
            "Yes: a lesson's blocks fall on different days, as evenly as they can.",
            "Ya: blok suatu pelajaran jatuh pada hari berbeda, semerata mungkin.",
        ),
    ),
    switch(
        "cross_breaks",
        Phrase("Blocks may cross a break", "Blok boleh melewati istirahat"),
        hint=Phrase(
            "Yes: a block may run on after a break, which the solver avoids where it can. No: never.",
            "Ya: blok boleh berlanjut setelah istirahat, meski dihindari sebisanya. Tidak: tidak pernah.",
        ),
    ),
    _printed("title", Phrase("Title", "Judul"), "Above the printed timetable.", "Di atas jadwal yang dicetak."),
    _printed("term", Phrase("Term", "Semester"), "Such as: First term 2027/2028", "Misalnya: Ganjil 2027/2028"),
    _printed("place", Phrase("Signed at", "Tempat tanda tangan"), "The town.", "Nama kota atau kabupaten."),
    _date("signed_on", Phrase("Signed on", "Tanggal tanda tangan"), "Above the signature.", "Di atas tanda tangan."),
    _printed("head_title", Phrase("Head's title", "Jabatan kepala"), "Such as: Principal", "Misalnya: Kepala Madrasah"),
    _printed("head_name", Phrase("Head's name", "Nama kepala"), "Under the signature.", "Di bawah tanda tangan."),
    _printed("head_nip", Phrase("Head's NIP", "NIP kepala"), "The staff number, if any.", "Bila ada."),
    _date("term_start", Phrase("Term starts", "Awal semester"), "For calendars.", "Untuk kalender."),
    _date("term_end", Phrase("Term ends", "Akhir semester"), "For calendars.", "Untuk kalender."),
    plain(
        "time_zone",
        Phrase("Time zone", "Zona waktu"),
        _time_zone,
        required=True,
        offers="time zones",
        hint=Phrase(
            "For calendars: WIB, WITA, WIT, or a few letters of a city.",
            "Untuk kalender: WIB, WITA, WIT, atau beberapa huruf nama kota.",
        ),
    ),
)


def change_settings(plan: Plan, typed: Mapping[str, str]) -> Edit:
    settings = replace(plan.school.settings, **read_all(Draft(plan), ENTRIES, typed))
    dates = [name for name in ("term_end", "term_start") if name in typed]
    if dates and settings.term_end and settings.term_end < settings.term_start:
        raise FieldError(**{dates[0]: tr("The term would end before it starts.", "Akhir semester mendahului awalnya.")})
    label = tr("Changed the settings", "Pengaturan diubah")
    return Edit(with_school(plan, replace(plan.school, settings=settings)), label)
