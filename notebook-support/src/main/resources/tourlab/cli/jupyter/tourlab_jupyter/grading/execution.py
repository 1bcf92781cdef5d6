"""Runs a submission so that a bad cell costs only its own points.

Java cannot stop a thread that loops, and a cell can also end the JVM or fill its heap. After such a
cell, the kernel is ended, and a new kernel repeats the earlier cells without the bad one.
"""

import copy
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from nbgrader.preprocessors import Execute
from nbgrader.utils import is_grade

from .. import kernel, statements
from ..verdicts import VerdictLog

OUT_OF_MEMORY = ("OutOfMemoryError", "Java ran out of its")


class IsolatedExecute(Execute):
    """Takes the place of nbgrader's step of that name, and uses its setting `timeout`."""

    def preprocess(self, nb: NotebookNode, resources: Any = None, km: Any = None) -> Any:
        folder = Path((resources or {}).get("metadata", {}).get("path") or ".")
        timeout = self.timeout if self.timeout and self.timeout > 0 else None
        for cell in nb.cells:
            cell.metadata.pop("tags", None)  # A student could tag a check "skip-execution".
        cells = [cell for cell in nb.cells if cell.cell_type == "code"]
        finished: list[NotebookNode] = []
        with tempfile.TemporaryDirectory() as scratch:
            while cells:
                log = VerdictLog(Path(scratch, "exercises.jsonl"))
                setup = kernel.KernelSetup(folder / "any", Path(scratch), timeout, log.variables)
                self._run_until_lost(nb, finished, cells, setup, log)
        return nb, resources

    def _run_until_lost(
        self,
        notebook: NotebookNode,
        finished: list[NotebookNode],
        waiting: list[NotebookNode],
        setup: kernel.KernelSetup,
        log: VerdictLog,
    ) -> None:
        """Moves cells from `waiting` to `finished`, and drops the cell that loses the kernel."""
        repeated = len(finished)
        cells = copy.deepcopy(finished) + waiting
        with kernel.started(NotebookNode(notebook, cells=cells), setup) as run_cell:
            for index, cell in enumerate(cells):
                try:
                    with suppress(CellExecutionError):
                        run_cell(index)
                    if any(sign in kernel.error_in(cell) for sign in OUT_OF_MEMORY):
                        raise kernel.KernelLost("The cell ran out of memory.")
                except kernel.KernelLost as loss:
                    name = cell.metadata.get("nbgrader", {}).get("grade_id", "without an id")
                    self.log.warning("Cell %s is left out. %s", name, str(loss).splitlines()[0])
                    if index < repeated:
                        del finished[index]
                    else:
                        settle_outputs(waiting.pop(0), [])
                    return
                log.collect(index)
                if index >= repeated:
                    settle_outputs(cell, faults(cell, index, log))
                    finished.append(waiting.pop(0))


def faults(cell: NotebookNode, index: int, log: VerdictLog) -> list[str]:
    """Returns why a cell that did not fail deserves no points.

    The teacher may have forgotten `graded()`, or the student may have declared a class `Exercise`.
    """
    verdicts = [verdict for exercise, verdict in log.verdicts().items() if exercise.cell == index]
    if not verdicts and any(each.runs_exercise() for each in statements.split(cell.source)):
        return ["The check did not run. Does your notebook declare a class named Exercise?"]
    return [verdict.text for verdict in verdicts if not verdict.passed]


def settle_outputs(cell: NotebookNode, found: list[str]) -> None:
    """Makes the outputs of a check mean to nbgrader what they mean in Java."""
    if not is_grade(cell):
        return
    if found and not kernel.error_in(cell):
        cell.outputs.append(kernel.error_output("AssertionError", "\n".join(found)))
    failed = any(output.output_type == "error" for output in cell.outputs)
    for output in cell.outputs:
        if output.output_type == "stream":
            output.name = "stdout"  # nbgrader gives no points after any text on standard error.
        elif output.output_type == "execute_result" and (failed or "text/html" in output.data):
            # nbgrader stops reading at the cell's value, and takes a number for partial credit.
            output.output_type = "display_data"
            del output["execution_count"]
