import { isShownWhole, sizeText } from "./chapter-net.js";
import { button, html } from "./dom.js";
import { judgeEquation } from "./equation-judge.js";
import { figureOf } from "./lesson.js";

/** Write the equation of a step. */
export function equationQuestion(data) {
  const { title, before, after } = data;
  const only = (net, other) => net.places.filter(({ key }) => !other.places.some((place) => place.key === key));
  const [gone, fresh] = [only(before, after), only(after, before)];

  function draw(picture, net, when, places, style) {
    picture.show(figureOf(net.figure), {
      caption: `${when}: ${sizeText(net.size)}`,
      whole: isShownWhole(net),
      style: (key) => (places.some((place) => place.key === key) ? style : ""),
      focus: places.map((place) => place.key),
    });
  }

  return {
    title: `Write the equation of “${title}”`,
    text:
      (data.example ? "No place of your net can go, so this is another net. " : "") +
      "The rule turns the first net into the second. Which equation ties the places that go to the places that are left?",
    figures: ["first", "second"],
    solution: () => `${data.text}. ${data.justification}`,
    ask(desk) {
      draw(desk.first, before, "Before", gone, "lit");
      draw(desk.second, after, "After", fresh, "fresh");
      const field = html("input", {
        type: "text",
        "aria-label": "Your equation",
        placeholder: "x = y + z",
        autocomplete: "off",
        autocapitalize: "off",
        spellcheck: "false",
      });
      const submit = (event) => {
        event.preventDefault();
        desk.judge(...judgeEquation(field.value, data));
      };
      const names = [...fresh, ...before.places].map(({ name }) => (/^\d+$/.test(name) ? `{${name}}` : name));
      const keys = [...names, "=", "+"].map((word) =>
        button(word, () => (field.value = `${field.value} ${word}`.trim())),
      );
      const check = html("button", { type: "submit", class: "primary" }, "Check");
      return [html("form", { class: "chips", submit }, field, check), html("p", { class: "chips keys" }, ...keys)];
    },
  };
}
