"""A small college-like school with one of everything that makes a change by hand hard."""

from tests.builder import Builder, slots


def varied_school():
    b = Builder(days=4, periods=5, break_after=3)
    whole = b.group("7A", size=30)
    b.group("7A-1", size=15, part_of=(whole,))
    b.group("7A-2", size=15, part_of=(whole,))
    small, large = b.room("Small", capacity=16), b.room("Large", capacity=40)
    lab = b.room("Lab", unavailable=slots(3, 0, 1))
    hall = b.room("Hall", made_of=((small, large), (large, lab)))
    b.teacher("Sari", unavailable=slots(0, 4, 5), rather_not=slots(2, 0, 1))
    maths = b.lesson("Sari", "Maths", "7A", 4, rooms=(small, large))
    b.lesson("Sari", "Maths", "7B", 5, (2, 2, 1))
    science = b.lesson("Budi | Citra", "Science", "7A", 3, rooms=(lab,))
    b.lesson("Budi", "Science", "7B", 4, rooms=(lab, large))
    one = b.lesson("Dewi", "French", "7A-1", 2, (1, 1), rooms=(small, large))
    other = b.lesson("Eko", "German", "7A-2", 2, (1, 1), rooms=(small, large))
    b.lesson("Eko + Dewi", "Sport", "7A + 7B", 3, (3,), rooms=(hall,))
    b.lesson("Citra", "Meeting", "", 1)
    b.rule("same-start", f"lesson:{one}; lesson:{other}")
    b.rule("not-back-to-back", f"lesson:{maths}; lesson:{science}")
    b.rule("max-periods-per-day", "teachers", 3, weight=2)
    return b
