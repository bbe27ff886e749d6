"""Which of FET's constraints is which of our rule kinds. The reader and the writer share these tables."""

from __future__ import annotations

from typing import NamedTuple

ANY_CAPACITY = 30_000
"""The capacity that FET gives a room by default."""


class Form(NamedTuple):
    kind: str
    value: str = ""  # the element that holds the rule's number
    option: tuple[str, str] | None = None  # a true-or-false element, and our option that it sets
    wish: bool = False  # whether FET takes it below 100%
    space: bool = False  # whether it belongs in the list of space constraints


# Each follows "Teacher", "Teachers", "StudentsSet" or "Students" in a constraint's name.
FOR_OWNERS = {
    "MaxHoursDaily": Form("max-periods-per-day", "Maximum_Hours_Daily", wish=True),
    "MinHoursDaily": Form("min-periods-per-day", "Minimum_Hours_Daily"),
    "MaxHoursContinuously": Form("max-periods-in-a-row", "Maximum_Hours_Continuously", wish=True),
    "MaxDaysPerWeek": Form("max-days-per-week", "Max_Days_Per_Week"),
    "MinDaysPerWeek": Form("min-days-per-week", "Minimum_Days_Per_Week"),
    "MaxGapsPerDay": Form("max-gaps-per-day", "Max_Gaps"),
    "MaxGapsPerWeek": Form("max-gaps-per-week", "Max_Gaps"),
    "MaxSpanPerDay": Form("max-span-per-day", "Max_Span", ("Allow_One_Day_Exception_of_Plus_One", "one-longer-day")),
    "EarlyMaxBeginningsAtSecondHour": Form("start-early", "Max_Beginnings_At_Second_Hour"),
    "MinRestingHours": Form("min-rest", "Minimum_Resting_Hours", ("Circular", "round-the-week")),
    "MaxBuildingChangesPerDay": Form("max-building-changes-per-day", "Max_Building_Changes_Per_Day", space=True),
    "MaxBuildingChangesPerWeek": Form("max-building-changes-per-week", "Max_Building_Changes_Per_Week", space=True),
    "MinGapsBetweenBuildingChanges": Form("min-gap-between-buildings", "Min_Gaps_Between_Building_Changes", space=True),
}

# These list their activities as Activity_Id.
FOR_SETS = {
    "MinDaysBetweenActivities": Form("min-days-apart", "MinDays", ("Consecutive_If_Same_Day", "touching"), wish=True),
    "MaxDaysBetweenActivities": Form("max-days-apart", "MaxDays", wish=True),
    "MinGapsBetweenActivities": Form("min-gap-between", "MinGaps", wish=True),
    "ActivitiesNotOverlapping": Form("not-at-same-time", wish=True),
    "ActivitiesSameStartingTime": Form("same-start", wish=True),
    "ActivitiesSameStartingDay": Form("same-day", wish=True),
    "ActivitiesSameStartingHour": Form("same-period", wish=True),
    "ActivitiesOccupyMaxDifferentRooms": Form("max-rooms", "Max_Number_of_Different_Rooms", space=True),
    "ActivitiesSameRoomIfConsecutive": Form("same-room-if-consecutive", space=True),
}

# These list their activities too, and count only in selected times.
FOR_SETS_IN_TIMES = {
    "ActivitiesOccupyMaxTimeSlotsFromSelection": Form("max-slots-used", "Max_Number_of_Occupied_Time_Slots"),
    "ActivitiesMaxSimultaneousInSelectedTimeSlots": Form("max-at-once", "Max_Number_of_Simultaneous_Activities"),
}

# These name a first, a second and perhaps a third activity.
FOR_NAMED = {
    "TwoActivitiesConsecutive": "consecutive",
    "TwoActivitiesGrouped": "grouped",
    "ThreeActivitiesGrouped": "grouped",
    "TwoActivitiesOrdered": "ordered",
    "TwoActivitiesOrderedIfSameDay": "ordered",
}
ORDINALS = ("First_Activity_Id", "Second_Activity_Id", "Third_Activity_Id")

# These pick lessons by Activity_Id, or by any of teacher, students, subject, tag, duration and component number.
FOR_PICKED = {
    "ActivityPreferredTimeSlots": "only-in",
    "ActivitiesPreferredTimeSlots": "only-in",
    "SubactivitiesPreferredTimeSlots": "only-in",
    "ActivityPreferredStartingTimes": "starts-in",
    "ActivitiesPreferredStartingTimes": "starts-in",
    "SubactivitiesPreferredStartingTimes": "starts-in",
    "ActivityEndsStudentsDay": "ends-day",
    "ActivitiesEndStudentsDay": "ends-day",
    "TeacherNotAvailableTimes": "not-in",
    "StudentsSetNotAvailableTimes": "not-in",
    "RoomNotAvailableTimes": "not-in",
    "TeacherRoomNotAvailableTimes": "not-in",
    "BreakTimes": "not-in",
    **{
        f"{owner}Room{plural}": kind
        for plural in ("", "s")
        for owner, kind in (
            ("ActivityPreferred", "in-rooms"),
            ("SubjectPreferred", "in-rooms"),
            ("ActivityTagPreferred", "in-rooms"),
            ("SubjectActivityTagPreferred", "in-rooms"),
            ("TeacherHome", "home-room"),
            ("StudentsSetHome", "home-room"),
        )
    },
}

OLD_NAMES = {
    "MinNDaysBetweenActivities": "MinDaysBetweenActivities",
    "2ActivitiesConsecutive": "TwoActivitiesConsecutive",
    "2ActivitiesGrouped": "TwoActivitiesGrouped",
    "2ActivitiesOrdered": "TwoActivitiesOrdered",
    "ActivityPreferredTime": "ActivityPreferredStartingTime",
    "ActivityPreferredTimes": "ActivityPreferredStartingTimes",
    "ActivitiesPreferredTimes": "ActivitiesPreferredStartingTimes",
    "ActivityEndsDay": "ActivityEndsStudentsDay",
    "StudentsEarly": "StudentsEarlyMaxBeginningsAtSecondHour",
    "StudentsSetEarly": "StudentsSetEarlyMaxBeginningsAtSecondHour",
    "TeacherNotAvailable": "TeacherNotAvailableTimes",
    "StudentsSetNotAvailable": "StudentsSetNotAvailableTimes",
    "RoomNotAvailable": "RoomNotAvailableTimes",
    "Break": "BreakTimes",
    "SubjectSubjectTagPreferredRoom": "SubjectActivityTagPreferredRoom",
    "SubjectSubjectTagPreferredRooms": "SubjectActivityTagPreferredRooms",
}

TERMS = ("Number_of_Terms", "Number_of_Days_Per_Term")

_FORMS = (*FOR_OWNERS.values(), *FOR_SETS.values(), *FOR_SETS_IN_TIMES.values())
KNOWN_FIELDS = frozenset(
    {"Weight_Percentage", "Active", "Comments", "Permanently_Locked", "Allow_Empty_Days", "Real_Room"}
    | {"Teacher", "Students", "Subject", "Activity_Tag", "Duration", "Component_Number", "Activity_Id", "Room"}
    | {"Time", "Day", "Hour", "Start_Hour", "End_Hour", "Interval_Start_Hour", "Interval_End_Hour"}
    | {"First_Activity_Tag", "Second_Activity_Tag", "First_Activities_Ids_Set", "Second_Activities_Ids_Set"}
    | {*ORDINALS, *(form.value for form in _FORMS), *(form.option[0] for form in _FORMS if form.option)}
)
"""A constraint with any other element, counts aside, may mean something else in a later version."""
