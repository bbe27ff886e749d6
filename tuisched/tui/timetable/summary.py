"""The words around the grid: the headline, the cell under the cursor, and the lessons not placed."""

from __future__ import annotations

from collections.abc import Sequence

from rich.text import Text

from tuisched.language import MUSTS, PERIODS, WISHES, listing, number, tr
from tuisched.model.naming import block_name, class_names, clock, lesson_name, span_name
from tuisched.model.school import School
from tuisched.model.timetable import Block
from tuisched.model.week import Slot, Week
from tuisched.project.moves import Hand, Landing, Verdict
from tuisched.project.occupancy import Occupancy, Owner, Spot, away_times, lessons_of, owner_name
from tuisched.rules.report import Report, is_settled
from tuisched.rules.violation import Violation
from tuisched.tui.look import look
from tuisched.tui.text import bar, one_line
from tuisched.tui.timetable.painter import MUST, SIGNS, WISH, verdict_style
from tuisched.tui.timetable.rows import names_a_time


def fullness(report: Report) -> tuple[int, int]:
    """Slots filled in a school; periods placed in a college."""
    if report.meant_full:
        return report.filled_slots, report.class_slots
    return report.placed_periods, report.required_periods


def percent(report: Report) -> str:
    done, wanted = fullness(report)
    share = 100 * done / wanted if wanted else 0
    return f"{number(min(share, 99.9) if done < wanted else share, 1)}%"


def score(report: Report) -> str:
    done, wanted = fullness(report)
    unit = tr("slots", "slot") if report.meant_full else tr("periods placed", "jam terjadwal")
    return f"{done}/{wanted} {unit} · {percent(report)}"


def headline(report: Report | None, width: int) -> Text:
    """As much as fits, and the faults before the bar."""
    if report is None:
        return Text(tr("checking…", "memeriksa…"), look().muted)
    faults = []
    if report.meant_full and report.unplaced:
        left = report.required_periods - report.placed_periods
        if left > report.class_slots - report.filled_slots:
            faults.append(Text(tr(f"{left} not placed", f"{left} belum terjadwal"), look().warning))
    if musts := report.hard_violations:
        faults.append(Text(f"{MUST} {MUSTS(musts)}", look().error + look().heading))
    if wishes := len(report.broken_wishes):
        faults.append(Text(f"{WISH} {WISHES(wishes)}", look().warning))
    words = Text(" · ").join(
        [Text(score(report), look().heading + (look().good if report.complete else None)), *faults]
    )
    room = min(30, width - words.cell_len - 2)
    style = look().good if report.complete else look().accent
    return Text.assemble(bar(*fullness(report), room, style), "  ", words) if room >= 6 else words


def when(week: Week, slots: Sequence[Slot]) -> str:
    start, end = week.period(slots[0]).start, week.period(slots[-1]).end
    if start is None or end is None:
        return span_name(week, slots)
    bells = f"{clock(start)}-{clock(end)}"
    named_by_time = names_a_time(week.period(slots[0]).label)
    return f"{week.days[slots[0].day].name} {bells}" if named_by_time else f"{span_name(week, slots)} · {bells}"


def teachers_text(school: School, lesson: int, chosen: int | None = None) -> str:
    found = school.lessons[lesson]
    names = [school.teachers[number].name for number in found.teachers]
    options = found.teacher_options if chosen is None else (chosen,)
    return " + ".join(filter(None, [*names, " | ".join(school.teachers[number].name for number in options)]))


def block_detail(school: School, block: Block, owner: Owner) -> str:
    lesson = school.lessons[block.lesson]
    own = owner.kind == "class" and lesson.classes == (owner.id,)
    parts = [
        school.subjects[lesson.subject].name,
        "" if own else class_names(school, lesson.id),
        teachers_text(school, lesson.id, block.teacher),
        " + ".join(school.rooms[room].name for room in block.rooms),
        "" if is_settled(school, block) else tr("needs a room or teacher", "perlu ruang atau guru"),
        tr("pinned", "dikunci") if block.pinned else "",
    ]
    return " · ".join(filter(None, parts))


