"""`tuisched roster SOURCE`."""

from __future__ import annotations

import argparse
import sys
import threading
import time
from dataclasses import replace

from tuisched.cli import output
from tuisched.cli.parser import between
from tuisched.cli.solving import stopping_on_signals
from tuisched.cli.source import add_source, opened, path_argument, refuse_to_overwrite
from tuisched.duties.check import RosterReport, check_roster
from tuisched.duties.compare import compare, difference_lines
from tuisched.duties.making import METHODS, MOST_CANDIDATES, Candidate, RosterOptions, best_of, make_rosters
from tuisched.duties.notices import data_warnings, roster_problems
from tuisched.duties.situation import Situation
from tuisched.duties.words import KINDS, PEOPLE, kind_name, kind_of, shift_name
from tuisched.errors import Problem, TuischedError
from tuisched.formats.output import ending_among, require_writable
from tuisched.formats.roster_matching import staff_lookup
from tuisched.formats.roster_reading import HandMade, read_roster
from tuisched.formats.roster_writing import REMINDER_MINUTES, ROSTER_ENDINGS, crew_names, crews, write_roster
from tuisched.language import listing, tr
from tuisched.model.duties import DAY_MINUTES, Roster
from tuisched.model.lookup import Lookup
from tuisched.model.naming import clock
from tuisched.model.plan import Plan
from tuisched.model.text import shown, split_at
from tuisched.project.duties.batch import save_duties
from tuisched.project.duties.records import staffed
from tuisched.project.sources import is_project
from tuisched.solve.options import DEFAULT_TIME_LIMIT


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    text = tr("let shifts overlap this kind of commitment; may repeat", "abaikan jenis kegiatan ini; boleh diulang")
    parser.add_argument("--ignore", metavar="KIND", action="append", default=[], help=text)
    text = tr("how to search (default: exact)", "cara mencari (bawaan: exact)")
    parser.add_argument("--method", choices=METHODS, default=METHODS[0], help=text)
    text = tr(
        "leave the present roster as it is, and fill only what is empty or clashes",
        "biarkan jadwal piket yang ada; isi hanya yang kosong atau bentrok",
    )
    parser.add_argument("--keep", action="store_true", help=text)
    count = between(int, 1, MOST_CANDIDATES)
    text = tr("different rosters to find (default: 1)", "banyaknya calon jadwal (bawaan: 1)")
    parser.add_argument("--candidates", metavar="N", type=count, default=1, help=text)
    text = tr("the candidate to keep (default: the best)", "calon yang dipakai (bawaan: yang terbaik)")
    parser.add_argument("--pick", metavar="N", type=count, help=text)
    text = tr("the same seed gives the same roster (default: 1)", "benih yang sama memberi hasil yang sama (bawaan: 1)")
    parser.add_argument("--seed", metavar="N", type=between(int, 0, 2**32 - 1), default=1, help=text)
    text = tr("more lets the search work harder (default: 60)", "makin besar, makin teliti pencariannya (bawaan: 60)")
    seconds = between(float, 0.01, 1e7)
    parser.add_argument("--time-limit", metavar="SECONDS", type=seconds, default=DEFAULT_TIME_LIMIT, help=text)
    text = tr("a hand-made roster to compare with", "jadwal piket buatan tangan untuk dibandingkan")
    parser.add_argument("--compare", metavar="PATH", type=path_argument, help=text)
    text = tr("also write the roster; the ending picks the format", "tulis juga hasilnya; format menurut akhirannya")
    parser.add_argument("--out", metavar="PATH", type=path_argument, help=text)
    text = tr("write only this person's shifts", "tulis sif orang ini saja")
    parser.add_argument("--person", metavar="NAME", help=text)
    text = tr("of a calendar, before each shift (default: 30)", "pada kalender, sebelum tiap sif (bawaan: 30)")
    minutes = between(int, 0, 7 * DAY_MINUTES)
    parser.add_argument("--reminder", metavar="MINUTES", type=minutes, default=REMINDER_MINUTES, help=text)


def run(arguments: argparse.Namespace) -> int:
    if arguments.out:
        for source in filter(None, (arguments.source, arguments.compare)):
            refuse_to_overwrite(source, arguments.out)
        ending_among(arguments.out, ROSTER_ENDINGS)
        require_writable(arguments.out)
    before, noted, _ = opened(arguments)
    duties = staffed(before).duties
    ignored = _ignored(replace(before, duties=duties), arguments.ignore)
    plan = replace(before, duties=replace(duties, ignored=ignored))
    person = staff_lookup(plan).find(arguments.person) if arguments.person else None
    hand_made = read_roster(plan, arguments.compare) if arguments.compare and duties.shifts else None
    problems = [*noted, *data_warnings(plan)]
    output.say_problems(problems)

    situation = Situation(plan)
    candidates = _search(situation, arguments)
    kept = _kept(candidates, arguments.pick)
    report = check_roster(situation, kept.roster)
    found = [*_too_few(candidates, arguments.candidates), *roster_problems(situation, kept.roster)]
    ending = [tr("No better roster exists.", "Tidak ada jadwal piket yang lebih baik.")] * kept.proved
    unsaved: list[Problem] = []
    if is_project(arguments.source):
        # `--ignore` holds for this run only.
        label = tr("Make a roster", "Susun jadwal piket")
        unsaved = save_duties(arguments.source, before, replace(duties, roster=kept.roster), label)
        ending += [] if unsaved else [tr(f"Saved in {arguments.source}.", f"Disimpan di {arguments.source}.")]
    if arguments.out:
        done = replace(plan, duties=replace(plan.duties, roster=kept.roster))
        found += write_roster(done, arguments.out, person, arguments.reminder)
        ending.append(tr(f"Wrote {arguments.out}.", f"Ditulis ke {arguments.out}."))
    elif not arguments.json:
        for shift, crew in crews(situation, kept.roster):
            output.write(sys.stdout, f"{shift_name(shift)}  {'; '.join(crew_names(shift, crew))}\n")
    output.say_problems(found + unsaved)
    compared = {"comparison": _compared(situation, kept.roster, hand_made)} if hand_made else {}
    verdict = tr("Complete", "Lengkap") if report.complete else tr("Not complete", "Belum lengkap")
    output.say(" ".join([f"{verdict}: {report.headline}.", *ending]))
    if arguments.json:
        output.print_json(
            {
                **_figures(situation, kept, report),
                "method": arguments.method,
                "seed": arguments.seed,
                "seconds": round(time.monotonic() - arguments.started, 3),
                "ignored": list(ignored),
                "kept": candidates.index(kept) + 1,
                "candidates": [
                    {
                        **_figures(situation, each, check_roster(situation, each.roster)),
                        "agreement": compare(duties, kept.roster, each.roster).share,
                    }
                    for each in candidates
                ],
                **compared,
                "problems": output.problems_json(problems + found + unsaved),
            }
        )
    return 0 if report.complete and not unsaved else 1


