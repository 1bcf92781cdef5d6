"""Puts back the teacher's cells that a student has deleted, moved or relabelled."""

import copy
from pathlib import Path
from typing import Any

from nbformat import NotebookNode, current_nbformat
from nbgrader.nbgraderformat import read
from nbgrader.preprocessors import OverwriteCells
from nbgrader.utils import is_locked


def grade_id(cell: NotebookNode) -> str | None:
    name: str | None = cell.metadata.get("nbgrader", {}).get("grade_id")
    return name


class RestoreCells(OverwriteCells):
    """Gives a submission the marked cells of the students' copy, in their order.

    The base class then restores the code of the checks. Its own way to add a missing cell
    writes a Python comment, and does not bring back a read-only cell.
    """

    def preprocess(self, nb: NotebookNode, resources: Any) -> Any:
        course = self.parent.parent.coursedir
        names = resources["nbgrader"]
        folder = course.format_path(course.release_directory, ".", names["assignment"])
        file = Path(folder, names["notebook"] + ".ipynb")
        if not file.exists():
            self.log.warning("There is no %s, so deleted cells cannot be restored.", file)
            return super().preprocess(nb, resources)
        with file.open(encoding="utf-8") as text:
            released = {grade_id(cell): cell for cell in read(text, current_nbformat).cells}
        released.pop(None, None)

        # Each marked cell takes along the student's own cells that come before it.
        groups: dict[str | None, list[NotebookNode]] = {}
        unmarked: list[NotebookNode] = []
        for cell in nb.cells:
            name = grade_id(cell)
            if name in released and name not in groups:
                if is_locked(released[name]) and cell.source != released[name].source:
                    self.log.warning("Cell %s was edited, and is put back.", name)
                cell.metadata.nbgrader = copy.deepcopy(released[name].metadata.nbgrader)
                groups[name], unmarked = [*unmarked, cell], []
            else:
                cell.metadata.pop("nbgrader", None)
                unmarked.append(cell)
        nb.cells = []
        for name, cell in released.items():
            if name not in groups:
                self.log.warning("Cell %s is missing, and is put back.", name)
                cell.id = f"restored-{len(nb.cells)}"
                nb.nbformat_minor = max(nb.nbformat_minor, 5)
                if cell.metadata.nbgrader.get("solution"):
                    # The answer may be in a cell of the student's own, which the stub would undo.
                    cell.source = ""
                groups[name] = [cell]
            nb.cells += groups[name]
        nb.cells += unmarked
        return super().preprocess(nb, resources)

    def report_change(self, *change: Any) -> None:
        """nbgrader would report each hidden check of each student as a change."""
