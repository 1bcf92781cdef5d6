"""Chooses the pages of a site, and their order."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.token import Token
from nbformat import NotebookNode

from ..files import read
from ..processes import BAD_INPUT, fail, print_message
from . import links

SUFFIXES = (".ipynb", ".md")
# A folder with one of these files is a Python environment or an earlier site.
NOT_PAGES = ("pyvenv.cfg", "conda-meta", ".tourlab-site")
# The folders of an nbgrader course that hold solutions or students' work.
CONFIDENTIAL = {"source", "submitted", "autograded", "feedback", "exchange", "downloaded"}


@dataclass
class Page:
    """A source file. It is a notebook, or else `text` is all of it."""

    file: Path
    text: str
    notebook: NotebookNode | None

    @staticmethod
    def read(file: Path) -> "Page":
        if file.suffix.lower() == ".ipynb":
            notebook = read(file)
            prose = (cell.source for cell in notebook.cells if cell.cell_type == "markdown")
            return Page(file, "\n\n".join(prose), notebook)
        try:
            return Page(file, file.read_text(encoding="utf-8-sig"), None)
        except (OSError, UnicodeError) as error:
            fail(BAD_INPUT, f"{file} cannot be read as UTF-8 text: {error}")

    def _tokens(self) -> list[Token]:
        return MarkdownIt().enable("table").parse(re.sub(r"(?s)\A---\n.*?\n---\n", "", self.text))

    def title(self) -> str | None:
        """Returns the text of the first heading."""
        tokens = self._tokens()
        for before, token in zip(tokens, tokens[1:], strict=False):
            if before.type == "heading_open":
                parts = token.children or []
                return "".join(part.content for part in parts if part.type != "html_inline")
        return None

    def linked_files(self, only_entries: bool = False) -> Iterator[Path]:
        """Yields the links' files. An entry is a link that begins a list item or a table cell."""
        for token in self._tokens():
            is_entry = token.level > 1
            for part in token.children or []:
                if part.type == "link_open" and (is_entry or not only_entries):
                    if link := links.locate(str(part.attrs["href"]), self.file):
                        yield link[0]
                is_entry = is_entry and not part.content

    def has_teachers_solutions(self) -> bool:
        """nbgrader adds a checksum to each marked cell when it removes the solutions."""
        marks = (
            [c.metadata.get("nbgrader", {}) for c in self.notebook.cells] if self.notebook else []
        )
        return any((m.get("solution") or m.get("grade")) and "checksum" not in m for m in marks)


class Contents:
    """The pages below a folder, with the home page first if the folder has one."""

    def __init__(self, folder: Path, excluded: Sequence[str]) -> None:
        self.folder = folder
        self._excluded = [pattern.removeprefix("./").rstrip("/") for pattern in excluded]
        self._withheld: set[Path] = set()
        pages = [Page.read(file) for file in self._files()]
        for page in filter(Page.has_teachers_solutions, pages):
            print_message(f"Note: {page.file} is left out, as it holds the solutions of homework.")
            self._withheld.add(page.file)
        linked = {f for p in pages if not self.is_solution(p) for f in p.linked_files()}
        self._withheld |= {p.file for p in pages if self.is_solution(p) and p.file not in linked}
        pages = [page for page in pages if page.file not in self._withheld]
        if not pages:
            fail(BAD_INPUT, f"{folder} has no notebook or Markdown page to publish.")
        homes = [page for page in pages if page.file.parent == folder and home_rank(page.file) < 3]
        self.home = min(homes, key=lambda page: home_rank(page.file), default=None)
        entries = list(self.home.linked_files(only_entries=True)) if self.home else []
        self.pages = sorted(pages, key=lambda page: self._position(page, entries))

    def is_solution(self, page: Page) -> bool:
        """Such a page is published only if another links to it, and only that link leads to it."""
        return "solutions" in page.file.relative_to(self.folder).parts[:-1]

    def _files(self) -> Iterator[Path]:
        for parent, folders, files in os.walk(self.folder):
            folders[:] = [name for name in folders if self._is_public(Path(parent, name))]
            for file in (Path(parent, name) for name in sorted(files)):
                if file.suffix.lower() in SUFFIXES and self.may_publish(file):
                    yield file

    def _is_public(self, path: Path) -> bool:
        relative = path.relative_to(self.folder).as_posix()
        in_course = (path.parent / "nbgrader_config.py").exists()
        return not (
            path.name.startswith(".")
            or path.name == "node_modules"
            or (in_course and (path.name in CONFIDENTIAL or path.stem in ("gradebook", "grades")))
            or any(os.path.exists(path / marker) for marker in NOT_PAGES)
            or any(fnmatchcase(name, p) for name in (path.name, relative) for p in self._excluded)
        )

    def may_publish(self, file: Path) -> bool:
        """Returns whether a file really lies in the folder, and is not left out."""
        inside = [path for path in (file, *file.parents) if self.folder in path.parents]
        return (
            bool(inside)
            and file.resolve().is_relative_to(self.folder.resolve())
            and file not in self._withheld
            and all(map(self._is_public, inside))
        )

    def _position(self, page: Page, entries: list[Path]) -> tuple[object, ...]:
        """Orders by the home page's table of contents, and then by name, with 2 before 10."""

        def listed(path: Path) -> int:
            below = (i for i, entry in enumerate(entries) if entry.is_relative_to(path))
            return next(below, len(entries))

        def by_name(name: str) -> list[str]:
            return [part.zfill(12) if part.isdigit() else part for part in re.split(r"(\d+)", name)]

        folders = [path for path in page.file.parents if self.folder in path.parents]
        return (
            page is not self.home,
            [(listed(folder), by_name(folder.name.casefold())) for folder in reversed(folders)],
            home_rank(page.file),
            listed(page.file),
            by_name(page.file.name.casefold()),
        )


def home_rank(file: Path) -> int:
    """Returns how well a name suits a folder's first page. 0 is the best, and 3 is not at all."""
    names = ["index", r"\d+[-_ ]index", "readme", ".*"]
    return next(
        rank for rank, name in enumerate(names) if re.fullmatch(name, file.stem, re.I | re.S)
    )
