"""Internal. Spreadsheets and CSV files as grids of text, within the size limits."""
