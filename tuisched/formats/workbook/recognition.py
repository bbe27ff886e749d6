"""Deciding what each sheet of a workbook is: by the user's word, by its name, or by its columns."""

from __future__ import annotations

import re

from tuisched.formats.tables.grid import Grid, column_letter
from tuisched.formats.workbook.book import Book
from tuisched.formats.workbook.choices import SKIP, Choices
from tuisched.formats.workbook.duties import DUTY_SHEETS
from tuisched.formats.workbook.layout import Layout, chosen_column, fit
from tuisched.formats.workbook.matrix_header import as_matrix
from tuisched.formats.workbook.schema import Sheet, heading_key
from tuisched.formats.workbook.sheets import ABOUT, LESSONS, PERIODS, SCHOOL_SHEETS, SPELLINGS, TIMETABLE
from tuisched.language import listing, tr
from tuisched.model.text import near_names, shown, suggestion

SHEETS = (*SCHOOL_SHEETS, *DUTY_SHEETS)
_CLASS_SHEET = re.compile(r"(?i:kelas|kls|class)?\W*((?:1[0-3]|[1-9]|[XVI]{1,4})(?:[A-Za-z]|[ .-]+\w{1,5}(?: \d)?)?)")


def sheet_named(name: str) -> Sheet | None:
    """Also "2. Data Guru", "Lessons (1)" and "School - Lessons"."""
    keys = [heading_key(name), heading_key(name.rpartition(" - ")[2])]
    keys.append(re.sub(r"^\d*(data|daftar|tabel|master)?|(list|data)?\d*$", "", keys[-1]))
    for key in keys:
        for sheet in (*SHEETS, SPELLINGS, ABOUT):
            if key in sheet.names or key == heading_key(sheet.key):
                return sheet
    return None


def recognise(grids: list[Grid], book: Book) -> list[Layout]:
    choices = book.choices
    claimed = {grid.name: _claimed_sheet(grid, choices) for grid in grids}
    named = [_fitted(grid, sheet, choices, named=True) if (sheet := claimed[grid.name]) else None for grid in grids]
    settled = {layout.sheet.key for layout in named if layout and layout.sheet and _has_data(layout)}
    layouts = [_decide(grid, own, settled, choices) for grid, own in zip(grids, named, strict=True)]
    layouts = [layout for layout in layouts if layout.grid.rows and layout.sheet is not ABOUT]
    if not any(layout.sheet in (LESSONS, *DUTY_SHEETS) for layout in layouts):
        _promote_likeliest_lessons(layouts, choices)
    _check_choices(grids, layouts, book)
    for layout in layouts:
        _report(layout, book)
    return layouts


def _has_data(layout: Layout) -> bool:
    return not layout.missing and max(layout.grid.rows, default=0) > layout.header


def _chosen_sheet(grid: Grid, choices: Choices) -> str | None:
    alike = (wanted for name, wanted in choices.sheets.items() if name.casefold() == grid.name.casefold())
    return choices.sheets.get(grid.name) or next(alike, None)


def _claimed_sheet(grid: Grid, choices: Choices) -> Sheet | None:
    wanted = _chosen_sheet(grid, choices)
    return None if wanted == SKIP else sheet_named(wanted or grid.name)


def _fitted(grid: Grid, sheet: Sheet, choices: Choices, *, named: bool = False) -> Layout:
    layout = fit(grid, sheet, choices)
    layout.named = named
    if sheet is not LESSONS:
        return layout
    layout = as_matrix(layout, choices) or layout
    if [column.key for column in layout.missing] == ["class"] and (found := _CLASS_SHEET.fullmatch(grid.name)):
        layout.own_class = found[1]
    return layout


def _decide(grid: Grid, own: Layout | None, settled: set[str], choices: Choices) -> Layout:
    """`settled` are the sheets that the workbook has under their own names: a look-alike is not read beside one."""
    wanted = _chosen_sheet(grid, choices)
    if wanted == SKIP:
        return Layout(grid, skipped=True)
    if own and (wanted or own.sheet is ABOUT or not (own.missing or own.unused)):
        return own
    fits = [_fitted(grid, sheet, choices) for sheet in SHEETS]
    best, second, *_ = sorted(fits, key=lambda each: (-each.score, bool(each.missing), each.sheet is not TIMETABLE))
    assert best.sheet
    usable = not best.missing and best.sheet.key not in settled
    if own:
        if usable and best.sheet is not own.sheet and best.score >= own.score + (1 if own.missing else 2):
            return best
        # A school's own wall sheet is often called "Jadwal", and a page of its notes "Waktu".
        others_will_do = own.sheet is TIMETABLE or (own.sheet and own.sheet.key in settled)
        return Layout(grid) if own.missing and others_will_do else own
    clear = best.score > second.score or bool(second.missing) or best.sheet is TIMETABLE
    most = len(best.columns) > len(best.unused) or len(best.columns) > 2 or bool(best.classes)
    is_week = best.sheet is not PERIODS or (len(best.columns) > 1 and len(best.unused) < 3)
    return best if usable and clear and most and is_week and not grid.hidden else Layout(grid)


