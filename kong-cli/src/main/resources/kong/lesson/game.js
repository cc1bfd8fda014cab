// The firing rule. Markings are arrays of BigInt, so that no count is ever rounded.

import { lesson } from "./lesson.js";

const exact = (arcs) => arcs.map(([place, weight]) => [place, BigInt(weight)]);

export const transitions = lesson.transitions.map((t) => ({ ...t, pre: exact(t.pre), post: exact(t.post) }));

const initialMarking = () => lesson.places.map((place) => BigInt(place.tokens));

export const isEnabled = (marking, t) => transitions[t].pre.every(([place, weight]) => marking[place] >= weight);

/** Fires in place; with a sign of -1n, takes the firing back. */
function fire(marking, t, sign = 1n) {
  transitions[t].pre.forEach(([place, weight]) => (marking[place] -= sign * weight));
  transitions[t].post.forEach(([place, weight]) => (marking[place] += sign * weight));
}

export function markingAfter(sequence) {
  const marking = initialMarking();
  sequence.forEach((t) => fire(marking, t));
  return marking;
}

const placeByKey = new Map(lesson.places.map((place, index) => [place.key, index]));

/** For Picture.show. */
export const tokensIn = (marking) => (shape) => marking[placeByKey.get(shape.key)] ?? shape.tokens;

/** The keys of a transition and of its places. */
export const keysAround = (t) => [
  transitions[t].key,
  ...[...transitions[t].pre, ...transitions[t].post].map(([place]) => lesson.places[place].key),
];

/** Drops the firings that the two places do not wait for, going back from the end. */
function needed(sequence, p, q) {
  const marking = markingAfter(sequence);
  const need = new Map([p, q].map((place) => [place, 1n]));
  const kept = [];
  for (const t of [...sequence].reverse()) {
    fire(marking, t, -1n);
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

const lacks = (marking, need) => [...need].some(([place, tokens]) => marking[place] < tokens);

/** The shortest way to mark both places that the stored runs show, or null. */
export function witnessOf(p, q) {
  const start = initialMarking();
  let best = null;
  for (const run of [[], ...lesson.runs]) {
    const marking = [...start];
    const limit = Math.min(run.length, best ? best.length - 1 : Infinity);
    let length = 0;
    while (length < limit && !(marking[p] > 0n && marking[q] > 0n)) {
      fire(marking, run[length++]);
    }
    if (marking[p] > 0n && marking[q] > 0n) {
      best = needed(run.slice(0, length), p, q);
    }
  }
  return best;
}
