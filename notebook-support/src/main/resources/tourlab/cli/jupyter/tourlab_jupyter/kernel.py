"""Runs a notebook's cells in a new Tourlab kernel."""

import asyncio
import logging
import os
import re
import tempfile
import textwrap
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from jupyter_core.utils import run_sync
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError
from nbformat import NotebookNode
from nbformat.v4 import new_output

from . import KERNEL, provenance
from .files import code_cells
from .processes import FAILED, fail

# An idle thread keeps JJava alive after it has shut down, so Jupyter always waits half of this time
# and then terminates it. Jupyter's default of 5 seconds would only delay the end of every notebook.
SHUTDOWN_SECONDS = 0.5


# Under a time limit, a cell keeps only so many outputs, or an endless loop could fill the memory.
MAX_OUTPUTS = 20_000

# Tourlab reports a kernel's faults in its own words.
SILENT = logging.Logger("silent", logging.CRITICAL)


@dataclass(frozen=True)
class KernelSetup:
    """Says how to run a notebook. The kernel works in the notebook's folder."""

    notebook: Path
    scratch: Path
    timeout: float | None = None  # In seconds, for each cell.
    variables: Mapping[str, str] = field(default_factory=dict)


class KernelLost(Exception):
    """The kernel did not start, died, or is stuck in a cell. It must be ended."""


class Client(NotebookClient):
    """Runs cells, and copes with a cell that never ends."""

    async def async_execute_cell(self, cell: NotebookNode, *more: Any, **options: Any) -> Any:
        earlier = asyncio.all_tasks()
        try:
            return await super().async_execute_cell(cell, *more, **options)
        finally:  # After a timeout, nbclient would go on collecting the cell's outputs.
            for task in asyncio.all_tasks() - earlier:
                task.cancel()

    execute_cell = run_sync(async_execute_cell)

    def output(self, outs: list[NotebookNode], msg: Any, *more: Any, **options: Any) -> Any:
        if not self.timeout_func or len(outs) < MAX_OUTPUTS or msg["msg_type"] == "error":
            return super().output(outs, msg, *more, **options)
        if len(outs) == MAX_OUTPUTS:
            outs.append(new_output("stream", text="\nFurther output is left out.\n"))
        return None


@contextmanager
def started(notebook: NotebookNode, setup: KernelSetup) -> Iterator[Callable[[int], None]]:
    """Starts a kernel, and yields a function that runs the notebook's cell at an index.

    That function raises CellExecutionError if the cell fails without the tag that allows it, or
    KernelLost. Either way, the error is among the cell's outputs. Leaving the block ends the kernel
    and every process that it has started.
    """
    client = Client(
        notebook,
        kernel_name=KERNEL,
        startup_timeout=180,
        timeout_func=(lambda cell: setup.timeout) if setup.timeout else None,
        log=SILENT,
        record_timing=False,
        coalesce_streams=True,
        store_widget_state=False,
    )
    manager = client.create_kernel_manager()
    manager.connection_file = str(setup.scratch / "connection.json")
    manager.shutdown_wait_time = SHUTDOWN_SECONDS

    def last_words(error: RuntimeError) -> str:
        log.seek(0)
        tail = without_stack(log.read().decode(errors="replace"))[-8:]
        return "\n".join([f"{error}. The kernel's last words:", *tail])

    def run_cell(index: int) -> None:
        cell = notebook.cells[index]
        try:
            client.execute_cell(cell, index, execution_count=client.code_cells_executed + 1)
        except CellExecutionError as error:
            if not error_in(cell):  # Jupyter drops outputs that come faster than it reads them.
                cell.outputs.append(error_output(error.ename, error.evalue))
            raise
        except CellTimeoutError:
            limit = f"{setup.timeout:g} s"
            raise lost(cell, "CellTimeoutError", f"The cell was ended after {limit}.") from None
        except RuntimeError as error:
            raise lost(cell, "DeadKernelError", last_words(error)) from None
        finally:
            if cell.execution_count:
                provenance.record(cell, provenance.digest(cell.source))

    with tempfile.TemporaryFile() as log:
        try:
            # Unlike `client.execute`, this leaves signal handling to `processes`.
            with client.setup_kernel(
                cwd=str(setup.notebook.resolve().parent),
                env={**os.environ, **setup.variables},
                stdout=log,
                stderr=log,
            ):
                yield run_cell
        except RuntimeError as error:  # The kernel never answered.
            raise KernelLost(last_words(error)) from None


def lost(cell: NotebookNode, name: str, message: str) -> KernelLost:
    cell.outputs.append(error_output(name, message))
    return KernelLost(message)


def error_output(name: str, message: str) -> NotebookNode:
    output: NotebookNode = new_output("error", ename=name, evalue=message, traceback=[message])
    return output


def run(
    notebook: NotebookNode, setup: KernelSetup, after_cell: Callable[[int], object] = lambda _: None
) -> str | None:
    """Runs the cells and replaces their outputs, up to the first cell that fails.

    Returns a message that says which cell failed and why, or None. `after_cell` gets the number of
    each code cell that has run. If the kernel does not start, the program ends, so that no outputs
    are lost.
    """
    for cell in code_cells(notebook).values():
        cell.outputs = []
        cell.execution_count = None
        cell.metadata.pop("execution", None)
    number = 0
    try:
        with started(notebook, setup) as run_cell:
            for index, cell in enumerate(notebook.cells):
                if cell.cell_type == "code":
                    number += 1
                    run_cell(index)
                    after_cell(number)
    except (CellExecutionError, KernelLost) as error:
        if number == 0:
            fail(FAILED, f"{setup.notebook}: {error}")
        reason = error_in(cell)
        return f"code cell {number}: {reason}\n{textwrap.indent(cell.source, '    ')}"
    return None


def without_stack(text: str) -> list[str]:
    """Returns the lines of a Java error, without its colour codes and its stack frames."""
    lines = re.sub(r"\x1b\[[0-9;]*m", "", text).strip().splitlines()
    return [line for line in lines if not re.match(r"[|\s]*at \S+\(.*\)$", line)]


def error_in(cell: NotebookNode) -> str:
    """Returns the cell's error without its stack trace, or an empty string if there is none."""
    errors = [output for output in cell.outputs if output.output_type == "error"]
    if not errors:
        return ""
    return "\n".join(without_stack("\n".join(errors[-1].traceback))) or errors[-1].evalue