def _ignored(plan: Plan, texts: list[str]) -> tuple[str, ...]:
    known = Situation(plan).kinds
    kinds = [kind_of(part) for text in texts for part in ([text] if kind_of(text) in known else split_at(text, "[,;]"))]
    for kind in kinds:
        if kind not in known and kind not in KINDS:
            names = listing(map(kind_name, known or KINDS), 20)
            raise TuischedError(
                tr(
                    f"No commitment is of the kind {shown(kind)}. The kinds are {names}.",
                    f"Tidak ada kegiatan berjenis {shown(kind)}. Jenis yang ada: {names}.",
                )
            )
    ignored = tuple(dict.fromkeys([*plan.duties.ignored, *kinds]))
    if ignored:
        output.say(f"{tr('Switched off', 'Diabaikan')}: {listing(map(kind_name, ignored), 20)}.")
    return ignored


def _search(situation: Situation, arguments: argparse.Namespace) -> list[Candidate]:
    wanted = max(arguments.candidates, arguments.pick or 1)
    options = RosterOptions(arguments.method, wanted, arguments.seed, arguments.time_limit, arguments.keep)
    stop, seen = threading.Event(), []

    def tell(candidate: Candidate) -> None:
        seen.append(candidate)
        if wanted > 1:
            output.say(f"{tr('Candidate', 'Calon')} {len(seen)}: {check_roster(situation, candidate.roster).headline}")

    deadline = arguments.started + arguments.time_limit
    with stopping_on_signals(stop):
        return make_rosters(situation.plan, options, tell, lambda: stop.is_set() or time.monotonic() > deadline)


def _kept(candidates: list[Candidate], pick: int | None) -> Candidate:
    if pick and pick > len(candidates):
        raise TuischedError(tr(f"No candidate {pick} was found.", f"Calon {pick} tidak ditemukan."))
    return candidates[pick - 1] if pick else best_of(candidates)


def _too_few(candidates: list[Candidate], wanted: int) -> list[Problem]:
    count = len(candidates)
    message = tr(
        f"Only {count} of {wanted} different rosters turned up.",
        f"Hanya ditemukan {count} dari {wanted} calon yang berbeda.",
    )
    return [Problem("warning", message)] if count < wanted else []


def _figures(situation: Situation, candidate: Candidate, report: RosterReport) -> dict[str, object]:
    staff = situation.duties.staff
    people = Lookup(PEOPLE, staff.values())
    names = {
        key: person.name if len(people.matches(person.name)) == 1 else people.text(key) for key, person in staff.items()
    }
    return {
        "status": "complete" if report.complete else "partial",
        "required_posts": report.required_posts,
        "filled_posts": report.filled_posts,
        "hard_violations": report.hard_violations,
        "soft_cost": report.soft_cost,
        "proved": candidate.proved,
        "shifts_per_person": {names[person]: count for person, count in report.shifts.items()},
        "hours_per_person": {names[person]: round(minutes / 60, 2) for person, minutes in report.minutes.items()},
        "roster": [
            {"day": shift.span.day, "start": clock(shift.span.start), "end": clock(shift.span.end), "name": person.name}
            | ({"place": shift.place} if shift.place else {})
            for shift, crew in crews(situation, candidate.roster)
            for person in crew
        ],
    }


def _compared(situation: Situation, roster: Roster, hand_made: HandMade) -> dict[str, object]:
    comparison = compare(situation.duties, roster, hand_made.roster, (0, hand_made.unmatched))
    report, whose = check_roster(situation, hand_made.roster), tr("Hand-made", "Buatan tangan")
    notes = [
        *hand_made.problems,
        *(Problem("error" if each.must else "warning", each.message) for each in report.faults),
    ]
    output.say_lines(difference_lines(situation.duties, comparison))
    output.say_lines([f"{whose}: {note.message}" for note in notes])
    output.say(f"{whose}: {report.headline}. {comparison.sentence}")
    return {
        "agreed_posts": comparison.agreed,
        "compared_posts": comparison.out_of,
        "agreement": comparison.share,
        "hard_violations": report.hard_violations,
        "soft_cost": report.soft_cost,
        "problems": output.problems_json(notes),
    }
