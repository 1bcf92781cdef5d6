// The pseudo-code or an algorithm's source, with its current line lit, and a gutter for breakpoints.
import { button, element } from "./dom.js";

/** @import { Inspector } from "./inspector.js" */
/** @import { Session } from "./session.js" */

export class Listing {
  root = element("div", { class: "tl-listing", role: "list", "aria-label": "The algorithm" });
  #session;
  #inspector;
  /** @type {CodeLine[] | undefined} */
  #code;
  /** @type {{id: string, row: HTMLElement, gutter: HTMLElement | null, result: HTMLElement}[]} */
  #lines = [];
  #scrolledFor = "";

  /**
   * @param {Session} session
   * @param {Inspector | null} inspector null if the engine has no algorithm
   */
  constructor(session, inspector) {
    this.#session = session;
    this.#inspector = inspector;
    this.root.classList.toggle("tl-source", inspector !== null);
    this.root.addEventListener("keydown", (event) => this.#moveInGutter(event));
    new ResizeObserver(() => this.#scrollToLitLine()).observe(this.root);
  }

  /** @param {CodeLine[]} code */
  #build(code) {
    this.#code = code;
    this.#scrolledFor = "";
    let title = "";
    this.#lines = code.map(({ id, number, indent, text, help }, index) => {
      const label = element("span", { title: help, style: `--tl-indent:${indent}` }, text);
      const row = element("div", { role: "listitem" });
      if (this.#inspector && !id && !number) {
        title = text;
        row.className = "tl-title";
      }
      // The first population is made before any step, so its line cannot have a breakpoint.
      const stoppable = id !== "" && index > 0 && code[index - 1].id !== id;
      const place = number ? `${number} of ${title}` : index + 1;
      const attributes = { "aria-label": "Break at line " + place, class: "tl-gutter" };
      const gutter = stoppable ? button("", () => this.#toggle(id), attributes) : null;
      const result = button("", () => this.#drawResult(id), { class: "tl-result", hidden: "" });
      if (number) row.dataset.number = String(number);
      row.append(gutter ?? "", label, this.#inspector ? result : "");
      return { id, row, gutter, result };
    });
    this.root.replaceChildren(...this.#lines.map(({ row }) => row));
  }

  /** @param {string} id */
  #toggle(id) {
    if (!this.#session.lines.delete(id)) this.#session.lines.add(id);
    this.#session.breaksChanged();
  }

  /** @param {string} id */
  #drawResult(id) {
    const result = this.#session.frame.algorithm?.results[id];
    if (result) this.#inspector?.toggle(result.part);
  }

  /** @param {KeyboardEvent} event */
  #moveInGutter(event) {
    const gutters = this.#lines.flatMap(({ gutter }) => gutter ?? []);
    const index = gutters.findIndex((gutter) => gutter === event.target);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (index < 0 || !step) return;
    gutters[index + step]?.focus();
    event.preventDefault();
  }

  show() {
    const { code, position, algorithm } = this.#session.frame;
    if (code !== this.#code) this.#build(code);
    const lit = this.#litLine;
    const tabStop = lit?.gutter ?? this.#lines.find(({ gutter }) => gutter)?.gutter;
    for (const { id, row, gutter, result } of this.#lines) {
      row.setAttribute("aria-current", id && id === position.line ? "step" : "false");
      row.classList.toggle("tl-caller", algorithm?.callers.includes(id) === true);
      if (!gutter) continue;
      const idle = algorithm?.calledLines.includes(id) === false;
      gutter.setAttribute("aria-pressed", String(this.#session.lines.has(id)));
      gutter.classList.toggle("tl-idle", idle);
      gutter.title = idle ? "Break after a call here. None has been seen yet." : "Break here";
      // A source has too many lines to tab through, so the arrow keys move within its gutter.
      gutter.tabIndex = !algorithm || gutter === tabStop ? 0 : -1;
      const returned = algorithm?.results[id];
      result.hidden = !returned;
      if (returned) {
        result.textContent = returned.cost;
        result.title = "Draw the solution that this line last returned";
        result.setAttribute("aria-pressed", String(returned.part === this.#inspector?.chosen));
      }
    }
    this.#scrollToLitLine();
  }

  get #litLine() {
    return this.#lines.find(({ id }) => id && id === this.#session.frame.position.line);
  }

  /** Scrolls only for a new line or height, and only if that line is near an edge or beyond. */
  #scrollToLitLine() {
    const { root } = this;
    const line = this.#litLine;
    if (!line || `${line.id} ${root.clientHeight}` === this.#scrolledFor) return;
    this.#scrolledFor = `${line.id} ${root.clientHeight}`;
    const { offsetTop, offsetHeight } = line.row;
    const margin = root.clientHeight / 5;
    const top = offsetTop - root.scrollTop;
    if (top < margin || top + offsetHeight > root.clientHeight - margin) {
      root.scrollTop = offsetTop - (root.clientHeight - offsetHeight) / 2;
    }
  }
}
