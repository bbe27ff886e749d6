"""`tuisched export SOURCE PATH`."""

from __future__ import annotations

import argparse
from dataclasses import replace

from tuisched.cli import output
from tuisched.cli.figures import answer, summary, timetable_problems
from tuisched.cli.source import add_source, opened, path_argument, refuse_to_overwrite
from tuisched.errors import Problem
from tuisched.formats.export_options import PAPERS, PARTS, ExportOptions
from tuisched.formats.exports import ENDINGS, FILES, WHOLE_SCHOOL_ENDINGS, export, files_to_write, require_known_ending
from tuisched.formats.output import PRINTED_ENDINGS
from tuisched.formats.owner_names import KINDS, owner_named
from tuisched.language import Phrase, listing, tr
from tuisched.model.plan import Plan
from tuisched.rules.report import report

_DATA_ENDINGS = (".xlsx", ".fet")  # worth writing without a timetable
_CALENDAR_FLAGS = {
    "term_start": ("DATE", Phrase("the term's first day, as 2027-01-04", "hari pertama semester, misalnya 2027-01-04")),
    "term_end": ("DATE", Phrase("its last day", "hari terakhirnya")),
    "time_zone": ("ZONE", Phrase("WIB, WITA, WIT, Europe/Paris, ...", "WIB, WITA, WIT, Europe/Paris, ...")),
}
_ENDINGS_OF_FLAG = {
    **dict.fromkeys(("paper", "black_and_white"), PRINTED_ENDINGS),
    **dict.fromkeys(_CALENDAR_FLAGS, (".ics",)),
    **dict.fromkeys(("exact_names", "bom"), (".csv",)),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    text = tr("its ending picks the format: ", "format menurut akhirannya: ") + ", ".join(ENDINGS)
    parser.add_argument("path", metavar="PATH", type=path_argument, help=text)
    for kind, word in KINDS.items():
        text = tr(f"only this {word}; may be repeated", f"hanya {word} ini; boleh diulang")
        parser.add_argument(f"--{kind}", metavar="NAME", action="append", default=[], help=text)
    text = tr("only these, joined by commas: ", "hanya ini, dipisah koma: ") + ", ".join(PARTS)
    parser.add_argument("--only", metavar="PARTS", type=_parts, action="extend", default=[], help=text)
    text = tr("a file for each class, teacher or room", "satu berkas untuk tiap kelas, guru atau ruang")
    parser.add_argument("--separate", action="store_true", help=text)

    group = parser.add_argument_group(", ".join(PRINTED_ENDINGS))
    group.add_argument("--paper", choices=PAPERS, type=str.capitalize, help=tr("default: A4", "bawaan: A4"))
    group.add_argument("--black-and-white", action="store_true", help=tr("no coloured cells", "tanpa sel berwarna"))
    group = parser.add_argument_group(".ics", tr("In place of the settings:", "Sebagai ganti pengaturan:"))
    for name, (metavar, phrase) in _CALENDAR_FLAGS.items():
        group.add_argument(_flag(name), metavar=metavar, help=str(phrase))
    group = parser.add_argument_group(".csv")
    text = tr("no apostrophe before a name that starts with = + - @", "tanpa apostrof di depan nama berawalan = + - @")
    group.add_argument("--exact-names", action="store_true", help=text)
    text = tr("start with a byte order mark, for Excel", "awali dengan tanda BOM, untuk Excel")
    group.add_argument("--bom", action="store_true", help=text)


def run(arguments: argparse.Namespace) -> int:
    ending = require_known_ending(arguments.path)
    plan, noted, _ = opened(arguments)
    if plan.duties.shifts and not plan.school.lessons and ending not in (".xlsx", *WHOLE_SCHOOL_ENDINGS):
        return _export_roster(arguments, plan, noted)
    options = _options(arguments, plan)
    files = list(files_to_write(plan, arguments.path, options))
    for file in files:
        refuse_to_overwrite(arguments.source, file)
    warnings = [*noted, *_idle_flags(arguments, ending), *export(_with_dates(plan, arguments), arguments.path, options)]
    figures = report(plan.school, plan.timetable)
    only_data = (
        ending in _DATA_ENDINGS and all(block.pinned for block in plan.timetable) and not figures.hard_violations
    )
    output.say_problems(warnings)
    if len(files) == 1:
        output.say(tr(f"Wrote {files[0]}.", f"Ditulis ke {files[0]}."))
    else:
        count, names = FILES(len(files)), listing(map(str, files), 3)
        output.say(tr(f"Wrote {count}: {names}.", f"{count} ditulis: {names}."))
    if plan.timetable:
        output.say(summary(figures))
    elif plan.school.lessons:
        output.say(
            tr(
                "There is no timetable yet; 'tuisched solve' makes one.",
                "Jadwalnya belum ada; susun dengan 'tuisched solve'.",
            )
        )
    faults = timetable_problems(plan.school, figures, unplaced=not only_data)
    answer(arguments, figures, [*warnings, *faults], files=[str(file) for file in files])
    return 0 if figures.complete or only_data else 1


def _export_roster(arguments: argparse.Namespace, plan: Plan, noted: list[Problem]) -> int:
    """A source with duties alone has no timetable to write."""
    from tuisched.duties.notices import roster_problems
    from tuisched.duties.situation import Situation
    from tuisched.formats.roster_writing import calendar_paths, write_roster

    path = arguments.path
    files = [path, *(calendar_paths(plan, path).values() if path.suffix.lower() == ".ics" else ())]
    refuse_to_overwrite(arguments.source, path)
    problems = [*noted, *write_roster(plan, path, for_excel=arguments.bom)]
    problems += roster_problems(Situation(plan), plan.duties.roster)
    wrong = any(problem.severity == "error" for problem in problems)
    output.say_problems(problems)
    output.say(tr(f"Wrote the roster to {path}.", f"Jadwal piket ditulis ke {path}."))
    status = "partial" if wrong else "complete"
    answer(arguments, report(plan.school, ()), problems, status=status, files=[str(file) for file in files])
    return int(wrong)


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _parts(text: str) -> list[str]:
    parts = [part.strip().lower() for part in text.split(",")]
    if unknown := [part for part in parts if part not in PARTS]:
        known = listing(PARTS, either=True)
        raise argparse.ArgumentTypeError(tr(f"{unknown[0]!r} is not {known}.", f"{unknown[0]!r} bukan {known}."))
    return parts


def _options(arguments: argparse.Namespace, plan: Plan) -> ExportOptions:
    owners = (owner_named(plan.school, name, kind) for kind in KINDS for name in getattr(arguments, kind))
    return ExportOptions(
        parts=tuple(arguments.only),
        owners=tuple(dict.fromkeys(owners)),
        paper=arguments.paper or ExportOptions.paper,
        colour=not arguments.black_and_white,
        separate=arguments.separate,
        exact_names=arguments.exact_names,
        byte_order_mark=arguments.bom,
    )


def _with_dates(plan: Plan, arguments: argparse.Namespace) -> Plan:
    given = {name: getattr(arguments, name) for name in _CALENDAR_FLAGS if getattr(arguments, name)}
    if not given or arguments.path.suffix.lower() != ".ics":
        return plan
    return replace(plan, school=replace(plan.school, settings=replace(plan.school.settings, **given)))


def _idle_flags(arguments: argparse.Namespace, ending: str) -> list[Problem]:
    applies = _ENDINGS_OF_FLAG if arguments.separate else {**_ENDINGS_OF_FLAG, "only": PRINTED_ENDINGS}
    idle = (_flag(name) for name, endings in applies.items() if getattr(arguments, name) and ending not in endings)
    return [
        Problem(
            "warning", tr(f"{flag} does nothing for a {ending} file.", f"{flag} tidak berlaku untuk berkas {ending}.")
        )
        for flag in idle
    ]
