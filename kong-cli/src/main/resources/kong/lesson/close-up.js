// One node of a large net between its neighbours. An outline is { vertices, edges }: a net without positions.

import { clamp, count } from "./dom.js";
import { joining, standing, standingBeside } from "./sketch.js";

const CLOSE_UP_PITCH = 50;
const MOST_ARCS_AT_START = 8;

export const outlineOf = (figure) => ({
  vertices: figure.shapes,
  edges: figure.links.map(({ from, to, label }) => ({ from, to, weight: label[0]?.[2] ?? 1 })),
});

/** Of these nodes, the one whose close-up shows the most and still leaves nothing out. */
export function richest(outline, nodes) {
  const arcs = new Map();
  outline.edges.forEach(({ from, to }) => [from, to].forEach((key) => arcs.set(key, (arcs.get(key) ?? 0) + 1)));
  const worth = ({ key }) => (arcs.get(key) > MOST_ARCS_AT_START ? 1 : (arcs.get(key) ?? 0));
  return nodes.reduce((best, node) => (worth(node) > worth(best) ? node : best), nodes[0]);
}

/** As many neighbours as the frame has room for, those in focus first. It is null if no node has the key. */
export function closeUp(outline, key, focus, frame) {
  const nodes = new Map(outline.vertices.map((node) => [node.key, node]));
  if (!nodes.has(key)) {
    return null;
  }
  const edges = outline.edges.filter((edge) => edge.from === key || edge.to === key);
  const inputs = new Set(edges.filter((edge) => edge.to === key).map((edge) => edge.from));
  const outputs = edges.filter((edge) => edge.from === key && !inputs.has(edge.to)).map((edge) => edge.to);
  const most = clamp(Math.floor(frame.clientHeight / (0.8 * CLOSE_UP_PITCH)) - 1, 3, 12);
  const sides = [[...inputs], outputs].map((side) =>
    side.sort((a, b) => focus.includes(b) - focus.includes(a)).slice(0, most),
  );
  const rows = Math.max(1, ...sides.map((side) => side.length));
  const reach = clamp(frame.clientWidth / 5, 70, 90 + 15 * rows);
  const letters = clamp(Math.floor((frame.clientWidth / 1.6 - reach - 40) / 8.8), 11, 32);
  const centre = standing(nodes.get(key), [0, 0], () => [0, (-rows * CLOSE_UP_PITCH) / 2 - 14], 32);
  const shapes = new Map([[key, centre]]);
  sides.forEach((side, right) =>
    side.forEach((other, i) => {
      const at = [right ? reach : -reach, (i - (side.length - 1) / 2) * CLOSE_UP_PITCH];
      shapes.set(other, standingBeside(nodes.get(other), at, letters));
    }),
  );
  const lane = ({ from, to }) => (edges.some((back) => back.from === to && back.to === from) ? 4 : 0);
  const links = edges
    .filter((edge) => shapes.has(edge.from) && shapes.has(edge.to))
    .map((edge) => joining(shapes.get(edge.from), shapes.get(edge.to), "arc", BigInt(edge.weight), lane(edge)));
  const all = inputs.size + outputs.length;
  const share = shapes.size - 1 < all ? `${shapes.size - 1} of ` : "";
  return { shapes: [...shapes.values()], links, text: `${centre.name} and ${share}its ${count(all, "neighbour")}.` };
}
