"""What holds for the whole project."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Settings:
    school_name: str = ""
    spread_blocks: bool = True  # a lesson's blocks fall on different days
    cross_breaks: bool = True  # a block may run across a break

    # For printed sheets and calendars. Dates are ISO 8601.
    title: str = ""
    term: str = ""
    place: str = ""
    signed_on: str = ""
    head_title: str = ""
    head_name: str = ""
    head_nip: str = ""
    term_start: str = ""
    term_end: str = ""
    time_zone: str = "Asia/Jakarta"
