// Judges an equation by what it means, so that any right one passes, however it is written.

import { list } from "./dom.js";
import { Game } from "./game.js";

/** The operators, numbers and names of a text. A known name may hold blanks and signs. */
function scanEquation(text, known) {
  const longestFirst = known.filter((name) => !/^\d*$/.test(name)).sort((a, b) => b.length - a.length);
  const words = [];
  for (let rest = text.trim(); rest !== "";) {
    const name = longestFirst.find((word) => rest.startsWith(word) && /^\s*($|[+=<≤])/.test(rest.slice(word.length)));
    const [whole, sign, braced, bare] = name ? [name] : /^(?:(<=|[=+≤<])|\{([^}]*)\}|([^\s+=<≤]+))/.exec(rest);
    const isNumber = /^\d+$/.test(bare ?? "");
    words.push(sign ? { sign } : isNumber ? { number: BigInt(bare) } : { name: name ?? braced ?? bare });
    rest = rest.slice(whole.length).trimStart();
  }
  return words;
}

/** The two sums and whether the first is at most the second, or null if that is not the shape. */
function parseEquation(text, known) {
  const words = scanEquation(text, known);
  const shape = words.map(({ sign = "x" }) => sign.replace("<=", "≤")).join("");
  if (!/^x(\+x)*[=≤]x(\+x)*$/.test(shape)) {
    return null;
  }
  const middle = shape.search(/[=≤]/);
  const sides = [words.slice(0, middle), words.slice(middle + 1)].map((side) => ({
    names: side.flatMap(({ name }) => name ?? []),
    constant: side.reduce((sum, { number = 0n }) => sum + number, 0n),
  }));
  return { sides, atMost: shape[middle] === "≤" };
}

const isAlone = (side, test) => side.names.length === 1 && side.constant === 0n && test(side.names[0]);

function judgeAgglomeration({ sides, atMost }, data, old) {
  const sum = sides[sides.findIndex((side) => isAlone(side, (name) => !old.has(name))) === 0 ? 1 : 0];
  const parts = data.before.places.filter(({ key }) => data.terms.includes(key)).map(({ name }) => name);
  const extra = sum.names.filter((name) => !parts.includes(name));
  if (atMost || !sides.some((side) => isAlone(side, (name) => !old.has(name)))) {
    return ["wrong", "An agglomeration makes a new place. Its name stands alone on one side of an =."];
  } else if (extra.length > 0) {
    return ["wrong", `${extra[0]} is not one of the places that go, so its tokens are not in the new one.`];
  } else if (sum.constant > 0n) {
    return ["wrong", "The new place holds the tokens of its parts and no others, so there is no constant (T2)."];
  } else if (sum.names.length < parts.length) {
    return [
      "wrong",
      `${list(parts.filter((name) => !sum.names.includes(name)))} went too, and those tokens would be lost.`,
    ];
  }
  return ["right", data.justification];
}

/** Tests removed = sum on the reachable markings, or else proves that every firing keeps it. */
function judgeSum(removed, sum, data, old) {
  const game = new Game(data.before);
  const terms = sum.names.map((name) => old.get(name));
  const right = (marking) => terms.reduce((total, p) => total + marking[p], sum.constant);
  const keys = terms.map((p) => game.places[p].key);
  if (
    data.kind === "redundancy" &&
    String(keys.sort()) === String([...data.terms].sort()) &&
    sum.constant === BigInt(data.constant)
  ) {
    return ["right", data.justification];
  }
  const { found, complete } = game.explore();
  const { marking } = [...found.values()].find((at) => at.marking[removed] !== right(at.marking)) ?? {};
  if (marking) {
    const path = game.pathTo(marking);
    const when = path.length === 0 ? "At the start" : `After ${path.join(" ")}`;
    const values = `${game.places[removed].name} is ${marking[removed]} and the other side is ${right(marking)}`;
    return ["wrong", `${when} the marking is [${game.text(marking)}], where ${values}. That breaks A1.`];
  }
  const isKeptBy = (t) => {
    const next = game.fire(game.after([]), t);
    return next[removed] === right(next);
  };
  return complete || [...game.transitions.keys()].every(isKeptBy)
    ? ["right", `It holds in every reachable marking. Kong wrote ${data.text}, and yours is as good.`]
    : [
        "open",
        "It holds in the markings that this page explored, but there are too many to be sure. Try a simpler one.",
      ];
}

function judgeRedundancy({ sides, atMost }, data, old) {
  const removed = data.before.places.findIndex(({ key }) => key === data.left);
  const { name } = data.before.places[removed];
  const stranger = sides.flatMap((side) => side.names).find((term) => !old.has(term));
  const alone = sides.findIndex((side) => isAlone(side, (term) => term === name));
  const sum = sides[1 - alone];
  if (stranger !== undefined) {
    return ["wrong", `The net has no place ${stranger}, and this rule makes no new one.`];
  } else if (alone < 0 || sum.names.includes(name)) {
    return ["wrong", `${name} is the place that goes. It stands alone on one side, and the other says what it holds.`];
  } else if (!atMost) {
    const [mark, reason] = judgeSum(removed, sum, data, old);
    const advice = mark === "right" && alone === 1 ? ` In a file, ${name} goes on the left.` : "";
    const free = mark === "wrong" && data.kind === "at_most" ? " A bound is written with <=." : "";
    return [mark, reason + advice + free];
  } else if (data.kind !== "at_most") {
    return ["wrong", `A bound would let ${name} hold any count up to it, whatever the other places hold. Use =.`];
  }
  return alone === 0 && sum.names.length === 0 && sum.constant === BigInt(data.constant)
    ? ["right", data.justification]
    : ["wrong", `The bound must be a number: the most that ${name} ever holds.`];
}

/** Gives a mark, which is right, wrong or open, and its reason. The text may start with a tag. */
export function judgeEquation(text, data) {
  const [, tag, rest] = /^(?:\s*#?\s*([RA])\s*(?:\|-|⊢))?(.*)$/s.exec(text);
  const old = new Map(data.before.places.map(({ name }, p) => [name, p]));
  const equation = parseEquation(rest, [...old.keys()]);
  const merges = data.kind === "agglomeration";
  const repeated = equation?.sides.flatMap(({ names }) => names.filter((name, i) => names.indexOf(name) < i))[0];
  if (!equation) {
    return ["open", "Write two sums of names and numbers with = between them, such as x = y + 1."];
  } else if (tag && (tag === "A") !== merges) {
    return ["wrong", "The tag A is for a new place that replaces others, and R for a place that goes."];
  } else if (repeated !== undefined) {
    return ["wrong", `${repeated} is counted twice, and an arc of the graph has no weight (T4).`];
  }
  return (merges ? judgeAgglomeration : judgeRedundancy)(equation, data, old);
}
