from collections import Counter
from dataclasses import replace
from itertools import combinations, compress, product
from operator import mul
from random import Random

import pytest

from benchmarks.staffs import laboratories
from tests.builder import DAY_NAMES, Builder, slots
from tests.duties.crew import Crew, judged, made, on_duty, small_school
from tuisched.duties.bounds import least_score
from tuisched.duties.check import why_open
from tuisched.duties.compare import compare
from tuisched.duties.making import METHODS, RosterOptions, make_rosters
from tuisched.duties.mixes import few_mixes
from tuisched.duties.notices import clash_warnings, data_warnings, duty_clashes
from tuisched.duties.problem import RosterProblem
from tuisched.duties.situation import Situation
from tuisched.errors import TuischedError
from tuisched.model.duties import Caps, Post
from tuisched.model.week import Slot
from tuisched.project.samples import sample_named

both_methods = pytest.mark.parametrize("method", METHODS)


def papers_example():
    crew = Crew("Budi")
    crew.person("Ani", tags=("no-evening",))
    crew.shift("Senin 16:00-19:00")
    crew.shift("Senin 19:00-22:00", avoid=("no-evening",))
    return crew.plan


@both_methods
@pytest.mark.parametrize("seed", range(5))
def test_the_papers_small_example_gives_each_one_shift(method, seed):
    plan = papers_example()
    assert on_duty(plan, made(plan, method=method, seed=seed).roster) == [["Ani"], ["Budi"]]


def test_the_sample_is_filled_evenly_and_seeds_repeat():
    plan = sample_named("lab-roster").read()
    candidates = make_rosters(plan, RosterOptions(candidates=4, seed=7))
    assert len({candidate.roster for candidate in candidates}) == 4
    for candidate in candidates:
        report = judged(plan, candidate.roster)
        assert (report.filled_posts, report.required_posts, report.faults) == (58, 58, ())
        assert set(report.shifts.values()) == {2, 3} and candidate.proved
    assert made(plan, seed=7).roster == candidates[0].roster


def test_ten_times_the_sample():
    plan = laboratories(10, seed=3)
    report = judged(plan, made(plan).roster)
    assert (report.filled_posts, report.faults, set(report.shifts.values())) == (580, (), {2, 3})


def test_shifts_of_many_lengths_repeat_by_seed_and_beat_the_priority_method():
    plan = laboratories(1, seed=6, uneven=True)
    first, again = (make_rosters(plan, RosterOptions(time_limit=2), clock=lambda: 0)[0] for _ in range(2))
    assert first.roster == again.roster and judged(plan, first.roster).complete
    assert first.score < made(plan, method="priority").score


def random_crew(random):
    names, lengths = "ABC"[: random.randint(2, 3)], random.choice(((3,), (2, 3, 5)))
    caps = Caps(*(random.choice((None, None, None, most)) for most in (1, 2, 4, 6)))
    crew = Crew(*names, caps=caps)
    crew.person("A", tags=("x",))

    def when(hours):
        start = random.choice((1, 7, 9, 10, 22))
        return f"{random.choice(('Minggu', 'Senin'))} {start}:00-{(start + hours) % 24}:00"

    for _ in range(4):
        crew.shift(when(random.choice(lengths)), random.choice((1, 1, 2)), avoid=random.choice(((), ("x",))))
    for _ in range(2):
        crew.busy(random.choice(names), when(2))
    pin = Post(1, 2, True)
    crew.posts += [pin] * (random.random() < 0.3 and judged(crew.plan, (pin,)).hard_violations == 0)
    return crew.plan


def best_by_trying_all(plan):
    situation, pins = Situation(plan), {post[:2] for post in plan.duties.roster}
    staff, shifts = plan.duties.staff, plan.duties.shifts.values()
    able = [key for key, person in staff.items() if any(not situation.obstacles(person, each, []) for each in shifts)]

    def figures(roster):
        report = judged(plan, roster)
        loads = [report.minutes[person] for person in able]
        spread = len(loads) * sum(load**2 for load in loads) - sum(loads) ** 2
        return report.hard_violations, -report.filled_posts, spread, report.soft_cost

    crews = [
        [[(shift.id, each) for each in crew] for size in range(shift.people + 1) for crew in combinations(able, size)]
        for shift in shifts
    ]
    rosters = ([post for crew in choice for post in crew] for choice in product(*crews))
    return figures, min(figures([Post(*post) for post in roster]) for roster in rosters if pins <= set(roster))


@pytest.mark.parametrize("seed", range(40))
def test_the_exact_method_matches_trying_every_roster(seed):
    plan = random_crew(Random(seed))
    figures, best = best_by_trying_all(plan)
    candidate = made(plan, seed=seed)
    assert figures(candidate.roster) == best and candidate.proved
    assert set(plan.duties.roster) <= set(candidate.roster)
    assert judged(plan, made(plan, method="priority").roster).hard_violations == 0


