"""The whole content of a project at one moment."""

from __future__ import annotations

from dataclasses import dataclass, field

from tuisched.model.duties import Duties
from tuisched.model.school import School
from tuisched.model.timetable import Timetable


@dataclass(frozen=True)
class Plan:
    school: School = field(default_factory=School)
    timetable: Timetable = ()
    duties: Duties = field(default_factory=Duties)
