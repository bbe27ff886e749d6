"""Forms that end in an edit of the plan."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from rich.text import Text

from tuisched.language import Phrase, listing, tr
from tuisched.model.plan import Plan
from tuisched.project.editing.draft import NOUNS, Draft, Edit
from tuisched.project.editing.entry import Entry
from tuisched.project.editing.totals import Total, class_totals, teacher_totals
from tuisched.tui.data.painter import times_chooser
from tuisched.tui.data.section import plan_of, side_effects
from tuisched.tui.data.suggestions import suggestions
from tuisched.tui.forms.field import Field, Values
from tuisched.tui.forms.form import Form
from tuisched.tui.look import look
from tuisched.tui.text import one_line

if TYPE_CHECKING:
    from tuisched.tui.app import Shell

Preview = Callable[[Edit], Sequence[str | Text]]


def fields_for(shell: Shell, entries: Sequence[Entry], things: Sequence[Any], blank: Any = None) -> list[Field]:
    """A field in which the `things` differ starts empty. A rare one that differs from `blank` is not folded away."""
    draft = Draft(plan_of(shell))
    fields = []
    for entry in entries:
        texts = {entry.show(draft, thing) for thing in things}
        mixed = len(texts) > 1
        in_use = blank is not None and texts != {entry.show(draft, blank)}
        field = Field(
            entry.name,
            entry.label,
            "" if mixed else texts.pop(),
            entry.hint,
            required=entry.required and not mixed,
            more=entry.more and not in_use,
            choices=entry.choices,
            suggest=(lambda offers=entry.offers: suggestions(plan_of(shell).school, offers)) if entry.offers else None,  # type: ignore[misc]
            separators=entry.separators,
            creates=entry.offers not in ("targets", "time zones"),
            chooser=times_chooser(draft.school.week, entry.label) if entry.times else None,
            sticky=entry.sticky,
        )
        if mixed:
            hint = tr(
                "These differ. Left empty, each keeps its own.", "Isinya berbeda-beda. Bila kosong, tidak diubah."
            )
            choices = entry.choices and {"": Phrase("as they are", "tetap"), **entry.choices}
            field = replace(field, hint=hint, choices=choices)
        fields.append(field)
    return fields


def ask_edit(
    shell: Shell,
    title: str | Phrase,
    fields: Sequence[Field],
    edit: Callable[[Plan, Values], Edit],
    *,
    only_changed: bool = False,
    preview: Preview | None = None,
    done: Callable[[Edit], object] | None = None,
    **options: Any,
) -> None:
    """With `only_changed`, `edit` is not told of the fields that were left as they were."""
    initial = {field.name: field.text for field in fields}

    def attempt(values: Values) -> Edit:
        return edit(plan_of(shell), {n: v for n, v in values.items() if not only_changed or v != initial[n]})

    def submit(values: Values) -> str:
        made = attempt(values)
        shell.change(made.plan, made.label)
        if done:
            done(made)
        return made.label

    form = Form(
        title,
        fields,
        submit,
        preview=(lambda values: preview(attempt(values))) if preview else None,
        warnings=lambda values: side_effects(plan_of(shell), attempt(values)),
        **options,
    )
    shell.ask(form)


def total_text(total: Total) -> Text:
    if total.over:
        return Text(f"✗ {total}", look().error)
    return Text(f"✓ {total}", look().good) if total.hours == total.room_for > 0 else Text(str(total))


def totals_line(totals: Iterable[tuple[str, Total]]) -> Text:
    entries = (Text.assemble((one_line(name), look().muted), " ", total_text(total)) for name, total in totals)
    return Text(" · ").join(entries)


def new_names(edit: Edit) -> list[Text]:
    """Shown before saving, since a slip of the finger would otherwise add a teacher unnoticed."""
    parts = []
    for listed, noun in NOUNS.items():
        if names := [name for kind, name in edit.created if kind == listed]:
            parts.append(
                tr(f"new {noun.one if len(names) == 1 else noun.many}", f"{noun.id} baru") + f": {listing(names)}"
            )
    return [Text(one_line("+ " + "; ".join(parts)), look().warning)] if parts else []


def lesson_totals(edit: Edit) -> list[Text]:
    school = edit.plan.school
    lessons = [school.lessons[number] for number in edit.numbers]
    classes, teachers = class_totals(school), teacher_totals(school)
    own_classes = dict.fromkeys(number for lesson in lessons for number in lesson.classes)
    own_teachers = dict.fromkeys(number for lesson in lessons for number in lesson.teachers + lesson.teacher_options)
    totals = [(school.teachers[number].name, teachers[number]) for number in own_teachers]
    totals += [(school.classes[number].name, classes[number]) for number in own_classes]
    return [*new_names(edit), totals_line(totals[:40])]
