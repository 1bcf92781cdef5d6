// A table. A row that has previews shows them while it is hovered over, focused or clicked.
import { element } from "./dom.js";

/** @typedef {{title: string, drawing: Drawing}} Step */

/**
 * What each row shows on the map, with all its routes.
 * @param {Grid} grid
 * @returns {Step[][]}
 */
function stepsOf({ rows, base }) {
  let routes = base?.routes ?? [];
  /** @param {Preview} change */
  const changed = ({ gone, drawing }) => [
    ...routes.filter((route) => !gone.includes(route.vehicle)),
    ...drawing.routes,
  ];
  const upwards = [...rows].reverse().map(({ previews, rebase }) => {
    if (rebase) routes = changed(rebase);
    return previews.map((one) => ({
      title: one.title,
      drawing: { ...one.drawing, routes: changed(one) },
    }));
  });
  return upwards.reverse();
}

/**
 * @param {Grid} grid
 * @param {(steps: Step[]) => void} preview
 */
export function gridView(grid, preview) {
  /** @type {(tag: "th" | "td", text: string, column: number) => HTMLElement} */
  const cell = (tag, text, column) =>
    element(tag, { class: grid.columns[column].numeric ? "tl-number" : "" }, text);
  /** @type {Step[]} */
  let pinned = [];
  const steps = stepsOf(grid);

  const rows = grid.rows.map(({ cells, stressed }, index) => {
    const previews = steps[index];
    const row = element("tr", {}, ...cells.map((text, column) => cell("td", text, column)));
    row.classList.toggle("tl-stressed", stressed);
    if (previews.length === 0) return row;

    function pin() {
      pinned = pinned === previews ? [] : previews;
      for (const other of rows)
        other.classList.toggle("tl-pinned", other === row && pinned.length > 0);
      preview(pinned);
    }
    row.tabIndex = 0;
    row.addEventListener("click", pin);
    row.addEventListener("pointermove", (event) => {
      // A row that comes to lie under a resting pointer was not chosen.
      if (event.movementX || event.movementY) preview(previews);
    });
    row.addEventListener("focus", () => preview(previews));
    row.addEventListener("blur", () => preview(pinned));
    row.addEventListener("keydown", (event) => {
      const next = { ArrowDown: row.nextElementSibling, ArrowUp: row.previousElementSibling }[
        event.key
      ];
      if (next instanceof HTMLElement) next.focus();
      if (event.key === "Enter") pin();
      if (next || event.key === "Enter") event.preventDefault();
    });
    return row;
  });

  const titles = grid.columns.map(({ title }, column) => cell("th", title, column));
  const head = element("thead", {}, element("tr", {}, ...titles));
  const body = element("tbody", {}, ...rows);
  body.addEventListener("pointerleave", () => preview(pinned));
  return element("div", { class: "tl-scroll" }, element("table", {}, head, body));
}
