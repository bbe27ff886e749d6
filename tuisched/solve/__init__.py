"""Internal. The solving methods, and the process that runs them."""
