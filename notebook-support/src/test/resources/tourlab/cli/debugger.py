"""Uses every control of the debugger, and checks the engine afterwards.

Arguments: Chromium, the address, a path for a screenshot, and the server's folder. Screenshots of
each state, in both themes, go beside that path if TOURLAB_SCREENSHOTS is set.

BrowserIT writes `debugger.ipynb`. Its first cell makes `engine` and a `twin`, and the next two show
a panel each. Whatever a click does to the engine, a cell does to the twin by the plain API, and
`same()` compares the two.
"""

import re
import sys
from contextlib import contextmanager
from pathlib import Path

from debugger_algorithm import (
    an_algorithm_shows_its_own_source,
    the_source_is_lit_and_its_solutions_are_drawn,
)
from debugger_construction import a_construction_is_stepped_merge_by_merge
from debugger_fleet import a_fleet_is_drawn_from_its_own_depots
from debugger_panel import TRACK_TIMERS, Panel
from debugger_rules import rules_are_named
from lab_page import (
    choose_theme,
    java,
    menu,
    notebook,
    offline_page,
    open_notebook,
    run,
    save_and_reload,
    start,
    wait_until,
)
from playwright.sync_api import expect

chromium, address, screenshot, folder = sys.argv[1:]
HOSTILE = "<img src=x onerror=alert(1)>$a$</script>"


def holds(page, code):
    expect(java(page, code).locator(".jp-OutputArea-output")).to_have_text("true")


def each_step_is_the_engines_own(page, panel):
    panel.shoot("rest")
    panel.click("Step move")
    expect(panel.lit).to_have_text(re.compile("-mutation"))
    panel.shoot("move")
    holds(page, "twin.stepMove(); same()")
    panel.click("Step pass")
    expect(panel.lit).to_have_text("reverse")
    panel.shoot("pass")
    holds(page, "twin.stepPass(); same()")
    panel.click("Step generation")
    panel.shoot("generation")
    holds(page, "twin.stepGeneration(); same()")
    panel.click("Step back")
    expect(panel.status).to_contain_text("undone")
    panel.shoot("back")
    holds(page, "twin.stepBack(); same()")


def a_burst_of_clicks_loses_none(page, panel):
    panel.button("Step generation").evaluate("one => { for (let i = 0; i < 40; i++) one.click(); }")
    expect(panel.status).to_contain_text("Generation 160 ")
    holds(page, "twin.run(40); same()")


def the_keys_step_and_leave_the_notebook_alone(page, panel):
    panel.map.focus()
    for key in "ArrowRight", "p", "g", "ArrowLeft":
        panel.changes(lambda key=key: page.keyboard.press(key))
    expect(panel.map).to_be_focused()
    panel.button("Step move").focus()
    panel.changes(lambda: page.keyboard.press("Enter"))
    holds(
        page,
        "twin.stepMove(); twin.stepPass(); twin.stepGeneration();"
        " twin.stepBack(); twin.stepMove(); same()",
    )


def the_keys_work_after_any_click_and_as_capitals(page, panel):
    cells = notebook(page).locator(".jp-CodeCell")
    count = cells.count()
    controls = panel.timeline, panel.root.get_by_role("slider", name="Speed"), panel.button("Best")
    for control in *controls, panel.status:
        control.click()
        for key in *"xm00ab1dd", "Shift+M":
            page.keyboard.press(key)
        for key in "Shift+G", "P", "ArrowRight":
            panel.changes(lambda key=key: page.keyboard.press(key))
    panel.button("This step").click()
    page.keyboard.press("Escape")
    expect(cells.nth(1)).to_be_focused()
    holds(
        page,
        "twin.rewindTo(engine.generation() - 4); for (int i = 0; i < 4; i++) {"
        " twin.stepGeneration(); twin.stepPass(); twin.stepMove(); } same()",
    )
    expect(cells).to_have_count(count)
    expect(page.locator(".jp-Dialog")).to_have_count(0)


def both_panels_follow_a_cell_and_each_other(page, panel, other):
    java(page, "engine.run(300 - engine.generation()); twin.run(300 - twin.generation()); 0")
    for one in panel, other:
        expect(one.status).to_contain_text("Generation 300 ")
    other.click("Step generation")
    expect(panel.status).to_have_text(other.status.text_content())
    holds(page, "twin.stepGeneration(); same()")


