"""Internal. The Reports tab."""
