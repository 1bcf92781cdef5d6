"""A debugger's panel in a page, for the browser's tests."""

import os
import re
from pathlib import Path

from playwright.sync_api import expect


class Panel:
    def __init__(self, page, screenshot, index=0):
        self.page = page
        self.screenshot = Path(screenshot)
        self.root = page.locator(".tourlab-debugger").nth(index)
        self.status = self.root.get_by_role("status")
        self.notice = self.root.locator(".tl-notice")
        self.lit = self.root.locator('[aria-current="step"]').first
        self.map = self.root.locator(".tl-map canvas")
        self.tooltip = self.root.locator(".tl-map [role=tooltip]")
        self.timeline = self.root.get_by_role("slider", name="Timeline")

    def button(self, name):
        return self.root.get_by_role("button", name=name, exact=True)

    def changes(self, action):
        before = self.status.text_content()
        action()
        expect(self.status).not_to_have_text(before)

    def click(self, name):
        self.changes(self.button(name).click)

    def tab(self, name):
        self.root.get_by_role("tab", name=name).click()
        return self.root.get_by_role("tabpanel")

    def picture(self):
        return self.map.evaluate("canvas => canvas.toDataURL()")

    def pictures(self):
        return self.root.locator("canvas").evaluate_all("all => all.map(one => one.toDataURL())")

    def resting_picture(self):
        self.page.mouse.move(0, 0)
        last = None
        while (now := self.picture()) != last:
            last = now
            self.page.wait_for_timeout(500)
        return last

    def hover_over_an_edge(self):
        """Returns its two ends. A hover that finds it is a place to click."""
        self.map.scroll_into_view_if_needed()
        box = self.map.bounding_box()
        for x in range(0, int(box["width"] / 2), 4):
            self.page.mouse.move(box["x"] + box["width"] / 2 + x, box["y"] + 0.7 * box["height"])
            if found := re.match(r"Edge (\w+) – (\w+?)Route", self.tooltip.text_content()):
                return [end.replace("depot", "0") for end in found.groups()]
        raise AssertionError("no edge was found under the pointer")

    def shoot(self, name):
        if os.environ.get("TOURLAB_SCREENSHOTS"):
            self.page.wait_for_timeout(600)
            for theme, light in ("dark", "false"), ("light", "true"):
                self.page.evaluate("light => document.body.dataset.jpThemeLight = light", light)
                self.root.screenshot(path=self.screenshot.with_name(f"{name}-{theme}.png"))
