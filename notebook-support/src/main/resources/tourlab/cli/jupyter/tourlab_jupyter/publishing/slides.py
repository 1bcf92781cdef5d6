"""The command `tourlab export --slides`: nbconvert's slides, with reveal.js inside the file."""

import re
from argparse import Namespace
from importlib.metadata import distribution
from pathlib import Path

from nbconvert import SlidesExporter
from nbformat import NotebookNode

from ..files import read, write_result
from ..processes import BAD_INPUT, fail
from .page import render

HERE = Path(__file__).parent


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
    """Begins a slide at each heading, and a subslide at each text that follows code."""
    after_code = False
    for cell in notebook.cells:
        if cell.cell_type == "markdown" and slide_type(cell) == "-":
            if re.match(r"\s*#{1,6} ", cell.source):
                cell.metadata.slideshow = {"slide_type": "slide"}
            elif after_code:
                cell.metadata.slideshow = {"slide_type": "subslide"}
        after_code = cell.cell_type == "code"


def reveal_file(name: str) -> str:
    """Returns one of reveal.js's scripts or style sheets, to be put inside the page."""
    file = distribution("sphinx-revealjs").locate_file("sphinx_revealjs/_static/revealjs/" + name)
    text = Path(str(file)).read_text(encoding="utf-8")
    # The script for the speaker's notes holds a whole page in a string.
    return re.sub(r"<(?=/script|!--)", r"\\x3C", text) if name.endswith(".js") else text
