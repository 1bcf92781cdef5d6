// Computes where the nodes lie on the map's canvas, and what lies under the pointer.
import { extent, scaleLinear } from "d3";

/** @typedef {{at: Edge, node?: number, leg?: Edge, route?: MapRoute}} HitTarget */

// These lengths are in pixels.
const BORDER = 18;
const NODE_HIT_RADIUS = 7;
const LEG_HIT_RADIUS = 6;

/**
 * Returns each node's position on the canvas, with the same scale on both axes.
 * @param {PanelSetup["nodes"]} nodes
 * @param {Edge} size
 * @param {import("d3").ZoomTransform} view
 * @returns {Edge[]}
 */
export function project(nodes, [width, height], view) {
  const [left = 0, right = 0] = extent(nodes, (node) => node.x);
  const [bottom = 0, top = 0] = extent(nodes, (node) => node.y);
  const unit =
    Math.max((right - left) / (width - 2 * BORDER), (top - bottom) / (height - 2 * BORDER)) || 1;
  /** @type {(low: number, high: number, pixels: number) => number[]} */
  const around = (low, high, pixels) =>
    [-1, 1].map((side) => (low + high + side * unit * pixels) / 2);
  const x = view.rescaleX(scaleLinear(around(left, right, width), [0, width]));
  const y = view.rescaleY(scaleLinear(around(bottom, top, height), [height, 0]));
  return nodes.map((node) => [x(node.x), y(node.y)]);
}

/**
 * @param {MapRoute} route
 * @returns {Edge[]}
 */
export function legsOf({ start, stops, end }) {
  const path = end === null ? [start, ...stops] : [start, ...stops, end];
  return path.slice(1).map((to, i) => [path[i], to]);
}

/**
 * Returns the nearest node if it is close enough to the point, or else the nearest leg if that is.
 * @param {MapContent} content
 * @param {Edge[]} points
 * @param {Edge} at
 * @returns {HitTarget | undefined}
 */
export function hitTest({ routes }, points, at) {
  const distances = points.map(([x, y]) => Math.hypot(x - at[0], y - at[1]));
  const node = distances.reduce(
    (nearest, distance, i) => (distance < distances[nearest] ? i : nearest),
    0,
  );
  if (distances[node] <= NODE_HIT_RADIUS) {
    return { at, node, route: routes.find(({ stops }) => stops.includes(node)) };
  }
  let picked;
  let nearestDistance = LEG_HIT_RADIUS;
  for (const route of routes) {
    for (const leg of legsOf(route)) {
      const distance = distanceToSegment(points[leg[0]], points[leg[1]], at);
      if (distance < nearestDistance) [nearestDistance, picked] = [distance, { at, leg, route }];
    }
  }
  return picked;
}

/** @type {(from: Edge, to: Edge, point: Edge) => number} */
const distanceToSegment = ([ax, ay], [bx, by], [x, y]) => {
  const [dx, dy] = [bx - ax, by - ay];
  const along = Math.max(
    0,
    Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)),
  );
  return Math.hypot(ax + along * dx - x, ay + along * dy - y);
};
