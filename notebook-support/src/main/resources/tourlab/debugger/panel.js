// Puts a panel together, and gives it its keys.
import { Details } from "./details.js";
import { button, element } from "./dom.js";
import { bindKeys } from "./keys.js";
import { Listing } from "./listing.js";
import css from "./panel.css";
import { PrintedOutput } from "./printed.js";
import { Stage } from "./stage.js";
import { isDark, watchTheme } from "./theme.js";
import { TimelineStrip } from "./timeline.js";
import { Toolbar } from "./toolbar.js";

/** @import { Session } from "./session.js" */

export class Panel {
  #session;
  #still;
  #pictures;
  #root;
  #parts;
  #details;
  #status = element("div", { role: "status", class: "tl-status" });
  #message = element("span");
  #notice = element("div", { class: "tl-notice", "aria-live": "polite" }, this.#message);
  #stop = button("Stop", () => this.#session.stop());
  #removal = new AbortController();

  /**
   * @param {Element} still whose content the panel takes the place of
   * @param {Session} session
   */
  constructor(still, session) {
    const { signal } = this.#removal;
    const toolbar = new Toolbar(session);
    const stage = new Stage(session, signal);
    const listing = new Listing(session);
    const printed = new PrintedOutput(session);
    const timeline = new TimelineStrip(session);
    this.#details = new Details(session, (steps) => stage.preview(steps));
    this.#session = session;
    this.#parts = [toolbar, stage, this.#details, printed, listing, timeline];
    this.#notice.append(this.#stop);
    this.#root = element(
      "div",
      {
        class: "tourlab-debugger mathjax_ignore tex2jax_ignore",
        role: "group",
        "aria-label": "Debugger of " + session.frame.setup.title,
        tabindex: "-1",
      },
      toolbar.root,
      element("div", { class: "tl-line" }, this.#status, this.#notice),
      element(
        "div",
        { class: "tl-body" },
        stage.root,
        element("div", { class: "tl-side" }, listing.root, printed.root, this.#details.root),
        stage.story,
        stage.schedule?.root ?? "",
      ),
      timeline.root,
    );
    bindKeys(this.#root, { ...toolbar.keys, ...stage.keys });
    this.#still = still;
    this.#pictures = [...still.childNodes];
    const style =
      document.getElementById("tourlab-style") ?? element("style", { id: "tourlab-style" });
    if (style.textContent !== css) style.textContent = css;
    if (!style.isConnected) document.head.append(style);
    still.replaceChildren(this.#root);
    watchTheme(() => this.show(), signal);
    session.viewers.add(this);
    this.show();
  }

  get tab() {
    return this.#details.tab;
  }

  remove() {
    this.#removal.abort();
    this.#session.viewers.delete(this);
    this.#still.replaceChildren(...this.#pictures);
  }

  /** Each part redraws only what has changed. */
  show() {
    const { frame, trouble, notice, playing } = this.#session;
    // A button that loses its use would take the focus, and so the keys, with it.
    const focused = this.#root.contains(document.activeElement);
    this.#root.classList.toggle("tl-dark", isDark());
    this.#root.classList.toggle("tl-dead", trouble !== "");
    const status = trouble || frame.place.status;
    if (this.#status.textContent !== status) this.#status.textContent = this.#status.title = status;
    this.#status.setAttribute("aria-live", playing ? "off" : "polite");

    const text = notice?.text ?? "";
    if (this.#message.textContent !== text) this.#message.textContent = text;
    this.#notice.hidden = !notice;
    this.#notice.classList.toggle("tl-error", notice?.error === true);
    this.#stop.hidden = !notice?.stoppable;

    for (const part of this.#parts) part.show();
    const focus = document.activeElement;
    const lost = !this.#root.contains(focus) || focus?.matches(":disabled, [hidden]");
    if (focused && lost) this.#root.focus({ preventScroll: true });
  }
}
