"""Prepares a notebook's outputs for readers who have no kernel."""

import copy
import re
from argparse import Namespace
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_output

from .. import kernel, provenance, statements
from ..files import code_cells, drop_panel_html
from ..processes import print_message

# With this variable, the kernel's `DebugSession` shows a recording in place of a panel.
RECORD = {"TOURLAB_RECORD_DEBUGGERS": "1"}
RECORDING = '<iframe class="tourlab-recorded"'

STALE = (
    '<div style="border-left:4px solid #e69f00;padding:4px 10px"><strong>Stale output.</strong>'
    " This cell was edited after it ran, so the results below come from its earlier code.</div>"
)


def prepare(notebook: NotebookNode, path: Path, options: Namespace) -> list[str]:
    """Adds missing outputs and recordings if `options.run` is set, and returns the warnings."""
    warnings = []
    cells = code_cells(notebook).values()
    # The students' copy of an assignment is meant to have no outputs.
    if not any("nbgrader" in cell.metadata for cell in cells):
        if options.run and (failure := add_outputs(notebook, path, options)):
            warnings.append(f"It keeps its saved outputs, as it failed in {failure}")
        if stale := list(provenance.output_warnings(notebook)):
            stale[-1] += "\nTo refresh the outputs, run the notebook with exec --in-place."
            warnings += stale
    drop_panel_html(notebook)
    for cell in cells:
        if provenance.edited(cell):
            cell.outputs.insert(0, new_output("display_data", {"text/html": STALE}))
    return [f"{path}: {warning}" for warning in warnings]


def add_outputs(notebook: NotebookNode, path: Path, options: Namespace) -> str | None:
    """Runs a copy of the notebook as far as is needed, and returns its failure, if any."""
    cells = code_cells(notebook)
    language = notebook.metadata.get("kernelspec", {}).get("language", "java")
    new = not any(map(provenance.has_run, cells.values()))
    code = [number for number, cell in cells.items() if cell.source.strip()]
    last = max(code, default=0) if new else last_debugger(cells)
    if last == 0 or language.lower() != "java":
        return None
    print_message(f"Running {path}" + ("" if new else " to record its debuggers"))
    fresh = NotebookNode(notebook, cells=copy.deepcopy(list(cells.values())[:last]))
    setup = kernel.KernelSetup(path, options.scratch, options.timeout, RECORD)
    if failure := kernel.run(fresh, setup):
        return failure
    for cell, ran in zip(cells.values(), fresh.cells, strict=False):
        if new or any(is_recording(output) for output in ran.outputs):
            cell.outputs = ran.outputs
            cell.execution_count = cell.execution_count or ran.execution_count
            provenance.record(cell, provenance.digest(cell.source))
    return None


def is_recording(output: NotebookNode) -> bool:
    html: str = output.get("data", {}).get("text/html", "")
    return html.startswith(RECORDING)


def last_debugger(cells: dict[int, NotebookNode]) -> int:
    """Returns the number of the last cell that may show a debugger, or 0.

    A saved output does not tell, so this follows the variables and methods that mention one.
    """
    names = {"Debugger"}
    last = 0
    for number, cell in cells.items():
        for statement in statements.split(cell.source):
            if names.intersection(statement.tokens):
                last = number
                if declared := re.match(r"[^=(]*?([\w$]+) [=(]", " ".join(statement.tokens)):
                    names |= {declared[1]} - {"display", "of", "record"}
    return last
