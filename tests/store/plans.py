"""Plans for the store's tests: any plan at all, and one that uses every table."""

from dataclasses import fields, is_dataclass, replace

from hypothesis import strategies as st

from tests.builder import Builder, slots
from tuisched.model.duties import Absence, Caps, Commitment, Cover, Duties, Meeting, Person, Post, Shift, Span
from tuisched.model.entities import Lesson, Room, SchoolClass, Subject, Teacher
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule, Target
from tuisched.model.school import School
from tuisched.model.settings import Settings
from tuisched.model.timetable import Block, in_order
from tuisched.model.week import Day, Period, Slot, Week
from tuisched.rules.catalogue import KINDS

TEXT = st.text(max_size=4) | st.sampled_from(["'; DROP TABLE teachers; --", '"', "007", "1e3", "\0", "数学", "قرآن"])
NUMBER = st.integers(0, 9) | st.integers(-(2**62), 2**62)
REAL = st.floats(allow_nan=False)
SLOT = st.builds(Slot, st.integers(0, 3), st.integers(0, 3))
TIMES = st.frozensets(SLOT, max_size=3)


def few(values):
    return st.lists(values, max_size=2).map(tuple)


def maybe(values):
    return st.none() | values


def record(kind, /, **given):
    """Every field that is not given is drawn too, so a field that the store forgets is found."""
    by_type = {
        "str": TEXT,
        "int": NUMBER,
        "bool": st.booleans(),
        "int | None": maybe(NUMBER),
        "float | None": maybe(REAL),
        "Times": TIMES,
        "Slot": SLOT,
        "tuple[str, ...]": few(TEXT),
        "tuple[int, ...]": few(NUMBER),
        "frozenset[str]": st.frozensets(TEXT, max_size=2),
    }
    if is_dataclass(kind):
        types = {field.name: field.type for field in fields(kind)}
    else:
        types = {name: hint.__forward_arg__ for name, hint in kind.__annotations__.items()}
    return st.builds(kind, **{name: by_type[hint] for name, hint in types.items() if name not in given}, **given)


@st.composite
def plans(draw):
    names = ("teachers", "classes", "subjects", "rooms", "lessons", "rules", "staff", "shifts", "others")
    ids = {name: draw(st.lists(st.integers(1, 5), unique=True, min_size=1, max_size=3)) for name in names}
    one = {name: st.sampled_from(numbers) for name, numbers in ids.items()}
    teacher, group, room = one["teachers"], one["classes"], one["rooms"]

    def things(name, kind, /, **given):
        return {number: draw(record(kind, id=st.just(number), **given)) for number in ids[name]}

    kinds = {"teacher": teacher, "class": group, "subject": one["subjects"], "room": room, "lesson": one["lessons"]}
    refs = {**kinds, "tag": TEXT, "teachers": st.none(), "rooms": st.none()}
    target = st.one_of([st.builds(Target, st.just(kind), ref) for kind, ref in refs.items()])
    taught = {"teachers": few(teacher), "teacher_options": few(teacher), "classes": few(group), "rooms": few(room)}
    school = School(
        Week(draw(few(record(Day, periods=few(record(Period)))))),
        things("teachers", Teacher),
        things("classes", SchoolClass, part_of=few(group)),
        things("subjects", Subject),
        things("rooms", Room, made_of=few(few(room))),
        things("lessons", Lesson, subject=one["subjects"], **taught),
        things("rules", Rule, kind=st.sampled_from(list(KINDS)), scope=few(few(target)), rooms=few(room)),
        draw(record(Settings)),
    )
    block = record(Block, lesson=one["lessons"], room=maybe(room), teacher=maybe(teacher), room_parts=few(room))
    span, caps = record(Span), record(Caps)
    duties = record(
        Duties,
        staff=st.just(things("staff", Person, caps=caps, teacher=maybe(teacher))),
        shifts=st.just(things("shifts", Shift, span=span)),
        commitments=st.just(things("others", Commitment, person=one["staff"], span=span)),
        meetings=st.just(things("others", Meeting, span=span)),
        roster=few(record(Post, shift=one["shifts"], person=one["staff"])),
        caps=caps,
        absences=few(record(Absence, teacher=teacher)),
        covers=few(record(Cover, absent=maybe(teacher), substitute=teacher)),
    )
    return Plan(school, in_order(draw(st.lists(block, max_size=4))), draw(duties))


def full_plan():
    """What format-1.tuisched holds."""
    school = Builder(days=2, periods=4, break_after=2, school_name="MTs Contoh", cross_breaks=False)
    away = {"unavailable": slots(0, 0), "rather_not": slots(1, 4)}
    sari = school.teacher("Sari, S.Pd.", code="SR", max_hours=24, **away)
    school.group("7A", size=30, part_of=(school.group("7"),), semester=1, programme="IPA", **away)
    school.subject("Qur'an", code="QH", tags=("agama",))
    lab = school.room("Lab", capacity=32, building="B", tags=("lab",), **away)
    hall = school.room("Aula", made_of=((lab,),))
    first = school.lesson("Sari, S.Pd.", "Qur'an", "7A", 3, (2, 1), rooms=(hall,), tags=("pagi",), family=1)
    school.lesson("Budi | Citra", "IPA", "7A", 2, room_tag="lab", size=15, active=False)
    school.rule("only-in", "teacher:Budi & tag:pagi; classes", when=slots(0, 0, 1), weight=2.5, note="rapat")
    school.rule("in-rooms", "subject:IPA; lesson:1; class:7A", rooms=(lab,), active=False)
    school.rule("max-span-per-day", "room:Lab", 3, options=frozenset({"one-longer-day"}))
    school.place(first, 1, 0, 2, room=hall, room_parts=(lab,), pinned=True)
    span = Span("Senin", 420, 480)
    duties = Duties(
        staff={1: Person(1, "Sari, S.Pd.", ("senior",), ("IPA",), Caps(1, 2, 3.5, 7.0), sari)},
        shifts={1: Shift(1, span, 2, ("senior",), "Gerbang")},
        commitments={1: Commitment(1, 1, span)},
        meetings={1: Meeting(1, "IPA", span)},
        roster=(Post(1, 1, True),),
        caps=Caps(shifts_per_week=3),
        ignored=("exam",),
        absences=(Absence("2027-01-18", "Senin", sari, ("1",)),),
        covers=(Cover("2027-01-18", "1", sari, school.teacher("Budi"), "Qur'an di 7A"),),
    )
    return replace(school.plan, duties=duties)
