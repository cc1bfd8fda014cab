// Why a cell of Kong's matrix has its value, read off the graph by climbing towards the roots.

import { isBound, isConstant, parentsOf, pathKeys, pathText, rankOf, removedBy } from "./configuration.js";
import { list } from "./dom.js";
import { arcKey, keyOf, lesson, nameOf } from "./lesson.js";
import { rootName } from "./narration.js";

export const placeCell = (p, q) => lesson.matrix[Math.max(p, q)][Math.min(p, q)];

/** The parts of each new node, and the place that a bound limits. */
const partsOf = new Map(
  lesson.equations.flatMap(({ kind, left, terms }) =>
    kind === "A" ? [[left, terms]] : isBound(terms[0]) ? [[terms[0], [left]]] : [],
  ),
);

/** The places whose tokens a node adds up. */
function placesIn(node) {
  const nodes = new Set([node]);
  nodes.forEach((v) => v >= lesson.places.length && partsOf.get(v)?.forEach((part) => nodes.add(part)));
  return [...nodes].filter((v) => v < lesson.places.length);
}

/** The cell of two nodes. A sum is marked when one of its places is, and a positive constant always. */
function nodeCell(v, w) {
  const fixed = [v, w].filter((node) => isConstant(node) && !isBound(node));
  const others = [v, w].filter((node) => !fixed.includes(node)).map(placesIn);
  if (fixed.some((node) => lesson.nodes[node].constant === "0")) {
    return "0";
  } else if (others.length === 0) {
    return "1";
  }
  const some = (symbol) => others[0].some((p) => others.at(-1).some((q) => placeCell(p, q) === symbol));
  return some("1") ? "1" : some(".") ? "." : "0";
}

/** The equation that splits one node into both, if there is one. */
const sharedSplit = (v, w) => (v !== w && removedBy.get(v) === removedBy.get(w) ? removedBy.get(v) : undefined);

function whyTogether(first, second) {
  const paths = [[first], [second]];
  const tops = () => paths.map((path) => path.at(-1));
  for (let [v, w] = tops(); !sharedSplit(v, w) && (v !== w || first === second); [v, w] = tops()) {
    const [path, lower, other] = rankOf.get(v) >= rankOf.get(w) ? [paths[0], v, w] : [paths[1], w, v];
    if (!removedBy.has(lower)) {
      break;
    }
    const parent = parentsOf(lower).find((node) => nodeCell(node, v === w ? node : other) === "1");
    if (parent === undefined) {
      return null;
    }
    (v === w ? paths : [path]).forEach((climbing) => climbing.push(parent));
  }
  const [v, w] = tops();
  const split = sharedSplit(v, w);
  let text;
  if (split) {
    paths.forEach((path) => path.push(split.left));
    text = `${nameOf(split.left)} can hold two tokens, and ${split.text} lets them go different ways.`;
  } else if (first === second) {
    text = isConstant(v) ? `It lies under ${rootName(v)}.` : `The oracle found the root ${nameOf(v)} marked.`;
  } else if (v === w) {
    text = `${nameOf(v)} is not dead, and a redundancy arc copies its token, so that it reaches both places at once.`;
  } else if (isConstant(v) || isConstant(w)) {
    const [constant, root] = isConstant(v) ? [v, w] : [w, v];
    text = `The token of ${rootName(constant)} is there whatever else is marked, and ${rootName(root)} is not dead.`;
  } else {
    text = `The oracle found the roots ${nameOf(v)} and ${nameOf(w)} marked together in the residual net.`;
  }
  const flows = [...new Set(paths.filter((path) => path.length > 1).map(pathText))];
  const flow = flows.length > 0 ? ` Tokens flow ${flows.join(" and ")}.` : "";
  return { text: text + flow, keys: paths.map(pathKeys) };
}

/** The keys of all the paths from the roots to a node. */
export function ancestry(node) {
  const nodes = new Set([node]);
  const arcs = [];
  for (const child of nodes) {
    for (const parent of parentsOf(child)) {
      nodes.add(parent);
      arcs.push(arcKey(keyOf(parent), keyOf(child)));
    }
  }
  return [...[...nodes].map(keyOf), ...arcs];
}

/** What keeps two nodes apart without a look at their parents, if anything does. */
function obstacle(lower, upper) {
  const split = sharedSplit(lower, upper);
  if (lower === upper && !removedBy.has(lower)) {
    return isConstant(lower)
      ? "the constant 0 has no token to give"
      : `the oracle proved the root ${nameOf(lower)} dead`;
  } else if (split) {
    return `${split.text}, and ${nameOf(split.left)} never holds two tokens, so ${nameOf(upper)} and ${nameOf(lower)} exclude each other`;
  }
  return removedBy.has(lower)
    ? null
    : `the oracle proved that the roots ${nameOf(upper)} and ${nameOf(lower)} are never marked together`;
}

function whyApart(first, second) {
  const pairs = new Map();
  const deaths = new Map();
  const isDead = (node) => deaths.get(node) ?? deaths.set(node, nodeCell(node, node) === "0").get(node);
  const visit = (v, w) => {
    const dead = [v, w].find(isDead);
    const pair = dead !== undefined ? [dead, dead] : rankOf.get(v) >= rankOf.get(w) ? [v, w] : [w, v];
    pairs.set(String(pair), pair);
  };
  const causes = new Set();
  visit(first, second);
  for (const [lower, upper] of pairs.values()) {
    const cause = obstacle(lower, upper);
    if (cause) {
      causes.add(cause);
    } else {
      parentsOf(lower).forEach((parent) => visit(parent, lower === upper ? parent : upper));
    }
  }
  const shown = causes.size > 3 ? [...[...causes].slice(0, 2), `so on, in ${causes.size - 2} more cases`] : [...causes];
  const start = pairs.size > 1 ? "Follow the arcs back towards the roots: " : "In the graph, ";
  return { text: `${start}${list(shown)}.`, keys: [first, second].map(ancestry) };
}

/** A sentence or two, and the keys to light up in the graph for each place. Null if the graph gives none. */
export function reasonFor(p, q) {
  return lesson.refuted || placeCell(p, q) === "." ? null : (placeCell(p, q) === "1" ? whyTogether : whyApart)(p, q);
}

export function claimOf(p, q) {
  const [first, second] = [lesson.places[p].name, lesson.places[q].name];
  const claims =
    p === q
      ? { 1: `${first} is not dead`, 0: `${first} is dead`, ".": `Whether ${first} is dead is unknown` }
      : {
          1: `${first} and ${second} are concurrent`,
          0: `${first} and ${second} are never marked together`,
          ".": `Whether ${first} and ${second} are concurrent is unknown`,
        };
  return claims[placeCell(p, q)];
}
