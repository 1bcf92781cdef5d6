"""Checks that each exercise of a notebook refuses the answer in its cell and accepts its solution.

The notebook runs twice, each time in a new kernel: as it is, and with the solutions in their cells.
So no solution shows in the saved outputs, and each meets the variables that a student's would.
"""

import copy
import re
import textwrap
from collections.abc import Iterator
from dataclasses import replace

from nbformat import NotebookNode

from . import kernel, statements
from .files import code_cells
from .processes import BAD_INPUT, fail, print_message
from .verdicts import Exercise, Verdict, VerdictLog


class ExerciseCheck:
    def __init__(self, setup: kernel.KernelSetup) -> None:
        self.setup = setup
        self.path = setup.notebook
        self.file = self.path.parent / "solutions" / (self.path.stem + ".md")
        self.solutions = self._read_solutions()

    def _read_solutions(self) -> dict[str, str]:
        """Returns the Java code under each heading of the solutions' file, by its title."""
        try:
            text = self.file.read_text(encoding="utf-8-sig")
        except FileNotFoundError:
            where = f"The solutions of {self.path} belong in {self.file}"
            fail(BAD_INPUT, f"{where}, but there is no such file.")
        except (OSError, UnicodeError) as error:
            where = f"The solutions of {self.path} cannot be read from {self.file}"
            fail(BAD_INPUT, f"{where} as UTF-8 text: {error}")
        solutions: dict[str, str] = {}
        for title, body in re.findall(r"(?ms)^## +([^\n]*?) *\n(.*?)(?=^## |\Z)", text):
            if code := "".join(re.findall(r"(?ms)^```java *\n(.*?)^```", body)):
                if title in solutions:
                    print_message(
                        f'Note: {self.file} solves "{title}" twice. Only the last is checked.'
                    )
                solutions[title] = code
        return solutions

    def run(self, notebook: NotebookNode) -> list[str]:
        """Runs the notebook, keeps the outputs of its own cells, and returns the faults found."""
        failure, verdicts = self._run(notebook)
        if failure:
            return [f"{self.path}, {failure}"]
        faults = list(self._not_run(notebook, verdicts))
        if not verdicts and not faults:
            fail(BAD_INPUT, f'{self.path} has no exercise: no cell called Exercise.of("title").')
        self._match_solutions(verdicts)
        for exercise, verdict in verdicts.items():
            if verdict.passed or not verdict.checked:
                faults.append(self._fault(exercise, "refuse the answer in its cell", verdict.text))
        if verdicts:
            faults.extend(self._solved_faults(notebook, list(verdicts)))
        if not faults:
            count = len(verdicts)
            print_message(
                f"Exercises that refuse their first answer and accept their solution: {count}"
            )
        return faults

    def _run(self, notebook: NotebookNode) -> tuple[str | None, dict[Exercise, Verdict]]:
        log = VerdictLog(self.setup.scratch / "exercises.jsonl")
        failure = kernel.run(notebook, replace(self.setup, variables=log.variables), log.collect)
        return failure, log.verdicts()

    def _not_run(self, notebook: NotebookNode, verdicts: dict[Exercise, Verdict]) -> Iterator[str]:
        """Yields a fault for each exercise that gave no verdict.

        Only the source code reveals an exercise in a skipped cell, or in a branch that was not
        taken.
        """
        ran = {exercise.title for exercise in verdicts}
        for number, cell in code_cells(notebook).items():
            error = kernel.error_in(cell)
            named = [title for each in statements.split(cell.source) for title in each.titles()]
            here = [exercise.title for exercise in verdicts if exercise.cell == number]
            for title in dict.fromkeys(named + here):
                if error or title not in ran:
                    reason = f"Its cell failed: {error}" if error else "It never ran."
                    yield self._fault(Exercise(number, title), "give a verdict", reason)

    def _match_solutions(self, verdicts: dict[Exercise, Verdict]) -> None:
        titles = dict.fromkeys(exercise.title for exercise in verdicts)
        for title in self.solutions:
            if title not in titles:
                print_message(
                    f'Note: "{title}" in {self.file} is not checked, as no such exercise ran.'
                )
        missing = [
            f'{self.file} has no heading "## {title}" with a java block below it.'
            for title in titles
            if title not in self.solutions
        ]
        if missing:
            fail(BAD_INPUT, "\n".join(missing))

    def _solved_faults(self, notebook: NotebookNode, exercises: list[Exercise]) -> Iterator[str]:
        solved = copy.deepcopy(notebook)
        cells = code_cells(solved)
        numbers = {exercise.cell for exercise in exercises}
        solved.cells = [cell for number, cell in cells.items() if number <= max(numbers)]
        for number in numbers:
            titles = [exercise.title for exercise in exercises if exercise.cell == number]
            cells[number].source = self._with_solutions(cells[number].source, titles)
            # A solution that fails must not hide the faults of later solutions.
            cells[number].metadata.tags = ["raises-exception"]
        failure, verdicts = self._run(solved)
        for exercise in exercises:
            cell = cells[exercise.cell]
            verdict = verdicts.get(exercise)
            error = kernel.error_in(cell)
            if error or (not verdict.passed if verdict else not failure):
                reason = error or (verdict.text if verdict else "It never ran.")
                source = textwrap.indent(cell.source, "    ")
                yield self._fault(exercise, "accept its solution", f"{reason}\n{source}")
        if failure:
            yield f"{self.path} with its solutions, {failure}"

    def _with_solutions(self, source: str, titles: list[str]) -> str:
        places = [(statements.start_of_check(source, title), title) for title in titles]
        for start, title in reversed(sorted(places, key=lambda place: place[0])):
            source = source[:start] + self.solutions[title] + source[start:]
        return source

    def _fault(self, exercise: Exercise, expectation: str, reason: str) -> str:
        where = f"{self.path}, code cell {exercise.cell}"
        return f'{where}: "{exercise.title}" should {expectation}. {reason}'
