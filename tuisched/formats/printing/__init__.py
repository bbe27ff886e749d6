"""Internal. Printed pages: what they hold, where it goes on the paper, and its three renderings."""
