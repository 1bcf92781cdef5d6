// The map's behaviour: zooming, hovering, clicking an edge, and the clock of its animation.
import { select, zoom, zoomIdentity } from "d3";
import { button, element, freshPen } from "./dom.js";
import { legsOf, pick, project } from "./geometry.js";
import { paint } from "./paint.js";
import { colours } from "./theme.js";
import { Tooltip } from "./tooltip.js";

/** @import { Picked } from "./geometry.js" */

/** Milliseconds. */
const ANIMATION = 450;
const SCROLL_PAUSE = 500;

const HELP =
  "The map. N picks the next edge, Enter goes to its origin, and plus, minus and 0 zoom.";
const calm = matchMedia("(prefers-reduced-motion: reduce)");

export class RouteMap {
  root;
  zoomButtons;
  /** Whether a click on an edge goes to its origin. */
  traceable = true;

  #setup;
  #canvas = element("canvas", { tabindex: "0", role: "img", "aria-label": HELP });
  #tooltip = new Tooltip();
  #view = zoomIdentity;
  /** @type {Edge[]} */
  #points = [];
  /** @type {Drawing | undefined} */
  #drawing;
  /** @type {Picked | undefined} */
  #picked;
  #began = 0;
  #duration = 0;
  #nextPaint = 0;

  /**
   * @param {Setup} setup
   * @param {AbortSignal} signal
   * @param {(edge: Edge) => void} trace
   */
  constructor(setup, signal, trace) {
    this.#setup = setup;
    const canvas = this.#canvas;
    this.root = element("div", { class: "tl-map" }, canvas, this.#tooltip.root);
    const zooms = this.#zooms(signal);
    this.zoomButtons = element("span", { class: "tl-group" }, zooms["+"], zooms["-"], zooms[0]);

    const follow = () => {
      if (this.traceable && this.#picked?.leg) trace(this.#picked.leg);
    };
    /** @param {MouseEvent} event */
    const hover = ({ offsetX, offsetY }) =>
      this.#point(this.#drawing && pick(this.#drawing, this.#points, [offsetX, offsetY]));
    canvas.addEventListener("pointermove", hover);
    canvas.addEventListener("pointerleave", () => this.#point(undefined));
    canvas.addEventListener("blur", () => this.#point(undefined));
    canvas.addEventListener("click", (event) => {
      hover(event);
      follow();
    });
    canvas.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const zoomButton = zooms[event.key === "=" ? "+" : event.key];
      if (zoomButton) zoomButton.click();
      else if (event.key.toLowerCase() === "n") this.#nextLeg(event.shiftKey ? -1 : 1);
      else if (event.key === "Enter" && !event.shiftKey) follow();
      else return;
      event.preventDefault();
    });
    const resizes = new ResizeObserver(() => this.#paint());
    resizes.observe(canvas);
    signal.addEventListener("abort", () => resizes.disconnect());
  }

  /**
   * Sets up zooming, and returns its buttons by their keys.
   * @param {AbortSignal} signal
   * @returns {Record<string, HTMLButtonElement>}
   */
  #zooms(signal) {
    // A wheel that is scrolling the page goes on doing so when the map passes under the pointer.
    let scrolledAt = -Infinity;
    addEventListener("wheel", (event) => (scrolledAt = event.timeStamp), { signal, passive: true });
    const target = select(/** @type {Element} */ (this.#canvas));
    const zooming = zoom()
      .scaleExtent([1, 200])
      .clickDistance(4)
      .filter((event) =>
        event.type === "wheel" ? event.timeStamp - scrolledAt > SCROLL_PAUSE : !event.button,
      )
      .on("zoom", ({ transform }) => {
        this.#view = transform;
        this.#point(undefined);
        this.#paint();
      });
    target.call(zooming).on("dblclick.zoom", null);
    /** @type {(text: string, name: string, action: () => void) => HTMLButtonElement} */
    const named = (text, name, action) => button(text, action, { "aria-label": name, title: name });
    return {
      "+": named("+", "Zoom in", () => zooming.scaleBy(target, 1.6)),
      "-": named("−", "Zoom out", () => zooming.scaleBy(target, 1 / 1.6)),
      0: named("fit", "Fit the map", () => zooming.transform(target, zoomIdentity)),
    };
  }

  /**
   * @param {Drawing} drawing
   * @param {number} time the milliseconds until the next one is due; 0 for no animation
   */
  draw(drawing, time) {
    const { removed, added } = drawing.marks;
    const still = calm.matches || removed.length + added.length === 0 || time < ANIMATION / 3;
    this.#drawing = drawing;
    this.#began = performance.now();
    this.#duration = still ? 0 : Math.min(ANIMATION, 0.8 * time);
    this.#picked = undefined;
    this.#tooltip.show([]);
    this.#paint();
  }

  #paint() {
    cancelAnimationFrame(this.#nextPaint);
    const canvas = this.#canvas;
    if (!this.#drawing || canvas.clientWidth === 0) return;
    const elapsed = performance.now() - this.#began;
    const progress = elapsed >= this.#duration ? 1 : elapsed / this.#duration;
    const size = /** @type {Edge} */ ([canvas.clientWidth, canvas.clientHeight]);
    this.#points = project(this.#setup.nodes, size, this.#view);
    paint(freshPen(canvas), {
      size,
      nodes: this.#setup.nodes,
      points: this.#points,
      drawing: this.#drawing,
      progress,
      picked: this.#picked,
      ink: colours(canvas, this.#setup),
    });
    if (progress < 1) this.#nextPaint = requestAnimationFrame(() => this.#paint());
  }

  /** @param {Picked | undefined} picked */
  #point(picked) {
    const { nodes, directed } = this.#setup;
    const { node, leg, route, at } = picked ?? {};
    const lines = [
      node === undefined ? "" : nodes[node].text,
      leg ? `Edge ${nodes[leg[0]].name} ${directed ? "→" : "–"} ${nodes[leg[1]].name}` : "",
      route?.text ?? "",
      leg && this.traceable ? "Click to go to its origin" : "",
    ];
    this.#tooltip.show(lines.filter(Boolean), ...(at ?? [0, 0]));
    this.#canvas.style.cursor = leg && this.traceable ? "pointer" : "";
    const same = node === this.#picked?.node && String(leg) === String(this.#picked?.leg);
    this.#picked = picked;
    if (!same) this.#paint();
  }

  /** @param {1 | -1} direction */
  #nextLeg(direction) {
    const all = (this.#drawing?.routes ?? []).flatMap((route) =>
      legsOf(route).map((leg) => ({ route, leg })),
    );
    const now = all.findIndex(({ leg }) => String(leg) === String(this.#picked?.leg));
    const next = all.at(now < 0 && direction < 0 ? -1 : (now + direction) % all.length);
    if (next) this.#point({ ...next, node: next.leg[1], at: this.#points[next.leg[1]] });
  }
}
