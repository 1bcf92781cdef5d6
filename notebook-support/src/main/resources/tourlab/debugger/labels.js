// Labels the customers. Each label goes to the free corner that is clearest of its own legs.
import { legsOf } from "./geometry.js";

const MOST_STRESSED = 24;
const LONG_NAME = /^(.{15}).{2,}$/u;
const HEIGHT = 11;
/** Kept free beside a label, or 25 and 2 would read as 252. */
const SPACE = 6;
/** @type {Edge[]} */
const CORNERS = [
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

/**
 * A label with no free corner is left out.
 * @param {CanvasRenderingContext2D} pen
 * @param {import("./paint.js").Scene} scene
 * @param {number[]} visible
 * @param {number} radius
 * @param {boolean} all whether there is room for more than the customers of a change
 */
export function paintLabels(pen, { nodes, points, drawing, size, ink }, visible, radius, all) {
  const { added, removed, ringed, lasting } = drawing.marks;
  const ends = new Set(ringed.length > 0 ? ringed : lasting ? [...added, ...removed].flat() : []);
  const stressed = visible.filter((node) => ends.has(node) && ends.size <= MOST_STRESSED);
  const labelled = [...new Set([...stressed, ...(all ? visible : [])])];
  const legs =
    labelled.length > 0 ? [...drawing.routes.flatMap(legsOf), ...(lasting ? removed : [])] : [];
  const taken = labelled.map((node) => [
    ...points[node].map((at) => at - radius),
    2 * radius,
    2 * radius,
  ]);
  /** @param {number[]} box */
  const free = ([x, y, w, h]) =>
    x >= 0 &&
    y >= 0 &&
    x + w <= size[0] &&
    y + h <= size[1] &&
    taken.every(([ox, oy, ow, oh]) => x >= ox + ow || ox >= x + w || y >= oy + oh || oy >= y + h);

  Object.assign(pen, { textBaseline: "top", strokeStyle: ink.paper, lineWidth: 3 });
  for (const node of labelled.filter(Boolean)) {
    const strong = stressed.includes(node);
    pen.font = `${strong ? "bold 11px" : "10px"} ${ink.font}`;
    pen.fillStyle = strong ? ink.ink : ink.muted;
    const name = nodes[node].name.replace(LONG_NAME, "$1…");
    const [x, y] = points[node];
    const { width } = pen.measureText(name);
    const angles = legs
      .filter(([from, to]) => from === node || to === node)
      .map(([from, to]) => points[from + to - node])
      .map(([ox, oy]) => Math.atan2(oy - y, ox - x));
    /** @param {Edge} corner */
    const crowding = ([dx, dy]) =>
      Math.max(-1, ...angles.map((angle) => Math.cos(angle - Math.atan2(dy, dx))));
    const box = [...CORNERS]
      .sort((one, other) => crowding(one) - crowding(other))
      .map(([dx, dy]) => [
        dx > 0 ? x + radius + 1 : x - radius - 1 - width,
        dy > 0 ? y + 2 : y - 2 - HEIGHT,
        width,
        HEIGHT,
      ])
      .find(free);
    if (box) {
      taken.push([box[0] - SPACE, box[1], box[2] + 2 * SPACE, box[3]]);
      pen.strokeText(name, box[0], box[1]);
      pen.fillText(name, box[0], box[1]);
    }
  }
}
