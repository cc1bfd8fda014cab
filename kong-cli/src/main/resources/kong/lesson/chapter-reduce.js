import { around } from "./camera.js";
import { captionOf, sizeText } from "./chapter-net.js";
import { byId, count, html, reveal, say } from "./dom.js";
import { graphIsSmall, showGraph } from "./graph.js";
import { arcKey, arcsOf, figureOf, keyOf, lesson, nodesOf } from "./lesson.js";
import { boundsOf, Picture } from "./picture.js";

const MOST_EQUATIONS_LISTED = 200;

const keysOf = (equation) => [...nodesOf(equation).map(keyOf), ...arcsOf(equation)];

const meets = (a, b) => [0, 1].every((axis) => a[axis] < b[axis] + b[axis + 2] && b[axis] < a[axis] + a[axis + 2]);

/** The steps of the reduction, each in two halves, between an opening and a closing view. */
export function reduceChapter() {
  const { steps, equations } = lesson;
  const net = new Picture(byId("reduce-net"));
  const graph = new Picture(byId("reduce-graph"));
  const frame = (scenes) => around(scenes.flatMap((step) => [step.before, step.after].map(figureOf).map(boundsOf)));
  const steadyFrame = lesson.neighbourhoods ? null : frame(steps);

  function showStep(step, done) {
    const [before, after] = [figureOf(step.before), figureOf(step.after)];
    const [old, kept] = [before, after].map((figure) => new Set(figure.shapes.map((shape) => shape.key)));
    const fresh = [...kept].filter((key) => !old.has(key));
    const lit = new Set([...step.pattern, ...fresh]);
    const ghosts = before.shapes.filter(
      (shape) => !kept.has(shape.key) && !after.shapes.some((other) => meets(other.bounds, shape.bounds)),
    );
    const figure = done ? { shapes: [...ghosts, ...after.shapes], links: after.links } : before;
    const placeless = !before.shapes.some((shape) => shape.kind === "place" && lit.has(shape.key));
    const litLink = ({ from, to }) =>
      (lit.has(from) && lit.has(to)) || [from, to].some((end) => fresh.includes(end) || (placeless && lit.has(end)));
    const arcs = new Set(figure.links.filter(litLink).map((link) => arcKey(link.from, link.to)));
    const style = (key) => {
      if (done && old.has(key) && !kept.has(key)) {
        return "ghost";
      }
      return fresh.includes(key) ? "fresh" : lit.has(key) || arcs.has(key) ? "lit" : "dim";
    };
    const where = lesson.neighbourhoods ? "Around the pattern" : "The net";
    net.show(figure, {
      caption: `${where} ${done ? "after" : "before"} this step: ${sizeText(done ? step.sizeAfter : step.sizeBefore)}${lesson.neighbourhoods ? " in all" : ""}`,
      legend: done ? "Dashed: removed. Double ring: new." : "Thick lines: the pattern that the rule matches.",
      style,
      tokens: (shape) => (done && !kept.has(shape.key) ? 0 : shape.tokens),
      focus: [...lit],
      bounds: steadyFrame ?? frame([step]),
    });
    say("rule", step.title);
    say("justification", step.justification);
    const [from, to] = step.equations;
    showEquations(done ? to : from, from, equations.slice(from, to));
  }

  /** The first equations and their graph. Those from `firstFresh` on have just been written. */
  function showEquations(written, firstFresh, current) {
    const present = new Set(equations.slice(0, written).flatMap(keysOf));
    const fresh = new Set(equations.slice(firstFresh, written).flatMap(keysOf));

    const latest =
      current.length > 0 || written === equations.length ? current : equations.slice(Math.max(0, written - 1), written);
    const focus = latest.flatMap(nodesOf).map(keyOf);
    const places = new Set(lesson.places.map((place) => place.key));
    const isWaiting = (key) => places.has(key) && (graphIsSmall || focus.includes(key));
    showGraph(graph, {
      has: (key) => written === equations.length || present.has(key) || isWaiting(key),
      style: (key) => (fresh.has(key) ? "lit" : present.has(key) || written === equations.length ? "" : "dim"),
      focus,
    });
    const start = Math.max(0, written - MOST_EQUATIONS_LISTED);
    const items = equations
      .slice(start, written)
      .map((equation, i) =>
        html(
          "li",
          { class: start + i >= firstFresh ? "fresh" : undefined },
          html("b", {}, equation.kind),
          equation.text,
        ),
      );
    byId("equations").replaceChildren(
      ...(items.length > 0 ? items : [html("li", {}, written === equations.length ? "None." : "None so far.")]),
    );
    reveal(byId("equations").lastChild, byId("equations-box"));
  }

  function showOpening() {
    net.show(figureOf(lesson.net.figure), {
      caption: captionOf(lesson.net),
      legend: "Each step has two views: before and after.",
      bounds: steps.length > 0 ? steadyFrame : null,
    });
    say("rule", "Shrink the net, and write down what goes");
    say(
      "justification",
      "Each rule removes a piece of the net. When places go, an equation says how to get their tokens back from the " +
        "places that stay. The Token Flow Graph draws these equations: one node for each place, and arcs for each equation.",
    );
    showEquations(0, 0, []);
  }

  function showClosing() {
    net.show(figureOf(lesson.residual.figure), { caption: captionOf(lesson.residual) });
    const [places, left] = [lesson.net.size[0], lesson.residual.size[0]];
    const change = `From ${count(places, "place")} to ${left === 0 ? "none" : left.toLocaleString("en")}`;
    say("rule", left === places ? "No place was removed" : change);
    say(
      "justification",
      `${lesson.fromFile ? "The file claims that" : "Together,"} the residual net and ` +
        `${count(equations.length, "equation")} describe exactly the reachable markings of the first net. The roots of the ` +
        "graph, which no arc enters, are the residual places and the constants.",
    );
    showEquations(equations.length, equations.length, []);
  }

  const last = 2 * steps.length + 1;
  say("reduce-notice", lesson.stepsNotice);
  return {
    section: "reduce",
    length: () => last + 1,
    label: (i) =>
      i === 0
        ? "Start"
        : i === last
          ? "Result"
          : `Step ${Math.ceil(i / 2)} of ${steps.length}, ${i % 2 ? "before" : "after"}`,
    show: (i) => (i === 0 ? showOpening() : i === last ? showClosing() : showStep(steps[(i - 1) >> 1], i % 2 === 0)),
  };
}
