import { byId, html, reveal, say } from "./dom.js";
import { showGraph } from "./graph.js";
import { arcsOf, keyOf, lesson } from "./lesson.js";
import { Picture } from "./picture.js";

/** The conditions on the graph, one to a step, each with the nodes that it is about. */
export function checkChapter(goTo) {
  const { checks } = lesson;
  const graph = new Picture(byId("check-graph"));
  const items = checks.map((check, i) =>
    html(
      "li",
      { click: () => goTo(i) },
      html("p", {}, html("b", {}, `${check.name}. `), check.statement),
      html("p", { class: check.holds ? "holds" : "fails" }, `${check.holds ? "✓ Holds" : "✗ Fails"}: ${check.finding}`),
    ),
  );
  byId("checks").append(...items);
  const failed = checks.filter((check) => !check.holds).length;
  say(
    "verdict",
    failed === 0 ? "The graph is well formed" : `The reduction fails ${failed} of ${checks.length} checks`,
  );

  function show(i) {
    const keys = checks[i].nodes.map(keyOf);
    const lit = new Set([...keys, ...(checks[i].arcs ? lesson.equations.flatMap(arcsOf) : [])]);
    items.forEach((item, j) => (item.ariaCurrent = i === j ? "step" : null));
    reveal(items[i], byId("checks").parentElement);
    showGraph(graph, { style: (key) => (lit.has(key) ? "lit" : ""), focus: checks[i].holds ? [] : keys });
  }

  return { section: "check", length: () => checks.length, label: (i) => `Check ${i + 1} of ${checks.length}`, show };
}
