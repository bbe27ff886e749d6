"""What the export form asks for each format, and what its answers mean."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import platformdirs

from tuisched.errors import TuischedError
from tuisched.formats.export_options import PAPERS, PART_OF_KIND, PARTS, ExportOptions, Owner, all_owners
from tuisched.formats.exports import ENDINGS, WHOLE_SCHOOL_ENDINGS, file_stem
from tuisched.formats.output import PRINTED_ENDINGS
from tuisched.formats.owner_names import KINDS, owner_named, owner_text
from tuisched.language import Phrase, tr
from tuisched.model.school import School
from tuisched.model.text import split_at
from tuisched.project.editing.settings import ENTRIES
from tuisched.tui.forms.field import YES_NO, Field, Suggestion, Values

_PAGES: dict[str, str | Phrase] = {"": Phrase("All", "Semua"), **PARTS}
_FILES: dict[str, str | Phrase] = {
    "": Phrase("one", "satu"),
    "teachers": Phrase("per teacher", "per guru"),
    "classes": Phrase("per class", "per kelas"),
    "rooms": Phrase("per room", "per ruang"),
}
_PRINTED_SETTINGS = ("title", "school_name", "term", "place", "signed_on", "head_title", "head_name", "head_nip")
_CALENDAR_SETTINGS = ("term_start", "term_end", "time_zone")


def export_fields(school: School, ending: str, texts: dict[str, str]) -> list[Field]:
    """`texts` are the answers to start from."""
    found = [*_option_fields(school, ending), *_setting_fields(school, ending), _file_field(ending)]
    return [replace(field, text=texts.get(field.name, field.text)) for field in found]


def first_file(school: School, project: Path) -> str:
    documents = platformdirs.user_documents_path()
    folder = documents if documents.is_dir() else Path.cwd()
    return str(folder / (file_stem(school.settings.school_name) or file_stem(project.stem) or "timetable"))


def path_of(text: str, ending: str) -> Path:
    path = Path(os.path.expanduser(text.strip('"'))).absolute()  # noqa: PTH111 - never raises
    if os.path.isdir(path) or text.endswith(("/", os.sep)):  # noqa: PTH112 - never raises
        raise TuischedError(tr("That is a folder. Add a name for the file.", "Itu folder. Tambahkan nama berkasnya."))
    if not os.path.isdir(path.parent):  # noqa: PTH112
        raise TuischedError(tr(f"There is no folder {path.parent}.", f"Folder {path.parent} tidak ada."))
    return path.with_suffix(ending) if path.suffix.lower() in ENDINGS else path.with_name(path.name + ending)


def owners_in(school: School, text: str) -> tuple[Owner, ...]:
    return tuple(dict.fromkeys(owner_named(school, name) for name in split_at(text, ";")))


def options_of(school: School, values: Values) -> ExportOptions:
    owners, files = owners_in(school, values.get("whose", "")), values.get("files", "")
    part = files or values.get("pages", "")
    if files:  # the class in view, which the form starts with, must not stand in the way of "per teacher"
        owners = tuple(owner for owner in owners if PART_OF_KIND[owner.kind] == files)
    return ExportOptions(
        parts=(part,) if part else (),
        owners=owners,
        paper=values.get("paper", "A4"),
        colour=values.get("colour") != "no",
        separate=bool(files),
        byte_order_mark=True,  # a CSV file made by hand is opened in Excel
    )


def changed_settings(school: School, values: Values) -> dict[str, str]:
    names = (name for name in (*_PRINTED_SETTINGS, *_CALENDAR_SETTINGS) if name in values)
    return {name: values[name] for name in names if values[name] != getattr(school.settings, name)}


def _option_fields(school: School, ending: str) -> Iterator[Field]:
    if ending in PRINTED_ENDINGS:
        hint = Phrase(
            "The wall sheet has all classes side by side. Classes, teachers and rooms get a page each.",
            "Jadwal induk memuat semua kelas berdampingan. Tiap kelas, guru dan ruang mendapat satu halaman.",
        )
        yield Field("pages", Phrase("Pages", "Halaman"), hint=hint, choices=_PAGES)
    if ending not in WHOLE_SCHOOL_ENDINGS:
        yield Field(
            "whose",
            Phrase("Whose", "Untuk"),
            hint=Phrase(
                "Empty: the whole school. Or type a class, teacher or room; for several, write them like 7A; 7B.",
                "Kosong: seluruh sekolah. Atau ketik kelas, guru atau ruang; bila beberapa, tulis seperti 7A; 7B.",
            ),
            suggest=lambda: [
                Suggestion(owner_text(school, owner), owner.name(school), str(KINDS[owner.kind]))
                for owner in all_owners(school)
            ],
            separators=";",
        )
        hint = Phrase(
            "A file each is for sending people their own. The name is added to the file's.",
            "Berkas terpisah cocok untuk dikirim ke tiap orang. Namanya ditambahkan pada nama berkas.",
        )
        yield Field("files", Phrase("Files", "Berkas"), hint=hint, choices=_FILES)
    if ending in PRINTED_ENDINGS:
        hint = Phrase(
            "F4 is folio, 215 × 330 mm. Larger paper holds more classes on a sheet.",
            "F4 adalah folio, 215 × 330 mm. Kertas yang lebih besar memuat lebih banyak kelas.",
        )
        yield Field("paper", Phrase("Paper", "Kertas"), hint=hint, choices={paper: paper for paper in PAPERS})
        hint = Phrase("No: saves ink, and suits photocopies.", "Tidak: hemat tinta, dan cocok untuk fotokopi.")
        yield Field("colour", Phrase("Colour", "Berwarna"), "yes", hint=hint, choices=YES_NO)


def _setting_fields(school: School, ending: str) -> Iterator[Field]:
    names = _PRINTED_SETTINGS if ending in PRINTED_ENDINGS else _CALENDAR_SETTINGS if ending == ".ics" else ()
    entries = {entry.name: entry for entry in ENTRIES}
    for name in names:
        entry = entries[name]
        yield Field(name, entry.label, getattr(school.settings, name), entry.hint, more=name in _PRINTED_SETTINGS)


def _file_field(ending: str) -> Field:
    hint = Phrase(f"The folder and the name. It ends in {ending}.", f"Folder dan namanya. Akhirannya {ending}.")
    return Field("file", Phrase("Save as", "Simpan sebagai"), hint=hint, required=True)
