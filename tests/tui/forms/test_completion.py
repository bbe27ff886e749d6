import pytest

from tuisched.tui.forms.completion import offer_for
from tuisched.tui.forms.field import Field, Suggestion

NAMES = ("Sari Dewi, S.Pd.", "Praktek Bahasa Inggris", "Qur'an", "XII", "X-10")
KNOWN = [*map(Suggestion, NAMES), Suggestion("Matematika", code="MTK")]


@pytest.mark.parametrize(
    ("typed", "taken"),
    [
        ("sa", "Sari Dewi, S.Pd."),
        ("dewi", "Sari Dewi, S.Pd."),
        ("quran", "Qur'an"),
        ("mtk", "Matematika"),
        ("Budi + sa", "Budi + Sari Dewi, S.Pd."),
        ("Bahasa Inggris", "Bahasa Inggris"),
        ("XI", "XI"),
        ("X-1", "X-1"),
    ],
)
def test_enter_completes_an_unfinished_name_and_keeps_a_new_one(typed, taken):
    assert offer_for(Field("", "", separators="+", creates=True), KNOWN, typed, "new").completed == taken
