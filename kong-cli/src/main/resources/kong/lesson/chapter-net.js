import { recalledList, remember } from "./address.js";
import { button, byId, count, refill, say } from "./dom.js";
import { netOutline } from "./firing.js";
import { netGame } from "./game.js";
import { figureOf, lesson } from "./lesson.js";
import { Picture } from "./picture.js";

const MOST_BUTTONS = 60;
const MOST_FIRINGS_LISTED = 12;

/** A net with up to this many nodes is shown whole beside others, even if its labels get small. */
const MOST_NODES_SHRUNK = 30;

export const isShownWhole = ({ size }) => size[0] + size[1] <= MOST_NODES_SHRUNK;

export const sizeText = ([places, others]) => `${count(places, "place")}, ${count(others, "transition")}`;

export function captionOf(net) {
  return `${net.whole ? "The" : "A part of the"} ${net === lesson.net ? "net" : "residual net"}: ${sizeText(net.size)}`;
}

/** A button for each of the first enabled transitions, or else words. */
export function firingButtons(game, marking, fire) {
  const enabled = game.enabled(marking);
  const buttons = enabled.slice(0, MOST_BUTTONS).map((t) => button(game.transitions[t].name, () => fire(t)));
  const rest = enabled.length > MOST_BUTTONS ? [`and ${enabled.length - MOST_BUTTONS} more`] : [];
  return enabled.length === 0 ? ["No transition is enabled."] : [...buttons, ...rest];
}

/** What Picture.show needs for a token game, given the last transition that was fired, if any. */
export function gameLook(game, marking, last) {
  const keys = new Set(game.enabled(marking).map((t) => game.transitions[t].key));
  return {
    style: (key) => (keys.has(key) ? "enabled" : ""),
    tokens: game.tokensIn(marking),
    focus: last === undefined ? [] : game.keysAround(last),
    anchor: game.transitions[last]?.key,
    outline: game === netGame && !lesson.net.whole ? netOutline : undefined,
  };
}

/** The net and its token game. */
export function netChapter() {
  const figure = figureOf(lesson.net.figure);
  const picture = new Picture(byId("net-picture"), (key) => play(netGame.transitions.findIndex((t) => t.key === key)));
  const fired = [];

  const fire = (t) => netGame.isEnabled(netGame.after(fired), t) && fired.push(t);

  function play(t) {
    if (fire(t)) {
      show();
    }
  }

  function show() {
    const marking = netGame.after(fired);
    picture.show(figure, {
      ...gameLook(netGame, marking, fired.at(-1)),
      caption: captionOf(lesson.net),
      legend: "Click a framed bar to fire it. Drag to pan.",
    });
    byId("undo").disabled = byId("reset").disabled = fired.length === 0;
    refill("enabled", firingButtons(netGame, marking, play), "undo");
    const names = fired.slice(-MOST_FIRINGS_LISTED).map((t) => netGame.transitions[t].name);
    say("fired", fired.length === 0 ? "" : `Fired: ${fired.length > names.length ? "… " : ""}${names.join(", ")}`);
    remember({ fired });
  }

  function restore() {
    fired.length = 0;
    recalledList("fired").map(Number).forEach(fire);
  }

  const keep = (length) => {
    fired.length = length;
    show();
  };
  byId("undo").addEventListener("click", () => keep(fired.length - 1));
  byId("reset").addEventListener("click", () => keep(0));
  byId("game").hidden = netGame.transitions.length === 0;
  say("net-notice", lesson.net.notice);
  return { length: () => 1, label: () => "Arrow keys turn the pages", show, restore };
}
