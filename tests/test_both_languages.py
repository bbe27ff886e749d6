"""The two wordings of a message stand side by side in the source, so the source can be checked."""

import ast
import re
from pathlib import Path

import tuisched

PACKAGE = Path(tuisched.__file__).parent


def source_of(node):
    """The same for the two languages' sides of one thing, such as `noun.many` and `noun.id`."""
    if isinstance(node, ast.IfExp):
        return source_of(node.body)
    if isinstance(node, ast.JoinedStr):
        return str(sorted(placeholders(node)))
    if isinstance(node, ast.Constant):
        return "[]"
    if isinstance(node, ast.Attribute) and node.attr in ("en", "id", "one", "many"):
        return source_of(node.value)
    return ast.unparse(node).replace("indonesian", "english")


def placeholders(node):
    """None for a wording that is not written out on the spot."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return set(re.findall(r"\{(\w+)[^}]*\}", node.value))
    if isinstance(node, ast.JoinedStr):
        return {source_of(part.value) for part in node.values if isinstance(part, ast.FormattedValue)}
    return None


def pairs(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "Phrase") and len(node.args) == 2:
            yield node.lineno, *map(placeholders, node.args)


def alike(english, indonesian):
    """A placeholder called `english` holds a piece of the English wording, which may stand for any one other."""
    if english is None or indonesian is None:
        return True
    return english == indonesian or (english - indonesian == {"english"} and len(english) == len(indonesian))


def mismatches(source):
    return [line for line, english, indonesian in pairs(source) if not alike(english, indonesian)]


def test_a_dropped_or_renamed_placeholder_is_noticed():
    source = 'tr(f"{a} and {b}", f"{b} dan {a}")\ntr(f"{a}", "x")\nPhrase("{who}", "{siapa}")'
    assert mismatches(source) == [2, 3]


def test_both_wordings_use_the_same_placeholders():
    sources = {path.relative_to(PACKAGE): path.read_text("utf-8") for path in PACKAGE.rglob("*.py")}
    assert [f"{path}:{line}" for path, source in sources.items() for line in mismatches(source)] == []
