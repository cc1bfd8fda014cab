// How the reduction fares under each condition. What is undecided never looks like what holds.

import { html } from "./dom.js";
import { lesson } from "./lesson.js";

export const A_CONDITIONS = ["A1", "A2", "A3"];

const VERDICTS = { yes: ["holds", "✓ Holds"], no: ["fails", "✗ Fails"], unknown: ["undecided", "? Undecided"] };

export const checkNamed = (name) => lesson.checks.find((check) => check.name === name);

export const isWellFormed = lesson.checks.slice(0, 6).every((check) => check.holds === "yes");

/** Whether the equations come from a file, and could be neither verified nor refuted. */
export const isInDoubt = lesson.fromFile && !lesson.refuted && lesson.checks.some((check) => check.holds !== "yes");

export function verdictOf({ holds, finding }) {
  const [style, words] = VERDICTS[holds];
  return html("p", { class: style }, `${words}: ${finding}`);
}

/** The address at which a condition is seen best. A counterexample plays there. */
export function addressOfCheck(check) {
  const step = A_CONDITIONS.indexOf(check.name) + 1;
  return step > 0
    ? `#equivalence.${step}${check.counterexample ? "&play=1" : ""}`
    : `#check.${lesson.checks.indexOf(check)}`;
}

export const firstFailure = lesson.checks.filter((check) => check.holds === "no").map(addressOfCheck)[0];
