"""Internal. House widgets and dialogs."""
