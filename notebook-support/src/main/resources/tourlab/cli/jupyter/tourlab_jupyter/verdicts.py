"""Reads the verdicts that exercises report from the kernel."""

import json
from dataclasses import dataclass
from pathlib import Path

# The kernel's `tourlab.teach.ExerciseLog` writes to the file that this variable names.
LOG_VARIABLE = "TOURLAB_EXERCISE_LOG"


@dataclass(frozen=True)
class Exercise:
    """An exercise, identified by its title and the number of the code cell that checked it."""

    cell: int
    title: str


@dataclass(frozen=True)
class Verdict:
    checked: bool
    passed: bool
    text: str


class VerdictLog:
    """The verdicts that the exercises reported in one run of a notebook."""

    def __init__(self, file: Path) -> None:
        self.file = file
        self.file.write_bytes(b"")
        self.variables = {LOG_VARIABLE: str(file)}
        self._lines_read = 0
        self._latest: dict[int, tuple[Exercise, Verdict]] = {}

    def collect(self, cell: int) -> None:
        """Reads the lines that this cell added."""
        lines = self.file.read_bytes().split(b"\n")[:-1]
        for entry in map(json.loads, lines[self._lines_read :]):
            verdict = Verdict(entry["checked"], entry["passed"], entry["text"])
            self._latest[entry["id"]] = Exercise(cell, entry["title"]), verdict
        self._lines_read = len(lines)

    def verdicts(self) -> dict[Exercise, Verdict]:
        """Returns each exercise's verdict.

        An exercise that runs several times, as in a loop, passes only if it passes every time.
        """
        verdicts: dict[Exercise, Verdict] = {}
        for exercise, verdict in self._latest.values():
            if exercise not in verdicts or verdicts[exercise].passed:
                verdicts[exercise] = verdict
        return verdicts
