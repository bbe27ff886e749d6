"""Internal. The catalogue of rule kinds, and the checker."""
