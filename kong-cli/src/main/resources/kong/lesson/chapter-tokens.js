import { recalled, recalledList, remember } from "./address.js";
import {
  firstUnfolding,
  holdsIn,
  isBound,
  isConstant,
  netPart,
  parentsOf,
  pathKeys,
  pathText,
  rankOf,
  removedBy,
  residualPart,
  rootNodes,
  settle,
  valuedEquation,
} from "./configuration.js";
import { button, byId, count, html, list, refill, say } from "./dom.js";
import { netGame, residualGame } from "./game.js";
import { graphIsSmall, showGraph } from "./graph.js";
import { keyOf, lesson, nameOf } from "./lesson.js";
import { rootName } from "./narration.js";
import { Picture } from "./picture.js";
import { isInDoubt, isWellFormed } from "./verdicts.js";

const MOST_ITEMS = 24;

const LEMMAS = [
  [
    "Configurations",
    "A configuration c puts tokens on the nodes. It is well-defined when every equation holds, and is then a solution " +
      "of E (Lemma 3.1). Change the roots, or choose a part of an agglomeration to move a token there.",
  ],
  [
    "Tokens go forward",
    "The tokens of a node can be sent to any one of its successors. The configuration stays well-defined, and only " +
      "successors of that node change (Lemma 3.2). Choose where they go.",
  ],
  [
    "Tokens come from a root",
    "A node with a token lies under a root with a token (Lemma 3.2, backward). So all that lies only under dead roots " +
      "is dead. Choose a node to trace its token back.",
  ],
  [
    "Safe configurations",
    "If the nets are safe and the roots have a reachable marking, no node holds two tokens (Lemma A.1). Otherwise both " +
      "could be sent forward to one place. Try to get a 2.",
  ],
];

/** A shortest path from a node back to a root that passes the test, through nodes that may be crossed. */
function pathBack(node, isEnd, mayCross = () => true) {
  const paths = new Map([[node, [node]]]);
  for (const [top, path] of paths) {
    if (!removedBy.has(top) && isEnd(top)) {
      return path;
    }
    parentsOf(top)
      .filter((parent) => mayCross(parent) && !paths.has(parent))
      .forEach((parent) => paths.set(parent, [...path, parent]));
  }
  return null;
}

const valueText = (tokens, node) => `c(${nameOf(node)}) = ${tokens[node]}`;

/** Changes the configuration: each agglomeration on the way gives all its tokens to the path. */
function sendForward(tokens, node) {
  const path = pathBack(node, (root) => tokens[root] > 0n);
  if (!path || path.length === 1) {
    return {
      text: path
        ? `${nameOf(node)} is a root: choose a node below it.`
        : `No root above ${nameOf(node)} has a token to send.`,
    };
  }
  for (const child of [...path].reverse().filter((v) => removedBy.get(v)?.kind === "A")) {
    const { left, terms } = removedBy.get(child);
    terms.forEach((part) => (tokens[part] = part === child ? tokens[left] : 0n));
    settle(tokens);
  }
  return { path, text: `Along ${pathText(path)}, ${valueText(tokens, path.at(-1))} gives ${valueText(tokens, node)}.` };
}

function traceBack(tokens, node) {
  const marked = (v) => tokens[v] > 0n;
  const path = marked(node) && pathBack(node, marked, marked);
  if (!path || path.length === 1) {
    return { text: path ? `${nameOf(node)} is itself a root.` : `${nameOf(node)} has no token to trace.` };
  }
  return {
    path,
    text: `${valueText(tokens, node)} comes along ${pathText(path)}, from a root with ${valueText(tokens, path.at(-1))}.`,
  };
}

function judgeSafety(tokens) {
  const crowded = [...tokens.keys()].filter((node) => tokens[node] > 1n);
  const path = residualGame.pathTo(residualPart(tokens));
  const names = `More than one token lies in ${list(crowded.map(rootName))}`;
  if (crowded.length === 0) {
    return { text: "No node holds two tokens." };
  } else if (path && !lesson.refuted && !isInDoubt) {
    return {
      crowded,
      text: `${names}, and the configuration is reachable. So this net is not safe. The paper assumes that it is; Kong does not.`,
    };
  }
  const why =
    path === null
      ? "The lemma stands, for the roots are not reachable."
      : "The lemma is only about a right reduction and reachable roots.";
  return { crowded, text: `${names}. ${why}` };
}

/** Theorem 3.3: a configuration is reachable in both nets or in neither. */
function reachabilityOfRoots(tokens) {
  const path = residualGame.pathTo(residualPart(tokens));
  const [roots, places] = [residualGame.text(residualPart(tokens)), netGame.text(netPart(tokens))];
  if (path === undefined || lesson.refuted || isInDoubt) {
    return `The residual net has [${roots}], and the net [${places}].`;
  } else if (lesson.residual.nodes.length === 0) {
    return `No residual place is left, so every well-defined configuration is reachable, as [${places}] is (Theorem 3.3).`;
  }
  return path
    ? `[${roots}] is reachable in the residual net, and so is [${places}] in the net (Theorem 3.3).`
    : `[${roots}] is not reachable in the residual net, and neither is [${places}] in the net (Theorem 3.3).`;
}

