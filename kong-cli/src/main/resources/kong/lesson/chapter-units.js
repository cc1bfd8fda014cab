import { recalledList, remember } from "./address.js";
import { firingButtons, gameLook, isShownWhole } from "./chapter-net.js";
import { byId, count, html, list, refill, say } from "./dom.js";
import { netGame } from "./game.js";
import { Grid } from "./grid.js";
import { figureOf, lesson } from "./lesson.js";
import { Picture } from "./picture.js";
import { placeCell } from "./reasons.js";

const UNIT_TINTS = 6;
const MOST_UNITS_LISTED = 40;

const tintOf = (unit) => `tinted tint-${unit % UNIT_TINTS}`;

function unitsVerdict({ places, clique, lowerBound, safe }) {
  const names = list(clique.map((place) => lesson.places[place].name));
  const bound = `${names} are concurrent in pairs, so no decomposition has fewer than ${lowerBound} units.`;
  return [
    lowerBound > 1 ? bound : "",
    places.length === lowerBound ? "The number of units is minimal." : "This one aims at few bits, not at few units.",
    safe ? "" : "The net was not proved safe, so a place might hold a second token that these bits miss.",
  ].join(" ");
}

/** What the matrix is for: the places in units, and a marking as one short code for each unit. */
export function unitsChapter() {
  const view = { length: () => 1, label: () => "", show: () => {} };
  if (!lesson.units) {
    ["units-matrix", "units-net", "units-game"].forEach((id) => (byId(id).hidden = true));
    say("units-claim", "No units to show");
    say("units-verdict", lesson.noUnits ?? lesson.noMatrix);
    return view;
  }

  const { places, units } = lesson;
  const order = units.places.flat();
  const unitOf = new Map(units.places.flatMap((members, unit) => members.map((place) => [places[place].key, unit])));
  const unitAt = (i) => unitOf.get(places[order[i]].key);
  const figure = figureOf(lesson.net.figure);
  const picture = new Picture(byId("units-net"), (key) => play(netGame.transitions.findIndex((t) => t.key === key)));
  const fired = [];

  const fire = (t) => netGame.isEnabled(netGame.after(fired), t) && fired.push(t);

  function play(t) {
    if (fire(t)) {
      show();
    }
  }

  /** The code of a unit is the position of its marked place, counted from 1, or 0 if it is empty. */
  function codeChip(members, unit, tokens) {
    const position = members.findIndex((place) => Number(tokens(places[place])) > 0);
    const code = (position + 1).toString(2).padStart(members.length.toString(2).length, "0");
    const title = list(members.map((place) => places[place].name));
    const state = position < 0 ? "empty" : places[members[position]].name;
    return html("span", { class: tintOf(unit), title }, `u${unit + 1}: ${state} → `, html("code", {}, code));
  }

  function show() {
    const marking = netGame.after(fired);
    const look = gameLook(netGame, marking, fired.at(-1));
    picture.show(figure, {
      ...look,
      whole: isShownWhole(lesson.net),
      style: (key) => (unitOf.has(key) ? tintOf(unitOf.get(key)) : look.style(key)),
      badge: ({ key }) => (unitOf.has(key) ? `u${unitOf.get(key) + 1}` : ""),
      caption: "The net, by unit",
      legend: "Fire a framed bar: no unit ever has two marked places.",
    });
    const chips = units.places.slice(0, MOST_UNITS_LISTED).map((members, u) => codeChip(members, u, look.tokens));
    const rest = units.places.length - chips.length;
    byId("units-codes").replaceChildren(...chips, ...(rest > 0 ? [`and ${rest} more`] : []));
    byId("units-reset").disabled = fired.length === 0;
    refill("units-enabled", firingButtons(netGame, marking, play), "units-reset");
    remember({ fired });
  }

  function restore() {
    fired.length = 0;
    recalledList("fired").map(Number).forEach(fire);
  }

  const grid = new Grid(byId("units-matrix"), () => grid.show(matrix));
  const matrix = {
    caption: "The matrix, with the places sorted by unit",
    legend: "Each unit is a triangle of 0s under the diagonal.",
    names: order.map((place) => places[place].fullName),
    symbol: (i, j) => placeCell(order[i], order[j]),
    style: (i, j) => (unitAt(i) === unitAt(j) ? tintOf(unitAt(i)) : ""),
  };
  grid.show(matrix);
  const sizes = `${count(units.places.length, "unit")}: ${count(units.bits, "bit")} for ${count(places.length, "place")}`;
  say("units-claim", `What the matrix is for. ${sizes}`);
  say("units-verdict", unitsVerdict(units));
  byId("units-game").hidden = netGame.transitions.length === 0;
  byId("units-reset").addEventListener("click", () => {
    fired.length = 0;
    show();
  });
  return { ...view, show, restore };
}
