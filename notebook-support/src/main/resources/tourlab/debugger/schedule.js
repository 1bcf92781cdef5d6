// The schedule of the routes on the map. Each route has a row, with its time windows above its
// track.
import { element, painter } from "./dom.js";
import { legsOf } from "./geometry.js";
import { colours } from "./theme.js";
import { Tooltip } from "./tooltip.js";

/** @typedef {{node: number, left: number, arrives: number, begins: number, ends: number, late: boolean}} Stop */

// These lengths are in pixels.
const LEFT = 34;
const BADGE_WIDTH = 12;
const TOP = 6;
const FOOT = 34;
const MAX_ROW_HEIGHT = 44;
const MIN_ROW_FOR_WINDOWS = 11;
const LANE = 3;
const TICK_SPACING = 70;

const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720];
const LEGEND = "thin: driving · pale: waiting · solid: service · ×: late · ";

export class ScheduleStrip {
  root;
  #setup;
  #times;
  #canvas = element("canvas", { role: "img", "aria-label": "The schedule" });
  #paint = painter(this.#canvas, (context) => this.#paintWith(context));
  #tooltip = new Tooltip();
  /** @type {{route: MapRoute, stops: Stop[]}[]} */
  #rows = [];
  #from = 0;
  #to = 1;

  /**
   * @param {PanelSetup} setup
   * @param {ScheduleData} schedule
   */
  constructor(setup, schedule) {
    this.#setup = setup;
    this.#times = schedule;
    this.root = element("div", { class: "tl-schedule" }, this.#canvas, this.#tooltip.root);
    this.#canvas.addEventListener("pointerleave", () => this.#tooltip.show([]));
    this.#canvas.addEventListener("pointermove", ({ offsetX, offsetY }) =>
      this.#tooltip.show(this.#tooltipAt(offsetX, offsetY), offsetX, offsetY),
    );
  }

