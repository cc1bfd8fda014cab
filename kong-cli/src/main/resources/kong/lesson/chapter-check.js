import { byId, count, html, list, reveal, say } from "./dom.js";
import { showGraph } from "./graph.js";
import { arcsOf, keyOf, lesson } from "./lesson.js";
import { Picture } from "./picture.js";
import { A_CONDITIONS, addressOfCheck, isWellFormed, verdictOf } from "./verdicts.js";

function overallVerdict() {
  const [failed, open] = ["no", "unknown"].map((holds) =>
    lesson.checks.filter((check) => check.holds === holds).map((check) => check.name),
  );
  if (failed.length > 0) {
    return ["fails", `The reduction fails ${count(failed.length, "check")}: ${list(failed)}`];
  }
  return open.length > 0
    ? ["undecided", `The graph is well formed, but ${list(open)} ${open.length > 1 ? "are" : "is"} undecided`]
    : ["holds", "The graph is well formed, and the nets are E-equivalent"];
}

function checkItem(check, choose) {
  const words = check.counterexample ? "Play the counterexample" : "See it on both nets";
  const link = html("a", { href: addressOfCheck(check), click: (event) => event.stopPropagation() }, words);
  return html(
    "li",
    { click: choose },
    html("p", {}, html("b", {}, `${check.name}. `), check.statement),
    verdictOf(check),
    isWellFormed && A_CONDITIONS.includes(check.name) ? link : "",
  );
}

/** All the conditions, one to a step, each with the nodes that it is about. */
export function checkChapter(goTo) {
  const { checks } = lesson;
  const graph = new Picture(byId("check-graph"));
  const items = checks.map((check, i) => checkItem(check, () => goTo(i)));
  byId("checks").append(...items);
  [byId("verdict").className, byId("verdict").textContent] = overallVerdict();
  const unproved = lesson.fromFile
    ? "Undecided is not verified: these equations may be wrong. A longer --timeout explores more."
    : "The nets have too many markings to explore. Each of Kong's rules is proved to keep A1 to A3.";
  say("check-notice", [...lesson.hints, byId("verdict").className === "undecided" ? unproved : ""].join(" "));

  function show(i) {
    const keys = checks[i].nodes.map(keyOf);
    const lit = new Set([...keys, ...(checks[i].arcs ? lesson.equations.flatMap(arcsOf) : [])]);
    items.forEach((item, j) => (item.ariaCurrent = i === j ? "step" : null));
    reveal(items[i], byId("checks"));
    showGraph(graph, { style: (key) => (lit.has(key) ? "lit" : ""), focus: checks[i].holds === "no" ? keys : [] });
  }

  return { length: () => checks.length, label: (i) => `Check ${i + 1} of ${checks.length}`, show };
}
