// The picture of one firing, for nets in which the places of a transition lie too far apart to see.

import { transitions } from "./game.js";
import { lesson } from "./lesson.js";
import { joining, standing, standingBeside } from "./sketch.js";

const MOST_PER_SIDE = 6;
const [REACH, PITCH] = [95, 48];

const standingPlace = (place, x, y) => standingBeside({ ...lesson.places[place], kind: "place" }, [x, y]);

/** All the nodes and arcs of the net, without positions, as Picture.show takes them. */
export function netOutline() {
  const keyAt = (place) => lesson.places[place].key;
  return {
    vertices: [
      ...lesson.places.map((place) => ({ ...place, kind: "place" })),
      ...transitions.map(({ key, name }) => ({ key, name, kind: "transition" })),
    ],
    edges: transitions.flatMap(({ key, pre, post }) => [
      ...pre.map(([place, weight]) => ({ from: keyAt(place), to: key, weight })),
      ...post.map(([place, weight]) => ({ from: key, to: keyAt(place), weight })),
    ]),
  };
}

/** A transition, if one is given, between its places; and above them any other places to watch. */
export function firingFigure(t, watched = []) {
  const shapes = new Map();
  const links = [];
  if (t !== undefined) {
    const { pre, post } = transitions[t];
    const rows = Math.min(MOST_PER_SIDE, Math.max(1, pre.length, post.length));
    const bar = standing({ ...transitions[t], kind: "transition" }, [0, 0], () => [0, (-rows * PITCH) / 2 - 10]);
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
