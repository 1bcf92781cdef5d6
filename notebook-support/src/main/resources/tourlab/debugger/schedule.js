// The schedule of the routes on the map: a row for each, with its windows above its track.
import { element, painter } from "./dom.js";
import { colours } from "./theme.js";
import { Tooltip } from "./tooltip.js";

/** @typedef {{node: number, left: number, arrives: number, begins: number, ends: number, late: boolean}} Stop */

// In pixels.
const LEFT = 34;
const TOP = 6;
const FOOT = 34;
const ROOMY_ROW = 44;
const LEAST_FOR_WINDOWS = 11;
const LANE = 3;
const TICK_SPACING = 70;

const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720];
const KEY = "thin: driving · pale: waiting · solid: service · ×: late · ";

export class ScheduleStrip {
  root;
  #setup;
  #day;
  #canvas = element("canvas", { role: "img", "aria-label": "The schedule" });
  #paint = painter(this.#canvas, (pen) => this.#paintWith(pen));
  #tooltip = new Tooltip();
  /** @type {{route: Tour, stops: Stop[]}[]} */
  #rows = [];
  #from = 0;
  #to = 1;

  /**
   * @param {Setup} setup
   * @param {Day} day
   */
  constructor(setup, day) {
    this.#setup = setup;
    this.#day = day;
    this.root = element("div", { class: "tl-schedule" }, this.#canvas, this.#tooltip.root);
    this.#canvas.addEventListener("pointerleave", () => this.#tooltip.show([]));
    this.#canvas.addEventListener("pointermove", ({ offsetX, offsetY }) =>
      this.#tooltip.show(this.#about(offsetX, offsetY), offsetX, offsetY),
    );
  }

