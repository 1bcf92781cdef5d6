// The shapes of the nodes, and the legend that explains them and the routes' badges.
import { element, svgElement } from "./dom.js";

/**
 * Fills a symbol's shape.
 * @param {CanvasRenderingContext2D} context
 * @param {NodeSymbol} symbol
 * @param {Edge} centre
 * @param {number} radius
 */
export function fillSymbol(context, { corners }, [x, y], radius) {
  context.beginPath();
  if (corners.length === 0) context.arc(x, y, radius, 0, 2 * Math.PI);
  for (const [dx, dy] of corners) context.lineTo(x + radius * dx, y + radius * dy);
  context.fill();
}

/**
 * Returns the part of a map's legend that never changes, which is hidden if it has no entries.
 * @param {PanelSetup} setup
 */
export function symbolLegend({ symbols, badges }) {
  /** @type {(symbol: NodeSymbol, label: string, style: string) => HTMLElement} */
  const entry = (symbol, label, style) => {
    const shape =
      symbol.corners.length === 0
        ? svgElement("circle", { class: style, r: "1" })
        : svgElement("polygon", { class: style, points: symbol.corners.join(" ") });
    return element(
      "span",
      {},
      svgElement("svg", { viewBox: "-1.6 -1.6 3.2 3.2", "aria-hidden": "true" }, shape),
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
