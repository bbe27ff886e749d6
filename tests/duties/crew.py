"""Small rosters for tests, written by name."""

from dataclasses import replace

from tests.builder import Builder
from tuisched.duties.check import check_roster
from tuisched.duties.following import with_all_teachers
from tuisched.duties.making import RosterOptions, make_rosters
from tuisched.duties.situation import Situation
from tuisched.model.duties import Commitment, Duties, Meeting, Person, Post, Shift, Span
from tuisched.model.plan import Plan
from tuisched.model.school import next_id
from tuisched.model.times import clock_range


def span(text):
    """As in "Senin 07:00-10:00"."""
    day, _, times = text.rpartition(" ")
    return Span(day, *clock_range(times))


class Crew:
    """People are created on first use. Given a school's plan, its teachers are the staff."""

    def __init__(self, *names, school=None, **options):
        self.base, self.options = school or Plan(), options | {"all_teachers": bool(school)}
        self.staff = dict(with_all_teachers(Duties(), self.base.school).staff)
        self.shifts, self.commitments, self.meetings, self.posts = {}, {}, {}, []
        for name in names:
            self.person(name)

    def person(self, name, **fields):
        found = next((each for each in self.staff.values() if each.name == name), Person(next_id(self.staff), name))
        self.staff[found.id] = replace(found, **fields)
        return found.id

    def shift(self, when, people=1, *holders, pinned=False, **fields):
        number = next_id(self.shifts)
        self.shifts[number] = Shift(number, span(when), people, **fields)
        self.posts += [Post(number, self.person(name), pinned) for name in holders]
        return number

    def busy(self, name, when, kind="lecture"):
        number = next_id(self.commitments)
        self.commitments[number] = Commitment(number, self.person(name), span(when), kind)

    def meeting(self, course, when, kind="lecture"):
        number = next_id(self.meetings)
        self.meetings[number] = Meeting(number, course, span(when), kind)

    @property
    def plan(self):
        things = map(dict, (self.staff, self.shifts, self.commitments, self.meetings))
        return replace(self.base, duties=Duties(*things, tuple(sorted(self.posts)), **self.options))


def made(plan, **options):
    return make_rosters(plan, RosterOptions(**options))[0]


def judged(plan, roster=None):
    return check_roster(Situation(plan), plan.duties.roster if roster is None else roster)


def on_duty(plan, roster=None):
    """The names on each shift, in the order of the shifts."""
    duties = plan.duties
    posts = duties.roster if roster is None else roster
    return [sorted(duties.staff[post.person].name for post in posts if post.shift == shift) for shift in duties.shifts]


def small_school():
    """Senin: Ani teaches MTK in 7A 1-2 and in 7B 3-4, Budi IPA in 7B 1-2, Cici IPS in 7A 3-4. Selasa: Dedi, MTK."""
    school = Builder(days=2, periods=4)
    for teacher, subject, group, day, row in (
        ("Ani", "MTK", "7A", 0, 0),
        ("Ani", "MTK", "7B", 0, 2),
        ("Budi", "IPA", "7B", 0, 0),
        ("Cici", "IPS", "7A", 0, 2),
        ("Dedi", "MTK", "8A", 1, 0),
        ("Eka", "PKn", "7B", 1, 0),
    ):
        school.place(school.lesson(teacher, subject, group, 2), day, row, 2)
    return school
