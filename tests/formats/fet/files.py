"""Small FET files, written for these tests."""

MUST = {"Weight_Percentage": 100}


def xml(name, *inside, **fields):
    """A field's value may be a list, for an element that repeats."""
    values = ((key, each) for key, value in fields.items() for each in (value if isinstance(value, list) else [value]))
    return f"<{name}>{''.join(f'<{key}>{each}</{key}>' for key, each in values)}{''.join(inside)}</{name}>\n"


def named(item, *names):
    return "".join(xml(item, Name=name) for name in names)


def times(item, *pairs, prefix=""):
    return "".join(xml(item, **{f"{prefix}Day": day, f"{prefix}Hour": hour}) for day, hour in pairs)


def constraint(name, *inside, **fields):
    return xml(f"Constraint{name}", *inside, **(MUST | fields))


def activity(number, teacher="Sari", subject="IPA", students="7A", duration=1, **fields):
    return xml("Activity", Teacher=teacher, Subject=subject, Students=students, Duration=duration, Id=number, **fields)


def lock(number, day, hour, **fields):
    return constraint(
        "ActivityPreferredStartingTime", Activity_Id=number, Preferred_Day=day, Preferred_Hour=hour, **fields
    )


ACTIVITIES = (
    activity(1, duration=2, Activity_Group_Id=1, Activity_Tag="lab")
    + activity(2, Activity_Group_Id=1)
    + activity(5, "Budi", "IPS", "7B")
    + activity(6, ["Sari", "Budi"], "IPS", ["7A putra", "7B"], Active="false")
)
BOYS, GIRLS = (xml("Subgroup", Name=name, Number_of_Students=15) for name in ("7A putra", "7A putri"))
LISTS = {
    "Days_List": named("Day", "Senin", "Selasa", "Rabu"),
    "Hours_List": named("Hour", "1", "2", "3", "4"),
    "Subjects_List": named("Subject", "IPA", "IPS"),
    "Activity_Tags_List": named("Activity_Tag", "lab"),
    "Teachers_List": named("Teacher", "Sari", "Budi"),
    "Students_List": xml(
        "Year",
        xml("Group", BOYS, GIRLS, Name="7A", Number_of_Students=30),
        xml("Group", Name="7B", Number_of_Students=28),
        xml("Group", GIRLS, Name="Paduan suara"),
        Name="7",
    ),
    "Activities_List": ACTIVITIES,
    "Rooms_List": xml("Room", Name="Lab", Capacity=40, Building="Utara")
    + named("Room", "R1", "R2")
    + xml(
        "Room",
        xml("Set_of_Real_Rooms", Real_Room="Lab"),
        xml("Set_of_Real_Rooms", Real_Room=["R1", "R2"]),
        Name="Gabungan",
        Virtual="true",
    ),
}


def fet(*constraints, version="6.8.5", head="", **lists):
    space = [text for text in constraints if "Room" in text.split(">")[0]]
    lists = LISTS | lists
    lists["Time_Constraints_List"] = "".join(text for text in constraints if text not in space)
    lists["Space_Constraints_List"] = "".join(space)
    body = "".join(xml(name, content) for name, content in lists.items())
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<fet version="{version}">\n{head}{body}</fet>\n'


RICH = fet(
    constraint("BreakTimes", times("Break_Time", ("Senin", "3"))),
    constraint("TeacherNotAvailableTimes", times("Not_Available_Time", ("Rabu", "1")), Teacher="Sari"),
    constraint("MinDaysBetweenActivities", Weight_Percentage=95, Activity_Id=[1, 2], MinDays=1),
    constraint("TeachersIntervalMaxDaysPerWeek", Interval_Start_Hour="3", Interval_End_Hour="", Max_Days_Per_Week=2),
    constraint(
        "StudentsSetMinHoursDaily", Students="7B", Minimum_Hours_Daily=2, Allow_Empty_Days="false", Active="false"
    ),
    constraint("TwoActivitiesOrdered", First_Activity_Id=1, Second_Activity_Id=5),
    constraint(
        "ActivitiesPreferredTimeSlots",
        times("Preferred_Time_Slot", ("Rabu", "2"), prefix="Preferred_"),
        Subject_Name="IPS",
    ),
    constraint("MaxGapsBetweenActivities", Weight_Percentage=80, Number_of_Activities=2, Activity_Id=[1, 5], MaxGaps=1),
    lock(1, "Senin", "1"),
    constraint("ActivityPreferredRoom", Activity_Id=1, Room="Gabungan", Real_Room=["R2", "Lab"]),
    constraint("TeacherHomeRooms", Teacher="Budi", Preferred_Room=["R1", "R2"]),
)
