"""Internal. Changes to a school's data, each a pure function from one plan to the next."""
