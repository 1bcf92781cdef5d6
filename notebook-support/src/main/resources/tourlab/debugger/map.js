// The map's behaviour: hovering, clicking an edge, and the timing of its animation.
import { zoomIdentity } from "d3";
import { element, painter } from "./dom.js";
import { legsOf, hitTest, project } from "./geometry.js";
import { keyOf } from "./keys.js";
import { paint } from "./paint.js";
import { colours } from "./theme.js";
import { Tooltip } from "./tooltip.js";
import { Zooming } from "./zooming.js";

/** @import { HitTarget } from "./geometry.js" */

const ANIMATION_MILLISECONDS = 450;

const HELP =
  "The map. N picks the next edge, Enter goes to its origin, and plus, minus and 0 zoom.";
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export class RouteMap {
  root;
  zooming;
  /** Whether a click on an edge goes to the move that made the edge. */
  traceable = true;

  #setup;
  #canvas = element("canvas", { tabindex: "0", role: "img", "aria-label": HELP });
  #paint = painter(this.#canvas, (context) => this.#paintWith(context));
  #tooltip = new Tooltip();
  /** @type {Edge[]} */
  #points = [];
  /** @type {MapContent | undefined} */
  #content;
  /** @type {HitTarget | undefined} */
  #picked;
  #startedAt = 0;
  #duration = 0;
  #nextPaint = 0;

  /**
   * @param {PanelSetup} setup
   * @param {AbortSignal} signal
   * @param {(edge: Edge) => void} trace
   */
  constructor(setup, signal, trace) {
    this.#setup = setup;
    const canvas = this.#canvas;
    this.root = element("div", { class: "tl-map" }, canvas, this.#tooltip.root);
    const zoomed = () => {
      this.#pointAt(undefined);
      this.#paint();
    };
    this.zooming = new Zooming(canvas, signal, zoomed, () => this.#zoomToChange());

    const traceLeg = () => {
      if (this.traceable && this.#picked?.leg) trace(this.#picked.leg);
    };
    /** @param {MouseEvent} event */
    const hover = ({ offsetX, offsetY }) =>
      this.#pointAt(this.#content && hitTest(this.#content, this.#points, [offsetX, offsetY]));
    canvas.addEventListener("pointermove", hover);
    canvas.addEventListener("pointerleave", () => this.#pointAt(undefined));
    canvas.addEventListener("blur", () => this.#pointAt(undefined));
    canvas.addEventListener("click", (event) => {
      hover(event);
      traceLeg();
    });
    canvas.addEventListener("keydown", (event) => {
      if (keyOf(event) === "n") this.#nextLeg(event.shiftKey ? -1 : 1);
      else if (keyOf(event) === "Enter" && !event.shiftKey) traceLeg();
      else return;
      event.preventDefault();
    });
  }

  #zoomToChange() {
    const { added = [], removed = [], ringed = [], persistent } = this.#content?.marks ?? {};
    const customers = [...ringed, ...(persistent ? [...added, ...removed].flat() : [])].filter(
      (node) => !this.#setup.nodes[node].depot,
    );
    this.zooming.follow(() => {
      const whole = project(this.#setup.nodes, this.#size, zoomIdentity);
      return customers.map((customer) => whole[customer]);
    }, this.#size);
  }

  /** @returns {Edge} */
  get #size() {
    return [this.#canvas.clientWidth, this.#canvas.clientHeight];
  }

  /**
   * Shows new content, and animates its change if there is time.
   * @param {MapContent} content
   * @param {number} time the milliseconds until the next content is due, or 0 for no animation
   */
  draw(content, time) {
    const { removed, added } = content.marks;
    const instant =
      reducedMotion.matches ||
      removed.length + added.length === 0 ||
      time < ANIMATION_MILLISECONDS / 3;
    this.#content = content;
    this.#startedAt = performance.now();
    this.#duration = instant ? 0 : Math.min(ANIMATION_MILLISECONDS, 0.8 * time);
    this.#picked = undefined;
    this.#tooltip.show([]);
    this.#zoomToChange();
    this.#paint();
  }

  /** @param {CanvasRenderingContext2D} context */
  #paintWith(context) {
    cancelAnimationFrame(this.#nextPaint);
    const canvas = this.#canvas;
    if (!this.#content) return;
    const elapsed = performance.now() - this.#startedAt;
    const progress = elapsed >= this.#duration ? 1 : elapsed / this.#duration;
    const size = this.#size;
    this.#points = project(this.#setup.nodes, size, this.zooming.view);
    paint(context, {
      size,
      nodes: this.#setup.nodes,
      symbols: this.#setup.symbols,
      badges: this.#setup.badges,
      points: this.#points,
      content: this.#content,
      progress,
      picked: this.#picked,
      palette: colours(canvas, this.#setup),
    });
    if (progress < 1) this.#nextPaint = requestAnimationFrame(() => this.#paint());
  }

  /** @param {HitTarget | undefined} picked */
  #pointAt(picked) {
    const { nodes, directed } = this.#setup;
    const { node, leg, route, at } = picked ?? {};
    const lines = [
      node === undefined ? "" : nodes[node].tooltip,
      leg ? `Edge ${nodes[leg[0]].name} ${directed ? "→" : "–"} ${nodes[leg[1]].name}` : "",
      route?.tooltip ?? "",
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
    const all = (this.#content?.routes ?? []).flatMap((route) =>
      legsOf(route).map((leg) => ({ route, leg })),
    );
    const now = all.findIndex(({ leg }) => String(leg) === String(this.#picked?.leg));
    const next = all.at(now < 0 && direction < 0 ? -1 : (now + direction) % all.length);
    if (next) this.#pointAt({ ...next, node: next.leg[1], at: this.#points[next.leg[1]] });
  }
}
