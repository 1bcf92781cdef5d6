// The trace as a strip, over a slider that goes to any generation.
import { scaleLinear } from "d3";
import { element, shape } from "./dom.js";

/** @import { Session } from "./session.js" */

export class TimelineStrip {
  root;
  #session;
  #chart = shape("svg", {
    viewBox: "0 0 1000 100",
    preserveAspectRatio: "none",
    "aria-hidden": "true",
  });
  #slider = element("input", { type: "range", step: "1", "aria-label": "Timeline" });
  #text = element("span");
  #place = element("span");
  /** @type {Timeline | undefined} */
  #drawn;
  /** Whether the slider is ahead of the frames, and must not be pulled back by them. */
  #dragged = false;

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    this.#slider.addEventListener("input", () => {
      const generation = this.#slider.valueAsNumber;
      this.#dragged = true;
      session.command({ do: "goTo", generation });
    });
    this.root = element(
      "div",
      { class: "tl-timeline" },
      element("div", { class: "tl-strip" }, this.#chart, this.#slider),
      element("div", { class: "tl-legend" }, this.#text, this.#place),
    );
  }

  show() {
    const { frame, behind, trouble } = this.#session;
    const { timeline } = frame;
    if (this.#drawn !== timeline) this.#draw(timeline);
    this.#dragged &&= behind;
    if (!this.#dragged) this.#slider.valueAsNumber = frame.place.generation;
    this.#slider.disabled = trouble !== "";
    const [at, end] = [this.#slider.valueAsNumber, timeline.end].map((n) => n.toLocaleString("en"));
    this.#place.textContent = `${at} of ${end} generations complete`;
  }

  /** @param {Timeline} timeline */
  #draw(timeline) {
    this.#drawn = timeline;
    const { start, end, bests, medians, restarts, keys } = timeline;
    this.#slider.min = String(start);
    this.#slider.max = String(end);
    const x = scaleLinear([start, Math.max(end, start + 1)], [0, 1000]);
    const y = scaleLinear([0, 1], [88, 12]);
    const steps = bests.map((best) => `H${x(best.generation)}V${y(best.height)}`).join("");
    const dots = bests.slice(1).map((best) => `M${x(best.generation)},${y(best.height)}h0`);
    const ticks = restarts.map((generation) => `M${x(generation)},0v22`);
    const middle = medians.map((at, i) => `${i ? "L" : "M"}${x(at.generation)},${y(at.height)}`);
    this.#chart.replaceChildren(
      shape("path", { class: "tl-medians", d: middle.join("") }),
      shape("path", { class: "tl-restarts", d: ticks.join("") }),
      shape("path", { class: "tl-trace", d: `M0,${y(bests[0].height)}${steps}H${x(end)}` }),
      shape("path", { class: "tl-bests", d: dots.join("") }),
    );
    this.#text.replaceChildren(
      ...keys.map(({ list, text }) => element("span", { class: "tl-key tl-" + list }, text)),
    );
  }
}
