// What the page says and lights up at each recorded step of the algorithm.

import { isConstant, rootNodes } from "./configuration.js";
import { count, list } from "./dom.js";
import { arcKey, arcsOf, keyOf, lesson, nameOf, nodesOf } from "./lesson.js";

const setText = (nodes) => `{${[...nodes.slice(0, 8).map(nameOf), ...(nodes.length > 8 ? ["…"] : [])].join(", ")}}`;

export const rootName = (node) => (isConstant(node) ? `the constant ${nameOf(node)}` : nameOf(node));

const newCells = ({ filled }) => (filled === 0 ? "No cell is new." : `That fills ${count(filled, "cell")}.`);

const alongArc = (v, w) => [keyOf(v), keyOf(w), arcKey(keyOf(v), keyOf(w))];

/**
 * By the kind of a step: its line of the pseudocode, a title, a text, and the keys to light up in
 * one colour and in the other. The context has the step before, whether the oracle told all, and
 * the number of cells of the net that stay open at the end.
 */
const NARRATIONS = {
  oracle: () => ({
    line: "oracle",
    title: lesson.residual.nodes.length === 0 ? "Nothing is left to solve" : "Solve the residual net",
    text:
      lesson.residual.nodes.length === 0
        ? "The residual net has no place. Every root is a constant, and the equations say it all."
        : "Any tool may do this: the paper calls it the oracle. From here on no transition is fired. " +
          "We write ↓v for the successors of v: itself, and all the nodes below it.",
  }),
  live_root: ({ a }) => ({
    line: "root",
    title: `The root ${nameOf(a)} is not dead`,
    text: `${isConstant(a) ? "A positive constant has its tokens" : "The oracle says so"}. Matrix follows a token down from it.`,
    lit: [keyOf(a)],
  }),
  live_node: ({ a }) => ({
    line: "enter",
    title: `A token reaches ${nameOf(a)}`,
    text: `So ${nameOf(a)} is not dead, and gets a 1 on the diagonal. S starts as ${setText([a])}.`,
    lit: [keyOf(a)],
  }),
  agglomeration_arc: ({ a, b }) => ({
    line: "split",
    title: `Follow ${nameOf(a)} ∘→ ${nameOf(b)}`,
    text: `The token of ${nameOf(a)} may go to ${nameOf(b)}. It goes one way only, so this arc pairs nothing.`,
    lit: alongArc(a, b),
  }),
  redundancy_arc: ({ a, b }) => ({
    line: "copy",
    title: `Follow ${nameOf(a)} →• ${nameOf(b)}`,
    text: `The token of ${nameOf(a)} is copied to ${nameOf(b)}. T will be all that the copy can reach.`,
    lit: alongArc(a, b),
  }),
  redundancy_product: (step) => ({
    line: "pair",
    title: "Pair the token with its copy",
    text: `The token can be anywhere in S = ${setText(step.a)} while the copy is anywhere in T = ${setText(step.b)}. ${newCells(step)}`,
    lit: step.a.map(keyOf),
    other: step.b.map(keyOf),
  }),
  return: ({ a, b }) => ({
    line: "return",
    title: `Return from ${nameOf(a)}`,
    text: `No arc is left, so S is ↓${nameOf(a)} = ${setText(b)}. A later call for ${nameOf(a)} reuses it.`,
    lit: b.map(keyOf),
  }),
  concurrent_roots: ({ a, b }) => ({
    line: "roots",
    title: `The roots ${nameOf(a)} and ${nameOf(b)} are concurrent`,
    text: [a, b].some(isConstant)
      ? "A positive constant is concurrent with every root that is not dead."
      : "The oracle says so.",
    lit: [keyOf(a)],
    other: [keyOf(b)],
  }),
  two_tokens: ({ a }) => ({
    line: "twice",
    title: `Two tokens can be in ${rootName(a)}`,
    text: "The paper is about safe nets, where this never happens. Kong adds this loop, and is then exact on any net.",
    lit: [keyOf(a)],
  }),
  root_product: (step, { cause }) => ({
    line: cause === "two_tokens" ? "twice-product" : "product",
    title: "Pair all that lies below",
    text: `One token can go anywhere in ${setText(step.a)}, and the other anywhere in ${setText(step.b)}. ${newCells(step)}`,
    lit: step.a.map(keyOf),
    other: step.b.map(keyOf),
  }),
  zeros: (step, { complete }) => ({
    line: "rest",
    title: "All the 1s are written",
    text: complete
      ? "The oracle told all, so every empty cell of two places is a 0 (Theorem 4.1). To see why, start from the 0s among the roots, and let the axioms carry them down."
      : "The oracle left cells open, so an empty cell may be either. Start from the 0s that are known among the roots, and let the axioms carry them.",
    lit: rootNodes.map(keyOf),
  }),
  axioms: (step) => {
    const equation = lesson.equations[step.a];
    const used = [...step.axioms].sort();
    return {
      title: equation ? `The 0s of ${equation.text}` : "The 0s of dead nodes",
      text: `${used.length > 1 ? "Axioms" : "Axiom"} ${list(used.map(String))} ${used.length > 1 ? "give" : "gives"} ${count(step.filled, "new 0")}.`,
      lit: equation ? [...nodesOf(equation).map(keyOf), ...arcsOf(equation)] : [],
    };
  },
  end: (step, { open }) => ({
    title: open === 0 ? "Every cell of the net is decided" : `${count(open, "cell")} of the net left unknown`,
    text: `${open === 0 ? "" : "Nothing more follows from what the oracle told. "}The rows and columns of the places are the matrix of the net. A cell of another node may stay empty.`,
  }),
};

export const narrate = (step, context) => ({ lit: [], other: [], ...NARRATIONS[step.kind](step, context) });
