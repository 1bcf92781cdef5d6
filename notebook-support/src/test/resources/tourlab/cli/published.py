"""Reads a site or slides from the disk, as someone without a network would.

The arguments are Chromium, the name of the function to run, the path and a file for a screenshot.
"""

import sys
from pathlib import Path
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup
from debugger_panel import Panel
from lab_page import offline_page
from playwright.sync_api import expect

chromium, function, path, screenshot = sys.argv[1:]


def check_links(site):
    """Checks every address in every page, with none of the code that made the site."""
    pages = {p: BeautifulSoup(p.read_text("utf-8"), "html.parser") for p in site.rglob("*.html")}
    pages = {file: page for file, page in pages.items() if "_static" not in file.parts}
    ids = {file: {each["id"] for each in page.select("[id]")} for file, page in pages.items()}
    count = 0
    for file, page in pages.items():
        for element in page.select("[href], [src]"):
            address = urlsplit(element.get("href") or element.get("src") or "")
            assert not address.netloc or element.name == "a", f"{file} loads {address.geturl()}"
            if not address.scheme:
                target = (file.parent / unquote(address.path)).resolve() if address.path else file
                assert target.is_file(), f"{file} links to the missing {address.geturl()}"
                anchor = unquote(address.fragment)
                assert not anchor or anchor in ids[target], f"{file}: no {address.geturl()}"
                count += 1
    assert count > len(pages) > 1


def steps_forwards_and_back(frame):
    panel = Panel(frame, screenshot)
    panel.click("Step generation")
    panel.click("Step back")
    expect(panel.map).to_be_visible()


def links(page, site):
    check_links(site)


def course(page, site):
    check_links(site)
    page.goto((site / "index.html").as_uri())
    page.get_by_role("link", name="2. Debugging the search", exact=True).first.click()
    steps_forwards_and_back(page.frame_locator("iframe").first)
    page.locator("article h1").click()
    page.keyboard.press("Control+k")
    page.keyboard.type("nbgrader\n")
    page.locator("#search-results").get_by_role("link", name="Teaching a class").first.click()
    expect(page.locator("article h1")).to_contain_text("Teaching a class")


def slides(page, file):
    def shown(*texts):
        paragraphs = page.locator("section.present > section.present .jp-MarkdownCell p:visible")
        expect(paragraphs).to_have_text(list(texts))

    page.goto(file.as_uri())
    shown("First")
    expect(page.locator("section.present math")).to_be_visible()
    page.keyboard.press("Space")
    shown("First", "Fragment")
    page.keyboard.press("ArrowRight")
    shown("Second")
    assert "Note" in page.evaluate("Reveal.getSlideNotes()")
    page.keyboard.press("ArrowDown")
    shown("Below")
    steps_forwards_and_back(page.frame_locator("iframe"))
    assert page.evaluate("Reveal.isLastSlide()")


with offline_page(chromium, "file:///", screenshot, 1400, 900) as page:
    errors = []
    page.on("pageerror", errors.append)
    globals()[function](page, Path(path).resolve())
    assert not errors, errors
