"""The steps of `debugger.py` for an algorithm that is written in a cell."""

import re

from lab_page import java, notebook
from playwright.sync_api import expect

CELL = """// Kicks a solution a few times.
Solution kick(Step step, Solution solution) {
  for (int i = 0; i < step.parameter("kicks", 60); i++) {
    solution = step.mutate(solution, Mutation.SWAP);
  }
  return solution;
}
Algorithm mine = Algorithm.of("mine", step -> {
  Solution current = step.population().get(0); // <img src=x onerror=alert(1)>
  System.out.println("generation " + step.generation());
  step.state().set("temperature", 10.0 / (2 + step.generation()));
  step.state().keep("start", current);

  Solution kicked = kick(step, current);
  Solution improved = step.improve(kicked, Move.REVERSE, Move.RELOCATE, Move.SWAP, Move.OR_OPT);
  if (step.accept(current, improved, Acceptance.NO_WORSE)) step.replace(current, improved);
  if (step.generation() == 3) step.population().get(999);
});
Engine own = Engine.start(Instances.load("sample-40"), Config.paper().withSeed(1).with(mine));
Debugger.of(own)"""


def gutter(panel):
    return panel.button("Break at line 8 of mine")


def the_source_is_lit_and_its_solutions_are_drawn(panel):
    """Works in a notebook and in a recording alike, from the start of the run."""
    expect(panel.lit).to_contain_text("Algorithm.of")
    panel.click("Step call")
    expect(panel.lit).to_contain_text("step.mutate(solution")
    expect(panel.root.locator(".tl-caller")).to_contain_text("kick(step, current)")
    panel.changes(lambda: panel.page.keyboard.press("c"))
    expect(panel.status).to_contain_text("call 2, mutate")
    expect(panel.root.get_by_role("group", name="Variables")).to_contain_text("temperature3.333")
    expect(panel.root.locator("img")).to_have_count(0)
    panel.shoot("call")

    gutter(panel).click()
    panel.button("Run on to the breakpoint").click()
    expect(panel.status).to_contain_text("Generation 1 · call 61, improve")
    expect(panel.lit).to_be_in_viewport()
    story = panel.root.locator(".tl-story")
    panel.button("Earlier calls").click()
    expect(panel.root).to_contain_text("Calls 1–50 of 61")
    panel.root.get_by_role("group", name="Calls").get_by_role("button").nth(6).click()
    expect(panel.button("Result of call 7")).to_be_visible()
    panel.page.keyboard.press("ArrowDown")
    expect(panel.button("Result of call 8")).to_be_visible()
    panel.shoot("returned")
    panel.root.locator(".tl-result:visible").last.click()
    expect(panel.button("Result of call 60")).to_be_visible()
    panel.root.get_by_role("group", name="Variables").get_by_role("button").click()
    expect(story).to_contain_text('keeps this solution as "start"')

    panel.button("Run on to the breakpoint").click()
    expect(panel.status).to_contain_text("Generation 2 · call 61, improve")
    panel.button("Run back to the breakpoint").click()
    expect(panel.status).to_contain_text("Generation 1 · call 61, improve")


def an_algorithm_shows_its_own_source(page, panel, reload):
    java(page, CELL)
    the_source_is_lit_and_its_solutions_are_drawn(panel)
    expect(panel.root.get_by_role("log")).to_have_text("generation 1 generation 2")
    reload(page)
    expect(gutter(panel)).to_have_attribute("aria-pressed", "true")
    gutter(panel).click()
    for _ in range(3):
        panel.button("Step generation").click()
    expect(panel.notice).to_contain_text(re.compile(r"line 10 of mine \(if \(step.generation"))
    panel.shoot("failed")
    panel.click("Step back")

    java(
        page,
        """Debugger.record(Engine.start(own.instance(), own.config()), 2, "algorithm.html");
        Debugger.of(Engine.start(own.instance(), Config.preset("hgs")))""",
    )
    expect(panel.root.locator(".tl-title")).to_have_text("HgsPreset.java")
    for _ in range(3):
        panel.click("Step call")
    panel.shoot("preset")
    room = notebook(page).locator(".jp-WindowedPanel-outer").bounding_box()
    assert panel.root.bounding_box()["height"] <= room["height"], "it does not fit a laptop"
    panel.resize_window(900)
    panel.root.locator(".tl-inspector").scroll_into_view_if_needed()
    expect(panel.lit).to_be_in_viewport()
    panel.shoot("narrow")
    panel.resize_window(1366)
