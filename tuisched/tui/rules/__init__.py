"""Internal. The Rules tab."""
