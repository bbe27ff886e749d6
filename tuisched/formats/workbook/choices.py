"""What a user can tell the reader where a workbook does not speak for itself."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

SKIP = "skip"

Question = Literal["hours", "blanks"]


@dataclass(frozen=True)
class Choices:
    sheets: Mapping[str, str] = field(default_factory=dict)  # a sheet's name: our sheet, or SKIP
    # (a sheet's name or "" for any, a heading or a column letter): our column, or SKIP
    columns: Mapping[tuple[str, str], str] = field(default_factory=dict)
    hours: str = ""  # beside a list of classes: "per-class" or "total"
    blanks: str = ""  # an empty teacher or class cell: "above" or "none"
    encoding: str = ""  # of CSV files that do not say
    in_app: bool = False  # where these are chosen with keys, messages name no flags
