"""Uses JupyterLab as a newcomer would. Arguments: Chromium, the address, a path for a screenshot.

BrowserIT starts the server, and writes the notebook `scratch.ipynb` whose cells are run here.
"""

import re
import sys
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
    expect(notebook(page).locator(".jp-Toolbar-kernelName")).to_have_text("Tourlab")


def run(page, cell):
    cell.locator(".jp-InputPrompt").click()
    page.keyboard.press("Shift+Enter")


def expect_a_picture(scope):
    """A live run replaces its picture at any moment, so each step here finds the element anew."""
    picture = scope.locator(".jp-OutputArea img").first
    expect(picture).to_be_attached()
    picture.evaluate_all("all => all.forEach(image => image.scrollIntoView({block: 'nearest'}))")
    expect(picture).to_be_visible()
    # One script looks at one element: between two calls, a half-loaded one may take its place.
    scope.page.wait_for_function(
        """scope => {
            const image = scope.querySelector(".jp-OutputArea img");
            return image?.complete && image.naturalWidth >= 200;
        }""",
        arg=scope.element_handle(),
    )
    return picture


def menu(page, title, command):
    page.get_by_role("menuitem", name=title, exact=True).click()
    page.locator(f'.lm-Menu [data-command="{command}"]').click()


def the_tutorial_shows_its_pictures_and_draws_them_again(page):
    pictures = notebook(page).locator(".jp-OutputArea img")
    prompts = notebook(page).locator(".jp-CodeCell .jp-InputPrompt")
    wait_for_the_kernel(page)
    expect_a_picture(notebook(page))  # Saved, and not yet trusted.

    menu(page, "Edit", "editmenu:clear-all")
    expect(pictures).to_have_count(0)
    menu(page, "Run", "runmenu:run-all")

    expect(prompts.last).to_have_text(re.compile(r"\[\d+\]"))
    expect(notebook(page).locator('[data-mime-type$="stderr"]')).to_have_count(0)
    expect(pictures.nth(5)).to_be_attached()
    assert pictures.evaluate_all("all => all.every(image => image.naturalWidth >= 200)")


def the_slider_and_the_play_button_change_the_replay(page, cell):
    run(page, cell)
    picture = expect_a_picture(cell)
    last = picture.get_attribute("src")
    slider = cell.get_by_role("slider")

    slider.click(position={"x": 2, "y": 8})

    expect(slider).to_have_value("0")
    assert picture.get_attribute("src") != last, "the picture did not follow the slider"
    cell.get_by_role("button", name="Play").click()
    expect(slider).not_to_have_value("0")


def the_stop_button_ends_a_live_run_and_the_engine_goes_on(page, endless, step):
    run(page, endless)
    picture = expect_a_picture(endless)
    expect(picture).not_to_have_attribute("src", picture.get_attribute("src"))

    notebook(page).locator('[data-command="notebook:interrupt-kernel"]').click()

    expect(endless).to_contain_text("Evaluation interrupted")
    expect(endless.locator(".jp-OutputArea img")).to_have_count(1)
    run(page, step)
    expect_a_picture(step)


def main(chromium, address, screenshot):
    server = urlsplit(address)
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=OFFLINE)
        page = browser.new_page(viewport={"width": 1200, "height": 1800})
        page.set_default_timeout(PATIENCE)
        hosts = set()
        page.on("request", lambda request: hosts.add(urlsplit(request.url).hostname))
        try:
            page.goto(address)
            the_tutorial_shows_its_pictures_and_draws_them_again(page)

            page.goto(f"{server.scheme}://{server.netloc}/lab/tree/scratch.ipynb?reset")
            wait_for_the_kernel(page)
            cells = notebook(page).locator(".jp-CodeCell")
            the_slider_and_the_play_button_change_the_replay(page, cells.nth(0))
            the_stop_button_ends_a_live_run_and_the_engine_goes_on(page, cells.nth(1), cells.nth(2))
        finally:
            page.screenshot(path=screenshot)
        assert hosts - {None} == {server.hostname}, f"the page asked for {hosts}"


main(*sys.argv[1:])
