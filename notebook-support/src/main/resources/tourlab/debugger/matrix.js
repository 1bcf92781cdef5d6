// The ECM as a heatmap, with the first node at the top.
import { element, painter } from "./dom.js";
import { colours } from "./theme.js";
import { Tooltip } from "./tooltip.js";

/**
 * @param {HTMLElement} parent whose size the picture takes
 * @param {Matrix} matrix
 * @param {Setup} setup
 */
export function matrixView(parent, matrix, setup) {
  const canvas = element("canvas", { role: "img", "aria-label": "The ECM" });
  const tooltip = new Tooltip();
  parent.append(element("div", { class: "tl-matrix" }, canvas, tooltip.root));
  const { columns, rows, cells } = matrix;
  const paint = painter(canvas, (pen) => {
    const ink = colours(parent, setup);
    const width = canvas.clientWidth / columns.length;
    const height = canvas.clientHeight / rows.length;

    pen.fillStyle = ink.accent;
    for (const [column, row, weight] of cells) {
      pen.globalAlpha = Math.sqrt(weight / matrix.extreme);
      pen.fillRect(column * width, row * height, width, height);
    }
    pen.globalAlpha = 1;
    pen.fillStyle = ink.warn;
    matrix.best.forEach((row, column) => {
      pen.beginPath();
      pen.arc((column + 0.5) * width, (row + 0.5) * height, 1.5, 0, 2 * Math.PI);
      pen.fill();
    });
  });
  paint();

  canvas.addEventListener("pointerleave", () => tooltip.show([]));
  canvas.addEventListener("pointermove", ({ offsetX, offsetY }) => {
    /** @type {(share: number, count: number) => number} */
    const index = (share, count) => Math.max(0, Math.min(count - 1, Math.floor(share * count)));
    const column = index(offsetX / canvas.clientWidth, columns.length);
    const row = index(offsetY / canvas.clientHeight, rows.length);
    const weight = cells.find((cell) => cell[0] === column && cell[1] === row)?.[2] ?? 0;
    tooltip.show([`${rows[row]} at ${columns[column]}`, `weight ${weight}`], offsetX, offsetY);
  });
}
