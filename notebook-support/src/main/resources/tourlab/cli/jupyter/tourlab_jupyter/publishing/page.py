"""The command `tourlab export`, which turns a notebook into an HTML page."""

import os
from argparse import Namespace
from pathlib import Path

from bs4 import Tag
from nbconvert import HTMLExporter
from nbconvert.filters.markdown_mistune import IPythonRenderer
from nbformat import NotebookNode

from ..files import read, write_result
from ..processes import print_message
from . import links, outputs
from .formulas import mathml

# The blocks of nbconvert's templates that load scripts from the web.
REMOTE_BLOCKS = [
    "html_head_js",
    "html_head_js_mathjax",
    "html_head_js_mermaidjs",
    "jupyter_widgets",
]


def make(options: Namespace) -> None:
    template = "{% extends 'lab/index.html.j2' %}" + "".join(
        "{% block " + block + " %}{% endblock %}" for block in REMOTE_BLOCKS
    )
    exporter = HTMLExporter(raw_template=template, embed_images=True)
    write_result(options.scratch, render(exporter, read(options.input), options))


def render(exporter: HTMLExporter, notebook: NotebookNode, options: Namespace) -> str:
    """Returns the notebook as one page, and prints the warnings about it."""
    for warning in outputs.prepare(notebook, options.input, options):
        print_message("Warning: " + warning)
    typeset_formulas()
    exporter.log.setLevel("ERROR")
    source = Path(os.path.abspath(options.input))
    resources = {"metadata": {"name": source.stem, "path": str(source.parent)}}
    html, _ = exporter.from_notebook_node(notebook, resources)
    page = links.parse(html)
    if removed := mend_links(page, source, Path(os.path.abspath(options.output))):
        print_message(
            f"Note: these links lead to no page, so only their text is kept: {', '.join(removed)}."
            " To keep the links between notebooks, use the command site."
        )
    return str(page)


def mend_links(page: Tag, source: Path, output: Path) -> list[str]:
    """Keeps the links to this page, and to the files that a browser finds beside it.

    Returns the addresses of the other links, which are removed.
    """
    anchors = links.Anchors(page)
    removed = {}
    for link in links.local_links(page, source):
        if link.file == source and (fragment := anchors.fragment(link.anchor)) is not None:
            link.redirect(fragment or "#")
        elif (
            link.file.is_file()
            and link.file.suffix.lower() not in (".ipynb", ".md")
            and link.file.is_relative_to(output.parent)
        ):
            link.redirect(links.address_of(link.file, output) + f"#{link.anchor}".rstrip("#"))
        else:
            link.remove()
            removed[link.address] = True
    return list(removed)


def typeset_formulas() -> None:
    def inline(self: IPythonRenderer, body: str) -> str:
        return mathml(body, "inline")

    def block(self: IPythonRenderer, body: str) -> str:
        return mathml(body, "block")

    def environment(self: IPythonRenderer, name: str, body: str) -> str:
        return mathml(f"\\begin{{{name}}}{body}\\end{{{name}}}", "block")

    IPythonRenderer.inline_math = inline  # type: ignore[method-assign]
    IPythonRenderer.block_math = block  # type: ignore[method-assign]
    IPythonRenderer.latex_environment = environment  # type: ignore[method-assign]
