// Plays back a run of Kong's Matrix, Propagate and Axioms. AlgorithmRecording.java writes the steps.

import { rankOf } from "./configuration.js";
import { lesson } from "./lesson.js";

/** Knows which step fills each cell. Rows are numbered by the rank of their nodes. */
export class Playback {
  /** Each has its kind, its recorded values, the calls that are under way, and the cells it is first to fill. */
  steps = [];

  #cells = new Map();

  constructor(recorded) {
    let calls = [];
    for (const [kind, a, b] of [["oracle"], ...recorded, ["end"]]) {
      calls = kind === "live_node" ? [...calls, a] : calls;
      const step = { kind, a, b, calls, filled: 0, axioms: new Set() };
      calls = kind === "return" ? calls.slice(0, -1) : calls;
      if (kind === "live_node") {
        this.#write(step, a, a, "1");
      } else if (kind.endsWith("_product")) {
        a.forEach((v) => b.forEach((w) => this.#write(step, v, w, "1")));
      } else if (kind === "zeros" || kind === "axioms") {
        for (let i = 0; i < b.length; i += 3) {
          this.#write(step, b[i], b[i + 1], "0", b[i + 2]);
        }
      }
      this.steps.push(step);
    }
  }

  #write(step, v, w, symbol, axiom) {
    const cell = [v, w].map((node) => rankOf.get(node)).sort((i, j) => j - i);
    if (!this.#cells.has(String(cell))) {
      this.#cells.set(String(cell), { symbol, axiom, step: this.steps.length });
      step.filled++;
      step.first ??= cell;
      step.axioms.add(axiom);
    }
  }

  /** The symbol, the step and the axiom of a cell with j ≤ i, if the run fills it. */
  cell(i, j) {
    return this.#cells.get(`${i},${j}`);
  }

  /** How many cells of two places the run leaves empty. */
  open() {
    const ranks = lesson.places.map((place, p) => rankOf.get(p));
    return ranks.reduce((sum, i) => sum + ranks.filter((j) => j <= i && !this.cell(i, j)).length, 0);
  }
}
