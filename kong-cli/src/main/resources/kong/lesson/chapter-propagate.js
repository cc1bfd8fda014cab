import { captionOf } from "./chapter-net.js";
import { byId, count, list, say } from "./dom.js";
import { showGraph } from "./graph.js";
import { Grid } from "./grid.js";
import { arcsOf, figureOf, keyOf, lesson, nameOf, nodesOf } from "./lesson.js";
import { Picture } from "./picture.js";
import { Propagation } from "./propagation.js";

const DOUBT = "This reduction fails its checks, so some of these cells are wrong.";

function describeEquation({ kind, equation, twice, axioms }) {
  const [left, terms] = [nameOf(equation.left), equation.terms.map(nameOf)];
  if (kind === "again") {
    return [
      `Back to ${equation.text}`,
      "The axioms work in both directions: with what is known now, they give more 0s.",
    ];
  } else if (equation.kind === "A") {
    const each = `A token in ${left} may be in ${list(terms, "or")}, so each takes over the row of ${left}.`;
    const apart = axioms.has(4) ? ` But ${left} never holds two tokens, so they are never marked together.` : "";
    return [
      `Split ${equation.text}`,
      each + (twice ? ` And ${left} can hold two tokens, so they can be marked together.` : apart),
    ];
  } else if (equation.terms.every((node) => lesson.nodes[node].constant !== undefined)) {
    return [`Restore ${equation.text}`, `${left} takes over the row of its constant.`];
  }
  const rule =
    terms.length === 1
      ? `${left} is marked exactly when ${terms[0]} is, so it takes over that row.`
      : `${left} is marked exactly when ${list(terms, "or")} is: it gets a 1 where one of them has a 1, and a 0 where all have a 0.`;
  return [`Restore ${equation.text}`, rule];
}

function describeStep(step) {
  if (step.kind === "oracle") {
    return step.rows === 0
      ? [
          "Nothing is left to solve",
          "The residual net has no place. Every root is a constant, and the equations say it all.",
        ]
      : [
          "Solve the residual net",
          "This is the only part that looks at how a net behaves, and any tool may do it: the paper calls it the oracle. " +
            "From here on no transition is fired. The equations are undone one by one, from the roots down.",
        ];
  } else if (step.kind === "roots") {
    return [
      "Complete the roots",
      "A root with a 1 in its row is not dead. A positive constant always has its tokens, so it is concurrent with every " +
        "root that is not dead. The constant 0 is dead.",
    ];
  }
  return describeEquation(step);
}

/** From the residual relation to the matrix of all nodes. The reader may withhold residual cells. */
export function propagateChapter(goTo) {
  const picture = new Picture(byId("propagate-picture"));
  const residual = figureOf(lesson.residual.figure);
  const showResidual = () => picture.show(residual, { caption: captionOf(lesson.residual) });
  if (lesson.noPropagation) {
    ["propagate-matrix", "axioms", "hiding"].forEach((id) => (byId(id).hidden = true));
    say("move", "No propagation to show");
    say("move-text", lesson.noPropagation);
    return { section: "propagate", length: () => 1, label: () => "", show: showResidual };
  }

  const places = lesson.residual.nodes.length;
  const toggled = new Set();
  let allHidden = false;
  const isHidden = (i, j) => i < places && allHidden !== toggled.has(`${i},${j}`);
  let propagation = new Propagation(isHidden);
  let current = 0;
  let cursor;

  function recompute() {
    const atEnd = current > 0 && current === propagation.steps.length - 1;
    propagation = new Propagation(isHidden);
    goTo(atEnd ? Infinity : current);
  }

  const grid = new Grid(byId("propagate-matrix"), (i, j) => {
    if (i < places) {
      if (!toggled.delete(`${i},${j}`)) {
        toggled.add(`${i},${j}`);
      }
      cursor = [i, j];
      recompute();
    }
  });
  for (const [id, hide] of Object.entries({ "hide-all": true, "show-all": false })) {
    byId(id).addEventListener("click", () => {
      allHidden = hide;
      toggled.clear();
      recompute();
    });
  }
  byId("hiding").hidden = places === 0;

  function showMatrix(step, index) {
    const isFresh = (i, j) => index > 0 && propagation.origin(i, j).step === index;
    const subjects = new Set(step.equation ? nodesOf(step.equation).map((node) => propagation.rank.get(node)) : []);
    grid.show({
      caption: index === 0 ? "The residual relation" : "The matrix of all nodes",
      legend:
        index === 0
          ? "1 concurrent, 0 not, • unknown. Diagonal: 0 is dead."
          : "Framed: new. A small number names the axiom.",
      names: propagation.nodes.slice(0, index === 0 ? places : undefined).map(nameOf),
      symbol: (i, j) => (i < step.rows ? propagation.symbol(i, j, index) : ""),
      style: (i, j) => `${isFresh(i, j) ? "fresh" : ""} ${isHidden(i, j) ? "withheld" : ""}`,
      note: (i, j) => (isFresh(i, j) && propagation.origin(i, j).axiom) || undefined,
      marked: (i, scope) => scope === "row" && subjects.has(i),
      cursor: cursor ?? (step.kind === "down" ? [step.rows - 1, step.rows - 1] : step.first),
    });
    cursor = undefined;
  }

  function show(index) {
    current = index;
    const step = propagation.steps[index];
    const nodes = step.equation ? nodesOf(step.equation) : propagation.nodes.slice(0, propagation.roots);
    if (index === 0) {
      showResidual();
    } else {
      const lit = new Set([...nodes.map(keyOf), ...(step.equation ? arcsOf(step.equation) : [])]);
      const reached = new Set(propagation.nodes.slice(0, step.rows).map(keyOf));
      const style = (key, item) => (lit.has(key) ? "lit" : reached.has(item.to ?? key) ? "" : "dim");
      showGraph(picture, { style, focus: step.equation ? nodes.map(keyOf) : [] });
    }
    showMatrix(step, index);
    const [title, text] = describeStep(step);
    say("move", title);
    say("move-text", text);
    byId("axioms")
      .querySelectorAll("li")
      .forEach((item, i) => item.classList.toggle("used", step.axioms.has(i + 1)));
    const open = propagation.open();
    const ending =
      open === 0 ? "Every cell is decided." : `That is all that follows: ${count(open, "cell")} left unknown.`;
    say("propagate-notice", lesson.refuted ? DOUBT : index === propagation.steps.length - 1 ? ending : "");
    const hidden = allHidden ? (places * (places + 1)) / 2 - toggled.size : toggled.size;
    say("hidden-count", `${count(hidden, "cell")} hidden`);
  }

  return {
    section: "propagate",
    length: () => propagation.steps.length,
    label: (i) => (i === 0 ? "Residual net" : `Step ${i} of ${propagation.steps.length - 1}`),
    show,
  };
}
