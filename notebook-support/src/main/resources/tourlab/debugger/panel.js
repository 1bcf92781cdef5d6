// Assembles a panel from its components, and binds its keys.
import { Details } from "./details.js";
import { button, element } from "./dom.js";
import { Inspector } from "./inspector.js";
import { bindKeys } from "./keys.js";
import { Listing } from "./listing.js";
import css from "./panel.css";
import listingCss from "./listing.css";
import { PrintedOutput } from "./printed.js";
import { MapPane } from "./map-pane.js";
import { isDark, watchTheme } from "./theme.js";
import { TimelineStrip } from "./timeline.js";
import { Toolbar } from "./toolbar.js";

/** @import { Session } from "./session.js" */

export class Panel {
  #session;
  #still;
  #stillContent;
  #root;
  #parts;
  #details;
  #inspector;
  #status = element("div", { role: "status", class: "tl-status" });
  #message = element("span");
  #notice = element("div", { class: "tl-notice", "aria-live": "polite" }, this.#message);
  #stop = button("Stop", () => this.#session.stop());
  #removal = new AbortController();

  /**
   * @param {Element} still the element with the still picture, whose content the panel replaces
   * @param {Session} session
   */
  constructor(still, session) {
    const { signal } = this.#removal;
    const toolbar = new Toolbar(session);
    const mapPane = new MapPane(session, signal);
    const inspector = session.frame.algorithm
      ? new Inspector(session, (steps) => mapPane.preview(steps))
      : null;
    const listing = new Listing(session, inspector);
    const printed = new PrintedOutput(session);
    const timeline = new TimelineStrip(session);
    this.#details = new Details(session, (steps) => mapPane.preview(steps));
    this.#session = session;
    this.#inspector = inspector;
    this.#parts = [toolbar, mapPane, this.#details, inspector, printed, listing, timeline];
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
        mapPane.root,
        element(
          "div",
          { class: "tl-side" },
          listing.root,
          inspector?.root ?? "",
          printed.root,
          this.#details.root,
        ),
        mapPane.description,
        mapPane.schedule?.root ?? "",
      ),
      timeline.root,
    );
    bindKeys(this.#root, { ...toolbar.keys, ...mapPane.keys });
    this.#still = still;
    this.#stillContent = [...still.childNodes];
    const style =
      document.getElementById("tourlab-style") ?? element("style", { id: "tourlab-style" });
    if (style.textContent !== css + listingCss) style.textContent = css + listingCss;
    if (!style.isConnected) document.head.append(style);
    still.replaceChildren(this.#root);
    watchTheme(() => this.show(), signal);
    session.viewers.add(this);
    this.show();
  }

  /** The parts that this panel shows, among those that are built only on request. */
  get wanted() {
    const { tab } = this.#details;
    return [...(tab ? [tab] : []), ...(this.#inspector?.wanted ?? [])];
  }

  remove() {
    this.#removal.abort();
    this.#session.viewers.delete(this);
    this.#still.replaceChildren(...this.#stillContent);
  }

  /** Shows the session's current frame. Each component redraws only what has changed. */
  show() {
    const { frame, problem, notice, playing } = this.#session;
    // A button that becomes disabled loses the focus, and the panel would then lose the keys.
    const focused = this.#root.contains(document.activeElement);
    this.#root.classList.toggle("tl-dark", isDark());
    this.#root.classList.toggle("tl-dead", problem !== "");
    const status = problem || frame.position.status;
    if (this.#status.textContent !== status) this.#status.textContent = this.#status.title = status;
    this.#status.setAttribute("aria-live", playing ? "off" : "polite");

    const text = notice?.text ?? "";
    if (this.#message.textContent !== text) this.#message.textContent = text;
    this.#notice.hidden = !notice;
    this.#notice.classList.toggle("tl-error", notice?.error === true);
    this.#stop.hidden = !notice?.stoppable;

    for (const part of this.#parts) part?.show();
    const focus = document.activeElement;
    const lost = !this.#root.contains(focus) || focus?.matches(":disabled, [hidden]");
    if (focused && lost) this.#root.focus({ preventScroll: true });
  }
}
