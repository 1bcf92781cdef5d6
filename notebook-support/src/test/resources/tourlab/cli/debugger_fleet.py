"""The steps of `debugger.py` for an instance with vehicle types, two depots and an open route."""

from lab_page import java
from playwright.sync_api import expect

CELL = """Instance fleet = Instance.builder("fleet", 9)
    .depot("West", 0, 0).depot("East", 6, 0)
    .customer("Inn", 0, 4, 2).customer("Farm", 6, 4, 2).customer("Hut", 3, 9, 2).prize(1)
    .vehicles(VehicleType.of("<img src=x>", 2).withCount(1).withOpenEnd())
    .vehicles(VehicleType.of("van", 2).withCount(1).withDepot("East"))
    .build();
Engine fleetEngine = Engine.start(fleet, Config.paper().withSeed(1));
fleetEngine.run(5);
Debugger.of(fleetEngine)"""


def a_fleet_is_drawn_from_its_own_depots(page, panel):
    java(page, CELL)
    expect(panel.root.locator(".tl-symbols span")).to_have_text(
        ["A<img src=x>", "Bvan", "optional", "left out"]
    )
    expect(panel.root.locator("img")).to_have_count(0)
    expect(panel.root.locator(".tl-map-key")).to_contain_text("open end")

    edges = set()
    for _ in range(4):
        panel.map.press("n")
        edges.add(panel.tooltip.get_by_text("Edge ").text_content())
    assert edges == {"Edge West → Inn", "Edge East → Farm", "Edge Farm → East"}, edges
    panel.shoot("fleet")