  /** @param {Drawing} drawing */
  draw({ routes }) {
    this.#rows = [...routes]
      .sort((one, other) => one.vehicle - other.vehicle)
      .map((route) => ({ route, stops: this.#stops(route) }));
    const from = routes.reduce((least, route) => Math.min(least, route.arrivals[0]), Infinity);
    const to = this.#rows.reduce(
      (most, { stops }) => Math.max(most, stops[stops.length - 1].ends),
      0,
    );
    // The axis keeps to the depot's day, and so stands still, unless that is mostly idle.
    const [opens, closes] = [this.#day.opens[0], this.#day.closes[0]];
    const whole = closes > opens && closes - opens < 2 * (to - from);
    this.#from = whole ? opens : Math.min(from, to);
    this.#to = Math.max(whole ? closes : 0, to, this.#from + 1e-9);
    this.#tooltip.show([]);
    this.#paint();
  }

  /** @param {Tour} route */
  #stops({ stops, arrivals, late }) {
    let left = arrivals[0];
    return [...stops, 0].map((node, i) => {
      const arrives = arrivals[i + 1];
      const begins = Math.max(arrives, this.#day.opens[node]);
      const ends = begins + this.#day.service[node];
      const stop = { node, left, arrives, begins, ends, late: late.includes(node) };
      left = ends;
      return stop;
    });
  }

  get #pitch() {
    return Math.min(ROOMY_ROW, (this.#canvas.clientHeight - TOP - FOOT) / this.#rows.length);
  }

  /** @param {number} time */
  #x(time) {
    const share = Math.max(0, Math.min(1, (time - this.#from) / (this.#to - this.#from)));
    return LEFT + share * (this.#canvas.clientWidth - 1.5 * LEFT);
  }

  /** @param {number} time */
  #written(time) {
    if (!this.#day.onClock) return String(Number(time.toPrecision(6)));
    const minutes = Math.round(time);
    return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
  }

  /** @param {CanvasRenderingContext2D} pen */
  #paintWith(pen) {
    const ink = colours(this.root, this.#setup);
    const floor = this.#canvas.clientHeight - FOOT;
    pen.font = "11px " + ink.font;
    pen.textBaseline = "middle";
    pen.textAlign = "center";
    pen.fillStyle = ink.muted;
    for (const time of this.#ticks()) {
      pen.fillText(this.#written(time), this.#x(time), floor + 9);
      pen.globalAlpha = 0.15;
      pen.fillRect(this.#x(time), TOP, 1, floor - TOP);
      pen.globalAlpha = 1;
    }
    pen.textAlign = "left";
    const key =
      KEY +
      (this.#pitch >= LEAST_FOR_WINDOWS ? "above: windows" : "point at a stop for its window");
    pen.fillText(key, 9, floor + 25, this.#canvas.clientWidth - 18);
    pen.textAlign = "right";
    const every = Math.ceil(12 / this.#pitch);
    this.#rows.forEach(({ route, stops }, row) => {
      const top = TOP + row * this.#pitch;
      pen.fillStyle = route.faulty ? ink.warn : ink.muted;
      if (row % every === 0) pen.fillText(String(row + 1), LEFT - 8, top + 0.7 * this.#pitch);
      this.#paintRow(pen, stops, top, ink.routes[route.colour], ink.warn);
    });
  }

  #ticks() {
    const least = ((this.#to - this.#from) * TICK_SPACING) / Math.max(1, this.#canvas.clientWidth);
    const power = 10 ** Math.floor(Math.log10(least));
    const round = power * ([1, 2, 5].find((lead) => lead * power >= least) ?? 10);
    const step = (this.#day.onClock ? CLOCK_STEPS.find((one) => one >= least) : round) ?? round;
    const first = Math.ceil(this.#from / step);
    const length = Math.floor(this.#to / step) - first + 1;
    return Array.from({ length }, (_, i) => (first + i) * step);
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Stop[]} stops
   * @param {number} top
   * @param {string} colour
   * @param {string} warn
   */
  #paintRow(pen, stops, top, colour, warn) {
    const pitch = this.#pitch;
    const windows = pitch >= LEAST_FOR_WINDOWS;
    const thickness = Math.min(9, pitch * (windows ? 0.3 : 0.7));
    const y = top + (windows ? 0.9 * pitch - thickness / 2 : pitch / 2);
    const lanes = Math.max(
      1,
      Math.min(stops.length - 1, Math.floor((0.8 * pitch - thickness) / LANE)),
    );
    /** @type {(from: number, to: number, middle: number, height: number, alpha: number, least?: number) => void} */
    const bar = (from, to, middle, height, alpha, least = 0) => {
      pen.globalAlpha = alpha;
      const width = Math.max(least, this.#x(to) - this.#x(from) - least / 2);
      pen.fillRect(this.#x(from), middle - height / 2, width, height);
    };
    stops.forEach(({ node, left, arrives, begins, ends, late }, i) => {
      const [opens, closes] = [this.#day.opens[node], this.#day.closes[node]];
      const level = y - thickness / 2 - LANE * (lanes - (i % lanes));
      pen.fillStyle = colour;
      bar(left, arrives, y, Math.min(1.5, thickness / 3), 1);
      bar(arrives, begins, y, thickness, 0.3);
      if (node !== 0) bar(begins, ends, y, thickness, 1, 1.2);
      if (windows && node !== 0 && (opens > 0 || closes >= 0)) {
        bar(opens, closes < 0 ? Infinity : closes, level, 1.3, 0.6, 1);
        bar(begins, begins, (level + y) / 2, y - level, 0.6, 0.8);
        pen.fillStyle = warn;
        if (late) bar(closes, arrives, level, 2.2, 1);
      }
    });
    pen.globalAlpha = 1;
    pen.strokeStyle = warn;
    pen.lineWidth = 2;
    const arm = Math.max(2, 0.6 * thickness);
    for (const { arrives } of stops.filter((stop) => stop.late)) {
      const x = this.#x(arrives);
      pen.stroke(
        new Path2D(
          `M${x - arm} ${y - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`,
        ),
      );
    }
  }

  /**
   * The lines that tell of the stop nearest to a point.
   * @param {number} x
   * @param {number} y
   */
  #about(x, y) {
    const row = y < TOP ? undefined : this.#rows.at(Math.floor((y - TOP) / this.#pitch));
    if (!row) return [];
    /** @param {Stop} stop */
    const away = (stop) => Math.max(this.#x(stop.arrives) - x, x - this.#x(stop.ends));
    const stop = row.stops.reduce((best, other) => (away(other) < away(best) ? other : best));
    const times = [
      "arrives " + this.#written(stop.arrives) + (stop.late ? ", late" : ""),
      stop.begins > stop.arrives ? "waits until " + this.#written(stop.begins) : "",
      stop.node === 0 ? "" : "leaves " + this.#written(stop.ends),
    ];
    return [this.#setup.nodes[stop.node].text, times.filter(Boolean).join(" · "), row.route.text];
  }
}
