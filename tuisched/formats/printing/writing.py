"""Writing a document in the format that the file's ending names."""

from __future__ import annotations

from pathlib import Path

from tuisched.errors import Problem
from tuisched.formats.output import PRINTED_ENDINGS, ending_among, write_book
from tuisched.formats.printing.content import Document


def write_document(document: Document, path: Path) -> list[Problem]:
    match ending_among(path, PRINTED_ENDINGS):
        case ".pdf":
            from tuisched.formats.printing.pdf import write_pdf

            return write_pdf(document, path)
        case ".xlsx":
            from tuisched.formats.printing.xlsx import printed_book

            write_book(path, printed_book(document))
        case _:
            from tuisched.formats.printing.webpage import write_webpage

            write_webpage(document, path)
    return []
