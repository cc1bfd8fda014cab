// Configurations of a well-formed graph: arrays with a BigInt for each node.

import { html } from "./dom.js";
import { above, arcKey, below, keyOf, lesson, nameOf } from "./lesson.js";

export const isConstant = (node) => lesson.nodes[node].constant !== undefined;

/** Whether a constant stands for the k of p ≤ k, and so holds any count up to k. */
export const isBound = (node) => isConstant(node) && nameOf(node).startsWith("≤");

export const removedBy = new Map(lesson.equations.flatMap((equation) => below(equation).map((v) => [v, equation])));

export const parentsOf = (node) => (removedBy.has(node) ? above(removedBy.get(node)) : []);

/** The residual places, then the constants. */
export const rootNodes = [...lesson.residual.nodes, ...[...lesson.nodes.keys()].filter(isConstant)];

/** The equations from the roots down: each comes after those that remove its parents. */
const downward = [];

/** The nodes in the order in which these equations reach them, each with its position. */
export const rankOf = new Map(rootNodes.map((node, rank) => [node, rank]));

for (let waiting = [...lesson.equations].reverse(), before = Infinity; waiting.length < before;) {
  before = waiting.length;
  waiting = waiting.filter((equation) => {
    const ready = above(equation).every((node) => rankOf.has(node));
    if (ready) {
      downward.push(equation);
      below(equation).forEach((node) => rankOf.set(node, rankOf.size));
    }
    return !ready;
  });
}

const totalOf = (tokens, nodes) => nodes.reduce((sum, node) => sum + tokens[node], 0n);

const constantsOnly = () => lesson.nodes.map((node) => BigInt(node.constant ?? 0));

/** The one configuration that extends a marking of the net: a new node is the sum of its parts. */
export function extension(marking) {
  const tokens = Object.assign(constantsOnly(), marking);
  for (const { kind, left, terms } of [...downward].reverse()) {
    if (kind === "A" && left >= marking.length) {
      tokens[left] = totalOf(tokens, terms);
    } else if (isBound(terms[0]) && tokens[left] < tokens[terms[0]]) {
      tokens[terms[0]] = tokens[left];
    }
  }
  return tokens;
}

export const holdsIn = (tokens, { left, terms }) => tokens[left] === totalOf(tokens, terms);

export const residualPart = (tokens) => lesson.residual.nodes.map((node) => tokens[node]);

export const netPart = (tokens) => tokens.slice(0, lesson.places.length);

/** Makes a configuration well-defined from the roots down, and changes each split as little as it can. */
export function settle(tokens) {
  for (const { kind, left, terms } of downward) {
    if (kind === "A") {
      let rest = tokens[left];
      for (const part of [...terms].reverse()) {
        tokens[part] = part === terms[0] || tokens[part] > rest ? rest : tokens[part];
        rest -= tokens[part];
      }
    } else {
      tokens[left] = totalOf(tokens, terms);
    }
  }
  return tokens;
}

/** A well-defined configuration with these tokens in the residual places. */
export function firstUnfolding(residual) {
  const tokens = constantsOnly();
  lesson.residual.nodes.forEach((node, r) => (tokens[node] = residual[r]));
  return settle(tokens);
}

/** Shares the tokens of an agglomeration in the next way, or else goes back to the first. */
function nextSplit(tokens, { terms }) {
  const from = terms.findLastIndex((part, i) => i < terms.length - 1 && tokens[part] > 0n);
  const rest = tokens[terms.at(-1)];
  tokens[terms.at(-1)] = 0n;
  if (from >= 0) {
    tokens[terms[from]]--;
    tokens[terms[from + 1]] = rest + 1n;
  }
  return from >= 0;
}

/** Lowers a bound by one, or else goes back to its constant. */
function nextCount(tokens, { terms: [bound] }) {
  const more = tokens[bound] > 0n;
  tokens[bound] = more ? tokens[bound] - 1n : BigInt(lesson.nodes[bound].constant);
  return more;
}

/** The markings of the net that a residual marking stands for, up to a number. */
export function unfoldings(residual, most) {
  const choices = downward.filter(({ kind, terms }) => kind === "A" || isBound(terms[0])).reverse();
  const tokens = firstUnfolding(residual);
  const markings = [netPart(tokens)];
  while (markings.length < most && choices.some((sum) => (sum.kind === "A" ? nextSplit : nextCount)(tokens, sum))) {
    markings.push(netPart(settle(tokens)));
  }
  return markings;
}

/** The keys of the nodes and arcs of a path, given from its end back to its start. */
export const pathKeys = (path) => [
  ...path.map(keyOf),
  ...path.slice(1).map((node, i) => arcKey(keyOf(node), keyOf(path[i]))),
];

export function pathText(path) {
  const names = path.map(nameOf).reverse();
  return (names.length > 6 ? [...names.slice(0, 2), "…", ...names.slice(-2)] : names).join(" → ");
}

/** An item of a list of equations, with the numbers that a configuration puts in it. */
export function valuedEquation(tokens, equation) {
  const holds = holdsIn(tokens, equation);
  const sum = equation.terms.map((node) => tokens[node]).join(" + ");
  const numbers = isBound(equation.terms[0])
    ? `${holds ? "≤" : ">"} ${lesson.nodes[equation.terms[0]].constant}`
    : `${holds ? "=" : "≠"} ${sum}`;
  return html(
    "li",
    { class: holds ? undefined : "fails" },
    html("b", {}, equation.kind),
    html("span", {}, equation.text),
    html("span", { class: "numbers" }, `${tokens[equation.left]} ${numbers}`),
  );
}
