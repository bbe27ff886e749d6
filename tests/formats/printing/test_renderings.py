import shutil
import subprocess
from html.parser import HTMLParser

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from benchmarks.schools import full_school
from tests.builder import Builder
from tests.formats.printing.schools import AWKWARD_NAMES, awkward_school, small_school
from tuisched.errors import TuischedError
from tuisched.formats.export_options import ExportOptions, Owner
from tuisched.formats.exports import export
from tuisched.formats.output import is_printed_sheet
from tuisched.formats.printing import fonts, xlsx
from tuisched.formats.printing.tables import TitledTable, table_sections, write_tables
from tuisched.formats.sources import read_source
from tuisched.model.plan import Plan
from tuisched.model.settings import Settings

ON_ONE_LINE = [name.replace("\n", " ") for name in AWKWARD_NAMES]


class Markup(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.texts, self.attributes = set(), set(), []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.attributes += attrs

    def handle_data(self, data):
        self.texts.add(data)


def pdf_pages(path):
    return [page.extract_text() for page in PdfReader(path).pages]


def one_lesson(teacher):
    school = Builder(days=1, periods=1)
    school.place(school.lesson(teacher, "IPA", "7A", 1), 0, 0)
    return school.plan


@pytest.mark.parametrize(("paper", "points"), [("A4", (595, 842)), ("F4", (609, 935)), ("A3", (842, 1191))])
def test_the_pdf_has_each_page_on_the_paper_asked_for(tmp_path, paper, points):
    assert export(small_school().plan, tmp_path / "a.pdf", ExportOptions(paper=paper)) == []
    pages = PdfReader(tmp_path / "a.pdf").pages
    assert {tuple(sorted(map(round, page.mediabox[2:]))) for page in pages} == {points}
    assert [page.extract_text().splitlines()[0] for page in pages] == [
        *("Jadwal KBM", "Class 7A", "Class 7B", "Arif Wibowo, S.Pd.", "Bunga Lestari", "Cahyo", "Room Lab IPA"),
        *("Teachers' hours", "Teachers' load against cap", "Room use per week", "Waiting time per class"),
    ]


def test_the_pdf_keeps_awkward_names(tmp_path):
    export(awkward_school().plan, tmp_path / "a.pdf", ExportOptions(parts=("teachers",)))
    assert [page.splitlines()[0] for page in pdf_pages(tmp_path / "a.pdf")] == ON_ONE_LINE


def test_arabic_and_chinese_need_no_font_from_the_computer_and_others_are_reported(tmp_path, monkeypatch):
    monkeypatch.setattr(fonts, "system_font_folders", list)
    (warning,) = export(
        one_lesson("王小明 + محمد + Иван + Made ᬩ"), tmp_path / "a.pdf", ExportOptions(parts=("teachers",))
    )
    assert '"Made ᬩ"' in warning.message
    assert "BALINESE LETTER BA" in warning.message
    chinese, arabic, russian, _ = (page.splitlines()[0] for page in pdf_pages(tmp_path / "a.pdf"))
    assert (chinese.replace("\0", "").strip(), set(arabic.strip()), russian.strip()) == ("王小明", set("محمد"), "Иван")


def test_a_damaged_font_on_the_computer_is_passed_over(tmp_path, monkeypatch):
    (tmp_path / "broken.ttf").write_bytes(b"not a font")
    monkeypatch.setattr(fonts, "system_font_folders", lambda: [tmp_path])
    assert fonts.spare_fonts({"ᬩ", "é"}) == ([], {"ᬩ"})


def test_the_workbook_prints_first_and_imports_as_the_same_project(tmp_path):
    plan = small_school().plan
    export(plan, tmp_path / "a.xlsx", ExportOptions(paper="F4"))
    book = load_workbook(tmp_path / "a.xlsx")
    wall = book.worksheets[0]
    assert (wall.title, wall["A1"].value, wall.page_setup.paperSize) == ("» Wall sheet", "Jadwal KBM", 14)
    assert wall.sheet_properties.pageSetUpPr.fitToPage
    assert "$A$1:" in wall.print_area
    source = read_source(tmp_path / "a.xlsx")
    assert (source.plan, list(source.problems)) == (plan, [])


def test_a_teachers_own_workbook_carries_no_other_data(tmp_path):
    export(small_school().plan, tmp_path / "a.xlsx", ExportOptions(owners=(Owner("teacher", 1),)))
    assert load_workbook(tmp_path / "a.xlsx").sheetnames == ["» Arif Wibowo, S.Pd."]


def test_the_workbook_has_no_formulas_and_lawful_sheet_names(tmp_path):
    school = awkward_school()
    school.lesson("😀" * 20 + "\x07", "IPA", "x" * 28 + "'s", 1)
    export(school.plan, tmp_path / "a.xlsx")
    book = load_workbook(tmp_path / "a.xlsx")
    cells = [cell for sheet in book if is_printed_sheet(sheet.title) for row in sheet for cell in row]
    assert "f" not in {cell.data_type for cell in cells}
    assert {cell.value for cell in cells} >= {*ON_ONE_LINE, "=SUM(A1)"}
    assert all(len(name.encode("utf-16-le")) <= 62 and not name.endswith("'") for name in book.sheetnames)


def test_many_pages_share_a_sheet_with_breaks_between(tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx, "MOST_TABS", 2)
    export(small_school().plan, tmp_path / "a.xlsx", ExportOptions(parts=("teachers",)))
    (sheet,) = load_workbook(tmp_path / "a.xlsx")
    assert [sheet.cell(cut.id + 1, 1).value for cut in sheet.row_breaks.brk] == ["Bunga Lestari", "Cahyo"]


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_prints_the_workbook_on_the_same_pages_as_the_pdf(tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx, "MOST_TABS", 2)
    for name in ("book.xlsx", "own.pdf"):
        export(full_school(4, 1), tmp_path / name, ExportOptions(parts=("wall", "classes", "reports")))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "book.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=240)
    theirs, ours = (pdf_pages(tmp_path / name) for name in ("book.pdf", "own.pdf"))
    assert len(theirs) == len(ours)
    assert all(own.splitlines()[0] in page for page, own in zip(theirs, ours, strict=True))


def test_the_web_page_stands_alone_and_keeps_names_as_text(tmp_path):
    school = awkward_school()
    school.lesson('"><script>alert(1)</script>', "IPA", "7A", 1)
    export(school.plan, tmp_path / "a.html")
    page = Markup(tmp_path / "a.html")
    assert page.texts >= {*ON_ONE_LINE, '"><script>alert(1)</script>'}
    assert not page.tags & {"script", "link", "img"}
    links = {value for name, value in page.attributes if name in ("href", "src")}
    assert links == {f"#{value}" for name, value in page.attributes if name == "id"}


def test_a_long_and_wide_table_repeats_its_header_and_first_column(tmp_path):
    header = ["Name", *(f"Column-{number}" for number in range(30))]
    rows = [[f"Person-{number}.", *range(30)] for number in range(60)]
    write_tables(tmp_path / "a.pdf", [TitledTable("Piket", header, rows)], Settings())
    pages = pdf_pages(tmp_path / "a.pdf")
    assert len(pages) > 2
    assert all("Name" in page and "Person-" in page for page in pages)
    assert any("Column-29" in page and "Person-59." in page for page in pages)


def test_a_table_a_little_too_wide_turns_the_page_and_stays_whole():
    for letters in range(10, 20):
        table = TitledTable("Piket", ["Hari"] * 7, [["n" * letters] * 7])
        assert len(table_sections(table, Settings(), "A4")) == 1


def test_nothing_to_print_writes_nothing(tmp_path):
    with pytest.raises(TuischedError, match="nothing to print"):
        export(Plan(), tmp_path / "a.pdf")
    assert not (tmp_path / "a.pdf").exists()
