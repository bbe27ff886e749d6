import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from benchmarks.schools import full_school
from benchmarks.tight import tight_school
from tests.builder import Builder, slots
from tests.solve.solving import solved
from tuisched.formats.sources import read_source
from tuisched.model.week import Slot

CASES = Path(__file__).parents[1] / "cases"


@pytest.fixture(scope="module")
def mts():
    return read_source(CASES / "mts").plan


@pytest.mark.parametrize(("pins", "pinned"), [(None, 0), ("exam", 80), ("pe", 8), ("quran", 8), ("all", 96)])
def test_the_papers_five_trials_fill_every_slot_and_move_no_pin(tmp_path, pins, pinned):
    folder = shutil.copytree(CASES / "mts", tmp_path / "mts", ignore=shutil.ignore_patterns("Rules.csv"))
    if pins:
        shutil.copy(CASES / "mts-pins" / f"{pins}.csv", folder / "Pins.csv")
    plan = read_source(folder).plan
    result, figures = solved(plan, first=True)
    assert sum(block.length for block in plan.timetable) == pinned
    assert (figures.filled_slots, figures.hard_violations) == (164, 0)
    assert set(plan.timetable) <= set(result.timetable)


@pytest.mark.parametrize("workers", [1, 2])
def test_the_madrasah_keeps_every_wish_with_the_fewest_single_periods(mts, workers):
    result, figures = solved(mts, workers=workers)
    assert (figures.filled_slots, figures.violations, figures.single_periods) == (164, (), 20)
    assert (result.ending, result.proved) == ("best-possible", True)


def test_forward_allocation_is_shown_first_and_then_only_fuller_timetables(mts):
    news = []
    solved(mts, news.append)
    shown = [each for each in news if each.timetable is not None]
    periods = [sum(block.length for block in each.timetable) for each in shown]
    alone, _ = solved(mts, method="forward")
    assert (shown[0].phase, shown[0].timetable) == ("forward", alone.timetable)
    assert periods[0] < 164
    assert periods == sorted(periods)


def test_forward_allocation_revisits_nothing():
    b = Builder(days=1, periods=2)
    b.lesson("Ani", "IPA", "7A", 1)
    stuck = b.lesson("Budi", "IPS", "7A", 1)
    b.teacher("Budi", unavailable=slots(0, 1))
    assert solved(b.plan, method="forward")[1].unplaced == {stuck: 1}
    assert solved(b.plan)[1].complete


@pytest.mark.parametrize("fixed_blocks", [True, False])
def test_a_school_with_every_slot_taken_is_completed(fixed_blocks):
    _, figures = solved(full_school(20, seed=7, fixed_blocks=fixed_blocks), first=True)
    assert figures.complete
    assert figures.accuracy == 100


def test_a_seed_gives_one_timetable_whether_or_not_anyone_watches(mts):
    timetable = solved(mts, first=True, seed=5)[0].timetable
    assert solved(mts, lambda _: None, first=True, seed=5)[0].timetable == timetable
    assert solved(mts, first=True, seed=6)[0].timetable != timetable


def test_a_seed_gives_one_timetable_compiled_or_not(monkeypatch):
    plan = full_school(3, seed=2)
    compiled, _ = solved(plan, first=True)
    monkeypatch.setattr("tuisched.solve.search.compiled_kernel", lambda: None)
    assert solved(plan, first=True)[0].timetable == compiled.timetable


def test_stopping_keeps_a_timetable_that_breaks_no_must():
    result, figures = solved(full_school(60), lambda _: None, lambda: True)
    assert result.ending == "stopped"
    assert figures.hard_violations == 0


def test_the_cheaper_of_two_wishes_is_given_up():
    b = Builder(days=1, periods=2)
    b.lesson("Ani", "IPA", "7A", 1)
    b.lesson("Budi", "IPS", "7A", 1)
    b.rule("only-in", "subject:IPA", when=slots(0, 0), weight=3)
    b.rule("only-in", "subject:IPS", when=slots(0, 0), weight=7)
    result, figures = solved(b.plan)
    assert (figures.complete, figures.soft_cost, result.ending) == (True, 3, "no-progress")


def test_blocks_that_outnumber_the_days_cost_the_least_possible_with_a_proof():
    b = Builder(days=2, periods=4, spread_blocks=False)
    b.lesson("Ani", "IPA", "7A", 5, (1, 1, 1, 1, 1))
    b.rule("min-days-apart", "subject:IPA", 1, weight=10)
    result, figures = solved(b.plan)
    assert (figures.soft_cost, result.proved) == (40, True)


def test_a_limit_that_is_nearly_a_must_is_broken_only_where_it_has_to_be():
    b = Builder(days=2, periods=4, spread_blocks=False)
    b.lesson("Ani", "IPA", "7A", 5, (1, 1, 1, 1, 1))
    b.rule("max-periods-per-day", "teachers", 2, weight=99.9999, options=frozenset({"once"}))
    for first in (True, False):
        _, figures = solved(b.plan, first=first)
        assert (figures.complete, len(figures.broken_wishes)) == (True, 1)


