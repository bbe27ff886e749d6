import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tuisched.errors import TuischedError
from tuisched.formats.workbook.class_lists import parse_classes
from tuisched.formats.workbook.values import block_lengths, whole_number
from tuisched.limits import MAX_HOURS_PER_LESSON


@pytest.mark.parametrize("text", ["4", "4 JP", "4jp", "4,0", "4.00", "4 jam/minggu", "'4"])
def test_four(text):
    assert whole_number(text) == 4


@pytest.mark.parametrize("text", ["4,5", "-4", "empat", "4 5", "1.000", "1e99", "nan"])
def test_not_a_whole_number(text):
    with pytest.raises(TuischedError):
        whole_number(text)


@pytest.mark.parametrize("text", ["2+2+1", "2,2,1", "2 - 2 - 1", "2 2 1", "2x2+1", "2 JP + 2 JP + 1 JP", "(2, 2, 1)"])
def test_blocks(text):
    assert block_lengths(text) == (2, 2, 1)


def test_blocks_that_excel_made_a_number_or_a_date_of():
    assert (block_lengths("2.1"), block_lengths("3.0"), block_lengths("0")) == ((2, 1), (3,), ())
    with pytest.raises(TuischedError, match="date"):
        block_lengths("2001-02-02")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("7A, 7B", "7A|7B"),
        ("7A,B,C", "7A|7B|7C"),
        ("7A & 7B", "7A|7B"),
        ("7A, 7B, dan 7C", "7A|7B|7C"),
        ("VII A-D", "VII A|VII B|VII C|VII D"),
        ("7A s/d 7C", "7A|7B|7C"),
        ("XI A–B, E–F", "XI A|XI B|XI E|XI F"),
        ("VII-A - VII-C", "VII-A|VII-B|VII-C"),
        ("X IPA 1-3", "X IPA 1|X IPA 2|X IPA 3"),
        ("X-1, X-2", "X-1|X-2"),
        ("7.1-7.3", "7.1|7.2|7.3"),
        ("IX A, X", "IX A|X"),
        ("7ABC", "7A|7B|7C"),
        ("VII ABC, VIII AB", "VII A|VII B|VII C|VIII A|VIII B"),
        ("VII (A, B)", "VII A|VII B"),
        ("7A/7B", "7A|7B"),
        ("7A 7B 8A", "7A|7B|8A"),
        ("VII A VII B", "VII A|VII B"),
        ("7.1 7.2", "7.1|7.2"),
        ("7 A,B 8 A,B", "7 A|7 B|8 A|8 B"),
    ],
)
def test_loose_lists(text, expected):
    assert parse_classes(text) == ([[name] for name in expected.split("|")], True)


@pytest.mark.parametrize(
    "name", ["VII-A", "X-1", "7-9", "Kelas 7-9", "TI-3", "TI1-2", "X-IPA-2", "Akuntansi & Keuangan 1", "IF-A", '"7A-C"']
)
def test_single_names(name):
    assert parse_classes(name) == ([[name]], False)


def test_joint_and_separate_lessons():
    assert parse_classes("7A + 7B; 7C") == ([["7A", "7B"], ["7C"]], False)
    assert parse_classes("7A-C", known={"7A-C"}.__contains__) == ([["7A-C"]], False)


def texts(*pieces):
    return st.one_of(st.text(), st.lists(st.sampled_from([*pieces, " ", "-", ",", "+", "²", "٣"])).map("".join))


@given(texts("7", "A", "D", "ß", "XI", ";", "–", '"', "99", "&", "."))
def test_any_class_list_gives_names_or_our_error(text):
    with contextlib.suppress(TuischedError):
        assert all(names and all(names) for names in parse_classes(text).lessons)


@given(texts("2", "0", "99", "x", ".", "JP", "("))
def test_any_blocks_give_lengths_or_our_error(text):
    with contextlib.suppress(TuischedError):
        lengths = block_lengths(text)
        assert all(length > 0 for length in lengths) and sum(lengths) <= MAX_HOURS_PER_LESSON
