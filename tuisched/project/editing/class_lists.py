"""Several classes in one field: the workbook's lists and ranges, and `7*` for all that start with 7."""

from __future__ import annotations

from tuisched.errors import TuischedError
from tuisched.formats.workbook.class_lists import parse_classes
from tuisched.language import tr
from tuisched.model.text import name_key, shown
from tuisched.project.editing.draft import Draft
from tuisched.project.editing.entry import found


def class_sets(draft: Draft, text: str) -> list[tuple[int, ...]]:
    """The classes of each lesson that `text` asks for."""
    return list(dict.fromkeys(found(draft, "classes", names) for names in _name_sets(draft, text)))


def class_names(draft: Draft, text: str) -> list[str]:
    return list({name_key(name): name for names in _name_sets(draft, text) for name in names}.values())


def _name_sets(draft: Draft, text: str) -> list[list[str]]:
    if not text:
        return []
    sets = []
    for names in parse_classes(text, draft.lookup("classes").matches).lessons:
        expanded = [each for name in names for each in _expanded(draft, name)]
        sets += [expanded] if len(names) > 1 else [[name] for name in expanded]
    return sets


def _expanded(draft: Draft, name: str) -> list[str]:
    """Neither a class's own groups nor a year above its classes. `X*` leaves out XI, and `1*` leaves out 10."""
    lookup, start = draft.lookup("classes"), name.removesuffix("*").casefold()
    if not name.endswith("*") or lookup.matches(name):
        return [name]
    goes_on = "0123456789" if start[-1:].isdigit() else "ivx" if start and not start.strip("ivx") else ""
    classes = draft.school.classes
    fitting = {
        number
        for number, group in classes.items()
        if group.name.casefold().startswith(start) and (group.name.casefold() + " ")[len(start)] not in goes_on
    }
    fitting -= {number for number in fitting if classes[number].name.casefold() == start.strip() and len(fitting) > 1}
    names = [lookup.text(n) for n in classes if n in fitting and not fitting & (draft.school.wholes[n] - {n})]
    if not names:
        text = shown(name.removesuffix("*"))
        raise TuischedError(tr(f"No class starts with {text}.", f"Tidak ada kelas yang berawalan {text}."))
    return names
