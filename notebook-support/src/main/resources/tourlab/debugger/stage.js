// The map with its choice of what to show, and the story and the schedule that follow it.
import { button, element } from "./dom.js";
import { RouteMap } from "./map.js";
import { ScheduleStrip } from "./schedule.js";
import { colours, isDark } from "./theme.js";

/** @import { Step } from "./grid.js" */
/** @import { Session } from "./session.js" */

/** Milliseconds for which a ruin shows before its recreation. */
const STEP_TIME = 1200;

export class Stage {
  root;
  story = element("div", { class: "tl-story" });
  /** Null unless time plays a part. The panel finds a place for it and for the story. */
  schedule;
  /** The map's buttons, by their keys. */
  keys;
  #session;
  #map;
  #choices = element("span", { class: "tl-group" });
  #caption = element("span", { class: "tl-caption" });
  #key = element("div", { class: "tl-map-key" });

  /** @type {Subject} */
  #subject = "scene";
  /** @type {Step[]} */
  #steps = [];
  #step = 0;
  #stepTimer = 0;
  /** @type {Drawing | undefined} */
  #scene;
  /** @type {unknown[]} */
  #shown = [];

  /**
   * @param {Session} session
   * @param {AbortSignal} signal
   */
  constructor(session, signal) {
    this.#session = session;
    this.#map = new RouteMap(session.frame.setup, signal, ([from, to]) => {
      const part = this.#subject;
      this.#subject = "scene";
      session.command({ do: "trace", part, from, to });
    });
    this.#map.root.append(this.#key);
    this.keys = this.#map.zooming.keys;
    const { setup } = session.frame;
    this.schedule = setup.day ? new ScheduleStrip(setup, setup.day) : null;
    const head = element(
      "div",
      { class: "tl-head" },
      this.#choices,
      this.#caption,
      this.#map.zooming.root,
    );
    this.root = element("div", { class: "tl-stage" }, head, this.#map.root);
  }

  /**
   * Shows these in turn, in the place of the frame's own drawing. None brings that back.
   * @param {Step[]} steps
   */
  preview(steps) {
    if (steps === this.#steps) return;
    this.#steps = steps;
    this.#goToStep(0);
    if (steps.length > 1) this.#stepTimer = setTimeout(() => this.#goToStep(1), STEP_TIME);
  }

  /** @param {number} step */
  #goToStep(step) {
    clearTimeout(this.#stepTimer);
    this.#step = step;
    this.show();
  }

  show() {
    const { frame, period, trouble } = this.#session;
    const moved = this.#scene !== frame.scene;
    this.#scene = frame.scene;
    if (moved) this.#steps = [];
    const step = this.#steps.at(this.#step);
    const drawing = step?.drawing ?? frame[this.#subject] ?? frame.scene;
    this.#map.traceable = !step && !trouble;

    const state = [drawing, frame.story, !frame.parent, this.#subject, isDark()];
    if (state.every((value, i) => value === this.#shown[i])) return;
    const fresh = drawing !== this.#shown[0] && (moved || step !== undefined);
    this.#shown = state;
    this.#map.draw(drawing, fresh ? period : 0);
    this.schedule?.draw(drawing);
    this.#caption.textContent = this.#caption.title = step ? "" : drawing.caption;
    this.#showKey(drawing);
    this.#showChoices();
    this.#showStory(step ? { sentence: drawing.caption, rows: [] } : frame.story);
  }

  /** @param {Drawing} drawing */
  #showKey({ marks, routes }) {
    const entries = [
      marks.lasting && marks.added.length > 0 ? "added" : "",
      marks.lasting && marks.removed.length > 0 ? "removed" : "",
      routes.some((route) => route.faulty) ? "infeasible" : "",
    ].filter(Boolean);
    this.#key.replaceChildren(
      ...entries.map((entry) => element("div", { class: "tl-" + entry }, entry)),
    );
  }

  #showChoices() {
    const { frame } = this.#session;
    /** @type {[Subject, string][]} */
    const subjects = [
      ["scene", "This step"],
      ["parent", "Parent"],
      ["best", "Best"],
    ];
    const choices =
      this.#steps.length > 0
        ? this.#steps.map(({ title }, i) => ({
            title,
            on: i === this.#step,
            usable: true,
            choose: () => this.#goToStep(i),
          }))
        : subjects.map(([subject, title]) => ({
            title,
            on: subject === (frame[this.#subject] ? this.#subject : "scene"),
            usable: Boolean(frame[subject]),
            choose: () => {
              this.#subject = subject;
              this.show();
            },
          }));
    // The buttons stay while their titles do, so that one under the pointer or the focus lives on.
    if (this.#choices.textContent !== choices.map(({ title }) => title).join("")) {
      this.#choices.replaceChildren(...choices.map(({ title }) => button(title, () => {})));
    }
    this.#choices.querySelectorAll("button").forEach((one, i) => {
      one.setAttribute("aria-pressed", String(choices[i].on));
      one.disabled = !choices[i].usable;
      one.onclick = choices[i].choose;
    });
  }

  /** @param {Story} story */
  #showStory({ sentence, rows }) {
    const ink = colours(this.root, this.#session.frame.setup);
    const lines = rows.map(({ label, routes }) => {
      const tours = routes.map(({ colour, parts }) =>
        element(
          "span",
          { class: "tl-tour", style: `border-color:${ink.routes[colour]}` },
          ...parts.flatMap(({ text, moved }) => [
            moved ? element("mark", {}, `[${text}]`) : text,
            " ",
          ]),
        ),
      );
      return element("div", { class: "tl-sequence" }, element("span", {}, label), ...tours);
    });
    this.story.replaceChildren(element("div", {}, sentence), ...lines);
  }
}
