"""Internal. A problem as a 0-1 model for CP-SAT, and what is built on that model."""
