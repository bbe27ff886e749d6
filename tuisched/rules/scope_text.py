"""A rule's `For` and `When` as text, both ways."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from tuisched.errors import TuischedError
from tuisched.language import CLASSES, ROOMS, TEACHERS, Noun, tr
from tuisched.model.lookup import Lookup
from tuisched.model.rule import Selector, Target, TargetKind
from tuisched.model.school import School
from tuisched.model.text import clean_name, name_key, quote, shown, split_at, suggestion, unquote
from tuisched.model.times import parse_times
from tuisched.model.week import Times, Week
from tuisched.rules.scope import EACH

SUBJECTS = Noun("subject", "subjects", "mapel")

_WORDS: dict[TargetKind, str] = {
    "teacher": "teacher guru dosen lecturer pengajar",
    "class": "class kelas rombel group",
    "subject": "subject mapel matapelajaran matakuliah course",
    "room": "room ruang ruangan",
    "lesson": "lesson pelajaran",
    "tag": "tag label",
    "teachers": "teachers allteachers eachteacher guru semuaguru setiapguru dosen semuadosen setiapdosen",
    "classes": "classes allclasses eachclass kelas semuakelas setiapkelas",
    "rooms": "rooms allrooms eachroom ruang semuaruang setiapruang",
    "lessons": "lessons alllessons eachlesson pelajaran semuapelajaran setiappelajaran",
}
_PLURAL = {word: kind for kind, words in _WORDS.items() for word in words.split() if kind in EACH}
_SINGULAR = {word: kind for kind, words in _WORDS.items() for word in words.split() if kind not in EACH}
_WHOLE_PERIODS_ONLY = ("only-in", "starts-in")


class ScopeText:
    """Reads and writes many rules of one school. `lesson_ids` are the workbook's own names for its lessons."""

    def __init__(self, school: School, lesson_ids: Mapping[str, tuple[int, ...]] | None = None) -> None:
        self._lesson_ids = {str(number): (number,) for number in school.lessons} if lesson_ids is None else lesson_ids
        self.lookups: dict[str, Lookup] = {
            "teacher": Lookup(TEACHERS, school.teachers.values()),
            "class": Lookup(CLASSES, school.classes.values()),
            "subject": Lookup(SUBJECTS, school.subjects.values()),
            "room": Lookup(ROOMS, school.rooms.values()),
        }
        tagged = [thing.tags for things in (school.subjects, school.lessons) for thing in things.values()]
        self.tags = dict.fromkeys(tag for tags in tagged for tag in tags)

    def parse(self, text: str) -> tuple[Selector, ...]:
        scope: list[Selector] = []
        for part in split_at(clean_name(text.replace("\n", ";")), ";"):
            selectors: list[Selector] = [()]
            for piece in self._pieces(part):
                selectors = [(*selector, target) for selector in selectors for target in self._targets(piece)]
            scope += selectors
        return tuple(scope)

    def write(self, scope: tuple[Selector, ...]) -> str:
        return "; ".join(" & ".join(map(self._target_text, selector)) or "*" for selector in scope)

    def _pieces(self, part: str) -> list[str]:
        """An ampersand separates only where a target follows it: `subject:Art & Craft` is one."""
        runs: list[list[str]] = []
        for piece in split_at(part, r"\s&\s|&(?=\s*\w+:)"):
            word, colon, _ = piece.partition(":")
            if runs and name_key(word) not in (_SINGULAR if colon else _PLURAL):
                runs[-1].append(piece)
            elif piece != "*":
                runs.append([piece])
        return [piece for run in runs for piece in self._joined_or_apart(run)]

    def _joined_or_apart(self, run: list[str]) -> list[str]:
        """`IPA & 7A` is two targets, unless something has that very name."""
        whole = " & ".join(run)
        return run if len(run) > 1 and not self._is_known(whole) and all(map(self._is_known, run)) else [whole]

    def _is_known(self, text: str) -> bool:
        try:
            return all(kind != "tag" or ref in self.tags for kind, ref in self._targets(text))
        except TuischedError:
            return False

    def _targets(self, text: str) -> list[Target]:
        word, colon, name = (part.strip() for part in text.partition(":"))
        if not colon and name_key(word) in _PLURAL:
            return [Target(_PLURAL[name_key(word)])]
        kind = _SINGULAR.get(name_key(word)) if name else None
        if kind is None:
            return [self._bare(text)]
        if kind == "tag":
            name = unquote(name)
            alike = (tag for tag in self.tags if tag.casefold() == name.casefold())
            return [Target("tag", name if name in self.tags else next(alike, name))]
        if kind != "lesson":
            return [Target(kind, self.lookups[kind].find(name))]
        if name not in self._lesson_ids:
            name = shown(name)
            raise TuischedError(tr(f"No lesson has the Id {name}.", f"Tidak ada pelajaran dengan Id {name}."))
        return [Target("lesson", number) for number in self._lesson_ids[name][:50]]

    def _bare(self, text: str) -> Target:
        """A name without its kind will do where only one thing has it."""
        kinds: tuple[TargetKind, ...] = ("teacher", "class", "subject", "room")
        found = [Target(kind, number) for kind in kinds for number in self.lookups[kind].matches(text)]
        found += [Target("tag", tag) for tag in self.tags if tag.casefold() == text.casefold()]
        if len(found) == 1:
            return found[0]
        known = (f"{kind}:{name}" for kind in kinds for name in self.lookups[kind].names.values())
        name, hint = shown(text), suggestion(text, (*known, "teachers", "classes"))
        raise TuischedError(
            tr(
                f"{name} does not say who the rule is for. Write teacher:NAME, class:NAME, subject:NAME, room:NAME, "
                f"tag:NAME, teachers or classes.{hint}",
                f"{name} tidak menjelaskan untuk siapa aturan ini. Tulis guru:NAMA, kelas:NAMA, mapel:NAMA, "
                f"ruang:NAMA, label:NAMA, semua guru, atau semua kelas.{hint}",
            )
        )

    def _target_text(self, target: Target) -> str:
        kind, ref = target
        if ref is None:
            return kind
        if isinstance(ref, str):
            return "tag:" + (quote(ref) if set(ref) & set(';&"') else ref)
        if kind == "lesson":
            return f"lesson:{ref}"
        name = self.lookups[kind].text(ref)
        return f"{kind}:{quote(name) if '&' in name and name == unquote(name) else name}"


def parse_scope(school: School, text: str) -> tuple[Selector, ...]:
    return ScopeText(school).parse(text)


def parse_when(week: Week, kind: str, text: str, warn: Callable[[str], None] | None = None) -> Times:
    """A period that a range of the clock only touches is kept out by a ban, and is not let in by a permission."""
    return parse_times(week, text, inside=kind in _WHOLE_PERIODS_ONLY, warn=warn)
