"""The Rules tab: each rule as a sentence."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from rich.text import Text

from tuisched.language import LESSONS, MUSTS, WISHES, Phrase, number, tr
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule
from tuisched.project.editing import rules
from tuisched.project.editing.bulk import switch
from tuisched.project.editing.draft import Edit
from tuisched.project.editing.rule_entries import blank_rule, common_entries, entries_for, strength_entries
from tuisched.rules.catalogue import KINDS, sentence
from tuisched.tui.data.editing import ask_edit, fields_for, new_names
from tuisched.tui.data.list_rows import Cells
from tuisched.tui.data.listing import Listing
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.page import toned
from tuisched.tui.rules.kinds import kind_picker, usual_rule
from tuisched.tui.text import one_line
from tuisched.tui.widgets.table import Column


class RulesPane(Listing):
    LISTED = "rules"
    ROW_ACTIONS = ("switch", "strength", "weight")
    DEFAULT_CSS = "RulesPane > Lines { height: 5; }"
    EMPTY = Phrase(
        "No rules yet, and none are needed: no teacher, class or room is ever booked twice. Press a for more, such as "
        "sport only in the morning, or at most 6 periods a day for each teacher.",
        "Belum ada aturan, dan memang tidak wajib: guru, kelas dan ruang tidak akan pernah bentrok. Tekan a untuk "
        "menambah, misalnya olahraga hanya pagi, atau paling banyak 6 jam sehari untuk setiap guru.",
    )
    HELP_TEXT = Phrase(
        "A must is never broken. A wish is kept as far as it can be, and the heavier wish wins.",
        "Keharusan tidak pernah dilanggar. Keinginan dipenuhi sebisanya, dan yang lebih berat didahulukan.",
    )
    BINDINGS = keymap(
        Key(
            "t",
            "switch",
            Phrase("on/off", "nyala/mati"),
            Phrase("Switch off, or on again", "Matikan, atau nyalakan lagi"),
            footer=True,
        ),
        Key(
            "m",
            "strength",
            Phrase("must/wish", "wajib/ingin"),
            Phrase("Change between must and wish", "Tukar antara keharusan dan keinginan"),
            footer=True,
        ),
        Key("+,=", "weight(True)", Phrase("make a wish heavier", "naikkan bobot keinginan")),
        Key("-", "weight(False)", Phrase("make a wish lighter", "turunkan bobot keinginan")),
    )

    def columns(self) -> list[Column]:
        noted = any(rule.note and rule.kind != "unsupported" for rule in self.things.values())
        return [Column(tr("It is a", "Sifat")), Column(tr("Rule", "Aturan")), Column(tr("Note", "Catatan") * noted)]

    def cell_maker(self) -> Callable[[Any], Cells]:
        school = self.school
        return lambda rule: (_strength(rule), sentence(school, rule), rule.note * (rule.kind != "unsupported"))

    def about(self, number: int) -> list[Text]:
        return _described(self.plan, self.things[number])

    def summary(self) -> str:
        active = [rule for rule in self.things.values() if rule.active]
        musts, off = sum(rule.must for rule in active), len(self.things) - len(active)
        parts = [MUSTS(musts), WISHES(len(active) - musts), *[tr(f"{off} off", f"{off} mati")] * bool(off)]
        return " · ".join(parts)

    def action_add(self) -> None:
        self.shell.ask(kind_picker(), lambda kind: self._ask_new(usual_rule(kind)))

    def action_duplicate(self) -> None:
        self._ask_new(self.things[self.chosen[0]])

    def action_edit(self) -> None:
        numbers = self.chosen
        chosen = [self.things[number] for number in numbers]
        kind = KINDS[chosen[0].kind]
        alike = all(rule.kind == kind.name for rule in chosen)
        entries = entries_for(kind.name) if alike else (*strength_entries(), *common_entries())
        ask_edit(
            self.shell,
            kind.title if alike else tr("Several rules", "Beberapa aturan"),
            fields_for(self.shell, entries, chosen, blank_rule(kind)),
            lambda plan, typed: rules.change_rules(plan, numbers, typed),
            only_changed=True,
            preview=_preview if len(numbers) == 1 else None,
            preview_lines=4,
        )

    def action_switch(self) -> None:
        self._apply(switch(self.plan, "rules", self.chosen))

    def action_strength(self) -> None:
        self._apply(rules.swap_strength(self.plan, self.chosen))

    def action_weight(self, heavier: bool) -> None:
        if all(self.things[number].must for number in self.chosen):
            self.shell.say(
                tr("Only a wish has a weight. Press m.", "Hanya keinginan yang punya bobot. Tekan m."), "warning"
            )
        else:
            self._apply(rules.step_weight(self.plan, self.chosen, heavier=heavier))

    def _apply(self, edit: Edit) -> None:
        self.change(edit.plan, edit.label)

    def _ask_new(self, like: Rule) -> None:
        kind = KINDS[like.kind]
        ask_edit(
            self.shell,
            kind.title,
            fields_for(self.shell, entries_for(kind.name), [like], blank_rule(kind)),
            lambda plan, typed: rules.add_rule(plan, typed, like),
            only_changed=True,
            preview=_preview,
            preview_lines=4,
            done=self.show_result,
        )


def _strength(rule: Rule) -> Text:
    if not rule.active or rule.kind == "unsupported":
        return Text(tr("off", "mati"), look().muted)
    if rule.weight is None:
        return Text(tr("must", "wajib"), look().heading)
    return Text(tr("wish ", "ingin ") + number(rule.weight), look().accent)


def _preview(edit: Edit) -> list[Text]:
    return [*new_names(edit), *_described(edit.plan, edit.plan.school.rules[edit.numbers[0]])]


def _described(plan: Plan, rule: Rule) -> list[Text]:
    text = Text(one_line(sentence(plan.school, rule)), look().heading)
    if rule.kind == "unsupported":
        return [text]
    count, breaches = rules.reach(plan, rule)
    if not count:
        return [
            text,
            toned(tr("It is about no lesson at present.", "Saat ini tidak mengenai pelajaran apa pun."), "warning"),
        ]
    if breaches:
        broken = tr(f"Broken {len(breaches)}× now: {breaches[0]}", f"Kini dilanggar {len(breaches)}×: {breaches[0]}")
        return [text, toned(broken, "error" if rule.must and rule.active else "warning")]
    kept = tr(" The timetable keeps it.", " Jadwal memenuhinya.") if plan.timetable else ""
    return [text, Text(tr(f"About {LESSONS(count)}.", f"Mengenai {LESSONS(count)}.") + kept, look().muted)]
