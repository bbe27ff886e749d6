"""The Rules sheet."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from tuisched.errors import TuischedError
from tuisched.formats.workbook import sheets
from tuisched.formats.workbook.book import Book, Row
from tuisched.formats.workbook.entities import Entities, times_in
from tuisched.formats.workbook.register import Ids
from tuisched.formats.workbook.schema import heading_key
from tuisched.formats.workbook.values import NOTHING, as_number, decimal, optional_number, word_list, yes_or_no
from tuisched.language import tr
from tuisched.model.rule import Rule
from tuisched.model.text import shown, suggestion
from tuisched.model.week import Week
from tuisched.rules.catalogue import KINDS, OFFERED, faults
from tuisched.rules.kind import Use
from tuisched.rules.scope_text import ScopeText, parse_when

_MUST = frozenset({"must", "wajib", "harus", "keharusan", "hard", "required"})
_KINDS = {heading_key(title): kind.name for kind in OFFERED for title in kind.title}
_KINDS |= {heading_key(name): name for name in KINDS}
_COLUMN_OF = {"scope": "for"}


def read_rules(book: Book, week: Week, entities: Entities, scopes: ScopeText) -> dict[int, Rule]:
    rows = book.rows(sheets.RULES)
    ids = Ids(rows)
    rules = (_rule(row, week, entities, scopes) for row in rows)
    numbered = (replace(rule, id=ids.take(row)) for row, rule in zip(rows, rules, strict=True) if rule)
    return {rule.id: rule for rule in numbered}


def _rule(row: Row, week: Week, entities: Entities, scopes: ScopeText) -> Rule | None:
    row.require("rule")
    kind = row.read("rule", _kind, None)
    if kind is None:
        return None
    book = row.table.book
    errors = book.errors
    rooms_in_value = KINDS[kind].rooms is not Use.NO and not KINDS[kind].value and not row["rooms"]
    rooms_column = "value" if rooms_in_value else "rooms"
    rule = Rule(
        id=0,
        kind=kind,
        scope=row.read("for", lambda text: () if text in NOTHING else scopes.parse(text), ()),
        value=None if rooms_in_value else row.read("value", optional_number, None),
        when=row.read(
            "when",
            lambda text: parse_when(week, kind, times_in(row, "when", text), partial(row.warn, "when")),
            frozenset(),
        ),
        weight=row.read("weight", _weight, None),
        rooms=row.read(rooms_column, partial(_rooms, row, rooms_column, entities), ()),
        options=frozenset(map(str.lower, row.read("options", word_list, ()))),
        active=row.read("active", yes_or_no, True),
        note=row.raw("note").strip() if row.raw("note").strip().isprintable() else row["note"],
        foreign=row.raw("foreign"),
    )
    if book.errors > errors:
        return None
    found = faults(rule)
    if kind == "unavailable" and len(rule.scope) != 1:
        found["scope"] = tr(
            "The rule unavailable is for exactly one thing.", "Aturan unavailable hanya untuk satu hal."
        )
    if row["when"] not in ("", *NOTHING) and not rule.when:
        found.setdefault(
            "when", tr("The rule's time holds no lesson period.", "Waktu aturan ini tidak memuat jam pelajaran.")
        )
    for field, cause in found.items():
        row.error(_COLUMN_OF.get(field, field), cause)
    _warn_if_idle(row, rule, scopes)
    return rule


def _warn_if_idle(row: Row, rule: Rule, scopes: ScopeText) -> None:
    for kind, tag in (target for selector in rule.scope for target in selector):
        if kind == "tag" and tag not in scopes.tags:
            name, hint = shown(str(tag)), suggestion(str(tag), scopes.tags)
            cause = tr(
                f"No lesson or subject has the tag {name}, so the rule does nothing for it.{hint}",
                f"Tidak ada pelajaran atau mapel berlabel {name}, jadi aturan ini tidak berpengaruh.{hint}",
            )
            row.warn("for", cause)
    if rule.weight == 0 and not row["ref"] and not row["foreign"]:
        cause = tr(
            "A wish of weight 0 has no effect. For a must, leave the weight empty.",
            "Keinginan berbobot 0 tidak berpengaruh. Untuk keharusan, kosongkan bobotnya.",
        )
        row.warn("weight", cause)


def _kind(text: str) -> str:
    if heading_key(text) not in _KINDS:
        name, hint = shown(text), suggestion(text, (kind.name for kind in OFFERED))
        raise TuischedError(tr(f"There is no rule {name}.{hint}", f"Tidak ada aturan {name}.{hint}"))
    return _KINDS[heading_key(text)]


def _weight(text: str) -> float | None:
    if text.casefold() in _MUST or text in NOTHING:
        return None
    if as_number(text) is None:
        name = shown(text)
        raise TuischedError(
            tr(
                f"{name} is not a weight. Write a positive number for a wish; for a must, write 'must' or nothing.",
                f"{name} bukan bobot. Tulis angka positif untuk keinginan; untuk keharusan, 'wajib' atau kosong.",
            )
        )
    weight = decimal(text)
    return int(weight) if weight.is_integer() else weight


def _rooms(row: Row, column: str, entities: Entities, text: str) -> tuple[int, ...]:
    word, colon, name = text.partition(":")
    if colon and word.strip().lower() in ("tag", "label") and not entities.rooms.lookup.matches(text):
        tag = entities.room_tags.one(name.strip())
        return tuple(room.id for room in entities.rooms.things.values() if tag in room.tags)
    return () if text in NOTHING else entities.rooms_named(row, column, text)
