"""Internal. Depth-first search in plain Python, which the genetic and integer methods build on too."""