def the_timeline_goes_both_ways(page, panel):
    panel.timeline.scroll_into_view_if_needed()
    box = panel.timeline.bounding_box()
    page.mouse.move(box["x"] + box["width"] - 4, box["y"] + 10)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] / 5, box["y"] + 10, steps=20)
    page.mouse.up()
    generation = int(panel.timeline.input_value())
    assert 55 < generation < 65, generation
    expect(panel.status).to_contain_text(f"Generation {generation} ")
    holds(page, f"twin.rewindTo({generation}); same()")
    # No frame can come within one call, and the slider must not go back to the last one.
    move = "one => { one.value = 250; one.dispatchEvent(new Event('input')); return one.value; }"
    assert panel.timeline.evaluate(move) == "250"
    expect(panel.status).to_contain_text("Generation 250 ")
    holds(page, "twin.run(250 - twin.generation()); same()")


def breakpoints_stop_it_in_both_directions(page, panel):
    expect(panel.button("Run on to the breakpoint")).to_be_disabled()
    panel.root.get_by_label("Break on").select_option("a new best")
    panel.click("Run back to the breakpoint")
    expect(panel.lit).to_contain_text("keep it as the best")
    panel.shoot("breakpoint")
    holds(page, "twin.runBackUntil(e -> e instanceof Event.NewBest); same()")

    panel.root.get_by_label("Break on").select_option("a restart")
    panel.button("Run on to the breakpoint").click()
    expect(panel.lit).to_contain_text("restart after")
    holds(page, "twin.runUntil(e -> e instanceof Event.Restart); same()")

    panel.root.get_by_label("Break on").select_option("nothing")
    line = panel.root.get_by_role("listitem").filter(has_text="relocate").get_by_role("button")
    line.click()
    panel.root.get_by_role("slider", name="Speed").fill("4")
    panel.button("Play").click()
    expect(panel.lit).to_have_text("relocate")
    expect(panel.button("Play")).to_be_visible()
    holds(
        page,
        "twin.runUntil(e -> e instanceof Event.MoveApplied m"
        ' && m.operator().equals("relocate")); same()',
    )
    line.click()


def the_tabs_and_the_map_tell_more_and_change_nothing(page, panel):
    move = panel.resting_picture()
    rows = panel.tab("Candidates").locator("tbody tr")
    expect(rows.last).to_contain_text("applied")
    rows.first.click()
    expect(panel.root.locator(".tl-story")).to_contain_text(
        re.compile("Refused|Applied|not defined")
    )
    panel.shoot("candidates")
    expect(panel.tab("Population")).to_contain_text("individuals")
    panel.shoot("population")
    expect(panel.tab("Stats")).to_contain_text("swap-tails")
    panel.shoot("stats")
    matrix = panel.tab("ECM")
    matrix.locator("canvas").hover()
    expect(matrix.get_by_role("tooltip")).to_contain_text(re.compile(r"at position \d+weight"))
    panel.shoot("ecm")
    expect(panel.tab("ECM")).to_be_hidden()

    for name in "Parent", "Best", "Zoom in":
        before = panel.picture()
        panel.button(name).click()
        assert panel.picture() != before, f"{name} did not change the map"
    panel.shoot("zoom")
    for name in "Zoom out", "Zoom in", "Fit the map", "This step":
        panel.button(name).click()
    assert panel.resting_picture() == move
    panel.button("Follow each change").click()
    assert panel.resting_picture() != move, "it did not zoom to the move"
    panel.shoot("follow")
    panel.button("Fit the map").click()
    panel.map.hover()
    page.mouse.wheel(0, -300)
    # Playwright does not wait until the page has handled a turn of the wheel.
    wait_until(page, lambda: panel.resting_picture() != move, "the wheel did not zoom")
    panel.button("Fit the map").click()
    panel.map.press("n")
    expect(panel.tooltip).to_contain_text(re.compile(r"Customer \d+ · demand.*Route 1 · .*load"))
    panel.shoot("hover")
    holds(page, "same()")


def a_click_on_an_edge_goes_to_its_origin(page, panel):
    panel.button("Best").click()
    ends = panel.hover_over_an_edge()
    page.mouse.down()
    page.mouse.up()
    expect(panel.notice).to_contain_text("came from")
    panel.shoot("origin")
    holds(page, f"twin.goTo(twin.originOf({', '.join(ends)})); same()")


