import shutil
import subprocess
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.builder import lessons_of
from tests.formats.workbook.books import errors, read, spreadsheet
from tuisched.errors import TuischedError
from tuisched.folders import samples_folder
from tuisched.formats.tables.files import read_grids
from tuisched.limits import MAX_FILE_BYTES, MAX_ROWS

ROWS = [["Guru", "Mapel", "Kelas", "JP"], ["André, S.Pd.", "Qur’an", "7A", 4], ["Sari, M.A., M.Pd.", "IPA", "7B", 2]]
EXPECTED = [tuple(row) for row in ROWS[1:]]
SHEET = "xl/worksheets/sheet1.xml"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(("delimiter", "line_end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r")])
def test_csv_as_spreadsheets_save_it(tmp_path, encoding, delimiter, line_end):
    lines = (delimiter.join(f'"{cell}"' if delimiter in str(cell) else str(cell) for cell in row) for row in ROWS)
    (tmp_path / "a.csv").write_bytes(line_end.join(lines).encode(encoding))
    assert lessons_of(read(tmp_path / "a.csv").plan) == EXPECTED


def test_another_code_page_can_be_named(tmp_path):
    (tmp_path / "a.csv").write_bytes("Teacher,Subject,Class,Hours\nأحمد,IPA,7A,2".encode("cp1256"))
    assert "Windows-1252" in read(tmp_path / "a.csv").problems[0].message
    assert lessons_of(read(tmp_path / "a.csv", encoding="cp1256").plan)[0][0] == "أحمد"


def test_one_stray_byte_does_not_garble_a_utf8_file(tmp_path):
    (tmp_path / "a.csv").write_bytes("Guru,Mapel,Kelas,JP\nAndré Noël,Qur’an,7A,2\n".encode() + b"Ren\xe9,IPA,7A,2")
    assert "a.csv, row 3: a character is not UTF-8" in errors(tmp_path / "a.csv")[0]


def test_csv_pasted_from_a_chat(tmp_path):
    (tmp_path / "a.csv").write_text("```csv\nGuru,Mapel,Kelas,JP\nSari,IPA,7A,2\n```\n", encoding="utf-8")
    source = read(tmp_path / "a.csv")
    assert (lessons_of(source.plan), len(source.problems)) == ([("Sari", "IPA", "7A", 2)], 1)  # of the default week


@pytest.mark.parametrize(
    ("row", "cause"), [('"Sari,IPA,7A,2\nBudi,IPS,7A,2', "never closed"), ("Sari, S.Pd.,IPA,7A,2", "5 cells")]
)
def test_a_broken_csv_row_is_named(tmp_path, row, cause):
    (tmp_path / "a.csv").write_text(f"Teacher,Subject,Class,Hours\n{row}\n", encoding="utf-8")
    (message,) = errors(tmp_path / "a.csv")
    assert "a.csv, row 2" in message and cause in message


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice to save .xls and .ods")
@pytest.mark.parametrize("ending", ["xls", "ods"])
def test_other_spreadsheet_formats_with_merged_cells_and_real_times(tmp_path, ending):
    from datetime import time

    week = [["Hari", "Jam", "Mulai", "Selesai"], ["Senin", 1, time(7, 15), time(8)]]
    rows = [*ROWS[:2], [None, "IPS", "7A", "=1+1"], ROWS[2], [*ROWS[2][:2], "7C", 2]]
    source = spreadsheet(tmp_path, {"Tugas": rows, "Jam": week}, ["A2:A3"])
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", ending, "--outdir", tmp_path, source]
    subprocess.run(command, check=True, capture_output=True)
    plan = read(source.with_suffix(f".{ending}")).plan
    assert lessons_of(plan)[:2] == [EXPECTED[0], ("André, S.Pd.", "IPS", "7A", 2)]
    assert plan.school.week.days[0].periods[0].start == 7 * 60 + 15


def changed(path, part, change):
    with zipfile.ZipFile(path) as old:
        parts = {name: old.read(name) for name in old.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for name, content in (parts | {part: change(parts.get(part))}).items():
            new.writestr(name, content)
    return path


def test_a_huge_declared_range_costs_nothing(tmp_path):
    path = changed(spreadsheet(tmp_path, {"L": ROWS}), SHEET, lambda xml: xml.replace(b"A1:D3", b"A1:XFD1048576"))
    assert lessons_of(read(path).plan) == EXPECTED


@pytest.mark.parametrize(("address", "unit"), [("D1048576", "rows"), ("XFD3", "columns"), ("ALA150000", "cells")])
def test_a_cell_far_away_is_refused(tmp_path, address, unit):
    path = spreadsheet(tmp_path, {"L": ROWS})
    changed(path, SHEET, lambda xml: xml.replace(b'r="D3"', f'r="{address}"'.encode()))
    assert f"{unit}, and the limit is" in errors(path)[0]


def test_repeated_cells_of_an_ods_file_are_counted_and_not_made(tmp_path):
    cell = '<table:table-cell table:number-columns-repeated="900" office:value-type="float" office:value="1"/>'
    row = f'<table:table-row table:number-rows-repeated="190000">{cell}</table:table-row>'
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
        archive.writestr("content.xml", f'<table:table table:name="L">{row}</table:table>')
    assert "cells, and the limit is" in errors(tmp_path / "a.ods")[0]


def test_entities_are_not_expanded(tmp_path):
    doctype = b'<!DOCTYPE w [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><worksheet'
    path = changed(spreadsheet(tmp_path, {"L": ROWS}), SHEET, lambda xml: xml.replace(b"<worksheet", doctype, 1))
    assert "XML entities" in errors(path)[0]


def test_entities_are_not_expanded_in_an_ods_file(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
        archive.writestr("content.xml", '<!DOCTYPE w [<!ENTITY a "aaaa">]><w>&a;</w>')
    assert "XML entities" in errors(tmp_path / "a.ods")[0]


def test_size_limits(tmp_path, monkeypatch):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1_000_000)
    assert "the limit is 50 MB" in errors(tmp_path / "big.csv")[0]
    (tmp_path / "long.csv").write_text("a,b\n" * (MAX_ROWS + 1), encoding="utf-8")
    assert "rows, and the limit is" in errors(tmp_path / "long.csv")[0]
    monkeypatch.setattr("tuisched.formats.tables.survey.MAX_UNPACKED_BYTES", 1_000_000)
    path = changed(spreadsheet(tmp_path, {"L": ROWS}), "filler", lambda _: b" " * 2_000_000)
    assert "once unpacked" in errors(path)[0]


def test_a_formula_without_its_result_is_not_taken_for_an_empty_cell(tmp_path):
    (message,) = errors(spreadsheet(tmp_path, {"L": [*ROWS, ["=A2", "IPS", "7A", 2]]}))
    assert "row 4, column A (Guru)" in message and "formula" in message


@given(st.data())
def test_a_damaged_file_gives_grids_or_our_error(tmp_path, data):
    whole = (samples_folder() / "mts.xlsx").read_bytes()
    at, junk = data.draw(st.integers(0, len(whole))), data.draw(st.binary(max_size=20))
    path = tmp_path / data.draw(st.sampled_from(["a.xlsx", "a.csv", "a.xls"]))
    damaged = [whole[:at], whole[:at] + junk + whole[at + len(junk) :], junk, b"\xd0\xcf\x11\xe0" + junk]
    path.write_bytes(data.draw(st.sampled_from(damaged)))
    try:
        grids, _ = read_grids(path)
    except TuischedError as error:
        assert path.name in str(error)
    else:
        assert all(isinstance(cell, str) for grid in grids for row in grid.rows.values() for cell in row)
