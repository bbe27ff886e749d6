"""Frozen records to rows and back: a table for the records, and one more for each field that holds several values."""

from __future__ import annotations

import sqlite3
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, Generic, NamedTuple, TypeVar

from tuisched.store.tables import INTEGER, Column, Row, Table

Whole = TypeVar("Whole")
Record = TypeVar("Record")


class Nested(NamedTuple):
    """A small record inside another, kept in the same row. Its fields' names are the columns' names."""

    make: Callable[..., object]
    columns: Mapping[str, Column]


class Many(NamedTuple):
    """A field with a table of its own."""

    table: str
    columns: Mapping[str, Column]
    to_rows: Callable[[Any], Iterable[Row]]
    from_rows: Callable[[list[Row]], object]


def list_of(table: str, name: str, column: Column) -> Many:
    """A tuple of plain values."""
    return Many(table, {name: column}, zip, lambda rows: tuple(value for (value,) in rows))


class Records(ABC, Generic[Whole, Record]):
    """Subclasses say how the records are held in the model, and so what keys their rows have."""

    key: Mapping[str, Column]
    extra: Mapping[str, Column] = {}  # columns that follow the key and are no field of the record

    def __init__(self, name: str, make: Callable[..., Record], /, **fields: Column | Nested | Many) -> None:
        self._make = make
        self._plain = {field: how for field, how in fields.items() if isinstance(how, Column)}
        self._nested = {field: how for field, how in fields.items() if isinstance(how, Nested)}
        inner = {field: column for how in self._nested.values() for field, column in how.columns.items()}
        self._table = Table(name, {**self.key, **self.extra, **self._plain, **inner}, len(self.key))
        owner = {f"owner_{field}": INTEGER for field in self.key}
        self._many = {
            field: (how, Table(how.table, {**owner, "position": INTEGER, **how.columns}, len(owner) + 1, self._table))
            for field, how in fields.items()
            if isinstance(how, Many)
        }
        self.tables = (self._table, *(table for _, table in self._many.values()))

    @abstractmethod
    def _headed(self, whole: Whole) -> dict[Row, Record]:
        """Each record under the values of its `key` and `extra` columns."""

    @abstractmethod
    def _whole(self, found: Iterator[tuple[Row, dict[str, Any]]]) -> Whole:
        """Undo `_headed`, given each record's fields."""

    def write(self, connection: sqlite3.Connection, old: Whole | None, new: Whole) -> None:
        """`old` is what the tables hold now: None while they are empty."""
        if old is new:
            return
        before, after = {} if old is None else self._headed(old), self._headed(new)
        for head in [head for head, record in after.items() if _same(before.get(head), record)]:
            del before[head], after[head]
        for table, old_rows, new_rows in zip(self.tables, self._rows(before), self._rows(after), strict=True):
            table.change(connection, old_rows, new_rows)

    def read(self, connection: sqlite3.Connection) -> Whole:
        return self._whole(self._fields(connection))

    def _rows(self, records: dict[Row, Record]) -> Iterator[list[Row]]:
        yield [
            (
                *head,
                *(getattr(record, field) for field in self._plain),
                *(getattr(getattr(record, field), name) for field, how in self._nested.items() for name in how.columns),
            )
            for head, record in records.items()
        ]
        for field, (how, _) in self._many.items():
            yield [
                (*head[: len(self.key)], position, *row)
                for head, record in records.items()
                for position, row in enumerate(how.to_rows(getattr(record, field)))
            ]

    def _fields(self, connection: sqlite3.Connection) -> Iterator[tuple[Row, dict[str, Any]]]:
        length = len(self.key)
        lists = {field: _by_owner(table.read(connection), length) for field, (_, table) in self._many.items()}
        empty = {field: how.from_rows([]) for field, (how, _) in self._many.items()}
        flags = [name for name, column in self._table.columns.items() if column.type is bool]
        heading = [*self.key, *self.extra]
        for row in self._table.read(connection):
            fields = dict(zip(self._table.columns, row, strict=True))
            for name in flags:
                fields[name] = bool(fields[name])
            head = tuple(map(fields.pop, heading))
            for field, nested in self._nested.items():
                fields[field] = nested.make(**{name: fields.pop(name) for name in nested.columns})
            for field, (how, _) in self._many.items():
                rows = lists[field].get(row[:length])
                fields[field] = how.from_rows(rows) if rows else empty[field]
            yield head, fields


class ById(Records[Mapping[int, Record], Record]):
    """A mapping by id, in the user's order."""

    key = {"id": INTEGER}  # noqa: RUF012
    extra = {"position": INTEGER}  # noqa: RUF012

    def _headed(self, whole: Mapping[int, Record]) -> dict[Row, Record]:
        # Positions follow the ids wherever those rise, so deleting one record does not renumber the rest.
        headed: dict[Row, Record] = {}
        position = 0
        for number, record in whole.items():
            position = max(position + 1, number)
            headed[number, position] = record
        return headed

    def _whole(self, found: Iterator[tuple[Row, dict[str, Any]]]) -> Mapping[int, Record]:
        ordered = sorted(found, key=lambda item: item[0][1])
        return {number: self._make(id=number, **fields) for (number, _), fields in ordered}


class InOrder(Records[tuple[Record, ...], Record]):
    """A tuple of records that have no ids."""

    key = {"number": INTEGER}  # noqa: RUF012

    def _headed(self, whole: tuple[Record, ...]) -> dict[Row, Record]:
        return {(number,): record for number, record in enumerate(whole)}

    def _whole(self, found: Iterator[tuple[Row, dict[str, Any]]]) -> tuple[Record, ...]:
        return tuple(self._make(**fields) for _, fields in found)


def _same(first: object, second: object) -> bool:
    return first is second or first == second


def _by_owner(rows: list[Row], key_length: int) -> dict[Row, list[Row]]:
    found = defaultdict(list)
    for row in rows:
        found[row[:key_length]].append(row[key_length + 1 :])
    return found
