import { arcKey, figureOf, lesson } from "./lesson.js";
import { centreOf, joining } from "./sketch.js";
import { boundsOf } from "./picture.js";

const wholeGraph = figureOf(lesson.graph);
const graphBounds = boundsOf(wholeGraph);

/** The most nodes of a graph that is always shown whole. */
const MOST_NODES_SHOWN = 24;

export const graphIsSmall = lesson.nodes.length <= MOST_NODES_SHOWN;

/** The most nodes of an excerpt. */
const MOST_NODES_EXCERPTED = 80;

const GRAPH_LEGEND = "Filled dot (R): a token is copied. Hollow dot (A): it goes one way.";

/** The same shape or link, elsewhere. */
const shifted = (item, [x, y]) => ({
  ...item,
  shift: [x, y],
  bounds: [item.bounds[0] + x, item.bounds[1] + y, item.bounds[2], item.bounds[3]],
});

/** The connected parts of the graph that hold these keys, side by side. */
function excerpt(keys) {
  const partOf = new Map(lesson.nodes.map((node) => [node.key, node.part]));
  const figure = { shapes: [], links: [] };
  let x = 0;
  for (const part of [...new Set(keys.map((key) => partOf.get(key)))].sort((a, b) => a - b)) {
    const shapes = wholeGraph.shapes.filter((shape) => partOf.get(shape.key) === part);
    const links = wholeGraph.links.filter((link) => partOf.get(link.from) === part);
    const [left, top, width] = boundsOf({ shapes, links });
    figure.shapes.push(...shapes.map((shape) => shifted(shape, [x - left, -top])));
    figure.links.push(...links.map((link) => shifted(link, [x - left, -top])));
    x += width + 36;
  }
  return figure;
}

/** Only the nodes with these keys, each a row below its lowest parent, and in their old order. */
function alone(keys) {
  const wanted = new Set(keys);
  const shapes = wholeGraph.shapes.filter((shape) => wanted.has(shape.key));
  const links = wholeGraph.links.filter((link) => wanted.has(link.from) && wanted.has(link.to));
  const rows = [];
  const rowOf = new Map();
  for (const shape of shapes.sort((a, b) => centreOf(a)[1] - centreOf(b)[1])) {
    const row = Math.max(0, ...links.map((link) => (link.to === shape.key ? 1 + (rowOf.get(link.from) ?? -1) : 0)));
    rowOf.set(shape.key, row);
    (rows[row] ??= []).push(shape);
  }
  const largest = (row, side) => Math.max(...row.map((shape) => shape.box[side]));
  let y = 0;
  const moved = new Map();
  for (const row of rows) {
    const [width, height] = [largest(row, 2) + 20, largest(row, 3) + 28];
    for (const [i, shape] of row.sort((a, b) => centreOf(a)[0] - centreOf(b)[0]).entries()) {
      const [oldX, oldY] = centreOf(shape);
      moved.set(shape.key, shifted(shape, [(i - (row.length - 1) / 2) * width - oldX, y + height / 2 - oldY]));
    }
    y += height;
  }
  const joined = links.map((link) => joining(moved.get(link.from), moved.get(link.to), link.kind));
  return { shapes: [...moved.values()], links: joined };
}

/**
 * Shows the Token Flow Graph, or the parts of a large one that are in focus: with look.alone, the
 * very nodes. look.has filters it.
 */
export function showGraph(picture, look) {
  const { focus = [], has = () => true } = look;
  const partial = !graphIsSmall && focus.length > 0 && focus.length <= MOST_NODES_EXCERPTED;
  const figure = partial ? (look.alone ? alone : excerpt)(focus) : wholeGraph;
  const shapes = figure.shapes.filter((shape) => has(shape.key));
  const links = figure.links.filter((link) => has(arcKey(link.from, link.to)));
  const caption = partial ? "Token Flow Graph (part)" : "Token Flow Graph";
  picture.show(
    { shapes, links },
    {
      ...look,
      caption: lesson.graphIsWhole ? caption : `${caption} (too large: only its first arcs are drawn)`,
      legend: GRAPH_LEGEND,
      bounds: partial ? boundsOf(figure) : graphBounds,
    },
  );
}
