// Nodes and straight arcs, for the few pictures that the page composes itself. Kong lays out all the others.

import { around } from "./camera.js";
import { abridge } from "./dom.js";

const LONGEST_NAME = 19;
const RADIUS = 18;

/** A place or a transition at a point. labelAt gives the middle of the label from its width. */
export function standing({ key, name, kind, tokens = 0 }, [x, y], labelAt, longest = LONGEST_NAME) {
  const half = kind === "place" ? RADIUS : 6;
  const text = abridge(name, longest);
  const width = 8.8 * text.length;
  const [labelX, labelY] = labelAt(width);
  const box = [x - half, y - RADIUS, 2 * half, 2 * RADIUS];
  const bounds = around([box, [labelX - width / 2, labelY - 9, width, 18]]);
  return {
    key,
    name,
    kind,
    tokens,
    corner: half === RADIUS ? half : 2,
    box,
    bounds,
    label: [[labelX, labelY + 5, text]],
  };
}

/** The same, with the label on the side that is away from the origin. */
export const standingBeside = (node, [x, y], longest) =>
  standing(node, [x, y], (width) => [x + Math.sign(x) * (RADIUS + 9 + width / 2), y], longest);

export const centreOf = ({ box, shift = [0, 0] }) => [0, 1].map((axis) => box[axis] + box[axis + 2] / 2 + shift[axis]);

/** How far the outline is from the centre, in a direction. */
function reachOf({ box, corner }, dx, dy) {
  const outside = (length) =>
    Math.hypot(...[dx, dy].map((d, axis) => Math.max(0, Math.abs(d) * length - box[2 + axis] / 2 + corner))) > corner;
  let length = 1;
  while (!outside(length)) {
    length++;
  }
  return length;
}

/** An arc is moved to its left by the lane, so that an opposite one stays apart. */
export function joining(from, to, kind, weight = 1n, lane = kind === "arc" ? 4 : 0) {
  const [[x, y], [toX, toY]] = [from, to].map(centreOf);
  const length = Math.hypot(toX - x, toY - y);
  const [dx, dy] = length === 0 ? [1, 0] : [(toX - x) / length, (toY - y) / length];
  const at = (along, aside = 0) => [x + dx * along + dy * (aside + lane), y + dy * along - dx * (aside + lane)];
  const start = reachOf(from, dx, dy);
  const tip = length - reachOf(to, dx, dy) - (kind === "redundancy" ? 10 : 1);
  return {
    from: from.key,
    to: to.key,
    kind,
    path: `M${at(start)}L${at(tip - 8)}`,
    head: `M${at(tip)}L${at(tip - 10, 4)}L${at(tip - 10, -4)}Z`,
    dot: { redundancy: at(tip + 5), agglomeration: at(start + 4) }[kind],
    bounds: [x, y, 0, 0],
    label: weight === 1n ? [] : [[...at(length / 2, 10), String(weight)]],
  };
}
