"""Redirects the links of a built site, and copies the files that they lead to."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from . import links
from .contents import Contents, home_rank


class SiteLinks:
    def __init__(self, contents: Contents, names: dict[Path, str], built: Path) -> None:
        self.contents = contents
        self.built = built
        self.pages = {file: built / (name + ".html") for file, name in names.items()}
        self.documents = {
            file: links.parse(page.read_text(encoding="utf-8")) for file, page in self.pages.items()
        }
        self.articles = {file: page.article or page for file, page in self.documents.items()}
        self.anchors = {file: links.Anchors(article) for file, article in self.articles.items()}

    def mend(self) -> Iterator[tuple[Path, str]]:
        """Rewrites the pages, and yields the source and a sentence for each broken link."""
        for source, page in self.pages.items():
            for link in links.local_links(self.articles[source], source):
                if self._is_output(link, page):
                    continue
                if fault := self._mend(link, page):
                    yield source, f"The link to {link.address} {fault}"
            page.write_text(str(self.documents[source]), encoding="utf-8")

    def _is_output(self, link: links.Link, page: Path) -> bool:
        """Returns whether this is the picture of a cell, which Sphinx has put in the site."""
        return link.file.parent.name == "_images" and (page.parent / link.address).exists()

    def _mend(self, link: links.Link, page: Path) -> str | None:
        file = self._first_page_in(link.file) or link.file
        if file in self.pages and not link.element.has_attr("download"):
            fragment = self.anchors[file].fragment(link.anchor)
            link.redirect(links.address_of(self.pages[file], page) + (fragment or ""))
            return "names no heading, so it leads to the page's top." if fragment is None else None
        if not self.contents.may_publish(file):
            inside = file.is_relative_to(self.contents.folder)
            fault = "is left out of the site" if inside else "is outside the site's folder"
        elif not file.is_file():
            fault = "is a folder with no page" if file.is_dir() else "does not exist"
        else:
            copy = self.built / file.relative_to(self.contents.folder)
            if not copy.exists():
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)
            link.redirect(links.address_of(copy, page) + f"#{link.anchor}".rstrip("#"))
            return None
        link.remove()
        return f"is removed, as its target {fault}."

    def _first_page_in(self, folder: Path) -> Path | None:
        inside = [file for file in self.pages if file.parent == folder]
        return min(inside, key=home_rank, default=None)
