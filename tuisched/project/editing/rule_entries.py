"""A rule's form, made from what the catalogue says of its kind."""

from __future__ import annotations

import re
from collections.abc import Iterator

from tuisched.errors import TuischedError
from tuisched.formats.workbook.values import decimal
from tuisched.language import Phrase, number, tr
from tuisched.model.rule import Rule, Selector
from tuisched.model.times import times_text
from tuisched.project.editing import entry
from tuisched.project.editing.draft import Draft
from tuisched.project.editing.entry import YES_NO, Changes, Entry
from tuisched.rules.catalogue import KINDS, OFFERED
from tuisched.rules.kind import Kind, Option, Use
from tuisched.rules.scope import Grouping
from tuisched.rules.scope_text import ScopeText, parse_scope, parse_when

USUAL_WEIGHT = 10

_INDONESIAN = {
    "teacher:": "guru:", "class:": "kelas:", "subject:": "mapel:", "room:": "ruang:", "lesson:": "pelajaran:",
    "tag:": "label:", "teachers": "semua guru", "classes": "semua kelas", "rooms": "semua ruang",
    "lessons": "semua pelajaran",
}  # fmt: skip
_WHO = Phrase(
    "Type a few letters of a teacher, class, subject or tag. ; adds another, and & narrows: IPA & 7A.",
    "Ketik beberapa huruf nama guru, kelas, mapel atau label. ; menambah lagi, dan & mempersempit: IPA & 7A.",
)


def scope_words(writer: ScopeText, scope: tuple[Selector, ...]) -> str:
    """The workbook's `For`, with its fixed words in the language of the moment."""

    def words(text: str) -> str:
        return re.sub(r"^\w+:?", lambda word: tr(word[0], _INDONESIAN[word[0]]), text)

    return "; ".join(" & ".join(words(writer.write(((each,),))) for each in selector) or "*" for selector in scope)


def blank_rule(kind: Kind) -> Rule:
    return Rule(0, kind.name, value=kind.value.default if kind.value else None)


def entries_for(kind_name: str) -> tuple[Entry, ...]:
    kind = KINDS[kind_name]
    own = (*_own_entries(kind), *strength_entries(kind)) if kind in OFFERED or kind.when is not Use.NO else ()
    return (*own, *common_entries())


def common_entries() -> tuple[Entry, ...]:
    return (
        entry.plain("note", Phrase("Note", "Catatan"), more=True),
        entry.switch("active", Phrase("Switched on", "Aktif"), more=True),
    )


def strength_entries(kind: Kind | None = None) -> tuple[Entry, ...]:
    counts = f" {tr('It is counted for', 'Dihitung untuk')} {kind.counts}." if kind else ""
    return (
        Entry(
            "strength",
            Phrase("It is a", "Sifatnya"),
            lambda _, rule: "must" if rule.must else "wish",
            lambda _, text: {"must": text == "must"},
            Phrase(
                "A must is never broken, even if lessons stay unplaced. A wish is kept as far as it can be.",
                "Keharusan tidak pernah dilanggar, meski ada yang tak terjadwal. Keinginan dipenuhi sebisanya.",
            ),
            choices={"must": Phrase("must", "keharusan"), "wish": Phrase("wish", "keinginan")},
        ),
        entry.plain(
            "weight",
            Phrase("Weight of a wish", "Bobot keinginan"),
            _weight,
            lambda weight: "" if weight is None else number(weight, 6),
            more=True,
            hint=tr(
                f"The heavier wish wins. {USUAL_WEIGHT} is usual.{counts}",
                f"Keinginan yang lebih berat didahulukan. Biasanya {USUAL_WEIGHT}.{counts}",
            ),
        ),
    )


def _weight(text: str) -> float | None:
    weight = decimal(text) if text else None
    if weight == 0:
        raise TuischedError(tr("A weight is more than 0.", "Bobot harus lebih dari 0."))
    return weight


def _own_entries(kind: Kind) -> Iterator[Entry]:
    if kind.grouping is Grouping.FIRST_AND_SECOND:
        yield _side("first", Phrase("The first", "Yang pertama"), 0)
        yield _side("second", Phrase("The second", "Yang kedua"), 1)
    else:
        everyone = (
            tr("Empty means each class.", "Kosong berarti setiap kelas.")
            if kind.grouping is Grouping.EACH_OWNER
            else tr("Empty means all lessons.", "Kosong berarti semua pelajaran.")
        )
        yield Entry(
            "scope",
            Phrase("For", "Untuk"),
            lambda draft, rule: scope_words(ScopeText(draft.school), rule.scope),
            lambda draft, text: {"scope": parse_scope(draft.school, text)},
            f"{_WHO} {everyone}",
            offers="targets",
            separators=";&",
        )
    if kind.value:
        unit = kind.value.unit
        yield entry.counted("value", Phrase(unit.many.capitalize(), f"Jumlah {unit.id}"), None, required=True)
    if kind.when is not Use.NO:
        required = kind.when is Use.REQUIRED
        yield Entry(
            "when",
            Phrase("When", "Waktu") if required else Phrase("Counting only", "Hanya menghitung"),
            lambda draft, rule: times_text(draft.school.week, rule.when),
            lambda draft, text: {"when": parse_when(draft.school.week, kind.name, text)},
            entry.TIMES_HINT,
            required=required,
            more=not required,
            times=True,
        )
    if kind.rooms is not Use.NO:
        hint = Phrase("Any one of them will do: Lab 1 | Lab 2", "Cukup salah satunya: Lab 1 | Lab 2")
        required = kind.rooms is Use.REQUIRED
        yield entry.names("rooms", Phrase("Rooms", "Ruang"), "rooms", " | ", required=required, hint=hint)
    yield from map(_option, kind.options)


def _side(name: str, label: Phrase, place: int) -> Entry:
    def read(draft: Draft, text: str) -> Changes:
        scope = parse_scope(draft.school, text)
        if len(scope) != 1:
            raise TuischedError(tr("Name one thing here.", "Sebutkan satu hal saja di sini."))
        return {name: scope[0]}

    return Entry(
        name,
        label,
        lambda draft, rule: scope_words(ScopeText(draft.school), rule.scope[place : place + 1]),
        read,
        Phrase(
            "Type a few letters of a subject, tag or lesson. & narrows: IPA & 7A.",
            "Ketik beberapa huruf nama mapel, label atau pelajaran. & mempersempit: IPA & 7A.",
        ),
        required=True,
        offers="targets",
        separators="&",
    )


def _option(option: Option) -> Entry:
    name = f"option {option.name}"
    return Entry(
        name,
        Phrase(*(text[:1].upper() + text[1:] for text in option.sentence)),
        lambda _, rule: "yes" if option.name in rule.options else "no",
        lambda _, text: {name: text == "yes"},
        more=True,
        choices=YES_NO,
    )