/** A well-defined configuration that the reader changes, and the lemmas on it. */
export function tokensChapter() {
  const graph = new Picture(byId("tokens-graph"), (key) => choose(lesson.nodes.findIndex((node) => node.key === key)));
  if (!isWellFormed || !lesson.graphIsWhole || lesson.nodes.length === 0) {
    byId("tokens-controls").hidden = true;
    say("lemma", "No configuration to show");
    const reason = lesson.graphIsWhole ? "The graph has no node." : "The graph is too large to draw.";
    say("lemma-text", isWellFormed ? reason : "The lemmas on configurations need a well-formed graph.");
    return { length: () => 1, label: () => "", show: () => showGraph(graph, {}) };
  }

  const reachable = [...residualGame.explore().found.values()].slice(0, 64).map(({ marking }) => marking);
  const fullness = reachable.map((marking) => firstUnfolding(marking).filter((held) => held > 0n).length);
  let turn = fullness.indexOf(Math.max(...fullness));
  let tokens = firstUnfolding(reachable[turn]);
  let chosen = [...rankOf.keys()].findLast((node) => pathBack(node, (root) => tokens[root] > 0n)) ?? 0;
  let step = 0;

  function choose(node) {
    if (node >= 0) {
      chosen = node;
      const donor = removedBy.get(node)?.terms.find((part) => part !== node && tokens[part] > 0n);
      if (step !== 2 && removedBy.get(node)?.kind === "A" && donor !== undefined) {
        tokens[donor]--;
        tokens[node]++;
      }
      show(step);
    }
  }

  function stepper(root) {
    const change = (sign, by, possible) => {
      const click = () => {
        tokens[root] += possible ? by : 0n;
        show(step);
      };
      return button(sign, click, {
        "aria-label": `One token ${by > 0n ? "more" : "less"} in ${nameOf(root)}`,
        "aria-disabled": !possible,
      });
    };
    const roomy = !isBound(root) || tokens[root] < BigInt(lesson.nodes[root].constant);
    const value = html("span", {}, `${nameOf(root)}: ${tokens[root]}`);
    return html("span", { class: "stepper" }, change("−", -1n, tokens[root] > 0n), value, change("+", 1n, roomy));
  }

  function show(index) {
    step = index;
    settle(tokens);
    const {
      path = [],
      crowded = [],
      text,
    } = [() => ({ text: "" }), sendForward, traceBack, judgeSafety][step](tokens, chosen);
    const near = (node) => graphIsSmall || lesson.nodes[node].part === lesson.nodes[chosen].part;
    const lit = new Set([...pathKeys(path), ...crowded.map(keyOf)]);
    const held = new Map(tokens.map((number, node) => [keyOf(node), number]));
    showGraph(graph, {
      style: (key) =>
        `${lit.has(key) ? "lit" : ""} ${key === keyOf(chosen) ? "chosen" : ""} ${held.has(key) ? "choosable" : ""}`,
      badge: (shape) => (held.get(shape.key) > 0n ? held.get(shape.key) : undefined),
      focus: (path.length > 0 ? path : [chosen, ...parentsOf(chosen)]).map(keyOf),
    });
    say("lemma", LEMMAS[step][0]);
    say("lemma-text", LEMMAS[step][1]);
    say("lemma-finding", text);
    say("lemma-reach", reachabilityOfRoots(tokens));
    const free = rootNodes.filter((root) => near(root) && (!isConstant(root) || isBound(root)));
    refill("root-tokens", free.length > 0 ? free.slice(0, MOST_ITEMS).map(stepper) : ["The roots are constants."]);
    const equations = lesson.equations.filter(({ left }) => near(left)).slice(0, MOST_ITEMS);
    refill(
      "tokens-equations",
      equations.map((equation) => valuedEquation(tokens, equation)),
    );
    byId("token-node").value = chosen;
    remember({ node: chosen, c: graphIsSmall ? tokens : undefined });
  }

  function restore() {
    const counts = recalledList("c")
      .filter((digits) => /^\d+$/.test(digits))
      .map(BigInt);
    const keepsConstant = (held, node) =>
      !isConstant(node) ||
      held === BigInt(lesson.nodes[node].constant) ||
      (isBound(node) && held < BigInt(lesson.nodes[node].constant));
    if (
      counts.length === tokens.length &&
      counts.every(keepsConstant) &&
      lesson.equations.every((sum) => holdsIn(counts, sum))
    ) {
      tokens = counts;
    }
    chosen = rankOf.has(Number(recalled("node"))) ? Number(recalled("node")) : chosen;
  }

  rankOf.forEach((rank, value) => byId("token-node").append(html("option", { value }, nameOf(value))));
  byId("token-node").addEventListener("change", (event) => choose(Number(event.target.value)));
  byId("next-roots").hidden = reachable.length === 1;
  byId("next-roots").addEventListener("click", () => {
    tokens = firstUnfolding(reachable[++turn % reachable.length]);
    show(step);
  });
  const label = (i) => (i === 0 ? count(lesson.nodes.length, "node") : `Lemma ${i} of ${LEMMAS.length - 1}`);
  return { length: () => LEMMAS.length, label, show, restore };
}
