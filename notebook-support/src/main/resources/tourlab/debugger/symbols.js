// The shapes of the nodes, and the legend that explains them and the routes' badges.
import { element, svgElement } from "./dom.js";

/**
 * Returns a symbol's outline as SVG path data.
 * @param {NodeSymbol} symbol
 * @param {Edge} centre
 * @param {number} radius
 */
export function outline({ corners }, [x, y], radius) {
  if (corners.length > 0) {
    return `M${corners.map(([dx, dy]) => `${x + radius * dx} ${y + radius * dy}`).join("L")}Z`;
  }
  const half = `a${radius} ${radius} 0 0 0`;
  return `M${x - radius} ${y}${half} ${2 * radius} 0${half} ${-2 * radius} 0Z`;
}

/**
 * Returns the part of a map's legend that never changes, which is hidden if it has no entries.
 * @param {PanelSetup} setup
 */
export function symbolLegend({ symbols, badges }) {
  /** @type {(symbol: NodeSymbol, label: string, style: string) => HTMLElement} */
  const entry = (symbol, label, style) => {
    const shape = svgElement("path", { class: style, d: outline(symbol, [6, 6], 3.8) });
    return element(
      "span",
      {},
      svgElement("svg", { viewBox: "0 0 12 12", "aria-hidden": "true" }, shape),
      label,
    );
  };
  const named = symbols.filter(({ label }) => label);
  const idle = named.find(({ idleLabel }) => idleLabel);
  const entries = [
    ...badges.map(({ text, label }) => element("span", {}, element("b", {}, text), label)),
    ...named.map((symbol) => entry(symbol, symbol.label, "")),
    ...(idle ? [entry(idle, idle.idleLabel, "tl-idle")] : []),
  ];
  const legend = element("div", { class: "tl-symbols" }, ...entries);
  legend.hidden = entries.length === 0;
  return legend;
}
