"""A list's rows for one state of the school. Cells are made only when looked at, since thousands may be listed."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from rich.text import Text

from tuisched.language import language
from tuisched.model.school import School
from tuisched.tui.look import look
from tuisched.tui.text import searchable

Cells = Sequence[str | Text]


class ListRows:
    def __init__(self, school: School, things: Mapping[int, Any], make: Callable[[Any], Cells]) -> None:
        self._school, self._style = school, (language(), look())
        self._things, self._make = things, make
        self._cells: dict[int, Cells] = {}
        self._words: dict[int, str] = {}

    def is_for(self, school: School) -> bool:
        return school is self._school and self._style == (language(), look())

    def cells(self, number: int) -> Cells:
        if number not in self._cells:
            self._cells[number] = self._make(self._things[number])
        return self._cells[number]

    def lazily(self, number: int, marked: bool) -> Cells:
        return _Marked(self, number, marked)

    def shown(self, query: str, sorted_by: tuple[int, bool] | None) -> list[int]:
        """Rows that hold all of the words. A query in double quotes must be a whole name in one cell."""
        numbers, query = list(self._things), searchable(query).strip()
        if len(query) > 2 and query[0] == query[-1] == '"':
            whole = re.compile(rf"(?:\t| [+|] ){re.escape(query[1:-1])}(?:\t| [+|] )")
            numbers = [number for number in numbers if whole.search(self._text(number))]
        else:
            for word in query.replace('"', " ").split():
                numbers = [number for number in numbers if word in self._text(number)]
        if sorted_by:
            column, backwards = sorted_by
            numbers.sort(key=lambda number: _natural(str(self.cells(number)[column])), reverse=backwards)
        return numbers

    def _text(self, number: int) -> str:
        if number not in self._words:
            self._words[number] = "\t" + "\t".join(searchable(str(cell)) for cell in self.cells(number)) + "\t"
        return self._words[number]


class _Marked(Sequence[str | Text]):
    """A row's cells behind a column for its mark."""

    __slots__ = ("_marked", "_number", "_rows")

    def __init__(self, rows: ListRows, number: int, marked: bool) -> None:
        self._rows, self._number, self._marked = rows, number, marked

    def __len__(self) -> int:
        return len(self._rows.cells(self._number)) + 1

    def __getitem__(self, at: Any) -> Any:
        return ("●" if self._marked else "", *self._rows.cells(self._number))[at]


def _natural(text: str) -> list[str | int]:
    """7A before 10A. A sign in front of a total does not count."""
    parts = re.split(r"([0-9]{1,9})", searchable(text).lstrip("✓✗ "))
    return [int(part) if at % 2 else part for at, part in enumerate(parts)]
