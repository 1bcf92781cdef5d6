"""The table of points that `tourlab nbgrader export` writes."""

import csv
import io
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from nbgrader.api import MissingEntry
from nbgrader.plugins import ExportPlugin

from ..processes import BAD_INPUT, fail

# The columns of nbgrader's own table. A column for each check follows them.
COLUMNS = (
    "assignment duedate timestamp student_id last_name first_name email"
    " raw_score late_submission_penalty score max_score"
).split()


class PointsTable(ExportPlugin):
    """Adds each check's points to nbgrader's table, and quotes its text, as nbgrader does not."""

    def export(self, gradebook: Any) -> None:
        file = Path(self.to or "grades.csv")
        if file.suffix.lower() != ".csv":
            fail(BAD_INPUT, f"The table is CSV, so the name {file} must end in .csv.")
        if file.is_file() and not is_table_of_points(file):
            fail(BAD_INPUT, f"{file} holds something else. Choose another name with --to.")
        rows = [
            row(gradebook, assignment, student)
            for assignment in gradebook.assignments
            if not self.assignment or assignment.name in map(str, self.assignment)
            for student in sorted(gradebook.students, key=lambda student: student.id)
            if not self.student or student.id in map(str, self.student)
        ]
        text = io.StringIO()
        columns = dict.fromkeys([*COLUMNS, *(key for each in rows for key in each)])
        table = csv.DictWriter(text, columns)
        table.writerow({name: as_text(name) for name in columns})
        table.writerows({key: as_text(value) for key, value in each.items()} for each in rows)
        partial = file.with_name(f".{file.name}.{os.getpid()}")
        try:
            partial.write_text(text.getvalue(), encoding="utf-8", newline="")
            partial.replace(file)
        except OSError as error:
            fail(BAD_INPUT, f"Cannot write {file}: {error.strerror}.")
        for each in rows:
            points = f"{each['score']:g} of {each['max_score']:g}"
            print(each["assignment"], each["student_id"], points, sep="\t")
        self.log.info("Wrote %s", file)


def is_table_of_points(file: Path) -> bool:
    header = file.read_bytes().partition(b"\n")[0]
    return not header or b"late_submission_penalty" in header


def row(gradebook: Any, assignment: Any, student: Any) -> dict[str, Any]:
    """Returns a student's points. Without a submission, the score is 0 and the checks are blank."""
    cells = {name: getattr(student, name) for name in ("last_name", "first_name", "email")}
    cells |= {"assignment": assignment.name, "duedate": assignment.duedate}
    cells |= {"student_id": student.id, "max_score": assignment.max_score}
    cells |= {"raw_score": 0.0, "late_submission_penalty": 0.0, "score": 0.0}
    with suppress(MissingEntry):
        submission = gradebook.find_submission(assignment.name, student.id)
        penalty = submission.late_submission_penalty
        cells |= {"timestamp": submission.timestamp, "late_submission_penalty": penalty}
        cells |= {"raw_score": submission.score, "score": max(0.0, submission.score - penalty)}
        for notebook in submission.notebooks:
            order = [cell.name for cell in notebook.notebook.source_cells]
            for grade in sorted(notebook.grades, key=lambda grade: order.index(grade.name)):
                cells[f"{notebook.name}/{grade.name}"] = grade.score
    return cells


def as_text(value: object) -> object:
    """Keeps a spreadsheet from running a name as a formula."""
    return "'" + value if isinstance(value, str) and value.startswith(tuple("=+-@\t\r")) else value