@pytest.mark.parametrize("seed", range(40, 52))
def test_so_it_does_where_the_mixes_of_lengths_are_too_many_to_list(seed, monkeypatch):
    monkeypatch.setattr("tuisched.duties.mixes.MOST_MIXES", 0)
    monkeypatch.setattr("tuisched.duties.exact.traded", lambda problem, holding, *_: holding)
    plan = random_crew(Random(seed))
    figures, best = best_by_trying_all(plan)
    assert figures(made(plan, seed=seed).roster) == best


@pytest.mark.parametrize("within", [range(-3, 4), range(7, 12), range(1, 2), range(30)])
def test_mixes_are_all_the_ways_to_reach_a_load(within):
    stock = {2: 3, 3: 1, 5: 2}
    every = {each for each in product(range(4), range(2), range(3)) if sum(map(mul, stock, each)) in within}
    assert sorted(tuple(mix[length] for length in stock) for mix in few_mixes(stock, within)) == sorted(every)


def test_a_laboratory_with_shifts_of_many_lengths_is_proved():
    plan = laboratories(1, seed=6, uneven=True)
    (candidate,) = make_rosters(plan, RosterOptions(), clock=lambda: 0)
    assert candidate.proved and judged(plan, candidate.roster).faults == ()


def test_a_large_staff_is_mended_a_few_people_at_a_time(monkeypatch):
    plan = laboratories(1, seed=2, uneven=True)
    monkeypatch.setattr("tuisched.duties.exact.traded", lambda problem, holding, *_: holding)
    monkeypatch.setattr("tuisched.duties.exact.FEW_CHOICES", 0)
    monkeypatch.setattr("tuisched.duties.exact.MOST_CHOICES", 0)
    (mended,) = make_rosters(plan, RosterOptions(time_limit=4), clock=lambda: 0)
    assert judged(plan, mended.roster).complete
    assert mended.score.spread < made(plan, method="priority").score.spread


@both_methods
def test_keeping_changes_only_what_is_empty_or_clashes(method):
    crew = Crew("Ani", "Budi", "Cici")
    crew.shift("Senin 07:00-10:00", 1, "Ani")
    crew.shift("Selasa 07:00-10:00", 1, "Ani", pinned=True)
    crew.shift("Rabu 07:00-10:00", 1, "Ani")
    crew.shift("Kamis 07:00-10:00", 1, "Budi")
    crew.shift("Jumat 07:00-10:00")
    crew.busy("Budi", "Kamis 08:00-09:00")
    candidate = made(crew.plan, method=method, keep=True)
    assert on_duty(crew.plan, candidate.roster) == [["Ani"], ["Ani"], ["Ani"], ["Cici"], ["Budi"]]
    assert [post.shift for post in candidate.roster if post.pinned] == [2] and not candidate.proved


def test_a_teachers_name_without_its_degree_is_pointed_out():
    school = Builder(days=1, periods=2)
    school.place(school.lesson("Sari, S.Pd.", "MTK", "7A", 2), 0, 0, 2)
    crew = Crew("Sari")
    crew.base = school.plan
    crew.shift("Senin 07:00-08:00")
    assert "'Sari' is not taken for the teacher 'Sari, S.Pd.'" in data_warnings(crew.plan)[0].message


@pytest.mark.parametrize("seed", range(25))
def test_the_bound_on_evenness_is_never_above_the_best_division(seed):
    random = Random(seed)
    crew = Crew(*"ABCD"[: random.randint(2, 4)])
    for day in DAY_NAMES[: random.randint(1, 6)]:
        crew.shift(f"{day} 01:00-{1 + random.choice((1, 2, 3, 7, 11)):02d}:00")
    problem = RosterProblem(Situation(crew.plan))
    spreads = (
        problem.spread(sum(compress(problem.length.values(), map(each.__eq__, takers))) for each in problem.people)
        for takers in product(problem.people, repeat=len(crew.shifts))
    )
    assert least_score(problem).spread <= min(spreads) == made(crew.plan).score.spread


def test_someone_seldom_free_leaves_the_others_even():
    crew = Crew("Ani", "Budi", "Cici", "Jarang", "Nol")
    for day in DAY_NAMES[:5]:
        crew.shift(f"{day} 07:00-10:00")
        crew.shift(f"{day} 10:00-13:00")
        crew.busy("Jarang", f"{day} {'10' if day == 'Senin' else '07'}:00-13:00")
        crew.busy("Nol", f"{day} 00:00-24:00")
    assert list(judged(crew.plan, made(crew.plan).roster).shifts.values()) == [3, 3, 3, 1, 0]


def test_hours_are_shared_and_not_shifts():
    crew = Crew("Ani", "Budi")
    for when in ("Senin 07:00-13:00", "Selasa 07:00-09:00", "Rabu 07:00-09:00", "Kamis 07:00-09:00"):
        crew.shift(when)
    assert list(judged(crew.plan, made(crew.plan).roster).minutes.values()) == [360, 360]


