"""Uses the editor with the mouse and the keyboard, and reads its work from a cell.

The arguments are those of `debugger.py`. BrowserIT writes `editor.ipynb`, whose first cell shows
`editor` for sample-10. All costs here are sums of that sample's rounded distances.
"""

import json
import re
import sys
from pathlib import Path

from editor_panel import SAMPLE, EditorPanel
from lab_page import gives, java, menu, notebook, offline_page, open_notebook, run
from playwright.sync_api import expect

chromium, address, screenshot, folder = sys.argv[1:]
OPTIMUM = "1 2 3 4 5 | 6 7 8 9 10"
HOSTILE = "<img src=x>"

# Keeps the code below the last still picture whose place a panel has taken.
TRACK_OUTPUTS = """new MutationObserver(changes => {
    for (const {target, removedNodes} of changes) {
        const code = [...removedNodes].find(node => node.tagName === "PRE");
        if (code && target.matches(".tourlab-still")) window.outputCode = code.textContent;
    }
}).observe(document, {childList: true, subtree: true})"""


def the_mouse_alone_builds_the_optimum(page, panel):
    panel.says("unfinished: 10 of 10")
    panel.shoot("editor-empty")
    panel.click_nodes(0, 1, 2, 3)
    page.mouse.move(*panel.at(4))
    expect(panel.tooltip).to_have_text("Add 4 to route 1: +27")
    expect(panel.status).not_to_contain_text("infeasible")
    panel.shoot("editor-building")
    x, y = panel.at(4)
    panel.drag((x - 6, y), (x + 6, y))  # A hasty click, which slips.
    page.mouse.up()
    panel.click_nodes(5, 0, 6, 7, 8, 9, 10, 0)
    gives(page, "editor.solution().notation()", OPTIMUM)
    expect(panel.status).to_have_text("Cost 420 in 2 routes · optimal")
    expect(panel.rows).to_contain_text(["load 10 of 12", "load 10 of 12"])
    panel.shoot("editor-optimal")


def a_drop_is_priced_before_it_is_made(page, panel):
    panel.drag(panel.at(6), panel.at(0, 1))
    expect(panel.tooltip).to_have_text("Put 6 between depot and 1: +28⚠ overloaded")
    panel.shoot("editor-dragging")
    page.mouse.up()
    expect(panel.status).to_have_text("Cost 448 in 2 routes · infeasible: overloaded")
    panel.shoot("editor-overloaded")
    panel.drag(panel.at(6), panel.at(0))
    page.mouse.up()
    panel.says("Cost 463 in 3 routes · 10.24% above the optimum of 420")
    panel.shoot("editor-return-trip")
    panel.drag(panel.at(6), panel.pixel(70, 90))
    page.mouse.up()
    panel.says("Cost 421 in 2 routes · unfinished")
    panel.button("Hint").click()
    expect(panel.prompt).to_contain_text("Cheapest insertion: put 6 between depot and 7 (−1).")
    panel.button("Apply").click()
    panel.says("optimal")


def two_edges_are_reconnected_and_the_hint_mends_them(page, panel):
    panel.click_edge(1, 2)
    expect(panel.prompt).to_contain_text("Click a second edge")
    panel.shoot("editor-picked")
    page.mouse.move(*panel.at(4, 5))
    expect(panel.tooltip).to_have_text("2-opt: +64")
    panel.shoot("editor-two-opt")
    panel.click_edge(4, 5)
    panel.says("Cost 484")
    panel.button("Hint").click()
    expect(panel.prompt).to_contain_text("2-opt: reverse the stops from 4 to 2 (−64).")
    panel.shoot("editor-hint")
    panel.button("Local search").click()
    panel.says("optimal")
    panel.button("Hint").click()
    expect(panel.prompt).to_contain_text("local optimum: no relocate")
    panel.button("Undo").click()
    panel.says("Cost 484")
    panel.button("Undo").click()
    panel.says("Cost 420")

    panel.click_edge(4, 5)
    panel.click_edge(9, 10)
    expect(panel.button("Way A: +51")).to_be_visible()
    panel.shoot("editor-two-ways")
    panel.button("Way B: +47 ⚠ overloaded").click()
    panel.says("Cost 467")


def the_keys_do_the_same_and_leave_the_notebook_alone(page, panel):
    cells = notebook(page).locator(".jp-Cell").count()
    panel.keys("Control+z")
    panel.says("Cost 420")
    panel.button("Clear").click()
    panel.keys("x d d Enter c Enter c Enter ArrowLeft Enter d Enter")
    panel.says("Cost 158 in 1 route")
    # The cell's output is replaced behind the panel, which must keep the focus and its cursor.
    page.wait_for_function("""window.outputCode?.includes('"1 2 3"')""")
    panel.keys("c c c c m n n n n")
    expect(panel.tooltip).to_have_text("Put 4 between 3 and depot: +27")
    panel.keys("Enter")
    panel.says("Cost 185")
    panel.keys("u u r r u u u u u")
    panel.says("Cost 420")
    panel.keys("Shift+Enter")
    expect(notebook(page).locator(".jp-Cell").nth(1)).to_have_class(re.compile("jp-mod-active"))
    expect(notebook(page).locator(".jp-Cell")).to_have_count(cells)
    panel.says("Cost 420")


