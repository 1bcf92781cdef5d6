"""Reads notebooks, and hands results to Java, which is the only writer of the user's files."""

import hashlib
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from .processes import BAD_INPUT, fail


def read(path: Path) -> NotebookNode:
    """Reads a notebook. A cell that lacks a unique id gets an id that is the same every time."""
    try:
        notebook: NotebookNode = nbformat.convert(
            nbformat.reader.reads(path.read_text(encoding="utf-8-sig")), 4
        )
        notebook.nbformat_minor = max(notebook.nbformat_minor, 5)
        seen = set()
        for index, cell in enumerate(notebook.cells):
            if "id" not in cell or cell.id in seen:
                cell.id = hashlib.sha256(f"{index} {cell.source}".encode()).hexdigest()[:8]
            seen.add(cell.id)
        nbformat.validate(notebook)
    except Exception as error:  # nbformat raises any kind of exception for a damaged file.
        reason = str(error).partition("\n")[0]
        fail(BAD_INPUT, f"{path} cannot be read as a Jupyter notebook: {reason}")
    return notebook


def code_cells(notebook: NotebookNode) -> dict[int, NotebookNode]:
    """Returns the code cells by their numbers, which count from 1 as in the messages."""
    return dict(enumerate((cell for cell in notebook.cells if cell.cell_type == "code"), 1))


def drop_panel_html(notebook: NotebookNode) -> None:
    """Leaves only a panel's picture. Its HTML repeats that, with the random id of a session."""
    for cell in code_cells(notebook).values():
        for data in (out.get("data", {}) for out in cell.outputs):
            if data.get("text/html", "").startswith('<div class="tourlab-still '):
                del data["text/html"]


def write_result(scratch: Path, text: str) -> None:
    """Writes the result to the scratch folder, under its final name only once it is complete."""
    partial = scratch / "partial"
    try:
        partial.write_bytes(text.encode())
        partial.rename(scratch / "result")
    except OSError as error:
        fail(BAD_INPUT, f"Cannot write in {scratch}: {error.strerror}.")
