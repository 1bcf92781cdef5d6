// An algorithm's calls in this generation, beside its variables. A click on a solution draws it.
import { button, element } from "./dom.js";

/** @import { PreviewStep } from "./table.js" */
/** @import { Session } from "./session.js" */

export class Inspector {
  root;
  /** @type {DrawingPart | null} */
  chosen = null;

  #session;
  #preview;
  #heading = element("span");
  #earlier = button("‹", () => this.#turnPage(-1), { "aria-label": "Earlier calls" });
  #later = button("›", () => this.#turnPage(1), { "aria-label": "Later calls" });
  #calls = element("div", { class: "tl-rows", role: "group", "aria-label": "Calls" });
  #variables = element("div", { class: "tl-rows", role: "group", "aria-label": "Variables" });
  #page = 0;
  /** @type {Pick<Frame, "scene" | "algorithm"> | undefined} */
  #moment;
  /** @type {CallRow[] | null | undefined} */
  #listed;
  /** @type {PreviewStep | null | undefined} */
  #drawn;

  /**
   * @param {Session} session
   * @param {(steps: PreviewStep[]) => void} preview
   */
  constructor(session, preview) {
    this.#session = session;
    this.#preview = preview;
    /** @type {(list: HTMLElement, ...head: (Node | string)[]) => HTMLElement} */
    const column = (list, ...head) =>
      element("div", {}, element("div", { class: "tl-caption" }, ...head), list);
    this.root = element(
      "div",
      { class: "tl-inspector" },
      column(this.#calls, this.#heading, this.#earlier, this.#later),
      column(this.#variables, "Variables"),
    );
    this.root.addEventListener("keydown", moveInList);
  }

  /** Whether the frame is still the one in which the page and the solution were chosen. */
  get #current() {
    const { scene, algorithm } = this.#session.frame;
    return scene === this.#moment?.scene && algorithm === this.#moment.algorithm;
  }

  /** @returns {RequestedPart[]} */
  get wanted() {
    if (!this.#current) return [];
    const page = this.#page > 0 ? [this.#pagePart] : [];
    return this.chosen ? [...page, this.chosen] : page;
  }

  /** @returns {PagePart} */
  get #pagePart() {
    return `calls:${this.#page}`;
  }

  /** @param {DrawingPart | null} part the solution to draw, or to put away if it is drawn */
  toggle(part) {
    this.chosen = this.chosen === part ? null : part;
    this.#session.refresh();
  }

  /** @param {number} step */
  #turnPage(step) {
    this.#page += step;
    this.#session.refresh();
  }

  show() {
    const { frame } = this.#session;
    const { scene, algorithm } = frame;
    if (!algorithm) return;
    if (!this.#current) {
      this.#moment = { scene, algorithm };
      this.#page = algorithm.pages;
      this.chosen = null;
      this.#variables.replaceChildren(
        ...algorithm.variables.map(({ kind, name, value, part }) =>
          this.#row(part, `${kind} ${name}: ${value}`, [kind, name, value]),
        ),
      );
    }
    this.#showCalls(algorithm);
    for (const list of [this.#calls, this.#variables]) {
      const rows = [...list.querySelectorAll("button")];
      const tabStop = rows.find((row) => row.dataset.part === this.chosen) ?? rows.at(-1);
      for (const row of rows) {
        row.setAttribute("aria-pressed", String(row.dataset.part === this.chosen));
        row.tabIndex = row === tabStop ? 0 : -1;
      }
    }
    // The last drawing stays until the next has arrived.
    const drawing = this.chosen && (frame[this.chosen] ?? this.#drawn);
    if ((drawing ?? null) !== (this.#drawn ?? null)) this.#preview(drawing ? [drawing] : []);
    this.#drawn = drawing;
  }

  /** @param {AlgorithmOverview} algorithm */
  #showCalls({ calls, pages }) {
    this.#earlier.hidden = this.#later.hidden = pages < 2;
    this.#earlier.disabled = this.#page <= 1;
    this.#later.disabled = this.#page >= pages;
    const rows = calls > 0 ? this.#session.frame[this.#pagePart] : [];
    if (!rows) return;
    const [first, last, all] = [rows[0]?.number, rows.at(-1)?.number, calls].map((number) =>
      number?.toLocaleString("en"),
    );
    this.#heading.textContent =
      pages > 1 ? `Calls ${first}–${last} of ${all}` : calls > 0 ? "Calls" : "No calls";
    if (rows === this.#listed) return;
    this.#listed = rows;
    this.#calls.replaceChildren(
      ...rows.map(({ number, method, outcome, help, part }) =>
        this.#row(part, help, [number.toLocaleString("en"), method, outcome]),
      ),
    );
    this.#calls.scrollTop = this.#calls.scrollHeight;
  }

  /**
   * @param {DrawingPart | null} part
   * @param {string} title
   * @param {string[]} cells
   */
  #row(part, title, cells) {
    const row = part
      ? button("", () => this.toggle(part), { title, "data-part": part })
      : element("div", { title });
    row.append(...cells.map((text) => element("span", {}, text)));
    return row;
  }
}

/** @param {KeyboardEvent} event */
function moveInList(event) {
  const target = /** @type {HTMLButtonElement} */ (event.target);
  const rows = [...(target.closest(".tl-rows")?.querySelectorAll("button") ?? [])];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step || !rows.includes(target)) return;
  const next = rows[rows.indexOf(target) + step];
  next?.focus();
  if (next?.getAttribute("aria-pressed") === "false") next.click();
  event.preventDefault();
}
