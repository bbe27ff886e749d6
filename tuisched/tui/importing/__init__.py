"""Internal. Importing in the app: choosing a file, seeing how it is read, and what it changes."""