  /** @param {MapContent} content */
  draw({ routes }) {
    this.#rows = [...routes]
      .sort((minutes, other) => minutes.vehicle - other.vehicle)
      .map((route) => ({ route, stops: this.#stops(route) }));
    const from = routes.reduce((least, route) => Math.min(least, route.arrivals[0]), Infinity);
    const to = this.#rows.reduce(
      (most, { stops }) => Math.max(most, stops[stops.length - 1].ends),
      0,
    );
    // The axis shows the depots' opening hours, so that it stands still from frame to frame, unless
    // the routes use less than half of those hours.
    const depots = [...this.#setup.nodes.keys()].filter((node) => this.#setup.nodes[node].depot);
    const opens = Math.min(...depots.map((depot) => this.#times.opens[depot]));
    const closes = Math.max(...depots.map((depot) => this.#times.closes[depot]));
    const whole = closes > opens && closes - opens < 2 * (to - from);
    this.#from = whole ? opens : Math.min(from, to);
    this.#to = Math.max(whole ? closes : 0, to, this.#from + (routes.length > 0 ? 1e-9 : 1));
    this.#tooltip.show([]);
    this.#paint();
  }

  /** @param {MapRoute} route */
  #stops(route) {
    const { arrivals, late } = route;
    let left = arrivals[0];
    return legsOf(route).map(([, node], i) => {
      const arrives = arrivals[i + 1];
      const begins = Math.max(arrives, this.#times.opens[node]);
      const ends = begins + this.#times.service[node];
      const stop = { node, left, arrives, begins, ends, late: late.includes(node) };
      left = ends;
      return stop;
    });
  }

  get #left() {
    return LEFT + (this.#setup.badges.length > 0 ? BADGE_WIDTH : 0);
  }

  get #rowHeight() {
    return Math.min(MAX_ROW_HEIGHT, (this.#canvas.clientHeight - TOP - FOOT) / this.#rows.length);
  }

  /** @param {number} time */
  #x(time) {
    const share = Math.max(0, Math.min(1, (time - this.#from) / (this.#to - this.#from)));
    return this.#left + share * (this.#canvas.clientWidth - this.#left - LEFT / 2);
  }

  /** @param {number} time */
  #formatTime(time) {
    if (!this.#times.onClock) return String(Number(time.toPrecision(6)));
    const minutes = Math.round(time);
    return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
  }

  /** @param {CanvasRenderingContext2D} context */
  #paintWith(context) {
    const palette = colours(this.root, this.#setup);
    const bottom = this.#canvas.clientHeight - FOOT;
    context.font = "11px " + palette.font;
    context.textBaseline = "middle";
    context.textAlign = "center";
    context.fillStyle = palette.muted;
    for (const time of this.#ticks()) {
      context.fillText(this.#formatTime(time), this.#x(time), bottom + 9);
      context.globalAlpha = 0.15;
      context.fillRect(this.#x(time), TOP, 1, bottom - TOP);
      context.globalAlpha = 1;
    }
    context.textAlign = "left";
    const legend =
      LEGEND +
      (this.#rows.some(({ route }) => route.hours.length > 0) ? "band: shift · " : "") +
      (this.#rowHeight >= MIN_ROW_FOR_WINDOWS
        ? "above: windows"
        : "point at a stop for its window");
    context.fillText(legend, 9, bottom + 25, this.#canvas.clientWidth - 18);
    context.textAlign = "right";
    const every = Math.ceil(12 / this.#rowHeight);
    this.#rows.forEach(({ route, stops }, row) => {
      const top = TOP + row * this.#rowHeight;
      if (route.hours.length === 2) {
        const [from, to] = route.hours.map((time) => this.#x(time < 0 ? Infinity : time));
        Object.assign(context, { fillStyle: palette.muted, globalAlpha: 0.15 });
        context.fillRect(from, top + 0.05 * this.#rowHeight, to - from, 0.9 * this.#rowHeight);
        context.globalAlpha = 1;
      }
      const badge = route.badge === null ? "" : " " + this.#setup.badges[route.badge].text;
      context.fillStyle = route.faults.length > 0 ? palette.warn : palette.muted;
      if (row % every === 0)
        context.fillText(String(row + 1) + badge, this.#left - 8, top + 0.7 * this.#rowHeight);
      this.#paintRow(context, stops, top, palette.routes[route.colour], palette.warn);
    });
  }

  #ticks() {
    const least = ((this.#to - this.#from) * TICK_SPACING) / Math.max(1, this.#canvas.clientWidth);
    const power = 10 ** Math.floor(Math.log10(least));
    const round = power * ([1, 2, 5].find((lead) => lead * power >= least) ?? 10);
    const step =
      (this.#times.onClock ? CLOCK_STEPS.find((minutes) => minutes >= least) : round) ?? round;
    const first = Math.ceil(this.#from / step);
    const length = Math.floor(this.#to / step) - first + 1;
    return Array.from({ length }, (_, i) => (first + i) * step);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Stop[]} stops
   * @param {number} top
   * @param {string} colour
   * @param {string} warn
   */
  #paintRow(context, stops, top, colour, warn) {
    const rowHeight = this.#rowHeight;
    const windows = rowHeight >= MIN_ROW_FOR_WINDOWS;
    const thickness = Math.min(9, rowHeight * (windows ? 0.3 : 0.7));
    const y = top + (windows ? 0.9 * rowHeight - thickness / 2 : rowHeight / 2);
    const lanes = Math.max(
      1,
      Math.min(
        stops.filter(({ node }) => !this.#setup.nodes[node].depot).length,
        Math.floor((0.8 * rowHeight - thickness) / LANE),
      ),
    );
    /** @type {(from: number, to: number, middle: number, height: number, alpha: number, least?: number) => void} */
    const bar = (from, to, middle, height, alpha, least = 0) => {
      context.globalAlpha = alpha;
      const width = Math.max(least, this.#x(to) - this.#x(from) - least / 2);
      context.fillRect(this.#x(from), middle - height / 2, width, height);
    };
    stops.forEach(({ node, left, arrives, begins, ends, late }, i) => {
      const [opens, closes] = [this.#times.opens[node], this.#times.closes[node]];
      const level = y - thickness / 2 - LANE * (lanes - (i % lanes));
      context.fillStyle = colour;
      bar(left, arrives, y, Math.min(1.5, thickness / 3), 1);
      bar(arrives, begins, y, thickness, 0.3);
      const { depot } = this.#setup.nodes[node];
      if (!depot) bar(begins, ends, y, thickness, 1, 1.2);
      if (windows && !depot && (opens > 0 || closes >= 0)) {
        bar(opens, closes < 0 ? Infinity : closes, level, 1.3, 0.6, 1);
        bar(begins, begins, (level + y) / 2, y - level, 0.6, 0.8);
        context.fillStyle = warn;
        if (late) bar(closes, arrives, level, 2.2, 1);
      }
    });
    context.globalAlpha = 1;
    context.strokeStyle = warn;
    context.lineWidth = 2;
    const arm = Math.max(2, 0.6 * thickness);
    for (const { arrives } of stops.filter((stop) => stop.late)) {
      const x = this.#x(arrives);
      context.stroke(
        new Path2D(
          `M${x - arm} ${y - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`,
        ),
      );
    }
  }

  /**
   * Returns the lines of the tooltip for the stop that is nearest to a point.
   * @param {number} x
   * @param {number} y
   */
  #tooltipAt(x, y) {
    const row = y < TOP ? undefined : this.#rows.at(Math.floor((y - TOP) / this.#rowHeight));
    if (!row) return [];
    /** @param {Stop} stop */
    const distanceTo = (stop) => Math.max(this.#x(stop.arrives) - x, x - this.#x(stop.ends));
    const stop = row.stops.reduce((best, other) =>
      distanceTo(other) < distanceTo(best) ? other : best,
    );
    const times = [
      "arrives " + this.#formatTime(stop.arrives) + (stop.late ? ", late" : ""),
      stop.begins > stop.arrives ? "waits until " + this.#formatTime(stop.begins) : "",
      this.#setup.nodes[stop.node].depot ? "" : "leaves " + this.#formatTime(stop.ends),
    ];
    return [
      this.#setup.nodes[stop.node].tooltip,
      times.filter(Boolean).join(" · "),
      row.route.tooltip,
    ];
  }
}