def it_plays_until_it_is_paused(page, panel, other):
    panel.click("Play")
    expect(other.button("Pause")).to_be_visible()
    panel.changes(lambda: None)
    page.wait_for_function("debuggerTimers.size > 0")
    panel.shoot("playing", playing=True)
    other.button("Pause").click()
    expect(panel.button("Play")).to_be_visible()
    stays_put(page)


def stays_put(page):
    """The page asks for each frame of playing, so playing goes on only while it has a timer set."""
    no_timer = "debuggerTimers.size === 0"
    page.wait_for_function(no_timer)
    java(page, "long work = engine.work()")
    page.wait_for_function(no_timer)
    holds(page, "engine.work() == work")


@contextmanager
def running_cell(page):
    """The cell runs until the block ends."""
    gate = Path(folder, "gate")
    gate.touch()
    start(page, 'while (Files.exists(Path.of("gate"))) Thread.sleep(20);')
    yield
    gate.unlink()


def stop_takes_back_a_click_that_waits_for_a_cell(page, panel):
    java(page, "twin = engine.fork(); 0")
    with running_cell(page):
        panel.button("Step generation").click()
        expect(panel.notice).to_contain_text("Waiting for a cell")
        panel.button("Stop").click()
        expect(panel.notice).to_contain_text("Stopped.")
        expect(panel.root).to_be_focused()
        before = panel.status.text_content()
        panel.button("Step move").click()
    expect(panel.status).not_to_have_text(before)
    holds(page, "twin.stepMove(); same()")


def it_survives_a_reload_with_its_breakpoints_even_while_a_cell_runs(page, panel):
    status = panel.status.text_content()
    line = panel.root.get_by_role("listitem").filter(has_text="relocate").get_by_role("button")
    condition = panel.root.get_by_label("Break on")
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda data: sent.append(str(data))))
    line.click()
    with running_cell(page):
        condition.select_option("a restart")
        save_and_reload(page)
        expect(page.locator(".tourlab-still").first).to_contain_text("no cell is running")
        # The page gives up on its question about all widgets, and asks for their ids instead.
        wait_until(
            page,
            lambda: any("comm_info_request" in data for data in sent),
            "the page did not ask for the ids of the widgets",
        )
    expect(panel.status).to_have_text(status)
    expect(line).to_have_attribute("aria-pressed", "true")
    expect(condition).to_have_value("a restart")
    line.click()
    condition.select_option("nothing")
    panel.click("Step generation")


def playing_stops_when_no_panel_is_left(page, panel):
    panel.root.get_by_role("slider", name="Speed").fill("2")
    panel.click("Play")
    menu(page, "Edit", "editmenu:clear-all")
    expect(page.locator(".tourlab-debugger")).to_have_count(0)
    stays_put(page)


def a_failing_operator_shows_its_error_and_names_stay_text(page, panel):
    java(
        page,
        f"""Instance named = engine.instance().withName("{HOSTILE}")
            .withNodeNames(Collections.nCopies(41, "{HOSTILE}"));
        Mutation broken = Mutation.of("broken", (routes, random) -> {{
            System.out.println("in " + "{HOSTILE}");
            throw new Error("{HOSTILE}"); }});
        Debugger.of(Engine.start(named,
            Config.paper().withPreparationGenerations(1).withMutations(broken)))""",
    )
    panel.click("Step move")
    expect(panel.root.locator(".tl-sequence").first).to_contain_text(HOSTILE)
    panel.click("Step generation")
    panel.button("Step move").click()
    expect(panel.notice).to_contain_text(re.compile(f"broken.*{re.escape(HOSTILE)}"))
    expect(panel.root.get_by_role("log")).to_have_text("in " + HOSTILE)
    expect(panel.root.locator("img, mjx-container")).to_have_count(0)
    banner = panel.notice.bounding_box()
    assert banner["y"] + banner["height"] <= panel.map.bounding_box()["y"], "it covers the map"
    panel.shoot("error")
    panel.click("Step back")
    expect(panel.notice).to_be_hidden()
    holds(
        page, 'Files.exists(Debugger.record(Engine.start(named, Config.paper()), 1, "named.html"))'
    )


