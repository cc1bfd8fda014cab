import { sizeText } from "./chapter-net.js";
import { button, count, html, list } from "./dom.js";
import { figureOf } from "./lesson.js";

/** What a reader must look at to see why a rule does not apply at a node. */
function factsAbout(net, node) {
  const named = (items, none) => list(items.map((item) => item.name)) || none;
  if (node.pre) {
    const [from, to] = [node.pre, node.post].map((arcs) => arcs.map(([place]) => net.places[place]));
    return `it takes from ${named(from, "no place")}, and gives to ${named(to, "no place")}`;
  }
  const [fillers, takers] = ["post", "pre"].map((side) =>
    net.transitions.filter((t) => t[side].some(([place]) => net.places[place] === node)),
  );
  const start = node.tokens === "0" ? "empty" : `with ${count(Number(node.tokens), "token")}`;
  return `it starts ${start}, gets tokens from ${named(fillers, "no transition")}, and gives tokens to ${named(takers, "none")}`;
}

/** Pick where a rule applies. Kong has listed every node at which it does. */
export function spotQuestion({ title, condition, net, ofPlaces, answers, example }) {
  const figure = figureOf(net.figure);
  const candidates = ofPlaces ? net.places : net.transitions;
  const right = candidates.filter(({ key }) => Object.hasOwn(answers, key));
  const wanted = ofPlaces ? "a place that it can remove or merge" : "a transition that it can remove";
  let desk;

  const draw = (chosen) =>
    desk.first.show(figure, {
      caption: `${example ? "Another net" : "The net at this point"}: ${sizeText(net.size)}`,
      whole: true,
      style: (key) => (key === chosen ? "lit chosen" : candidates.some((node) => node.key === key) ? "choosable" : ""),
    });

  function choose(key) {
    const node = candidates.find((candidate) => candidate.key === key);
    draw(key);
    if (!node) {
      desk.judge("open", `Choose ${wanted}.`);
    } else if (right.includes(node)) {
      desk.judge("right", answers[key]);
    } else {
      desk.judge("wrong", `The rule does not apply at ${node.name}: ${factsAbout(net, node)}.`);
    }
  }

  function nowhere() {
    draw();
    if (right.length === 0) {
      desk.judge("right", "No part of this net meets the whole condition.");
    } else {
      desk.judge("wrong", `It applies at ${count(right.length, ofPlaces ? "place" : "transition")}.`);
    }
  }

  return {
    title: `Where does “${title}” apply?`,
    text: `${condition} Choose ${wanted}.`,
    figures: ["first"],
    choose,
    solution: () =>
      right.length === 0
        ? "Nowhere."
        : `At ${list(
            right.map((node) => node.name),
            "or",
          )}. ${answers[right[0].key]}`,
    ask(given) {
      desk = given;
      draw();
      const buttons = candidates.map(({ key, name }) => button(name, () => choose(key)));
      return [html("p", { class: "chips" }, ...buttons, button("Nowhere", nowhere))];
    },
  };
}
