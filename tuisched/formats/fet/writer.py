"""Write a plan as a FET file, with each placed block locked."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from xml.etree.ElementTree import Element

from tuisched.errors import Problem, TuischedError
from tuisched.formats.fet.constraint_markup import Constraints
from tuisched.formats.fet.foreign import element_of, tags_in
from tuisched.formats.fet.markup import Spellings, branch, counted, escaped, leaf
from tuisched.formats.fet.names import unused
from tuisched.formats.fet.reshaping import reshaped
from tuisched.formats.fet.vocabulary import ANY_CAPACITY, TERMS
from tuisched.formats.output import write_whole
from tuisched.language import tr
from tuisched.model.entities import Lesson
from tuisched.model.plan import Plan
from tuisched.model.school import School

_VERSION = "6.8.5"


def write_fet(plan: Plan, path: Path) -> list[Problem]:
    if not plan.school.week.slots:
        raise TuischedError(
            tr(
                "A FET file needs a week with periods, and this project has none yet.",
                "Berkas FET memerlukan minggu yang berisi jam, dan proyek ini belum memilikinya.",
            )
        )
    own_tags = {escaped(tag) for lesson in plan.school.lessons.values() for tag in plan.school.tags_of(lesson)}
    plan, problems = reshaped(plan)
    school = plan.school
    names = Spellings(school)
    constraints = Constraints(plan, names)
    unknown = (element_of(rule) for rule in school.rules.values() if rule.kind == "unsupported" and rule.active)
    foreign = [element for element in unknown if element is not None]
    buildings = dict.fromkeys(escaped(room.building) for room in school.rooms.values() if room.building)
    tags = (branch("Activity_Tag", (leaf("Name", tag), leaf("Printable", tag in own_tags))) for tag in _tags(school))
    parts = [
        f'<?xml version="1.0" encoding="UTF-8"?>\n\n<fet version="{_VERSION}">\n',
        *_mode(foreign),
        leaf("Institution_Name", escaped(school.settings.school_name)),
        leaf("Comments", ""),
        branch("Days_List", [counted("Number_of_Days", _named("Day", names.days))]),
        branch("Hours_List", [counted("Number_of_Hours", _named("Hour", names.hours))]),
        branch("Subjects_List", _named("Subject", names.of["subject"].values())),
        branch("Activity_Tags_List", tags),
        branch("Teachers_List", _named("Teacher", names.of["teacher"].values())),
        branch("Students_List", _years(school, names.of["class"])),
        branch("Activities_List", _activities(school, names)),
        branch("Buildings_List", _named("Building", buildings)),
        branch("Rooms_List", _rooms(school, names.of["room"])),
        branch("Time_Constraints_List", constraints.time),
        branch("Space_Constraints_List", constraints.space),
        "</fet>\n",
    ]
    write_whole(path, "".join(parts).encode("utf-8"))
    return problems


def _named(item: str, names: Iterable[str]) -> Iterator[str]:
    return (branch(item, [leaf("Name", name)]) for name in names)


def _mode(foreign: list[Element]) -> Iterator[str]:
    mode = next((element for element in foreign if element.tag == "Mode"), Element("Mode"))
    yield leaf("Mode", escaped(mode.text or "Official"))
    yield from (leaf(name, escaped(mode.attrib[name])) for name in TERMS if name in mode.attrib)


def _tags(school: School) -> Iterable[str]:
    tags = [tag for lesson in school.lessons.values() for tag in lesson.tags]
    for rule in school.rules.values():
        tags += (target.ref for selector in rule.scope for target in selector if isinstance(target.ref, str))
        if rule.kind == "unsupported" and (element := element_of(rule)) is not None:
            tags += tags_in(element)
    return dict.fromkeys(map(escaped, dict.fromkeys(tags)))


def _years(school: School, names: dict[int, str]) -> Iterator[str]:
    """FET has three levels. Whatever lies between a top class and its smallest parts becomes a group."""
    classes, parts = school.classes, school.smallest_parts
    tops = {number for number, one in classes.items() if not one.part_of}
    subgroups = {number for number in school.smallest_classes if not tops.issuperset(classes[number].part_of)}
    groups: dict[int, list[int]] = {number: [] for number in classes if number in tops}
    for number in classes:
        if number not in tops and number not in subgroups:
            for top in school.wholes[number] & tops:
                groups[top].append(number)

    def level(item: str, name: str, size: int, inside: Iterable[str] = ()) -> str:
        return branch(item, (leaf("Name", name), leaf("Number_of_Students", size), *inside))

    def group(name: str, size: int, members: frozenset[int]) -> str:
        smallest = sorted(members & subgroups)
        return level("Group", name, size, (level("Subgroup", names[one], classes[one].size) for one in smallest))

    taken = dict.fromkeys(names.values(), 1)
    for top, numbers in groups.items():
        inside = [group(names[one], classes[one].size, parts[one]) for one in numbers]
        if loose := parts[top].difference({top}, *(parts[one] for one in numbers)):
            inside.append(group(unused(names[top], taken), 0, loose))
        yield level("Year", names[top], classes[top].size, inside)


def _activities(school: School, names: Spellings) -> Iterator[str]:
    @cache
    def people(teachers: tuple[int, ...], subject: int, tags: tuple[str, ...], classes: tuple[int, ...]) -> str:
        parts = [leaf("Teacher", names.of["teacher"][number]) for number in teachers]
        parts.append(leaf("Subject", names.of["subject"][subject]))
        parts += [leaf("Activity_Tag", escaped(tag)) for tag in tags]
        return "".join(parts + [leaf("Students", names.of["class"][number]) for number in classes])

    families: dict[int | None, list[Lesson]] = {}
    for lesson in school.lessons.values():
        families.setdefault(lesson.family, []).append(lesson)
    # FET's split activities have ids in a row, starting at the id of the whole.
    totals = {
        family: sum(one.hours for one in members)
        for family, members in families.items()
        if family and [one.id for one in members] == list(range(family, family + len(members)))
    }
    for lesson in school.lessons.values():
        family = lesson.family if lesson.family in totals else None
        who = (lesson.teachers, lesson.subject, lesson.tags, lesson.classes)
        size = "" if lesson.size is None else leaf("Number_Of_Students", lesson.size)
        yield (
            f"<Activity>\n{people(*who)}\t<Duration>{lesson.hours}</Duration>\n"
            f"\t<Total_Duration>{totals[family] if family else lesson.hours}</Total_Duration>\n"
            f"\t<Id>{lesson.id}</Id>\n\t<Activity_Group_Id>{family or 0}</Activity_Group_Id>\n"
            f"{size}{leaf('Active', lesson.active)}</Activity>\n"
        )


def _rooms(school: School, names: dict[int, str]) -> Iterator[str]:
    for room in school.rooms.values():
        sets = (
            branch(
                "Set_of_Real_Rooms", [counted("Number_of_Real_Rooms", (leaf("Real_Room", names[one]) for one in part))]
            )
            for part in room.made_of
        )
        yield branch(
            "Room",
            (
                leaf("Name", names[room.id]),
                leaf("Building", escaped(room.building)),
                leaf("Capacity", room.capacity or ANY_CAPACITY),
                leaf("Virtual", bool(room.made_of)),
                counted("Number_of_Sets_of_Real_Rooms", sets) if room.made_of else "",
            ),
        )