def a_slow_operator_can_be_stopped(page, panel):
    java(
        page,
        """Mutation slow = Mutation.of("slow", (routes, random) -> {
          while (!Thread.currentThread().isInterrupted()) {
            java.util.concurrent.locks.LockSupport.park(); }
        });
        Debugger.of(Engine.start(engine.instance(),
            Config.paper().withPreparationGenerations(0).withMutations(slow)))""",
    )
    panel.button("Step generation").click()
    expect(panel.notice).to_contain_text("Waiting")
    panel.shoot("waiting")
    panel.button("Stop").click()
    expect(panel.notice).to_contain_text("Stopped.")


def a_ruin_shows_step_by_step(page, panel):
    java(page, 'Debugger.of(Engine.start(Instances.load("sample-100"), Config.preset("alns")))')
    panel.click("Step move")
    expect(panel.lit).to_contain_text("ruin-and-recreate")
    panel.tab("Candidates").locator("tbody tr").last.click()
    story = panel.root.locator(".tl-story")
    expect(story).to_contain_text(re.compile("Accepted.*temperature.*draw"))
    panel.shoot("recreated")
    panel.button("Ruined").click()
    expect(story).to_contain_text("took out")
    panel.shoot("ruined")


def a_schedule_follows_the_map(page, panel):
    schedule = panel.root.locator(".tl-schedule")
    expect(schedule).to_have_count(0)
    java(
        page,
        """Instance day = Instance.builder("day", 9).speed(60).depot("Yard", 0, 0)
            .customer("Mill", 30, 40, 1).window("9:00", "9:30").service(10)
            .customer("Quay", 30, 0, 1).window("10:30", "11:00").service(10).build();
        Debugger.of(Engine.start(day, Config.paper().withSeed(1)))""",
    )
    panel.button("Best").click()
    box = schedule.bounding_box()
    schedule.hover(position={"x": 0.7 * box["width"], "y": 30})
    expect(schedule.get_by_role("tooltip")).to_contain_text(
        re.compile("Quay.*open 10:30–11:00.*arrives 10:20 · waits until 10:30 · leaves 10:40")
    )
    panel.shoot("schedule")
    room = notebook(page).locator(".jp-WindowedPanel-outer").bounding_box()
    assert panel.root.bounding_box()["height"] <= room["height"], "it does not fit a laptop"
    page.set_viewport_size({"width": 1366, "height": 650})
    assert panel.map.bounding_box()["height"] >= 280
    panel.shoot("low")
    page.set_viewport_size({"width": 1366, "height": 768})


def every_canvas_follows_the_theme(page, panel):
    panel.tab("ECM").locator("canvas").wait_for()
    for name in "JupyterLab Dark", "JupyterLab Light":
        choose_theme(page, name)
        panel.resting_picture()
        switched = panel.pictures()
        # A new size has each canvas painted afresh, whatever the switch did.
        for width in 1200, 1366:
            panel.resize_window(width)
        assert len(switched) == 3
        assert panel.pictures() == switched, f"a canvas was not painted for {name}"


def an_endless_operator_is_named_and_blocks_only_its_engine(page, panel):
    java(page, 'engine.goTo(60); Debugger.record(engine, 3, "handout.html")')
    java(
        page,
        """Mutation endless = Mutation.of("endless", (routes, random) ->
            new java.util.concurrent.Semaphore(0).acquireUninterruptibly());
        Engine stuck = Engine.start(engine.instance(),
            Config.paper().withPreparationGenerations(0).withMutations(endless));
        Debugger.of(stuck)""",
    )
    named = re.compile('mutation "endless" has not returned.*restart the kernel')
    panel.button("Step move").click()
    expect(panel.notice).to_contain_text(named)
    panel.button("Stop").click()
    panel.shoot("endless")
    save_and_reload(page)
    expect(panel.notice).to_contain_text(named)
    for code in "Debugger.of(stuck)", "stuck":
        expect(java(page, code).locator(".jp-OutputArea")).to_contain_text(named)
    java(page, "Debugger.of(engine)")
    expect(panel.status).to_contain_text("Generation 60 ")
    panel.click("Step move")


