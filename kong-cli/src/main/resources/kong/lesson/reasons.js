// Why a cell has its value, read off the graph by climbing from both places towards the roots.

import { list } from "./dom.js";
import { above, arcKey, below, keyOf, lesson, nameOf } from "./lesson.js";

const removedBy = new Map(lesson.equations.flatMap((equation) => below(equation).map((node) => [node, equation])));

const isConstant = (node) => lesson.nodes[node].constant !== undefined;

const rootName = (node) => (isConstant(node) ? `the constant ${nameOf(node)}` : nameOf(node));

/** The equation that splits one node into both, if there is one. */
const sharedSplit = (v, w) => (v !== w && removedBy.get(v) === removedBy.get(w) ? removedBy.get(v) : undefined);

/** The keys of the nodes and arcs of a path, given from its end back to its start. */
const pathKeys = (path) => [...path.map(keyOf), ...path.slice(1).map((node, i) => arcKey(keyOf(node), keyOf(path[i])))];

function pathText(path) {
  const names = path.map(nameOf).reverse();
  return (names.length > 6 ? [...names.slice(0, 2), "…", ...names.slice(-2)] : names).join(" → ");
}

function whyTogether(propagation, first, second) {
  const rank = (node) => propagation.rank.get(node);
  const paths = [[first], [second]];
  const tops = () => paths.map((path) => path.at(-1));
  for (let [v, w] = tops(); !sharedSplit(v, w) && (v !== w || first === second); [v, w] = tops()) {
    const [path, lower, other] = rank(v) >= rank(w) ? [paths[0], v, w] : [paths[1], w, v];
    if (!removedBy.has(lower)) {
      break;
    }
    const live = (parent) => propagation.symbol(rank(parent), rank(v === w ? parent : other)) === "1";
    const parent = above(removedBy.get(lower)).find(live);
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
    for (const parent of removedBy.has(child) ? above(removedBy.get(child)) : []) {
      nodes.add(parent);
      arcs.push(arcKey(keyOf(parent), keyOf(child)));
    }
  }
  return [...[...nodes].map(keyOf), ...arcs];
}

/** What keeps two nodes apart without a look at their parents, if anything does. */
function obstacle(propagation, lower, upper) {
  const [i, j] = [lower, upper].map((node) => propagation.rank.get(node));
  const { step, axiom } = propagation.origin(i, j);
  const { equation } = propagation.steps[step];
  const dead = [upper, lower].find(
    (node) =>
      !removedBy.has(node) && propagation.symbol(propagation.rank.get(node), propagation.rank.get(node)) === "0",
  );
  if (dead !== undefined) {
    return isConstant(dead) ? "the constant 0 has no token to give" : `the oracle proved the root ${nameOf(dead)} dead`;
  } else if (step === 0) {
    return `the oracle proved that the roots ${nameOf(upper)} and ${nameOf(lower)} are never marked together`;
  } else if (axiom === 4) {
    const sum = nameOf(equation.left);
    return `${equation.text}, and ${sum} never holds two tokens, so ${nameOf(upper)} and ${nameOf(lower)} exclude each other`;
  } else if (equation !== removedBy.get(lower) || propagation.steps[step].kind === "again") {
    return `axiom ${axiom} on ${equation?.text ?? "the roots"} separates ${nameOf(upper)} from ${nameOf(lower)}`;
  }
  return null;
}

function whyApart(propagation, first, second) {
  const rank = (node) => propagation.rank.get(node);
  const pairs = new Map();
  const visit = (v, w) => {
    const pair = rank(v) >= rank(w) ? [v, w] : [w, v];
    pairs.set(String(pair), pair);
  };
  const causes = new Set();
  visit(first, second);
  for (const [lower, upper] of pairs.values()) {
    const cause = obstacle(propagation, lower, upper);
    if (cause) {
      causes.add(cause);
    } else {
      const parents = above(removedBy.get(lower));
      const dead = propagation.symbol(rank(lower), rank(lower)) === "0";
      parents.forEach((parent) => visit(parent, dead ? parent : upper));
    }
  }
  const shown = causes.size > 3 ? [...[...causes].slice(0, 2), `so on, in ${causes.size - 2} more cases`] : [...causes];
  const start = pairs.size > 1 ? "Follow the arcs back towards the roots: " : "In the graph, ";
  return { text: `${start}${list(shown)}.`, keys: [first, second].map(ancestry) };
}

/** A sentence or two, and the keys to light up in the graph for each node. Null if it is undecided. */
export function reasonFor(propagation, first, second) {
  const symbol = propagation.symbol(propagation.rank.get(first), propagation.rank.get(second));
  return symbol === "." ? null : (symbol === "1" ? whyTogether : whyApart)(propagation, first, second);
}
