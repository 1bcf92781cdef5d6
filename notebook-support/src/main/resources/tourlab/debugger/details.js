// The tabs below the code. No tab is open until the user opens one.
import { button, element } from "./dom.js";
import { tableView } from "./table.js";
import { ecmView } from "./ecm.js";
import { isDark } from "./theme.js";

/** @import { PreviewStep } from "./table.js" */
/** @import { Session } from "./session.js" */

/** @type {[Tab, string][]} */
const TABS = [
  ["candidates", "Candidates"],
  ["population", "Population"],
  ["ecm", "ECM"],
  ["stats", "Stats"],
];

export class Details {
  root;
  /** @type {Tab | null} */
  tab = null;

  #session;
  #preview;
  #buttons;
  #content = element("div", { class: "tl-content", role: "tabpanel" });
  /** @type {TabTable | EcmTab | undefined} */
  #shown;
  #dark = false;

  /**
   * @param {Session} session
   * @param {(steps: PreviewStep[]) => void} preview
   */
  constructor(session, preview) {
    this.#session = session;
    this.#preview = preview;
    this.#buttons = TABS.map(([tab, title]) =>
      button(title, () => this.#toggle(tab), { role: "tab" }),
    );
    const list = element("div", { class: "tl-tabs", role: "tablist" }, ...this.#buttons);
    this.root = element("div", { class: "tl-details" }, list, this.#content);
  }

  /** @param {Tab} tab */
  #toggle(tab) {
    this.tab = this.tab === tab ? null : tab;
    this.#shown = undefined;
    this.#content.replaceChildren();
    this.#preview([]);
    this.#session.refresh();
  }

  show() {
    const { frame } = this.#session;
    TABS.forEach(([tab], i) =>
      this.#buttons[i].setAttribute("aria-selected", String(tab === this.tab)),
    );
    TABS.forEach(
      ([tab], i) => (this.#buttons[i].hidden = tab !== this.tab && !frame.tabs.includes(tab)),
    );
    this.#content.hidden = this.tab === null;
    this.root.classList.toggle("tl-open", this.tab !== null);
    const part = this.tab && frame[this.tab];
    this.#content.classList.toggle("tl-stale", !part);
    const recolour = this.tab === "ecm" && this.#dark !== isDark();
    if (!part || (part === this.#shown && !recolour)) return;

    this.#shown = part;
    this.#dark = isDark();
    const scrolled = this.#content.querySelector(".tl-scroll")?.scrollTop;
    this.#content.replaceChildren(element("div", { class: "tl-caption" }, part.caption));
    if ("maxWeight" in part) {
      ecmView(this.#content, part, frame.setup);
    } else {
      const view = tableView(part, this.#preview);
      this.#content.append(view);
      view.scrollTop = part.base ? view.scrollHeight : (scrolled ?? 0);
    }
  }
}
