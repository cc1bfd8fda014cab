import { sizeText } from "./chapter-net.js";
import { button, html, list } from "./dom.js";
import { figureOf, lesson } from "./lesson.js";
import { checkNamed } from "./verdicts.js";

const asSentence = ({ name, finding }) => `${name} fails: ${finding}`;

/** Find the broken condition. Kong has checked the spoilt reduction, and any that it refuted is right. */
export function mistakeQuestion({ residual, equations, conditions }) {
  const broken = conditions.filter(({ holds }) => holds === "no");

  function judge(desk, condition) {
    const { name, holds, finding } = condition;
    if (holds === "no") {
      const others = broken.filter((other) => other !== condition).map((other) => other.name);
      desk.judge("right", asSentence(condition) + (others.length > 0 ? ` This also breaks ${list(others)}.` : ""));
    } else if (holds === "yes") {
      desk.judge("wrong", `${name} holds here. ${checkNamed(name).statement}${finding && ` Kong ${finding}`}`);
    } else {
      desk.judge("open", `${name} is undecided (${finding.slice(0, -1)}). Another condition surely fails.`);
    }
  }

  return {
    title: "Which condition is broken?",
    text: "Someone reduced the net to this residual net with these equations, and made a mistake.",
    figures: ["first", "second"],
    solution: () => broken.map(asSentence).join(" "),
    ask(desk) {
      desk.first.show(figureOf(lesson.net.figure), { caption: `The net: ${sizeText(lesson.net.size)}`, whole: true });
      desk.second.show(figureOf(residual.figure), {
        caption: `Their residual net: ${sizeText(residual.size)}`,
        whole: true,
      });
      const items = equations.map(([tag, text]) => html("li", {}, html("b", {}, tag), html("span", {}, text)));
      const buttons = conditions.map((condition) =>
        button(condition.name, () => judge(desk, condition), { title: checkNamed(condition.name).statement }),
      );
      const meanings = conditions.map(({ name }) =>
        html("p", {}, html("b", {}, `${name}. `), checkNamed(name).statement),
      );
      return [
        html("ul", { class: "valued" }, ...(items.length > 0 ? items : [html("li", {}, "No equation.")])),
        html("p", { class: "chips" }, ...buttons),
        html("details", { class: "notice" }, html("summary", {}, "What the conditions say"), ...meanings),
      ];
    },
  };
}
