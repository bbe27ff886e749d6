"""The tables of the timetable."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from tuisched.model.timetable import Block, Timetable, by_lesson, in_order
from tuisched.model.week import Slot
from tuisched.store.records import Nested, Records, list_of
from tuisched.store.tables import FLAG, INTEGER, Row, reference


class _Blocks(Records[Timetable, Block]):
    """Numbered within each lesson, so that moving one block rewrites no other lesson's rows."""

    key = {"lesson": reference("lessons"), "number": INTEGER}  # noqa: RUF012

    def _headed(self, whole: Timetable) -> dict[Row, Block]:
        return {
            (lesson, number): block
            for lesson, blocks in by_lesson(whole).items()
            for number, block in enumerate(blocks)
        }

    def _whole(self, found: Iterator[tuple[Row, dict[str, Any]]]) -> Timetable:
        return in_order(Block(lesson, **fields) for (lesson, _), fields in found)


_BLOCKS = _Blocks(
    "blocks",
    Block,
    start=Nested(Slot, {"day": INTEGER, "row": INTEGER}),
    length=INTEGER,
    room=reference("rooms", optional=True),
    teacher=reference("teachers", optional=True),
    pinned=FLAG,
    room_parts=list_of("block_room_parts", "room", reference("rooms")),
)

TABLES, read, write = _BLOCKS.tables, _BLOCKS.read, _BLOCKS.write