def cell_detail(occupancy: Occupancy, spot: Spot) -> Text:
    school, blocks = occupancy.school, occupancy.at(spot)
    slots = school.slots_of(blocks[0]) if len(blocks) == 1 else [spot.slot]
    if blocks:
        words = "  /  ".join(block_detail(school, block, spot.owner) for block in blocks)
        if spot.owner.kind == "class" and (idle := occupancy.idle_parts(spot)):
            names = listing((school.classes[part].name for part in idle), 4)
            words += tr(f" · free: {names}", f" · kosong: {names}")
    elif spot.slot in away_times(school, spot.owner):
        name = owner_name(school, spot.owner)
        words = tr(f"{name} is unavailable", f"{name} tidak tersedia")
    else:
        words = tr(
            "empty; enter places a lesson here; w says why", "kosong; enter menaruh pelajaran di sini; w: mengapa"
        )
    return Text.assemble((one_line(when(school.week, slots)), look().heading), " · ", one_line(words))


def fault_line(violation: Violation) -> Text:
    sign, style = (MUST, look().error) if violation.must else (WISH, look().warning)
    return Text(f"{sign} {one_line(violation.message)}", style)


def faults_of(report: Report | None, blocks: Sequence[Block]) -> list[Violation]:
    wanted = set(blocks)
    found = [each for each in (report.violations if report and wanted else ()) if not wanted.isdisjoint(each.blocks)]
    return sorted(found, key=lambda violation: not violation.must)


def unplaced_of(school: School, report: Report, owner: Owner) -> list[tuple[str, int]]:
    """The names of the owner's lessons that have hours left, with those hours."""
    return [
        (
            school.subjects[lesson.subject].name
            if owner.kind == "class" and lesson.classes == (owner.id,)
            else lesson_name(school, lesson.id),
            report.unplaced[lesson.id],
        )
        for lesson in lessons_of(school, owner)
        if lesson.id in report.unplaced
    ]


def unplaced_line(school: School, report: Report | None, owner: Owner) -> Text:
    if not report or not report.unplaced:
        return Text()
    if own := unplaced_of(school, report, owner):
        hours = PERIODS(sum(left for _, left in own))
        title = tr(f"Not placed, {hours}: ", f"Belum terjadwal, {hours}: ")
        return Text.assemble((title, look().warning), one_line(", ".join(f"{name} ({left})" for name, left in own)))
    hours = PERIODS(sum(report.unplaced.values()))
    return Text(
        tr(
            f"Not placed elsewhere: {hours}; press l for the list",
            f"Di tempat lain {hours} belum terjadwal; tekan l untuk daftarnya",
        ),
        look().muted,
    )


def landing_detail(hand: Hand, landing: Landing) -> Text:
    school = hand.school
    time = span_name(school.week, school.week.covered(landing.start, hand.block.length) or [landing.start])
    words, reason = tr("Free.", "Kosong."), hand.reason(landing)
    if landing.verdict is Verdict.HERE:
        words = tr(
            "The lesson is here now. Move the cursor to its new place.",
            "Tempatnya sekarang. Geser kursor ke tempat baru.",
        )
    elif landing.verdict is Verdict.IMPOSSIBLE:
        words = reason
    elif landing.swapped:
        others = listing(block_name(school, block) for block in landing.swapped)
        words = tr(f"Swaps with {others}. ", f"Bertukar dengan {others}. ") + reason
    elif reason:
        words = tr("Free, but breaks a wish: ", "Kosong, tetapi melanggar keinginan: ") + reason
    sign = (f"{SIGNS[landing.verdict]} {one_line(time)}", verdict_style(landing.verdict))
    return Text.assemble(sign, " · ", one_line(words))


def landing_legend() -> Text:
    meanings = {
        Verdict.FREE: tr("free", "kosong"),
        Verdict.SWAP: tr("swap", "tukar"),
        Verdict.WISH: tr("breaks a wish", "melanggar keinginan"),
        Verdict.IMPOSSIBLE: tr("impossible; enter seeks a way", "tidak bisa; enter cari jalan"),
    }
    return Text("  ").join(
        Text.assemble((SIGNS[verdict], verdict_style(verdict)), (f" {words}", look().muted))
        for verdict, words in meanings.items()
    )
