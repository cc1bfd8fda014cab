// The firing rule. Markings are arrays of BigInt, so that no count is ever rounded.

import { lesson } from "./lesson.js";

/** Markings times the size of the net. More work tells more markings reachable, after a longer wait. */
const MOST_EXPLORING = 400_000;

const LONGEST_MARKING = 44;

const exact = (arcs) => arcs.map(([place, weight]) => [place, BigInt(weight)]);

/** The token game of one net. */
export class Game {
  #placeByKey;
  #playable;
  #explored;

  constructor(net) {
    this.places = net.places;
    this.transitions = net.transitions.map((t) => ({ ...t, pre: exact(t.pre), post: exact(t.post) }));
    this.#placeByKey = new Map(net.places.map((place, index) => [place.key, index]));
    this.#playable = net.playable;
  }

  isEnabled(marking, t) {
    return this.transitions[t]?.pre.every(([place, weight]) => marking[place] >= weight) ?? false;
  }

  enabled(marking) {
    return [...this.transitions.keys()].filter((t) => this.isEnabled(marking, t));
  }

  /** Fires in place; with a sign of -1n, takes the firing back. */
  fire(marking, t, sign = 1n) {
    this.transitions[t].pre.forEach(([place, weight]) => (marking[place] -= sign * weight));
    this.transitions[t].post.forEach(([place, weight]) => (marking[place] += sign * weight));
    return marking;
  }

  after(sequence) {
    const initial = this.places.map((place) => BigInt(place.tokens));
    return sequence.reduce((marking, t) => this.fire(marking, t), initial);
  }

  /** For Picture.show. */
  tokensIn(marking) {
    return (shape) => marking[this.#placeByKey.get(shape.key)] ?? shape.tokens;
  }

  /** The keys of a transition and of its places. */
  keysAround(t) {
    const { key, pre, post } = this.transitions[t];
    return [key, ...[...pre, ...post].map(([place]) => this.places[place].key)];
  }

  /** The marked places, as in "p q*2". If they are too many, those that pass the test come first. */
  text(marking, isTelling = () => true) {
    const word = (p) => (marking[p] > 1n ? `${this.places[p].name}*${marking[p]}` : this.places[p].name);
    const marked = [...marking.keys()].filter((p) => marking[p] > 0n);
    if (marked.map(word).join(" ").length <= LONGEST_MARKING) {
      return marked.map(word).join(" ") || "no token";
    }
    let length = 0;
    const words = marked.sort((p, q) => isTelling(q) - isTelling(p)).map(word);
    const shown = words.filter((next, i) => (length += next.length + 1) <= LONGEST_MARKING || i === 0);
    return shown.join(" ") + (shown.length < words.length ? " …" : "");
  }

  /** The nearest reachable markings by their digits, each with its last firing, and whether that is all. */
  explore() {
    if (!this.#explored) {
      const most = MOST_EXPLORING / (20 + this.places.length + this.transitions.length);
      const found = new Map([[String(this.after([])), { marking: this.after([]) }]]);
      for (const from of found.values()) {
        for (const t of found.size > most ? [] : this.enabled(from.marking)) {
          const marking = found.size > most ? from.marking : this.fire([...from.marking], t);
          found.set(String(marking), found.get(String(marking)) ?? { marking, from, t });
        }
      }
      this.#explored = { found, complete: this.#playable && found.size <= most };
    }
    return this.#explored;
  }

  /** The names of the fewest firings that reach a marking: null if none do, undefined if that is unknown. */
  pathTo(marking) {
    const { found, complete } = this.explore();
    if (!found.has(String(marking))) {
      return complete ? null : undefined;
    }
    const path = [];
    for (let at = found.get(String(marking)); at.from; at = at.from) {
      path.push(this.transitions[at.t].name);
    }
    return path.reverse();
  }
}

export const netGame = new Game(lesson);

export const residualGame = new Game(lesson.residual);

export const { transitions } = netGame;

export const keysAround = (t) => netGame.keysAround(t);

const lacks = (marking, need) => [...need].some(([place, tokens]) => marking[place] < tokens);

/** Drops the firings that the two places do not wait for, going back from the end. */
function needed(sequence, p, q) {
  const marking = netGame.after(sequence);
  const need = new Map([p, q].map((place) => [place, 1n]));
  const kept = [];
  for (const t of [...sequence].reverse()) {
    netGame.fire(marking, t, -1n);
    if (lacks(marking, need)) {
      kept.push(t);
      for (const [place, weight] of transitions[t].post) {
        const left = (need.get(place) ?? 0n) - weight;
        need.set(place, left > 0n ? left : 0n);
      }
      transitions[t].pre.forEach(([place, weight]) => need.set(place, (need.get(place) ?? 0n) + weight));
    }
  }
  return kept.reverse();
}

/** The shortest way to mark both places that the stored runs show, or null. */
export function witnessOf(p, q) {
  const start = netGame.after([]);
  let best = null;
  for (const run of [[], ...lesson.runs]) {
    const marking = [...start];
    const limit = Math.min(run.length, best ? best.length - 1 : Infinity);
    let length = 0;
    while (length < limit && !(marking[p] > 0n && marking[q] > 0n)) {
      netGame.fire(marking, run[length++]);
    }
    if (marking[p] > 0n && marking[q] > 0n) {
      best = needed(run.slice(0, length), p, q);
    }
  }
  return best;
}
