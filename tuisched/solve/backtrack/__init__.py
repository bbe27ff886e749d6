"""Internal. Depth-first search in plain Python, which the genetic and integer methods build on too."""

from tuisched.solve.backtrack.method import solve_backtrack

__all__ = ["solve_backtrack"]
