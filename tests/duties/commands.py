"""Runs `roster` and `cover` as a script would."""

import csv
import json
from contextlib import redirect_stdout
from io import StringIO

from pypdf import PdfReader

from tuisched.cli.main import main
from tuisched.project.project import Project


def run(*words):
    with redirect_stdout(StringIO()) as printed:
        status = main([*map(str, words), "--json"])
    return status, json.loads(printed.getvalue())


def project(tmp_path, plan):
    with Project.create(tmp_path / "school.tuisched", plan) as made:
        return made.path


def saved(path):
    with Project.open(path) as opened:
        return opened.plan


def rows(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def pdf_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())
