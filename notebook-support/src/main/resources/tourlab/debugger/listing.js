// The pseudo-code, with its lit line and a gutter for breakpoints.
import { button, element } from "./dom.js";

/** @import { Session } from "./session.js" */

export class Listing {
  root = element("div", { class: "tl-listing", role: "list", "aria-label": "The algorithm" });
  #session;
  #lines;
  #seen = "";

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    this.#lines = session.frame.setup.code.map(({ id, indent, text, help }, index, all) => {
      const words = element("span", { title: help, style: `margin-left:${indent}em` }, text);
      const row = element("div", { role: "listitem" }, words);
      // The first population is made before any step, so nothing can stop there.
      const stoppable = id !== "" && index > 0 && all[index - 1].id !== id;
      const attributes = { "aria-label": "Break at line " + (index + 1), title: "Break here" };
      const gutter = stoppable ? button("", () => this.#toggle(id), attributes) : null;
      row.prepend(gutter ?? "");
      this.root.append(row);
      return { id, row, gutter };
    });
  }

  /** @param {string} id */
  #toggle(id) {
    if (!this.#session.lines.delete(id)) this.#session.lines.add(id);
    this.#session.breaksChanged();
  }

  show() {
    const lit = this.#session.frame.place.line;
    for (const { id, row, gutter } of this.#lines) {
      row.setAttribute("aria-current", id === lit ? "step" : "false");
      gutter?.setAttribute("aria-pressed", String(this.#session.lines.has(id)));
    }
    const row = this.#lines.find((line) => line.id === lit)?.row;
    const seen = lit + this.root.clientHeight;
    if (row && seen !== this.#seen) {
      this.#seen = seen;
      this.root.scrollTop = row.offsetTop - this.root.clientHeight / 2 + row.offsetHeight;
    }
  }
}
