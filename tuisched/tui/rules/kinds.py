"""The searchable list of rule kinds."""

from __future__ import annotations

from dataclasses import replace

from tuisched.language import Phrase, tr
from tuisched.model.rule import Rule, Target
from tuisched.project.editing.rule_entries import blank_rule
from tuisched.rules.catalogue import OFFERED
from tuisched.rules.kind import Kind, Use
from tuisched.tui.widgets.picker import Choice, Picker

# What people ask for, where the kind's own title has other words. These are searched too.
_USES = {
    "only-in": Phrase("sport in the morning", "olahraga pagi"),
    "not-in": Phrase("no maths in the last period", "matematika jangan di jam akhir"),
    "max-periods-per-day": Phrase("a teacher's daily load", "beban harian guru"),
    "max-meetings-per-day": Phrase("few hard subjects a day", "sedikit mapel berat sehari"),
    "max-days-per-week": Phrase("a day off for each teacher", "hari libur tiap guru"),
    "max-gaps-per-week": Phrase("little idle time for teachers", "guru tidak banyak menunggu"),
    "max-periods-in-a-row": Phrase("a rest for teachers", "jeda bagi guru"),
    "max-gaps-per-day": Phrase("no gaps in a class's day", "kelas tanpa jam kosong"),
    "start-early": Phrase("classes start in the morning", "kelas masuk pagi, bukan siang"),
    "not-back-to-back": Phrase("exam subjects apart", "mapel ujian tidak beruntun"),
    "same-start": Phrase("religion or electives in parallel", "agama atau peminatan serentak"),
    "max-at-once": Phrase("one sports field", "lapangan hanya satu"),
    "in-rooms": Phrase("science in the lab", "IPA di lab"),
}
_USUALLY_FOR_TEACHERS = ("max-periods-per-day", "max-days-per-week", "max-gaps-per-week", "max-periods-in-a-row")


def usual_rule(kind: Kind) -> Rule:
    """What a new rule's form starts from: the use that the list names beside its kind."""
    return replace(blank_rule(kind), scope=((Target("teachers"),),) * (kind.name in _USUALLY_FOR_TEACHERS))


def kind_picker() -> Picker[Kind]:
    choices = [
        Choice(kind, str(kind.title), [str(_USES.get(kind.name, ""))], _example(kind), also=kind.name)
        for kind in OFFERED
    ]
    return Picker(tr("Add a rule", "Tambah aturan"), choices)


def _example(kind: Kind) -> str:
    return str(kind.sentence).format(
        who=tr("[who]", "[siapa]"),
        first=tr("[one]", "[yang satu]"),
        second=tr("[another]", "[yang lain]"),
        value=f"[{kind.value.unit(kind.value.default)}]" if kind.value else "",
        when=tr("[times]", "[waktu]") if kind.when is Use.REQUIRED else "",
        rooms=tr("[rooms]", "[ruang]"),
    )
