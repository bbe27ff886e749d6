"""Internal. The workbook: recognising its sheets, reading them into a plan, and writing a plan back."""
