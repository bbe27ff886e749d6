import re
from pathlib import Path
from urllib.parse import unquote

import pytest

ROOT = Path(__file__).parents[1]
README = ROOT / "README.md"
MANUAL = sorted(ROOT.glob("docs/*.md"))
every_page = pytest.mark.parametrize(
    "page", [README, ROOT / "sample_data" / "README.md", *MANUAL], ids=lambda page: page.relative_to(ROOT).as_posix()
)


def prose(page):
    return re.sub(r"^ *```.*?^ *```", "", page.read_text("utf-8"), flags=re.DOTALL | re.MULTILINE)


def local_links(page):
    """Each as the file that it names and its anchor, which may be empty."""
    for link in re.findall(r"\]\(([^)\s]+)\)", prose(page)):
        if not re.match(r"[a-z]+:", link):
            name, _, anchor = unquote(link).partition("#")
            yield (page.parent / name if name else page).resolve(), anchor


def anchors(page):
    headings = re.findall(r"^#+ +(.+)$", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@every_page
def test_every_link_leads_to_a_file_and_a_heading(page):
    broken = [
        f"{file.name}#{anchor}"
        for file, anchor in local_links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert broken == []


@every_page
def test_every_module_that_a_page_says_to_run_exists(page):
    modules = re.findall(r"-m ((?:benchmarks|docs)\.[a-z_0-9]+)", page.read_text("utf-8"))
    assert [name for name in modules if not (ROOT / f"{name.replace('.', '/')}.py").is_file()] == []


def test_the_readme_links_every_page():
    linked = {file for file, _ in local_links(README)}
    assert [page.name for page in MANUAL if page.resolve() not in linked] == []
