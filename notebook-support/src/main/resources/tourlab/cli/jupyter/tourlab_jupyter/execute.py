"""The command `tourlab exec`, which runs a notebook."""

from argparse import Namespace

import nbformat
from nbformat import NotebookNode

from . import KERNEL, kernel
from .exercises import ExerciseCheck
from .files import code_cells, drop_panel_html, read, write_result
from .processes import FAILED, fail


def make(options: Namespace) -> None:
    """Runs a notebook and saves it, up to the failed cell if there is one."""
    path, scratch = options.input, options.scratch
    notebook = read(path)
    setup = kernel.KernelSetup(path, scratch, options.timeout)
    if options.solutions:
        faults = ExerciseCheck(setup).run(notebook)
    else:
        failure = kernel.run(notebook, setup)
        faults = [f"{path}, {failure}"] if failure else []
    make_reproducible(notebook)
    write_result(scratch, nbformat.writes(notebook) + "\n")
    if faults:
        fail(FAILED, "\n".join(faults))


def make_reproducible(notebook: NotebookNode) -> None:
    """Removes what would differ between runs, so that a refreshed notebook has a small diff."""
    for cell in code_cells(notebook).values():
        # A finished progress display is blank, and only a run that happens to be slow has one.
        cell.outputs = [out for out in cell.outputs if out.get("data") != {"text/plain": ""}]
    drop_panel_html(notebook)
    notebook.metadata.kernelspec = {"name": KERNEL, "display_name": "Tourlab", "language": "java"}
    notebook.metadata.language_info = {"name": "java", "mimetype": "text/x-java"}
