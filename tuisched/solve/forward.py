"""Forward allocation: go through the slots in order, put in the first lesson that breaks no must, revisit nothing."""

from __future__ import annotations

from tuisched.solve.build import to_timetable
from tuisched.solve.control import Control
from tuisched.solve.kernel.tasks import Task
from tuisched.solve.layout import Layout
from tuisched.solve.opening import Openings
from tuisched.solve.options import Result
from tuisched.solve.problem import Problem
from tuisched.solve.search import Search


def allocate_forward(layout: Layout, control: Control) -> Search:
    search = Search(layout, seed=0)
    search.reset(Openings(layout.problem).plain())
    search.run(Task.FORWARD)
    while search.state.cursor < search.state.slots and not control.interruption():
        search.run(Task.FORWARD, search.slice)
    return search


def solve_forward(problem: Problem, control: Control) -> Result:
    search = allocate_forward(Layout(problem), control)
    return Result(to_timetable(problem, search.best().placements(search.layout)), control.interruption() or "finished")
