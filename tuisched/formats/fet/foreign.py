"""What was not understood in a FET file, kept as its XML so that it can go back."""

from __future__ import annotations

from collections.abc import Mapping
from xml.etree.ElementTree import Element, SubElement, tostring

from tuisched.errors import TuischedError
from tuisched.formats.fet.data import Data
from tuisched.formats.fet.document import Fault, Fields, field_name, parse, weight_of
from tuisched.language import tr
from tuisched.model.rule import Rule
from tuisched.model.school import School

_DEEPEST = 20


def kept(fields: Fields, data: Data) -> Rule:
    element = fields.element
    if not _is_shallow(element):
        raise Fault(tr("Its elements are nested too deeply.", "Elemennya bersarang terlalu dalam."))
    weight, active = weight_of(fields.text("Weight_Percentage")), fields.flag("Active", True)
    # It goes back beside the cleaned names, so it must use them too.
    for part in element.iter():
        names = data.names.get(_named_list(part))
        if names and part.text in names.ids:
            part.text = names.shown_for(part.text or "")
    element.tail = None
    return Rule(0, "unsupported", weight=weight, active=active, note=element.tag, foreign=tostring(element, "unicode"))


def element_of(rule: Rule) -> Element | None:
    """With the rule's present weight and switch. None if the text is not one element, as after an edit by hand."""
    try:
        root = parse(f"<fet>{rule.foreign}</fet>".encode(errors="replace"), "")
    except TuischedError:
        return None
    if len(root) != 1 or not _is_shallow(root[0]):
        return None
    element = root[0]
    if element.tag != "Mode":
        for name, text in (("Weight_Percentage", percentage(rule)), ("Active", str(rule.active).lower())):
            part = element.find(name)
            (SubElement(element, name) if part is None else part).text = text
    return element


def percentage(rule: Rule) -> str:
    return "100" if rule.weight is None else f"{rule.weight:.12f}".rstrip("0").rstrip(".")


def tags_in(element: Element) -> list[str]:
    return [part.text for part in element.iter() if part.text and _named_list(part) == "Activity_Tag"]


def still_fits(rule: Rule, school: School, activities: Mapping[int, range]) -> bool:
    """Whether all that it names is still there, and each activity is still one lesson."""
    element = element_of(rule)
    if element is None:
        return False
    known = {
        "Day": lambda: {day.name for day in school.week.days},
        "Hour": lambda: {period.label for day in school.week.days for period in day.periods},
        "Teacher": lambda: {one.name for one in school.teachers.values()},
        "Students": lambda: {one.name for one in school.classes.values()},
        "Subject": lambda: {one.name for one in school.subjects.values()},
        "Room": lambda: {one.name for one in school.rooms.values()},
    }
    named: dict[str, set[str]] = {}
    for part in element.iter():
        if part.text and not len(part):
            named.setdefault(_named_list(part), set()).add(part.text)
    numbers = (text.strip() for text in named.get("Activity_Id", ()))
    return all(texts <= known[name]() for name, texts in named.items() if name in known) and all(
        text.isdecimal() and len(text) < 10 and len(activities.get(int(text), ())) == 1 for text in numbers
    )


def _named_list(part: Element) -> str:
    """The list that an element refers to, if it is a reference."""
    name = field_name(part.tag)
    for prefix in ("First_", "Second_", "Third_", "Real_", "Interval_Start_", "Interval_End_"):
        name = name.removeprefix(prefix)
    return name


def _is_shallow(element: Element) -> bool:
    """Whether it can be written out without running out of stack."""
    level = [element]
    for _ in range(_DEEPEST):
        level = [child for parent in level for child in parent]
    return not level
