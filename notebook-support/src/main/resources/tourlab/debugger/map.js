// The map's behaviour: hovering, clicking an edge, and the clock of its animation.
import { zoomIdentity } from "d3";
import { element, painter } from "./dom.js";
import { legsOf, pick, project } from "./geometry.js";
import { keyOf } from "./keys.js";
import { paint } from "./paint.js";
import { colours } from "./theme.js";
import { Tooltip } from "./tooltip.js";
import { Zooming } from "./zooming.js";

/** @import { Picked } from "./geometry.js" */

/** Milliseconds. */
const ANIMATION = 450;

const HELP =
  "The map. N picks the next edge, Enter goes to its origin, and plus, minus and 0 zoom.";
const calm = matchMedia("(prefers-reduced-motion: reduce)");

export class RouteMap {
  root;
  zooming;
  /** Whether a click on an edge goes to its origin. */
  traceable = true;

  #setup;
  #canvas = element("canvas", { tabindex: "0", role: "img", "aria-label": HELP });
  #paint = painter(this.#canvas, (pen) => this.#paintWith(pen));
  #tooltip = new Tooltip();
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
    const zoomed = () => {
      this.#point(undefined);
      this.#paint();
    };
    this.zooming = new Zooming(canvas, signal, zoomed, () => this.#frameChange());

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
      if (keyOf(event) === "n") this.#nextLeg(event.shiftKey ? -1 : 1);
      else if (keyOf(event) === "Enter" && !event.shiftKey) follow();
      else return;
      event.preventDefault();
    });
  }

  #frameChange() {
    const { added = [], removed = [], ringed = [], lasting } = this.#drawing?.marks ?? {};
    const customers = [...ringed, ...(lasting ? [...added, ...removed].flat() : [])].filter(
      Boolean,
    );
    this.zooming.frame(() => {
      const whole = project(this.#setup.nodes, this.#size, zoomIdentity);
      return customers.map((customer) => whole[customer]);
    }, this.#size);
  }

  /** @returns {Edge} */
  get #size() {
    return [this.#canvas.clientWidth, this.#canvas.clientHeight];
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
    this.#frameChange();
    this.#paint();
  }

  /** @param {CanvasRenderingContext2D} pen */
  #paintWith(pen) {
    cancelAnimationFrame(this.#nextPaint);
    const canvas = this.#canvas;
    if (!this.#drawing) return;
    const elapsed = performance.now() - this.#began;
    const progress = elapsed >= this.#duration ? 1 : elapsed / this.#duration;
    const size = this.#size;
    this.#points = project(this.#setup.nodes, size, this.zooming.view);
    paint(pen, {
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
