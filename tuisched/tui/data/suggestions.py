"""What each kind of field completes to."""

from __future__ import annotations

from collections.abc import Iterator
from zoneinfo import available_timezones

from tuisched.language import tr
from tuisched.model.lookup import Lookup
from tuisched.model.naming import lesson_name
from tuisched.model.rule import Target
from tuisched.model.school import School
from tuisched.project.editing.draft import NOUNS
from tuisched.project.editing.entry import Offers
from tuisched.project.editing.removal import TARGET_KINDS, Listed
from tuisched.project.editing.rule_entries import scope_words
from tuisched.project.editing.totals import class_totals, teacher_totals
from tuisched.rules.scope import EACH
from tuisched.rules.scope_text import ScopeText
from tuisched.rules.wording import target_name
from tuisched.tui.forms.field import Suggestion


def suggestions(school: School, offers: Offers) -> list[Suggestion]:
    match offers:
        case "teachers" | "classes" | "subjects" | "rooms":
            return _named(school, offers)
        case "room choices":
            tags = (Suggestion(tr("tag:", "label:") + each.text) for each in suggestions(school, "room tags"))
            return [*_named(school, "rooms"), *tags]
        case "targets":
            return list(_targets(school))
        case "time zones":
            return list(map(Suggestion, ("WIB", "WITA", "WIT", *sorted(available_timezones()))))
        case "tags":
            words = list(ScopeText(school).tags)
        case "room tags":
            words = [tag for room in school.rooms.values() for tag in room.tags]
        case "buildings":
            words = [room.building for room in school.rooms.values()]
        case _:
            words = [group.programme for group in school.classes.values()]
    return [Suggestion(word) for word in dict.fromkeys(words) if word]


def _named(school: School, listed: Listed) -> list[Suggestion]:
    things = getattr(school, listed)
    lookup = Lookup(NOUNS[listed], things.values())
    totals = teacher_totals(school) if listed == "teachers" else class_totals(school) if listed == "classes" else {}
    return [
        Suggestion(lookup.text(number), thing.name, str(totals.get(number, "")), getattr(thing, "code", ""))
        for number, thing in things.items()
    ]


def _targets(school: School) -> Iterator[Suggestion]:
    writer = ScopeText(school)

    def words(target: Target) -> str:
        return scope_words(writer, ((target,),))

    for plural in EACH:
        yield Suggestion(words(Target(plural)), target_name(school, Target(plural)))
    for tag in writer.tags:
        yield Suggestion(words(Target("tag", tag)), tag, tr("tag", "label"))
    listed: Listed
    for listed in ("subjects", "teachers", "classes", "rooms"):
        noun = tr(NOUNS[listed].one, NOUNS[listed].id)
        for number, thing in getattr(school, listed).items():
            yield Suggestion(words(Target(TARGET_KINDS[listed], number)), thing.name, noun, getattr(thing, "code", ""))
    for number, lesson in school.lessons.items():
        teachers = ", ".join(school.teachers[each].name for each in lesson.teachers[:1])
        yield Suggestion(
            words(Target("lesson", number)), lesson_name(school, number), teachers or tr("lesson", "pelajaran")
        )
