// Shows what the user's code has printed. It is hidden until that code prints something.
import { element } from "./dom.js";

/** @import { Session } from "./session.js" */

export class PrintedOutput {
  root = element("div", {
    class: "tl-printed",
    role: "log",
    "aria-label": "What your code printed",
    "aria-live": "off",
    title: "What your code printed",
    tabindex: "0",
  });
  #session;

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
  }

  show() {
    const text = this.#session.frame.printed ?? "";
    this.root.hidden = text === "";
    if (this.root.textContent !== text) {
      this.root.textContent = text;
      this.root.scrollTop = this.root.scrollHeight;
    }
  }
}
