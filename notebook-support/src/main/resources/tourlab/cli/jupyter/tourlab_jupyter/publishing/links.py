"""Finds the local links of a finished page, so that each can be redirected or removed."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from bs4 import BeautifulSoup, Tag

HEADINGS = ["h1", "h2", "h3", "h4", "h5", "h6"]
ATTRIBUTES = {"a": "href"} | dict.fromkeys(["img", "iframe", "video", "audio", "source"], "src")

# The classes of the links that Sphinx and nbconvert make themselves.
GENERATED = {"internal", "headerlink", "anchor-link", "footnote-reference"}


@dataclass
class Link:
    """A link to a file, or to a place in a page. The file may be the page's own source."""

    element: Tag
    address: str
    file: Path
    anchor: str

    def redirect(self, address: str) -> None:
        self.element[ATTRIBUTES[self.element.name]] = address

    def remove(self) -> None:
        """Leaves only the link's text, or an image's description."""
        if self.element.name == "a":
            self.element.unwrap()
        else:
            self.element.replace_with(str(self.element.get("alt", "")))


def parse(html: str) -> BeautifulSoup:
    return BeautifulSoup(html, "html.parser")


def local_links(content: Tag, source: Path) -> Iterator[Link]:
    for element in content.find_all(list(ATTRIBUTES)):
        address = str(element.get(ATTRIBUTES[element.name], ""))
        if address and not GENERATED.intersection(element.get_attribute_list("class")):
            if link := locate(address, source):
                yield Link(element, unquote(address), *link)


def locate(address: str, source: Path) -> tuple[Path, str] | None:
    """Returns the file and the anchor that an address in a source names, unless it is a URL."""
    try:
        parts = urlsplit(address)
    except ValueError:  # Such as "http://[host]".
        return None
    if parts.scheme or parts.netloc:
        return None
    file = source.parent / unquote(parts.path) if parts.path else source
    return Path(os.path.abspath(file)), unquote(parts.fragment)


def address_of(file: Path, page: Path) -> str:
    return quote(Path(os.path.relpath(file, page.parent)).as_posix())


class Anchors:
    """The places in a page. Jupyter, GitHub and Sphinx spell a heading's anchor differently."""

    def __init__(self, content: Tag) -> None:
        self._ids = {str(element["id"]) for element in content.find_all(id=True)}
        self._ids |= {str(element["name"]) for element in content.select("a[name]")}
        self._headings: dict[str, str] = {}
        for heading in content.find_all(HEADINGS):
            if owner := heading if heading.get("id") else heading.find_parent(id=True):
                name = title = letters(heading.get_text())
                repeats = 0
                while name in self._headings:  # GitHub numbers the repeats of a heading.
                    repeats += 1
                    name = f"{title}{repeats}"
                self._headings[name] = str(owner["id"])

    def fragment(self, anchor: str) -> str | None:
        """Returns the end of an address that leads to the anchor, or None if there is none."""
        if not anchor:
            return ""
        found = anchor if anchor in self._ids else self._headings.get(letters(anchor))
        return None if found is None else "#" + found


def letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))