def it_says_when_its_kernel_is_gone(page, panel):
    menu(page, "Kernel", "kernelmenu:restart")
    page.locator(".jp-Dialog .jp-mod-accept").click()
    expect(panel.status).to_contain_text("kernel is gone")
    expect(panel.button("Step move")).to_be_disabled()
    panel.shoot("gone")
    java(page, 'Debugger.of(Engine.start(Instances.load("sample-8"), Config.paper()))')
    expect(panel.status).to_contain_text("Generation 0 ")
    panel.click("Step move")


def a_recording_has_the_same_panel(page, panel):
    page.goto((Path(folder) / "named.html").as_uri())
    panel.click("Step move")
    expect(panel.root.locator(".tl-sequence").first).to_contain_text(HOSTILE)
    expect(page.locator("img")).to_have_count(0)

    page.goto((Path(folder) / "handout.html").as_uri())
    expect(panel.button("Step back")).to_be_disabled()
    panel.click("Step move")
    first = panel.status.text_content()
    assert first.startswith("Generation 61 "), first
    panel.click("Step move")
    panel.click("Step back")
    expect(panel.status).to_have_text(first)
    panel.click("Step pass")
    expect(panel.tab("Candidates")).to_contain_text("the pass priced")
    panel.click("Step generation")
    panel.hover_over_an_edge()
    page.mouse.down()
    page.mouse.up()
    expect(panel.notice).to_contain_text(re.compile("came from|older than this recording"))
    panel.timeline.fill("62")
    expect(panel.status).to_contain_text("Generation 62 ")
    panel.root.get_by_role("slider", name="Speed").fill("4")
    panel.button("Play").click()
    expect(panel.notice).to_contain_text("end of the recording")
    expect(panel.status).to_contain_text("Generation 63 ")
    panel.shoot("recording")

    page.goto((Path(folder) / "algorithm.html").as_uri())
    the_source_is_lit_and_its_solutions_are_drawn(panel)


with offline_page(chromium, address, screenshot, 1366, 768) as page:
    faults = []
    page.on(
        "pageerror", lambda error: "blob:" in (error.stack or "") and faults.append(error.stack)
    )
    page.add_init_script(TRACK_TIMERS)
    open_notebook(page, address, "debugger.ipynb")
    cells = notebook(page).locator(".jp-CodeCell")
    for index in range(3):
        run(page, cells.nth(index))
    panel, other = Panel(page, screenshot), Panel(page, screenshot, 1)
    expect(other.status).to_contain_text("Generation 120 ")
    room = notebook(page).locator(".jp-WindowedPanel-outer").bounding_box()
    assert panel.root.bounding_box()["height"] <= room["height"], "it does not fit a laptop"

    each_step_is_the_engines_own(page, panel)
    a_burst_of_clicks_loses_none(page, panel)
    the_keys_step_and_leave_the_notebook_alone(page, panel)
    the_keys_work_after_any_click_and_as_capitals(page, panel)
    both_panels_follow_a_cell_and_each_other(page, panel, other)
    the_timeline_goes_both_ways(page, panel)
    breakpoints_stop_it_in_both_directions(page, panel)
    the_tabs_and_the_map_tell_more_and_change_nothing(page, panel)
    a_click_on_an_edge_goes_to_its_origin(page, panel)
    it_plays_until_it_is_paused(page, panel, other)
    stop_takes_back_a_click_that_waits_for_a_cell(page, panel)
    it_survives_a_reload_with_its_breakpoints_even_while_a_cell_runs(page, panel)
    playing_stops_when_no_panel_is_left(page, panel)
    a_failing_operator_shows_its_error_and_names_stay_text(page, panel)
    a_slow_operator_can_be_stopped(page, panel)
    a_ruin_shows_step_by_step(page, panel)
    an_algorithm_shows_its_own_source(page, panel, save_and_reload)
    rules_are_named(page, panel)
    a_fleet_is_drawn_from_its_own_depots(page, panel)
    a_construction_is_stepped_merge_by_merge(page, panel)
    a_schedule_follows_the_map(page, panel)
    every_canvas_follows_the_theme(page, panel)
    an_endless_operator_is_named_and_blocks_only_its_engine(page, panel)
    it_says_when_its_kernel_is_gone(page, panel)
    a_recording_has_the_same_panel(page, panel)
    assert not faults, faults
