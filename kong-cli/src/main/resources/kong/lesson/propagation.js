// The paper's propagation, an equation at a time, keeping the step and the axiom behind each cell.
// It runs here because the reader may hide any set of cells. With none hidden it gives Kong's matrix.

import { above, below, lesson, nodesOf } from "./lesson.js";

/** The nodes with parents before children, and the equations in the order that reaches them. */
function descent() {
  const nodes = [...lesson.residual.nodes, ...lesson.nodes.keys()].filter(
    (node, i) => i < lesson.residual.nodes.length || lesson.nodes[node].constant !== undefined,
  );
  const roots = nodes.length;
  const reached = new Set(nodes);
  const equations = [];
  for (let waiting = [...lesson.equations].reverse(), before = Infinity; waiting.length < before;) {
    before = waiting.length;
    waiting = waiting.filter((equation) => {
      const ready = above(equation).every((node) => reached.has(node));
      if (ready) {
        equations.push(equation);
        nodes.push(...below(equation));
        below(equation).forEach((node) => reached.add(node));
      }
      return !ready;
    });
  }
  return { nodes, roots, equations };
}

const SYMBOLS = [".", "1", "0"];

/** Rows are numbered by rank: residual places, then constants, then the nodes as they are reached. */
export class Propagation {
  /** Each has a kind, the rows there are after it, the axioms it used and the cells it filled. */
  steps = [];

  #values;
  #when;
  #axiom;
  #rows = 0;
  #step = null;

  /** By rank: whether a node is known to hold two tokens at times, or known never to. */
  #twice = [];
  #single = [];

  /** isHidden(i, j) withholds a cell of the residual relation. */
  constructor(isHidden) {
    const { nodes, roots, equations } = descent();
    this.nodes = nodes;
    this.roots = roots;
    this.rank = new Map(nodes.map((node, rank) => [node, rank]));
    const cells = (nodes.length * (nodes.length + 1)) / 2;
    this.#values = new Uint8Array(cells);
    this.#when = new Uint32Array(cells);
    this.#axiom = new Uint8Array(cells);

    this.#take({ kind: "oracle" }, lesson.residual.nodes.length, () => this.#ask(isHidden));
    this.#take({ kind: "roots" }, roots, () => this.#completeRoots());
    for (const equation of equations) {
      this.#take({ kind: "down", equation }, this.#rows + below(equation).length, () => this.#descend(equation));
    }
    for (let before = 0; before < this.steps.length && this.open() > 0;) {
      before = this.steps.length;
      for (const equation of equations) {
        this.#take({ kind: "again", equation }, this.#rows, () => this.#exclude(equation));
      }
    }
  }

  #index(i, j) {
    return i < j ? (j * (j + 1)) / 2 + i : (i * (i + 1)) / 2 + j;
  }

  /** "1", "0" or ".", once this step is done. */
  symbol(i, j, step = Infinity) {
    return this.#when[this.#index(i, j)] <= step ? SYMBOLS[this.#values[this.#index(i, j)]] : ".";
  }

  /** The number of the step that filled a cell, and the axiom it used, or 0. */
  origin(i, j) {
    const index = this.#index(i, j);
    return { step: this.#values[index] === 0 ? -1 : this.#when[index], axiom: this.#axiom[index] };
  }

  open() {
    return this.#values.length - this.steps.reduce((sum, step) => sum + step.filled, 0);
  }

  /** Does the work, and keeps it as a step if it changed anything. */
  #take(step, rows, work) {
    const grows = rows > this.#rows;
    this.#step = { ...step, rows, axioms: new Set(), filled: 0 };
    this.#rows = rows;
    work();
    if (grows || this.#step.filled > 0 || this.steps.length === 0) {
      this.steps.push(this.#step);
    }
  }

  #is(symbol, i, j) {
    return SYMBOLS[this.#values[this.#index(i, j)]] === symbol;
  }

  #set(symbol, i, j, axiom = 0) {
    const index = this.#index(i, j);
    if (this.#values[index] === 0 && symbol !== ".") {
      this.#values[index] = SYMBOLS.indexOf(symbol);
      this.#when[index] = this.steps.length;
      this.#axiom[index] = axiom;
      this.#step.axioms.add(axiom);
      this.#step.filled++;
      this.#step.first ??= [Math.max(i, j), Math.min(i, j)];
    }
  }

  #ask(isHidden) {
    lesson.residual.relation.forEach((row, i) => {
      [...row].forEach((symbol, j) => this.#set(isHidden(i, j) ? "." : symbol, i, j));
      this.#twice[i] = lesson.residual.twice[i] === "1";
      this.#single[i] = lesson.residual.twice[i] === "0";
    });
  }

  /** A 1 in a row shows a token. A positive constant is always marked, and 0 never. */
  #completeRoots() {
    for (let i = 0; i < this.roots; i++) {
      const { constant } = lesson.nodes[this.nodes[i]];
      if (constant !== undefined) {
        this.#set(constant === "0" ? "0" : "1", i, i);
        this.#twice[i] = Number(constant) > 1;
        this.#single[i] = !this.#twice[i];
      }
      for (let j = 0; j < this.roots; j++) {
        this.#set(this.#is("1", i, j) ? "1" : ".", i, i);
      }
    }
    for (let i = 0; i < this.roots; i++) {
      this.#bury(i);
      for (let j = 0; j < i && i >= lesson.residual.nodes.length; j++) {
        this.#set(this.#is("1", i, i) && this.#is("1", j, j) ? "1" : ".", i, j);
      }
    }
  }

  #descend(equation) {
    const [parents, children] = [above, below].map((side) => side(equation).map((node) => this.rank.get(node)));
    const pairs = (test) => parents.some((a) => parents.some((b) => a < b && test(a, b)));
    const twice = parents.some((a) => this.#twice[a]) || pairs((a, b) => this.#is("1", a, b));
    for (const child of children) {
      for (let other = 0; other < children[0]; other++) {
        this.#set(parents.some((parent) => this.#is("1", parent, other)) ? "1" : ".", child, other);
      }
      this.#set(parents.some((parent) => this.#is("1", parent, parent)) ? "1" : ".", child, child);
      children.forEach((sibling) => this.#set(twice ? "1" : ".", child, sibling));
      this.#twice[child] = twice;
      this.#single[child] = parents.every((a) => this.#single[a]) && !pairs((a, b) => !this.#is("0", a, b));
    }
    this.#step.twice = twice;
    this.#exclude(equation);
  }

  /** Axiom 1. */
  #bury(node) {
    for (let other = 0; other < this.#rows && this.#is("0", node, node); other++) {
      this.#set("0", node, other, 1);
    }
  }

  /** The six axioms on one equation, v = the sum of the terms. */
  #exclude(equation) {
    const [v, ...terms] = nodesOf(equation).map((node) => this.rank.get(node));
    if (terms.every((w) => this.#is("0", w, w))) {
      this.#set("0", v, v, 2);
    }
    if (this.#is("0", v, v)) {
      terms.forEach((w) => this.#set("0", w, w, 3));
    }
    [v, ...terms].forEach((node) => this.#bury(node));
    if (lesson.safe || this.#single[v]) {
      terms.forEach((a) => terms.forEach((b) => this.#set(a < b ? "0" : ".", a, b, 4)));
    }
    for (let other = 0; other < this.#rows; other++) {
      if (this.#is("0", v, other)) {
        terms.forEach((w) => this.#set("0", w, other, 6));
      } else if (terms.every((w) => this.#is("0", w, other))) {
        this.#set("0", v, other, 5);
      }
    }
  }
}
