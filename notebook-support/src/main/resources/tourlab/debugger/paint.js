// Paints one picture of the map. New edges grow from both ends, while the old ones fade to dashes.
import { easeCubicOut } from "d3";
import { legsOf } from "./geometry.js";
import { paintLabels } from "./labels.js";

/**
 * @typedef {object} Scene
 * @property {Edge} size
 * @property {Setup["nodes"]} nodes
 * @property {Edge[]} points
 * @property {Drawing} drawing
 * @property {number} progress of the animation, from 0 to 1
 * @property {import("./geometry.js").Picked | undefined} picked
 * @property {ReturnType<typeof import("./theme.js").colours>} ink
 */

/** Square pixels that a customer needs before all are labelled. */
const ROOM_FOR_A_LABEL = 2400;
const FADED = 0.28;

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 */
export function paint(pen, scene) {
  const { points, size } = scene;
  const visible = [...points.keys()].filter((node) =>
    points[node].every((at, axis) => at >= 0 && at <= size[axis]),
  );
  const room = (size[0] * size[1]) / Math.max(1, visible.length);
  const weight = Math.max(0.7, Math.min(2.2, 0.4 + Math.sqrt(room) / 30));
  const radius = Math.max(1.2, Math.min(6, Math.sqrt(room) / 11));
  pen.lineCap = pen.lineJoin = "round";
  paintEdges(pen, scene, weight);
  paintNodes(pen, scene, visible, radius);
  paintLabels(pen, scene, visible, radius, room >= ROOM_FOR_A_LABEL);
}

/** @type {(scene: Scene, route: Tour) => boolean} */
const standsOut = ({ drawing: { marks }, picked }, route) =>
  marks.touched.length === 0 || marks.touched.includes(route.vehicle) || route === picked?.route;

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {number} weight
 */
function paintEdges(pen, scene, weight) {
  const { points, drawing, picked, ink } = scene;
  const { added, removed, lasting, touched } = drawing.marks;
  const grown = easeCubicOut(scene.progress);
  const fresh = new Set(added.map(String));

  /** @type {(legs: Edge[], colour: string, width: number, alpha: number, dashes?: number[]) => void} */
  const stroke = (legs, colour, width, alpha, dashes = []) => {
    Object.assign(pen, { strokeStyle: colour, lineWidth: width, globalAlpha: alpha });
    pen.setLineDash(dashes);
    pen.beginPath();
    for (const leg of legs) {
      const [a, b] = leg.map((node) => points[node]);
      const growing = grown < 1 && fresh.has(String(leg));
      for (const [from, to] of growing
        ? [
            [a, b],
            [b, a],
          ]
        : [[a, b]]) {
        const share = growing ? grown / 2 : 1;
        pen.moveTo(from[0], from[1]);
        pen.lineTo(from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1]));
      }
    }
    pen.stroke();
  };

  if (lasting) stroke(added, ink.halo, 1 + 3.5 * weight, 1);
  const fadedFirst = [...drawing.routes].sort(
    (a, b) => +standsOut(scene, a) - +standsOut(scene, b),
  );
  for (const route of fadedFirst) {
    const colour = ink.routes[route.colour];
    const alpha = standsOut(scene, route) ? 1 : FADED;
    const width = route === picked?.route ? 1.6 * weight : weight;
    const dashes = route.faulty ? [5 * weight, 3 * weight] : [];
    const legs = legsOf(route);
    /** @param {Edge} leg */
    const pale = (leg) => leg.includes(0) && !(lasting && fresh.has(String(leg)));
    stroke(legs.filter(pale), colour, 0.7 * width, 0.45 * alpha, dashes);
    stroke(
      legs.filter((leg) => !pale(leg)),
      colour,
      width,
      alpha,
      dashes,
    );
    if (touched.includes(route.vehicle) || route === picked?.route) {
      pen.fillStyle = colour;
      for (const leg of legs) {
        if (grown === 1 || !fresh.has(String(leg)))
          arrow(pen, points[leg[0]], points[leg[1]], 2 + 1.2 * weight);
      }
    }
  }
  const dots = [0.01 + 8 * (1 - grown), 0.5 + 2.4 * weight * grown];
  stroke(removed, ink.ink, 1.1 * weight, lasting ? 0.85 : 0.6 * (1 - grown), dots);
  if (picked?.leg) stroke([picked.leg], ink.ink, 2 * weight, 1);
  pen.setLineDash([]);
}

/** @type {(pen: CanvasRenderingContext2D, from: Edge, to: Edge, size: number) => void} */
const arrow = (pen, [ax, ay], [bx, by], size) => {
  const length = Math.hypot(bx - ax, by - ay);
  if (length < 6 * size) return;
  const [dx, dy] = [(size * (bx - ax)) / length, (size * (by - ay)) / length];
  const [x, y] = [(ax + bx) / 2, (ay + by) / 2];
  pen.beginPath();
  pen.moveTo(x + dx, y + dy);
  pen.lineTo(x - dx - 0.8 * dy, y - dy + 0.8 * dx);
  pen.lineTo(x - dx + 0.8 * dy, y - dy - 0.8 * dx);
  pen.fill();
};

/**
 * A customer who is in no route is hollow.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {number[]} visible
 * @param {number} radius
 */
function paintNodes(pen, scene, visible, radius) {
  const { nodes, points, drawing, picked, ink } = scene;
  const routeOf = new Map(
    drawing.routes.flatMap((route) => route.stops.map((stop) => [stop, route])),
  );
  /** @type {(node: number, size: number, fill: string, alpha?: number) => void} */
  const disc = (node, size, fill, alpha = 1) => {
    Object.assign(pen, { fillStyle: fill, globalAlpha: alpha });
    pen.beginPath();
    pen.arc(...points[node], size, 0, 2 * Math.PI);
    pen.fill();
  };

  for (const node of drawing.marks.ringed) disc(node, radius + 4.5, ink.halo);
  for (const node of visible.filter(Boolean)) {
    const route = routeOf.get(node);
    const size = radius * nodes[node].size;
    if (node === picked?.node || !route) disc(node, size + 2, ink.ink);
    if (radius > 2.5 || !route) disc(node, size + 0.8, ink.paper);
    if (route)
      disc(node, size, ink.routes[route.colour], standsOut(scene, route) ? 1 : 1.5 * FADED);
  }
  const half = Math.max(4, radius);
  Object.assign(pen, { fillStyle: ink.ink, globalAlpha: 1 });
  pen.fillRect(points[0][0] - half, points[0][1] - half, 2 * half, 2 * half);
}
