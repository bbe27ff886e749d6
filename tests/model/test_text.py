import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tuisched.errors import TuischedError
from tuisched.language import TEACHERS
from tuisched.model.entities import Teacher
from tuisched.model.lookup import Lookup
from tuisched.model.text import clean_name, name_key, names_alike, quote, split_at, unquote


def test_a_name_loses_control_characters_and_stray_spaces():
    assert clean_name(" Sari\x1b[31m \u202e\tUtami\xa0\n") == "Sari[31m Utami"


@given(st.text())
def test_a_clean_name_has_no_controls_and_stays_as_it_is(text):
    name = clean_name(text)
    assert not any(unicodedata.category(letter) == "Cc" for letter in name)
    assert clean_name(name) == name


def test_keys_ignore_case_and_dots_but_not_signs_or_numbers():
    assert name_key("Sari, S.Pd.") == name_key("SARI S.Pd")
    assert len({name_key(name) for name in ("1.11", "11.1", "C", "C++", "C#")}) == 5


def test_spellings_are_alike_and_numbered_names_are_not():
    assert names_alike("Bayu Santosa, S.Ag.", "Bayu Santoso")
    assert not names_alike("Guru 1", "Guru 11")
    assert not names_alike("Ekonomi I", "Ekonomi II")


@given(st.lists(st.text(), max_size=4))
def test_quoted_names_survive_joining(names):
    assert [unquote(part) for part in split_at("; ".join(map(quote, names)), ";")] == names


def test_namesakes_are_told_apart_by_code_or_number():
    lookup = Lookup(TEACHERS, [Teacher(1, "Sari", "S1"), Teacher(2, "Sari", "S2"), Teacher(3, "Budi")])
    assert (lookup.find("s2"), lookup.find(lookup.text(1)), lookup.find("BUDI")) == (2, 1, 3)
    with pytest.raises(TuischedError, match="More than one teacher"):
        lookup.find("Sari")
    with pytest.raises(TuischedError, match="Did you mean 'Budi'"):
        lookup.find("Budy")
