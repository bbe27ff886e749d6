"""The solve's options."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

from tuisched.errors import TuischedError
from tuisched.language import Phrase, number, tr
from tuisched.solve.options import METHODS, BacktrackSettings, GeneticSettings, Options
from tuisched.tui.forms.field import YES_NO, Field, Values
from tuisched.tui.forms.form import Form
from tuisched.tui.keys import Key, keymap
from tuisched.tui.widgets.picker import Choice, Picker

ABOUT = {
    "auto": (
        Phrase("Automatic", "Otomatis"),
        Phrase("fills every slot it can, then improves the wishes", "mengisi semua slot, lalu memperbaiki keinginan"),
    ),
    "keep": (
        Phrase("Keep", "Pertahankan"),
        Phrase("move as little as possible of this timetable", "pindahkan sesedikit mungkin dari jadwal ini"),
    ),
    "forward": (
        Phrase("Forward allocation", "Alokasi maju"),
        Phrase("one pass in order; may leave slots empty", "sekali jalan berurutan; bisa ada slot kosong"),
    ),
    "backtrack": (
        Phrase("Backtracking", "Backtracking"),
        Phrase("tries every possibility in turn", "mencoba setiap kemungkinan satu per satu"),
    ),
    "genetic": (
        Phrase("Genetic algorithm", "Algoritma genetika"),
        Phrase("shortens students' waiting time", "memperpendek waktu tunggu mahasiswa"),
    ),
    "integer": (
        Phrase("Integer programming", "Pemrograman integer"),
        Phrase("exact; can prove a timetable the best", "eksak; bisa membuktikan jadwal terbaik"),
    ),
}
_LONGEST_SECONDS = 7 * 24 * 3600
_FIRST = Phrase("Stop once complete", "Berhenti begitu lengkap")


class SettingsForm(Form):
    """The usual settings will mostly do, so enter starts from any field."""

    BINDINGS = keymap(
        Key("enter", "save", Phrase("start", "mulai"), footer=True, priority=True),
        Key("ctrl+s,f10", "save", Phrase("start", "mulai"), priority=True),
    )


def method_picker(last: Options) -> Picker[Options]:
    ways = {method: replace(last, method=method, keep=False, first=False) for method in METHODS}
    ways = {"auto": ways["auto"], "keep": replace(ways["auto"], keep=True), **ways}
    choices = [Choice(options, str(ABOUT[way][0]), [str(ABOUT[way][1])], also=way) for way, options in ways.items()]
    return Picker(
        tr("Solve: choose a method", "Susun jadwal: pilih metode"), choices, current=replace(last, first=False)
    )


def settings_form(options: Options) -> Form:
    """Asks for the time limit, and for the settings that the method has."""
    limit = _number(0.1, _LONGEST_SECONDS)
    fields = [
        Field(
            "limit",
            Phrase("Time limit, seconds", "Batas waktu, detik"),
            number(options.time_limit),
            Phrase(
                "It may end sooner, and esc stops it at any time.",
                "Bisa selesai lebih cepat; esc menghentikannya kapan saja.",
            ),
            parse=limit,
            required=True,
        )
    ]
    if options.method == "auto" and not options.keep:
        hint = Phrase("Quicker, but more wishes stay broken.", "Lebih cepat, tetapi lebih banyak keinginan terlanggar.")
        fields.append(Field("first", _FIRST, "no", hint, choices=YES_NO, parse="yes".__eq__))
    if options.method == "backtrack":
        fields += _backtrack_fields(options.backtrack)
    if options.method == "genetic":
        fields += _genetic_fields(options.genetic)

    def submit(values: Values) -> Options:
        chosen = replace(options, time_limit=values.pop("limit"), first=values.pop("first", False))
        if options.method == "backtrack":
            return replace(chosen, backtrack=BacktrackSettings(**values))
        return replace(chosen, genetic=GeneticSettings(**values)) if values else chosen

    return SettingsForm(
        tr("Solve: ", "Susun jadwal: ") + str(ABOUT["keep" if options.keep else options.method][0]), fields, submit
    )


def _backtrack_fields(settings: BacktrackSettings) -> list[Field]:
    labels = {
        "forward_checking": Phrase("Forward checking", "Forward checking"),
        "fewest_values_first": Phrase("Fewest choices first", "Pilihan tersedikit dulu"),
    }
    return [
        Field(name, label, "yes" if getattr(settings, name) else "no", choices=YES_NO, parse="yes".__eq__)
        for name, label in labels.items()
    ]


def _genetic_fields(settings: GeneticSettings) -> list[Field]:
    shares = {
        "crossover_chance": Phrase("Crossover chance, %", "Peluang crossover, %"),
        "genes_crossed": Phrase("Genes crossed, %", "Gen yang disilangkan, %"),
        "mutation_chance": Phrase("Mutation chance, %", "Peluang mutasi, %"),
    }
    size, percent = _number(2, 1000), _number(0, 100)
    return [
        Field(
            "population",
            Phrase("Population", "Populasi"),
            str(settings.population),
            parse=lambda text: round(size(text)),
            required=True,
        ),
        *(
            Field(
                name,
                label,
                number(100 * getattr(settings, name)),
                parse=lambda text: percent(text) / 100,
                required=True,
            )
            for name, label in shares.items()
        ),
        Field(
            "target_fitness",
            Phrase("Target fitness", "Target fitness"),
            number(settings.target_fitness, 4),
            parse=_number(0, 1000),
            required=True,
        ),
    ]


def _number(least: float, most: float) -> Callable[[str], float]:
    def parse(text: str) -> float:
        try:
            value = float(text.replace(",", ".").removesuffix("%"))
        except ValueError:
            value = math.nan
        if not least <= value <= most:
            low, high = number(least), number(most)
            raise TuischedError(tr(f"Type a number from {low} to {high}.", f"Ketik angka dari {low} sampai {high}."))
        return value

    return parse