def the_instance_is_edited_and_keeps_its_routes(page, panel):
    panel.button("Instance").click()
    page.mouse.click(*panel.pixel(70, 90))
    panel.says("unfinished: 1 of 11")
    demand = panel.root.get_by_label("Demand")
    demand.fill("1,5")
    demand.press("Enter")
    expect(panel.notice).to_contain_text('"1,5" is not a demand')
    panel.shoot("editor-instance")
    demand.fill("1.5")
    panel.drag(panel.at(3), panel.pixel(12, 50))
    page.mouse.up()
    panel.click_nodes(1)
    panel.button("Remove").click()
    gives(
        page,
        'var now = editor.instance(); now.positions().get(2) + " " + now.positions().get(10)'
        ' + " " + now.demand(10) + " " + editor.solution().notation()',
        "Point[x=12.0, y=50.0, z=0.0] Point[x=70.0, y=90.0, z=0.0] 1.5 1 2 3 4 | 5 6 7 8 9",
    )


def saves(page, routes):
    """The cell's output follows the work after a moment's rest, so this waits before it saves."""
    page.wait_for_function("routes => window.outputCode?.includes(routes)", arg=routes)
    menu(page, "File", "docmanager:save")
    expect(page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0)
    cell = json.loads((Path(folder) / "editor.ipynb").read_text())["cells"][0]
    assert routes in "".join(cell["outputs"][0]["data"]["text/html"]), cell["outputs"]


def the_work_survives_a_reload_and_is_saved(page, panel):
    saves(page, "1 2 3 4 | 5 6 7 8 9")
    page.reload()
    panel.says("unfinished: 1 of 10")
    panel.button("Hint").click()
    panel.button("Apply").click()
    saves(page, "10 1 2 3 4 | 5 6 7 8 9")


def a_second_editor_has_vehicles_and_a_schedule(page, panel):
    java(
        page,
        f"""var timed = Instance.builder("timed", 9).depot("", 0, 0)
            .customer("{HOSTILE}", 0, 4, 2).window(0, 5).customer("", 3, 4, 2).customer("", 3, 4, 2)
            .vehicles(VehicleType.of("van", 4).withCount(1))
            .vehicles(VehicleType.of("{HOSTILE}", 9).withFixedCost(10)).build();
        Editor.of(Solution.parse(timed, "van: 2 1"))""",
    )
    other = EditorPanel(page, screenshot, [(0, 0), (0, 4), (3, 4), (3, 4)], 1)
    other.says("late")
    expect(other.root.get_by_role("img", name="The schedule")).to_be_visible()
    other.button("Reverse route 1").click()
    expect(other.status).not_to_contain_text("late")
    other.root.get_by_label("Vehicle of route 1").select_option(HOSTILE)
    other.says("Cost 22")
    # Customers 2 and 3 are at one place, so they are drawn to its right and its left.
    x, y = other.at(3)
    other.drag((x - 19, y), other.at(0, 2))
    page.mouse.up()
    other.says("Cost 22 in 1 route · optimal")
    expect(other.root.locator("img")).to_have_count(0)
    other.shoot("editor-timed")
    expect(panel.status).not_to_contain_text("Cost 22 ")


def the_code_outlives_the_kernel(page, panel):
    status = panel.status.text_content()
    menu(page, "Kernel", "kernelmenu:restart")
    page.locator(".jp-Dialog .jp-mod-accept").click()
    panel.says("kernel is gone")
    expect(panel.button("Undo")).to_be_disabled()
    panel.button("Code").click()
    expect(panel.root).to_contain_text("Copied.")
    panel.shoot("editor-gone")
    java(page, panel.root.get_by_label("Java code").input_value())
    expect(EditorPanel(page, screenshot, SAMPLE, 1).status).to_have_text(status)


with offline_page(chromium, address, screenshot, 1366, 768) as page:
    faults = []
    page.on(
        "pageerror", lambda error: "blob:" in (error.stack or "") and faults.append(error.stack)
    )
    page.add_init_script(TRACK_OUTPUTS)
    page.context.grant_permissions(["clipboard-write"])
    open_notebook(page, address, "editor.ipynb")
    run(page, notebook(page).locator(".jp-CodeCell").first)
    panel = EditorPanel(page, screenshot, SAMPLE)

    the_mouse_alone_builds_the_optimum(page, panel)
    a_drop_is_priced_before_it_is_made(page, panel)
    two_edges_are_reconnected_and_the_hint_mends_them(page, panel)
    the_keys_do_the_same_and_leave_the_notebook_alone(page, panel)
    the_instance_is_edited_and_keeps_its_routes(page, panel)
    the_work_survives_a_reload_and_is_saved(page, panel)
    a_second_editor_has_vehicles_and_a_schedule(page, panel)
    the_code_outlives_the_kernel(page, panel)
    assert not faults, faults
