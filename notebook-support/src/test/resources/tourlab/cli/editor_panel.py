"""An editor's panel in a page, for the browser's tests."""

from debugger_panel import Panel
from playwright.sync_api import expect

# The nodes of sample-10.
SAMPLE = [(70, 50), (55, 67), (30, 93), (9, 62), (25, 27), (57, 12)]
SAMPLE += [(84, 66), (109, 95), (130, 61), (114, 28), (84, 11)]
BORDER = 34  # The pixels that the editor's map leaves free around the nodes.


class EditorPanel(Panel):
    """Finds the nodes from their coordinates, as a person finds them by eye."""

    def __init__(self, page, screenshot, places, index=0):
        super().__init__(page, screenshot, index, ".tourlab-editor")
        self.places = places
        self.prompt = self.root.locator(".tl-prompt")
        self.rows = self.root.get_by_role("listitem")

    def pixel(self, x, y):
        self.map.scroll_into_view_if_needed()
        box = self.map.bounding_box()
        xs, ys = zip(*self.places, strict=True)
        scale = min(
            (box["width"] - 2 * BORDER) / (max(xs) - min(xs)),
            (box["height"] - 2 * BORDER) / (max(ys) - min(ys)),
        )
        return (
            box["x"] + box["width"] / 2 + scale * (x - (min(xs) + max(xs)) / 2),
            box["y"] + box["height"] / 2 - scale * (y - (min(ys) + max(ys)) / 2),
        )

    def at(self, *nodes):
        """Returns the position of one node, or the middle of the edge between two."""
        xs, ys = zip(*(self.places[node] for node in nodes), strict=True)
        return self.pixel(sum(xs) / len(xs), sum(ys) / len(ys))

    def click_nodes(self, *nodes):
        for position in [self.at(node) for node in nodes]:
            self.page.mouse.click(*position)

    def click_edge(self, one, other):
        self.page.mouse.click(*self.at(one, other))

    def drag(self, start, end):
        """Drags without letting go."""
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)

    def says(self, text):
        expect(self.status).to_contain_text(text)

    def keys(self, names):
        for name in names.split():
            self.page.keyboard.press(name)