@both_methods
def test_a_persons_own_cap_replaces_the_common_one_and_open_posts_are_explained(method):
    crew = Crew("Ani", "Budi", "Cici", caps=Caps(shifts_per_day=1))
    crew.person("Budi", caps=Caps(shifts_per_day=2))
    crew.busy("Cici", "Senin 06:00-20:00", "exam")
    for hour in range(7, 11):
        crew.shift(f"Senin {hour}:00-{hour + 1}:00")
    roster = made(crew.plan, method=method).roster
    report = judged(crew.plan, roster)
    assert list(report.shifts.values()) == [1, 2, 0] and not report.complete
    assert why_open(Situation(crew.plan), roster, crew.shifts[next(iter(report.open_posts))]) == [
        "Ani may have at most 1 shift a day.",
        "Budi may have at most 2 shifts a day.",
        "Cici is busy (exam), 06:00-20:00.",
    ]


def test_an_open_post_says_so_when_there_is_no_staff_at_all():
    crew = Crew()
    crew.shift("Senin 7:00-8:00")
    (shift,) = crew.shifts.values()
    assert why_open(Situation(crew.plan), (), shift) == ["No staff have been entered yet."]


@both_methods
def test_a_courses_exam_counts_until_its_kind_is_switched_off(method):
    crew = Crew()
    crew.person("Ani", courses=("basis data", "Kalkulus"))
    crew.meeting("Basis Data", "Senin 08:00-09:00", "Ujian")
    crew.shift("Senin 07:00-10:00")
    assert made(crew.plan, method=method).roster == ()
    assert "'Kalkulus' has no times" in data_warnings(crew.plan)[0].message
    crew.options["ignored"] = ("exam",)
    assert len(made(crew.plan, method=method).roster) == 1


def test_a_course_may_be_a_subject_of_the_timetable():
    crew = Crew()
    crew.base = small_school().plan
    crew.person("Mia", courses=("MTK (7B)",))
    crew.shift("Senin 07:00-08:20")
    crew.shift("Senin 08:20-09:40")
    assert on_duty(crew.plan, made(crew.plan).roster) == [["Mia"], []]


@both_methods
def test_a_pin_stays_even_where_it_clashes(method):
    crew = Crew("Ani", "Budi")
    crew.shift("Senin 07:00-10:00", 1, "Ani", pinned=True)
    crew.shift("Senin 09:00-12:00", 2)
    crew.busy("Ani", "Senin 07:00-08:00")
    roster = made(crew.plan, method=method).roster
    assert on_duty(crew.plan, roster) == [["Ani"], ["Budi"]] and judged(crew.plan, roster).hard_violations == 1


def test_candidates_run_out_rather_than_repeat_or_leave_posts_empty():
    plan, seen = papers_example(), []
    candidates = make_rosters(plan, RosterOptions(candidates=9), seen.append)
    assert seen == candidates and [len(each.roster) for each in candidates] == [2] * 4
    assert [each.proved for each in candidates] == [True, False, False, False]
    assert Counter(compare(plan.duties, seen[0].roster, each.roster).share for each in seen) == {100: 1, 50: 2, 0: 1}


def test_a_stopped_search_still_hands_in_a_sound_roster():
    plan = laboratories(1, seed=1, uneven=True)
    (candidate,) = make_rosters(plan, RosterOptions(candidates=3), should_stop=lambda: True)
    assert judged(plan, candidate.roster).complete and not candidate.proved


def test_nothing_to_make_is_said_plainly():
    with pytest.raises(TuischedError, match="no shifts"):
        made(Crew("Ani").plan)


@both_methods
def test_teachers_get_duty_between_their_lessons_on_days_when_they_are_there(method):
    crew = Crew(school=small_school().plan)
    crew.shift("Senin 07:00-08:20")
    crew.shift("Monday 08:20-09:40")
    crew.shift("Selasa 08:20-09:40", 2)
    assert on_duty(crew.plan, made(crew.plan, method=method).roster) == [["Cici"], ["Budi"], ["Dedi", "Eka"]]


def test_a_teachers_day_off_holds_before_the_first_bell_too():
    school = small_school()
    school.teacher("Dedi", unavailable=slots(0, 0, 1, 2, 3))
    crew = Crew(school=school.plan)
    crew.shift("Senin 06:00-07:00", 5)
    assert on_duty(crew.plan, made(crew.plan).roster) == [["Ani", "Budi", "Cici", "Eka"]]


def test_a_moved_lesson_flags_the_duty_that_it_runs_into():
    crew = Crew(school=small_school().plan)
    crew.shift("Senin 07:00-08:20", 1, "Cici")
    plan = crew.plan
    moved = tuple(replace(block, start=Slot(0, 1)) if block.lesson == 4 else block for block in plan.timetable)
    assert duty_clashes(plan) == []
    assert duty_clashes(replace(plan, timetable=moved)) == ["Senin 07:00-08:20: Cici teaches IPS in 7A, 07:40-09:00."]
    assert [each.severity for each in clash_warnings(replace(plan, timetable=moved))] == ["warning"] * 2
    assert clash_warnings(plan) == []
