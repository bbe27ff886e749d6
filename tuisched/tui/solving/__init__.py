"""Internal. Solving from the app: the options, the running job and its progress."""
