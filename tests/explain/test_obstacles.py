from tests.builder import Builder, slots
from tuisched.model.week import Slot
from tuisched.project.obstacles import no_candidates, why_empty, why_unplaced
from tuisched.project.occupancy import Owner, Spot
from tuisched.project.proposal import Bench


def stuck():
    """7A is free on Senin 1-2 and Selasa 1-2."""
    school = Builder(days=2, periods=3)
    lab = (school.room("Lab"),)
    school.lesson("Irfan", "Seni", "7A", 2, (2,))
    school.lesson("Dewi", "IPA", "7A", 2, (2,), rooms=lab)
    school.lesson("Eko", "PJOK", "7A", 3, (3,))
    filler = school.lesson("Budi", "PAI", "7A", 2, (1, 1))
    school.place(filler, 0, 2)
    school.place(filler, 1, 2)
    school.place(school.lesson("Irfan", "Seni", "7C", 2, rooms=lab), 0, 0, 2, room=lab[0], pinned=True)
    school.teacher("Irfan", unavailable=slots(1, 0))
    school.rule("not-in", "subject:IPA", when=slots(1, 1))
    return school


def test_an_empty_slot_says_what_is_in_each_candidates_way():
    found = why_empty(Bench(stuck().plan), Spot(Owner("class", 1), Slot(0, 1)))
    assert [(why.title, *why.reasons) for why in found] == [
        ("Seni in 7A: 2 periods not placed.", "On Senin 1-2, Irfan teaches Seni in 7C (pinned)."),
        ("IPA in 7A: 2 periods not placed.", "On Senin 1-2, Lab is taken by Seni in 7C (pinned)."),
        (
            "PJOK in 7A: 3 periods not placed.",
            "Its block of 3 is longer than the time that its students have free here.",
        ),
    ]


def test_a_lesson_says_what_is_in_its_way_at_each_free_time():
    bench = Bench(stuck().plan)
    assert why_unplaced(bench, 1).reasons == (
        "On Senin 1-2, Irfan teaches Seni in 7C (pinned).",
        "On Selasa 1-2, Irfan is not available.",
        "At all other times 7A has lessons.",
    )
    assert 'On Selasa 1-2, it would break "IPA: not during Selasa 2".' in why_unplaced(bench, 2).reasons
    assert why_unplaced(bench, 3).reasons == ("7A has no 3 free periods in a row.",)


def test_a_lesson_that_fits_is_said_to():
    school = stuck()
    del school.rules[1]
    assert why_unplaced(Bench(school.plan), 2).reasons[0] == "Nothing is in its way on Selasa 1-2."


def test_a_slot_is_empty_because_the_class_has_too_few_lessons():
    school = stuck()
    spot = Spot(Owner("class", school.group("7C")), Slot(1, 0))
    assert why_empty(Bench(school.plan), spot) == []
    assert (
        no_candidates(school.school, spot) == "No lesson of 7C is left to place. Its lessons take 2 of its 6 periods."
    )
