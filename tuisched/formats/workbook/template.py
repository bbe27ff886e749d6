"""A workbook to fill in. Its examples stand on the first sheet, where they cannot be imported by mistake."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from tuisched.errors import TuischedError
from tuisched.formats.output import write_book
from tuisched.formats.tables.grid import column_letter
from tuisched.formats.workbook import sheets
from tuisched.formats.workbook.plan_rows import plan_sheets
from tuisched.formats.workbook.schema import Sheet, Written
from tuisched.formats.workbook.writer import add_sheet, new_book, put_text, written_columns
from tuisched.language import Phrase, tr
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.times import WEEKDAYS
from tuisched.model.week import Day, Period, Week
from tuisched.rules.catalogue import OFFERED

_LIST_ROWS = 2000
_WIDE = frozenset({"teacher", "subject", "name", "rule", "for", "when", "unavailable"})
_LINE = Side(style="thin", color="BBBBBB")
_BOX = Border(_LINE, _LINE, _LINE, _LINE)

# For each sheet: what it is for, and example rows with "," between cells. "~" stands for a comma.
_GUIDE: dict[Sheet, tuple[Phrase, tuple[str, ...]]] = {
    sheets.LESSONS: (
        Phrase(
            "The only sheet that you must fill in. 'A + B' teach together; 'A | B' lets the solver choose one. "
            "'7A; 7B' is one lesson each; '7A + 7B' is one joint lesson. Blocks and Room may stay empty.",
            "Satu-satunya lembar yang wajib diisi. 'A + B' mengajar bersama; 'A | B' dipilih salah satu. '7A; 7B' "
            "satu pelajaran tiap kelas; '7A + 7B' satu pelajaran gabungan. Blok dan Ruang boleh kosong.",
        ),
        (
            "Sari Utami~ S.Pd.,Matematika,7A; 7B,5,2+2+1",
            "Budi Hartono + Rina Melati,PJOK,7A + 7B,2,,Lapangan",
            "Dodi Firmansyah | Rina Melati,IPA,7A,4,,tag:lab",
        ),
    ),
    sheets.PERIODS: (
        Phrase(
            "The days and bell times, filled with a usual week. Any text under Type names a break or an assembly.",
            "Hari dan waktu bel, berisi minggu yang lazim. Teks di kolom Jenis berarti istirahat atau upacara.",
        ),
        ("{0},1,07:00,07:40", "{0},,09:40,10:00,Istirahat"),
    ),
    sheets.TEACHERS: (
        Phrase(
            "Codes for the wall sheet, and when teachers cannot teach.",
            "Kode untuk jadwal induk, dan kapan guru berhalangan.",
        ),
        ("SU,Sari Utami~ S.Pd.,{2}; {0} 1-2,24", "BH,Budi Hartono,{4} 10:00-14:00"),
    ),
    sheets.CLASSES: (
        Phrase(
            "Sizes, and groups that are a part of a class.",
            "Jumlah siswa, dan kelompok yang menjadi bagian suatu kelas.",
        ),
        ("7A,32", "7A putri,17,7A"),
    ),
    sheets.SUBJECTS: (
        Phrase("Short codes, and tags that rules can be for.", "Kode singkat, dan label yang bisa dipakai aturan."),
        ("MTK,Matematika,ujian",),
    ),
    sheets.ROOMS: (
        Phrase("Only rooms that lessons have to share.", "Hanya ruang yang dipakai bergantian."),
        ("Lab IPA,36,Gedung B,lab", "Lapangan,,,,{4}"),
    ),
    sheets.RULES: (
        Phrase(
            "An empty Weight makes a must. A number makes a wish: the higher, the more it counts.",
            "Bobot kosong berarti keharusan. Angka berarti keinginan: makin besar, makin diutamakan.",
        ),
        ("only-in,subject:PJOK,,1-4,10", "max-periods-per-day,teachers,8", "not-back-to-back,tag:ujian,,,5"),
    ),
    sheets.PINS: (
        Phrase("Blocks that must stay where you put them.", "Blok yang harus tetap di tempat pilihan Anda."),
        ("7A,Matematika,{1},3-4",),
    ),
}


def write_template(path: Path) -> None:
    if path.suffix.lower() != ".xlsx":
        raise TuischedError(tr(f"The name {path} must end in .xlsx.", f"Nama {path} harus berakhiran .xlsx."))
    if path.exists():
        raise TuischedError(
            tr(
                f"{path} exists already, and may hold your data. Choose another name.",
                f"{path} sudah ada dan mungkin berisi data Anda. Pilih nama lain.",
            )
        )
    book = new_book()
    guide = book.create_sheet(str(sheets.ABOUT.title))
    for written in plan_sheets(Plan(School(_usual_week()))):
        page = add_sheet(book, written)
        for position, column in enumerate(written_columns(written)):
            if column.key in _WIDE or (written.sheet, column.key) == (sheets.SETTINGS, "value"):
                page.column_dimensions[column_letter(position)].width = 30
    _add_drop_downs(book, _write_guide(guide))
    write_book(path, book)


def _usual_week() -> Week:
    periods, minute = [], 7 * 60
    for number in range(1, 9):
        periods.append(Period(str(number), minute, minute := minute + 40))
        if number == 4:
            periods.append(Period("", minute, minute := minute + 20, tr("Break", "Istirahat")))
    day = Day("", tuple(periods))
    return Week(tuple(replace(day, name=str(name)) for name in WEEKDAYS[:5]))


def _write_guide(page: Worksheet) -> str:
    """Returns the range that lists the rules."""
    page.sheet_view.showGridLines = False
    page.page_setup.orientation, page.page_setup.fitToHeight = "landscape", 0
    page.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr]
    for position, width in enumerate((34, 24, 24, 16, 14, 14, 12)):
        page.column_dimensions[column_letter(position)].width = width

    def line(row: int, text: str, font: Font) -> None:
        put_text(page, row, 1, text)
        page.merge_cells(start_row=row, start_column=1, end_row=row, end_column=7)
        page.cell(row, 1).font, page.cell(row, 1).alignment = font, Alignment(wrap_text=True, vertical="top")
        page.row_dimensions[row].height = 4 + 16 * (1 + len(text) // 125)

    heading = Font(bold=True, size=13)
    line(
        1,
        tr(
            "Fill in the sheets after this one, then import the file",
            "Isi lembar-lembar berikutnya, lalu impor berkas ini",
        ),
        heading,
    )
    line(
        2,
        tr("The rows here are examples, and are not imported.", "Baris di sini hanya contoh, dan tidak ikut diimpor."),
        Font(),
    )
    row = 4
    for sheet, (purpose, examples) in _GUIDE.items():
        line(row, str(sheet.title), heading)
        line(row + 1, str(purpose), Font())
        titles = [str(column.title) for column in written_columns(Written(sheet, []))]
        table = [titles, *(example.format(*WEEKDAYS).split(",") for example in examples)]
        for offset, texts in enumerate(table, row + 2):
            for position in range(len(titles)):
                cell = put_text(
                    page, offset, position + 1, texts[position].replace("~", ",") if position < len(texts) else ""
                )
                cell.border = _BOX
                if texts is titles:
                    cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="DDE7F0")
        row += len(table) + 3
    line(row, tr("All rules", "Semua aturan"), heading)
    for offset, kind in enumerate(OFFERED, row + 1):
        put_text(page, offset, 1, kind.name)
        put_text(page, offset, 2, str(kind.title))
    return f"'{page.title}'!$A${row + 1}:$A${row + len(OFFERED)}"


def _add_drop_downs(book: Workbook, rule_names: str) -> None:
    def letter(sheet: Sheet, key: str) -> str:
        return column_letter([column.key for column in written_columns(Written(sheet, []))].index(key))

    def names(sheet: Sheet) -> str:
        return f"'{sheet.title}'!${letter(sheet, 'name')}$2:${letter(sheet, 'name')}${_LIST_ROWS}"

    def words(*choices: object) -> str:
        return '"' + ",".join(map(str, choices)) + '"'

    days = words(*WEEKDAYS)
    for sheet, key, source in (
        (sheets.LESSONS, "teacher", names(sheets.TEACHERS)),
        (sheets.LESSONS, "subject", names(sheets.SUBJECTS)),
        (sheets.LESSONS, "class", names(sheets.CLASSES)),
        (sheets.LESSONS, "room", names(sheets.ROOMS)),
        (sheets.LESSONS, "blocks", words("1", "2", "3", "2+1", "2+2", "3+2", "2+2+1", "2+2+2", "3+3")),
        (sheets.PERIODS, "day", days),
        (sheets.PERIODS, "type", words(tr("Break", "Istirahat"), tr("Assembly", "Upacara"), tr("Prayer", "Salat"))),
        (sheets.TEACHERS, "unavailable", days),
        (sheets.RULES, "rule", rule_names),
        (sheets.RULES, "for", words("teachers", "classes", "teacher:", "class:", "subject:", "room:", "tag:")),
        (sheets.RULES, "weight", words(tr("must", "wajib"), 1, 5, 10, 50)),
        (sheets.PINS, "class", names(sheets.CLASSES)),
        (sheets.PINS, "subject", names(sheets.SUBJECTS)),
        (sheets.PINS, "day", days),
    ):
        # The lists only offer: "7A; 7B" and a name that is in no list are valid too.
        choice = DataValidation(type="list", formula1=source, allow_blank=True, showErrorMessage=False)
        choice.add(f"{letter(sheet, key)}2:{letter(sheet, key)}{_LIST_ROWS}")
        book[str(sheet.title)].add_data_validation(choice)
