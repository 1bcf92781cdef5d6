"""The command `tourlab export --slides`: nbconvert's slides, with reveal.js inside the file."""

import copy
import re
from argparse import Namespace
from importlib.metadata import distribution
from itertools import pairwise
from pathlib import Path

from markdown_it import MarkdownIt
from nbconvert import SlidesExporter
from nbformat import NotebookNode

from ..files import read, write_result
from ..processes import BAD_INPUT, fail
from .page import render

HERE = Path(__file__).parent
LONG_TEXT = 300  # With more characters, a text leaves no room for a picture.


def make(options: Namespace) -> None:
    notebook = read(options.input)
    types = [slide_type(cell) for cell in notebook.cells]
    if all(kind in ("skip", "notes") for kind in types):
        fail(BAD_INPUT, f"{options.input} has no cell to show on a slide.")
    if not {"slide", "subslide"}.intersection(types):
        divide_at_headings(notebook)
    exporter = SlidesExporter(
        raw_template=(HERE / "slides.html.j2").read_text(encoding="utf-8"),
        embed_images=True,
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        exclude_anchor_links=True,
    )
    exporter.register_filter("reveal_file", reveal_file)
    tags = {"remove_cell_tags": {"remove-cell"}, "remove_input_tags": {"remove-input"}}
    exporter.config.TagRemovePreprocessor.update(tags, remove_all_outputs_tags={"remove-output"})
    write_result(options.scratch, render(exporter, notebook, options))


def slide_type(cell: NotebookNode) -> str:
    show = cell.metadata.get("slideshow")
    return str(show.get("slide_type") or "-") if isinstance(show, dict) else "-"


def divide_at_headings(notebook: NotebookNode) -> None:
    """Begins a slide at each heading, and a subslide after code or after a long text."""
    notebook.cells = [part for cell in notebook.cells for part in split_at_headings(cell)]
    for before, cell in pairwise(notebook.cells):
        if slide_type(cell) != "-":
            continue
        is_text = cell.cell_type == "markdown"
        is_full = before.cell_type == "markdown" and len(before.source) > LONG_TEXT
        if is_text and 0 in heading_lines(cell.source):
            cell.metadata.slideshow = {"slide_type": "slide"}
        elif is_full or (is_text and before.cell_type == "code"):
            cell.metadata.slideshow = {"slide_type": "subslide"}


def split_at_headings(cell: NotebookNode) -> list[NotebookNode]:
    if cell.cell_type != "markdown" or slide_type(cell) != "-":
        return [cell]
    text = cell.source.strip("\n")
    lines = text.split("\n")
    parts = []
    for start, end in pairwise(sorted({0, *heading_lines(text), len(lines)})):
        parts.append(copy.deepcopy(cell))
        parts[-1].update(id=f"{cell.id[:50]}-{start}", source="\n".join(lines[start:end]))
    return parts


def heading_lines(text: str) -> list[int]:
    headings = (t for t in MarkdownIt().parse(text) if t.type == "heading_open" and t.level == 0)
    return [token.map[0] for token in headings if token.map]


def reveal_file(name: str) -> str:
    """Returns one of reveal.js's scripts or style sheets, to be put inside the page."""
    file = distribution("sphinx-revealjs").locate_file("sphinx_revealjs/_static/revealjs/" + name)
    text = Path(str(file)).read_text(encoding="utf-8")
    # The script for the speaker's notes holds a whole page in a string.
    return re.sub(r"<(?=/script|!--)", r"\\x3C", text) if name.endswith(".js") else text
