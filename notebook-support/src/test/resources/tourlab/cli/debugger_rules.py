"""The steps of `debugger.py` for an instance with constraints and costs of its own."""

import re

from lab_page import java
from playwright.sync_api import expect

CELL = """boolean[] failing = {false};
Instance ruled = Instances.load("sample-40").with(
    Constraint.sum("<img src=x>", customer -> 1 + customer % 5, 20),
    Cost.perRoute("fuel", route -> {
      if (failing[0]) throw new IllegalStateException("dry");
      return 0.004 * route.load() * route.length();
    }),
    Cost.BALANCE.withWeight(2));
Engine ruledEngine = Engine.start(ruled, Config.paper().withSeed(1));
ruledEngine.run(60);
do ruledEngine.stepPass();
while (ruledEngine.lookInside(50).candidates().stream().allMatch(c -> c.rule().isEmpty()));
Debugger.of(ruledEngine)"""


def rules_are_named(page, panel):
    java(page, CELL)
    expect(panel.root.locator(".tl-story .tl-caption")).to_contain_text(
        re.compile(r"distance \d+ \+ fuel [\d.]+ \+ 2 × balance")  # noqa: RUF001
    )
    rows = panel.tab("Candidates").locator("tbody tr")
    rows.filter(has_text='refused by "<img src=x>"').last.click()
    expect(panel.root.locator(".tl-story")).to_contain_text(
        re.compile(r'would break the constraint "<img src=x>" \(\d+ of 20\)')
    )
    expect(panel.root.locator(".tl-map-key")).to_contain_text('breaks "<img src=x>"')
    expect(panel.root.locator("img")).to_have_count(0)
    panel.shoot("refused")

    java(page, "failing[0] = true; Debugger.of(ruledEngine)")
    for _ in range(2):
        panel.button("Step generation").click()
    expect(panel.notice).to_contain_text(
        re.compile(r'^The cost "fuel" failed.*line 4 of ruled: if \(failing', re.DOTALL)
    )
    panel.shoot("rule-failed")
    java(page, "failing[0] = false; Debugger.of(ruledEngine)")
    panel.click("Step generation")
    expect(panel.notice).to_be_hidden()
