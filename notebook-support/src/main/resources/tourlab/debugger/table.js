// A table in a tab. A row with previews shows them on the map while it is hovered over, focused or
// pinned by a click.
import { element } from "./dom.js";

/** @typedef {{title: string, content: MapContent}} PreviewStep */

/**
 * Returns the previews of each row with all their routes, which Java sends only as changes.
 * @param {TabTable} table
 * @returns {PreviewStep[][]}
 */
function stepsOf({ rows, base }) {
  let routes = base?.routes ?? [];
  /** @param {Preview} change */
  const applied = ({ changedVehicles, content }) => [
    ...routes.filter((route) => !changedVehicles.includes(route.vehicle)),
    ...content.routes,
  ];
  const upwards = [...rows].reverse().map(({ previews, rebase }) => {
    if (rebase) routes = applied(rebase);
    return previews.map((preview) => ({
      title: preview.title,
      content: { ...preview.content, routes: applied(preview) },
    }));
  });
  return upwards.reverse();
}

/**
 * @param {TabTable} table
 * @param {(steps: PreviewStep[]) => void} preview
 */
export function tableView(table, preview) {
  /** @type {(tag: "th" | "td", text: string, column: number) => HTMLElement} */
  const cell = (tag, text, column) => {
    const { numeric, wraps } = table.columns[column];
    return element(tag, { class: numeric ? "tl-number" : wraps ? "tl-wraps" : "" }, text);
  };
  /** @type {PreviewStep[]} */
  let pinned = [];
  const steps = stepsOf(table);

  const rows = table.rows.map(({ cells, highlighted }, index) => {
    const previews = steps[index];
    const row = element("tr", {}, ...cells.map((text, column) => cell("td", text, column)));
    row.classList.toggle("tl-stressed", highlighted);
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
      // A row that scrolls under a resting pointer was not chosen by the user.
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

  const titles = table.columns.map(({ title }, column) => cell("th", title, column));
  const head = element("thead", {}, element("tr", {}, ...titles));
  const body = element("tbody", {}, ...rows);
  body.addEventListener("pointerleave", () => preview(pinned));
  return element("div", { class: "tl-scroll" }, element("table", {}, head, body));
}
