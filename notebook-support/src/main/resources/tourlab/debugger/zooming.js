// Which part of the map is in view: by drag, wheel and button, or following each change.
import { extent, select, zoom, zoomIdentity } from "d3";
import { button, element } from "./dom.js";

/** Milliseconds. */
const SCROLL_PAUSE = 500;
/** The most that following a change zooms in, and the share of the map that the change fills. */
const CLOSEST = 12;
const FILL = 0.55;

export class Zooming {
  root;
  view = zoomIdentity;
  /** @type {Record<string, HTMLButtonElement | undefined>} */
  keys;

  #target;
  #zoom;
  #follow;
  #following = false;

  /**
   * @param {Element} canvas
   * @param {AbortSignal} signal
   * @param {() => void} changed is told of a new view
   * @param {() => void} asked is told that the view is now to follow the change
   */
  constructor(canvas, signal, changed, asked) {
    // A wheel that is scrolling the page goes on doing so when the map passes under the pointer.
    let scrolledAt = -Infinity;
    addEventListener("wheel", (event) => (scrolledAt = event.timeStamp), { signal, passive: true });
    this.#target = select(canvas);
    this.#zoom = zoom()
      .scaleExtent([1, 200])
      .clickDistance(4)
      .filter((event) =>
        event.type === "wheel" ? event.timeStamp - scrolledAt > SCROLL_PAUSE : !event.button,
      )
      .on("zoom", ({ transform, sourceEvent }) => {
        if (sourceEvent) this.#setFollowing(false);
        this.view = transform;
        changed();
      });
    this.#target.call(this.#zoom).on("dblclick.zoom", null);

    /** @type {(text: string, name: string, action: () => void) => HTMLButtonElement} */
    const named = (text, name, action) => button(text, action, { "aria-label": name, title: name });
    const closer = named("+", "Zoom in", () => this.#zoom.scaleBy(this.#target, 1.6));
    const farther = named("−", "Zoom out", () => this.#zoom.scaleBy(this.#target, 1 / 1.6));
    const fit = named("fit", "Fit the map", () => {
      this.#setFollowing(false);
      this.#zoom.transform(this.#target, zoomIdentity);
    });
    this.#follow = named("follow", "Follow each change", () => {
      this.#setFollowing(!this.#following);
      asked();
    });
    this.#setFollowing(false);
    this.keys = { "+": closer, "=": closer, "-": farther, 0: fit, f: this.#follow };
    this.root = element("span", { class: "tl-group" }, closer, farther, fit, this.#follow);
  }

  /** @param {boolean} following */
  #setFollowing(following) {
    this.#following = following;
    this.#follow.setAttribute("aria-pressed", String(following));
  }

  /**
   * Brings these into view, if it is following. With none, it shows all.
   * @param {() => Edge[]} points as they lie when the whole map is in view
   * @param {Edge} size
   */
  frame(points, size) {
    if (!this.#following) return;
    const all = points();
    const spans = [0, 1].map((axis) => {
      const [low = 0, high = size[axis]] = extent(all, (point) => point[axis]);
      return { middle: (low + high) / 2, scale: (FILL * size[axis]) / (high - low) };
    });
    const scale = Math.min(CLOSEST, ...spans.map((span) => span.scale));
    const [x, y] = spans.map((span, axis) => size[axis] / 2 - scale * span.middle);
    this.#zoom.transform(
      this.#target,
      scale > 1 ? zoomIdentity.translate(x, y).scale(scale) : zoomIdentity,
    );
  }
}
