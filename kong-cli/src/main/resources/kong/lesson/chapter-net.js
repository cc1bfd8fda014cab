import { button, byId, count, say } from "./dom.js";
import { firingFigure } from "./firing.js";
import { isEnabled, keysAround, markingAfter, tokensIn, transitions } from "./game.js";
import { figureOf, lesson } from "./lesson.js";
import { Picture } from "./picture.js";

const MOST_BUTTONS = 60;
const MOST_FIRINGS_LISTED = 12;

export const sizeText = ([places, others]) => `${count(places, "place")}, ${count(others, "transition")}`;

export function captionOf(net) {
  return `${net.whole ? "The" : "A part of the"} ${net === lesson.net ? "net" : "residual net"}: ${sizeText(net.size)}`;
}

/** The net and its token game. */
export function netChapter() {
  const figure = figureOf(lesson.net.figure);
  const picture = new Picture(byId("net-picture"), (key) => play(transitions.findIndex((t) => t.key === key)));
  const fired = [];

  function play(t) {
    if (t >= 0 && isEnabled(markingAfter(fired), t)) {
      fired.push(t);
      show();
    }
  }

  function show() {
    const marking = markingAfter(fired);
    const enabled = [...transitions.keys()].filter((t) => isEnabled(marking, t));
    const keys = new Set(enabled.map((t) => transitions[t].key));
    const subject = fired.at(-1);
    const closeUp = !lesson.net.whole && fired.length > 0;
    picture.show(closeUp ? firingFigure(subject) : figure, {
      caption: closeUp ? `After ${transitions[subject].name}` : captionOf(lesson.net),
      legend: "Click a framed bar to fire it. Drag to pan.",
      style: (key) => (keys.has(key) ? "enabled" : ""),
      tokens: tokensIn(marking),
      focus: subject === undefined ? [] : keysAround(subject),
      anchor: transitions[subject]?.key,
    });
    const focused = byId("enabled").contains(document.activeElement);
    const buttons = enabled.slice(0, MOST_BUTTONS).map((t) => button(transitions[t].name, () => play(t)));
    const rest = enabled.length > MOST_BUTTONS ? `and ${enabled.length - MOST_BUTTONS} more` : "";
    byId("enabled").replaceChildren(...buttons, enabled.length === 0 ? "None is enabled: the run has ended." : rest);
    byId("undo").disabled = byId("reset").disabled = fired.length === 0;
    if (focused) {
      (buttons[0] ?? byId("undo")).focus({ preventScroll: true });
    }
    const names = fired.slice(-MOST_FIRINGS_LISTED).map((t) => transitions[t].name);
    say("fired", fired.length === 0 ? "" : `Fired: ${fired.length > names.length ? "… " : ""}${names.join(", ")}`);
  }

  const keep = (length) => {
    fired.length = length;
    show();
  };
  byId("undo").addEventListener("click", () => keep(fired.length - 1));
  byId("reset").addEventListener("click", () => keep(0));
  byId("game").hidden = transitions.length === 0;
  say("net-notice", lesson.net.notice);
  return { section: "net", length: () => 1, label: () => "Arrow keys turn the pages", show };
}
