"""Duty rosters generated around a solution, shaped like the lab-roster sample."""

from collections import Counter
from itertools import pairwise
from random import Random

from benchmarks.schools import full_school
from tuisched.model.duties import DAY_MINUTES, Commitment, Duties, Person, Post, Shift, Span
from tuisched.model.plan import Plan
from tuisched.project.duties.records import NEW, period_spans, save_shifts, staffed
from tuisched.project.samples import sample_named

DAYS = ("Senin", "Selasa", "Rabu", "Kamis", "Jumat", "Sabtu")
KINDS = ("lecture",) * 7 + ("exam", "other")
STAFF, COMMITMENTS_EACH = 23, 13


def laboratories(count: int, seed: int, *, uneven: bool = False, pooled: bool = False) -> Plan:
    """`count` times 23 people and 58 posts. The plan's roster is the planted one: full, with no wish broken.

    `uneven` gives shifts of two to four hours; `pooled` makes shifts with more people in place of more shifts.
    """
    random = Random(seed)
    staff = {
        number: Person(number, f"Asisten {number:03d}", ("no-evening",) if number % 4 == 1 else ())
        for number in range(1, STAFF * count + 1)
    }
    shifts: dict[int, Shift] = {}
    for place in range(1 if pooled else count):
        for day in DAYS:
            bells = [hour * 60 for hour in range(7, 20 if day == DAYS[-1] else 23, 3)]
            if uneven:
                bells[1:-1] = [bell + random.choice((-30, 0, 30)) for bell in bells[1:-1]]
            for start, end in pairwise(bells):
                number, avoid = len(shifts) + 1, ("no-evening",) if end > 20 * 60 else ()
                name = f"Lab {place + 1}" if count > 1 and not pooled else ""
                shifts[number] = Shift(number, Span(day, start, end), 2 * count if pooled else 2, avoid, name)
    taken: dict[int, list[Span]] = {number: [] for number in staff}
    posts, load = [], Counter[int]()
    for shift in sorted(shifts.values(), key=lambda shift: not shift.avoid):
        free = [each for each in staff if _is_free(taken[each], shift.span) and not (shift.avoid and staff[each].tags)]
        for person in sorted(free, key=lambda each: (load[each], random.random()))[: shift.people]:
            posts.append(Post(shift.id, person))
            taken[person].append(shift.span)
            load[person] += 1
    commitments: dict[int, Commitment] = {}
    for person, spans in taken.items():
        wanted = len(spans) + random.randint(COMMITMENTS_EACH - 4, COMMITMENTS_EACH + 4)
        while len(spans) < wanted:
            start = random.randrange(7 * 60, 20 * 60, 30)
            span = Span(random.choice(DAYS), start, start + random.choice((100, 150, 150)))
            if _is_free(spans, span):
                spans.append(span)
                commitments[len(commitments) + 1] = Commitment(len(commitments) + 1, person, span, random.choice(KINDS))
    return Plan(duties=Duties(staff, shifts, commitments, roster=tuple(sorted(posts))))


def _is_free(spans: list[Span], span: Span) -> bool:
    return not any(each.day == span.day and each.start < span.end and span.start < each.end for each in spans)


def guru_piket() -> Plan:
    """Two teachers on duty for every two periods of a full school."""
    plan = full_school()
    spans = period_spans(plan, [day.name for day in plan.school.week.days], 0, DAY_MINUTES, 2)
    return staffed(save_shifts(plan, [Shift(NEW, span, 2) for span in spans]))


CASES = {
    "lab-roster": lambda: sample_named("lab-roster").read(),
    "10x, ten laboratories": lambda: laboratories(10, seed=1),
    "10x, one large laboratory": lambda: laboratories(10, seed=1, pooled=True),
    "1x, shifts of 2 to 4 h": lambda: laboratories(1, seed=1, uneven=True),
    "10x, shifts of 2 to 4 h": lambda: laboratories(10, seed=1, uneven=True),
    "Guru piket, 30 classes": guru_piket,
}
