from tests.builder import Builder, slots
from tuisched.model.timetable import Block
from tuisched.model.week import Slot
from tuisched.project.moves import Verdict, pick_up, pick_up_unplaced
from tuisched.project.proposal import Bench


def holding(school, block):
    return pick_up(Bench(school.plan), block)


def starts(plan):
    return {block.lesson: tuple(block.start) for block in plan.timetable}


def test_each_slot_is_here_free_a_swap_a_wish_or_impossible():
    school = Builder(days=1, periods=6)
    school.teacher("Sari", rather_not=slots(0, 3), unavailable=slots(0, 5))
    held = school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 0)
    school.place(school.lesson("Budi", "IPS", "7A", 1), 0, 2)
    school.place(school.lesson("Sari", "IPA", "7B", 1), 0, 4, pinned=True)
    hand = holding(school, held)
    landings = [hand.landing(slot) for slot in school.week.slots]
    assert [each.verdict.name for each in landings] == ["HERE", "FREE", "SWAP", "WISH", "IMPOSSIBLE", "IMPOSSIBLE"]
    assert starts(landings[2].proposal.applied()) == {1: (0, 2), 2: (0, 0), 3: (0, 4)}
    assert "Sari" in hand.reason(landings[4]) and "7B" in hand.reason(landings[4])


def test_a_double_swaps_with_two_singles():
    school = Builder(days=2, periods=2)
    held = school.place(school.lesson("Sari", "IPA", "7A", 2), 0, 0, 2)
    school.place(school.lesson("Budi", "IPS", "7A", 1), 1, 0)
    school.place(school.lesson("Citra", "PKn", "7A", 1), 1, 1)
    landing = holding(school, held).landing(Slot(1, 1))
    assert starts(landing.proposal.applied()) == {1: (1, 0), 2: (0, 0), 3: (0, 1)}


def test_neighbours_of_different_lengths_change_places():
    school = Builder(days=1, periods=3)
    held = school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 0)
    school.place(school.lesson("Budi", "IPS", "7A", 2), 0, 1, 2)
    assert starts(holding(school, held).landing(Slot(0, 2)).proposal.applied()) == {1: (0, 2), 2: (0, 0)}


def test_a_pin_is_neither_swapped_nor_displaced_nor_forced_out():
    school = Builder(days=1, periods=2)
    held = school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 0)
    school.place(school.lesson("Budi", "IPS", "7A", 1), 0, 1, pinned=True)
    hand, target = holding(school, held), Slot(0, 1)
    assert hand.reason(hand.landing(target)) == "IPS in 7A (Senin 2) is there, and is pinned."
    assert hand.displacing(target) is None
    assert not hand.forcing(target).possible


def test_a_swap_that_the_other_teacher_cannot_make_says_so():
    school = Builder(days=1, periods=2)
    school.teacher("Budi", unavailable=slots(0, 0))
    held = school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 0)
    school.place(school.lesson("Budi", "IPS", "7A", 1), 0, 1)
    hand, target = holding(school, held), Slot(0, 1)
    reason = hand.reason(hand.landing(target))
    assert reason.startswith("No swap: ") and "Budi" in reason
    assert starts(hand.displacing(target).applied()) == {1: (0, 1)}


def test_forcing_pins_the_block_and_takes_out_only_what_is_in_its_way():
    school = Builder(days=1, periods=2)
    held = school.place(school.lesson("Sari", "IPA", "7A", 1), 0, 0)
    school.place(school.lesson("Sari", "IPA", "7B", 1), 0, 1)
    bystander = school.place(school.lesson("Budi", "IPS", "7C", 1), 0, 1)
    forced = holding(school, held).forcing(Slot(0, 1)).applied()
    assert forced.timetable == (Block(held.lesson, Slot(0, 1), 1, pinned=True), bystander)


def test_lessons_that_must_start_together_move_together():
    school = Builder(days=1, periods=3)
    held = school.place(school.lesson("Sari", "Islam", "7A", 1), 0, 0)
    school.place(school.lesson("Budi", "Kristen", "7B", 1), 0, 0)
    school.rule("same-start", "lesson:1; lesson:2")
    assert starts(holding(school, held).landing(Slot(0, 2)).proposal.applied()) == {1: (0, 2), 2: (0, 2)}


def test_a_lesson_from_the_list_lands_pinned_and_swaps_with_nothing():
    school = Builder(days=1, periods=2)
    waiting = school.lesson("Sari", "IPA", "7A", 1)
    school.place(school.lesson("Budi", "IPS", "7A", 1), 0, 0)
    hand = pick_up_unplaced(Bench(school.plan), waiting, 1)
    assert hand.landing(Slot(0, 0)).verdict is Verdict.IMPOSSIBLE
    assert hand.landing(Slot(0, 1)).proposal.add == (Block(waiting, Slot(0, 1), 1, pinned=True),)
