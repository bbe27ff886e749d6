"""Internal. The search, in a subset of Python that runs the same interpreted or compiled.

Functions here take a `State`, ints and bools, and return an int, a bool or nothing. They allocate nothing,
keep every number within 63 bits, and never index from the end. `s` is always the state.
"""
