import { captionOf } from "./chapter-net.js";
import { parentsOf, rankOf } from "./configuration.js";
import { button, count, html } from "./dom.js";
import { netGame, witnessOf } from "./game.js";
import { showGraph } from "./graph.js";
import { figureOf, keyOf, lesson, nameOf } from "./lesson.js";
import { claimOf, placeCell, reasonFor } from "./reasons.js";

const MOST_ROWS_ASKED = 3;

/** The reason in the graph if the student has it at hand, and else one on the net itself. */
function cellReason(p, q, byGraph) {
  const run = placeCell(p, q) === "1" ? witnessOf(p, q)?.map((t) => netGame.transitions[t].name) : undefined;
  const proof = lesson.proofs[`${Math.max(p, q)},${Math.min(p, q)}`];
  const onNet = run
    ? run.length > 0
      ? `Fire ${run.join(" ")}.`
      : "The initial marking shows it."
    : proof
      ? `On the net, ${proof}.`
      : "";
  return `${claimOf(p, q)}. ${(byGraph && reasonFor(p, q)?.text) || onNet}`;
}

/** A cell that changes at a click, or takes the key 0 or 1 and moves on. */
function answerCell({ name }) {
  const set = (value) => {
    cell.textContent = value;
    cell.className = { 1: "one", 0: "zero" }[value] ?? "";
    cell.ariaLabel = `${name}: ${value}`;
  };
  const keydown = (event) => {
    if (event.key === "0" || event.key === "1") {
      event.preventDefault();
      set(event.key);
      (cell.parentElement.nextElementSibling ?? cell.closest("form")).querySelector(":scope > button").focus();
    }
  };
  const cell = button("", () => set(cell.textContent === "1" ? "0" : "1"), { keydown });
  set("?");
  return cell;
}

function rowQuestion(p) {
  const { places } = lesson;
  const byGraph = lesson.equations.length > 0 && lesson.residual.relation !== undefined;
  const solvesResidual = byGraph && lesson.residual.nodes.length > 0;

  function judge(desk, cells) {
    const empty = cells.filter((cell) => cell.textContent === "?");
    const wrong = [...places.keys()].filter((q) => !["?", placeCell(p, q)].includes(cells[q].textContent));
    cells.forEach((cell, q) => (cell.ariaInvalid = q === wrong[0] ? "true" : null));
    if (wrong.length > 0) {
      const more = wrong.length > 1 ? ` Then look for ${count(wrong.length - 1, "more wrong cell")}.` : "";
      desk.judge("wrong", cellReason(p, wrong[0], byGraph) + more);
    } else if (empty.length > 0) {
      desk.judge("open", `No mistake so far, and ${count(empty.length, "cell")} to fill.`);
    } else {
      desk.judge("right", `For example, ${cellReason(p, (p + 1) % places.length, byGraph)}`);
    }
  }

  function draw(desk) {
    const style = (key) => (key === keyOf(p) ? "lit chosen" : "");
    if (byGraph) {
      showGraph(desk.first, { style, whole: true });
    } else {
      desk.first.show(figureOf(lesson.net.figure), { caption: captionOf(lesson.net), style, whole: true });
    }
    if (solvesResidual) {
      const twice = lesson.residual.nodes.filter((node, r) => lesson.residual.twice[r] === "1").map(nameOf);
      desk.matrix.show({
        caption: "The residual relation",
        legend: twice.length > 0 ? `Can hold two tokens: ${twice.join(", ")}.` : "1 concurrent, 0 not.",
        names: lesson.residual.nodes.map(nameOf),
        symbol: (i, j) => lesson.residual.relation[i][j],
      });
    }
  }

  return {
    title: `Fill in the row of ${places[p].name}`,
    text: `Put 1 under each place that is concurrent with ${places[p].name}, and 0 under the others. Its own cell is 1 unless it is dead. Click a cell, or type.`,
    figures: solvesResidual ? ["first", "matrix"] : ["first"],
    solution: () => `${places.map(({ name }, q) => `${name}: ${placeCell(p, q)}`).join(", ")}.`,
    ask(desk) {
      draw(desk);
      const cells = places.map(answerCell);
      const columns = cells.map((cell, q) => html("span", {}, html("span", {}, places[q].name), cell));
      const submit = (event) => {
        event.preventDefault();
        judge(desk, cells);
      };
      const check = html("button", { type: "submit", class: "primary" }, "Check");
      return [html("form", { submit }, html("p", { class: "chips row" }, ...columns), check)];
    },
  };
}

/** Fill in a row of the matrix. The rows are decided ones, those deepest in the graph first, and all differ. */
export function rowQuestions() {
  const rowOf = (p) => lesson.places.map((place, q) => placeCell(p, q)).join("");
  const depth = (p) => (parentsOf(p).length > 0 ? (rankOf.get(p) ?? 0) : -1);
  const places = lesson.matrix ? [...lesson.places.keys()].sort((p, q) => depth(q) - depth(p)) : [];
  const rows = places.map(rowOf);
  const decided = places.filter((p, i) => !rows[i].includes(".") && rows.indexOf(rows[i]) === i);
  return decided.slice(0, MOST_ROWS_ASKED).map(rowQuestion);
}