def _promote_likeliest_lessons(layouts: list[Layout], choices: Choices) -> None:
    """So that the message says which column is missing, and not that there are no lessons."""
    unknown = [at for at, layout in enumerate(layouts) if layout.sheet is None and not layout.skipped]
    fits = {at: _fitted(layouts[at].grid, LESSONS, choices) for at in unknown}
    if fits:
        at = max(fits, key=lambda at: fits[at].score)
        if len(fits[at].columns) > 1:
            layouts[at] = fits[at]


def _check_choices(grids: list[Grid], layouts: list[Layout], book: Book) -> None:
    names = [grid.name for grid in grids]
    for name, wanted in book.choices.sheets.items():
        if name.casefold() not in map(str.casefold, names):
            name, hint = shown(name), suggestion(name, names)
            book.report("error", tr(f"There is no sheet {name}.{hint}", f"Tidak ada lembar {name}.{hint}"))
        if wanted != SKIP and not sheet_named(wanted):
            name, known = shown(wanted), listing((str(sheet.title) for sheet in SHEETS), 30, either=True)
            book.report("error", tr(f"{name} is not one of {known}.", f"{name} bukan salah satu dari {known}."))
    for (sheet, heading), wanted in book.choices.columns.items():
        only = Choices(columns={(sheet, heading): wanted})
        if wanted != SKIP and not any(
            chosen_column(layout, position, only) for layout in layouts for position in layout.columns.values()
        ):
            name, ours = shown(heading), shown(wanted)
            message = tr(
                f"No sheet that is read has a column {name} that could be {ours}.",
                f"Tidak ada lembar terbaca dengan kolom {name} yang bisa menjadi {ours}.",
            )
            book.report("warning", message)


def _report(layout: Layout, book: Book) -> None:
    place, name = layout.grid.place, layout.grid.name
    if layout.skipped:
        return
    if layout.sheet is None:
        hint = suggestion(name, (str(sheet.title) for sheet in SHEETS), 0.75)
        message = tr(
            f"{place} was not read: it is not clear what it holds, or another sheet already holds that.{hint}",
            f"{place} tidak dibaca: isinya tidak dikenali, atau sudah ada di lembar lain.{hint}",
        ) + book.flag_hint(
            f'To read it, say what it is, as in --sheet "{name}=Lessons".',
            f'Agar dibaca, sebutkan isinya, misalnya --sheet "{name}=Pelajaran".',
        )
        book.report("warning", message)
        return
    named = layout.columns.keys() & {"teacher", "teacher_code"} or (layout.classes and "hours" in layout.columns)
    if layout.sheet is LESSONS and not (named or layout.missing):
        message = tr(
            f"{place} has no column Teacher, so its lessons have no teachers and no clash of teachers is seen.",
            f"{place} tidak punya kolom Guru, jadi pelajarannya tanpa guru dan bentrok guru tidak terlihat.",
        )
        book.report("warning", message)
    if layout.own_class:
        own = layout.own_class
        message = tr(
            f"{place} has no column Class, so its lessons are read as those of {own}.",
            f"{place} tidak punya kolom Kelas, jadi isinya dibaca sebagai pelajaran kelas {own}.",
        )
        book.report("warning", message)
    unused = {layout.headings[position]: position for position in layout.unused}
    where = tr(f"{place}, row {layout.header or 1}", f"{place}, baris {layout.header or 1}")
    for column in layout.missing:
        likely = shown(_likeliest(column.headings, unused) or next(iter(unused), tr("HEADING", "JUDUL")))[1:-1]
        flag = f'--column "{likely}={column.title}"'
        message = tr(f"{where}: there is no column {column.title}.", f"{where}: tidak ada kolom {column.title}.")
        message += book.flag_hint(
            f"Add it, or say which one it is, as in {flag}.", f"Tambahkan, atau sebutkan kolomnya, misalnya {flag}."
        )
        book.report("error", message)
    if unused and not layout.missing:
        free = [str(column.title) for column in layout.sheet.columns if column.key not in layout.columns]
        hint = "".join(dict.fromkeys(suggestion(heading, free, 0.75) for heading in list(unused)[:20]))
        which = listing((f"{column_letter(position)} ({heading[:40]})" for heading, position in unused.items()), 12)
        english = f"column {which} is" if len(unused) == 1 else f"columns {which} are"
        book.report(
            "warning", tr(f"{where}: {english} not used.{hint}", f"{where}: kolom {which} tidak dipakai.{hint}")
        )
    if twice := [heading for at, heading in layout.headings.items() if _repeats(layout, at)]:
        name = shown(twice[0])
        message = tr(
            f"{where}: more than one column is called {name}. Remove or rename one.",
            f"{where}: ada lebih dari satu kolom bernama {name}. Hapus atau ganti nama salah satunya.",
        )
        book.report("error", message)


def _repeats(layout: Layout, position: int) -> bool:
    if layout.classes or position in layout.passed_over or position in layout.used:
        return False
    return any(layout.headings.get(used) == layout.headings[position] for used in layout.columns.values())


def _likeliest(headings: tuple[str, ...], unused: dict[str, int]) -> str | None:
    return next((near for heading in headings for near in near_names(heading, unused, 0.7)), None)
