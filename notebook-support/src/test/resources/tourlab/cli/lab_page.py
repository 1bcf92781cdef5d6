"""JupyterLab in Chromium, for the browser's tests and benchmark."""

import json
import re
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect, sync_playwright

PATIENCE = 60_000  # Milliseconds.
OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def notebook(page):
    return page.locator(".jp-NotebookPanel:not(.lm-mod-hidden)")


def wait_for_the_kernel(page):
    """JupyterLab names the kernel before it has a session, and drops a cell that is run then."""
    expect(page.locator("#jp-main-statusbar")).to_contain_text(
        re.compile(r"Tourlab \| (?!Initializing)")
    )


def wait_until(page, condition, failure):
    """Waits for a condition that only Python can evaluate. The page's events arrive meanwhile."""
    deadline = time.monotonic() + PATIENCE / 1000
    while not condition():
        assert time.monotonic() < deadline, failure
        page.evaluate("new Promise(requestAnimationFrame)")


def run(page, cell):
    cell.locator(".jp-InputPrompt").click()
    page.keyboard.press("Shift+Enter")


def menu(page, title, command):
    page.get_by_role("menuitem", name=title, exact=True).click()
    page.locator(f'.lm-Menu [data-command="{command}"]').click()


def save_and_reload(page):
    menu(page, "File", "docmanager:save")
    expect(page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0)
    page.reload()


def choose_theme(page, name):
    page.get_by_role("menuitem", name="Settings", exact=True).click()
    for item in "Theme", name:
        page.locator(".lm-Menu").get_by_text(item, exact=True).click()
    expect(page.locator("body")).to_have_attribute("data-jp-theme-name", name)
    expect(page.locator("#jupyterlab-splash")).to_have_count(0)


def open_notebook(page, address, name):
    server = urlsplit(address)
    page.goto(f"{server.scheme}://{server.netloc}/lab/tree/{name}?reset&{server.query}")
    wait_for_the_kernel(page)


def start(page, code):
    """Starts code in the notebook's last cell, and returns that cell."""
    cell = notebook(page).locator(".jp-CodeCell").last
    prompt = cell.locator(".jp-InputPrompt")
    before = prompt.text_content()
    cell.locator(".cm-content").fill(code)
    page.keyboard.press("Control+Enter")
    expect(prompt).not_to_have_text(before)
    return cell


def java(page, code):
    """Runs code in the notebook's last cell, and returns that cell when it is done."""
    cell = start(page, code)
    expect(cell.locator(".jp-InputPrompt")).not_to_contain_text("*", timeout=5 * PATIENCE)
    return cell


def gives(page, code, text):
    expect(java(page, code).locator(".jp-OutputArea-output")).to_have_text(text)


@contextmanager
def scratch_server(launcher):
    """Serves a new folder whose `scratch.ipynb` has one empty cell. Yields the address."""
    kernel = {"name": "tourlab", "display_name": "Tourlab"}
    cell = {
        "cell_type": "code",
        "metadata": {},
        "outputs": [],
        "execution_count": None,
        "source": "",
    }
    book = {"nbformat": 4, "nbformat_minor": 4, "metadata": {"kernelspec": kernel}, "cells": [cell]}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "scratch.ipynb").write_text(json.dumps(book))
        command = [launcher, "lab", "--no-browser", folder]
        with subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
        ) as server:
            try:
                yield server.stdout.readline().strip()
            finally:
                server.terminate()


@contextmanager
def offline_page(chromium, address, screenshot, width, height):
    """A page that must ask nothing of any host but the server. Its last screen is saved."""
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=OFFLINE)
        page = browser.new_context(viewport={"width": width, "height": height}).new_page()
        page.set_default_timeout(PATIENCE)
        hosts = set()
        page.on("request", lambda request: hosts.add(urlsplit(request.url).hostname))
        try:
            yield page
        finally:
            page.screenshot(path=screenshot)
        assert hosts - {None} == {urlsplit(address).hostname} - {None}, (
            f"the page asked for {hosts}"
        )
