import { around } from "./camera.js";
import { captionOf, sizeText } from "./chapter-net.js";
import { byId, count, html, reveal, say } from "./dom.js";
import { netOutline } from "./firing.js";
import { graphIsSmall, showGraph } from "./graph.js";
import { above, arcKey, arcsOf, below, figureOf, keyOf, lesson, nodesOf } from "./lesson.js";
import { boundsOf, Picture } from "./picture.js";

const MOST_EQUATIONS_LISTED = 200;

const keysOf = (equation) => [...nodesOf(equation).map(keyOf), ...arcsOf(equation)];

/** More children say more of what the nodes stand for, and are drawn smaller. */
const MOST_CHILDREN = 6;

/** The nodes, and their children by these equations if there are only a few. */
function withChildren(nodes, equations) {
  const children = equations
    .filter((e) => above(e).length > 0 && above(e).every((node) => nodes.includes(node)))
    .flatMap(below);
  const all = [...new Set([...nodes, ...children])];
  return all.length - nodes.length <= MOST_CHILDREN ? all : nodes;
}

const meets = (a, b) => [0, 1].every((axis) => a[axis] < b[axis] + b[axis + 2] && b[axis] < a[axis] + a[axis + 2]);

/** The steps of the reduction, each in two halves, between an opening and a closing view. */
export function reduceChapter() {
  const { steps, equations } = lesson;
  const net = new Picture(byId("reduce-net"));
  const graph = new Picture(byId("reduce-graph"));
  const frame = (scenes) => around(scenes.flatMap((step) => [step.before, step.after].map(figureOf).map(boundsOf)));
  const steadyFrame = steps.some((step) => step.local) ? null : frame(steps);

  function showStep(step, done) {
    const [before, after] = [figureOf(step.before), figureOf(step.after)];
    const [old, kept] = [before, after].map((figure) => new Set(figure.shapes.map((shape) => shape.key)));
    const fresh = [...kept].filter((key) => !old.has(key));
    const lit = new Set([...step.pattern, ...fresh]);
    const ghosts = before.shapes.filter(
      (shape) => !kept.has(shape.key) && !after.shapes.some((other) => meets(other.bounds, shape.bounds)),
    );
    const figure = done ? { shapes: [...ghosts, ...after.shapes], links: after.links } : before;
    // A pattern of places alone, or of transitions alone, has its evidence in the arcs that leave it.
    const oneKind = new Set(before.shapes.filter((shape) => lit.has(shape.key)).map((shape) => shape.kind)).size < 2;
    const litLink = ({ from, to }) =>
      (lit.has(from) && lit.has(to)) || [from, to].some((end) => fresh.includes(end) || (oneKind && lit.has(end)));
    const arcs = new Set(figure.links.filter(litLink).map((link) => arcKey(link.from, link.to)));
    const touched = new Set(figure.links.filter(litLink).flatMap((link) => [link.from, link.to]));
    const style = (key) => {
      if (done && old.has(key) && !kept.has(key)) {
        return "ghost";
      }
      return fresh.includes(key) ? "fresh" : lit.has(key) || arcs.has(key) ? "lit" : touched.has(key) ? "" : "dim";
    };
    const where = step.local ? "Around the pattern" : "The net";
    net.show(figure, {
      caption: `${where} ${done ? "after" : "before"} this step: ${sizeText(done ? step.sizeAfter : step.sizeBefore)}${step.local ? " in all" : ""}`,
      legend:
        (done ? "Dashed: removed. Double ring: new." : "Thick lines: the pattern that the rule matches.") +
        (step.partial ? " Not all its neighbours fit." : ""),
      style,
      tokens: (shape) => (done && !kept.has(shape.key) ? 0 : shape.tokens),
      whole: true,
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
    const focus = withChildren(latest.flatMap(nodesOf), equations.slice(0, written)).map(keyOf);
    const places = new Set(lesson.places.map((place) => place.key));
    const isWaiting = (key) => places.has(key) && (graphIsSmall || focus.includes(key));
    showGraph(graph, {
      has: (key) => written === equations.length || present.has(key) || isWaiting(key),
      style: (key) => (fresh.has(key) ? "lit" : present.has(key) || written === equations.length ? "" : "dim"),
      focus,
      alone: true,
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
      outline: lesson.net.whole ? undefined : netOutline,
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
        "graph, which no arc enters, are the residual places and the constants." +
        (lesson.refuted ? " This claim fails: chapter 4 says where." : "") +
        (lesson.placesAfterStartUp === undefined
          ? ""
          : ` kong conc gets to ${count(lesson.placesAfterStartUp, "place")}, since it also fires a start-up: see chapter 9.`),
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
