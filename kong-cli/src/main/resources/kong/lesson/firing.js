// The picture of one firing, for nets in which the places of a transition lie too far apart to see.

import { around } from "./camera.js";
import { abridge } from "./dom.js";
import { transitions } from "./game.js";
import { lesson } from "./lesson.js";
import { joining } from "./sketch.js";

const MOST_PER_SIDE = 6;
const LONGEST_NAME = 19;
const [RADIUS, REACH, PITCH] = [18, 95, 48];

/** labelAt gives the middle of the label from its width. */
function standing({ key, name }, kind, [x, y], labelAt) {
  const half = kind === "place" ? RADIUS : 6;
  const text = abridge(name, LONGEST_NAME);
  const width = 8.8 * text.length;
  const [labelX, labelY] = labelAt(width);
  const box = [x - half, y - RADIUS, 2 * half, 2 * RADIUS];
  const bounds = around([box, [labelX - width / 2, labelY - 9, width, 18]]);
  return {
    key,
    name,
    kind,
    tokens: 0,
    corner: half === RADIUS ? half : 2,
    box,
    bounds,
    label: [[labelX, labelY + 5, text]],
  };
}

const standingPlace = (place, x, y) =>
  standing(lesson.places[place], "place", [x, y], (width) => [x + Math.sign(x) * (RADIUS + 9 + width / 2), y]);

/** A transition, if one is given, between its places; and above them any other places to watch. */
export function firingFigure(t, watched = []) {
  const shapes = new Map();
  const links = [];
  if (t !== undefined) {
    const { pre, post } = transitions[t];
    const rows = Math.min(MOST_PER_SIDE, Math.max(1, pre.length, post.length));
    const bar = standing(transitions[t], "transition", [0, 0], () => [0, (-rows * PITCH) / 2 - 10]);
    shapes.set(-1, bar);
    for (const [arcs, x] of [
      [pre, -REACH],
      [post, REACH],
    ]) {
      const places = arcs.map(([place]) => place).filter((place) => !shapes.has(place));
      places.sort((a, b) => watched.includes(b) - watched.includes(a));
      places.slice(0, MOST_PER_SIDE).forEach((place, i, shown) => {
        shapes.set(place, standingPlace(place, x, (i - (shown.length - 1) / 2) * PITCH));
      });
    }
    const drawn = (arcs) => arcs.filter(([place]) => shapes.has(place));
    links.push(...drawn(pre).map(([place, weight]) => joining(shapes.get(place), bar, "arc", weight)));
    links.push(...drawn(post).map(([place, weight]) => joining(bar, shapes.get(place), "arc", weight)));
  }
  const top = Math.min(0, ...[...shapes.values()].map((shape) => shape.bounds[1])) - PITCH;
  watched.forEach((place, i) => {
    if (!shapes.has(place)) {
      shapes.set(place, standingPlace(place, i === 0 ? -REACH : REACH, top));
    }
  });
  return { shapes: [...shapes.values()], links };
}
