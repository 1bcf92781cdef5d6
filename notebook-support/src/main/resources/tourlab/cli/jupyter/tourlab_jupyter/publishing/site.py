"""The command `tourlab site`, which has Sphinx build a site from notebooks and Markdown pages.

The pages are copied to a scratch folder under names that suit Sphinx. Sphinx leaves their links as
they were written, and `SiteLinks` then redirects each link in the finished HTML.
"""

import io
import os
import re
from argparse import Namespace
from itertools import groupby
from pathlib import Path
from urllib.parse import quote

import nbformat
from nbformat.v4 import new_markdown_cell
from sphinx.application import Sphinx
from sphinx.util.docutils import docutils_namespace, patch_docutils

from ..processes import FAILED, fail, print_message
from . import outputs, sphinx_setup
from .contents import Contents, Page
from .site_links import SiteLinks

# Sphinx makes pages with these names itself.
RESERVED = {"index", "search", "genindex"}


def make(options: Namespace) -> None:
    contents = Contents(Path(os.path.abspath(options.input)), options.exclude)
    sources, built = options.scratch / "sources", options.scratch / "built"
    names = document_names(contents)
    title = (contents.home and contents.home.title()) or contents.folder.name
    warnings = []
    for page in contents.pages:
        if page.notebook:
            warnings += outputs.prepare(page.notebook, shown(page.file), options)
        ending = navigation(contents, names) if page is contents.home else ""
        write_source(page, sources / names[page.file], ending)
    if not contents.home:
        home = f"# {plain(title)}\n{navigation(contents, names)}"
        (sources / "index.md").write_text(home, encoding="utf-8")
    warnings += build(sources, built, title, names)
    warnings += [
        f"{shown(file)}: {fault}" for file, fault in SiteLinks(contents, names, built).mend()
    ]
    for warning in warnings:
        print_message("Warning: " + warning)
    built.rename(options.scratch / "result")
    if warnings and options.strict:
        fail(FAILED, "With --strict, these warnings are errors.")


def shown(file: Path) -> Path:
    return file.relative_to(Path.cwd()) if file.is_relative_to(Path.cwd()) else file


def document_names(contents: Contents) -> dict[Path, str]:
    """Returns each page's path in the site, without its extension."""
    names: dict[Path, str] = {}
    taken = set(RESERVED)
    for page in contents.pages:
        path = page.file.relative_to(contents.folder).with_suffix("").as_posix()
        name = "index" if page is contents.home else re.sub(r"[^\w/.-]+", "-", path)
        while page is not contents.home and name.casefold() in taken:
            name += "-page"
        taken.add(name.casefold())
        names[page.file] = name
    return names


def navigation(contents: Contents, names: dict[Path, str]) -> str:
    """Returns the home page's directives for the navigation, with one section for each folder."""
    lines = []
    others = [p for p in contents.pages if p is not contents.home and not contents.is_solution(p)]
    for folder, pages in groupby(others, lambda page: page.file.parent):
        lines += ["", "```{toctree}", ":maxdepth: 1", *([":hidden:"] if contents.home else [])]
        if caption := " / ".join(folder.relative_to(contents.folder).parts):
            lines.append(f":caption: {caption[0].upper() + caption[1:]!r}")
        lines += ["", *("/" + names[page.file] for page in pages), "```"]
    return "\n" + "\n".join(lines) + "\n"


def write_source(page: Page, path: Path, ending: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    heading = "" if page.title() else f"# {plain(page.file.stem)}\n\n"
    if not page.notebook:
        front_matter, text = re.split(r"(?s)\A(---\n.*?\n---\n|)", page.text, maxsplit=1)[1:]
        text = front_matter + heading + text + ending
        path.with_name(path.name + ".md").write_text(text, encoding="utf-8")
        return
    cells = page.notebook.cells
    for cell in cells:
        for name, formats in cell.pop("attachments", {}).items():
            for mime, data in formats.items():
                for spelling in name, quote(name):
                    address = f"data:{mime};base64,{''.join(data.split())}"
                    cell.source = cell.source.replace("attachment:" + spelling, address)
    cells[:] = [new_markdown_cell(heading), *cells, new_markdown_cell(download_link(page) + ending)]
    page.notebook.metadata.pop("widgets", None)
    page.notebook.metadata.setdefault("language_info", {"name": "java"})
    path.with_name(path.name + ".ipynb").write_text(nbformat.writes(page.notebook), "utf-8")


def download_link(page: Page) -> str:
    """Returns a link to the notebook's file, unless that would reveal a hidden cell."""
    cells = page.notebook.cells if page.notebook else []
    tags = (tag for cell in cells for tag in cell.metadata.get("tags", []))
    if any(re.match("remove[-_]", tag) for tag in tags):
        return ""
    link = f'<a download href="{quote(page.file.name)}">Download this notebook</a>'
    return f'<p class="tourlab-download">{link}</p>\n'


def plain(text: str) -> str:
    """Escapes text for Markdown."""
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", text)


def build(sources: Path, built: Path, title: str, names: dict[Path, str]) -> list[str]:
    """Runs Sphinx, and returns its warnings in terms of the user's files."""
    log = io.StringIO()
    with patch_docutils(), docutils_namespace():
        Sphinx(
            sources,
            None,
            built,
            sources.with_name("doctrees"),
            "html",
            sphinx_setup.settings(title),
            status=None,
            warning=log,
        ).build()
    text = re.sub(r"\x1b\[[0-9;]*m|WARNING: ", "", log.getvalue())
    for file, name in names.items():
        text = text.replace(f"{sources / name}{file.suffix.lower()}", str(shown(file)))
    return text.splitlines()