def test_a_near_must_is_kept_even_at_a_higher_cost_in_lesser_wishes():
    b = Builder(days=2, periods=2, spread_blocks=False)
    b.lesson("Ani", "IPA", "7A", 2, (1, 1))
    b.rule("max-periods-per-day", "teachers", 1, weight=99.9999, options=frozenset({"once"}))
    for _ in range(2):
        b.rule("only-in", "subject:IPA", when=slots(0, 0, 1), weight=95)
    assert solved(b.plan)[1].soft_cost == 190


@pytest.mark.parametrize("first", [True, False])
def test_a_near_must_is_kept_for_one_teacher_though_another_cannot_keep_hers(first):
    b = Builder(days=2, periods=3, spread_blocks=False)
    b.lesson("Ani", "IPA", "7A", 2, (1, 1))
    b.lesson("Sari", "IPS", "7B", 3, (1, 1, 1))
    for _ in range(3):
        b.rule("max-periods-per-day", "teacher:Ani", 1, weight=99, options=frozenset({"once"}))
    b.rule("max-periods-per-day", "teacher:Sari", 1, weight=99, options=frozenset({"once"}))
    for _ in range(4):
        b.rule("only-in", "subject:IPA", when=slots(0, 0, 1), weight=95)
    _, figures = solved(b.plan, first=first)
    assert (figures.complete, figures.soft_cost) == (True, 4 * 95 + 99)


def test_a_combined_room_holds_two_lessons_at_once_in_different_real_rooms():
    b = Builder(days=1, periods=1)
    hall = b.room("Aula", made_of=((b.room("R1"), b.room("R2")),))
    b.lesson("Ani", "PJOK", "7A", 1, rooms=(hall,))
    b.lesson("Budi", "PJOK", "7B", 1, rooms=(hall,))
    result, figures = solved(b.plan)
    assert figures.complete
    assert len({block.room_parts for block in result.timetable}) == 2


def test_a_pin_that_breaks_a_must_stays_and_the_rest_is_placed():
    b = Builder(days=1, periods=3)
    pin = b.place(b.lesson("Ani", "IPA", "7A", 1), 0, 0, pinned=True)
    b.lesson("Budi", "IPS", "7A", 2)
    b.teacher("Ani", unavailable=slots(0, 0))
    result, figures = solved(b.plan)
    assert pin in result.timetable
    assert (figures.placed_periods, figures.hard_violations) == (3, 1)


@pytest.mark.parametrize("method", ["auto", "backtrack", "integer"])
def test_a_pin_with_a_choice_of_teacher_gets_the_one_who_is_free(method):
    b = Builder(days=1, periods=2)
    b.teacher("Ani", unavailable=slots(0, 0))
    b.place(b.lesson("Ani | Budi", "IPA", "7A", 1), 0, 0, pinned=True)
    result, figures = solved(b.plan, method=method)
    assert figures.complete
    assert result.timetable == (replace(b.timetable[0], teacher=b.teacher("Budi")),)


def test_two_pins_at_one_time_get_different_teachers():
    b = Builder(days=1, periods=2)
    b.place(b.lesson("Ani", "IPA", "7A", 1), 0, 0, pinned=True)
    b.place(b.lesson("Ani | Budi", "IPA", "7B", 1), 0, 0, pinned=True)
    b.lesson("Budi", "IPS", "7C", 1)
    assert all(solved(b.plan, seed=seed)[1].complete for seed in range(6))


def test_a_teacher_with_a_minimum_is_chosen_for_enough_lessons():
    b = Builder(days=3, periods=2)
    for group in ("7A", "7B", "7C"):
        b.lesson("Ani | Budi", "IPA", group, 1)
    b.rule("min-days-per-week", "teacher:Budi", 3)
    assert solved(b.plan)[1].complete


def test_lessons_held_together_pair_blocks_of_one_length_whichever_is_pinned():
    b = Builder(days=2, periods=2)
    for name in ("Islam", "Kristen"):
        b.group(name, part_of=(b.group("7A"),))
        lesson = b.lesson(f"Guru {name}", "Agama", name, 3, (2, 1))
    b.lesson("Ani", "IPA", "7A", 1)
    b.place(lesson, 0, 0, pinned=True)
    b.rule("same-start", "subject:Agama")
    assert solved(b.plan)[1].complete


@pytest.mark.parametrize("seed", [10, 43, 84, 106, 230, 283])
def test_nothing_clashes_in_a_tight_school_with_pins_and_choices(seed):
    _, figures = solved(tight_school(seed), first=True)
    assert not [fault for fault in figures.broken_musts if "clash" in fault.kind]


def test_unpinned_blocks_are_placed_anew():
    b = Builder(days=1, periods=2)
    block = b.place(b.lesson("Ani", "IPA", "7A", 1), 0, 0)
    b.teacher("Ani", unavailable=slots(0, 0))
    assert solved(b.plan)[0].timetable == (replace(block, start=Slot(0, 1)),)
