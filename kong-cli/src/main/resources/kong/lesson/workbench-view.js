// Shows what the server says of a draft. WorkbenchView.java writes it.

import { button, byId, count, html, say } from "./dom.js";
import { arcKey } from "./lesson.js";
import { Picture } from "./picture.js";

const VERDICT_SIGNS = { yes: "✓", no: "✗", unknown: "?" };

const benchEffect = (step) => [html("b", { "data-tag": step.tag }, step.effect), " ", html("span", {}, step.title)];

/** The picture of the residual net, the spots at which rules apply, and the steps made. */
export class BenchView {
  #picture = new Picture(byId("bench-picture"), (key) => this.#choose(key));
  #apply;
  #view = null;
  #figure;
  #outline;

  /** The key of the node to whose spots the list is narrowed. */
  #chosen;

  /** apply is called with the move of a spot. */
  constructor(apply) {
    this.#apply = apply;
    byId("bench-rule").addEventListener("change", () => this.#choose(undefined));
  }

  show(view, unmade) {
    const { shapes, links } = view.figure;
    this.#view = view;
    this.#figure = { shapes: shapes.map((i) => view.shapes[i]), links: links.map((i) => view.links[i]) };
    this.#outline = view.outline && (() => view.outline);
    say("bench-warnings", view.warnings.join(" "));
    this.#listRules();
    this.#choose(undefined);
    const steps = byId("bench-steps");
    steps.start = view.stepCount - view.steps.length + 1;
    steps.replaceChildren(...view.steps.map((step) => html("li", { title: step.reason }, ...benchEffect(step))));
    if (unmade > 0) {
      steps.append(html("li", { class: "unmade" }, `${count(unmade, "move")} set aside. ${view.obstacle}`));
    }
    steps.scrollTop = steps.scrollHeight;
  }

  #listRules() {
    const select = byId("bench-rule");
    const chosen = select.value;
    const option = (rule) => html("option", { value: rule.name }, `${rule.title} (${rule.count})`);
    const group = (label, applies) =>
      html("optgroup", { label }, ...this.#view.rules.filter((rule) => rule.count > 0 === applies).map(option));
    select.replaceChildren(
      html("option", { value: "" }, "Any rule"),
      group("These apply", true),
      group("These do not", false),
    );
    select.value = this.#view.rules.some((rule) => rule.name === chosen && rule.count > 0) ? chosen : "";
  }

  /** Lists the spots of the chosen rule. Of spots that several rules share, "Any rule" lists the first. */
  #choose(key) {
    if (this.#view === null) {
      return;
    }
    this.#chosen = key;
    const rule = this.#view.rules.find(({ name }) => name === byId("bench-rule").value);
    const all = (rule ? [rule] : this.#view.rules).flatMap(({ spots }) => spots);
    const effects = new Set();
    const isNew = ({ move }) => effects.size < effects.add(move.slice(move.indexOf(" "))).size;
    const spots = all.filter((spot) => key === undefined || spot.pattern.includes(key)).filter(isNew);
    const chips = spots.map((spot) =>
      button(spot.effect, () => this.#apply(spot.move), {
        "data-tag": spot.tag,
        title: `${spot.title}. ${spot.reason}`,
        pointerenter: () => this.#draw(spot),
        focus: () => this.#draw(spot),
        pointerleave: () => this.#draw(),
        blur: () => this.#draw(),
      }),
    );
    const box = byId("bench-spots");
    const focused = box.contains(document.activeElement);
    const none = `${rule ? "This rule does not apply" : "No rule applies"}${key === undefined ? "" : " at that node"}.`;
    const late = "The search for spots ran out of time.";
    box.replaceChildren(...chips, !this.#view.searched ? late : chips.length === 0 ? none : "");
    say(
      "bench-condition",
      rule?.condition ?? "Point at a spot to see it; choose it to apply it. R removes a place, A merges some.",
    );
    this.#draw();
    if (focused) {
      (chips[0] ?? byId("bench-undo")).focus({ preventScroll: true });
    }
  }

  /** Draws the net, with the pattern of a spot if one is given. */
  #draw(spot) {
    const [places, transitions] = this.#view.size;
    const lit = new Set(spot?.pattern);
    const arcs = new Set(spot?.pattern.flatMap((from) => spot.pattern.map((to) => arcKey(from, to))));
    const plain = (key) => (key === this.#chosen ? "other" : "");
    const net = this.#view.stepCount === 0 ? "The net" : "The residual net";
    const hint =
      places + transitions === 0 ? "Nothing is left: the equations say it all." : "Click a node for its spots.";
    this.#picture.show(this.#figure, {
      caption: `${net}: ${count(places, "place")}, ${count(transitions, "transition")}`,
      legend: spot ? `${spot.title}: thick lines show the pattern.` : hint,
      style: (key) => (!spot ? plain(key) : lit.has(key) || arcs.has(key) ? "lit" : "dim"),
      focus: [...lit],
      anchor: spot?.pattern[0],
      outline: this.#outline,
    });
  }
}

/** Says how things stand. The kind is "yes", "no", "unknown", or "" for no verdict. */
export function benchTell(kind, headline, paragraphs, conditions = []) {
  byId("bench-outcome").dataset.verdict = kind;
  say("bench-verdict", headline);
  byId("bench-reason").replaceChildren(...paragraphs.map((text) => html("p", {}, text)));
  byId("bench-conditions").replaceChildren(
    ...conditions.map(({ name, meaning, holds }) =>
      html("span", { "data-verdict": holds, title: meaning }, `${VERDICT_SIGNS[holds]} ${name}`),
    ),
  );
}

/** Shows the check of the steps so far. The reason is why the last step is right, if a rule made it. */
export function benchReport({ holds, conditions }, reason) {
  const open = conditions.filter((condition) => condition.holds === holds && holds !== "yes");
  const names = open.map(({ name }) => name).join(", ");
  const headline = {
    yes: "Right: the two nets are E-equivalent",
    no: `Wrong: ${names} ${open.length === 1 ? "fails" : "fail"}`,
    unknown: `Undecided: ${names} could not be settled`,
  }[holds];
  const findings = open.map(
    ({ name, meaning, remarks }) => `${name} (${meaning}): ${remarks.map(({ text }) => text).join("; ")}`,
  );
  const right = reason || "Every reachable marking fits your equations, and they allow no other.";
  benchTell(holds, headline, { yes: [right], no: findings, unknown: findings.slice(0, 1) }[holds], conditions);
}
