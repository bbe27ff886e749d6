"""`tuisched solve SOURCE`."""

from __future__ import annotations

import argparse
import contextlib
import sys
import time
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from tuisched.cli import output
from tuisched.cli.figures import answer, duty_warnings, moved_periods, summary, timetable_problems, without_quoted
from tuisched.cli.parser import between
from tuisched.cli.source import add_source, opened, path_argument, refuse_to_overwrite
from tuisched.errors import TuischedError
from tuisched.language import PERIODS, Phrase, number, tr
from tuisched.model.plan import Plan
from tuisched.project.sources import is_project
from tuisched.solve.options import DEFAULT_TIME_LIMIT, METHODS, BacktrackSettings, GeneticSettings, Options, Result

if TYPE_CHECKING:
    from tuisched.cli.solving import Keeper

_SECONDS_TO_PRINT = {".pdf": 1.0, ".xlsx": 1.0}
_LEAST_SECONDS = 0.05
_SECONDS_WHILE_COMPILING = 8.0
_ENDINGS = {
    "time-limit": Phrase("The time limit was reached.", "Batas waktu tercapai."),
    "stopped": Phrase("Stopped; the best so far is kept.", "Dihentikan; hasil terbaik sejauh ini dipakai."),
}
_GENETIC = {
    "population": (between(int, 2, 10_000), Phrase("orders in each generation", "urutan dalam tiap generasi")),
    "crossover_chance": (between(float, 0, 1), Phrase("chance of crossing a pair", "peluang persilangan")),
    "genes_crossed": (between(float, 0, 1), Phrase("share of genes crossed", "bagian gen yang disilangkan")),
    "mutation_chance": (between(float, 0, 1), Phrase("chance of a mutation", "peluang mutasi")),
    "target_fitness": (between(float, 0, 1e6), Phrase("stop at this fitness", "berhenti pada nilai fitness ini")),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    def default(value: object) -> str:
        return tr(f" (default: {value})", f" (bawaan: {value})")

    add_source(parser)
    text = tr("how to search", "cara mencari") + default("auto")
    parser.add_argument("--method", choices=METHODS, default="auto", help=text)
    text = tr("for the whole command", "untuk seluruh perintah") + default(number(DEFAULT_TIME_LIMIT))
    seconds = between(float, 0.01, 1e7)
    parser.add_argument("--time-limit", metavar="SECONDS", type=seconds, default=DEFAULT_TIME_LIMIT, help=text)
    text = tr("stop at the first complete timetable", "berhenti pada jadwal lengkap yang pertama")
    parser.add_argument("--first", action="store_true", help=text)
    text = tr("move as little of the present timetable as possible", "ubah jadwal yang ada sesedikit mungkin")
    parser.add_argument("--keep", action="store_true", help=text)
    text = tr(
        "if it cannot be completed, make the smallest fix found", "bila tidak bisa lengkap, terapkan perbaikan terkecil"
    )
    parser.add_argument("--fix", action="store_true", help=text)
    text = tr("another seed gives another timetable", "benih lain memberi jadwal lain") + default(Options.seed)
    parser.add_argument("--seed", metavar="N", type=between(int, 0, 2**32 - 1), default=Options.seed, help=text)
    text = tr("searches at once (default: one for each core)", "pencarian serentak (bawaan: satu tiap inti)")
    parser.add_argument("--workers", metavar="N", type=between(int, 0, 256), default=0, help=text)
    text = tr("also write the result; the ending picks the format", "tulis juga hasilnya; format menurut akhirannya")
    parser.add_argument("--out", metavar="PATH", type=path_argument, help=text)

    group = parser.add_argument_group("--method backtrack")
    text = tr("do not look ahead for dead ends", "tanpa memeriksa jalan buntu lebih dulu")
    group.add_argument("--no-forward-checking", action="store_true", help=text)
    text = tr("take lessons in their order, not the tightest first", "ambil pelajaran urut, bukan yang tersulit dulu")
    group.add_argument("--no-fewest-values-first", "--no-mrv", action="store_true", help=text)
    group = parser.add_argument_group("--method genetic")
    for name, (kind, phrase) in _GENETIC.items():
        usual = getattr(GeneticSettings, name)
        flag = "--" + name.replace("_", "-")
        group.add_argument(flag, metavar="N", type=kind, default=usual, help=f"{phrase}{default(usual)}")


def run(arguments: argparse.Namespace) -> int:
    if arguments.out:
        _require_usable_out(arguments.source, arguments.out)
    if arguments.method == "auto":
        from tuisched.solve.native import warm_up

        warm_up()
    from tuisched.cli import explaining
    from tuisched.cli.solving import Keeper, watched_solve
    from tuisched.rules.report import report

    keeper = Keeper(arguments.source) if is_project(arguments.source) else None
    before, noted = (keeper.before, []) if keeper else opened(arguments)[:2]
    _require_lessons(before, arguments.source)
    output.say_problems(noted)
    known, said = explaining.check_first(before, arguments.method)
    options = _options(arguments)
    ends = time.monotonic() + options.time_limit
    result, causes = watched_solve(before, options, known, keeper)
    result, saving = keeper.finish(result, options) if keeper else (result, [])
    plan = replace(before, timetable=result.timetable)
    figures = report(plan.school, plan.timetable)
    findings = explaining.investigate(before, figures, options, result, causes, ends)
    if fix := next(iter(findings.fixes), None) if arguments.fix else None:
        plan, result = fix.applied(plan), replace(result, proved=False, impossible=False, bound=None)
        figures, findings = report(plan.school, plan.timetable), findings.mended_by(fix)
        saving = keeper.save_fix(plan) if keeper else []
    found = [*timetable_problems(plan.school, figures, reasons=findings.short_reasons), *duty_warnings(plan), *saving]
    if arguments.out:
        from tuisched.formats.exports import export

        found += export(plan, arguments.out)
    found = without_quoted(found, findings.explanation.causes)
    output.say_problems(found)
    kept = _say_what_moved(before, plan) if arguments.keep else {}
    findings.say(said)
    output.say(" ".join((summary(figures), *_ending(arguments, result, keeper))))
    facts = {"method": options.method, "seed": options.seed, "proved": result.proved, "ending": result.ending}
    facts |= {"bound": result.bound, **findings.as_json(plan.school)}
    generations = {"generations": [vars(each) for each in result.generations]} if result.generations else {}
    answer(arguments, figures, [*noted, *findings.problems, *found], **facts, **kept, **generations)
    if options.method == "auto" and result.ending != "stopped":
        _let_compiling_go_on(arguments)
    return 0 if figures.complete and not any(problem.severity == "error" for problem in saving) else 1


def _let_compiling_go_on(arguments: argparse.Namespace) -> None:
    """The compiler dies with this process, so after a quick first solve the next would be slow again."""
    from tuisched.solve.native import wait_for_kernel

    left = min(_SECONDS_WHILE_COMPILING, arguments.time_limit) - (time.monotonic() - arguments.started)
    if left > 0 and not wait_for_kernel(0):
        sys.stdout.flush()
        output.say(tr("Preparing the fast solver for next time.", "Menyiapkan penyusun cepat untuk lain kali."))
        with contextlib.suppress(KeyboardInterrupt):
            wait_for_kernel(left)


def _require_usable_out(source: Path, out: Path) -> None:
    """Before the solve, not after it."""
    from tuisched.formats.exports import require_known_ending
    from tuisched.formats.output import _require_writable

    refuse_to_overwrite(source, out)
    require_known_ending(out)
    _require_writable(out, out.resolve())


def _require_lessons(plan: Plan, source: Path) -> None:
    if not plan.school.lessons:
        hint = tr(" For its shifts, use 'tuisched roster'.", " Untuk piketnya, pakai 'tuisched roster'.")
        cause = tr(f"{source} has no lessons to place.", f"{source} tidak berisi pelajaran untuk dijadwalkan.")
        raise TuischedError(cause + (hint if plan.duties.shifts else ""))


def _options(arguments: argparse.Namespace) -> Options:
    spent = time.monotonic() - arguments.started
    # Checking and writing take about as long as reading did, and a printed file a little longer.
    to_finish = spent / 2 + (_SECONDS_TO_PRINT.get(arguments.out.suffix.lower(), 0) if arguments.out else 0)
    left = arguments.time_limit - spent
    return Options(
        method=arguments.method,
        time_limit=max(left - min(to_finish, left / 4), _LEAST_SECONDS),
        first=arguments.first,
        keep=arguments.keep,
        seed=arguments.seed,
        workers=arguments.workers,
        backtrack=BacktrackSettings(not arguments.no_forward_checking, not arguments.no_fewest_values_first),
        genetic=GeneticSettings(**{name: getattr(arguments, name) for name in _GENETIC}),
    )


def _say_what_moved(before: Plan, after: Plan) -> dict[str, object]:
    from tuisched.project.compare import compare

    moved, free = moved_periods(before, after), tr("free", "kosong")
    by_teacher = compare(before, after).by_teacher if before.timetable else {}
    changes = [change for own in by_teacher.values() for change in own]
    output.say_lines([f"{each.who}, {each.when}: {each.before or free} -> {each.after or free}" for each in changes])
    output.say(tr(f"{PERIODS(moved)} moved.", f"{PERIODS(moved)} berpindah."))
    listed = [{"teacher": each.who, "when": each.when, "before": each.before, "after": each.after} for each in changes]
    return {"moved_periods": moved, "changes": listed}


def _ending(arguments: argparse.Namespace, result: Result, keeper: Keeper | None) -> list[str]:
    words = [str(_ENDINGS[result.ending])] if result.ending in _ENDINGS else []
    if result.proved:
        words.append(tr("No better timetable exists.", "Tidak ada jadwal yang lebih baik."))
    if keeper and keeper.saved:
        words.append(tr(f"Saved in {arguments.source}.", f"Disimpan di {arguments.source}."))
    if arguments.out:
        words.append(tr(f"Wrote {arguments.out}.", f"Ditulis ke {arguments.out}."))
    elif not keeper:
        words.append(tr("Nothing was saved; use --out PATH.", "Tidak ada yang disimpan; pakai --out PATH."))
    return words
