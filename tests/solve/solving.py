from tuisched.rules.report import report
from tuisched.solve.options import Options
from tuisched.solve.run import solve


def solved(plan, on_progress=None, should_stop=None, **options):
    """The result, and the checker's report on it."""
    result = solve(plan.school, plan.timetable, Options(**{"workers": 1, **options}), on_progress, should_stop)
    return result, report(plan.school, result.timetable)
